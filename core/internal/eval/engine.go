package eval

import (
	"maps"
	"slices"

	"w3id.org/situ/core/internal/budget"
	"w3id.org/situ/core/internal/flat"
	"w3id.org/situ/core/internal/store"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/vocab"
	"w3id.org/situ/core/internal/world"
)

// Engine closes a table of facts under the rules that are active.
type Engine struct {
	Facts *store.Facts
	Meter *budget.Meter
	// Equality gives owl:sameAs its meaning: names that are the same everywhere are merged, and two different
	// literals are never made the same.
	Equality bool
	// OnDemand, if set, hears of each pattern that an instance of a rule begins to read.
	OnDemand func(Demand)

	programs  []*Program
	unruled   *Program             // stands in for the rule of a fact that none concluded
	names     []string             // of the rules, by origin
	tuples    flat.Tuples[term.ID] // a program's number and the values of its variables
	triggers  triggers
	postponed map[uint32]bool // instances of long rules that new rows may concern
	levels    []level
	tuple     []term.ID // scratch space

	// For retraction and proofs.
	given       map[term.Triple]store.Origin // the facts that Derive has added
	skippable   map[store.Origin]bool        // the origins that some premise passes over
	passive     []passiveTrigger
	retraction  retraction
	swept       int // the merges that no note is older than
	lenient     bool
	conclusions flat.Multimap[conclusion]
	filed       int // the programs in conclusions
	derivation  Derivation
	activations store.Cursor
}

// passiveTrigger is an atom that only a deleted row is offered to.
type passiveTrigger struct {
	trigger
	wanted term.Triple
}

// Stages of a program, as the object of an instance's row.
const (
	schemaStage term.ID = iota + 1
	bodyStage
)

// Activate makes a rule take effect in a context, on the facts so far and on those to come.
func (e *Engine) Activate(p *Program, context world.ID) {
	e.add(p.activation(e), context, store.FirstRule)
}

// activation returns the note that a program is active.
func (p *Program) activation(e *Engine) term.Triple {
	t := term.Triple{S: e.record(p, 0), P: vocab.Instance, O: bodyStage}
	if p.schema != nil {
		t.O = schemaStage
	}
	return t
}

func (e *Engine) instantiate(p *Program, context world.ID) {
	e.note(e.record(p, p.parameters), vocab.Instance, bodyStage, context)
}

// record interns a program's number, the values of its first n variables, and any more terms.
func (e *Engine) record(p *Program, n int, more ...term.ID) term.ID {
	e.tuple = append(append(append(e.tuple[:0], p.number), p.registers[1:1+n]...), more...)
	return term.ID(e.tuples.Intern(e.tuple))
}

func (e *Engine) note(s, p, o term.ID, context world.ID) {
	e.add(term.Triple{S: s, P: p, O: o}, context, store.FirstRule)
}

// Assert adds a statement.
func (e *Engine) Assert(t term.Triple, context world.ID) { e.conclude(t, context, store.Asserted, nil) }

// Derive adds a conclusion of the named rule that was drawn without the evaluator. Unless it is a note, it must
// hold everywhere.
func (e *Engine) Derive(rule string, t term.Triple, context world.ID) {
	if !vocab.IsNote(t.P) {
		if e.given == nil {
			e.given = map[term.Triple]store.Origin{}
		}
		e.given[t] = e.Origin(rule)
	}
	e.conclude(t, context, e.Origin(rule), nil)
}

// Adopt adds what the named rule has concluded in another evaluator.
func (e *Engine) Adopt(rule string, t term.Triple, context world.ID) {
	e.conclude(t, context, e.Origin(rule), nil)
}

// Given returns the name of the rule under which Derive has added a fact, or "".
func (e *Engine) Given(t term.Triple) string {
	if origin, given := e.given[t]; given {
		return e.names[origin-store.FirstRule]
	}
	return ""
}

// conclude adds a fact. If a program concluded it, its registers hold the match.
func (e *Engine) conclude(t term.Triple, context world.ID, origin store.Origin, p *Program) {
	if e.Facts.Equal.Any() {
		t = e.Facts.Equal.Normal(t)
	}
	if t.P == vocab.SameAs && e.Equality {
		if e.equatesLiterals(t, context, p) {
			return
		}
		// Merging at once, and not when the row's turn comes, saves deriving a large class pair by pair.
		if p != nil && context == world.Everywhere && e.retraction.probing == 0 {
			e.Merge(t.S, t.O)
			t = e.Facts.Equal.Normal(t)
		}
	}
	e.add(t, context, origin)
}

