package encoding

import "w3id.org/situ/core/internal/rdf"

// nary is the pattern of the W3C note: one property leads from the subject to a node, and another on to the object.
type nary struct{}

var (
	statementPropertyOf = rdf.NewIRI(namespace + "statementPropertyOf")
	valuePropertyOf     = rdf.NewIRI(namespace + "valuePropertyOf")
)

// role goes by local names, as the pattern has no namespace of its own.
func (nary) role(iri string) role {
	switch localName(iri) {
	case "statementPropertyOf":
		return propertyOf
	case "valuePropertyOf":
		return valueOf
	default:
		return 0
	}
}

func (nary) encode(e *encoder, s Statement) {
	graph := e.graph(s)
	node := e.node(s, graph)
	e.relate(s, node)
	e.triple(node, inContext, graph)
}

// relate writes the two halves of a statement.
func (e *encoder) relate(s Statement, node rdf.Key) {
	property := e.key(s.P)
	toNode, toValue := e.mint.iri("statement property", property), e.mint.iri("value property", property)
	if once(e, s.P, declarationOnce) {
		e.triple(toNode, statementPropertyOf, property)
		e.triple(toValue, valuePropertyOf, property)
	}
	e.triple(e.key(s.S), toNode, node)
	e.triple(node, toValue, e.key(s.O))
}

const naryOntology = `enc:statementPropertyOf a owl:AnnotationProperty . enc:valuePropertyOf a owl:AnnotationProperty .`

func (nary) ontology(e *encoder) { e.turtle(linkOntology + " " + naryOntology) }

func (nary) decode(d *decoder) {
	for _, r := range d.readRelations().all {
		d.settleReading(r)
	}
	d.dropDeclarations(propertyOf | valueOf)
}

// readRelations reads the halves of statements whose properties are declared.
func (d *decoder) readRelations() *readings {
	toNode, toValue := d.standIns(propertyOf), d.standIns(valueOf)
	found := new(readings)
	for n, q := range d.open {
		for _, property := range toNode[q.P] {
			r := found.of(q.O)
			d.note(r, &r.subjects, q.S, n)
			r.predicates = d.appendNew(r.predicates, property)
		}
		for _, property := range toValue[q.P] {
			r := found.of(q.S)
			d.note(r, &r.objects, q.O, n)
			r.predicates = d.appendNew(r.predicates, property)
		}
	}
	return found
}
