// Package timeline is the time of contexts: intervals of whole seconds on the proleptic Gregorian calendar,
// sets of them, and their spelling as dates.
package timeline

import "math"

// Interval is the seconds from Start up to but not including End, counted from 1970-01-01T00:00:00Z.
// A Start of math.MinInt64 or an End of math.MaxInt64 is open.
type Interval struct{ Start, End int64 }

// Always is the whole of time.
var Always = Interval{math.MinInt64, math.MaxInt64}

// Empty reports whether the interval holds no second.
func (i Interval) Empty() bool { return i.Start >= i.End }

// Meet returns the seconds that both intervals hold, which may be none.
func (i Interval) Meet(other Interval) Interval {
	return Interval{max(i.Start, other.Start), min(i.End, other.End)}
}

// Covers reports whether i holds every second of other.
func (i Interval) Covers(other Interval) bool {
	return i.Start <= other.Start && other.End <= i.End || other.Empty()
}

// Overlaps reports whether the intervals share a second.
func (i Interval) Overlaps(other Interval) bool { return !i.Meet(other).Empty() }

// Touches reports whether two intervals that are not empty overlap or abut, so that their union is an interval.
func (i Interval) Touches(other Interval) bool { return i.Start <= other.End && other.Start <= i.End }

// Hull returns the least interval that covers two that are not empty.
func (i Interval) Hull(other Interval) Interval {
	return Interval{min(i.Start, other.Start), max(i.End, other.End)}
}
