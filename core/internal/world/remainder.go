package world

import (
	"slices"
	"sort"

	"w3id.org/situ/core/internal/timeline"
)

// Remainder returns the union of held, less the union of known, in its one normal form: for each combination of
// values, the longest intervals that neither known nor a wider combination of held covers.
func (s *Space) Remainder(held, known []ID) []ID {
	if len(held) == 1 && len(known) == 0 {
		return held
	}
	if len(held) == 1 && slices.Contains(known, held[0]) {
		return nil
	}
	heldTimes, knownTimes := s.byValues(held), s.byValues(known)
	var rest []ID
	for _, values := range heldTimes.combinations {
		times := heldTimes.times[values]
		for _, wider := range s.covering(values, knownTimes) {
			times = subtract(times, knownTimes.times[wider])
		}
		for _, wider := range s.covering(values, heldTimes) {
			if wider != values {
				times = subtract(times, heldTimes.times[wider])
			}
		}
		for _, time := range times {
			rest = append(rest, s.Intern(Context{time, values}))
		}
	}
	return rest
}

// schedule is a union of contexts, grouped by their values.
type schedule struct {
	combinations []Combination
	times        map[Combination]timeline.Set
}

func (s *Space) byValues(contexts []ID) schedule {
	grouped := schedule{times: map[Combination]timeline.Set{}}
	for _, id := range contexts {
		c := s.At(id)
		if grouped.times[c.Values] == nil {
			grouped.combinations = append(grouped.combinations, c.Values)
		}
		grouped.times[c.Values] = append(grouped.times[c.Values], c.Time)
	}
	for values, times := range grouped.times {
		if len(times) > 1 {
			grouped.times[values] = timeline.NewSet(times...)
		}
	}
	return grouped
}

// covering returns combinations that cover values, among them all those of the schedule.
func (s *Space) covering(values Combination, among schedule) []Combination {
	if len(among.combinations) > few {
		if wider := s.wider(values); wider != nil {
			return wider
		}
	}
	return slices.DeleteFunc(slices.Clone(among.combinations), func(c Combination) bool { return !s.CoversValues(c, values) })
}

// subtract is Minus, but looks only at the part of a long cut that can matter.
func subtract(times, cut timeline.Set) timeline.Set {
	if len(times) == 0 || len(cut) == 0 {
		return times
	}
	from := sort.Search(len(cut), func(i int) bool { return cut[i].End > times[0].Start })
	to := sort.Search(len(cut), func(i int) bool { return cut[i].Start >= times[len(times)-1].End })
	return times.Minus(cut[from:to])
}
