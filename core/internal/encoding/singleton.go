package encoding

import (
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/vocab"
)

// singleton gives each statement a property of its own, which is a subproperty of the real one.
type singleton struct{}

var (
	singletonPropertyOf = rdf.NewIRI(namespace + "singletonPropertyOf")
	singletonClasses    = []rdf.Key{
		rdf.NewIRI(namespace + "SingletonProperty"), vocab.Key(vocab.FunctionalProperty), vocab.Key(vocab.InverseFunctionalProperty),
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
				d.note(r, &r.predicates, q.O, n)
			case d.plays(q, partClass), q.P == vocab.Type && (q.O == vocab.FunctionalProperty || q.O == vocab.InverseFunctionalProperty):
				r.quads = append(r.quads, n)
			}
		}
		d.settleUses(r.claim, map[term.ID][]term.ID{r.node: r.predicates})
	}
}
