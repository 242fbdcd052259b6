package rules

import (
	"slices"

	"w3id.org/situ/core/internal/eval"
	"w3id.org/situ/core/internal/term"
	. "w3id.org/situ/core/internal/vocab" //nolint:revive,staticcheck // so that a rule reads like its row
)

// equalityRules is Table 4. Names that are the same everywhere are merged by the evaluator; these rules serve
// the equalities that hold only in a context, or that tie a name to a literal.
func equalityRules() []rule {
	same := func(a, b term.ID) atoms { return atoms{T(a, SameAs, b).Stored()} }
	// Replacing along the direct links reaches every equal name.
	link := func(a, b term.ID) atoms { return atoms{T(a, SameAs, b).Stored().Direct()} }
	// The facts that are answered on demand follow for an equal name just as they do for the first, and
	// eq-sym and eq-trans see to the equalities.
	anything := atoms{T(s, p, o).Unless(dtDiff, eqRef, scmSco)}
	replaces := func(a, b term.ID) tests { return tests{eval.Distinct(a, b), eval.Distinct(p, SameAs)} }
	// A step from a value to itself would only respell it, and such steps are stored only while some rule reads them.
	path := slices.Concat(distinct(x, y), distinct(y, z), distinct(x, z))
	return slices.Concat([]rule{
		{Name: "eq-sym", Body: link(x, y), Head: same(y, x)},
		// A path must grow at both ends, as the part of it between two literals is never stored.
		{Name: "eq-trans", Body: slices.Concat(link(x, y), same(y, z)), Where: path, Head: same(x, z), Transitive: true},
		{Name: "eq-trans", Body: slices.Concat(same(x, y), link(y, z)), Where: path, Head: same(x, z), Transitive: true},
		{Name: eqRepS, Schema: link(s, s2), Where: replaces(s, s2), Body: anything, Head: atoms{T(s2, p, o)}},
		{Name: "eq-rep-p", Schema: link(p, p2), Where: distinct(p, p2), Body: atoms{T(s, p, o)}, Head: atoms{T(s, p2, o)}},
		{Name: eqRepO, Schema: link(o, o2), Where: replaces(o, o2), Body: anything, Head: atoms{T(s, p, o2)}},
		{
			Name: "eq-diff1",
			// A copy made by the equality itself would only report the same conflict again.
			Body:  atoms{T(x, SameAs, y).Stored(), T(x, DifferentFrom, y).Unless(eqRepS, eqRepO, dtDiff)},
			False: "two things are both the same and different",
		},
		{Name: eqRef, Body: atoms{T(x, DifferentFrom, x).Stored()}, Head: same(x, x)}, // as far as eq-diff1 needs it
	}, allDifferent("eq-diff2", Members), allDifferent("eq-diff3", DistinctMembers))
}

func allDifferent(name string, members term.ID) []rule {
	axiom := atoms{T(x, Type, AllDifferent), T(x, members, l)}
	return append(
		pairwise(name, axiom, atoms{T(y1, SameAs, y2).Stored()}, "two things are the same, although all in a list must differ"),
		rule{Name: eqRef, Body: slices.Concat(axiom, member(e, m)), Head: atoms{T(m, SameAs, m)}}, // for a name listed twice
	)
}

// reflexivity would add a fact for every term, so it waits for a demand.
func reflexivity() rule {
	return rule{Name: eqRef, Body: atoms{T(s, p, o).Stored()}, Head: atoms{T(s, SameAs, s), T(p, SameAs, p), T(o, SameAs, o)}}
}
