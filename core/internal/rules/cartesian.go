package rules

import (
	"slices"

	"w3id.org/situ/core/internal/eval"
	"w3id.org/situ/core/internal/nary"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/term"
	. "w3id.org/situ/core/internal/vocab" //nolint:revive,staticcheck // so that a rule reads like its row
	"w3id.org/situ/core/internal/world"
)

// A Cartesian type is a class like any other, so rdfs11 and rdfp12c are scm-sco and scm-eqc2. There is no end of such
// types, so the rules know those that are mentioned, and the most general one of each pattern of classes and datatypes.

// AddCartesianTypes activates the rules for the types that are mentioned.
func (set *Set) AddCartesianTypes(profile Profile, mentioned []term.ID) {
	terms := set.engine.Facts.Terms
	var lengths []int
	for _, product := range slices.DeleteFunc(mentioned, func(id term.ID) bool { return id == ThingPlus || terms.Kind(id) != rdf.IRI }) {
		components := terms.Key(product).Components()
		tops := make([]rdf.Key, len(components))
		for i, component := range components {
			tops[i] = Key(topOf(component))
			set.state("thing-plus", terms.Intern(component), SubClassOf, topOf(component))
		}
		for _, known := range [...]term.ID{product, terms.Intern(rdf.NewProduct(tops...))} {
			if len(components) > 1 {
				set.state("cartesian-type", known, Type, CartesianType)
				set.state("thing-plus", known, SubClassOf, ThingPlus)
				lengths = append(lengths, len(components))
			}
		}
	}
	set.state("thing-plus", Thing, SubClassOf, ThingPlus)
	set.state("thing-plus", AnyType, SubClassOf, ThingPlus)
	set.activate(rule{Body: atoms{T(x, Under, c1), directly(c1, c2)}, Head: atoms{T(x, Under, c2)}})
	for slices.Sort(lengths); len(lengths) > 0; lengths = slices.Compact(lengths)[1:] {
		set.AddOwn([]rule{componentsOf(terms, lengths[0])})
		set.activate(componentwise(lengths[0]), downwards("ctsub", SubClassOf, lengths[0]))
		if profile.HasEquality() {
			set.activate(downwards("ctequiv", EquivalentClass, lengths[0]))
		}
	}
}

func topOf(component rdf.Key) term.ID {
	if nary.IsDatatype(component) {
		return AnyType
	}
	return Thing
}

// The components of the Cartesian types c1 and c2.
func ofFirst(place int) term.ID  { return fresh + term.ID(2*place) }
func ofSecond(place int) term.ID { return fresh + term.ID(2*place+1) }

func haveLength(length int, types ...term.ID) (all tests) {
	hasLength := func(terms *term.Dictionary, id, _ term.ID) bool { return len(terms.Key(id).Components()) == length }
	for _, product := range types {
		all = append(all, eval.Test{A: product, B: product, Holds: hasLength})
	}
	return all
}

func componentsOf(terms *term.Dictionary, length int) rule {
	r := rule{Body: atoms{T(c1, Type, CartesianType)}, Where: haveLength(length, c1)}
	for place := range length {
		r.Head = append(r.Head, T(c1, Column(place), ofFirst(place)), T(ofFirst(place), Under, ofFirst(place)))
	}
	r.Compute = func(match eval.Match, conclude func(world.ID)) {
		for place, component := range terms.Key(match.Value(c1)).Components() {
			match.Set(ofFirst(place), terms.Intern(component))
		}
		conclude(match.Context)
	}
	return r
}

// componentwise is the paper's definition of subsumption between Cartesian types.
func componentwise(length int) rule {
	r := rule{Name: "ct-components", Where: append(haveLength(length, c1, c2), eval.Distinct(c1, c2)), Head: atoms{T(c1, SubClassOf, c2)}}
	for place := range length {
		r.Body = append(r.Body, T(c1, Column(place), ofFirst(place)), T(ofFirst(place), Under, ofSecond(place)), T(c2, Column(place), ofSecond(place)))
	}
	return r
}

// downwards is ctsub or ctequiv.
func downwards(name string, relation term.ID, length int) rule {
	r := rule{Name: name, Body: atoms{T(c1, relation, c2).Unless(scmSco, rdfs11, "ct-components")}, Where: haveLength(length, c1, c2)}
	for place := range length {
		r.Body = append(r.Body, T(c1, Column(place), ofFirst(place)), T(c2, Column(place), ofSecond(place)))
		r.Head = append(r.Head, T(ofFirst(place), relation, ofSecond(place)))
	}
	return r
}
