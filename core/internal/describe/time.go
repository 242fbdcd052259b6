package describe

import (
	"errors"
	"slices"
	"strings"

	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/timeline"
	"w3id.org/situ/core/internal/vocab"
)

var dateTypes = []string{rdf.XSD + "gYear", rdf.XSD + "gYearMonth", rdf.XSD + "date", rdf.XSD + "dateTime", rdf.XSD + "dateTimeStamp"}

// IsDate reports whether a value of a user's dimension is a time. A number is not, and nor is a short string
// of digits, for an edition may well be "2".
func IsDate(key rdf.Key) bool {
	if key.Kind() != rdf.Literal {
		return false
	}
	if datatype := key.Datatype(); datatype != rdf.XSD+"string" {
		return slices.Contains(dateTypes, datatype)
	}
	for _, side := range strings.SplitN(string(key.Value()), "/", 2) {
		if _, err := timeline.ParseDate(side); side != ".." && (err != nil || len(strings.TrimLeft(side, "+-")) < len("YYYY")) {
			return false
		}
	}
	return string(key.Value()) != ".."
}

// times returns the intervals of a name: one for each period, and one for its start and end.
func (r *reader) times(name term.ID, periods []term.ID) ([]timeline.Interval, error) {
	var times []timeline.Interval
	for _, period := range r.dates(periods) {
		time, err := r.parse(name, period, timeline.ParseInterval)
		if err != nil {
			return nil, err
		}
		times = append(times, time)
	}
	bounded := timeline.Always
	start, err := r.bound(name, vocab.Start, &bounded.Start)
	if err != nil {
		return nil, err
	}
	end, err := r.bound(name, vocab.End, &bounded.End)
	switch {
	case err != nil:
		return nil, err
	case bounded.Empty():
		return nil, r.fail(name, "starts in %s, after it ends in %s", r.Show(start), r.Show(end))
	case bounded != timeline.Always:
		times = append(times, bounded)
	}
	return times, nil
}

// bound sets the start or the end of an interval, if the name has one, and returns the literal that states it.
func (r *reader) bound(name, side term.ID, instant *int64) (stated term.ID, err error) {
	for _, value := range r.dates(r.objects(name, side)) {
		unit, err := r.parse(name, value, timeline.ParseDate)
		if err != nil {
			return term.None, err
		}
		edge, noun := unit.Start, "starts"
		if side == vocab.End {
			edge, noun = unit.End, "ends"
		}
		if stated != term.None && edge != *instant {
			return term.None, r.fail(name, "has two different %s, %s and %s", noun, r.Show(stated), r.Show(value))
		}
		stated, *instant = value, edge
	}
	return stated, nil
}

// dates drops the names that are among some values only because they are the same as a literal there.
func (r *reader) dates(values []term.ID) []term.ID {
	terms := r.Facts.Terms
	return slices.DeleteFunc(values, func(value term.ID) bool {
		return terms.IsName(value) && slices.ContainsFunc(r.objects(value, vocab.SameAs), func(same term.ID) bool { return terms.Kind(same) == rdf.Literal })
	})
}

var errNoLiteral = errors.New("a date must be a literal")

func (r *reader) parse(name, value term.ID, read func(string) (timeline.Interval, error)) (timeline.Interval, error) {
	time, err := timeline.Always, errNoLiteral
	if key := r.Facts.Terms.Key(value); key.Kind() == rdf.Literal {
		time, err = read(strings.TrimSpace(string(key.Value())))
	}
	if err != nil {
		return time, r.fail(name, "has the unreadable date %s: %v", r.Show(value), err)
	}
	return time, nil
}
