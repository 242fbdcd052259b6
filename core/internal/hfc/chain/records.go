package chain

import (
	"slices"
	"strconv"

	"w3id.org/situ/core/internal/eval"
	"w3id.org/situ/core/internal/hfc"
	"w3id.org/situ/core/internal/hfc/operator"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/store"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/timeline"
	"w3id.org/situ/core/internal/vocab"
	"w3id.org/situ/core/internal/world"
)

// record is what a pattern of more than three columns sees: a timeless tuple, or a fact with one of its longest
// intervals. It has a name, and notes that hold at all times: Span gives its predicate, and Column its other terms.
type record struct {
	fact    term.Triple
	columns []term.ID
	bounds  []operator.Value // none for a timeless tuple
	held    world.ID
	// grown says that the interval is no longer one of the longest. The notes stay, as proofs may need them.
	grown bool
}

func (r *record) width() int { return len(r.columns) + len(r.bounds) }

// shape is the patterns of one width and predicate, which is None for a variable.
type shape struct {
	predicate term.ID
	width     int
}

// records keeps those that some pattern can match.
type records struct {
	engine  *eval.Engine
	wanted  map[shape]bool
	byName  map[term.ID]*record
	current map[term.Triple][]*record // by their fact
	read    int                       // rows so far
	// revisions counts the times that an interval has grown or names were found equal.
	revisions int
}

func (rs *records) wants(predicate term.ID, width int) bool {
	return rs.wanted[shape{predicate, width}] || rs.wanted[shape{term.None, width}]
}

// isStale reports whether another record has taken the place of one.
func (rs *records) isStale(r *record) bool { return r.grown || rs.hasOldName(r.columns) }

func (rs *records) hasOldName(columns []term.ID) bool {
	equal := &rs.engine.Facts.Equal
	return equal.Any() && slices.ContainsFunc(columns, func(id term.ID) bool { return equal.Find(id) != id })
}

// update reads the rows that are new in a closed table, and brings the records of their facts up to date.
func (rs *records) update() {
	facts := rs.engine.Facts
	var changed []term.Triple
	seen := map[term.Triple]bool{}
	for ; rs.read < facts.Len() && rs.engine.Meter.Step(); rs.read++ {
		row := facts.Row(uint32(rs.read + 1))
		if row.P == vocab.SameAs {
			rs.revisions++
		}
		if row.Live() && rs.concerns(row) && !seen[row.Triple] {
			seen[row.Triple], changed = true, append(changed, row.Triple)
		}
	}
	for _, t := range changed {
		rs.revise(t)
	}
}

func (rs *records) concerns(row *store.Row) bool {
	if vocab.IsNote(row.P) {
		return row.P == vocab.Tuple && len(rs.wanted) > 0
	}
	return rs.wants(row.P, hfc.TripleWidth+hfc.TimeWidth) && (row.Context != world.Everywhere || rs.current[row.Triple] != nil)
}

// revise marks the records of a fact that have grown, and notes those that are new.
func (rs *records) revise(t term.Triple) {
	facts := rs.engine.Facts
	columns := hfc.Columns(facts.Terms, t)
	if rs.hasOldName(columns) {
		return
	}
	var held []world.ID
	for row := range facts.Match(t) {
		if row.Triple == t {
			held = append(held, row.Context)
		}
	}
	old := map[world.ID]*record{}
	for _, r := range rs.current[t] {
		old[r.held] = r
	}
	rs.engine.Meter.Steps(len(held) + len(old))
	var current []*record
	for _, context := range facts.Worlds.Longest(held) {
		time := facts.Worlds.At(context).Time
		if !rs.wants(columns[hfc.PredicateColumn], hfc.Width(len(columns), time)) {
			continue
		}
		r := old[context]
		if delete(old, context); r == nil {
			if r = (&record{fact: t, columns: columns, held: context}); time != timeline.Always {
				r.bounds = operator.Bounds(time)
			}
			rs.note(r)
		}
		current = append(current, r)
	}
	for _, r := range old {
		r.grown = true
		rs.revisions++
	}
	if rs.current[t] = current; current == nil {
		delete(rs.current, t)
	}
}

func (rs *records) note(r *record) {
	facts := rs.engine.Facts
	if !rs.engine.Meter.Steps(stepsOfRecord) {
		return
	}
	// No reader gives a label with a slash.
	name := facts.Terms.Intern(rdf.Key("_:record/" + strconv.Itoa(len(rs.byName))))
	rs.byName[name] = r
	context := hfc.Timeless(facts.Worlds, r.held)
	for i, column := range r.columns {
		if i != hfc.PredicateColumn {
			rs.engine.Derive("", term.Triple{S: name, P: vocab.Column(i), O: column}, context)
		}
	}
	rs.engine.Derive("", term.Triple{S: name, P: vocab.Span, O: r.columns[hfc.PredicateColumn]}, context)
}

// explain gives the evaluator the rules by which a proof gets from the notes of a record to its fact. They never run.
func (rs *records) explain() {
	const name, column, s, p, o = eval.Variable, eval.Variable + 1, eval.Variable + 2, eval.Variable + 3, eval.Variable + 4
	facts := rs.engine.Facts
	of := func(match eval.Match) *record { return rs.byName[match.Value(name)] }
	rs.engine.Compile(eval.Rule{
		Body:       []eval.Atom{eval.T(s, p, o)},
		Head:       []eval.Atom{eval.T(name, vocab.Span, column)},
		Throughout: true,
		Sources:    func(match eval.Match, _ world.ID) []world.ID { return []world.ID{of(match).held} },
		Move: func(match eval.Match, _ world.ID) []world.ID {
			return []world.ID{hfc.Timeless(facts.Worlds, of(match).held)}
		},
		Unpacked: [][]term.ID{{s, p, o}},
		Unpack: func(match eval.Match, _ int) bool {
			fact := facts.Equal.Normal(of(match).fact)
			match.Set(s, fact.S)
			match.Set(p, fact.P)
			match.Set(o, fact.O)
			return true
		},
	})
	columns := eval.Rule{
		Unpacked: make([][]term.ID, vocab.Columns),
		Unpack:   func(match eval.Match, _ int) bool { return of(match) != nil },
	}
	for i := range vocab.Columns {
		columns.Head = append(columns.Head, eval.T(name, vocab.Column(i), column))
	}
	rs.engine.Compile(columns)
}
