package encoding

import (
	"slices"

	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/vocab"
)

// singleton gives each statement a property of its own, which is a subproperty of the real one.
type singleton struct{}

var (
	singletonPropertyOf = rdf.NewIRI(namespace + "singletonPropertyOf")
	singletonClasses    = []rdf.Key{
		rdf.NewIRI(namespace + "SingletonProperty"), builtIn(vocab.FunctionalProperty), builtIn(vocab.InverseFunctionalProperty),
	}
)

// role goes by local names, as the pattern is found in several namespaces.
func (singleton) role(iri string) role {
	switch localName(iri) {
	case "singletonPropertyOf":
		return propertyOf
	case "SingletonProperty":
		return partClass
	default:
		return 0
	}
}

func (singleton) encode(e *encoder, s Statement) {
	graph := e.graph(s)
	property := e.mint.iri("singleton property", e.key(s.P), e.key(s.S), e.key(s.O), graph)
	e.triple(e.key(s.S), property, e.key(s.O))
	for _, class := range singletonClasses {
		e.triple(property, rdfType, class)
	}
	e.triple(property, singletonPropertyOf, e.key(s.P))
	e.triple(property, inContext, graph)
}

func (singleton) ontology(e *encoder) {
	e.turtle(linkOntology + ` enc:SingletonProperty rdfs:subClassOf rdf:Property .
		enc:singletonPropertyOf rdfs:subPropertyOf rdfs:subPropertyOf .`)
}

func (singleton) decode(d *decoder) {
	var found readings
	for _, property := range d.nodes(propertyOf | partClass) {
		found.of(property)
	}
	for n, q := range d.open {
		if r := found.byNode[q.P]; r != nil {
			r.triples, r.quads = append(r.triples, q.Triple), append(r.quads, n)
		}
	}
	for _, r := range found.all {
		for n, q := range d.about(r.node) {
			switch {
			case d.plays(q, propertyOf):
				r.note(&r.predicates, q.O, n)
			case d.plays(q, partClass), q.P == vocab.Type && (q.O == vocab.FunctionalProperty || q.O == vocab.InverseFunctionalProperty):
				r.quads = append(r.quads, n)
			}
		}
		d.settleUses(r)
	}
}

// settleUses decodes a reading whose triples use a property that stands in for its predicates.
func (d *decoder) settleUses(r *reading) {
	switch {
	case len(r.triples) == 0:
		d.refuse(r.claim, "stands for a statement, but no triple makes one")
	case len(r.predicates) == 0:
		d.refuse(r.claim, "is a statement without its predicate")
	case len(r.predicates) > 1 && !d.Closed:
		d.refuse(r.claim, "is a statement with two predicates, %s and %s", d.show(r.predicates[0]), d.show(r.predicates[1]))
	default:
		uses := slices.Clone(r.triples)
		r.triples = r.triples[:0]
		for _, use := range uses {
			r.triples = append(r.triples, d.product([]term.ID{use.S}, r.predicates, []term.ID{use.O})...)
		}
		d.settle(r.claim)
	}
}
