package store

import (
	"w3id.org/situ/core/internal/flat"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/vocab"
)

// indexes find the visible rows of a predicate by their subject or their object. Each is built when it is
// first asked for, so most predicates never pay for one.
type indexes struct {
	relationOf []uint32 // by predicate
	relations  flat.Paged[relation]
	any        relation // all predicates but those of notes
	links      flat.Multimap[uint32]
}

type relation struct {
	newest uint32
	built  uint8 // a bit for each layout
}

// layout is a way to index a relation. It is by subject unless it says otherwise.
type layout uint8

const (
	byObject layout = 1 << iota
	direct          // leaves out the Chained rows
)

// list returns the key of a list in the one table that all share.
func list(l layout, predicate, key term.ID) (a, b uint32) {
	return uint32(predicate)<<2 | uint32(l), uint32(key)
}

func (f *Facts) index(n uint32, row *Row) {
	predicate := f.Terms.Value(row.P)
	if f.relationOf = flat.Extend(f.relationOf, int(predicate)+1); f.relationOf[predicate] == 0 {
		f.relationOf[predicate] = f.relations.Append(relation{})
	}
	r := f.relations.At(f.relationOf[predicate])
	row.samePredicate, r.newest = r.newest, n
	if r.built != 0 {
		f.linkAll(r.built, predicate, n)
	}
	if f.any.built != 0 && !vocab.IsNote(predicate) {
		f.linkAll(f.any.built, term.None, n)
	}
}

func (f *Facts) linkAll(built uint8, predicate term.ID, n uint32) {
	for l := layout(0); built>>l != 0; l++ {
		if built>>l&1 != 0 {
			f.link(l, predicate, n)
		}
	}
}

func (f *Facts) link(l layout, predicate term.ID, n uint32) {
	row := f.rows.At(n)
	if l&direct != 0 && row.Origin&Chained != 0 {
		return
	}
	key := row.S
	if l&byObject != 0 {
		key = row.O
	}
	a, b := list(l, predicate, f.Terms.Value(key))
	f.links.Add(a, b, n)
}

// relation returns the rows of a predicate, or of all when it is None, and nil when it has none.
func (f *Facts) relation(predicate term.ID) *relation {
	if predicate == term.None {
		return &f.any
	}
	if int(predicate) < len(f.relationOf) && f.relationOf[predicate] != 0 {
		return f.relations.At(f.relationOf[predicate])
	}
	return nil
}

// Uses reports whether a predicate has ever had a visible row.
func (f *Facts) Uses(predicate term.ID) bool { return f.relation(f.Terms.Value(predicate)) != nil }

// build makes sure that a relation is indexed in a layout.
func (f *Facts) build(r *relation, predicate term.ID, l layout) {
	if r.built>>l&1 != 0 {
		return
	}
	r.built |= 1 << l
	var c Cursor
	for f.Seek(&c, Query{Pattern: term.Triple{P: predicate}}); c.at != 0; {
		if n := c.advance(); c.accepts(n) {
			f.link(l, predicate, n)
		}
	}
}