func (e *Engine) add(t term.Triple, context world.ID, origin store.Origin) {
	facts := e.Facts
	switch {
	case context == world.Nowhere || !e.Meter.Step():
	case facts.Worlds.IsUnion(context):
		for _, part := range facts.Worlds.Parts(nil, context) {
			e.add(t, part, origin)
		}
	case e.retraction.probing != 0:
		e.doubt(t, context, e.retraction.probing)
	case e.hasRoom():
		facts.Add(t, context, origin)
	}
}

func (e *Engine) hasRoom() bool {
	return e.Meter.Allows(int64(max(e.Facts.Len(), e.Facts.Worlds.Len())), "facts")
}

// Run draws conclusions until there are no more, or the meter stops it.
func (e *Engine) Run() error {
	for e.Meter.Step() && e.hasRoom() {
		n := e.Facts.Next()
		if n == 0 && len(e.postponed) == 0 {
			break
		}
		if n == 0 {
			e.runPostponed()
			continue
		}
		switch row := e.Facts.Row(n); {
		case row.P == vocab.Instance:
			e.start(n, row)
		case row.P != vocab.SameAs && !e.Facts.Equal.Any() || vocab.IsNote(row.P) || !e.Equality || !e.absorbed(row):
			e.dispatch(row)
		}
	}
	return e.Meter.Err()
}

// load puts the terms of an instance in the registers of its program, and returns its stage.
func (e *Engine) load(instance *store.Row) *stage {
	tuple := e.tuples.Get(uint32(instance.S))
	p := e.programs[tuple[0]]
	for i := 1; i < len(tuple); i++ {
		p.registers[i] = tuple[i]
	}
	if instance.O == schemaStage {
		return p.schema
	}
	return p.body
}

// start files a new instance for the rows to come, and runs it on the rows so far.
func (e *Engine) start(n uint32, instance *store.Row) {
	s := e.load(instance)
	for i := range s.atoms {
		a := &s.atoms[i]
		given := a.pattern
		for position, r := range given {
			if !s.isGiven(r) {
				given[position] = 0
			}
		}
		wanted := given.fill(s.program.registers)
		if waiting := (trigger{n, int32(i), s.initial(instance), s.projection(instance)}); a.passive {
			e.passive = append(e.passive, passiveTrigger{waiting, e.Facts.Terms.Values(wanted)})
		} else {
			e.triggers.file(e.Facts.Terms.Values(wanted), waiting)
		}
		if !a.stored && e.OnDemand != nil {
			e.OnDemand(Demand{wanted, a.unless})
		}
	}
	e.runInFull(instance)
}

func (e *Engine) runInFull(instance *store.Row) {
	s := e.load(instance)
	e.run(s, s.plan(len(s.atoms)), s.initial(instance), instance.Context)
}

// Repeat runs a rule without a schema on all rows again.
func (e *Engine) Repeat(p *Program) {
	e.run(p.body, p.body.plan(len(p.body.atoms)), world.Everywhere, world.Everywhere)
}

// run is join, with an account of what the user's rules cost.
func (e *Engine) run(s *stage, steps []step, context, instance world.ID) {
	before := e.Meter.Spent()
	e.join(s, steps, context, instance)
	s.program.spent += e.Meter.Spent() - before
}

// Busiest returns the user's rule that has taken the most steps, or nil if none has taken a large share.
func (e *Engine) Busiest() *Own {
	const share = 100
	var busiest *Own
	most := e.Meter.Spent() / share
	for _, p := range e.programs {
		if p.rule.Own != nil && p.spent > most {
			busiest, most = p.rule.Own, p.spent
		}
	}
	return busiest
}

func (e *Engine) postpone(instance uint32) {
	if e.postponed == nil {
		e.postponed = map[uint32]bool{}
	}
	e.postponed[instance] = true
}

func (e *Engine) runPostponed() {
	for _, n := range slices.Sorted(maps.Keys(e.postponed)) {
		if instance := e.Facts.Row(n); instance.Live() {
			e.runInFull(instance)
		}
	}
	e.postponed = nil
}

// initial returns the context from which a match of an instance starts.
func (s *stage) initial(instance *store.Row) world.ID {
	if s.program.rule.Move != nil && s == s.program.body {
		return world.Everywhere
	}
	return instance.Context
}
