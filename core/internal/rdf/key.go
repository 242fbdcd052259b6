// Package rdf defines Key, the form in which terms pass between the readers, the dictionary and the writers.
package rdf

import (
	"bytes"
	"encoding/binary"
)

// Key spells one RDF term, such that two terms are the same exactly when their keys are:
//
//	<iri>                 an IRI
//	_:label               a blank node
//	"text"                an xsd:string
//	"text"@en, @en--ltr   a tagged string, with the tag in lower case
//	"text"^^<iri>         any other literal
//	(…                    a triple term: see AppendTriple
//	[…                    a tuple: see NewTuple
//
// Nothing is escaped. Most keys are therefore the very bytes of their N-Triples spelling, and a reader can
// hand them out without copying. An IRI never holds a quotation mark, so the last one ends a literal's text.
// The empty key stands for no term, or for the default graph.
type Key []byte

// Kind tells IRIs, blank nodes, literals and triple terms apart. It is the first byte of the key.
type Kind byte

// The kinds of term.
const (
	None    Kind = 0
	IRI     Kind = '<'
	Blank   Kind = '_'
	Literal Kind = '"'
	Triple  Kind = '('
	Tuple   Kind = '['
)

// Namespaces of the built-in vocabularies.
const (
	RDF  = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
	RDFS = "http://www.w3.org/2000/01/rdf-schema#"
	OWL  = "http://www.w3.org/2002/07/owl#"
	XSD  = "http://www.w3.org/2001/XMLSchema#"
	Situ = "https://w3id.org/situ#"
	OWLC = "https://w3id.org/situ/owlc#"
	Nary = "https://w3id.org/situ/nary#"
)

// Quad is a statement as a reader finds it or a writer takes it.
type Quad struct {
	Subject, Predicate, Object, Graph Key
	Line                              int // where its object stands in the input
}

// Size returns the bytes of its terms.
func (q *Quad) Size() int { return len(q.Subject) + len(q.Predicate) + len(q.Object) + len(q.Graph) }

// NewIRI returns the key of an IRI.
func NewIRI(iri string) Key { return Key("<" + iri + ">") }

// NewLiteral returns the key of a literal that has no language tag.
func NewLiteral(text, datatype string) Key {
	if datatype == XSD+"string" {
		return Key(`"` + text + `"`)
	}
	return Key(`"` + text + `"^^<` + datatype + ">")
}

// AppendTriple appends the key of a triple term: "(", the subject and the predicate each after its length, and the object.
func AppendTriple(dst, subject, predicate, object Key) Key {
	return append(appendSized(appendSized(append(dst, byte(Triple)), subject), predicate), object...)
}

// Kind returns the kind of the term.
func (k Key) Kind() Kind {
	if len(k) == 0 {
		return None
	}
	return Kind(k[0])
}

// Value returns an IRI, a blank node's label or a literal's text, and nil for any other term.
func (k Key) Value() []byte {
	switch k.Kind() {
	case IRI:
		return k[1 : len(k)-1]
	case Blank:
		return k[len("_:"):]
	case Literal:
		return k[1:bytes.LastIndexByte(k, '"')]
	default:
		return nil
	}
}

// Suffix returns what follows a literal's text: nothing, "@tag" or "^^<iri>".
func (k Key) Suffix() []byte { return k[bytes.LastIndexByte(k, '"')+1:] }

// Language returns a literal's language tag and base direction, each empty when it has none.
func (k Key) Language() (tag, direction []byte) {
	rest, tagged := bytes.CutPrefix(k.Suffix(), []byte("@"))
	if !tagged {
		return nil, nil
	}
	tag, direction, _ = bytes.Cut(rest, []byte("--"))
	return tag, direction
}

// Datatype returns the IRI of a literal's datatype.
func (k Key) Datatype() string {
	suffix := k.Suffix()
	switch {
	case len(suffix) == 0:
		return XSD + "string"
	case suffix[0] == '^':
		return string(suffix[len("^^<") : len(suffix)-1])
	case bytes.Contains(suffix, []byte("--")):
		return RDF + "dirLangString"
	default:
		return RDF + "langString"
	}
}

// Parts returns the three terms of a triple term.
func (k Key) Parts() (subject, predicate, object Key) {
	subject, rest := cutSized(k[1:])
	predicate, object = cutSized(rest)
	return subject, predicate, object
}

// HasBlank reports whether a term is a blank node, or a triple term with one in it.
func (k Key) HasBlank() bool {
	for k.Kind() == Triple {
		var subject Key
		if subject, _, k = k.Parts(); subject.Kind() == Blank {
			return true
		}
	}
	return k.Kind() == Blank
}

func cutSized(k Key) (first, rest Key) {
	size, width := binary.Uvarint(k)
	return k[width:][:size], k[width:][size:]
}
