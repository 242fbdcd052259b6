package encoding

import (
	"slices"
	"strings"

	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/vocab"
)

// contextualRelation is the pattern of the OWL^C paper: an n-ary relation with cp: and cp1: for its two halves,
// and owlc:representedBy for the membership of a class.
type contextualRelation struct{}

var (
	relationClass  = rdf.NewIRI(rdf.OWLC + "ContextualRelation")
	representedBy  = rdf.NewIRI(rdf.OWLC + "representedBy")
	validityExtent = vocab.Key(vocab.ValidityContextExtent)
)

// role goes by local names, as the paper gives no namespace, and spells the class in two ways.
func (contextualRelation) role(iri string) role {
	r := nary{}.role(iri)
	switch localName(iri) {
	case "ContextualRelation", "contextualRelation":
		r = nodeClass
	case "representedBy":
		if strings.Contains(strings.ToLower(iri), "owlc") { // the name alone is too common
			r = membership
		}
	}
	if r != 0 && strings.HasPrefix(iri, rdf.OWLC) {
		r |= vocabulary
	}
	return r
}

func (contextualRelation) encode(e *encoder, s Statement) {
	graph := e.graph(s)
	node := e.node(s, graph)
	if s.P == vocab.Type && e.Terms.IsName(s.O) && !isStandard(e.key(s.O)) && !e.roles.has(s.O, keyword|nodeClass) {
		e.triple(e.key(s.S), representedBy, node)
		e.triple(node, rdfType, e.key(s.O))
	} else {
		e.relate(s, node)
	}
	e.triple(node, rdfType, relationClass)
	e.triple(node, validityExtent, graph)
}

func (contextualRelation) ontology(e *encoder) {
	e.turtle(naryOntology + ` owlc:ContextualRelation a owl:Class .
		owlc:representedBy a owl:ObjectProperty ; rdfs:range owlc:ContextualRelation .`)
}

func (p contextualRelation) decode(d *decoder) {
	found := d.readRelations()
	isRelation := map[term.ID]bool{}
	for n, q := range d.open {
		if d.plays(q, nodeClass) && d.roles.has(q.O, keyword) && !d.verbatim[q.S] {
			isRelation[q.S] = true
			found.of(q.S).quads = append(found.of(q.S).quads, n)
		}
	}
	memberships := p.readMemberships(d)
	for n, q := range d.open {
		if r := found.byNode[q.O]; isRelation[q.O] && memberships[q.O] == nil && d.meter.Steps(len(r.quads)/idsInStep) && !slices.Contains(r.quads, n) {
			p.readUndeclared(d, r, n)
		}
	}
	for _, r := range found.all {
		if c := memberships[r.node]; c != nil && len(r.predicates) == 0 {
			c.quads = append(c.quads, r.quads...)
		} else {
			d.settleReading(r)
		}
	}
	for _, q := range d.open {
		c := memberships[q.O]
		if c == nil || !d.plays(q, membership) {
			continue
		}
		if delete(memberships, q.O); len(c.triples) == 0 {
			d.refuse(*c, "represents %s as a member of no class", d.show(q.S))
		} else {
			d.settle(*c)
		}
	}
	d.dropDeclarations(propertyOf | valueOf)
}

func (contextualRelation) readMemberships(d *decoder) map[term.ID]*claim {
	claims := map[term.ID]*claim{}
	for n, q := range d.open {
		if !d.plays(q, membership) || d.verbatim[q.O] || !d.terms.IsName(q.O) {
			continue
		}
		if claims[q.O] == nil {
			claims[q.O] = &claim{node: q.O}
		}
		c := claims[q.O]
		c.quads = append(c.quads, n)
		for m, typed := range d.about(q.O) {
			if d.holds(len(c.triples)) && typed.P == vocab.Type && !d.roles.has(typed.O, keyword) {
				c.triples, c.quads = append(c.triples, term.Triple{S: q.S, P: vocab.Type, O: typed.O}), append(c.quads, m)
			}
		}
	}
	return claims
}

// readUndeclared reads the paper's own spelling, in which the two halves only share a local name. The statement
// takes the property of the first half, which is quad n.
func (contextualRelation) readUndeclared(d *decoder, r *reading, n uint32) {
	first := d.quads.At(n)
	name := localName(string(d.terms.Key(first.P).Value()))
	for m, second := range d.about(r.node) {
		if d.meter.Step() && localName(string(d.terms.Key(second.P).Value())) == name && second.P != vocab.Type {
			d.note(r, &r.subjects, first.S, n)
			d.note(r, &r.objects, second.O, m)
			r.predicates = d.appendNew(r.predicates, first.P)
		}
	}
}
