// Package world is the algebra of contexts. A world is one instant and, for each dimension, one value or
// none. A context is a set of worlds: an interval and at most one value for each dimension.
package world

import (
	"math"

	"w3id.org/situ/core/internal/budget"
	"w3id.org/situ/core/internal/flat"
	"w3id.org/situ/core/internal/timeline"
)

// ID stands for a context of a Space.
type ID uint32

const (
	// Everywhere is the context of all worlds.
	Everywhere ID = 0
	// Nowhere is the context of no world.
	Nowhere ID = math.MaxUint32
)

// Context is an interval and a combination of values.
type Context struct {
	Time   timeline.Interval
	Values Combination
}

// Space numbers the contexts of one closure and knows how their values are ordered. Its zero value is ready to use.
type Space struct {
	combinations
	contexts flat.Paged[Context]
	index    flat.Index
}

var everywhere = Context{Time: timeline.Always}

// Len returns the number of contexts other than Everywhere.
func (s *Space) Len() int { return int(s.contexts.Len()) }

// At returns the context that id stands for.
func (s *Space) At(id ID) *Context {
	if id == Everywhere {
		return &everywhere
	}
	return s.contexts.At(uint32(id))
}

// Intern returns the ID of a context that is not empty.
func (s *Space) Intern(c Context) ID {
	if c == everywhere {
		return Everywhere
	}
	hash := flat.Hash(uint64(c.Time.Start)+uint64(c.Values)<<40, uint64(c.Time.End))
	n, slot := s.index.Find(hash, func(n uint32) bool { return *s.contexts.At(n) == c })
	if n == 0 {
		n = s.contexts.Append(c)
		s.index.Put(slot, n)
	}
	return ID(n)
}

// Meet returns the worlds that two contexts share. When values overlap in several others that lie within both,
// the result is a union, which Meet takes again, but which must be split by Parts for any other use.
func (s *Space) Meet(a, b ID) ID {
	if b == Everywhere {
		return a
	}
	return s.meet(a, b)
}

func (s *Space) meet(a, b ID) ID {
	if a == Everywhere || a == b {
		return b
	}
	first, second := s.At(a), s.At(b)
	shared := Context{Time: first.Time.Meet(second.Time)}
	if shared.Time.Empty() {
		return Nowhere
	}
	switch shared.Values = s.meetValues(first.Values, second.Values); {
	case shared.Values == disjoint:
		return Nowhere
	case shared == *first:
		return a
	case shared == *second:
		return b
	default:
		return s.Intern(shared)
	}
}

// IsUnion reports whether a result of Meet has several Parts.
func (s *Space) IsUnion(id ID) bool { return id != Everywhere && s.At(id).Values.isUnion() }

// Parts appends to dst the plain contexts that make up a result of Meet.
func (s *Space) Parts(dst []ID, id ID) []ID {
	switch {
	case id == Nowhere:
		return dst
	case !s.IsUnion(id):
		return append(dst, id)
	}
	whole := s.At(id)
	for _, values := range s.alternatives(whole.Values) {
		dst = append(dst, s.Intern(Context{whole.Time, values}))
	}
	return dst
}

// Intersect returns the worlds that lie in both of two unions of contexts.
func (s *Space) Intersect(a, b []ID, meter *budget.Meter) []ID {
	var shared []ID
	candidates := s.Candidates(b, len(a))
	for _, context := range a {
		others := candidates(context)
		if !meter.Steps(len(others)) || !meter.Allows(int64(len(shared)), "contexts") {
			break
		}
		for _, other := range others {
			shared = s.Parts(shared, s.Meet(context, other))
		}
	}
	return s.Remainder(shared, nil)
}

// Covers reports whether every world of narrow is one of wide.
func (s *Space) Covers(wide, narrow ID) bool {
	if wide == Everywhere || wide == narrow {
		return true
	}
	w, n := s.At(wide), s.At(narrow)
	return w.Time.Covers(n.Time) && s.CoversValues(w.Values, n.Values)
}
