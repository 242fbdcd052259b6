package xsd

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
)

// Moment holds the fields of a date or a time. Those that its datatype lacks are the least they can be.
type Moment struct {
	Datatype                         Datatype
	Year                             int64 // 0 is 1 BCE
	Month, Day, Hour, Minute, Second int
	Fraction                         string // digits, without trailing zeros
	Zoned                            bool
	Offset                           int // minutes east of UTC
}

// ErrYearRange is the error for a year that is well spelled, but too long to compute with.
var ErrYearRange = errors.New("the year is out of range")

var errSpelling = errors.New("expected a date such as 1804, 1804-05, 1804-05-18 or 1804-05-18T12:00:00Z")

// layouts spells each datatype, short of its zone. A letter stands for a field, and the rest for itself.
var layouts = [...]string{
	DateTime:   "Y-M-DTh:m:s",
	Date:       "Y-M-D",
	GYear:      "Y",
	GYearMonth: "Y-M",
	GMonth:     "--M",
	GMonthDay:  "--M-D",
	GDay:       "---D",
	Time:       "h:m:s",
}

// ParseDate reads a text that is spelled as an xsd:gYear, gYearMonth, date or dateTime.
func ParseDate(text string) (Moment, error) {
	for _, datatype := range [...]Datatype{GYear, GYearMonth, Date, DateTime} {
		if m, err := parseMoment(text, datatype); !errors.Is(err, errSpelling) {
			return m, err
		}
	}
	return Moment{}, errSpelling
}

func momentReader(datatype Datatype) reader {
	return func(text string) (value, Status) {
		m, err := parseMoment(text, datatype)
		switch {
		case errors.Is(err, ErrYearRange):
			return value{}, Unknown
		case err != nil:
			return value{}, IllTyped
		}
		v := primitive(m.String(), datatype)
		v.types |= DateTimeStamp.setIf(datatype == DateTime && m.Zoned)
		return v, Valid
	}
}

func parseMoment(text string, datatype Datatype) (Moment, error) {
	// The year 0 is a leap year, so a day without a year may be 29 February.
	m := Moment{Datatype: datatype, Month: 1, Day: 1}
	var year string
	for _, symbol := range []byte(layouts[datatype]) {
		var ok bool
		switch field := m.field(symbol); {
		case symbol == 'Y':
			year, text, ok = cutYear(text)
		case field != nil:
			*field, text, ok = cutTwoDigits(text)
		default:
			text, ok = strings.CutPrefix(text, string(symbol))
		}
		if ok && symbol == 's' {
			m.Fraction, text, ok = cutFraction(text)
		}
		if !ok {
			return Moment{}, errSpelling
		}
	}
	if err := m.setZone(text); err != nil {
		return Moment{}, err
	}
	if err := m.setYear(year); err != nil {
		return Moment{}, err
	}
	if err := m.check(); err != nil {
		return Moment{}, err
	}
	m.passMidnight()
	return m, nil
}

// field returns the two-digit field that a symbol of a layout stands for, if any.
func (m *Moment) field(symbol byte) *int {
	switch symbol {
	case 'M':
		return &m.Month
	case 'D':
		return &m.Day
	case 'h':
		return &m.Hour
	case 'm':
		return &m.Minute
	case 's':
		return &m.Second
	default:
		return nil
	}
}

func cutYear(text string) (year, rest string, ok bool) {
	digits, rest := cutDigits(strings.TrimPrefix(text, "-"))
	return text[:len(text)-len(rest)], rest, len(digits) == 4 || len(digits) > 4 && digits[0] != '0'
}

func cutTwoDigits(text string) (number int, rest string, ok bool) {
	digits, rest := cutDigits(text)
	if len(digits) != 2 {
		return 0, text, false
	}
	return int(digits[0]-'0')*10 + int(digits[1]-'0'), rest, true
}

// cutFraction removes the fraction of a second, if there is one, and returns its significant digits.
func cutFraction(text string) (fraction, rest string, ok bool) {
	if !strings.HasPrefix(text, ".") {
		return "", text, true
	}
	digits, rest := cutDigits(text[1:])
	return strings.TrimRight(digits, "0"), rest, digits != ""
}

func (m *Moment) setYear(numeral string) error {
	// Well inside 64 bits, so that the next year has a number too.
	const limit = 1e18
	if numeral == "" {
		return nil
	}
	year, err := strconv.ParseInt(numeral, 10, 64)
	if err != nil || year < -limit || year > limit {
		return ErrYearRange
	}
	m.Year = year
	return nil
}

func (m *Moment) setZone(zone string) error {
	m.Zoned = zone != ""
	if zone == "" || zone == "Z" {
		return nil
	}
	hours, rest, hasHours := cutTwoDigits(zone[1:])
	minutes, rest, hasMinutes := cutTwoDigits(strings.TrimPrefix(rest, ":"))
	if zone[0] != '+' && zone[0] != '-' || !hasHours || !hasMinutes || rest != "" {
		return errSpelling
	}
	m.Offset = hours*60 + minutes
	if minutes > 59 || m.Offset > 14*60 {
		return errors.New("there is no time zone " + zone)
	}
	if zone[0] == '-' {
		m.Offset = -m.Offset
	}
	return nil
}

func (m *Moment) check() error {
	endOfDay := m.Hour == 24 && m.Minute == 0 && m.Second == 0 && m.Fraction == ""
	switch {
	case m.Month < 1 || m.Month > 12:
		return fmt.Errorf("there is no month %d", m.Month)
	case m.Day < 1 || m.Day > m.daysInMonth():
		return fmt.Errorf("there is no day %d in a month of %d days", m.Day, m.daysInMonth())
	case m.Hour > 23 && !endOfDay || m.Minute > 59 || m.Second > 59:
		return errors.New("there is no such time of day")
	default:
		return nil
	}
}

func (m *Moment) daysInMonth() int {
	switch m.Month {
	case 2:
		if m.Year%4 == 0 && (m.Year%100 != 0 || m.Year%400 == 0) {
			return 29
		}
		return 28
	case 4, 6, 9, 11:
		return 30
	default:
		return 31
	}
}

// passMidnight turns 24:00:00 into the start of the next day.
func (m *Moment) passMidnight() {
	if m.Hour != 24 {
		return
	}
	m.Hour = 0
	switch {
	case m.Day < m.daysInMonth():
		m.Day++
	case m.Month < 12:
		m.Month, m.Day = m.Month+1, 1
	default:
		m.Year, m.Month, m.Day = m.Year+1, 1, 1
	}
}

// String returns the canonical spelling.
func (m *Moment) String() string {
	var text []byte
	for _, symbol := range []byte(layouts[m.Datatype]) {
		switch field := m.field(symbol); {
		case symbol == 'Y':
			text = fmt.Appendf(text, "%.4d", m.Year)
		case field != nil:
			text = fmt.Appendf(text, "%02d", *field)
		default:
			text = append(text, symbol)
		}
	}
	if m.Fraction != "" {
		text = append(append(text, '.'), m.Fraction...)
	}
	return string(text) + m.Zone()
}

// Zone spells the time zone, and returns "" when there is none.
func (m *Moment) Zone() string {
	switch {
	case !m.Zoned:
		return ""
	case m.Offset == 0:
		return "Z"
	case m.Offset < 0:
		return fmt.Sprintf("-%02d:%02d", -m.Offset/60, -m.Offset%60)
	default:
		return fmt.Sprintf("+%02d:%02d", m.Offset/60, m.Offset%60)
	}
}
