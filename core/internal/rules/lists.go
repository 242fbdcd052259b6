package rules

import (
	"slices"

	"w3id.org/situ/core/internal/term"
	. "w3id.org/situ/core/internal/vocab" //nolint:revive,staticcheck // so that a rule reads like its row
)

// Lists are facts like any other: their cells may hold only in a context, or be derived late. These rules
// note which cells make up the list of an axiom, and where.
func listRules() []rule {
	leadsOn := atoms{T(e, First, m), T(e, Rest, n), T(n, EndsIn, Nil)}
	rules := []rule{
		{Body: atoms{T(e, First, m), T(e, Rest, Nil)}, Head: atoms{T(e, EndsIn, Nil)}},
		{Body: leadsOn, Head: atoms{T(e, EndsIn, Nil)}},
		{Body: with(leadsOn, T(e, CellOf, l)), Head: atoms{T(n, CellOf, l)}},
		{Body: with(leadsOn, T(e, Suspect, Nil)), Head: atoms{T(e, Precedes, n)}},
		{Body: with(leadsOn, T(e1, Precedes, e)), Head: atoms{T(e1, Precedes, n)}},
	}
	for _, takesList := range []term.ID{IntersectionOf, UnionOf, OneOf, Members, DistinctMembers, PropertyChainAxiom, HasKey} {
		rules = append(rules, rule{Body: atoms{T(x, takesList, l), T(l, EndsIn, Nil)}, Head: atoms{T(l, CellOf, l)}})
	}
	return rules
}

// member says that the list l has a cell that holds an item.
func member(cell, item term.ID) atoms { return atoms{T(cell, First, item), T(cell, CellOf, l)} }

// listed says that c has a list with an item in it.
func listed(takesList, item term.ID) atoms { return with(member(e, item), T(c, takesList, l)) }

// pairwise returns the rules that conclude false when y1 and y2, at different places of the list l, clash.
// Clashing must be symmetric. There is one instance for each member, which looks up the others, so a long list
// does not cost one for each pair. Only when two cells do clash is it worked out which comes first, for in a
// list that forks they might be the same place.
func pairwise(name string, axiom, clash atoms, message string) []rule {
	schema := slices.Concat(axiom, member(e1, y1))
	body := with(clash, T(e2, First, y2).Passive(), T(e2, CellOf, l).Passive())
	return []rule{
		{Schema: schema, Body: body, Where: distinct(e1, e2), Head: atoms{T(e1, Suspect, Nil), T(e2, Suspect, Nil)}},
		{Name: name, Schema: with(schema, T(e1, Suspect, Nil)), Body: with(body, T(e1, Precedes, e2)), False: message},
		{Name: name, Schema: with(schema, T(e1, Suspect, Nil)), Body: with(body, T(e2, Precedes, e1)), False: message},
	}
}
