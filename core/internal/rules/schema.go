package rules

import (
	"w3id.org/situ/core/internal/eval"
	"w3id.org/situ/core/internal/term"
	. "w3id.org/situ/core/internal/vocab" //nolint:revive,staticcheck // so that a rule reads like its row
)

// directly is a link of the class hierarchy. The links are stored; their transitive closure is not.
func directly(sub, super term.ID) eval.Atom {
	return T(sub, SubClassOf, super).Direct().Unless(scmSco, rdfs11)
}

// classTransitivity is scm-sco or rdfs11. Its conclusions grow with the square of the depth, so it waits for a demand.
func classTransitivity(name string) rule {
	return rule{Name: name, Body: atoms{directly(c1, c2), T(c2, SubClassOf, c3)}, Head: atoms{T(c1, SubClassOf, c3)}, Transitive: true}
}

// propertyTransitivity is scm-spo or rdfs5.
func propertyTransitivity(name string) rule {
	body := atoms{T(p1, SubPropertyOf, p2).Direct(), T(p2, SubPropertyOf, p3)}
	return rule{Name: name, Body: body, Head: atoms{T(p1, SubPropertyOf, p3)}, Transitive: true}
}

// schemaRules is Table 9, less scm-sco.
func schemaRules() []rule {
	ownSubproperty := atoms{T(p, SubPropertyOf, p), T(p, EquivalentProperty, p)}
	restrictions := func(kind, y1, p1, y2, p2 term.ID, link eval.Atom) atoms {
		return atoms{T(c1, kind, y1), T(c1, OnProperty, p1), T(c2, kind, y2), T(c2, OnProperty, p2), link}
	}
	subproperty, subclass := T(p1, SubPropertyOf, p2), atoms{T(c1, SubClassOf, c2)}
	return []rule{
		{
			Name: "scm-cls",
			Body: atoms{T(c, Type, Class)},
			Head: atoms{T(c, SubClassOf, c), T(c, EquivalentClass, c), T(c, SubClassOf, Thing), T(Nothing, SubClassOf, c)},
		},
		{Name: "scm-eqc1", Body: atoms{T(c1, EquivalentClass, c2)}, Head: atoms{T(c1, SubClassOf, c2), T(c2, SubClassOf, c1)}},
		{Name: "scm-eqc2", Body: atoms{directly(c1, c2), directly(c2, c1)}, Head: atoms{T(c1, EquivalentClass, c2)}},
		{Name: "scm-eqc2", Body: atoms{T(c1, Reaches, c2), T(c2, Reaches, c1)}, Head: atoms{T(c1, EquivalentClass, c2)}},
		{Name: "scm-op", Body: atoms{T(p, Type, ObjectProperty)}, Head: ownSubproperty},
		{Name: "scm-dp", Body: atoms{T(p, Type, DatatypeProperty)}, Head: ownSubproperty},
		propertyTransitivity("scm-spo"),
		{Name: "scm-eqp1", Body: atoms{T(p1, EquivalentProperty, p2)}, Head: atoms{subproperty, T(p2, SubPropertyOf, p1)}},
		{Name: "scm-eqp2", Body: atoms{subproperty, T(p2, SubPropertyOf, p1)}, Head: atoms{T(p1, EquivalentProperty, p2)}},
		{Name: "scm-dom1", Body: atoms{T(p, Domain, c1), directly(c1, c2)}, Head: atoms{T(p, Domain, c2)}},
		{Name: "scm-dom2", Body: atoms{T(p2, Domain, c), subproperty}, Head: atoms{T(p1, Domain, c)}},
		{Name: "scm-rng1", Body: atoms{T(p, Range, c1), directly(c1, c2)}, Head: atoms{T(p, Range, c2)}},
		{Name: "scm-rng2", Body: atoms{T(p2, Range, c), subproperty}, Head: atoms{T(p1, Range, c)}},
		{Name: "scm-hv", Body: restrictions(HasValue, i, p1, i, p2, subproperty), Head: subclass},
		{Name: "scm-svf1", Body: restrictions(SomeValuesFrom, y1, p, y2, p, T(y1, Below, y2)), Head: subclass},
		{Name: "scm-svf2", Body: restrictions(SomeValuesFrom, y, p1, y, p2, subproperty), Head: subclass},
		{Name: "scm-avf1", Body: restrictions(AllValuesFrom, y1, p, y2, p, T(y1, Below, y2)), Head: subclass},
		{Name: "scm-avf2", Body: restrictions(AllValuesFrom, y, p1, y, p2, subproperty), Head: atoms{T(c2, SubClassOf, c1)}},
		{Name: "scm-int", Body: listed(IntersectionOf, c1), Head: atoms{T(c, SubClassOf, c1)}},
		{Name: "scm-uni", Body: listed(UnionOf, c1), Head: atoms{T(c1, SubClassOf, c)}},

		// Below is as much of scm-sco as scm-svf1 and scm-avf1 need.
		{Body: atoms{T(x, SomeValuesFrom, y), directly(y, c)}, Head: atoms{T(y, Below, c)}},
		{Body: atoms{T(x, AllValuesFrom, y), directly(y, c)}, Head: atoms{T(y, Below, c)}},
		{Body: atoms{T(y, Below, c1), directly(c1, c2)}, Head: atoms{T(y, Below, c2)}},
	}
}
