package timeline_test

import (
	"testing"

	"w3id.org/situ/core/internal/timeline"
)

// Whatever is read as a time has a spelling that reads the same.
func FuzzDates(f *testing.F) {
	for _, seed := range []string{
		"1857-11-26T10:00:00.5+01:00/..", "-0044-03", "168X", "1685-21", "1690-XX~/1700?", "Y-170000002", "[..1600,1602..1604]",
		"{1600,1602..1604}", "c. 1620", "44 BC", "21.09.1666", "3 March 1600 – 1605", "before 1700", "17th century", "999999999999", "1/0100",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		periods, err := timeline.ParsePeriods(text)
		if respelled, failure := timeline.Respell(text, timeline.DayFirst); err == nil && failure == nil {
			// The two may differ: 1/1600 is a month in a table, and a range of years in a description.
			again, err := timeline.Respell(respelled, timeline.DayFirst)
			if _, unread := timeline.ParsePeriods(respelled); unread != nil || again != respelled {
				t.Errorf("%q is respelled %q, and then %q, with the errors %v and %v", text, respelled, again, unread, err)
			}
		}
		for _, period := range periods {
			for _, reading := range []timeline.Reading{{}, {Certain: true}, {ExclusiveEnd: true}} {
				interval := reading.Read(period)
				if interval.Empty() {
					continue
				}
				if again, err := timeline.ParseInterval(interval.String()); err != nil || again != interval {
					t.Errorf("%q is spelled %q, which reads as %v with the error %v", text, interval, again, err)
				}
			}
		}
	})
}
