package encoding

import (
	"slices"
	"strings"

	"w3id.org/situ/core/internal/describe"
	"w3id.org/situ/core/internal/fault"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/syntax"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/timeline"
	"w3id.org/situ/core/internal/vocab"
)

const (
	fluentsNamespace = "http://purl.org/NET/ndfluents#"
	fourDNamespace   = "http://purl.org/NET/ndfluents/4dFluents#"
)

var fluentsScheme = &scheme{noun: "Part", prefix: "nd:", generated: "https://w3id.org/situ/ndfluents/", temporal: fourDNamespace}

// fluentsNamespaces are the papers' in both spellings, and those of their authors' files.
var fluentsNamespaces = []string{
	fluentsNamespace, "http://purl.org/NET/ndfluents/", "http://purl.org/NET/NdFluents#", "http://purl.org/NET/NdFluents/",
	"http://www.example.com/4dFluents#", fluentsScheme.generated,
	"http://www.emse.fr/~zimmermann/Ontologies/ndfluents.ttl#",
	"http://www.emse.fr/~zimmermann/Ontologies/4dfluents.ttl#",
	"http://www.emse.fr/~zimmermann/Ontologies/provd.ttl#",
	"https://w3id.org/nellrdf/metadata/provenance", "https://w3id.org/nellrdf/metadata/ProvenancePart",
}

// ndFluents gives parts to individuals.
type ndFluents struct {
	parts
	optional []string // the modules that are switched on
}

func fluents(d design) func(Options) (pattern, error) {
	return func(o Options) (pattern, error) {
		if err := o.refuseAxioms(); err != nil {
			return nil, err
		}
		return &ndFluents{parts{scheme: fluentsScheme, design: d}, o.Modules}, checkModules(d, o)
	}
}

func (*ndFluents) role(iri string) role { return fluentsRole(iri) }

func fluentsRole(iri string) role {
	if slices.ContainsFunc(fluentsNamespaces, func(namespace string) bool { return strings.HasPrefix(iri, namespace) }) {
		return fluentsScheme.role(localName(iri))
	}
	return 0
}

func (f *ndFluents) check(c describe.Spelled) error {
	dimensions := len(c.Values)
	if c.Time != timeline.Always {
		dimensions++
	}
	switch {
	case f.design == timeOnly && len(c.Values) > 0:
		return fault.New(fault.Option, "4dfluents has no dimension but time, and the data has %s %s; use ndfluents",
			c.Values[0].Dimension, syntax.AppendTerm(nil, c.Values[0].Value))
	case f.design == severalExtents && dimensions > 1 && f.has(functionalExtent):
		return fault.New(fault.Option, "the module %s would equate the extents of a part that has several; use ndfluents-combined", functionalExtent)
	default:
		return nil
	}
}

func (f *ndFluents) encode(e *encoder, s Statement) {
	if !f.carries(e, s.Triple) {
		e.fallBack(s, uncarried)
		return
	}
	f.encodeIn(e, s, func(c *context) {
		subject, object := f.of(e, s.S, c), e.key(s.O)
		if s.P != vocab.Type && e.Terms.IsName(s.O) {
			object = f.of(e, s.O, c)
		}
		e.triple(subject, e.key(s.P), object)
	})
}

var namedIndividual = rdf.NewIRI(rdf.OWL + "NamedIndividual")

// carries reports whether a triple is about individuals, as opposed to an axiom.
func (f *ndFluents) carries(e *encoder, t term.Triple) bool {
	switch t.P {
	case vocab.Type:
		return t.O == vocab.Thing || e.Terms.Is(t.O, namedIndividual) || !isStandard(e.key(t.O)) && !e.roles.has(t.O, keyword)
	case vocab.SameAs:
		return !f.has(functionalPartOf) // or the wholes would be the same everywhere
	case vocab.DifferentFrom, vocab.Label, vocab.Comment, vocab.SeeAlso, vocab.IsDefinedBy, vocab.Value:
		return true
	default:
		return !isStandard(e.key(t.P)) && !vocab.IsContextual(t.P) && !e.roles.has(t.P, keyword)
	}
}

func (*ndFluents) decode(d *decoder) { d.decodeParts(nil) }
