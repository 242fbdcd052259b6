package answer

import (
	"iter"
	"slices"

	"w3id.org/situ/core/internal/nary"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/store"
	"w3id.org/situ/core/internal/syntax/tuples"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/timeline"
	"w3id.org/situ/core/internal/vocab"
)

// AllTuples is the pattern of the facts that are no triples. No other pattern matches them.
var AllTuples = term.Triple{P: vocab.Tuple}

// Everything yields the triples and then the tuples that pass a filter, whose pattern is for the triples alone.
func (v View) Everything(filter Filter) iter.Seq[Fact] {
	return func(yield func(Fact) bool) {
		for _, filter.Pattern = range [...]term.Triple{filter.Pattern, AllTuples} {
			for fact := range v.Select(filter) {
				if !yield(fact) {
					return
				}
			}
		}
	}
}

// AllInferences is Inferences for all that can be exported, tuples included.
func (v View) AllInferences(all bool) iter.Seq[Fact] {
	return func(yield func(Fact) bool) {
		for _, pattern := range [...]term.Triple{{}, AllTuples} {
			for fact := range v.Inferences(pattern, all) {
				if v.IsWritable(fact.Triple) && !yield(fact) {
					return
				}
			}
		}
	}
}

// AllAssertions yields the triples and then the tuples.
func AllAssertions(quads store.Quads) iter.Seq[*store.Quad] {
	return func(yield func(*store.Quad) bool) {
		for _, some := range [...]iter.Seq2[uint32, *store.Quad]{quads.All(), quads.Tuples()} {
			for _, q := range some {
				if !yield(q) {
					return
				}
			}
		}
	}
}

// Columns returns the predicate and the arguments of a triple or a tuple.
func Columns(terms *term.Dictionary, t term.Triple) []term.ID {
	if t.P == vocab.Tuple {
		return terms.Columns(t.S)
	}
	return []term.ID{t.P, t.S, t.O}
}

// InRDF returns a fact as triples that RDF allows.
func InRDF(terms *term.Dictionary, t term.Triple) [][3]rdf.Key {
	if !terms.IsName(t.S) {
		return nary.Pattern(terms.Keys(Columns(terms, t)), nil)
	}
	return [][3]rdf.Key{{terms.Key(t.S), terms.Key(t.P), terms.Key(t.O)}}
}

// Line is a fact as the format of tuples has it.
type Line struct {
	Predicate rdf.Key
	Parts     [3][]rdf.Key
	// Bounds are those of the valid time, or nil if the line has no columns for one.
	Bounds []rdf.Key
	// Graph is the one that an assertion was stated in.
	Graph term.ID

	isTriple bool // so a longer domain or range is a Cartesian type
}

// Arguments returns all columns but the predicate.
func (l Line) Arguments() []rdf.Key {
	return slices.Concat(l.Parts[nary.Domain], l.Parts[nary.Range], l.Parts[nary.Extra], l.Bounds)
}

// Lines spells facts as lines.
type Lines struct {
	View
	Signatures nary.Signatures
	Validities nary.Validities
}

// Lines returns a speller for the assertions as they are.
func (v View) Lines() Lines {
	lines := Lines{v, v.Signatures, nary.Validities{}}
	for _, q := range v.Schema() {
		lines.Validities.Note(v.Terms, q.Triple)
	}
	return lines
}

// Of returns the line of a fact. Its time is in its columns if the signature has it so, or if there is none and the fact is a triple.
func (l Lines) Of(fact Fact) Line {
	ids, line := Columns(l.Terms, fact.Triple), LineOf(l.Terms, l.Signatures, fact.Triple)
	line.Graph = fact.Graph
	if stated, isTimed := l.Validities[fact.Graph]; isTimed {
		line.Bounds, line.Graph = stated.Dates(l.Terms), stated.Graph
		return line
	}
	time, s := l.Facts.Worlds.At(fact.Context).Time, l.Signatures.OfLine(ids[0], len(ids)+1)
	isValidTime := s != nil && s.ValidTime && s.Stored().Len() == len(ids)-1
	isQuintuple := fact.P != vocab.Tuple && s == nil
	if isValidTime && !s.Borrowed || time != timeline.Always && (isValidTime || isQuintuple) {
		line.Bounds = nary.Bounds(time)
		if l.Reading.ExclusiveEnd && time.End != timeline.Always.End {
			line.Bounds[1] = nary.Bounds(timeline.Interval{Start: time.End, End: timeline.Always.End})[0]
		}
	}
	return line
}

// LineOf returns the line of a statement, without its time and its graph.
func LineOf(terms *term.Dictionary, signatures nary.Signatures, t term.Triple) Line {
	ids := Columns(terms, t)
	columns := terms.Keys(ids)
	line := Line{Predicate: columns[0], Parts: nary.Split(signatures.Shape(ids[0], len(ids)-1), columns[1:]), isTriple: t.P != vocab.Tuple}
	if line.isTriple {
		line.Parts[nary.Domain], line.Parts[nary.Range] = tuples.Spread(columns[1], columns[0], columns[2])
	}
	return line
}

// Spelled calls each with a fact, or if it needs the n-ary pattern with the triples of that, whose terms it interns.
func Spelled(terms *term.Dictionary, t term.Triple, each func(term.Triple) bool) bool {
	if terms.IsName(t.S) {
		return each(t)
	}
	for _, keys := range InRDF(terms, t) {
		if !each(term.Triple{S: terms.Intern(keys[0]), P: terms.Intern(keys[1]), O: terms.Intern(keys[2])}) {
			return false
		}
	}
	return true
}

// FindTuple returns the row of a tuple, in its own spelling or else in another of the same values. It may have no subject.
func (v View) FindTuple(key rdf.Key) term.Triple {
	t, spelled := vocab.OfTuple(v.Terms.LookupValue(key)), v.Terms.Lookup(key)
	if t.S == term.None {
		return t
	}
	for row := range v.Facts.Match(t) {
		if t = row.Triple; t.S == spelled {
			break
		}
	}
	return t
}
