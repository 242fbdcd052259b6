package answer

import (
	"iter"
	"slices"

	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/rules"
	"w3id.org/situ/core/internal/store"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/vocab"
	"w3id.org/situ/core/internal/world"
	"w3id.org/situ/core/internal/xsd"
)

var everywhere = []world.ID{world.Everywhere}

// families returns the families of the profile that have a predicate, or any if it is None.
func (v View) families(predicate term.ID, wanted detail) []family {
	var families []family
	if v.Profile != rules.None {
		families = append(families, family{vocab.Type, true, v.datatypeContexts, v.datatypeCandidates})
	}
	if v.Profile.HasEquality() {
		families = append(families,
			family{vocab.SameAs, true, v.reflexiveContexts, v.reflexiveCandidates},
			family{vocab.DifferentFrom, false, v.differenceContexts, v.differenceCandidates(wanted)},
		)
	}
	return slices.DeleteFunc(families, func(f family) bool {
		// Under another name for its predicate, a trivial fact is no longer so.
		return f.trivial && wanted == notable && !v.Facts.Equal.Shared(f.predicate) || predicate != term.None && predicate != f.predicate
	})
}

// given returns the term that a pattern fixes, and otherwise all the candidates.
func given(id term.ID, candidates func() []term.ID) []term.ID {
	if id != term.None {
		return []term.ID{id}
	}
	return candidates()
}

// datatypeContexts is dt-type2.
func (v View) datatypeContexts(t term.Triple) []world.ID {
	if datatype, supported := vocab.AsDatatype(t.O); supported && v.Terms.Datatypes(t.S).Has(datatype) {
		return everywhere
	}
	return nil
}

func (v View) datatypeCandidates(pattern term.Triple) iter.Seq[term.Triple] {
	return func(yield func(term.Triple) bool) {
		if _, supported := vocab.AsDatatype(pattern.O); !supported && pattern.O != term.None {
			return
		}
		for _, literal := range given(pattern.S, v.Literals) {
			types := v.Terms.Datatypes(literal)
			for datatype := range xsd.Datatype(xsd.Count) {
				t := term.Triple{S: literal, P: vocab.Type, O: vocab.OfDatatype(datatype)}
				if types.Has(datatype) && store.Fits(t, pattern) && !yield(t) {
					return
				}
			}
		}
	}
}

// reflexiveContexts is eq-ref and dt-eq: a term is the same as itself wherever a fact mentions it.
func (v View) reflexiveContexts(t term.Triple) []world.ID {
	if v.Terms.Value(t.S) != v.Terms.Value(t.O) {
		return nil
	}
	if t.S == vocab.SameAs || v.Terms.Datatypes(t.S) != 0 {
		return everywhere
	}
	var contexts []world.ID
	for _, pattern := range [...]term.Triple{{S: t.S}, {P: t.S}, {O: t.S}} {
		for row := range v.Facts.Match(pattern) {
			if row.Context == world.Everywhere {
				return everywhere
			}
			contexts = append(contexts, row.Context)
		}
	}
	v.Meter.Steps(len(contexts))
	return contexts
}

func (v View) reflexiveCandidates(pattern term.Triple) iter.Seq[term.Triple] {
	mentioned := func() []term.ID {
		ids := slices.Clone(v.Literals())
		for n := uint32(vocab.Type); n <= v.TermCount; n++ {
			if id := v.Terms.At(n); v.Terms.Kind(id) != rdf.Literal && v.Facts.Equal.Find(id) == id {
				ids = append(ids, id)
			}
		}
		return ids
	}
	return func(yield func(term.Triple) bool) {
		for _, id := range given(pattern.S, func() []term.ID { return given(pattern.O, mentioned) }) {
			t := term.Triple{S: id, P: vocab.SameAs, O: id}
			if pattern.O != term.None {
				t.O = pattern.O
			}
			if !yield(t) {
				return
			}
		}
	}
}

// differenceContexts is dt-diff, carried over to the names that are the same as a literal.
func (v View) differenceContexts(t term.Triple) []world.ID {
	var contexts []world.ID
	others := v.valuesOf(t.O)
	for _, one := range v.valuesOf(t.S) {
		for _, other := range others {
			if v.Terms.Differ(one.O, other.O) {
				contexts = v.Facts.Worlds.Parts(contexts, v.Facts.Worlds.Meet(one.Context, other.Context))
			}
		}
	}
	return contexts
}

// valuesOf returns the equalities of a term with literals.
func (v View) valuesOf(id term.ID) []*store.Row {
	if v.Terms.Kind(id) == rdf.Literal {
		return []*store.Row{{Triple: term.Triple{S: id, P: vocab.SameAs, O: id}, Context: world.Everywhere}}
	}
	return slices.DeleteFunc(slices.Collect(v.Facts.Match(term.Triple{S: id, P: vocab.SameAs})), func(row *store.Row) bool {
		return v.Terms.Kind(row.O) != rdf.Literal
	})
}

func (v View) differenceCandidates(wanted detail) func(term.Triple) iter.Seq[term.Triple] {
	return func(pattern term.Triple) iter.Seq[term.Triple] {
		return func(yield func(term.Triple) bool) {
			partners := func(of term.ID) []term.ID {
				isTrivial := v.Terms.Kind(of) == rdf.Literal && !v.Facts.Equal.Shared(vocab.DifferentFrom)
				if wanted == notable && isTrivial || of != term.None && len(v.valuesOf(of)) == 0 {
					return nil
				}
				names := v.subjects(vocab.SameAs, func(row *store.Row) bool {
					return v.Terms.IsName(row.S) && v.Terms.Kind(row.O) == rdf.Literal
				})
				if wanted == exhaustive || wanted == trivial && of != term.None {
					return append(names, v.Literals()...)
				}
				return names
			}
			for _, s := range given(pattern.S, func() []term.ID { return partners(pattern.O) }) {
				for _, o := range given(pattern.O, func() []term.ID { return partners(s) }) {
					if !yield(term.Triple{S: s, P: vocab.DifferentFrom, O: o}) {
						return
					}
				}
			}
		}
	}
}
