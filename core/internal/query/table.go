package query

import (
	"slices"

	"w3id.org/situ/core/internal/flat"
	"w3id.org/situ/core/internal/term"
)

// rows are solutions held in memory.
type rows struct {
	width    int
	cells    []term.ID
	contexts []contexts
	gaps     []bool // by column: whether some row leaves it unbound
	indexes  map[string]*rowIndex
}

// rowIndex finds rows by the values of some columns.
type rowIndex struct {
	keys flat.Tuples[term.ID]
	rows [][]int // by key, counted from 1
}

func newRows(width int) *rows {
	return &rows{width: width, gaps: make([]bool, width), indexes: map[string]*rowIndex{}}
}

func (t *rows) add(values []term.ID, in contexts) {
	if !isEverywhere(in) {
		in = slices.Clone(in)
	} else {
		in = everywhere
	}
	t.cells, t.contexts = append(t.cells, values...), append(t.contexts, in)
	for i, value := range values {
		t.gaps[i] = t.gaps[i] || value == term.None
	}
}

func (t *rows) values(n int) []term.ID { return t.cells[n*t.width:][:t.width] }

// index returns the index of the columns whose byte in the mask is not 0.
func (t *rows) index(mask []byte) *rowIndex {
	if x := t.indexes[string(mask)]; x != nil {
		return x
	}
	x := new(rowIndex)
	for n := range t.contexts {
		list := x.list(mask, t.values(n))
		*list = append(*list, n)
	}
	t.indexes[string(mask)] = x
	return x
}

func (x *rowIndex) list(mask []byte, values []term.ID) *[]int {
	key := make([]term.ID, 1, 1+len(values)) // never empty
	for i, value := range values {
		if mask[i] != 0 {
			key = append(key, value)
		}
	}
	n := x.keys.Intern(key)
	x.rows = flat.Extend(x.rows, int(n)+1)
	return &x.rows[n]
}

// table is VALUES, a subquery or the right side of MINUS. It is filled once for each active graph.
type table struct {
	*run
	columns []slot
	graph   slot
	size    float64 // known or guessed
	fill    func(*rows)
	filled  map[term.ID]*rows
}

func (t *table) current() *rows {
	graph := t.slots[t.graph]
	if t.filled[graph] == nil {
		t.filled[graph] = newRows(len(t.columns))
		t.fill(t.filled[graph])
	}
	return t.filled[graph]
}

// candidates returns some rows, among them all that are compatible with the current solution.
func (t *table) candidates(all *rows) []int {
	values, mask := t.valuesOf(nil, t.columns), make([]byte, len(t.columns))
	for i, value := range values {
		if value != term.None && !all.gaps[i] {
			mask[i] = 1
		}
	}
	return *all.index(mask).list(mask, values)
}

func (t *table) solve(in contexts, yield receiver) bool {
	return t.inGraph(t.graph, in, func(in contexts) bool {
		all, outside := t.current(), t.meetingWith(in)
		for _, n := range t.candidates(all) {
			if !t.with(t.columns, all.values(n), outside.meet(all.contexts[n]), yield) {
				return false
			}
		}
		return t.Meter.Err() == nil
	})
}

func (t *table) cost(bound vars) float64 {
	if slices.ContainsFunc(t.columns, func(s slot) bool { return bound[s] }) {
		return min(t.size, 1)
	}
	return t.size
}
