// Package store keeps what was loaded and what follows from it, as rows of integers.
package store

import (
	"iter"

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

// Batch is the load or the update that some quads came with.
type Batch struct {
	Name    string
	Lenient bool
}

type document struct {
	Batch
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

// Commit makes the staged quads visible, as the content of a batch, and drops repeats.
func (a *Assertions) Commit(from Batch) {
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
	if last := len(a.documents) - 1; last >= 0 && a.documents[last].Batch == from {
		a.documents = a.documents[:last]
	}
	a.documents = append(a.documents, document{from, a.committed})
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
