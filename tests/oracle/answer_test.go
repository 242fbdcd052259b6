package oracle

import (
	"cmp"
	"slices"
)

// answerable reports whether a place names only dimensions that exist, as it may not once statements are removed.
func (m *model) answerable(p place) bool {
	for i, value := range p.at.values {
		if value != none && (!m.declared(i) || !slices.ContainsFunc(m.worlds, func(w *world) bool { return w.values[i] == value })) {
			return false
		}
	}
	return true
}

// worldsAt returns the worlds that coordinates keep. A dimension that they leave out may have any value.
func (m *model) worldsAt(at region) []*world {
	return slices.DeleteFunc(slices.Clone(m.worlds), func(w *world) bool {
		return !w.overlaps(at.span) || !m.allInside(w.values, at.values)
	})
}

func (m *model) entails(g goal) bool {
	var patterns []triple
	for _, q := range g.statements {
		patterns = append(patterns, q.mapped(func(t term) term {
			if t.isBlank() {
				return spelled("?" + t.String())
			}
			return m.logic.value(t)
		}))
	}
	if g.throughout {
		return !slices.ContainsFunc(m.worldsAt(g.at), func(w *world) bool { return !w.satisfies(patterns, nil) })
	}
	// A solution counts where it is widest: a world within two sources does not make them overlap.
	return slices.ContainsFunc(m.worlds, func(w *world) bool {
		return m.overlap(w.region, g.at) && w.some(patterns, nil, func(s solution) bool {
			return !slices.ContainsFunc(m.widerThan(w), func(wide *world) bool { return wide.satisfies(patterns, s) })
		})
	})
}

// keeps reports whether a filter keeps a row, given all the rows of the same fact.
func (m *model) keeps(f filter, r row, rowsOfFact []row) bool {
	wanted := triple{cmp.Or(f.pattern.s, r.s), cmp.Or(f.pattern.p, r.p), cmp.Or(f.pattern.o, r.o)}
	if r.triple != wanted || !m.overlap(r.region, f.at) {
		return false
	}
	if !f.throughout {
		return true
	}
	// A dimension that the filter leaves out is not filtered: the row must help to cover the rest for some value of it.
	return slices.ContainsFunc(m.worlds, func(w *world) bool {
		at := f.at
		for i, value := range at.values {
			at.values[i] = cmp.Or(value, w.values[i])
		}
		return m.allInside(at.values, r.values) && (at.span == always || m.covered(at, rowsOfFact))
	})
}

func (m *model) covered(at region, rows []row) bool {
	var pieces []row
	for _, r := range rows {
		if m.allInside(at.values, r.values) {
			pieces = append(pieces, row{region: region{span: r.span}})
		}
	}
	return slices.ContainsFunc(joined(pieces), func(whole row) bool { return whole.covers(at.span) })
}

// overlap is the sense of "at": two values overlap only when one is the other or within it.
func (m *model) overlap(a, b region) bool {
	for i := range a.values {
		if !m.inside(a.values[i], b.values[i]) && !m.inside(b.values[i], a.values[i]) {
			return false
		}
	}
	return a.overlaps(b.span)
}
