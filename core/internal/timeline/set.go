package timeline

import (
	"cmp"
	"slices"
	"sort"
)

// Set is a stretch of time that may have gaps. Its intervals are in order, none is empty, and no two touch.
type Set []Interval

// NewSet returns the union of the intervals. It does not change or keep the slice that it is given.
func NewSet(intervals ...Interval) Set {
	sorted := slices.DeleteFunc(slices.Clone(intervals), Interval.Empty)
	slices.SortFunc(sorted, func(a, b Interval) int { return cmp.Compare(a.Start, b.Start) })
	joined := sorted[:0]
	for _, next := range sorted {
		if last := len(joined) - 1; last >= 0 && joined[last].Touches(next) {
			joined[last] = joined[last].Hull(next)
		} else {
			joined = append(joined, next)
		}
	}
	return joined
}

// Minus returns the seconds of s that other does not hold.
func (s Set) Minus(other Set) Set {
	var rest Set
	for _, piece := range s {
		for _, hole := range other.from(piece.Start) {
			if hole.Start >= piece.End {
				break
			}
			if piece.Start < hole.Start {
				rest = append(rest, Interval{piece.Start, hole.Start})
			}
			piece.Start = hole.End
		}
		if !piece.Empty() {
			rest = append(rest, piece)
		}
	}
	return rest
}

// Covers reports whether s holds every second of the interval.
func (s Set) Covers(interval Interval) bool {
	candidates := s.from(interval.Start)
	return interval.Empty() || len(candidates) > 0 && candidates[0].Covers(interval)
}

// from drops the intervals that are over when this second begins.
func (s Set) from(second int64) Set {
	return s[sort.Search(len(s), func(i int) bool { return s[i].End > second }):]
}
