package timeline

import "math"

// The units that stand in for a bound which lies before, or after, all time.
var (
	beginning = Interval{math.MinInt64, math.MinInt64}
	eternity  = Interval{math.MaxInt64, math.MaxInt64}
)

// Estimate is a date that is known to lie between two units of the calendar. A plain date is its own earliest and latest.
type Estimate struct{ Earliest, Latest Interval }

// Unknown is a date that may be any.
var Unknown = Estimate{beginning, eternity}

// Span returns all the time in which the date may lie.
func (e Estimate) Span() Interval { return Interval{e.Earliest.Start, e.Latest.End} }

func exactly(unit Interval) Estimate { return Estimate{unit, unit} }

// Period is a time as it was stated, before one reading of it is chosen.
type Period struct {
	Start, End Estimate
	// Single says that it was stated as one date, and not by its start and its end.
	Single bool
}

// Unbounded is the period that is open at both sides.
var Unbounded = Period{Start: exactly(beginning), End: exactly(eternity)}

// Reading says which interval a period stands for. The zero value is the widest, with its last unit.
type Reading struct {
	Certain      bool // the narrowest instead of the widest
	ExclusiveEnd bool // an end names the first unit that is left out
}

// Read returns the interval of a period, which may be empty.
func (r Reading) Read(p Period) Interval {
	first, last := p.Start.Earliest, p.End.Latest
	if r.Certain {
		first, last = p.latestStart(), p.End.Earliest
		if last.End <= p.Start.Earliest.Start { // nothing ends before it starts
			last = p.Start.Earliest
		}
	}
	if r.ExclusiveEnd && !p.Single {
		return Interval{first.Start, last.Start}
	}
	return Interval{first.Start, last.End}
}

func (p Period) latestStart() Interval {
	if p.Start.Latest.Start >= p.End.Latest.End {
		return p.End.Latest
	}
	return p.Start.Latest
}

// Reversed reports whether the period starts after it ends in every reading.
func (p Period) Reversed() bool { return Reading{}.Read(p).Empty() }

// Onward returns the time from the start of a period on. It begins at the latest start under the narrowest reading,
// and also where the earliest is unknown. It is empty if that one is unknown too.
func (r Reading) Onward(p Period) Interval {
	if r.Certain || p.Start.Earliest == beginning {
		return Interval{p.latestStart().Start, Always.End}
	}
	return Interval{p.Start.Earliest.Start, Always.End}
}

// Bound is one of the ways to state a side of a period.
type Bound int

// The bounds. The last four say one thing about a side, and overrule the first two in that.
const (
	Start Bound = iota
	End
	EarliestStart
	LatestStart
	EarliestEnd
	LatestEnd
	Bounds // their number
)

// With returns the period with one more bound. Of a side that was open, what the bound does not tell is unknown.
func (p Period) With(bound Bound, date Estimate) Period {
	side, open := &p.Start, Unbounded.Start
	if bound == End || bound == EarliestEnd || bound == LatestEnd {
		side, open = &p.End, Unbounded.End
	}
	if *side == open {
		*side = Unknown
	}
	if bound != LatestStart && bound != LatestEnd {
		side.Earliest = date.Earliest
	}
	if bound != EarliestStart && bound != EarliestEnd {
		side.Latest = date.Latest
	}
	return p
}
