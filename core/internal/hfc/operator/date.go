package operator

import (
	"cmp"
	"strconv"
	"strings"

	"w3id.org/situ/core/internal/describe"
	"w3id.org/situ/core/internal/nary"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/timeline"
	"w3id.org/situ/core/internal/xsd"
)

const secondsOfDay = 24 * 60 * 60

// Bounds returns the start and the end of a bounded interval.
func Bounds(time timeline.Interval) []Value {
	keys := nary.Bounds(time)
	return []Value{bound(keys[0], Start), bound(keys[1], End)}
}

func bound(date rdf.Key, edge Edge) Value {
	v := Value{Key: date, Edge: edge}
	v.unit, _ = v.Time()
	return v
}

// Time returns the whole year, month, day or second that a date names. An integer is a year.
func (v Value) Time() (_ timeline.Interval, isTime bool) {
	if !v.unit.Empty() {
		return v.unit, true
	}
	if v.Edge == NoEdge && !describe.IsDate(v.Key) && !v.isInteger() {
		return timeline.Interval{}, false
	}
	unit, err := timeline.ParseDate(v.text())
	return unit, err == nil
}

func (v Value) isDate() bool {
	if v.Edge != NoEdge {
		return true
	}
	_, isTime := v.Time()
	return isTime && !v.isNumber()
}

func (v Value) isYear() bool {
	_, isYear := v.year()
	return isYear
}

func (v Value) year() (_ int64, isYear bool) {
	if !v.isDate() {
		return 0, false
	}
	m, err := v.moment()
	return m.Year, err == nil && m.Datatype == xsd.GYear
}

// moment reads a date by its text, since a bare year may be typed xsd:date and be short of four digits.
func (v Value) moment() (xsd.Moment, error) {
	if year, err := strconv.ParseInt(v.text(), 10, 64); err == nil {
		return xsd.ParseDate(timeline.SpellYear(year))
	}
	return xsd.ParseDate(v.text())
}

// fraction returns the digits that a date has beyond its second, which sort as their values do.
func (v Value) fraction() string {
	_, digits, _ := strings.Cut(v.text(), ".")
	if zone := strings.IndexAny(digits, "Z+-"); zone >= 0 {
		digits = digits[:zone]
	}
	return strings.TrimRight(digits, "0")
}

// compareDates orders two units of the calendar. Where one lies inside the other, a start stands for its first part,
// an end for its last, and any other date for all of them.
func compareDates(a, b timeline.Interval, edgeOfA, edgeOfB Edge) int {
	switch covers := a.Covers(b); {
	case !covers && b.Covers(a):
		return -compareDates(b, a, edgeOfB, edgeOfA)
	case !covers || edgeOfA == Start:
		return cmp.Compare(a.Start, b.Start)
	case edgeOfA == End:
		return cmp.Compare(a.End, b.End)
	default:
		return 0
	}
}

// sharpened returns a bound as its first or last day or second, since it was bound at its coarsest precision.
func (v Value) sharpened(datatype xsd.Datatype) Value {
	length := int64(1)
	if datatype == xsd.Date {
		length = secondsOfDay
	}
	unit, _ := v.Time()
	switch {
	case v.Edge == NoEdge || datatype == xsd.Literal || unit.End-unit.Start <= length:
		return v
	case v.Edge == Start:
		unit.End = unit.Start + length
	default:
		unit.Start = unit.End - length
	}
	return bound(describe.DateLiteral(unit.String()), v.Edge)
}

// neighbour returns the unit after a date, or the one before. What comes after a bound is a start, and before it an end.
func (v Value) neighbour(by int) (Value, error) {
	m, err := v.moment()
	if err != nil {
		return Value{}, err
	}
	var text string
	switch m.Datatype {
	case xsd.GYear:
		m.Year += int64(by)
		text = m.String()
	case xsd.GYearMonth:
		month := (m.Month+by+11)%12 + 1
		if month != m.Month+by {
			m.Year += int64(by)
		}
		m.Month = month
		text = m.String()
	default:
		unit, _ := v.Time()
		shift := int64(by)*(unit.End-unit.Start) + int64(m.Offset)*60
		text = strings.TrimSuffix(timeline.Interval{Start: unit.Start + shift, End: unit.End + shift}.String(), "Z")
		text += strings.TrimSuffix("."+m.Fraction, ".") + m.Zone()
	}
	next := Value{Key: rdf.NewLiteral(text, m.Datatype.IRI())}
	switch {
	case !next.isDate():
		return Value{}, errRange
	case v.Edge != NoEdge && by > 0:
		next.Edge = Start
	case v.Edge != NoEdge:
		next.Edge = End
	}
	return next, nil
}
