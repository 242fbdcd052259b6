package encoding

import (
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/vocab"
)

// reification is RDF's own: a node with rdf:subject, rdf:predicate and rdf:object.
type reification struct{}

const reifying = subjectRole | predicateRole | objectRole | nodeClass

var (
	rdfStatement = vocab.Key(vocab.Statement)
	rdfSubject   = vocab.Key(vocab.Subject)
	rdfPredicate = vocab.Key(vocab.Predicate)
	rdfObject    = vocab.Key(vocab.Object)
)

func (reification) role(iri string) role { return commonRoles[iri] & reifying }

func (reification) encode(e *encoder, s Statement) { e.reify(s) }

const linkOntology = `enc:context a owl:ObjectProperty .`

func (reification) ontology(e *encoder) { e.turtle(linkOntology) }

func (reification) decode(d *decoder) { d.decodeReified(reifying) }

func (e *encoder) reify(s Statement) (node rdf.Key) {
	graph := e.graph(s)
	node = e.node(s, graph)
	e.triple(node, rdfType, rdfStatement)
	e.triple(node, rdfSubject, e.key(s.S))
	e.triple(node, rdfPredicate, e.key(s.P))
	e.triple(node, rdfObject, e.key(s.O))
	e.triple(node, inContext, graph)
	return node
}

// decodeReified decodes the reified statements among the nodes that have a quad of one of some roles.
func (d *decoder) decodeReified(sign role) {
	for _, node := range d.nodes(sign) {
		r := &reading{claim: claim{node: node}}
		for n, q := range d.about(node) {
			switch {
			case d.plays(q, subjectRole):
				d.note(r, &r.subjects, q.O, n)
			case d.plays(q, predicateRole):
				d.note(r, &r.predicates, q.O, n)
			case d.plays(q, objectRole):
				d.note(r, &r.objects, q.O, n)
			case q.P == vocab.Type && q.O == vocab.Statement:
				r.quads = append(r.quads, n)
			}
		}
		if len(r.quads) > 0 {
			d.settleReading(r)
		} else if sign == reifying {
			d.complain(node, "is a statement without its subject")
		}
	}
}
