package timeline_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"w3id.org/situ/core/internal/timeline"
)

// The tests model a stretch of time as a mask with one bit for each of a few seconds.
const seconds = 16

var anInterval = rapid.Custom(func(t *rapid.T) timeline.Interval {
	bound := rapid.Int64Range(0, seconds)
	return timeline.Interval{Start: bound.Draw(t, "start"), End: bound.Draw(t, "end")}
})

func mask(intervals ...timeline.Interval) (bits uint32) {
	for _, interval := range intervals {
		for second := interval.Start; second < interval.End; second++ {
			bits |= 1 << second
		}
	}
	return bits
}

func runsOf(bits uint32) (runs timeline.Set) {
	for start := int64(0); start < seconds; start++ {
		end := start
		for bits&(1<<end) != 0 {
			end++
		}
		if end > start {
			runs, start = append(runs, timeline.Interval{Start: start, End: end}), end
		}
	}
	return runs
}

func TestIntervalsAgreeWithMasks(t *testing.T) {
	nonEmpty := anInterval.Filter(func(i timeline.Interval) bool { return mask(i) != 0 })
	rapid.Check(t, func(t *rapid.T) {
		a, b := nonEmpty.Draw(t, "a"), nonEmpty.Draw(t, "b")
		union := runsOf(mask(a, b))
		for name, agrees := range map[string]bool{
			"Meet":     mask(a.Meet(b)) == mask(a)&mask(b),
			"Overlaps": a.Overlaps(b) == (mask(a)&mask(b) != 0),
			"Covers":   a.Covers(b) == (mask(b)&^mask(a) == 0),
			"Touches":  a.Touches(b) == (len(union) == 1),
			"Hull":     a.Hull(b) == timeline.Interval{Start: union[0].Start, End: union[len(union)-1].End},
		} {
			if !agrees {
				t.Errorf("%s is wrong for %d and %d", name, a, b)
			}
		}
	})
}

func TestSetsAgreeWithMasks(t *testing.T) {
	intervals := rapid.SliceOfN(anInterval, 0, 6)
	rapid.Check(t, func(t *rapid.T) {
		a, b, probe := intervals.Draw(t, "a"), intervals.Draw(t, "b"), anInterval.Draw(t, "probe")
		set := timeline.NewSet(a...)
		if want := runsOf(mask(a...)); !slices.Equal(set, want) {
			t.Errorf("NewSet = %d; want %d", set, want)
		}
		if got, want := set.Minus(timeline.NewSet(b...)), runsOf(mask(a...)&^mask(b...)); !slices.Equal(got, want) {
			t.Errorf("Minus = %d; want %d", got, want)
		}
		if got, want := set.Covers(probe), mask(probe)&^mask(a...) == 0; got != want {
			t.Errorf("Covers = %t; want %t", got, want)
		}
	})
}
