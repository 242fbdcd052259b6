// Package nary knows the signatures of relations, and fits tuples to them.
//
// A tuple is kept flat: its predicate and its arguments. The signature says which of those are the domain, the range
// and the extras. Extras that are a valid time are not kept in the tuple at all, but become its context.
package nary

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/vocab"
	"w3id.org/situ/core/internal/xsd"
)

// Part is one of the three parts of a relation's arguments.
type Part int

// The parts, in the order in which they stand.
const (
	Domain Part = iota
	Range
	Extra
	parts
)

// Shape is the number of arguments in each part.
type Shape [parts]int

// Binary is the shape of a triple.
var Binary = Shape{1, 1, 0}

// Len returns the number of arguments.
func (s Shape) Len() int { return s[Domain] + s[Range] + s[Extra] }

// Split cuts some arguments into the parts of a shape.
func Split[T any](s Shape, arguments []T) [parts][]T {
	rangeEnd := s[Domain] + s[Range]
	return [parts][]T{arguments[:s[Domain]:s[Domain]], arguments[s[Domain]:rangeEnd:rangeEnd], arguments[rangeEnd:]}
}

// Signature is what is known of the arguments of a relation that has a Cartesian type, extras or a stated arity.
type Signature struct {
	// Shape counts a valid time as two extras.
	Shape
	// Types are the stated types of each argument, which may be none.
	Types [][]rdf.Key
	// ValidTime says that the extras are the start and the end of an interval.
	ValidTime bool
	// Borrowed says that it is only that of a related property. It then splits the tuples that fit it, and refuses none.
	Borrowed bool

	// lent are, if it is borrowed, one signature of each shape that the property gathers. It is itself like the first.
	lent         []*Signature
	statesExtras bool
	datatypes    map[string]bool // that the data declares
}

// Stored returns the shape of the relation's tuples once their valid time has become their context.
func (s *Signature) Stored() Shape {
	shape := s.Shape
	if s.ValidTime {
		shape[Extra] = 0
	}
	return shape
}

// choices returns the signatures that the relation's tuples may have.
func (s *Signature) choices() []*Signature {
	switch {
	case s == nil:
		return nil
	case s.Borrowed:
		return s.lent
	default:
		return []*Signature{s}
	}
}

// compareShapes puts extras before a valid time, which a graph can state as well as columns can.
func compareShapes(a, b *Signature) int {
	return cmp.Or(cmp.Compare(a.Len()-a.Stored().Len(), b.Len()-b.Stored().Len()), slices.Compare(a.Shape[:], b.Shape[:]))
}

// Spell writes a signature for a message: "Person → Degree × School, with the extra xsd:date".
func (s *Signature) Spell(show func(rdf.Key) string) string {
	types := make([]string, s.Len())
	for i := range types {
		if types[i] = "anything"; len(s.Types[i]) > 0 {
			types[i] = show(s.Types[i][0])
		}
	}
	of := Split(s.Shape, types)
	spelled := strings.Join(of[Domain], " × ") + " → " + strings.Join(of[Range], " × ")
	switch {
	case s.ValidTime:
		return spelled + ", with the valid time " + strings.Join(of[Extra], " × ")
	case s.Shape[Extra] > 0:
		return spelled + ", with the extra " + strings.Join(of[Extra], " × ")
	default:
		return spelled
	}
}

// Miscount says what is wrong with a number of arguments that the signature does not have.
func (s *Signature) Miscount(predicate rdf.Key, found int, show func(rdf.Key) string) string {
	amount := "few"
	if found > s.Len() {
		amount = "many"
	}
	return "too " + amount + " arguments: " + show(predicate) + " has " + strconv.Itoa(found) + " here, but takes " +
		strconv.Itoa(s.Len()) + "; its signature is " + s.Spell(show)
}

// Mistyped says what is wrong with the argument at a place, counted from 0, or returns "" if it fits.
func (s *Signature) Mistyped(predicate rdf.Key, place int, argument rdf.Key, show func(rdf.Key) string) string {
	for _, wanted := range s.Types[place] {
		isBound := s.ValidTime && place >= s.Stored().Len()
		if isBound && !IsBound(argument) || !isBound && !s.fits(argument, wanted) {
			return "argument " + strconv.Itoa(place+1) + " of " + show(predicate) + " must be of the type " + show(wanted) +
				", and is " + show(argument) + "; its signature is " + s.Spell(show)
		}
	}
	return ""
}

// Typed returns an argument that fits its place as it is stored, which for a date is with its datatype.
func (s *Signature) Typed(place int, argument rdf.Key) rdf.Key {
	if slices.ContainsFunc(s.Types[place], isDateType) {
		return asDate(argument)
	}
	return argument
}

// IsDatatype reports whether a type is known to have literals for its members.
func IsDatatype(key rdf.Key) bool {
	_, supported := xsd.Lookup(string(key.Value()))
	return supported || strings.HasPrefix(string(key.Value()), rdf.XSD)
}

// IsMostGeneral reports whether a term is a Cartesian type of nothing but owl:Thing and xsd:AnyType.
func IsMostGeneral(key rdf.Key) bool {
	return key.IsProduct() && !slices.ContainsFunc(key.Components(), func(component rdf.Key) bool {
		return string(component.Value()) != vocab.IRI(vocab.Thing) && string(component.Value()) != vocab.IRI(vocab.AnyType)
	})
}

// fits does not ask whether a name is of a class, as the rules conclude that it is.
func (s *Signature) fits(argument, wanted rdf.Key) bool {
	iri, isLiteral := string(wanted.Value()), argument.Kind() == rdf.Literal
	datatype, supported := xsd.Lookup(iri)
	switch {
	case iri == vocab.IRI(vocab.Resource) || iri == vocab.IRI(vocab.Thing) || wanted.Kind() == rdf.Blank:
		return true
	case !IsDatatype(wanted): // a class, or a datatype of the user's own
		return !isLiteral || argument.Datatype() == iri || s.datatypes[iri]
	case !isLiteral:
		return false
	case strings.EqualFold(iri, rdf.XSD+"anyType") || supported && datatype == xsd.Literal:
		return true
	case isDateType(wanted):
		return IsDateOf(argument, wanted)
	case supported:
		return xsd.Types(argument).Has(datatype)
	default:
		return argument.Datatype() == iri
	}
}

// isValidTime reports whether the types of the extras are those of two dates or years.
func isValidTime(extras [][]rdf.Key) bool {
	return len(extras) == 2 && slices.ContainsFunc(extras[0], isDateType) && slices.ContainsFunc(extras[1], isDateType)
}
