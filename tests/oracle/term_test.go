package oracle

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"unique"
)

// term is an RDF term or a variable, as Turtle spells it with the usual prefixes. The zero value is no term.
type term struct{ spelling unique.Handle[string] }

var none term

func spelled(text string) term {
	if text == "a" {
		text = "rdf:type"
	}
	return term{unique.Make(text)}
}

func terms(text string) []term {
	var list []term
	for word := range strings.FieldsSeq(text) {
		list = append(list, spelled(word))
	}
	return list
}

func (t term) String() string {
	if t == none {
		return ""
	}
	return t.spelling.Value()
}

func (t term) isLiteral() bool  { return strings.HasPrefix(t.String(), `"`) }
func (t term) isBlank() bool    { return strings.HasPrefix(t.String(), "_:") }
func (t term) isVariable() bool { return strings.HasPrefix(t.String(), "?") }
func (t term) isIRI() bool      { return !t.isLiteral() && !t.isBlank() }

var (
	rdfType       = spelled("rdf:type")
	subClassOf    = spelled("rdfs:subClassOf")
	subPropertyOf = spelled("rdfs:subPropertyOf")
	sameAs        = spelled("owl:sameAs")
	differentFrom = spelled("owl:differentFrom")
)

// triple is a generalised triple: any term may stand anywhere.
type triple struct{ s, p, o term }

// triples reads "s p o . s p o", in which no term holds a space.
func triples(text string) []triple {
	var list []triple
	for statement := range strings.SplitSeq(strings.ReplaceAll(text, "\n", " "), " . ") {
		if t := terms(statement); len(t) > 0 {
			list = append(list, triple{t[0], t[1], t[2]})
		}
	}
	return list
}

func (t triple) terms() [3]term { return [3]term{t.s, t.p, t.o} }

func (t triple) mapped(f func(term) term) triple { return triple{f(t.s), f(t.p), f(t.o)} }

func (t triple) String() string { return t.s.String() + " " + t.p.String() + " " + t.o.String() }

// quad is an asserted statement. Its graph is none for the default graph.
type quad struct {
	triple
	graph term
}

func (q quad) String() string {
	if q.graph == none {
		return q.triple.String() + " ."
	}
	return q.graph.String() + " { " + q.triple.String() + " }"
}

type set[T comparable] map[T]bool

type printable interface {
	comparable
	String() string
}

func setOf[T comparable](members ...T) set[T] {
	s := set[T]{}
	s.add(members...)
	return s
}

func (s set[T]) add(members ...T) {
	for _, member := range members {
		s[member] = true
	}
}

// sorted lists a set in an order that is the same in every run.
func sorted[T printable](s set[T]) []T {
	spelling := make(map[T]string, len(s))
	for member := range s {
		spelling[member] = member.String()
	}
	return slices.SortedFunc(maps.Keys(s), func(a, b T) int { return cmp.Compare(spelling[a], spelling[b]) })
}
