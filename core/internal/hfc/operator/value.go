package operator

import (
	"bytes"

	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/timeline"
	"w3id.org/situ/core/internal/xsd"
)

// Edge says that a date is the start or the end of a valid time.
type Edge uint8

// The edges.
const (
	NoEdge Edge = iota
	Start
	End
)

// Value is a term as an operator sees it. The zero value is that of a variable which is not bound.
type Value struct {
	Key  rdf.Key
	Edge Edge

	unit timeline.Interval // of a bound, which is compared many times; otherwise empty
}

var (
	trueKey  = rdf.NewLiteral("true", xsd.Boolean.IRI())
	falseKey = rdf.NewLiteral("false", xsd.Boolean.IRI())
)

func boolean(b bool) Value {
	if b {
		return Value{Key: trueKey}
	}
	return Value{Key: falseKey}
}

// IsTrue reports whether a value is the boolean true.
func (v Value) IsTrue() bool { return v.is(xsd.Boolean) && (v.text() == "true" || v.text() == "1") }

// Matches reports whether two values may stand for one variable of some patterns.
func (v Value) Matches(other Value) bool {
	if v.Edge == NoEdge && other.Edge == NoEdge {
		return bytes.Equal(v.Key, other.Key) || term.SameValue(v.Key, other.Key)
	}
	return equal(v, other)
}

func (v Value) text() string { return string(v.Key.Value()) }

func (v Value) isLiteral() bool { return v.Key.Kind() == rdf.Literal }

// is reports whether a value that is no bound is of a datatype.
func (v Value) is(datatype xsd.Datatype) bool {
	return v.Edge == NoEdge && v.isLiteral() && xsd.Types(v.Key).Has(datatype)
}

func (v Value) isText() bool {
	return v.is(xsd.String) || v.is(xsd.LangString) || v.is(xsd.DirLangString)
}

// sort is what a parameter takes.
type sort struct {
	name, about string
	has         func(Value) bool
}

var (
	terms    = &sort{"term", "a term", func(Value) bool { return true }}
	literals = &sort{"literal", "a literal", Value.isLiteral}
	texts    = &sort{"string", "a string", Value.isText}
	booleans = &sort{"boolean", "a boolean", func(v Value) bool { return v.is(xsd.Boolean) }}
	integers = &sort{"integer", "an integer or a year", func(v Value) bool { return v.isInteger() || v.isYear() }}
	numbers  = &sort{"number", "a number", Value.isNumber}
	dates    = &sort{"date", "a date", Value.isDate}
	bounds   = &sort{"bound", "a number or a date", func(v Value) bool { return v.isNumber() || v.isDate() }}
	ordered  = &sort{"value", "a number, a date, a string or a boolean", func(v Value) bool { return bounds.has(v) || v.isText() || booleans.has(v) }}
)

// family is the operators whose names have one prefix.
type family struct {
	prefix string
	// takes is nil without a prefix, where each operator takes all that it has a meaning for.
	takes *sort
	// gives is the datatype of what is computed. It is xsd.Literal where that follows from the arguments.
	gives xsd.Datatype
}

var families = []family{
	{"", nil, xsd.Literal},
	{"I", integers, xsd.Int},
	{"L", integers, xsd.Long},
	{"F", numbers, xsd.Float},
	{"D", numbers, xsd.Double},
	{"Da", dates, xsd.Date},
	{"DT", dates, xsd.DateTime},
}
