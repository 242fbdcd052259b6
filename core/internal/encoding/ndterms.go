package encoding

import (
	"slices"

	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/vocab"
)

// ndTerms gives parts to all terms but the standard ones, in the vocabulary of NdFluents. The global axioms about
// a term are copied into each context in which it is used.
type ndTerms struct{ parts }

func allTerms(o Options) (pattern, error) {
	return &ndTerms{parts{scheme: fluentsScheme}}, o.refuseTuning()
}

func (*ndTerms) role(iri string) role { return fluentsRole(iri) }

func (p *ndTerms) encode(e *encoder, s Statement) {
	if p.axioms == nil {
		p.axioms = map[term.ID][]int{}
		for t := range e.schema {
			if isAxiom(t) {
				p.copyWith(renamed(e, t), func(c *context) { p.write(e, t, c) })
			}
		}
	}
	// The first would be global, and the second would be taken for a copy.
	if len(renamed(e, s.Triple)) == 0 || isAxiom(s.Triple) && e.Quads.Has(s.Triple, term.None) {
		e.fallBack(s, uncarried)
		return
	}
	p.encodeIn(e, s, func(c *context) { p.write(e, s.Triple, c) })
}

func (p *ndTerms) write(e *encoder, t term.Triple, c *context) {
	rename := func(id term.ID) rdf.Key {
		if isRenamed(e, id) {
			return p.of(e, id, c)
		}
		return e.key(id)
	}
	e.triple(rename(t.S), rename(t.P), rename(t.O))
}

func isRenamed(e *encoder, id term.ID) bool { return e.Terms.IsName(id) && !isStandard(e.key(id)) }

func renamed(e *encoder, t term.Triple) []term.ID {
	return slices.DeleteFunc([]term.ID{t.S, t.P, t.O}, func(id term.ID) bool { return !isRenamed(e, id) })
}

// isAxiom reports whether a rule of RDFS or OWL reads a triple as a part of the schema.
func isAxiom(t term.Triple) bool {
	switch t.P {
	case vocab.Type:
		return vocab.RDFSClass <= t.O && t.O <= vocab.AllDisjointProperties
	case vocab.First, vocab.Rest, vocab.SubClassOf, vocab.SubPropertyOf, vocab.Domain, vocab.Range:
		return !vocab.IsContextual(t.O)
	default:
		return vocab.SameAs <= t.P && t.P <= vocab.DatatypeComplementOf
	}
}

func (p *ndTerms) ontology(e *encoder) {
	e.turtle(fluentsOntology)
	p.writeModules(e)
}

func (*ndTerms) decode(d *decoder) {
	d.decodeParts(func(_, original term.Triple) bool { return isAxiom(original) && d.isGlobal(original) })
}
