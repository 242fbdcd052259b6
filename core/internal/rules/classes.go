package rules

import (
	"w3id.org/situ/core/internal/term"
	. "w3id.org/situ/core/internal/vocab" //nolint:revive,staticcheck // so that a rule reads like its row
)

// classRules is Table 6, less its two axioms and cls-int1, which is made from its list.
func classRules() []rule {
	restriction := func(kind, value term.ID) atoms { return atoms{T(x, kind, value), T(x, OnProperty, p)} }
	qualified := func(most, class term.ID) atoms {
		return with(restriction(MaxQualifiedCardinality, most), T(x, OnClass, class))
	}
	oneValue := atoms{T(u, Type, x), T(u, p, y)}
	twoValues := atoms{T(u, Type, x), T(u, p, y1), T(u, p, y2)}
	equate := atoms{T(y1, SameAs, y2)}
	const noValueAllowed = "a thing has a value for a property of which it may have none"
	return []rule{
		{Name: "cls-nothing2", Body: atoms{T(x, Type, Nothing)}, False: "a thing is a member of owl:Nothing"},
		{Name: "cls-int2", Schema: listed(IntersectionOf, c1), Body: atoms{T(y, Type, c)}, Head: atoms{T(y, Type, c1)}},
		{Name: "cls-uni", Schema: listed(UnionOf, c1), Body: atoms{T(y, Type, c1)}, Head: atoms{T(y, Type, c)}},
		{
			Name:   "cls-com",
			Schema: atoms{T(c1, ComplementOf, c2)},
			Body:   atoms{T(x, Type, c1), T(x, Type, c2)},
			False:  "a thing is a member of a class and of its complement",
		},
		{Name: "cls-svf1", Schema: restriction(SomeValuesFrom, y), Body: atoms{T(u, p, v), T(v, Type, y)}, Head: atoms{T(u, Type, x)}},
		{Name: "cls-svf2", Schema: restriction(SomeValuesFrom, Thing), Body: atoms{T(u, p, v)}, Head: atoms{T(u, Type, x)}},
		{Name: "cls-avf", Schema: restriction(AllValuesFrom, y), Body: atoms{T(u, Type, x), T(u, p, v)}, Head: atoms{T(v, Type, y)}},
		{Name: "cls-hv1", Schema: restriction(HasValue, y), Body: atoms{T(u, Type, x)}, Head: atoms{T(u, p, y)}},
		{Name: "cls-hv2", Schema: restriction(HasValue, y), Body: atoms{T(u, p, y)}, Head: atoms{T(u, Type, x)}},
		{Name: "cls-maxc1", Schema: restriction(MaxCardinality, Zero), Body: oneValue, False: noValueAllowed},
		{Name: "cls-maxc2", Schema: restriction(MaxCardinality, One), Body: twoValues, Where: distinct(y1, y2), Head: equate},
		{Name: "cls-maxqc1", Schema: qualified(Zero, c), Body: with(oneValue, T(y, Type, c)), False: noValueAllowed},
		{Name: "cls-maxqc2", Schema: qualified(Zero, Thing), Body: oneValue, False: noValueAllowed},
		{
			Name:   "cls-maxqc3",
			Schema: qualified(One, c),
			Body:   with(twoValues, T(y1, Type, c), T(y2, Type, c)),
			Where:  distinct(y1, y2),
			Head:   equate,
		},
		{Name: "cls-maxqc4", Schema: qualified(One, Thing), Body: twoValues, Where: distinct(y1, y2), Head: equate},
		{Name: "cls-oo", Body: listed(OneOf, y), Head: atoms{T(y, Type, c)}},
	}
}

// intersection is cls-int1 for one list.
func intersection(class term.ID, parts []term.ID) rule {
	r := rule{Name: "cls-int1", Head: atoms{T(y, Type, class)}}
	for _, part := range parts {
		r.Body = append(r.Body, T(y, Type, part))
	}
	return r
}

// classAxiomRules is Table 7.
func classAxiomRules() []rule {
	equivalent := atoms{T(c1, EquivalentClass, c2).Unless("scm-eqc2")}
	const disjointClasses = "a thing is a member of two disjoint classes"
	return append([]rule{
		{
			Name:   "cax-sco",
			Schema: atoms{T(c1, SubClassOf, c2).Unless(scmSco, "scm-eqc1", "scm-hv", "scm-int", "scm-uni")},
			Where:  distinct(c1, c2),
			Body:   atoms{T(x, Type, c1)},
			Head:   atoms{T(x, Type, c2)},
		},
		{Name: "cax-eqc1", Schema: equivalent, Where: distinct(c1, c2), Body: atoms{T(x, Type, c1)}, Head: atoms{T(x, Type, c2)}},
		{Name: "cax-eqc2", Schema: equivalent, Where: distinct(c1, c2), Body: atoms{T(x, Type, c2)}, Head: atoms{T(x, Type, c1)}},
		{Name: "cax-dw", Schema: atoms{T(c1, DisjointWith, c2)}, Body: atoms{T(x, Type, c1), T(x, Type, c2)}, False: disjointClasses},
	}, pairwise("cax-adc",
		atoms{T(x, Type, AllDisjointClasses), T(x, Members, l)},
		atoms{T(z, Type, y1), T(z, Type, y2).Passive()},
		disjointClasses,
	)...)
}
