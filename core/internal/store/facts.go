package store

import (
	"w3id.org/situ/core/internal/flat"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/world"
)

// Facts is the table of a closure, and also its queue: Add appends a row, and Next hands out the rows in that
// order. A row can be found only once it has been handed out, which is what makes evaluation semi-naive.
//
// Rows keep the spelling of their literals, but are found by value.
type Facts struct {
	Terms  *term.Dictionary
	Worlds *world.Space
	Equal  Equalities

	rows          flat.Paged[Row]
	newest        flat.Index // of each triple by value
	visible       uint32     // the rows handed out so far
	classes       classFilter
	hubs          hubs
	journal       *Journal
	dead, removed int
	indexes
	recent [1 << 11]term.Triple // some that hold everywhere; a conclusion is often drawn several times in a row
	batch  []Row                // added, but not yet filed
	hashes []uint32             // of the batch
	rivals []uint32             // scratch space
}

// NewFacts returns an empty table.
func NewFacts(terms *term.Dictionary) *Facts {
	return &Facts{Terms: terms, Worlds: new(world.Space), classes: classFilter{}}
}

// Reserve makes room for the closure of n statements.
func (f *Facts) Reserve(n int) {
	f.rows.Reserve(n)
	f.newest.Reserve(n * 7 / 4) // closures of real data are about half as large again
}

// Len returns the number of rows ever filed. Only when none is pending does that count all that were added.
func (f *Facts) Len() int { return int(f.rows.Len()) }

// Dead returns the number of rows that no longer count.
func (f *Facts) Dead() int { return f.dead }

// Removed returns the number of those that nothing took the place of.
func (f *Facts) Removed() int { return f.removed }

// Retire takes a row out of the table, once another stands for it.
func (f *Facts) Retire(row *Row) {
	if f.journal != nil && !row.dead && row.flags&recorded == 0 {
		f.journal.gone = append(f.journal.gone, row)
	}
	row.dead = true
	f.dead++
}

// Remove takes a row out of the table for good.
func (f *Facts) Remove(row *Row) {
	f.Retire(row)
	f.removed++
	if older := f.olderOf(row); older != 0 && row.flags&shadowed == 0 {
		f.rows.At(older).flags &^= shadowed
	}
	*f.recentSlot(hashTriple(f.Terms.Values(row.Triple))) = term.Triple{}
}

// Split dissolves the classes of some representatives, which no row may mention, and returns all their names.
func (f *Facts) Split(representatives []term.ID) []term.ID {
	clear(f.recent[:]) // some may have been rewritten since
	return f.Equal.split(representatives)
}

func (f *Facts) recentSlot(hash uint32) *term.Triple { return &f.recent[hash%uint32(len(f.recent))] }

// Pending returns the number of rows that Next has yet to look at.
func (f *Facts) Pending() int { return int(f.rows.Len()-f.visible) + len(f.batch) }

// Row returns row n. Rows are numbered from 1.
func (f *Facts) Row(n uint32) *Row { return f.rows.At(n) }

// Next makes the oldest pending row visible and returns its number, or 0 when there is none.
func (f *Facts) Next() uint32 {
	for f.visible < f.rows.Len() || f.fileBatch() {
		f.visible++
		if row := f.rows.At(f.visible); !row.dead {
			f.index(f.visible, row)
			return f.visible
		}
	}
	return 0
}

// Add records that a triple holds in a context, unless a row covers that already. It retires the rows
// that the new one covers, and joins it with those whose intervals touch it. All that may be put off until
// the row's turn, so that the hash table is read in batches.
func (f *Facts) Add(t term.Triple, context world.ID, origin Origin) {
	hash := hashTriple(f.Terms.Values(t))
	if recent := f.recentSlot(hash); *recent == t && origin >= FirstRule {
		return
	} else if context == world.Everywhere {
		*recent = t
	}
	f.batch = append(f.batch, Row{Triple: t, Context: context, Origin: origin})
	if f.hashes = append(f.hashes, hash); len(f.batch) == flat.Batch {
		f.fileBatch()
	}
}

// fileBatch files the rows that were added, and reports whether any row is waiting for its turn.
func (f *Facts) fileBatch() bool {
	f.newest.Warm(f.hashes)
	for i := range f.batch {
		f.file(&f.batch[i], f.hashes[i])
	}
	f.batch, f.hashes = f.batch[:0], f.hashes[:0]
	return f.visible < f.rows.Len()
}

func (f *Facts) file(row *Row, hash uint32) {
	values := f.Terms.Values(row.Triple)
	newest, slot := f.find(values, hash)
	if f.journal != nil {
		row.flags |= recorded
	}
	if row.sameTriple = newest; newest == 0 {
		f.classes.add(values, hash)
		f.newest.Put(slot, f.rows.Append(*row))
		return
	}
	head := f.rows.At(newest)
	if head.Context == world.Everywhere && head.Triple == row.Triple && !head.dead && row.Origin >= FirstRule {
		return
	}
	if f.reconcile(row) {
		if older := f.olderOf(row); older != 0 {
			f.rows.At(older).flags |= shadowed
		}
		f.newest.Put(slot, f.rows.Append(*row))
	}
}

func hashTriple(values term.Triple) uint32 {
	return flat.Hash(flat.Pack(values.S, values.P), uint64(values.O))
}

func (f *Facts) find(values term.Triple, hash uint32) (uint32, flat.Slot) {
	for slot := f.newest.Probe(hash); ; {
		n := f.newest.Next(&slot)
		if n == 0 || f.rows.At(n).Triple == values || f.Terms.Values(f.rows.At(n).Triple) == values {
			return n, slot
		}
	}
}

// olderOf returns the next live row of the same triple, and unlinks the dead ones on the way.
func (f *Facts) olderOf(row *Row) uint32 {
	row.sameTriple = f.firstLive(row.sameTriple)
	return row.sameTriple
}

func (f *Facts) firstLive(n uint32) uint32 {
	for n != 0 && f.rows.At(n).dead {
		n = f.rows.At(n).sameTriple
	}
	return n
}
