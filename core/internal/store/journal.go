package store

import (
	"iter"
	"slices"

	"w3id.org/situ/core/internal/term"
)

// Journal records an update of a table, so that any part of the table can be seen as it was before.
type Journal struct {
	// Equal is the equalities as they were.
	Equal Equalities

	facts *Facts
	last  uint32 // the last row that there was
	gone  []*Row
}

// Record begins a journal. No row may be pending.
func (f *Facts) Record() *Journal {
	f.journal = &Journal{Equal: f.Equal, facts: f, last: f.rows.Len()}
	f.journal.Equal.names = slices.Clone(f.Equal.names)
	return f.journal
}

// End stops recording.
func (j *Journal) End() {
	for n := j.last + 1; n <= j.facts.rows.Len(); n++ {
		j.facts.rows.At(n).flags &^= recorded
	}
	j.facts.journal = nil
}

// Gone returns the rows that there were, and are no more.
func (j *Journal) Gone() []*Row { return j.gone }

// New yields the live rows that have been added.
func (j *Journal) New() iter.Seq[*Row] {
	return func(yield func(*Row) bool) {
		for n := j.last + 1; n <= j.facts.rows.Len(); n++ {
			if row := j.facts.rows.At(n); !row.dead && !yield(row) {
				return
			}
		}
	}
}

// Before returns a table of some of the rows that there were: all that are gone, and all that fit one of the patterns.
func (j *Journal) Before(patterns []term.Triple) *Facts {
	old := &Facts{Terms: j.facts.Terms, Worlds: j.facts.Worlds, Equal: j.Equal}
	for _, row := range j.gone {
		old.Add(row.Triple, row.Context, Combined)
	}
	var c Cursor
	for _, pattern := range patterns {
		j.facts.Seek(&c, Query{Pattern: j.Equal.Normal(pattern)})
		for row := c.Next(); row != nil; row = c.Next() {
			if row.flags&recorded == 0 {
				old.Add(row.Triple, row.Context, Combined)
			}
		}
	}
	for more := true; more; {
		more = old.Next() != 0
	}
	return old
}
