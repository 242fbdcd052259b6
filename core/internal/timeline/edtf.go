package timeline

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"w3id.org/situ/core/internal/xsd"
)

// ParsePeriods reads a time in the Extended Date/Time Format, levels 0 and 1 with sets, or as [Respell] knows it.
// Only a set in braces, which means all of its members, gives more than one period.
func ParsePeriods(text string) ([]Period, error) {
	periods, err := parsePeriods(text)
	if err == nil {
		return periods, nil
	}
	respelled, respellErr := Respell(text, "")
	if IsAmbiguous(respellErr) {
		return nil, fmt.Errorf("%w; write it as YYYY-MM-DD", respellErr)
	}
	if respellErr != nil {
		return nil, err
	}
	return parsePeriods(respelled)
}

// ParseEstimate reads what [ParsePeriods] does, as one date. That is somewhere within a range, if it is given one.
func ParseEstimate(text string) (Estimate, error) {
	periods, err := ParsePeriods(text)
	if err != nil {
		return Estimate{}, err
	}
	if len(periods) > 1 {
		return Estimate{}, fmt.Errorf("%q is several dates; write a choice of dates in square brackets", text)
	}
	return Estimate{periods[0].Start.Earliest, periods[0].End.Latest}, nil
}

// UnknownDate spells [Unknown].
const UnknownDate = "[..]"

func parsePeriods(text string) ([]Period, error) {
	if text == "?" {
		return nil, errors.New(`"?" alone would hold at any time; if that is meant, write ` + UnknownDate)
	}
	if members, isSet := within(text, "{", "}"); isSet {
		var periods []Period
		for member := range strings.SplitSeq(members, ",") {
			date, err := parseRange(member, OpenSide)
			if err != nil {
				return nil, err
			}
			periods = append(periods, Period{exactly(date.Earliest), exactly(date.Latest), true})
		}
		return periods, nil
	}
	startText, endText, isRange := strings.Cut(text, "/")
	if !isRange {
		date, err := parseEstimate(text)
		return []Period{{date, date, true}}, err
	}
	start, startErr := parseEdge(startText, Unbounded.Start)
	end, endErr := parseEdge(endText, Unbounded.End)
	period := Period{Start: start, End: end}
	switch err := cmp.Or(startErr, endErr); {
	case err != nil:
		return nil, err
	case period.Reversed():
		return nil, fmt.Errorf("%q starts after it ends", text)
	default:
		return []Period{period}, nil
	}
}

func within(text, opening, closing string) (inner string, found bool) {
	inner, opens := strings.CutPrefix(text, opening)
	inner, closes := strings.CutSuffix(inner, closing)
	return inner, opens && closes
}

func parseEdge(text string, open Estimate) (Estimate, error) {
	switch text = strings.TrimSpace(text); text {
	case OpenSide:
		return open, nil
	case "":
		return Unknown, nil
	default:
		return parseEstimate(text)
	}
}

// parseEstimate reads a date, a choice of dates in square brackets, or "earliest|latest".
func parseEstimate(text string) (Estimate, error) {
	members, isSet := within(text, "[", "]")
	if !isSet {
		return parseRange(text, "|")
	}
	hull := Estimate{eternity, beginning}
	for member := range strings.SplitSeq(members, ",") {
		date, err := parseRange(member, OpenSide)
		if err != nil {
			return hull, err
		}
		if date.Earliest.Start < hull.Earliest.Start {
			hull.Earliest = date.Earliest
		}
		if date.Latest.End > hull.Latest.End {
			hull.Latest = date.Latest
		}
	}
	return hull, nil
}

func parseRange(text, separator string) (Estimate, error) {
	from, to, isRange := strings.Cut(text, separator)
	if !isRange {
		return parseQualified(text)
	}
	first, firstErr := parseQualified(cmp.Or(strings.TrimSpace(from), "?"))
	last, lastErr := parseQualified(cmp.Or(strings.TrimSpace(to), "?"))
	if err := cmp.Or(firstErr, lastErr); err != nil {
		return Estimate{}, err
	}
	if first.Earliest.Start >= last.Latest.End {
		return Estimate{}, fmt.Errorf("%q has its earliest date after its latest", text)
	}
	return Estimate{first.Earliest, last.Latest}, nil
}

// parseQualified reads one date, which may be marked as uncertain or approximate, or have digits left unspecified.
func parseQualified(text string) (Estimate, error) {
	if text = strings.TrimSpace(text); text == "?" {
		return Unknown, nil
	}
	date := text
	if last := len(date) - 1; last > 0 && strings.ContainsAny(date[last:], "?~%") {
		date = date[:last]
	}
	if year, isLong := strings.CutPrefix(date, "Y"); isLong && xsd.IsDigits(strings.TrimPrefix(year, "-")) {
		date = year
	}
	if estimate, ok := parseUnspecified(date); ok {
		return estimate, nil
	}
	if unit, ok := parseSeason(date); ok {
		return exactly(unit), nil
	}
	unit, err := ParseDate(date)
	return exactly(unit), err
}

// parseUnspecified reads 168X, 1685-XX, 1685-03-XX and 1685-XX-XX: some year, month or day of a longer stretch.
func parseUnspecified(text string) (Estimate, bool) {
	const month, day = 1, 2 // in the result of unitsAround
	known, precision := text, 0
	for strings.HasSuffix(known, "-XX") && precision < day {
		known, precision = strings.TrimSuffix(known, "-XX"), precision+1
	}
	stated := strings.Count(strings.TrimPrefix(known, "-"), "-")
	digits := strings.TrimRight(known, "X")
	missing := len(known) - len(digits)
	if known == text && missing == 0 || stated+precision > day || missing > 0 && (stated >= month || len(known) < len("YYYY")) {
		return Estimate{}, false
	}
	low, lowErr := ParseDate(digits + strings.Repeat("0", missing))
	high, highErr := ParseDate(digits + strings.Repeat("9", missing))
	if lowErr != nil || highErr != nil {
		return Estimate{}, false
	}
	whole := low.Hull(high)
	return Estimate{span(unitsAround(whole.Start)[stated+precision]), span(unitsAround(whole.End - 1)[stated+precision])}, true
}

// parseSeason reads 1685-21 to 1685-24 as the quarters that begin in March, June, September and December.
func parseSeason(text string) (Interval, bool) {
	cut := len(text) - len("-21")
	if cut < len("YYYY") || text[cut:cut+2] != "-2" || text[cut+2] < '1' || text[cut+2] > '4' {
		return Interval{}, false
	}
	year, err := strconv.ParseInt(text[:cut], 10, 32)
	if err != nil {
		return Interval{}, false
	}
	month := 3 * int(text[cut+2]-'0')
	first, _ := ParseDate(fmt.Sprintf("%s-%02d", SpellYear(year), month))
	last, _ := ParseDate(fmt.Sprintf("%s-%02d", SpellYear(year+int64(month/12)), (month+2)%12))
	return first.Hull(last), true
}

// SpellYear spells a year as xsd:gYear does.
func SpellYear(year int64) string {
	moment := xsd.Moment{Datatype: xsd.GYear, Year: year}
	return moment.String()
}
