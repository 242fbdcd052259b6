package encoding

import (
	"cmp"
	"errors"
	"slices"
	"strconv"
	"strings"

	"w3id.org/situ/core/internal/describe"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/timeline"
	"w3id.org/situ/core/internal/vocab"
)

const edtf = "http://id.loc.gov/datatypes/edtf/EDTF"

// Wikidata's numbers for the precision of a date.
const (
	byMillennium = 6 + iota
	byCentury
	byDecade
	byYear
	byMonth
	byDay
)

// boundQualifiers are in the order of [timeline.Bound].
var boundQualifiers = [...]struct {
	qualifier string
	property  term.ID
}{
	{"P580", vocab.Start}, {"P582", vocab.End}, {"P1319", vocab.EarliestStart}, {"P8555", vocab.LatestStart}, {"P8554", vocab.EarliestEnd}, {"P12506", vocab.LatestEnd},
}

var errReversed = errors.New("it starts after it ends")

type statedTime struct {
	property term.ID
	text     string
}

// statementTimes returns what describes the time of a statement.
func (d *decoder) statementTimes(node term.ID, property string) (times []statedTime, err error) {
	starts, ends, points := d.qualifiers(node, "P580"), d.qualifiers(node, "P582"), d.qualifiers(node, "P585")
	earliest, latest := d.qualifiers(node, "P1319"), d.qualifiers(node, "P1326")
	valueIsTime := d.objects(wikibase+"timeValue", d.objects(wikidataProp+"statement/value/"+property, node)...) != nil
	spans := points
	switch {
	case len(starts) > 1 && len(starts) == len(ends): // terms of office, say
		for i := range starts {
			spans = append(spans, starts[i]+"/"+ends[i])
		}
	case len(starts)+len(ends) == 0 && len(points)+len(earliest)+len(latest) > 0:
		// Beside a value that is a date, the earliest and the latest date are about that value.
		if len(points) == 0 && !valueIsTime {
			return somewhen("[" + members(earliest) + "]/[" + members(latest) + "]")
		}
	default:
		period := timeline.Unbounded
		for bound, b := range boundQualifiers {
			dates := d.qualifiers(node, b.qualifier)
			if dates == nil || b.property == vocab.EarliestStart && (starts == nil || valueIsTime) {
				continue
			}
			text := dates[0]
			if len(dates) > 1 {
				text = "[" + members(dates) + "]"
			}
			date, err := timeline.ParseEstimate(text)
			if err != nil {
				return nil, err
			}
			period, times = period.With(timeline.Bound(bound), date), append(times, statedTime{b.property, text})
		}
		if period.Reversed() {
			return nil, errReversed
		}
	}
	for _, span := range spans {
		if _, err := timeline.ParsePeriods(span); err != nil {
			return nil, err
		}
		times = append(times, statedTime{vocab.During, span})
	}
	return times, nil
}

// somewhen returns one date that lies in a range.
func somewhen(between string) ([]statedTime, error) {
	date, err := timeline.ParseEstimate(between)
	first, last := date.Span().Bounds()
	return []statedTime{{vocab.During, "[" + first + ".." + last + "]"}}, err
}

// members joins dates for a set, which may not nest.
func members(dates []string) string {
	return cmp.Or(strings.NewReplacer("[", "", "]", "").Replace(strings.Join(dates, ",")), "?")
}

// qualifiers returns the dates of one qualifier, the earliest first.
func (d *decoder) qualifiers(node term.ID, qualifier string) (dates []string) {
	precise := d.objects(wikidataProp+"qualifier/value/"+qualifier, node)
	for _, value := range d.objects(wikidataProp+"qualifier/"+qualifier, node) {
		if key := d.terms.Key(d.atPrecision(value, precise)); key.Kind() != rdf.Literal {
			dates = append(dates, timeline.UnknownDate)
		} else {
			dates = append(dates, strings.TrimSuffix(string(key.Value()), "T00:00:00Z"))
		}
	}
	slices.SortFunc(dates, func(a, b string) int {
		one, _ := timeline.ParseEstimate(a) // what is no date is reported later
		other, _ := timeline.ParseEstimate(b)
		return cmp.Compare(one.Earliest.Start, other.Earliest.Start)
	})
	return dates
}

// atPrecision respells a date as one of some value nodes tells: Wikidata writes even a century as an xsd:dateTime.
func (d *decoder) atPrecision(value term.ID, nodes []term.ID) term.ID {
	for _, node := range nodes {
		precisions := d.objects(wikibase+"timePrecision", node)
		if len(precisions) != 1 || !slices.Contains(d.objects(wikibase+"timeValue", node), value) {
			continue
		}
		day, _, _ := strings.Cut(string(d.terms.Key(value).Value()), "T")
		precision, err := strconv.Atoi(string(d.terms.Key(precisions[0]).Value()))
		year, yearErr := strconv.ParseInt(day[:max(0, len(day)-len("-MM-DD"))], 10, 64)
		switch {
		case err != nil || yearErr != nil || precision < 0 || precision > byDay:
		case precision >= byYear:
			return d.terms.Intern(describe.DateLiteral(day[:len(day)-len("-MM")*(byDay-precision)]))
		default:
			first, last := yearsAround(year, precision)
			return d.terms.Intern(rdf.NewLiteral("["+timeline.SpellYear(first)+".."+timeline.SpellYear(last)+"]", edtf))
		}
	}
	return value
}

// yearsAround returns the decade, the century or the longer stretch that a year stands for. At these precisions
// Wikidata counts the years before Christ without a year 0.
func yearsAround(year int64, precision int) (first, last int64) {
	unit := int64(1)
	for range byYear - precision {
		unit *= 10
	}
	switch count := max(year, -year); {
	case precision == byDecade:
		first = count / unit * unit
	case precision >= byMillennium:
		first = (count-1)/unit*unit + 1
	default:
		first = count - unit/2
	}
	if last = first + unit - 1; year < 0 {
		return 1 - last, 1 - first
	}
	return first, last
}
