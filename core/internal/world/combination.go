package world

import (
	"cmp"
	"math"
	"slices"

	"w3id.org/situ/core/internal/flat"
	"w3id.org/situ/core/internal/term"
)

// Combination stands for at most one value of each dimension.
type Combination uint32

const (
	// Unrestricted is the combination that has no value.
	Unrestricted Combination = 0

	unionBit Combination = 1 << 31 // marks a list of combinations
	disjoint Combination = math.MaxUint32
)

func (c Combination) isUnion() bool { return c&unionBit != 0 }

// Coordinate is a value of a dimension.
type Coordinate struct{ Dimension, Value term.ID }

// pairs is a combination spelled out: dimension, value, dimension, value, in the order of dimensions.
type pairs []term.ID

func (p pairs) value(dimension term.ID) term.ID {
	for i := 0; i < len(p); i += 2 {
		if p[i] == dimension {
			return p[i+1]
		}
	}
	return term.None
}

type combinations struct {
	Order
	plain   flat.Tuples[term.ID]
	unions  flat.Tuples[Combination]
	widened map[Combination][]Combination
	meets   [1 << 10]cachedMeet // recent ones only, as there may be a million sources
}

type cachedMeet struct{ a, b, meet Combination }

// Combine returns the combination of some coordinates, each of another dimension.
func (s *combinations) Combine(coordinates ...Coordinate) Combination {
	sorted := slices.Clone(coordinates)
	slices.SortFunc(sorted, func(a, b Coordinate) int { return cmp.Compare(a.Dimension, b.Dimension) })
	spelled := make(pairs, 0, 2*len(sorted))
	for _, c := range sorted {
		spelled = append(spelled, c.Dimension, s.representative(c.Value))
	}
	return s.intern(spelled)
}

// Coordinates returns the values of a combination.
func (s *combinations) Coordinates(c Combination) []Coordinate {
	var coordinates []Coordinate
	for p := s.spell(c); len(p) > 0; p = p[2:] {
		coordinates = append(coordinates, Coordinate{p[0], p[1]})
	}
	return coordinates
}

func (s *combinations) intern(p pairs) Combination {
	if len(p) == 0 {
		return Unrestricted
	}
	return Combination(s.plain.Intern(p))
}

func (s *combinations) spell(c Combination) pairs {
	if c == Unrestricted {
		return nil
	}
	return s.plain.Get(uint32(c))
}

// spellPlain is spell, but takes a union to restrict nothing.
func (s *combinations) spellPlain(c Combination) pairs {
	if c.isUnion() {
		return nil
	}
	return s.spell(c)
}

func (s *combinations) alternatives(c Combination) []Combination {
	if c.isUnion() {
		return s.unions.Get(uint32(c &^ unionBit))
	}
	return []Combination{c}
}

// CoversValues reports whether each value of wide is, or contains, the value that narrow has for that dimension.
func (s *combinations) CoversValues(wide, narrow Combination) bool {
	if wide == Unrestricted || wide == narrow {
		return true
	}
	inner := s.spell(narrow)
	for p := s.spell(wide); len(p) > 0; p = p[2:] {
		if !s.isWithin(inner.value(p[0]), p[1]) {
			return false
		}
	}
	return true
}

// CoversAlong is CoversValues in the dimensions that narrow restricts.
func (s *combinations) CoversAlong(wide, narrow Combination) bool {
	outer := s.spell(wide)
	for p := s.spell(narrow); len(p) > 0; p = p[2:] {
		if v := outer.value(p[0]); v != term.None && !s.isWithin(p[1], v) {
			return false
		}
	}
	return true
}

// Comparable reports whether, in each dimension that both restrict, one value is the other or within it.
func (s *combinations) Comparable(a, b Combination) bool {
	other := s.spell(b)
	for p := s.spell(a); len(p) > 0; p = p[2:] {
		if v := other.value(p[0]); v != term.None && !s.isWithin(v, p[1]) && !s.isWithin(p[1], v) {
			return false
		}
	}
	return true
}

// mostWider is the most combinations that wider lists.
const mostWider = 256

// wider returns all the combinations that cover c, itself included, or nil if they are too many to be worth listing.
func (s *combinations) wider(c Combination) []Combination {
	wider, known := s.widened[c]
	if known {
		return wider
	}
	for _, p := range s.widen(s.spell(c)) {
		wider = append(wider, s.intern(p))
	}
	if s.widened == nil {
		s.widened = map[Combination][]Combination{}
	}
	s.widened[c] = wider
	return wider
}

func (s *combinations) widen(p pairs) []pairs {
	all := []pairs{nil}
	for ; len(p) > 0; p = p[2:] {
		values := s.ancestors(p[1])
		if len(all)*(len(values)+1) > mostWider {
			return nil
		}
		all = append(all, extend(all, p[0], values)...)
	}
	return all
}

// extend returns each of the prefixes followed by each of the values.
func extend(prefixes []pairs, dimension term.ID, values []term.ID) []pairs {
	longer := make([]pairs, 0, len(prefixes)*len(values))
	for _, prefix := range prefixes {
		for _, value := range values {
			longer = append(longer, append(slices.Clip(prefix), dimension, value))
		}
	}
	return longer
}

func (s *combinations) meetValues(a, b Combination) Combination {
	switch {
	case a == b || b == Unrestricted:
		return a
	case a == Unrestricted:
		return b
	case s.plainlyDisjoint(a, b):
		return disjoint
	}
	cached := &s.meets[flat.Hash(uint64(a), uint64(b))%uint32(len(s.meets))]
	if cached.a != a || cached.b != b {
		*cached = cachedMeet{a, b, s.meetUnions(a, b)}
	}
	return cached.meet
}

// plainlyDisjoint spots the common case, such as two unrelated sources, without allocating.
func (s *combinations) plainlyDisjoint(a, b Combination) bool {
	other := s.spellPlain(b)
	for p := s.spellPlain(a); len(p) > 0; p = p[2:] {
		if v := other.value(p[0]); v != term.None && v != p[1] && !s.hasParts(v) && !s.hasParts(p[1]) {
			return true
		}
	}
	return false
}

func (s *combinations) meetUnions(a, b Combination) Combination {
	var shared []Combination
	for _, first := range s.alternatives(a) {
		for _, second := range s.alternatives(b) {
			for _, p := range s.meetPairs(s.spell(first), s.spell(second)) {
				shared = append(shared, s.intern(p))
			}
		}
	}
	slices.Sort(shared)
	switch shared = slices.Compact(shared); len(shared) {
	case 0:
		return disjoint
	case 1:
		return shared[0]
	default:
		return Combination(s.unions.Intern(shared)) | unionBit
	}
}

func (s *combinations) meetPairs(a, b pairs) []pairs {
	shared := []pairs{nil}
	for len(a) > 0 || len(b) > 0 {
		if len(a) == 0 || len(b) > 0 && b[0] < a[0] {
			a, b = b, a
		}
		values := []term.ID{a[1]}
		if len(b) > 0 && b[0] == a[0] {
			values, b = s.widestWithinBoth(a[1], b[1]), b[2:]
		}
		shared, a = extend(shared, a[0], values), a[2:]
	}
	return shared
}

// without returns c less the dimensions that other restricts.
func (s *combinations) without(c, other Combination) Combination {
	var kept pairs
	dropped := s.spell(other)
	for p := s.spell(c); len(p) > 0; p = p[2:] {
		if dropped.value(p[0]) == term.None {
			kept = append(kept, p[0], p[1])
		}
	}
	return s.intern(kept)
}
