package encoding

import (
	"strconv"

	"w3id.org/situ/core/internal/flat"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/term"
)

// companion numbers the statements that share a subject and a property, and has a pair of properties for each
// number: one that leads to the object, and one to the node of the statement.
type companion struct {
	counts   flat.PairMap // by subject and property
	declared flat.PairMap // by property and number
}

var (
	companionPropertyOf = rdf.NewIRI(namespace + "companionPropertyOf")
	idPropertyOf        = rdf.NewIRI(namespace + "idPropertyOf")
)

// role goes by local names, as the pattern is found in several namespaces.
func (*companion) role(iri string) role {
	switch localName(iri) {
	case "companionPropertyOf":
		return propertyOf
	case "idPropertyOf":
		return idOf
	default:
		return 0
	}
}

func (c *companion) encode(e *encoder, s Statement) {
	number := c.counts.Get(uint32(s.S), uint32(s.P)) + 1
	c.counts.Swap(uint32(s.S), uint32(s.P), number)
	subject, property, ordinal := e.key(s.S), e.key(s.P), rdf.Key(strconv.Itoa(int(number)))
	toObject, toNode := e.mint.iri("companion property", property, ordinal), e.mint.iri("id property", property, ordinal)
	if c.declared.Swap(uint32(s.P), number, 1) == 0 {
		e.triple(toObject, companionPropertyOf, property)
	}
	graph := e.graph(s)
	node := e.node(s, graph)
	e.triple(subject, toObject, e.key(s.O))
	e.triple(subject, toNode, node)
	e.triple(node, idPropertyOf, toObject)
	e.triple(node, inContext, graph)
}

func (*companion) ontology(e *encoder) {
	e.turtle(linkOntology + ` enc:idPropertyOf a owl:AnnotationProperty .
		enc:companionPropertyOf rdfs:subPropertyOf rdfs:subPropertyOf .`)
}

// decode takes idPropertyOf on the node, as the NdProperties paper has it, or on the property that leads there.
func (*companion) decode(d *decoder) {
	originals, companions := d.standIns(propertyOf), d.standIns(idOf)
	uses := map[term.Triple][]uint32{} // by subject and companion property
	for n, q := range d.open {
		if originals[q.P] != nil {
			uses[term.Triple{S: q.S, P: q.P}] = append(uses[term.Triple{S: q.S, P: q.P}], n)
		}
	}
	var found readings
	pairs := 0
	for n, q := range d.open {
		properties := companions[q.P]
		if properties == nil && originals[q.P] == nil {
			properties = companions[q.O]
		}
		for _, property := range properties {
			for _, use := range uses[term.Triple{S: q.S, P: property}] {
				if pairs++; !d.holds(pairs) {
					return
				}
				r := found.of(q.O)
				r.triples, r.quads = append(r.triples, d.quads.At(use).Triple), append(r.quads, use, n)
			}
		}
	}
	for _, r := range found.all {
		for n, q := range d.about(r.node) {
			if d.plays(q, idOf) {
				r.quads = append(r.quads, n)
			}
		}
		d.settleUses(r.claim, originals)
	}
	for n, q := range d.open {
		if originals[q.P] != nil {
			d.refuse(claim{node: q.P, quads: []uint32{n}}, "is a companion property, but its use by %s has no node", d.show(q.S))
		} else if d.plays(q, idOf) && d.hasContext(q.S) {
			d.complain(q.S, "stands for a statement, but no triple makes one")
		}
	}
	d.dropDeclarations(propertyOf | idOf)
}

func (d *decoder) hasContext(node term.ID) bool {
	for _, q := range d.about(node) {
		if d.plays(q, contextLink|coordinateRoles) {
			return !d.verbatim[node]
		}
	}
	return false
}
