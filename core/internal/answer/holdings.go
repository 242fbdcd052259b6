package answer

import (
	"cmp"
	"slices"

	"w3id.org/situ/core/internal/store"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/vocab"
	"w3id.org/situ/core/internal/world"
)

// fewContexts is the most for which a search near each is quicker than one through all.
const fewContexts = 16

// Reader finds the facts of one pattern after another. It keeps its buffers, so it serves one search at a time.
type Reader struct {
	View
	// All includes trivial inferences.
	All bool

	pattern term.Triple
	yield   func(term.Triple, []world.ID) bool
	cursor  store.Cursor
	rows    []*store.Row
	held    holding
}

// Holdings yields once each triple that fits a pattern by spelling and that RDF allows, with the contexts in which
// it holds. Those that overlap none of near may be left out. It reports whether it ran to its end.
func (r *Reader) Holdings(pattern term.Triple, near []world.ID, yield func(term.Triple, []world.ID) bool) bool {
	r.pattern, r.yield = pattern, yield
	switch stored := r.Facts.Equal.Normal(pattern); {
	case !isAllStored(stored.P):
		return r.readFamilies(stored)
	case len(near) > fewContexts || near[0] == world.Everywhere:
		r.Facts.Seek(&r.cursor, store.Query{Pattern: stored})
		for rows := r.cursor.NextTriple(); rows != nil; rows = r.cursor.NextTriple() {
			if !r.offerRows(rows) {
				return false
			}
		}
		return true
	default:
		return r.readNear(stored, near)
	}
}

func (r *Reader) readFamilies(pattern term.Triple) bool {
	for h := range r.match(pattern, detailFor(r.All)) {
		if !r.offer(&h) {
			return false
		}
	}
	return r.Meter.Err() == nil
}

func (r *Reader) readNear(pattern term.Triple, near []world.ID) bool {
	r.rows = r.rows[:0]
	for _, context := range near {
		r.Facts.Seek(&r.cursor, store.Query{Pattern: pattern, Near: context})
		for row := r.cursor.Next(); row != nil && r.Meter.Step(); row = r.cursor.Next() {
			r.rows = append(r.rows, row)
		}
	}
	slices.SortFunc(r.rows, func(a, b *store.Row) int {
		return cmp.Or(cmp.Compare(a.S, b.S), cmp.Compare(a.O, b.O), cmp.Compare(a.Context, b.Context))
	})
	for rows := slices.Compact(r.rows); len(rows) > 0; {
		same := 1
		for same < len(rows) && rows[same].Triple == rows[0].Triple {
			same++
		}
		if !r.offerRows(rows[:same]) {
			return false
		}
		rows = rows[same:]
	}
	return r.Meter.Err() == nil
}

func (r *Reader) offerRows(rows []*store.Row) bool {
	r.held.fill(rows)
	return r.Meter.Steps(len(rows)) && r.offer(&r.held)
}

func (r *Reader) offer(h *holding) bool {
	if !r.Facts.Equal.Touches(h.Triple) {
		return !store.Fits(h.Triple, r.pattern) || r.show(h.Triple, h.contexts, h.asserted)
	}
	return r.offerNames(h)
}

func (r *Reader) offerNames(h *holding) bool {
	for t := range r.Facts.Equal.Expand(h.Triple, r.pattern) {
		if !r.Meter.Step() || !r.show(t, h.contexts, false) {
			return false
		}
	}
	return true
}

// show gives a trivial fact only where it is asserted.
func (r *Reader) show(t term.Triple, contexts []world.ID, asserted bool) bool {
	if !asserted && r.isHidden(t, r.All) {
		contexts = r.graphContexts(t)
	}
	return len(contexts) == 0 || r.yield(t, contexts)
}

// isAllStored reports whether the rows of a predicate are all its facts that RDF allows.
func isAllStored(predicate term.ID) bool {
	return predicate != term.None && predicate != vocab.SubClassOf && predicate != vocab.SameAs && predicate != vocab.DifferentFrom
}

func (v View) isHidden(t term.Triple, all bool) bool {
	if all {
		return !v.IsWritable(t) || v.isUnloaded(t.O)
	}
	return v.IsTrivial(t)
}

// Estimate returns about how many rows fit a pattern, counting no further than most.
func (v View) Estimate(pattern term.Triple, most int) int {
	if pattern == (term.Triple{}) {
		return min(most, v.Facts.Len())
	}
	var cursor store.Cursor
	v.Facts.Seek(&cursor, store.Query{Pattern: v.Facts.Equal.Normal(pattern)})
	n := 0
	for n < most && cursor.Next() != nil {
		n++
	}
	v.Meter.Steps(n)
	return n
}
