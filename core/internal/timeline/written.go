package timeline

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"w3id.org/situ/core/internal/xsd"
)

// Order says which of the day and the month comes first in a date such as 03/04/1666. Empty means that it is not known.
type Order string

// The orders.
const (
	DayFirst   Order = "dmy"
	MonthFirst Order = "mdy"
)

var (
	errAmbiguous  = errors.New("may have the day or the month first")
	errShortStart = errors.New("may start with a day or a month; write both dates in full, and a year with four digits")
	errUnknown    = errors.New("is not a date; write it as 1666, 1666-09-21, 21 September 1666, 44 BC or in EDTF, such as [1576..]")
)

// IsAmbiguous reports whether an error of [Respell] is one that an [Order] would settle.
func IsAmbiguous(err error) bool { return errors.Is(err, errAmbiguous) }

// Respell turns a date or a range, as people and spreadsheets write it, into EDTF. What is EDTF already stays.
func Respell(text string, order Order) (string, error) {
	text = strings.Join(strings.Fields(strings.ReplaceAll(text, "−", "-")), " ")
	respelled, err := respellDate(text, order)
	if errors.Is(err, errUnknown) {
		respelled, err = respellRange(text, order)
	}
	if err != nil {
		return "", fmt.Errorf("%q %w", text, err)
	}
	_, err = parsePeriods(respelled)
	return respelled, err
}

func respellRange(text string, order Order) (string, error) {
	if day, month, _ := strings.Cut(text, "/"); len(text) <= len("DD/MM") && xsd.IsDigits(day) && xsd.IsDigits(month) {
		return "", errUnknown // a day without its year is likelier than two years so early
	}
	if _, err := parsePeriods(text); err == nil {
		return text, nil
	}
	for _, separator := range []string{"–", "—", " - ", " to ", "/", "-"} {
		from, to, found := strings.Cut(text, separator)
		from, to = strings.TrimSpace(from), strings.TrimSpace(to)
		// A short end may be an abbreviation, as in 1585/86, or a month that does not exist.
		if !found || xsd.IsDigits(to) && len(to) < min(len(from), len("YYYY")) {
			continue
		}
		number, _ := cutCirca(from)
		if year, isBefore := beforeChrist(to); isBefore && xsd.IsDigits(number) && xsd.IsDigits(year) {
			from += " BC"
		}
		start, startErr := respellDate(from, order)
		end, endErr := respellDate(to, order)
		if startErr == nil && endErr == nil {
			// A short start may be a day or a month that shares the rest with the end, as in 21–23 September 1666.
			if xsd.IsDigits(number) && len(number) <= len("DD") && strings.Contains(end[1:], "-") {
				return "", errShortStart
			}
			return start + "/" + end, nil
		}
		if IsAmbiguous(startErr) || IsAmbiguous(endErr) {
			return "", errAmbiguous
		}
	}
	return "", errUnknown
}

// cutCirca returns a date in lower case, without the word that says it is approximate.
func cutCirca(text string) (date string, found bool) {
	text = strings.ToLower(text)
	for _, mark := range []string{"circa ", "ca.", "ca ", "c.", "c "} {
		if date, found = strings.CutPrefix(text, mark); found {
			return strings.TrimSpace(date), true
		}
	}
	return text, false
}

func respellDate(text string, order Order) (string, error) {
	lower, isApproximate := cutCirca(text)
	date, err := respellExact(lower, order)
	if isApproximate {
		date += "~"
	}
	return date, err
}

func respellExact(lower string, order Order) (string, error) {
	for _, midnight := range []string{" 00:00:00", " 0:00:00", " 00:00", " 0:00", " 12:00:00 am", " 12:00 am"} {
		lower = strings.TrimSuffix(lower, midnight) // what a spreadsheet appends to a day
	}
	if day, clock, timed := strings.Cut(lower, " "); timed && strings.Contains(clock, ":") {
		date, err := respellExact(day, order)
		if strings.Count(clock, ":") == 1 {
			clock += ":00"
		}
		return date + "T" + strings.ToUpper(clock), err
	}
	if year := strings.TrimSuffix(lower, ".0"); xsd.IsDigits(year) {
		return respellNumber(year)
	}
	if _, err := parseQualified(strings.ToUpper(lower)); err == nil {
		return strings.ToUpper(lower), nil
	}
	if decade, found := strings.CutSuffix(lower, "0s"); found && len(decade) == 3 && xsd.IsDigits(decade) && decade[2] != '0' {
		return decade + "X", nil
	}
	return respellParts(lower, order)
}

func respellNumber(digits string) (string, error) {
	switch len(digits) {
	case 1, 2, 3, 4:
		return strings.Repeat("0", 4-len(digits)) + digits, nil
	case len("YYYYMMDD"):
		return digits[:4] + "-" + digits[4:6] + "-" + digits[6:], nil
	default:
		return "", fmt.Errorf("looks like a spreadsheet's count of days; format the cell as a date, or write Y%s for a year", digits)
	}
}

