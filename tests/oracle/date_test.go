package oracle

import (
	"cmp"
	"fmt"
	"math"
	"strings"
	"time"
)

// span is the seconds from start up to but not including end.
type span struct{ start, end int64 }

var always = span{math.MinInt64, math.MaxInt64}

func (s span) overlaps(other span) bool { return s.start < other.end && other.start < s.end }

func (s span) covers(other span) bool { return s.start <= other.start && other.end <= s.end }

// units are the precisions of a date, the coarsest first.
var units = []struct {
	layout string
	next   func(time.Time) time.Time
}{
	{"2006", func(t time.Time) time.Time { return t.AddDate(1, 0, 0) }},
	{"2006-01", func(t time.Time) time.Time { return t.AddDate(0, 1, 0) }},
	{"2006-01-02", func(t time.Time) time.Time { return t.AddDate(0, 0, 1) }},
	{"2006-01-02T15:04:05Z", func(t time.Time) time.Time { return t.Add(time.Second) }},
}

// readDate takes ".." and "" for all of time.
func readDate(text string) (span, error) {
	if text == ".." || text == "" {
		return always, nil
	}
	for _, unit := range units {
		if len(text) != len(unit.layout) {
			continue // a failed parse is slow
		}
		if t, err := time.Parse(unit.layout, text); err == nil {
			return span{t.Unix(), unit.next(t).Unix()}, nil
		}
	}
	return span{}, fmt.Errorf("%q is not a date", text)
}

func readBounds(start, end string) (span, error) {
	first, err := readDate(start)
	if err != nil {
		return span{}, err
	}
	last, err := readDate(end)
	if err == nil && first.start >= last.end {
		err = fmt.Errorf("%s is after %s", start, end)
	}
	return span{first.start, last.end}, err
}

func readSpan(text string) (span, error) {
	start, end, isRange := strings.Cut(text, "/")
	if !isRange {
		end = start
	}
	return readBounds(start, end)
}

// bounds spells the first and the last date at their coarsest exact precision.
func (s span) bounds() (start, end string) {
	coarsest := func(second int64, exact func(span) bool) string {
		for _, unit := range units {
			text := time.Unix(second, 0).UTC().Format(unit.layout)
			if date, err := readDate(text); err == nil && exact(date) {
				return text
			}
		}
		return ""
	}
	return coarsest(s.start, func(date span) bool { return date.start == s.start }),
		coarsest(s.end-1, func(date span) bool { return date.end == s.end })
}

func (s span) String() string {
	start, end := s.bounds()
	return cmp.Or(start, "..") + "/" + cmp.Or(end, "..")
}
