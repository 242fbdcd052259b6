package query

import (
	"slices"

	"w3id.org/situ/core/internal/term"
)

// optional is OPTIONAL.
type optional struct {
	*run
	right   node
	filters sequence
}

func (o *optional) solve(in contexts, yield receiver) bool {
	var matches contexts
	outside := o.meetingWith(in)
	more := o.right.solve(o.searchFrom(in), func(match contexts) bool {
		joined := match
		if o.worlds.IsOrdered() {
			joined = outside.meet(match)
		}
		return len(joined) == 0 || o.filters.solve(joined, func(passed contexts) bool {
			if !slices.Equal(passed, joined) {
				match = passed
			}
			return o.gather(&matches, match) && yield(passed)
		})
	})
	return more && o.with(nil, nil, o.without(in, matches), yield)
}

// minus is MINUS.
type minus struct {
	*run
	right *table
}

func (m *minus) solve(in contexts, yield receiver) bool {
	var matches contexts
	rows := m.right.current()
	if slices.ContainsFunc(m.right.columns, func(s slot) bool { return m.slots[s] != term.None }) {
		for _, n := range m.right.candidates(rows) {
			if m.Meter.Step() && m.excludes(rows.values(n)) && (!m.gather(&matches, rows.contexts[n]) || isEverywhere(matches)) {
				break
			}
		}
	}
	return m.with(nil, nil, m.without(in, matches), yield)
}

// excludes reports whether a row is compatible with the current solution, and shares a variable with it.
func (m *minus) excludes(row []term.ID) bool {
	shares := false
	for i, s := range m.right.columns {
		if m.slots[s] != term.None && row[i] != term.None {
			if m.slots[s] != row[i] {
				return false
			}
			shares = true
		}
	}
	return shares
}

// existence is an EXISTS in an expression.
type existence struct {
	pattern   node
	mentioned []slot
	holds     bool // in the part of the contexts that the expression is being evaluated for
}

// divide parts some contexts into those in which the pattern has a match, and the others.
func (r *run) divide(e *existence, in contexts) (present, absent contexts) {
	var pinned []slot
	for _, s := range e.mentioned {
		if r.slots[s] != term.None && !r.pinned[s] {
			r.pinned[s], pinned = true, append(pinned, s)
		}
	}
	var matches contexts
	from := r.searchFrom(in)
	e.pattern.solve(from, func(match contexts) bool { return r.gather(&matches, match) && !slices.Equal(match, from) })
	for _, s := range pinned {
		r.pinned[s] = false
	}
	if len(matches) == 0 {
		return nil, in
	}
	return r.meet(in, matches), r.without(in, matches)
}
