package expr

import (
	"strings"

	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/xsd"
)

// class is a kind of term whose members compare with each other. ORDER BY puts the classes in this order.
type class uint8

const (
	unbound class = iota
	blank
	iri
	numeric
	date
	boolean
	text
	tagged
	otherValue // a literal whose value is known, but has no order
	noValue    // a literal that is ill typed, or of an unknown datatype
	tripleTerm
)

// Edge says that a date is a bound of a context, and so stands for its first or its last second alone.
type Edge uint8

// The edges.
const (
	NoEdge Edge = iota
	StartEdge
	EndEdge
)

// Or returns the edge of what may be either of two things. Where they differ a date stands at its beginning, as any other does.
func (e Edge) Or(other Edge) Edge {
	if e == NoEdge || other == NoEdge {
		return max(e, other)
	}
	return min(e, other)
}

// EdgeFunc tells the edge of an expression. It is asked late, as a filter may stand before the BIND that it reads.
type EdgeFunc func() Edge

// Fixed is the EdgeFunc of an edge that is known.
func (e Edge) Fixed() Edge { return e }

// Value is a term that has been read for comparing.
type Value struct {
	Key      rdf.Key
	class    class
	edge     Edge
	datatype xsd.Datatype
	number   number
	moment   moment
}

// Read returns the value of a term.
func Read(key rdf.Key, edge Edge) Value {
	v := Value{Key: key}
	switch key.Kind() {
	case rdf.Blank:
		v.class = blank
	case rdf.IRI:
		v.class = iri
	case rdf.Triple:
		v.class = tripleTerm
	case rdf.Literal:
		v.class, v.edge = v.readLiteral(), edge
	}
	return v
}

func (v *Value) readLiteral() class {
	switch suffix := v.Key.Suffix(); {
	case len(suffix) == 0:
		return text
	case suffix[0] == '@':
		return tagged
	}
	if small, ok := smallInteger(v.Key); ok {
		v.datatype, v.number = xsd.Integer, small
		return numeric
	}
	v.datatype, _ = xsd.Lookup(v.Key.Datatype())
	switch d := v.datatype; {
	case xsd.Types(v.Key) == 0:
		return noValue
	case isNumeric(d):
		if n, ok := readNumber(v.text(), d); ok {
			v.number = n
			return numeric
		}
	case d == xsd.Boolean:
		return boolean
	case xsd.DateTime <= d && d <= xsd.GYearMonth:
		if m, ok := readMoment(v.text()); ok {
			v.moment = m
			return date
		}
	case xsd.String <= d && d <= xsd.Language:
		return text
	}
	return otherValue
}

func isNumeric(d xsd.Datatype) bool { return xsd.Decimal <= d && d <= xsd.Double }

func (v *Value) text() string { return string(v.Key.Value()) }

func (v *Value) isTrue() bool { return v.text() == "true" || v.text() == "1" }

func (v *Value) isLiteral() bool { return v.Key.Kind() == rdf.Literal }

// IsNumberOrDate reports whether a text is spelled as one, whatever its datatype.
func IsNumberOrDate(spelled string) bool {
	_, isDate := readMoment(spelled)
	return isDate || !strings.HasSuffix(spelled, "INF") && xsd.Types(typed(spelled, xsd.Double)) != 0
}

// truth is an effective boolean value.
type truth int8

const (
	no truth = iota - 1
	unknown
	yes
)

var trueKey, falseKey = typed("true", xsd.Boolean), typed("false", xsd.Boolean)

// Boolean returns true or false as a term.
func Boolean(b bool) rdf.Key { return truthIf(b).key() }

func truthIf(b bool) truth {
	if b {
		return yes
	}
	return no
}

func (t truth) not() truth { return -t }

func (t truth) key() rdf.Key { return [...]rdf.Key{falseKey, nil, trueKey}[t-no] }

func truthOf(key rdf.Key) truth {
	if len(key) > 0 && (&key[0] == &trueKey[0] || &key[0] == &falseKey[0]) {
		return truthIf(&key[0] == &trueKey[0])
	}
	switch v := Read(key, NoEdge); {
	case v.class == boolean:
		return truthIf(v.isTrue())
	case v.class == numeric:
		return truthIf(v.number.isTrue())
	case v.class == text || v.class == tagged:
		return truthIf(len(key.Value()) > 0)
	case v.class == noValue && (v.datatype == xsd.Boolean || isNumeric(v.datatype)):
		return no
	default:
		return unknown
	}
}

func typed(spelled string, datatype xsd.Datatype) rdf.Key {
	return rdf.NewLiteral(spelled, datatype.IRI())
}

func plain(spelled string) rdf.Key { return typed(spelled, xsd.String) }
