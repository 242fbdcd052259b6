package nary

import (
	"bytes"
	"strings"

	"w3id.org/situ/core/internal/describe"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/syntax/tuples"
	"w3id.org/situ/core/internal/timeline"
	"w3id.org/situ/core/internal/xsd"
)

var precisions = map[string]int{
	rdf.XSD + "gYear": 0, rdf.XSD + "gYearMonth": 1, rdf.XSD + "date": 2, rdf.XSD + "dateTime": 3, rdf.XSD + "dateTimeStamp": 3,
}

func isDateType(datatype rdf.Key) bool {
	_, isDate := precisions[string(datatype.Value())]
	return isDate
}

func isInteger(key rdf.Key) bool {
	return key.Kind() == rdf.Literal && xsd.Types(key).Has(xsd.Integer) && !bytes.Contains(key.Value(), []byte("."))
}

// IsBareYear reports whether a term is a year that is typed xsd:date, as the papers write it.
func IsBareYear(key rdf.Key) bool {
	if key.Kind() != rdf.Literal || key.Datatype() != rdf.XSD+"date" {
		return false
	}
	return xsd.IsDigits(strings.TrimPrefix(string(key.Value()), "-"))
}

// IsBound reports whether a term is meant as the start or the end of a valid time: a date, an integer or "..".
func IsBound(key rdf.Key) bool {
	return isInteger(key) || bytes.Equal(key, tuples.OpenBound) || describe.IsDate(key) && !bytes.Contains(key.Value(), []byte("/"))
}

// IsDateOf reports whether a term is a date that a type takes: one of its own, or one that is coarser or not typed.
func IsDateOf(argument, wanted rdf.Key) bool {
	if !isDateType(wanted) || argument.Kind() != rdf.Literal {
		return false
	}
	if datatype, _ := xsd.Lookup(string(wanted.Value())); xsd.Types(argument).Has(datatype) {
		return true
	}
	_, err := timeline.ParseDate(string(argument.Value()))
	return err == nil && IsBound(argument) && precision(argument.Value()) <= precisions[string(wanted.Value())]
}

func precision(date []byte) int {
	day, _, hasTime := bytes.Cut(date[1:], []byte("T"))
	if hasTime {
		return precisions[rdf.XSD+"dateTime"]
	}
	return bytes.Count(day, []byte("-"))
}

// asDate types by its precision a date that is written as an integer or a plain string, and returns any other term as it is.
func asDate(key rdf.Key) rdf.Key {
	if !isInteger(key) && (key.Kind() != rdf.Literal || len(key.Suffix()) > 0) {
		return key
	}
	return retyped(key)
}

func retyped(key rdf.Key) rdf.Key {
	date, err := timeline.ParseDate(string(key.Value()))
	if err != nil || strings.Contains(date.String(), "/") { // a day in another zone is no date of the calendar
		return key
	}
	return describe.DateLiteral(date.String())
}

// Bounds returns the start and the end of an interval as the extras of a tuple.
func Bounds(time timeline.Interval) []rdf.Key {
	start, end := time.Bounds()
	bounds := []rdf.Key{tuples.OpenBound, tuples.OpenBound}
	for i, bound := range [...]string{start, end} {
		if bound != "" {
			bounds[i] = describe.DateLiteral(bound)
		}
	}
	return bounds
}
