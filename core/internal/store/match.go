package store

import (
	"iter"

	"w3id.org/situ/core/internal/flat"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/vocab"
	"w3id.org/situ/core/internal/world"
)

// Query asks for rows.
type Query struct {
	Pattern term.Triple // compared by value
	Near    world.ID    // rows that do not overlap this may be left out
	Direct  bool        // Chained rows may be left out
}

// Cursor walks the visible rows that fit a query. Rows may be added while it does.
type Cursor struct {
	facts  *Facts
	walk   walk
	at     uint32
	object term.ID            // to be checked, as no index has subject and object without the predicate
	last   *flat.Link[uint32] // the last live link passed
	rows   []uint32

	triple, unread []*Row // the rows of a triple by value, and those of its spellings still to come
}

type walk uint8

const (
	overTriple walk = iota
	overLinks
	overPredicate
	overList
	overAll
)

// Seek points c at the rows of a query.
func (f *Facts) Seek(c *Cursor, q Query) {
	q.Pattern = f.Terms.Values(q.Pattern)
	c.facts, c.at, c.object, c.unread = f, 0, term.None, c.unread[:0]
	if q.Pattern.S != term.None && q.Pattern.P != term.None && q.Pattern.O != term.None {
		f.seekTriple(c, q)
		return
	}
	switch r := f.relation(q.Pattern.P); {
	case r == nil:
	case q.Pattern.S != term.None || q.Pattern.O != term.None:
		f.seekLinks(c, r, q)
	case q.Pattern.P != term.None:
		c.walk, c.at = overPredicate, r.newest
		c.narrow(f.hubs.predicates.Search(c.rows[:0], f.Worlds, q.Near, predicateList{rowList{f}}, q.Pattern.P, c.at))
	default:
		c.walk, c.at = overAll, f.visible
	}
}

func (f *Facts) seekTriple(c *Cursor, q Query) {
	hash := hashTriple(q.Pattern)
	if f.classes.excludes(q.Pattern, hash) {
		return
	}
	c.walk = overTriple
	if c.at, _ = f.find(q.Pattern, hash); c.at != 0 && q.Near != world.Everywhere {
		c.narrow(f.searchTriple(c.rows[:0], q.Pattern, c.at, q.Near))
	}
}

func (f *Facts) seekLinks(c *Cursor, r *relation, q Query) {
	l, key := layout(0), q.Pattern.S
	if c.object = q.Pattern.O; key == term.None {
		l, key, c.object = byObject, q.Pattern.O, term.None
	}
	if q.Direct {
		l |= direct
	}
	f.build(r, q.Pattern.P, l)
	a, b := list(l, q.Pattern.P, key)
	c.walk, c.last, c.at = overLinks, nil, f.links.Head(a, b)
	links, searched := f.hubs.links.Search(c.rows[:0], f.Worlds, q.Near, linkList{f}, [2]uint32{a, b}, c.at)
	for i, link := range links {
		links[i] = f.links.Link(link).Value
	}
	c.narrow(links, searched)
}

// narrow makes the cursor walk only the rows that a search has found, if there was one.
func (c *Cursor) narrow(rows []uint32, searched bool) {
	if searched {
		c.walk, c.rows, c.at = overList, rows, uint32(len(rows))
	}
}

// Next returns the next row, or nil at the end.
func (c *Cursor) Next() *Row {
	for c.at != 0 {
		if n := c.advance(); c.accepts(n) {
			return c.facts.rows.At(n)
		}
	}
	return nil
}

// NextNumber is Next for a caller that needs the row's number. It returns 0 at the end.
func (c *Cursor) NextNumber() uint32 {
	for c.at != 0 {
		if n := c.advance(); c.accepts(n) {
			return n
		}
	}
	return 0
}

// advance returns the next row on the cursor's path, or 0 at the end.
func (c *Cursor) advance() uint32 {
	f, n := c.facts, c.at
	switch {
	case n == 0:
	case c.walk == overTriple:
		c.at = f.olderOf(f.rows.At(n))
	case c.walk == overLinks:
		link := f.links.Link(n)
		n, c.at = link.Value, link.Next
		if !f.rows.At(n).dead {
			c.last = link
		} else if c.last != nil {
			c.last.Next = link.Next
		}
	case c.walk == overPredicate:
		c.at = f.rows.At(n).samePredicate
	case c.walk == overList:
		c.at--
		n = c.rows[c.at]
	default:
		c.at--
	}
	return n
}

func (c *Cursor) accepts(n uint32) bool {
	switch row := c.facts.rows.At(n); {
	case row.dead || n > c.facts.visible:
		return false
	case c.object != term.None:
		return c.facts.Terms.Value(row.O) == c.object
	default:
		return c.walk != overAll || !vocab.IsNote(row.P)
	}
}

// Match yields the visible rows that fit a pattern by value.
func (f *Facts) Match(pattern term.Triple) iter.Seq[*Row] {
	return func(yield func(*Row) bool) {
		var c Cursor
		f.Seek(&c, Query{Pattern: pattern})
		for row := c.Next(); row != nil && yield(row); {
			row = c.Next()
		}
	}
}

// Has reports whether some visible row fits a pattern, under any of its names.
func (f *Facts) Has(pattern term.Triple) bool {
	var c Cursor
	f.Seek(&c, Query{Pattern: f.Equal.Normal(pattern)})
	return c.Next() != nil
}

// Triples yields, for each triple that fits a pattern by value, all its rows. The slice is reused.
// No row may be pending.
func (f *Facts) Triples(pattern term.Triple) iter.Seq[[]*Row] {
	return func(yield func([]*Row) bool) {
		var c Cursor
		f.Seek(&c, Query{Pattern: pattern})
		for rows := c.NextTriple(); rows != nil && yield(rows); {
			rows = c.NextTriple()
		}
	}
}

// NextTriple returns all the rows of the next triple, or nil at the end. The slice is reused. The query must have
// no Near, and no row may be pending.
func (c *Cursor) NextTriple() []*Row {
	for f := c.facts; len(c.unread) == 0; {
		head := c.Next()
		if head == nil {
			return nil
		}
		if head.flags&shadowed != 0 {
			continue
		}
		c.triple = append(c.triple[:0], head)
		for n := f.olderOf(head); n != 0; n = f.olderOf(f.rows.At(n)) {
			c.triple = append(c.triple, f.rows.At(n))
		}
		c.unread = c.triple
	}
	rows := c.unread[:gatherSpelling(c.unread)]
	c.unread = c.unread[len(rows):]
	return rows
}

// gatherSpelling moves to the front the rows that are spelled like the first, and returns their number.
func gatherSpelling(rows []*Row) int {
	same := 1
	for i := 1; i < len(rows); i++ {
		if rows[i].Triple == rows[0].Triple {
			rows[same], rows[i] = rows[i], rows[same]
			same++
		}
	}
	return same
}
