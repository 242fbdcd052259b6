package timeline_test

import (
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"w3id.org/situ/core/internal/timeline"
)

func TestSpelling(t *testing.T) {
	for _, c := range []struct{ text, start, end, canonical string }{
		{"1804", "1804", "1804", "1804"},
		{"-43", "-0043", "-0043", "-0043"},
		{"+000800", "0800", "0800", "0800"},
		{"1804-01", "1804", "1804-01", "1804-01"},
		{"1804-12-31", "1804-12-31", "1804", "1804-12-31"},
		{"0000-02-29", "0000-02-29", "0000-02", "0000-02-29"},
		{"1804-01-01/1813-12-31", "1804", "1813", "1804/1813"},
		{"1804-05/1804", "1804-05", "1804", "1804-05/1804"},
		{"1804-05-18T12:00:00.9+01:00/..", "1804-05-18T11:00:00Z", "", "1804-05-18T11:00:00Z/.."},
		{"1804-12-31T24:00:00", "1805", "1805-01-01T00:00:00Z", "1805-01-01T00:00:00Z"},
		{"../1804-05:00", "", "1805-01-01T04:59:59Z", "../1805-01-01T04:59:59Z"},
		{"../..", "", "", "../.."},
		{"-13798000000-01-01T00:00:00Z/-250000000", "-13798000000", "-250000000", "-13798000000/-250000000"},
		{"-290000000000/289999999999", "-290000000000", "289999999999", "-290000000000/289999999999"},
	} {
		interval, err := timeline.ParseInterval(c.text)
		if start, end := interval.Bounds(); err != nil || start != c.start || end != c.end || interval.String() != c.canonical {
			t.Errorf("ParseInterval(%q) = %s, from %q to %q, %v; want %s, from %q to %q",
				c.text, interval, start, end, err, c.canonical, c.start, c.end)
		}
	}
}

func TestErrorsSayWhy(t *testing.T) {
	for text, why := range map[string]string{
		"":                           "expected a date",
		"..":                         "expected a date",
		"18 May 1804":                "expected a date",
		"1804/1805/1806":             "expected a date",
		"1804-13":                    "no month 13",
		"1900-02-29":                 "no day 29",
		"1804-05-18T25:00:00":        "time of day",
		"1804+15:00":                 "no time zone +15:00",
		"1804/":                      `write ".."`,
		"1805/1804":                  "starts after it ends",
		"290000000000":               "out of range",
		"-99999999999999999999":      "out of range",
		"99999999999999999999-01-01": "out of range",
	} {
		if _, err := timeline.ParseInterval(text); err == nil || !strings.Contains(err.Error(), why) {
			t.Errorf("ParseInterval(%q) fails with %v; want %q", text, err, why)
		}
	}
}

func TestSecondsAgreeWithPackageTime(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		second := rapid.Int64Range(-1e12, 1e12).Draw(t, "second")
		text := time.Unix(second, 0).UTC().Format(time.RFC3339)
		if got, err := timeline.ParseDate(text); err != nil || got != (timeline.Interval{Start: second, End: second + 1}) {
			t.Fatalf("ParseDate(%q) = %d, %v; want the second %d", text, got, err, second)
		}
	})
}

func TestStringReadsBack(t *testing.T) {
	const day = 24 * 60 * 60
	rapid.Check(t, func(t *rapid.T) {
		grain := rapid.SampledFrom([]int64{1, day}).Draw(t, "grain")
		start := rapid.Int64Range(-4e18/grain, 4e18/grain).Draw(t, "start") * grain
		want := timeline.Interval{Start: start, End: start + rapid.Int64Range(1, 1000).Draw(t, "length")*grain}
		if got, err := timeline.ParseInterval(want.String()); err != nil || got != want {
			t.Fatalf("ParseInterval(%q) = %d, %v; want %d", want, got, err, want)
		}
	})
}
