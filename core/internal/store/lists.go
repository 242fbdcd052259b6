package store

import (
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/world"
)

// hubs index by context the lists of rows that have grown long.
type hubs struct {
	triples    world.Hubs[term.Triple]
	predicates world.Hubs[term.ID]
	links      world.Hubs[[2]uint32]
}

// The three kinds of list, each as a world.List.
type (
	rowList       struct{ *Facts }
	tripleList    struct{ rowList }
	predicateList struct{ rowList }
	linkList      struct{ *Facts }
)

func (l rowList) Context(n uint32) world.ID { return l.rows.At(n).Context }
func (l rowList) Live(n uint32) bool        { return !l.rows.At(n).dead }

func (l tripleList) Older(n uint32) uint32    { return l.olderOf(l.rows.At(n)) }
func (l predicateList) Older(n uint32) uint32 { return l.rows.At(n).samePredicate }

func (l linkList) Older(n uint32) uint32     { return l.links.Link(n).Next }
func (l linkList) Context(n uint32) world.ID { return rowList(l).Context(l.links.Link(n).Value) }
func (l linkList) Live(n uint32) bool        { return rowList(l).Live(l.links.Link(n).Value) }

// searchTriple appends the live rows of a triple by value that may touch a context, if its list is worth searching.
func (f *Facts) searchTriple(dst []uint32, values term.Triple, head uint32, near world.ID) ([]uint32, bool) {
	if f.rows.At(head).sameTriple == 0 {
		return dst, false
	}
	return f.hubs.triples.Search(dst, f.Worlds, near, tripleList{rowList{f}}, values, head)
}
