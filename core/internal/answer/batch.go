package answer

import (
	"cmp"
	"slices"
)

// batchSize bounds the memory of grouping. A larger export is grouped piecewise.
const batchSize = 1 << 20

// pageSize is the length of the pieces that a batch is kept in. One array would leave several times its size behind
// as it grows, and wasm memory never shrinks.
const pageSize = 1 << 16

// batch holds quads back until they can be written in order.
type batch struct {
	pages [batchSize / pageSize][]exported
	size  int
}

// add reports whether the batch is now full.
func (b *batch) add(q exported) bool {
	page := &b.pages[b.size/pageSize]
	if *page == nil && b.size > 0 { // the first page grows, so that a small export stays small
		*page = make([]exported, 0, pageSize)
	}
	*page = append(*page, q)
	b.size++
	return b.size == batchSize
}

// drain empties the batch, by sorting each page and merging them.
func (b *batch) drain(write func(exported) error) error {
	var runs [][]exported // in the order of their first quads
	for i, page := range b.pages {
		if len(page) > 0 {
			slices.SortFunc(page, compareExported)
			runs, b.pages[i] = append(runs, page), page[:0]
		}
	}
	b.size = 0
	slices.SortFunc(runs, func(a, b []exported) int { return compareExported(a[0], b[0]) })
	for len(runs) > 0 {
		if err := write(runs[0][0]); err != nil {
			return err
		}
		if runs[0] = runs[0][1:]; len(runs[0]) == 0 {
			runs = runs[1:]
		}
		for i := 1; i < len(runs) && compareExported(runs[i][0], runs[i-1][0]) < 0; i++ {
			runs[i-1], runs[i] = runs[i], runs[i-1]
		}
	}
	return nil
}

func compareExported(a, b exported) int {
	if a.graph != b.graph {
		return cmp.Compare(a.graph, b.graph)
	}
	return cmp.Or(cmp.Compare(a.S, b.S), cmp.Compare(a.P, b.P), cmp.Compare(a.O, b.O))
}
