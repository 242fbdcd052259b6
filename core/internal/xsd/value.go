// Package xsd reads literals by value: it tells which spellings stand for the same data value, and to which
// datatypes a value belongs.
//
// Identity is that of OWL 2, which is finer than the equality of XML Schema: positive and negative zero differ,
// no decimal is a float or a double, and one instant written with two offsets is two values.
package xsd

import "w3id.org/situ/core/internal/rdf"

// Status says whether a literal has a known value.
type Status uint8

// The three outcomes of reading a literal.
const (
	Unknown  Status = iota // the datatype is not supported, or a year or a duration does not fit in 64 bits
	IllTyped               // the text is not a spelling of that datatype
	Valid
)

// Canonical returns the one literal that stands for the value of this one, so two literals have the same value
// exactly when their canonical keys are equal. Plain and tagged strings, and literals that are not Valid, are
// returned as they are, without allocating.
func Canonical(literal rdf.Key) (rdf.Key, Status) {
	switch suffix := literal.Suffix(); {
	case len(suffix) == 0 && !isXMLText(literal):
		return literal, IllTyped
	case len(suffix) == 0 || suffix[0] == '@':
		return literal, Valid
	}
	v, status := readTyped(literal)
	switch {
	case status != Valid:
		return literal, status
	case v.datatype == LangString:
		return rdf.Key(`"` + v.text + `"@` + v.tag), Valid
	default:
		return rdf.NewLiteral(v.text, v.datatype.IRI()), Valid
	}
}

// Types returns the datatypes whose value space holds the literal's value. It is empty unless the literal is Valid.
func Types(literal rdf.Key) Set {
	tag, direction := literal.Language()
	switch {
	case len(direction) > 0:
		return Literal.set() | DirLangString.set()
	case len(tag) > 0:
		return Literal.set() | taggedStringTypes
	}
	v, status := readTyped(literal)
	if status != Valid {
		return 0
	}
	return Literal.set() | v.types
}

// value is a data value, held as its canonical literal.
type value struct {
	text, tag string
	datatype  Datatype
	types     Set // every datatype that holds the value, short of rdfs:Literal
}

// primitive returns a value that belongs to one datatype only.
func primitive(text string, datatype Datatype) value {
	return value{text: text, datatype: datatype, types: datatype.set()}
}

// reader maps a lexical form to its value. Datatypes that differ only in which values they admit share one.
type reader func(text string) (value, Status)

// readTyped reads a literal that has no language tag.
func readTyped(literal rdf.Key) (value, Status) {
	datatype, supported := Lookup(literal.Datatype())
	if !supported {
		return value{}, Unknown
	}
	v, status := datatypes[datatype].read(string(literal.Value()))
	if status == Valid && !v.types.Has(datatype) {
		return value{}, IllTyped
	}
	return v, status
}

// readUnknown serves rdfs:Literal, which holds every value and says nothing of how to spell one.
func readUnknown(string) (value, Status) { return value{}, Unknown }

// readNothing serves the datatypes whose literals are written with a language tag, never with the datatype's IRI.
func readNothing(string) (value, Status) { return value{}, IllTyped }
