package world

import (
	"cmp"
	"slices"

	"w3id.org/situ/core/internal/budget"
	"w3id.org/situ/core/internal/timeline"
)

// A context operator looks from a world into a context k. It moves along the dimensions that k restricts,
// time included, and keeps the others.

// Somewhere returns the worlds from which some world of held is seen in k.
func (s *Space) Somewhere(held, k ID) ID {
	if s.Meet(held, k) == Nowhere {
		return Nowhere
	}
	return s.Release(held, k)
}

// Into returns the worlds of k that are seen from the worlds of from.
func (s *Space) Into(from, k ID) ID { return s.Meet(s.Release(from, k), k) }

// Throughout returns the worlds from which all that is seen in k lies in the union of held.
func (s *Space) Throughout(held []ID, k ID, meter *budget.Meter) []ID {
	target := s.At(k)
	var stretches []stretch
	for _, id := range held {
		c := s.At(id)
		if c.Time.Overlaps(target.Time) && s.CoversAlong(c.Values, target.Values) {
			stretches = append(stretches, stretch{c.Time, s.Release(id, k)})
		}
	}
	if target.Time == timeline.Always {
		seenFrom := make([]ID, len(stretches))
		for i := range stretches {
			seenFrom[i] = stretches[i].seenFrom
		}
		return seenFrom
	}
	return s.span(stretches, target.Time, meter)
}

// stretch is a part of the time of k that is covered for those who look from some worlds.
type stretch struct {
	time     timeline.Interval
	seenFrom ID
}

// span returns the worlds for which the stretches join up to cover the whole interval.
func (s *Space) span(stretches []stretch, whole timeline.Interval, meter *budget.Meter) []ID {
	slices.SortFunc(stretches, func(a, b stretch) int { return cmp.Compare(a.time.Start, b.time.Start) })
	viewers := []ID{Everywhere}
	coveredUntil := map[ID]int64{Everywhere: whole.Start}
	for _, next := range stretches {
		if !meter.Steps(len(viewers)) {
			return nil
		}
		for _, viewer := range viewers {
			if until := coveredUntil[viewer]; until < next.time.Start || until >= next.time.End {
				continue
			}
			for _, both := range s.Parts(nil, s.Meet(viewer, next.seenFrom)) {
				until, known := coveredUntil[both]
				if !known {
					viewers = append(viewers, both)
				}
				if !known || until < next.time.End {
					coveredUntil[both] = next.time.End
				}
			}
		}
	}
	return slices.DeleteFunc(viewers, func(viewer ID) bool { return coveredUntil[viewer] < whole.End })
}

// Release returns c without its restrictions on the dimensions that k restricts.
func (s *Space) Release(c, k ID) ID {
	released, target := *s.At(c), s.At(k)
	if target.Time != timeline.Always {
		released.Time = timeline.Always
	}
	released.Values = s.without(released.Values, target.Values)
	return s.Intern(released)
}
