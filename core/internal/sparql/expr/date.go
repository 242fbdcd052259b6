package expr

import (
	"fmt"
	"strings"
	"time"

	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/timeline"
	"w3id.org/situ/core/internal/xsd"
)

// moment is a date of any precision, with its place on the timeline.
type moment struct {
	xsd.Moment
	unit timeline.Interval
}

func readMoment(spelled string) (m moment, ok bool) {
	fields, err := xsd.ParseDate(spelled)
	if err != nil {
		return m, false
	}
	unit, err := timeline.ParseDate(spelled)
	return moment{fields, unit}, err == nil
}

// second returns where a date stands on the timeline: at its beginning, unless it ends a context.
func (v *Value) second() int64 {
	if v.edge == EndEdge {
		return v.moment.unit.End - 1
	}
	return v.moment.unit.Start
}

// compareBound takes a bound of a context to equal any date that it falls in. That date may be spelled in any
// way that a description allows.
func compareBound(bound, other *Value) (order int, ordered bool) {
	if other.class != date && other.class != text && other.class != numeric {
		return 0, false
	}
	switch unit, err := timeline.ParseDate(other.text()); {
	case err != nil:
		return 0, false
	case bound.second() < unit.Start:
		return -1, true
	case bound.second() >= unit.End:
		return 1, true
	default:
		return 0, true
	}
}

// isOrderedInXSD reports whether two dates have one precision, and an order whatever zone is missing.
func (m *moment) isOrderedInXSD(other *moment) bool {
	const widestZone = 14 * 60 * 60
	gap := m.unit.Start/2 - other.unit.Start/2 // halved, so that it cannot overflow
	return m.Datatype == other.Datatype && (m.Zoned == other.Zoned || max(gap, -gap) > widestZone/2)
}

// dateField returns the function that gives a field of the dates of some datatypes, or with none listed of all.
func dateField(field func(*moment) rdf.Key, precisions ...xsd.Datatype) function {
	var allowed xsd.Set
	for _, precision := range precisions {
		allowed |= 1 << precision
	}
	return func(c *call) rdf.Key {
		if v := Read(c.args[0], NoEdge); v.class == date && (allowed == 0 || allowed.Has(v.moment.Datatype)) {
			return field(&v.moment)
		}
		return nil
	}
}

func seconds(m *moment) rdf.Key {
	return typed(strings.TrimSuffix(fmt.Sprintf("%d.%s", m.Second, m.Fraction), "."), xsd.Decimal)
}

func timezone(m *moment) rdf.Key {
	if !m.Zoned {
		return nil
	}
	spelled, minutes := "PT", m.Offset
	if minutes < 0 {
		spelled, minutes = "-PT", -minutes
	}
	if minutes >= 60 {
		spelled += fmt.Sprintf("%dH", minutes/60)
	}
	if minutes%60 != 0 {
		spelled += fmt.Sprintf("%dM", minutes%60)
	}
	if minutes == 0 {
		spelled += "0S"
	}
	return typed(spelled, xsd.DayTimeDuration)
}

func now(c *call) rdf.Key {
	if c.now == nil {
		t := time.Now().UTC()
		m := xsd.Moment{
			Datatype: xsd.DateTime, Year: int64(t.Year()), Month: int(t.Month()), Day: t.Day(),
			Hour: t.Hour(), Minute: t.Minute(), Second: t.Second(), Zoned: true,
		}
		c.now = typed(m.String(), xsd.DateTime)
	}
	return c.now
}
