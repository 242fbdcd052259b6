package xsd

import (
	"math"
	"strconv"
	"strings"
)

// durationUnit is one field of a duration, worth so many months or so many seconds.
type durationUnit struct {
	letter string
	worth  uint64
}

var (
	monthUnits = []durationUnit{{"Y", 12}, {"M", 1}}
	dayUnits   = []durationUnit{{"D", 24 * 60 * 60}}
	clockUnits = []durationUnit{{"H", 60 * 60}, {"M", 60}, {"S", 1}}
)

// tally adds up the fields of a duration that share a base unit.
type tally struct {
	total    uint64
	overflow bool
}

// take adds the fields that text starts with, and returns what follows them.
func (t *tally) take(text string, units []durationUnit) string {
	for _, unit := range units {
		digits, rest := cutDigits(text)
		if digits == "" || !strings.HasPrefix(rest, unit.letter) {
			continue
		}
		count, err := strconv.ParseUint(digits, 10, 64)
		t.overflow = t.overflow || err != nil || count > (math.MaxUint64-t.total)/unit.worth
		t.total += count * unit.worth
		text = rest[len(unit.letter):]
	}
	return text
}

func readDuration(text string) (value, Status) {
	unsigned, negative := strings.CutPrefix(text, "-")
	fields, isPeriod := strings.CutPrefix(unsigned, "P")
	calendar, clock, hasClock := strings.Cut(fields, "T")
	clock, fraction, fractionFits := cutFractionOfSeconds(clock)
	var months, seconds tally
	unread := seconds.take(months.take(calendar, monthUnits), dayUnits) + seconds.take(clock, clockUnits)
	switch {
	case !isPeriod || fields == "" || hasClock && clock == "" || !fractionFits || unread != "":
		return value{}, IllTyped
	case months.overflow || seconds.overflow:
		return value{}, Unknown
	default:
		return duration(negative, months.total, seconds.total, fraction), Valid
	}
}

// cutFractionOfSeconds takes the fraction out of the last field, which alone may have one.
func cutFractionOfSeconds(clock string) (whole, fraction string, ok bool) {
	point := strings.IndexByte(clock, '.')
	if point < 0 {
		return clock, "", true
	}
	fraction, rest, ok := cutFraction(clock[point:])
	return clock[:point] + rest, fraction, ok && rest == "S"
}

// duration spells a value in months and seconds alone, which is one way of giving it a single spelling.
func duration(negative bool, months, seconds uint64, fraction string) value {
	hasMonths, hasSeconds := months != 0, seconds != 0 || fraction != ""
	text := "P"
	if negative && (hasMonths || hasSeconds) {
		text = "-P"
	}
	if hasMonths {
		text += strconv.FormatUint(months, 10) + "M"
	}
	if hasSeconds || !hasMonths {
		text += "T" + strings.TrimSuffix(strconv.FormatUint(seconds, 10)+"."+fraction, ".") + "S"
	}
	v := primitive(text, Duration)
	v.types |= YearMonthDuration.setIf(!hasSeconds) | DayTimeDuration.setIf(!hasMonths)
	return v
}

func readYearMonthDuration(text string) (value, Status) {
	if strings.ContainsAny(text, "DT") {
		return value{}, IllTyped
	}
	return readDuration(text)
}

func readDayTimeDuration(text string) (value, Status) {
	if calendar, _, _ := strings.Cut(text, "T"); strings.ContainsAny(calendar, "YM") {
		return value{}, IllTyped
	}
	return readDuration(text)
}
