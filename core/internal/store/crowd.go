package store

import (
	"slices"
	"sort"

	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/world"
)

// crowdSize is the number of rows from which a triple gets a crowd.
const crowdSize = 16

// crowds index the rows of triples that hold in many contexts, as "Amsterdam is a city" does when a hundred
// thousand records imply it. Without them each new context of such a triple would be compared with all others.
type crowds struct {
	timelines map[crowdKey][]uint32 // rows, by time; their intervals never touch
	respelled map[term.Triple]bool  // triples by value that have rows in another spelling
}

type crowdKey struct {
	triple term.Triple
	values world.Combination
}

func (f *Facts) formCrowd(head *Row, rows []uint32) {
	if f.crowds.timelines == nil {
		f.crowds = crowds{map[crowdKey][]uint32{}, map[term.Triple]bool{}}
	}
	head.flags |= inCrowd
	for _, n := range rows {
		f.enterCrowd(n)
	}
}

// enterCrowd files a row, in place of the rows that it has been joined with.
func (f *Facts) enterCrowd(n uint32) {
	row := f.rows.At(n)
	if values := f.Terms.Values(row.Triple); values != row.Triple {
		f.crowds.respelled[values] = true
	}
	context := f.Worlds.At(row.Context)
	key := crowdKey{row.Triple, context.Values}
	rows := f.crowds.timelines[key]
	from, to := f.touching(rows, context)
	f.crowds.timelines[key] = slices.Replace(rows, from, to, n)
}

// searchCrowd appends the live rows of a triple that touch a context in time and have the same or wider
// values. It fails when that is no quicker than to take all rows.
func (f *Facts) searchCrowd(dst []uint32, t term.Triple, id world.ID) ([]uint32, bool) {
	context := f.Worlds.At(id)
	wider := f.Worlds.Wider(context.Values)
	if id == world.Everywhere || wider == nil {
		return dst, false
	}
	for _, values := range wider {
		rows := f.crowds.timelines[crowdKey{t, values}]
		from, to := f.touching(rows, context)
		for _, n := range rows[from:to] {
			if !f.rows.At(n).dead {
				dst = append(dst, n)
			}
		}
	}
	return dst, true
}

func (f *Facts) touching(rows []uint32, context *world.Context) (from, to int) {
	at := func(i int) *world.Context { return f.Worlds.At(f.rows.At(rows[i]).Context) }
	from = sort.Search(len(rows), func(i int) bool { return at(i).Time.End >= context.Time.Start })
	to = sort.Search(len(rows), func(i int) bool { return at(i).Time.Start > context.Time.End })
	return from, to
}
