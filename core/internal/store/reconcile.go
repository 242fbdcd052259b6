package store

// reconcile fits a new row in among the rows of its triple, and reports whether it is still worth adding.
func (f *Facts) reconcile(row *Row) bool {
	rivals := f.rivalsOf(row)
	for _, n := range rivals {
		if rival := f.rows.At(n); f.Worlds.Covers(rival.Context, row.Context) {
			return f.supersede(row, rival)
		}
	}
	joined := *f.Worlds.At(row.Context)
	for _, n := range rivals {
		rival := f.rows.At(n)
		if c := f.Worlds.At(rival.Context); c.Values == joined.Values && c.Time.Touches(joined.Time) {
			joined.Time = joined.Time.Hull(c.Time)
		}
	}
	if joined != *f.Worlds.At(row.Context) {
		row.Context = f.Worlds.Intern(joined)
	}
	var heir *Row
	for _, n := range rivals {
		rival := f.rows.At(n)
		if !f.Worlds.Covers(row.Context, rival.Context) {
			continue
		}
		if row.flags |= inherits; row.Origin != Asserted || rival.Origin != Asserted {
			row.Origin = Combined
		}
		if heir == nil && f.canWiden(n) {
			heir = rival
		} else {
			f.Retire(rival)
		}
	}
	if heir != nil {
		heir.Context, heir.Origin, heir.flags = row.Context, row.Origin, heir.flags|inherits
	}
	return heir == nil
}

// canWiden reports whether nothing has read a row's context yet, so that a new row can take its very place.
func (f *Facts) canWiden(n uint32) bool {
	return n > f.visible && !f.hubs.triples.Has(f.Terms.Values(f.rows.At(n).Triple))
}

// supersede lets a row that no rule derived take the place of the derived one that covers it. Rules may
// pass over derived rows, on the ground that their premises do the same work; this row has none.
func (f *Facts) supersede(row, cover *Row) bool {
	if row.Origin >= FirstRule {
		return false
	}
	if row.Context != cover.Context {
		row.Context, row.Origin = cover.Context, Combined
	}
	if row.Origin >= cover.Origin {
		return false
	}
	f.Retire(cover)
	row.flags |= inherits
	return true
}

// rivalsOf returns the live rows of a triple, in the same spelling, that a new row may have to be reconciled with.
func (f *Facts) rivalsOf(row *Row) []uint32 {
	rivals, searched := f.searchTriple(f.rivals[:0], f.Terms.Values(row.Triple), row.sameTriple, row.Context)
	if !searched {
		for n := f.firstLive(row.sameTriple); n != 0; n = f.olderOf(f.rows.At(n)) {
			rivals = append(rivals, n)
		}
	}
	kept := rivals[:0]
	for _, n := range rivals {
		if f.rows.At(n).Triple == row.Triple {
			kept = append(kept, n)
		}
	}
	f.rivals = kept
	return kept
}
