package describe

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"w3id.org/situ/core/internal/fault"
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
		return slices.Contains(dateTypes, datatype) || strings.HasPrefix(datatype, "http://id.loc.gov/datatypes/edtf")
	}
	for _, side := range strings.SplitN(string(key.Value()), "/", 2) {
		if _, err := timeline.ParseDate(side); side != ".." && (err != nil || len(strings.TrimLeft(side, "+-")) < len("YYYY")) {
			return false
		}
	}
	return string(key.Value()) != ".."
}

// periods returns those of a name: one for each of some values, and one for its own bounds.
func (r *reader) periods(name term.ID, values []term.ID) ([]timeline.Period, error) {
	values = slices.Concat(values, r.follow(name, periodPaths))
	if err := r.checkSkipped(name, values); err != nil {
		return nil, err
	}
	var periods []timeline.Period
	for _, value := range r.dates(values) {
		stated, err := r.periodsOf(name, value)
		if err != nil {
			return nil, err
		}
		periods = append(periods, stated...)
	}
	own, err := r.bounded(name, name)
	if own != timeline.Unbounded {
		periods = append(periods, own)
	}
	return periods, err
}

// periodsOf reads one value of a name: an interval with bounds, an instant or a date.
func (r *reader) periodsOf(name, value term.ID) (periods []timeline.Period, err error) {
	if bounded, err := r.bounded(name, value); err != nil || bounded != timeline.Unbounded {
		return []timeline.Period{bounded}, err
	}
	dates := r.follow(value, []path{{position}})
	if dates == nil {
		dates = []term.ID{value}
	}
	for _, date := range dates {
		stated, err := parse(r, name, value, date, timeline.ParsePeriods)
		if err != nil {
			return nil, err
		}
		periods = append(periods, stated...)
	}
	return periods, nil
}

var boundNouns = [timeline.Bounds]string{"starts", "ends", "earliest starts", "latest starts", "earliest ends", "latest ends"}

// bounded returns the period between the bounds of a node, which is a name or an interval that it links to.
func (r *reader) bounded(name, node term.ID) (timeline.Period, error) {
	period := timeline.Unbounded
	if !r.Facts.Terms.IsName(node) {
		return period, nil
	}
	var stated [timeline.Bounds]term.ID
	for bound := range timeline.Bounds {
		for _, value := range r.dates(append(r.objects(node, boundProperties[bound]), r.follow(node, boundPaths[bound])...)) {
			date, err := parse(r, name, node, value, timeline.ParseEstimate)
			if err != nil {
				return period, err
			}
			next := period.With(bound, date)
			if stated[bound] != term.None && !r.readAlike(period, next) {
				return period, r.blame(name, node, stated[bound], value).with("has two different %s, %s and %s", boundNouns[bound], r.Show(stated[bound]), r.Show(value))
			}
			period, stated[bound] = next, value
		}
	}
	if period.Reversed() {
		start, end := cmp.Or(stated[timeline.EarliestStart], stated[timeline.Start]), cmp.Or(stated[timeline.LatestEnd], stated[timeline.End])
		return period, r.blame(name, node, start, end).with("starts in %s, after it ends in %s", r.Show(start), r.Show(end))
	}
	return r.withGaps(period, name, node, stated)
}

func (r *reader) readAlike(a, b timeline.Period) bool { return r.Reading.Read(a) == r.Reading.Read(b) }

// read returns the intervals of a name's periods, and apart from them those that are to be kept in doubt.
func (r *reader) read(name term.ID, periods []timeline.Period) (times, doubtful []timeline.Interval) {
	if len(periods) == 0 {
		return []timeline.Interval{timeline.Always}, nil
	}
	reading := r.Reading
	// An export has included the last unit.
	reading.ExclusiveEnd = reading.ExclusiveEnd && !bytes.HasPrefix(r.Facts.Terms.Key(name), []byte("<"+MintedPrefix))
	for _, period := range periods {
		time, possible := reading.Read(period), timeline.Reading{ExclusiveEnd: reading.ExclusiveEnd}.Read(period)
		inDoubt := !possible.Empty() && (time.Empty() || time.Start != reading.Onward(period).Start)
		if inDoubt {
			r.model.Doubts[name] = append(r.model.Doubts[name], period)
		}
		switch {
		case inDoubt && r.KeepsDoubts:
			doubtful = append(doubtful, possible)
		case time.Empty():
			r.vanished = append(r.vanished, name)
		default:
			times = append(times, time)
		}
	}
	return times, doubtful
}

func (r *reader) warnOfVanished() {
	if len(r.vanished) == 0 {
		return
	}
	warning := fault.Warning{Code: "empty-time", Message: fmt.Sprintf("contexts that hold nowhere, as %s: %d, such as %s", WhyEmpty(r.Reading), len(r.vanished), r.Show(r.vanished[0]))}
	warning.File, warning.Line = r.locate(r.vanished[0])
	r.model.Warnings = append(r.model.Warnings, warning)
}

// WhyEmpty says how a reading can leave no time.
func WhyEmpty(reading timeline.Reading) string {
	if reading.Certain {
		return "their dates leave no time certain"
	}
	return "they end in the unit in which they start, which is left out"
}

// dates drops the names that are among some values only because they are the same as a literal there.
func (r *reader) dates(values []term.ID) []term.ID {
	terms := r.Facts.Terms
	return slices.DeleteFunc(values, func(value term.ID) bool {
		return terms.IsName(value) && slices.ContainsFunc(r.objects(value, vocab.SameAs), func(same term.ID) bool { return terms.Kind(same) == rdf.Literal })
	})
}

var errNoLiteral = errors.New("a date must be a literal, or an interval with bounds")

func parse[Time any](r *reader, name, node, value term.ID, read func(string) (Time, error)) (time Time, err error) {
	err = errNoLiteral
	if key := r.Facts.Terms.Key(value); key.Kind() == rdf.Literal {
		time, err = read(strings.TrimSpace(string(key.Value())))
	}
	if err != nil {
		return time, r.blame(name, node, value).with("has the unreadable date %s: %v", r.Show(value), err)
	}
	return time, nil
}
