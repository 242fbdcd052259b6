package store

import (
	"iter"
	"slices"
	"sort"

	"w3id.org/situ/core/internal/flat"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/vocab"
)

// Snapshot returns the quads committed so far. Later loads do not change it.
func (a *Assertions) Snapshot() Quads { return Quads{a, a.committed, int(a.committed) - a.deleted} }

// Quads is a snapshot of the assertions. They are numbered from 1.
type Quads struct {
	all   *Assertions
	last  uint32
	count int
}

// Len returns the number of quads. Unless some were deleted, that is the number of the last.
func (q Quads) Len() int { return q.count }

// At returns quad n.
func (q Quads) At(n uint32) *Quad { return q.all.quads.At(n) }

// All yields each quad with its number. Like Match, it leaves out the tuples.
func (q Quads) All() iter.Seq2[uint32, *Quad] {
	return func(yield func(uint32, *Quad) bool) {
		for n := uint32(1); n <= q.last && (!q.At(n).isLiveTriple() || yield(n, q.At(n))); {
			n++
		}
	}
}

// Tuples yields each quad that is a tuple, with its number.
func (q Quads) Tuples() iter.Seq2[uint32, *Quad] {
	return func(yield func(uint32, *Quad) bool) {
		for _, n := range q.all.tuples {
			if n > q.last || q.At(n).isLive() && !yield(n, q.At(n)) {
				return
			}
		}
	}
}

// InGraph returns the triples and the tuples of a named graph.
func (q Quads) InGraph(graph term.ID) (quads []Quad) {
	for _, n := range slices.Backward(q.candidates(Quad{Graph: graph})) {
		quads = append(quads, *q.At(n))
	}
	return quads
}

// Has reports whether a graph asserts a triple.
func (q Quads) Has(t term.Triple, graph term.ID) bool {
	n, _ := q.all.find(t, graph)
	return n != 0 && n <= q.last
}

// Find returns the numbers of the quads of a triple. Unless there are named graphs, it needs no further index.
func (q Quads) Find(t term.Triple, named bool) (numbers []uint32) {
	if named {
		for n := range q.Match(t) {
			numbers = append(numbers, n)
		}
	} else if n, _ := q.all.find(t, term.None); n != 0 && n <= q.last {
		numbers = []uint32{n}
	}
	return numbers
}

// Match yields the quads that fit a pattern by their spelling, in the order of input.
func (q Quads) Match(pattern term.Triple) iter.Seq2[uint32, *Quad] {
	return q.MatchIn(pattern, term.None)
}

// MatchIn is Match in one named graph, or with None in all graphs.
func (q Quads) MatchIn(pattern term.Triple, graph term.ID) iter.Seq2[uint32, *Quad] {
	return func(yield func(uint32, *Quad) bool) {
		visit := func(n uint32, quad *Quad) bool {
			return !Fits(quad.Triple, pattern) || quad.P == vocab.Tuple && pattern.P != vocab.Tuple || graph != term.None && quad.Graph != graph || yield(n, quad)
		}
		if pattern.S == term.None && pattern.O == term.None && graph == term.None {
			if pattern.P == vocab.Tuple {
				q.Tuples()(visit)
			} else {
				q.All()(visit)
			}
			return
		}
		candidates := q.candidates(Quad{Triple: pattern, Graph: graph})
		for i := len(candidates) - 1; i >= 0 && visit(candidates[i], q.At(candidates[i])); {
			i--
		}
	}
}

// candidates returns, newest first, some quads that include all that fit the pattern.
func (q Quads) candidates(pattern Quad) []uint32 {
	index, key := &q.all.byObject, func(t Quad) (a, b uint32) { return uint32(t.O), 0 }
	switch {
	case pattern.S != term.None && pattern.P != term.None && pattern.O != term.None:
		index, key = &q.all.byTriple, func(t Quad) (a, b uint32) { return uint32(t.S), flat.Hash(uint64(t.P), uint64(t.O)) }
	case pattern.S != term.None:
		index, key = &q.all.bySubject, func(t Quad) (a, b uint32) { return uint32(t.S), 0 }
	case pattern.O == term.None:
		index, key = &q.all.byGraph, func(t Quad) (a, b uint32) { return uint32(t.Graph), 0 }
	}
	for index.indexed < q.last {
		index.indexed++
		a, b := key(*q.At(index.indexed))
		index.quads.Add(a, b, index.indexed)
	}
	var found []uint32
	for at := index.quads.Head(key(pattern)); at != 0; at = index.quads.Link(at).Next {
		if n := index.quads.Link(at).Value; n <= q.last && q.At(n).isLive() {
			found = append(found, n)
		}
	}
	return found
}

// Place returns where quad n was first read.
func (q Quads) Place(n uint32) (file string, line int) { return q.Batch(n).Name, int(q.At(n).Line) }

// Batch returns that of quad n.
func (q Quads) Batch(n uint32) Batch {
	documents := q.all.documents
	return documents[sort.Search(len(documents), func(i int) bool { return documents[i].last >= n })].Batch
}

// Fits reports whether a triple has the terms that a pattern fixes.
func Fits(t, pattern term.Triple) bool {
	return (pattern.S == term.None || pattern.S == t.S) &&
		(pattern.P == term.None || pattern.P == t.P) &&
		(pattern.O == term.None || pattern.O == t.O)
}
