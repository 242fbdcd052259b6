package rules

import (
	"slices"

	"w3id.org/situ/core/internal/term"
	. "w3id.org/situ/core/internal/vocab" //nolint:revive,staticcheck // so that a rule reads like its row
)

// annotationProperties are the axioms of prp-ap.
var annotationProperties = []term.ID{
	Label, Comment, SeeAlso, IsDefinedBy, Deprecated, VersionInfo, PriorVersion, BackwardCompatibleWith, IncompatibleWith,
}

// propertyRules is Table 5, less prp-spo2 and prp-key, which are made from their lists.
func propertyRules() []rule {
	equivalent := atoms{T(p1, EquivalentProperty, p2).Unless("scm-eqp2")}
	denial := atoms{T(x, SourceIndividual, i1), T(x, AssertionProperty, p)}
	const denied = "a fact holds that a negative assertion denies"
	return slices.Concat([]rule{
		{
			Name:   "prp-dom",
			Schema: atoms{T(p, Domain, c).Unless("scm-dom1", "scm-dom2")},
			Body:   atoms{T(x, p, y).Unless(scmSco)},
			Head:   atoms{T(x, Type, c)},
		},
		{
			Name:   "prp-rng",
			Schema: atoms{T(p, Range, c).Unless("scm-rng1", "scm-rng2")},
			Body:   atoms{T(x, p, y).Unless(scmSco)},
			Head:   atoms{T(y, Type, c)},
		},
		{
			Name:   "prp-fp",
			Schema: atoms{T(p, Type, FunctionalProperty)},
			Body:   atoms{T(x, p, y1), T(x, p, y2)},
			Where:  distinct(y1, y2),
			Head:   atoms{T(y1, SameAs, y2)},
		},
		{
			Name:   "prp-ifp",
			Schema: atoms{T(p, Type, InverseFunctionalProperty)},
			Body:   atoms{T(x1, p, y), T(x2, p, y)},
			Where:  distinct(x1, x2),
			Head:   atoms{T(x1, SameAs, x2)},
		},
		{
			Name:   "prp-irp",
			Schema: atoms{T(p, Type, IrreflexiveProperty)},
			Body:   atoms{T(x, p, x)},
			False:  "an irreflexive property links a thing to itself",
		},
		{Name: "prp-symp", Schema: atoms{T(p, Type, SymmetricProperty)}, Body: atoms{T(x, p, y)}, Head: atoms{T(y, p, x)}},
		{
			Name:   "prp-asyp",
			Schema: atoms{T(p, Type, AsymmetricProperty)},
			Body:   atoms{T(x, p, y), T(y, p, x)},
			False:  "an asymmetric property holds both ways",
		},
		{
			Name:       "prp-trp",
			Schema:     atoms{T(p, Type, TransitiveProperty)},
			Body:       atoms{T(x, p, y).Direct(), T(y, p, z)},
			Head:       atoms{T(x, p, z)},
			Transitive: true,
		},
		{
			Name:   "prp-spo1",
			Schema: atoms{T(p1, SubPropertyOf, p2).Direct().Unless("scm-eqp1")},
			Where:  distinct(p1, p2),
			Body:   atoms{T(x, p1, y)},
			Head:   atoms{T(x, p2, y)},
		},
		{Name: "prp-eqp1", Schema: equivalent, Where: distinct(p1, p2), Body: atoms{T(x, p1, y)}, Head: atoms{T(x, p2, y)}},
		{Name: "prp-eqp2", Schema: equivalent, Where: distinct(p1, p2), Body: atoms{T(x, p2, y)}, Head: atoms{T(x, p1, y)}},
		{
			Name:   "prp-pdw",
			Schema: atoms{T(p1, PropertyDisjointWith, p2)},
			Body:   atoms{T(x, p1, y), T(x, p2, y)},
			False:  disjointProperties,
		},
		{Name: "prp-inv1", Schema: atoms{T(p1, InverseOf, p2)}, Body: atoms{T(x, p1, y)}, Head: atoms{T(y, p2, x)}},
		{Name: "prp-inv2", Schema: atoms{T(p1, InverseOf, p2)}, Body: atoms{T(x, p2, y)}, Head: atoms{T(y, p1, x)}},
		{Name: "prp-npa1", Schema: with(denial, T(x, TargetIndividual, i2)), Body: atoms{T(i1, p, i2)}, False: denied},
		{Name: "prp-npa2", Schema: with(denial, T(x, TargetValue, lt)), Body: atoms{T(i1, p, lt)}, False: denied},
	}, pairwise("prp-adp",
		atoms{T(x, Type, AllDisjointProperties), T(x, Members, l)},
		atoms{T(u, y1, v), T(u, y2, v).Passive()},
		disjointProperties,
	))
}

const disjointProperties = "two disjoint properties link the same pair"

// propertyChain is prp-spo2 for one list.
func propertyChain(property term.ID, chain []term.ID) rule {
	r := rule{Name: "prp-spo2", Head: atoms{T(fresh, property, fresh+term.ID(len(chain)))}}
	for place, link := range chain {
		from := fresh + term.ID(place)
		r.Body = append(r.Body, T(from, link, from+1))
	}
	return r
}

// key is prp-key for one list.
func key(class term.ID, properties []term.ID) rule {
	r := rule{Name: "prp-key", Body: atoms{T(x, Type, class)}, Where: distinct(x, y), Head: atoms{T(x, SameAs, y)}}
	for place, property := range properties {
		value := fresh + term.ID(place)
		r.Body = append(r.Body, T(x, property, value), T(y, property, value))
	}
	r.Body = append(r.Body, T(y, Type, class))
	return r
}
