package rules

import (
	"slices"
	"strings"

	. "w3id.org/situ/core/internal/vocab" //nolint:revive,staticcheck // so that a rule reads like its row
)

// pdStarRules are the P-entailment rules, rdfp1 to rdfp16. Most are also rules of OWL 2 RL, whose names they keep.
func pdStarRules() []rule {
	shared := strings.Fields(`prp-fp prp-ifp prp-symp prp-trp eq-sym eq-trans prp-inv1 prp-inv2 eq-rep-s eq-rep-o
		scm-eqc1 scm-eqp1 scm-eqp2 cls-hv1 cls-hv2 cls-svf1 cls-avf`)
	all := slices.Concat(equalityRules(), propertyRules(), classRules(), schemaRules())
	return append(slices.DeleteFunc(all, func(r rule) bool { return !slices.Contains(shared, r.Name) }),
		rule{Name: "rdfp9", Body: atoms{T(c1, Type, RDFSClass), T(c1, SameAs, c2).Stored()}, Head: atoms{T(c1, SubClassOf, c2)}},
		rule{Name: "rdfp10", Body: atoms{T(p1, Type, Property), T(p1, SameAs, p2).Stored()}, Head: atoms{T(p1, SubPropertyOf, p2)}},
		// This one asks for the closure of the hierarchy, where OWL RL has its search for cycles.
		rule{Name: "rdfp12c", Body: atoms{T(c1, SubClassOf, c2), T(c2, SubClassOf, c1)}, Head: atoms{T(c1, EquivalentClass, c2)}},
	)
}
