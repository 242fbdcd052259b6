package store

import (
	"iter"

	"w3id.org/situ/core/internal/flat"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/vocab"
	"w3id.org/situ/core/internal/world"
)

// indexes find visible rows by two of their terms. The index of a predicate by subject or by object is built
// when it is first asked for, so most predicates never pay for one.
type indexes struct {
	relationOf flat.PairMap
	relations  flat.Paged[relation]
	any        relation // all predicates but those of notes
	by         [2]flat.Multimap[uint32]
}

// side is the subject or the object.
type side int

const (
	subject side = iota
	object
)

type relation struct {
	newest  uint32
	indexed [2]bool
}

func (f *Facts) index(n uint32, row *Row) {
	predicate := f.Terms.Value(row.P)
	number := f.relationOf.Get(uint32(predicate), 0)
	if number == 0 {
		number = f.relations.Append(relation{})
		f.relationOf.Swap(uint32(predicate), 0, number)
	}
	r := f.relations.At(number)
	row.samePredicate, r.newest = r.newest, n
	for s := range side(2) {
		if r.indexed[s] {
			f.link(s, predicate, n)
		}
		if f.any.indexed[s] && !vocab.IsNote(predicate) {
			f.link(s, term.None, n)
		}
	}
}

func (f *Facts) link(s side, predicate term.ID, n uint32) {
	key := f.rows.At(n).S
	if s == object {
		key = f.rows.At(n).O
	}
	f.by[s].Add(uint32(predicate), uint32(f.Terms.Value(key)), n)
}

// relation returns the rows of a predicate, or of all when it is None, and nil when it has none.
func (f *Facts) relation(predicate term.ID) *relation {
	if predicate == term.None {
		return &f.any
	}
	if number := f.relationOf.Get(uint32(predicate), 0); number != 0 {
		return f.relations.At(number)
	}
	return nil
}

// Cursor walks the visible rows that fit a pattern. Rows may be added while it does.
type Cursor struct {
	facts *Facts
	walk  walk
	at    uint32
	side  side
	other term.ID            // the object, when subject and object are fixed and the predicate is not
	last  *flat.Link[uint32] // the last live link passed
	rows  []uint32
}

type walk uint8

const (
	overTriple walk = iota
	overLinks
	overPredicate
	overList
	overAll
)

// Seek points c at the rows that fit a pattern by value. It may leave out rows that do not overlap near.
func (f *Facts) Seek(c *Cursor, pattern term.Triple, near world.ID) {
	pattern = f.Terms.Values(pattern)
	c.facts, c.at = f, 0
	if pattern.S != term.None && pattern.P != term.None && pattern.O != term.None {
		f.seekTriple(c, pattern, near)
		return
	}
	switch r := f.relation(pattern.P); {
	case r == nil:
	case pattern.S != term.None:
		c.other = pattern.O
		f.seekLinks(c, r, subject, pattern.P, pattern.S)
	case pattern.O != term.None:
		c.other = term.None
		f.seekLinks(c, r, object, pattern.P, pattern.O)
	case pattern.P != term.None:
		c.walk, c.at = overPredicate, r.newest
	default:
		c.walk, c.at = overAll, f.visible
	}
}

func (f *Facts) seekTriple(c *Cursor, t term.Triple, near world.ID) {
	c.walk = overTriple
	if c.at, _ = f.find(t); c.at == 0 || f.rows.At(c.at).flags&inCrowd == 0 {
		return
	}
	if f.Worlds.IsFinest(f.Worlds.At(near).Values) && !f.crowds.respelled[t] {
		if rows, narrowed := f.searchCrowd(c.rows[:0], t, near); narrowed {
			c.walk, c.rows, c.at = overList, rows, uint32(len(rows))
		}
	}
}

func (f *Facts) seekLinks(c *Cursor, r *relation, s side, predicate, key term.ID) {
	if !r.indexed[s] {
		r.indexed[s] = true
		f.Seek(c, term.Triple{P: predicate}, world.Everywhere)
		for n := c.advance(); n != 0; n = c.advance() {
			if c.accepts(n) {
				f.link(s, predicate, n)
			}
		}
	}
	c.walk, c.side, c.last, c.at = overLinks, s, nil, f.by[s].Head(uint32(predicate), uint32(key))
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

// advance returns the next row on the cursor's path, or 0 at the end.
func (c *Cursor) advance() uint32 {
	f, n := c.facts, c.at
	switch {
	case n == 0:
	case c.walk == overTriple:
		c.at = f.olderOf(f.rows.At(n))
	case c.walk == overLinks:
		link := f.by[c.side].Link(n)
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
	case c.walk == overLinks:
		return c.other == term.None || c.facts.Terms.Value(row.O) == c.other
	default:
		return c.walk != overAll || !vocab.IsNote(row.P)
	}
}

// Match yields the visible rows that fit a pattern by value.
func (f *Facts) Match(pattern term.Triple) iter.Seq[*Row] {
	return func(yield func(*Row) bool) {
		var c Cursor
		f.Seek(&c, pattern, world.Everywhere)
		for row := c.Next(); row != nil && yield(row); {
			row = c.Next()
		}
	}
}

// Has reports whether some visible row fits a pattern, under any of its names.
func (f *Facts) Has(pattern term.Triple) bool {
	var c Cursor
	f.Seek(&c, f.Equal.Normal(pattern), world.Everywhere)
	return c.Next() != nil
}

// Triples yields, for each triple that fits a pattern by value, all its rows. The slice is reused.
// No row may be pending.
func (f *Facts) Triples(pattern term.Triple) iter.Seq[[]*Row] {
	return func(yield func([]*Row) bool) {
		var rows []*Row
		for head := range f.Match(pattern) {
			if head.flags&shadowed != 0 {
				continue
			}
			rows = append(rows[:0], head)
			for n := f.olderOf(head); n != 0; n = f.olderOf(f.rows.At(n)) {
				rows = append(rows, f.rows.At(n))
			}
			for rest := rows; len(rest) > 0; {
				same := gatherSpelling(rest)
				if !yield(rest[:same]) {
					return
				}
				rest = rest[same:]
			}
		}
	}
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
