package world

import (
	"slices"

	"w3id.org/situ/core/internal/timeline"
)

// Longest returns the union of held as the longest intervals of each of its combinations of values. Unlike in
// [Space.Remainder], they run on through the time that wider combinations hold. One that lies wholly in that is left out.
func (s *Space) Longest(held []ID) (longest []ID) {
	if len(held) == 1 {
		return slices.Clone(held)
	}
	grouped := s.byValues(held)
	for _, values := range grouped.combinations {
		var wider []timeline.Interval
		for _, other := range s.covering(values, grouped) {
			if other != values {
				wider = append(wider, grouped.times[other]...)
			}
		}
		inherited := timeline.NewSet(wider...)
		for _, time := range timeline.NewSet(append(wider, grouped.times[values]...)...) {
			if !inherited.Covers(time) {
				longest = append(longest, s.Intern(Context{time, values}))
			}
		}
	}
	return longest
}
