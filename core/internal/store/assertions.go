// Package store keeps what was loaded and what follows from it, as rows of integers.
package store

import (
	"iter"
	"slices"
	"sort"

	"w3id.org/situ/core/internal/flat"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/vocab"
)

// Quad is a loaded statement.
type Quad struct {
	term.Triple
	Graph term.ID // None for the default graph
	Line  uint32
}

// deleted marks the Line of a quad that has been taken back.
const deleted = 1 << 31

// Unplaced returns the quad without its line, for comparing.
func (q Quad) Unplaced() Quad { return Quad{Triple: q.Triple, Graph: q.Graph} }

func (q *Quad) isLive() bool { return q.Line&deleted == 0 }

func (q *Quad) isLiveTriple() bool { return q.isLive() && q.P != vocab.Tuple }

// Assertions are the loaded statements, each once, in the order of input and just as they were spelled.
// A closure reads them and never changes them.
type Assertions struct {
	quads     flat.Paged[Quad]
	index     flat.Index
	committed uint32
	deleted   int
	readers   int
	documents []document
	tuples    []uint32 // the numbers of the quads that are tuples
	byTriple  lookup
	bySubject lookup
	byObject  lookup
	byGraph   lookup
}

type document struct {
	name string
	last uint32 // the number of its last quad
}

// lookup is an index that is brought up to date only when it is used.
type lookup struct {
	quads   flat.Multimap[uint32]
	indexed uint32
}

// Stage adds a quad, which stays invisible until Commit.
func (a *Assertions) Stage(q Quad) { a.quads.Append(q) }

// Staged yields the quads that wait for Commit.
func (a *Assertions) Staged() iter.Seq[*Quad] {
	return func(yield func(*Quad) bool) {
		for n := a.committed + 1; n <= a.quads.Len() && yield(a.quads.At(n)); {
			n++
		}
	}
}

// Held returns the number of quads held, the staged ones included.
func (a *Assertions) Held() int { return int(a.quads.Len()) - a.deleted }

// Discard drops the staged quads.
func (a *Assertions) Discard() { a.quads.Truncate(a.committed) }

// Commit makes the staged quads visible, as the content of the named document, and drops repeats.
func (a *Assertions) Commit(name string) {
	a.index.Reserve(a.Held())
	for n, warmed := a.committed+1, a.committed; n <= a.quads.Len(); n++ {
		if n > warmed {
			warmed = a.warmAfter(warmed)
		}
		q := a.quads.At(n)
		if same, slot := a.find(q.Triple, q.Graph); same == 0 {
			a.committed++
			*a.quads.At(a.committed) = *q
			if a.index.Put(slot, a.committed); q.P == vocab.Tuple {
				a.tuples = append(a.tuples, a.committed)
			}
		}
	}
	a.Discard()
	if last := len(a.documents) - 1; last >= 0 && a.documents[last].name == name {
		a.documents = a.documents[:last]
	}
	a.documents = append(a.documents, document{name, a.committed})
}

// warmAfter prepares the index for a batch of quads, and returns the number of the last.
func (a *Assertions) warmAfter(n uint32) uint32 {
	hashes := make([]uint32, 0, flat.Batch)
	for len(hashes) < flat.Batch && n < a.quads.Len() {
		n++
		hashes = append(hashes, hashQuad(a.quads.At(n).Triple, a.quads.At(n).Graph))
	}
	a.index.Warm(hashes)
	return n
}

func hashQuad(t term.Triple, graph term.ID) uint32 {
	return flat.Hash(flat.Pack(t.S, t.P), flat.Pack(t.O, graph))
}

func (a *Assertions) find(t term.Triple, graph term.ID) (uint32, flat.Slot) {
	for slot := a.index.Probe(hashQuad(t, graph)); ; {
		if n := a.index.Next(&slot); n == 0 || a.quads.At(n).Triple == t && a.quads.At(n).Graph == graph {
			return n, slot
		}
	}
}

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
func (q Quads) Place(n uint32) (file string, line int) {
	documents := q.all.documents
	in := documents[sort.Search(len(documents), func(i int) bool { return documents[i].last >= n })]
	return in.name, int(q.At(n).Line)
}

// Fits reports whether a triple has the terms that a pattern fixes.
func Fits(t, pattern term.Triple) bool {
	return (pattern.S == term.None || pattern.S == t.S) &&
		(pattern.P == term.None || pattern.P == t.P) &&
		(pattern.O == term.None || pattern.O == t.O)
}
