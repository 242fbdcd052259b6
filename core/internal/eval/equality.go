package eval

import (
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/store"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/vocab"
	"w3id.org/situ/core/internal/world"
)

// Merge makes two names one, if they can be. It is cheapest before any row mentions them.
func (e *Engine) Merge(a, b term.ID) {
	if lost := e.merge(a, b); lost != term.None && e.Facts.Len() > 0 {
		for _, pattern := range [...]term.Triple{{S: lost}, {P: lost}, {O: lost}} {
			for row := range e.Facts.Match(pattern) {
				e.rewrite(row)
			}
		}
	}
}

func (e *Engine) merge(a, b term.ID) (lost term.ID) {
	if terms := e.Facts.Terms; !terms.IsName(a) || !terms.IsName(b) {
		return term.None
	}
	return e.Facts.Equal.Merge(a, b)
}

// absorbed applies the equalities to a row that is about to be dispatched, and the row to the equalities.
// It reports whether another row has taken its place.
func (e *Engine) absorbed(row *store.Row) bool {
	if equal := &e.Facts.Equal; equal.Any() && equal.Normal(row.Triple) != row.Triple {
		e.rewrite(row)
	} else if row.P == vocab.SameAs && row.Context == world.Everywhere {
		e.Merge(row.S, row.O)
	}
	return !row.Live()
}

// rewrite replaces a row by one in terms of representatives. Notes and instances need no rewriting: they
// stay true, and are derived again from the new rows.
func (e *Engine) rewrite(row *store.Row) {
	e.Facts.Retire(row)
	e.conclude(row.Triple, row.Context, min(row.Origin, store.Combined), nil)
}

// equatesLiterals reports whether an equality is one of two different literals. If so, it is noted instead
// of being stored, so that neither is ever put for the other.
func (e *Engine) equatesLiterals(t term.Triple, context world.ID, p *Program) bool {
	terms := e.Facts.Terms
	if terms.Kind(t.S) != rdf.Literal || terms.Kind(t.O) != rdf.Literal || terms.Value(t.S) == terms.Value(t.O) {
		return false
	}
	kind := vocab.Incomparable
	if terms.Differ(t.S, t.O) {
		kind = vocab.Clash
	}
	if terms.Compare(t.S, t.O) > 0 {
		t.S, t.O = t.O, t.S
	}
	if p == nil {
		if e.unruled == nil {
			e.unruled = e.Compile(Rule{})
		}
		p = e.unruled
	}
	e.note(e.record(p, p.variables, t.S, t.O), kind, kind, context)
	return true
}
