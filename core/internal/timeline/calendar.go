package timeline

import (
	"time"

	"w3id.org/situ/core/internal/xsd"
)

// The Gregorian calendar repeats itself every 400 years. Package time is only asked about years near our own,
// and whole cycles are counted apart.
const (
	cycleYears   = 400
	cycleSeconds = 146_097 * 24 * 60 * 60
)

// Dates lie within this many years of the year 0, which keeps their seconds within 64 bits.
const (
	yearLimit   = 290_000_000_000
	secondLimit = yearLimit / cycleYears * cycleSeconds
	yearZero    = -719_528 * 24 * 60 * 60
)

// calendar is every second that has a date.
var calendar = Interval{yearZero - secondLimit, yearZero + secondLimit}

// span returns the year, month, day or second that a moment names.
func span(m xsd.Moment) Interval {
	start := time.Date(int(m.Year%cycleYears), time.Month(m.Month), m.Day, m.Hour, m.Minute, m.Second, 0, time.UTC)
	var end time.Time
	switch m.Datatype {
	case xsd.GYear:
		end = start.AddDate(1, 0, 0)
	case xsd.GYearMonth:
		end = start.AddDate(0, 1, 0)
	case xsd.Date:
		end = start.AddDate(0, 0, 1)
	default:
		end = start.Add(time.Second)
	}
	shift := m.Year/cycleYears*cycleSeconds - int64(m.Offset)*60
	return Interval{start.Unix() + shift, end.Unix() + shift}
}

// unitsAround returns the year, the month, the day and the second, in UTC, that hold a second.
func unitsAround(second int64) [4]xsd.Moment {
	t := time.Unix(second%cycleSeconds, 0).UTC()
	year, month, day := int64(t.Year())+second/cycleSeconds*cycleYears, int(t.Month()), t.Day()
	return [...]xsd.Moment{
		{Datatype: xsd.GYear, Year: year, Month: 1, Day: 1},
		{Datatype: xsd.GYearMonth, Year: year, Month: month, Day: 1},
		{Datatype: xsd.Date, Year: year, Month: month, Day: day},
		{
			Datatype: xsd.DateTime, Year: year, Month: month, Day: day,
			Hour: t.Hour(), Minute: t.Minute(), Second: t.Second(), Zoned: true,
		},
	}
}
