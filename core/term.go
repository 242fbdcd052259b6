package core

import (
	"strings"

	"w3id.org/situ/core/internal/fault"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/syntax"
)

// Term is an IRI, a blank node, a literal or a triple term. Terms compare with ==. The zero value is no term.
type Term struct{ key string }

// Kind tells the kinds of [Term] apart.
type Kind byte

// The kinds of term.
const (
	KindNone    = Kind(rdf.None)
	KindIRI     = Kind(rdf.IRI)
	KindBlank   = Kind(rdf.Blank)
	KindLiteral = Kind(rdf.Literal)
	KindTriple  = Kind(rdf.Triple)
)

// IRI returns the term for an absolute IRI.
func IRI(iri string) Term { return termOf(rdf.NewIRI(iri)) }

// Blank returns the blank node that results show with this label.
func Blank(label string) Term { return Term{"_:" + label} }

// Literal returns the literal with this text and the datatype of this IRI.
func Literal(text, datatype string) Term { return termOf(rdf.NewLiteral(text, datatype)) }

// TaggedString returns a text in a language. The tag may end in a base direction, as "ar--rtl" does.
func TaggedString(text, tag string) Term { return Term{`"` + text + `"@` + strings.ToLower(tag)} }

// TripleTerm returns the RDF 1.2 term that stands for a triple.
func TripleTerm(t Triple) Term {
	return termOf(rdf.AppendTriple(nil, t.Subject.bytes(), t.Predicate.bytes(), t.Object.bytes()))
}

func termOf(key rdf.Key) Term { return Term{string(key)} }

func (t Term) bytes() rdf.Key { return rdf.Key(t.key) }

// IsZero reports whether t is no term.
func (t Term) IsZero() bool { return t.key == "" }

// Kind returns the kind of the term.
func (t Term) Kind() Kind {
	if t.IsZero() {
		return KindNone
	}
	return Kind(t.key[0])
}

// Value returns an IRI, a blank node's label or a literal's text, and "" for any other term.
func (t Term) Value() string { return string(t.bytes().Value()) }

// Datatype returns the IRI of a literal's datatype, and "" for any other term.
func (t Term) Datatype() string {
	if t.Kind() != KindLiteral {
		return ""
	}
	return t.bytes().Datatype()
}

// Language returns a literal's language tag and base direction, each "" when it has none.
func (t Term) Language() (tag, direction string) {
	if t.Kind() != KindLiteral {
		return "", ""
	}
	tagBytes, directionBytes := t.bytes().Language()
	return string(tagBytes), string(directionBytes)
}

// Triple returns the triple that a triple term stands for, and the zero value for any other term.
func (t Term) Triple() Triple {
	if t.Kind() != KindTriple {
		return Triple{}
	}
	subject, predicate, object := t.bytes().Parts()
	return Triple{termOf(subject), termOf(predicate), termOf(object)}
}

// String returns the term in N-Triples syntax.
func (t Term) String() string {
	if kind := t.Kind(); kind == KindIRI || kind == KindBlank {
		return t.key
	}
	return string(syntax.AppendTerm(make([]byte, 0, len(t.key)), t.bytes()))
}

// check reports a term that no document could have held, such as a relative IRI.
func (t Term) check() error {
	if t.Kind() == KindIRI {
		return syntax.CheckIRI(t.Value())
	}
	if key, err := syntax.ParseTerm(t.String(), nil); err != nil || termOf(key) != t {
		return fault.New(fault.Option, "%s is not a well-formed term", t)
	}
	return nil
}
