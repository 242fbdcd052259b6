package encoding

import (
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/vocab"
)

// reifier is RDF 1.2's pattern: a node that rdf:reifies a triple term.
type reifier struct{}

var rdfReifies = vocab.Key(vocab.Reifies)

func (reifier) role(iri string) role {
	if iri == vocab.IRI(vocab.Reifies) {
		return reifiesRole
	}
	return 0
}

func (reifier) encode(e *encoder, s Statement) {
	graph := e.graph(s)
	node := e.node(s, graph)
	e.triple(node, rdfReifies, rdf.AppendTriple(nil, e.key(s.S), e.key(s.P), e.key(s.O)))
	e.triple(node, inContext, graph)
}

func (reifier) ontology(e *encoder) { e.turtle(linkOntology) }

func (reifier) decode(d *decoder) {
	for _, node := range d.nodes(reifiesRole) {
		c, whole := claim{node: node}, true
		for n, q := range d.about(node) {
			if !d.plays(q, reifiesRole) {
				continue
			}
			if c.quads = append(c.quads, n); d.terms.Kind(q.O) != rdf.Triple {
				whole = false
				continue
			}
			s, p, o := d.terms.Key(q.O).Parts()
			c.triples = append(c.triples, term.Triple{S: d.terms.Intern(s), P: d.terms.Intern(p), O: d.terms.Intern(o)})
		}
		if whole {
			d.settle(c)
		} else {
			d.refuse(c, "reifies something that is no triple term")
		}
	}
}
