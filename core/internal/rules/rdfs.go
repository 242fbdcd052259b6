package rules

import (
	"bytes"

	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/term"
	. "w3id.org/situ/core/internal/vocab" //nolint:revive,staticcheck // so that a rule reads like its row
)

// rdfsRules are the entailment patterns of RDF Semantics, less rdfs11. rdfs1 is among the axioms, and
// rdfD1 is dt-type2.
func rdfsRules() []rule {
	anything := atoms{T(x, p, y).Stored()}
	isTriple := func(terms *term.Dictionary, id, _ term.ID) bool { return terms.Kind(id) == rdf.Triple }
	isName := func(terms *term.Dictionary, id, _ term.ID) bool { return terms.IsName(id) }
	return []rule{
		{Name: "rdfD2", Body: anything, Head: atoms{T(p, Type, Property)}},
		{Name: "rdfs2", Schema: atoms{T(p, Domain, c)}, Body: atoms{T(x, p, y).Unless(rdfs11)}, Head: atoms{T(x, Type, c)}},
		{Name: "rdfs3", Schema: atoms{T(p, Range, c)}, Body: atoms{T(x, p, y).Unless(rdfs11)}, Head: atoms{T(y, Type, c)}},
		{Name: "rdfs4a", Body: anything, Head: atoms{T(x, Type, Resource)}},
		{Name: "rdfs4b", Body: anything, Head: atoms{T(y, Type, Resource)}},
		propertyTransitivity("rdfs5"),
		{Name: "rdfs6", Body: atoms{T(p, Type, Property)}, Head: atoms{T(p, SubPropertyOf, p)}},
		{
			Name:   "rdfs7",
			Schema: atoms{T(p1, SubPropertyOf, p2).Direct()},
			Where:  distinct(p1, p2),
			Body:   atoms{T(x, p1, y)},
			Head:   atoms{T(x, p2, y)},
		},
		{Name: "rdfs8", Body: atoms{T(c, Type, RDFSClass)}, Head: atoms{T(c, SubClassOf, Resource)}},
		{Name: "rdfs9", Schema: atoms{directly(c1, c2)}, Where: distinct(c1, c2), Body: atoms{T(x, Type, c1)}, Head: atoms{T(x, Type, c2)}},
		{Name: "rdfs10", Body: atoms{T(c, Type, RDFSClass)}, Head: atoms{T(c, SubClassOf, c)}},
		{Name: "rdfs12", Body: atoms{T(p, Type, ContainerMembershipProperty)}, Head: atoms{T(p, SubPropertyOf, Member)}},
		{Name: "rdfs13", Body: atoms{T(dt, Type, RDFSDatatype)}, Head: atoms{T(dt, SubClassOf, Literal)}},
		{Name: "rdfs14", Body: anything, Where: tests{{A: y, B: y, Holds: isTriple}}, Head: atoms{T(y, Type, Proposition)}},
		{
			Name:   "disjoint-datatypes",
			Schema: atoms{T(c1, Type, RDFSDatatype)},
			Body:   atoms{T(x, Type, c1).Stored(), T(x, Type, c2).Passive()},
			Where:  tests{{A: x, B: x, Holds: isName}, {A: c1, B: c2, Holds: areDisjointDatatypes}},
			False:  "a thing is a value of two datatypes that have none in common",
		},
		{
			Name:  "ill-typed",
			Body:  anything,
			Where: tests{{A: y, B: y, Holds: isIllTyped}},
			False: "the text of a literal does not fit its datatype",
		},
	}
}

// signatures holds the properties of RDF and RDFS, each with its domain and its range.
var signatures = [][3]term.ID{
	{Type, Resource, RDFSClass},
	{Domain, Property, RDFSClass},
	{Range, Property, RDFSClass},
	{SubPropertyOf, Property, Property},
	{SubClassOf, RDFSClass, RDFSClass},
	{Subject, Statement, Resource},
	{Predicate, Statement, Resource},
	{Object, Statement, Resource},
	{Reifies, Resource, Proposition},
	{Member, Resource, Resource},
	{First, List, Resource},
	{Rest, List, List},
	{SeeAlso, Resource, Resource},
	{IsDefinedBy, Resource, Resource},
	{Comment, Resource, Literal},
	{Label, Resource, Literal},
	{Value, Resource, Resource},
}

// rdfsAxioms states the axiomatic triples. Of the endless rdf:_1, rdf:_2 and so on, it takes those in the dictionary.
func rdfsAxioms(terms *term.Dictionary, state func(rule string, s, p, o term.ID)) {
	const name = "rdfs-axiom"
	sign := func(property, domain, values term.ID) {
		state(name, property, Domain, domain)
		state(name, property, Range, values)
	}
	for _, signature := range signatures {
		sign(signature[0], signature[1], signature[2])
	}
	for _, container := range []term.ID{Alt, Bag, Seq} {
		state(name, container, SubClassOf, Container)
	}
	state(name, Nil, Type, List)
	state(name, ContainerMembershipProperty, SubClassOf, Property)
	state(name, RDFSDatatype, SubClassOf, RDFSClass)
	state(name, IsDefinedBy, SubPropertyOf, SeeAlso)
	for number := range terms.Len() {
		if id := terms.At(number + 1); IsMembershipProperty(terms.Key(id)) {
			state(name, id, Type, ContainerMembershipProperty)
			sign(id, Resource, Resource)
		}
	}
}

// IsMembershipProperty reports whether a term is one of rdf:_1, rdf:_2 and so on.
func IsMembershipProperty(key rdf.Key) bool {
	number, found := bytes.CutPrefix(key, []byte("<"+rdf.RDF+"_"))
	return found && number[0] != '0' && len(number) > 1 && string(bytes.TrimLeft(number, "0123456789")) == ">"
}
