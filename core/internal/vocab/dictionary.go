package vocab

import (
	"strconv"

	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/xsd"
)

// Literal is rdfs:Literal, which is numbered among the datatypes.
const Literal = firstDatatype + term.ID(xsd.Literal)

// NewDictionary returns a dictionary in which the built-in terms have the IDs of this package.
func NewDictionary() *term.Dictionary {
	terms := new(term.Dictionary)
	for note := range lastNote {
		terms.Intern(rdf.Key("_: note " + strconv.Itoa(int(note)))) // no document can spell this label
	}
	terms.Intern(rdf.NewLiteral("0", rdf.XSD+"integer"))
	terms.Intern(rdf.NewLiteral("1", rdf.XSD+"integer"))
	for _, iri := range iris[Type:] {
		terms.Intern(rdf.NewIRI(iri))
	}
	for datatype := range xsd.Datatype(xsd.Count) {
		terms.Intern(rdf.NewIRI(datatype.IRI()))
	}
	return terms
}

// IRI returns the IRI of a built-in term that is not a datatype.
func IRI(id term.ID) string { return iris[id] }

// Key returns the key of a built-in term that is not a datatype.
func Key(id term.ID) rdf.Key { return rdf.NewIRI(iris[id]) }

// OfTuple returns the row, or the assertion, by which a tuple holds.
func OfTuple(tuple term.ID) term.Triple { return term.Triple{S: tuple, P: Tuple, O: Tuple} }

// IsNote reports whether a predicate is that of a note.
func IsNote(predicate term.ID) bool { return predicate != term.None && predicate <= lastNote }

// IsHidden reports whether a predicate is that of a note other than a tuple.
func IsHidden(predicate term.ID) bool { return IsNote(predicate) && predicate != Tuple }

// IsBuiltIn reports whether a term has a fixed ID.
func IsBuiltIn(id term.ID) bool { return id < firstDatatype+xsd.Count }

// IsContextual reports whether a term belongs to the vocabularies of Situ and OWL^C.
func IsContextual(id term.ID) bool { return Start <= id && id <= InThisContext }

// OfDatatype returns the term that names a datatype.
func OfDatatype(datatype xsd.Datatype) term.ID { return firstDatatype + term.ID(datatype) }

// AsDatatype returns the supported datatype that a term names, if any.
func AsDatatype(id term.ID) (xsd.Datatype, bool) {
	return xsd.Datatype(id - firstDatatype), id >= firstDatatype && IsBuiltIn(id)
}
