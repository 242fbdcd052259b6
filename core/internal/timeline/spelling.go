package timeline

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"w3id.org/situ/core/internal/xsd"
)

// OpenSide stands for a missing bound in "start/end".
const OpenSide = ".."

// ParseDate returns the whole year, month, day or second that a date names. It reads the spellings of xsd:gYear,
// gYearMonth, date and dateTime, and any integer as a year. No zone means UTC.
func ParseDate(text string) (Interval, error) {
	m, err := parseMoment(text)
	if err != nil && !errors.Is(err, xsd.ErrYearRange) {
		return Interval{}, fmt.Errorf("%q is not a date: %w", text, err)
	}
	if err != nil || m.Year < -yearLimit || m.Year > yearLimit || !calendar.Covers(span(m)) {
		return Interval{}, fmt.Errorf("%q is out of range: dates lie within 290 billion years of the year 0", text)
	}
	return span(m), nil
}

func parseMoment(text string) (xsd.Moment, error) {
	// An integer too long for 64 bits comes back as the nearest that fits, which is out of range as well.
	year, err := strconv.ParseInt(text, 10, 64)
	if errors.Is(err, strconv.ErrSyntax) {
		return xsd.ParseDate(text)
	}
	return xsd.Moment{Datatype: xsd.GYear, Year: year, Month: 1, Day: 1}, nil
}

// ParseInterval reads one date, or "start/end" with ".." for an open side. Both dates are included whole.
func ParseInterval(text string) (Interval, error) {
	startText, endText, isRange := strings.Cut(text, "/")
	if !isRange {
		return ParseDate(text)
	}
	start, startErr := parseSide(startText)
	end, endErr := parseSide(endText)
	if err := cmp.Or(startErr, endErr); err != nil {
		return Interval{}, err
	}
	interval := Interval{start.Start, end.End}
	if interval.Empty() {
		return Interval{}, fmt.Errorf("%q starts after it ends", text)
	}
	return interval, nil
}

func parseSide(text string) (Interval, error) {
	switch text {
	case OpenSide:
		return Always, nil
	case "":
		return Interval{}, errors.New(`a side of the interval is missing: write ".." to leave it open`)
	default:
		return ParseDate(text)
	}
}

// Bounds returns the first and the last date of the interval, each at its coarsest exact precision, or "" for an
// open side.
func (i Interval) Bounds() (start, end string) {
	if i.Start != Always.Start {
		start = coarsest(i.Start, func(unit Interval) bool { return unit.Start == i.Start })
	}
	if i.End != Always.End {
		end = coarsest(i.End-1, func(unit Interval) bool { return unit.End == i.End })
	}
	return start, end
}

// String returns what [ParseInterval] reads back: one date where that is exact, and otherwise "start/end".
func (i Interval) String() string {
	if date := coarsest(i.Start, func(unit Interval) bool { return unit == i }); date != "" {
		return date
	}
	start, end := i.Bounds()
	return cmp.Or(start, OpenSide) + "/" + cmp.Or(end, OpenSide)
}

// coarsest spells the longest unit of the calendar that holds this second and fits, or returns "" if none does.
func coarsest(second int64, fits func(unit Interval) bool) string {
	for _, unit := range unitsAround(second) {
		if fits(span(unit)) {
			return unit.String()
		}
	}
	return ""
}
