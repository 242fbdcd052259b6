package query

import (
	"math"
	"slices"

	"w3id.org/situ/core/internal/timeline"
	"w3id.org/situ/core/internal/world"
)

var everywhere = contexts{world.Everywhere}

func isEverywhere(in contexts) bool { return len(in) == 1 && in[0] == world.Everywhere }

// meet returns the worlds that lie in both sets, which may be none.
func (r *run) meet(a, b contexts) contexts {
	switch {
	case isEverywhere(b):
		return a
	case isEverywhere(a):
		return b
	case !r.Meter.Allows(int64(r.worlds.Len()-r.baseWorlds), "contexts"):
		return nil
	case len(a) == 1 && len(b) == 1:
		return r.worlds.Parts(nil, r.worlds.Meet(a[0], b[0]))
	default:
		return r.worlds.Intersect(a, b, r.Meter)
	}
}

// meeting is the meet with one set, for a caller that needs it many times.
type meeting struct {
	run        *run
	in         contexts
	candidates func(world.ID) contexts // nil unless the set is large
}

func (r *run) meetingWith(in contexts) meeting {
	const large = 64
	m := meeting{run: r, in: in}
	if len(in) >= large && r.Meter.Steps(len(in)) {
		m.candidates = r.worlds.Candidates(in, math.MaxInt)
	}
	return m
}

func (m *meeting) meet(other contexts) contexts {
	if m.candidates != nil && len(other) == 1 && !isEverywhere(other) {
		return m.run.meet(slices.Clone(m.candidates(other[0])), other)
	}
	return m.run.meet(m.in, other)
}

// normal joins the intervals that touch, and drops what a wider context covers.
func (r *run) normal(in contexts) contexts {
	if r.Meter.Steps(len(in)); len(in) < 2 {
		return in
	}
	return r.worlds.Remainder(in, nil)
}

// without takes from each context the time of the matches whose values are comparable with its own. A match that
// the question's own coordinates exclude takes nothing.
func (r *run) without(in, matches contexts) contexts {
	if len(matches) == 0 {
		return in
	}
	var rest contexts
	at, candidates := r.worlds.At(r.At.Context), r.worlds.Candidates(matches, len(in))
	for _, id := range in {
		c := *r.worlds.At(id)
		var taken []timeline.Interval
		for _, match := range candidates(id) {
			m := r.worlds.At(match)
			if r.Meter.Step() && r.worlds.Comparable(c.Values, m.Values) && r.worlds.Comparable(at.Values, m.Values) {
				taken = append(taken, m.Time)
			}
		}
		for _, c.Time = range (timeline.Set{c.Time}).Minus(timeline.NewSet(taken...)) {
			rest = append(rest, r.worlds.Intern(c))
		}
	}
	return rest
}

// searchFrom returns where to look for the matches of a negation. Among ordered values a meet forgets whether two
// were comparable, so the matches are then found in their own contexts.
func (r *run) searchFrom(in contexts) contexts {
	if r.worlds.IsOrdered() {
		return everywhere
	}
	return in
}

// gather adds some contexts to a set that is being collected, and reports whether there is room.
func (r *run) gather(set *contexts, more contexts) bool {
	switch {
	case isEverywhere(*set):
	case isEverywhere(more):
		*set = append((*set)[:0], world.Everywhere)
	case len(*set) >= len(more) && slices.Equal((*set)[len(*set)-len(more):], more):
	default:
		*set = append(*set, more...)
	}
	return r.Meter.Steps(len(more)) && r.Meter.Allows(int64(len(*set)), "contexts")
}

// atFilter keeps the contexts that overlap the question's coordinates.
type atFilter struct{ *run }

func (f atFilter) solve(in contexts, yield receiver) bool {
	kept := f.overlapping(in)
	return len(kept) == 0 || yield(kept)
}

func (r *run) overlapping(in contexts) contexts {
	if r.At.Context == world.Everywhere || isEverywhere(in) {
		return in
	}
	return slices.DeleteFunc(slices.Clone(r.normal(in)), func(id world.ID) bool { return !r.At.Overlaps(r.worlds, id) })
}
