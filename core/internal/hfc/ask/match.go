package ask

import (
	"slices"

	"w3id.org/situ/core/internal/answer"
	"w3id.org/situ/core/internal/hfc"
	"w3id.org/situ/core/internal/hfc/operator"
	"w3id.org/situ/core/internal/nary"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/timeline"
	"w3id.org/situ/core/internal/vocab"
	"w3id.org/situ/core/internal/world"
)

// match is the columns of a fact that fits a pattern, and the timeless context in which the pattern sees it.
type match struct {
	columns row
	context world.ID
}

// table is all the matches of a pattern.
type table struct {
	pattern hfc.Pattern
	matches []match
	timed   bool // some match ends with bounds
}

func (r *run) read(p hfc.Pattern) *table {
	t := &table{pattern: slices.Clone(p)}
	for i, a := range p {
		if a.Term != nil {
			t.pattern[i].Term = r.representative(a.Term)
		}
	}
	if len(p) == hfc.TripleWidth || len(p) == hfc.TripleWidth+hfc.TimeWidth {
		r.readTriples(t)
	}
	if !p.IsTriple() {
		r.readTuples(t)
	}
	return t
}

func (r *run) readTriples(t *table) {
	// The reader goes by spelling, so it is given the names alone.
	var names [hfc.TripleWidth]term.ID
	for i, a := range t.pattern[:hfc.TripleWidth] {
		if a.Term.Kind() != rdf.IRI {
			continue
		}
		if names[i] = r.Terms.Lookup(a.Term); names[i] == term.None {
			return
		}
	}
	reader, seen := answer.Reader{View: r.View, All: r.All}, map[term.Triple]bool{}
	reader.Holdings(term.Triple{S: names[0], P: names[1], O: names[2]}, []world.ID{world.Everywhere}, func(fact term.Triple, held []world.ID) bool {
		if nary.DescribesTime(r.Terms, fact) {
			return true
		}
		if fact = r.Facts.Equal.Normal(fact); r.Facts.Equal.Touches(fact) {
			if seen[fact] {
				return true
			}
			seen[fact] = true
		}
		return r.add(t, fact, held)
	})
}

func (r *run) readTuples(t *table) {
	for rows := range r.Facts.Triples(term.Triple{P: vocab.Tuple}) {
		held := make([]world.ID, len(rows))
		for i, stored := range rows {
			held[i] = stored.Context
		}
		if !r.add(t, rows[0].Triple, held) {
			return
		}
	}
}

// add offers a table a fact that holds in some contexts, and reports whether the work may go on.
func (r *run) add(t *table, fact term.Triple, held []world.ID) bool {
	worlds := r.Facts.Worlds
	var columns row
	for i, id := range hfc.Columns(r.Terms, fact) {
		v := operator.Value{Key: r.representative(r.Terms.Key(id))}
		if i >= len(t.pattern) || !fits(t.pattern[i], v) {
			return r.Meter.Step()
		}
		columns = append(columns, v)
	}
	for _, context := range worlds.Longest(held) {
		time := worlds.At(context).Time
		if hfc.Width(len(columns), time) != len(t.pattern) || !r.At.Overlaps(worlds, context) {
			continue
		}
		m := match{columns, hfc.Timeless(worlds, context)}
		if time != timeline.Always {
			bounds := operator.Bounds(time)
			if !fits(t.pattern[len(columns)], bounds[0]) || !fits(t.pattern[len(columns)+1], bounds[1]) {
				continue
			}
			m.columns, t.timed = slices.Concat(columns, bounds), true
		}
		if t.matches = append(t.matches, m); !r.holds(m.columns) {
			return false
		}
	}
	return r.Meter.Steps(len(held))
}

func fits(a hfc.Argument, v operator.Value) bool {
	return a.Term == nil || v.Matches(operator.Value{Key: a.Term})
}