func beforeChrist(text string) (date string, found bool) {
	for _, era := range []string{"bce", "bc", "b.c.e.", "b.c.", "v. chr.", "v.chr.", "av. j.-c."} {
		if date, found = strings.CutSuffix(strings.ToLower(text), era); found {
			return strings.TrimSpace(date), true
		}
	}
	return text, false
}

// respellParts reads a year with an era, or with a month, or with a month and a day.
func respellParts(text string, order Order) (string, error) {
	text, isBefore := beforeChrist(text)
	bare := strings.TrimPrefix(strings.TrimPrefix(text, "ad "), "a.d. ")
	for _, era := range []string{" ad", " a.d.", " ce", " n. chr."} {
		bare = strings.TrimSuffix(bare, era)
	}
	hasEra := isBefore || bare != text
	parts := strings.FieldsFunc(bare, func(r rune) bool { return strings.ContainsRune(" .,/-", r) })
	parts = slices.DeleteFunc(parts, func(part string) bool { return part == "of" || part == "the" || isWeekday(part) })
	if len(parts) == 0 || len(parts) > 3 || len(parts) == 1 && !hasEra || strings.Trim(bare, "/-.") != strings.TrimSuffix(bare, ".") {
		return "", errUnknown
	}
	// A dash after another mark is a sign or a range, as in 1.-3.1666.
	if slices.ContainsFunc([]string{"/-", "--", ".-"}, func(marks string) bool { return strings.Contains(bare, marks) }) {
		return "", errUnknown
	}
	yearAt := len(parts) - 1
	if len(parts[0]) == len("YYYY") && xsd.IsDigits(parts[0]) {
		yearAt = 0
	}
	// A short year may have lost its century.
	year, err := strconv.ParseInt(parts[yearAt], 10, 32)
	if err != nil || !xsd.IsDigits(parts[yearAt]) || hasEra && year == 0 || !hasEra && (len(parts[yearAt]) < 3 || len(parts[yearAt]) > 4) {
		return "", errUnknown
	}
	if isBefore {
		year = 1 - year
	}
	switch {
	case yearAt == 0 && len(parts) == 2 && strings.Contains(bare, "."): // a decimal number
		return "", errUnknown
	case yearAt == 1 && areTwoYears(bare, parts):
		return "", errUnknown
	case yearAt == 0:
		order = MonthFirst
	case order == "" && strings.Contains(bare, "."):
		order = DayFirst
	}
	rest, err := monthAndDay(slices.Delete(parts, yearAt, yearAt+1), order)
	return SpellYear(year) + rest, err
}

// areTwoYears tells a range such as 9-23 or 9 - 1500 from a month such as 9-1666 or 09-800.
func areTwoYears(text string, parts []string) bool {
	isRange := strings.Contains(text, " - ") || strings.Contains(text, "-") && len(parts[1]) < len("YYYY")
	return isRange && xsd.IsDigits(parts[0]) && parts[0][0] != '0'
}

func monthAndDay(parts []string, order Order) (string, error) {
	numbers := make([]int, len(parts))
	for i, part := range parts {
		digits := strings.TrimRightFunc(part, unicode.IsLetter)
		switch month := monthNamed(part); {
		case month > 0 && (i == 0 || monthNamed(parts[0]) == 0):
			numbers[i], order = month, [...]Order{MonthFirst, DayFirst}[i]
		case xsd.IsDigits(digits) && len(digits) <= 2 && slices.Contains([]string{"", "st", "nd", "rd", "th", "er"}, part[len(digits):]):
			numbers[i], _ = strconv.Atoi(digits)
		default:
			return "", errUnknown
		}
	}
	switch {
	case len(numbers) == 0:
		return "", nil
	case len(numbers) == 1 && numbers[0] > 12:
		return "", errUnknown
	case len(numbers) == 1:
		return fmt.Sprintf("-%02d", numbers[0]), nil
	case order == "" && numbers[0] != numbers[1] && max(numbers[0], numbers[1]) <= 12:
		return "", errAmbiguous
	case order == DayFirst || order == "" && numbers[0] > 12:
		slices.Reverse(numbers)
	}
	return fmt.Sprintf("-%02d-%02d", numbers[0], numbers[1]), nil
}

// months are in English, German, French and Dutch.
var months = [...]string{
	"january januar jänner janvier januari", "february februar février februari", "march märz mars maart mrt", "april avril",
	"may mai mei", "june juni juin", "july juli juillet", "august août augustus", "september septembre",
	"october oktober octobre", "november novembre", "december dezember décembre",
}

// monthNamed returns the month that a name or its abbreviation stands for, or 0.
func monthNamed(word string) (month int) {
	for i, names := range months {
		if len(word) >= 3 && strings.Contains(" "+names, " "+word) {
			if month > 0 {
				return 0
			}
			month = i + 1
		}
	}
	return month
}

var weekdays = strings.Fields("monday tuesday wednesday thursday friday saturday sunday")

func isWeekday(word string) bool {
	return len(word) >= 3 && slices.ContainsFunc(weekdays, func(day string) bool { return strings.HasPrefix(day, word) })
}
