package eval

// Retraction is delete and rederive, with less deleting. A row is in doubt when a match that concludes it loses a
// premise. It stays if it is asserted, or follows from rows that are older than itself: age rules out that a cycle
// keeps itself alive. Otherwise it is deleted, and puts its own consequences in doubt. In the end each deleted row is
// looked for again from what is left.

import (
	"slices"

	"w3id.org/situ/core/internal/store"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/vocab"
	"w3id.org/situ/core/internal/world"
)

// Asserter yields, with their contexts, the statements that a triple of representatives stands for.
type Asserter func(t term.Triple, yield func(statement term.Triple, context world.ID))

// retraction is the state of one.
type retraction struct {
	doubted []uint32
	queued  map[uint32]bool
	deleted []deletion
	split   []term.ID // the representatives of the classes that are in doubt
	isSplit map[term.ID]bool

	probing uint32 // the row whose consequences are being put in doubt
	cursor  store.Cursor
}

type deletion struct {
	*store.Row
	hopeless bool // no rule concluded it even before the rest was deleted
}

// Doubt notes that a triple may no longer hold in a context. [Engine.Retract] decides.
func (e *Engine) Doubt(t term.Triple, context world.ID) { e.doubt(t, context, 0) }

// doubt passes over the rows that cannot rest on a premise, if it is given one.
func (e *Engine) doubt(t term.Triple, context world.ID, premise uint32) {
	r := &e.retraction
	if r.queued == nil {
		r.queued, r.isSplit = map[uint32]bool{}, map[term.ID]bool{}
	}
	if t.P != vocab.Instance && !isFinding(t.P) {
		t = e.Facts.Equal.Normal(t)
	}
	e.Facts.Seek(&r.cursor, store.Query{Pattern: t, Near: context})
	for n := r.cursor.NextNumber(); n != 0 && e.Meter.Step(); n = r.cursor.NextNumber() {
		if !e.predates(n, premise) && e.Facts.Worlds.Meet(context, e.Facts.Row(n).Context) != world.Nowhere {
			r.queue(n)
		}
	}
}

func (r *retraction) queue(n uint32) {
	if !r.queued[n] {
		r.queued[n], r.doubted = true, append(r.doubted, n)
	}
}

func isFinding(p term.ID) bool {
	return p == vocab.Conflict || p == vocab.Clash || p == vocab.Incomparable
}

// predates reports whether a row was derived before another, and so does not rest on it.
func (e *Engine) predates(n, other uint32) bool {
	return n < other && !e.Facts.Equal.Any() && !e.Facts.Row(other).Inherits() && !e.Facts.Row(n).Inherits()
}

// Withdraw takes back what Derive has added.
func (e *Engine) Withdraw(t term.Triple) {
	if _, given := e.given[t]; given {
		delete(e.given, t)
		e.Doubt(t, world.Everywhere)
	}
}

// Deactivate takes a rule that was made out of force.
func (e *Engine) Deactivate(p *Program) { e.Doubt(p.activation(e), world.Everywhere) }

// Retract deletes what is in doubt and no longer follows. It returns the names that it has taken out of their classes:
// all statements about them must be asserted again. Some rows may then be pending.
func (e *Engine) Retract(asserted Asserter) (separated []term.ID) {
	r := &e.retraction
	if len(r.doubted) == 0 {
		return nil
	}
	e.doubtStaleNotes()
	for i := 0; i < len(r.doubted) && e.Meter.Step(); i++ {
		n := r.doubted[i]
		if delete(r.queued, n); !e.Facts.Row(n).Live() {
			continue
		}
		if stays, hopeless := e.review(n, asserted); !stays {
			e.delete(n, hopeless)
		}
	}
	deleted := r.deleted
	separated, e.retraction = e.Facts.Split(r.split), retraction{}
	// Instances go first, as a row must come after all that it rests on.
	for _, instances := range [...]bool{true, false} {
		for _, row := range deleted {
			if (row.P == vocab.Instance) == instances && e.Meter.Step() {
				e.rederive(row, asserted)
			}
		}
	}
	return separated
}

// review reports whether a row is sure to stay, as long as the older ones do.
func (e *Engine) review(n uint32, asserted Asserter) (stays, hopeless bool) {
	row, worlds := e.Facts.Row(n), e.Facts.Worlds
	// A row of a class stands for many, and the equality may rest on one of them alone.
	if row.P == vocab.Instance || isFinding(row.P) || e.Facts.Equal.Touches(row.Triple) {
		return false, false
	}
	if _, given := e.given[row.Triple]; given && row.Context == world.Everywhere && row.Origin != store.Asserted {
		return true, false
	}
	if row.Origin < store.FirstRule || row.Inherits() {
		var contexts []world.ID
		asserted(row.Triple, func(_ term.Triple, context world.ID) { contexts = append(contexts, context) })
		return len(worlds.Remainder([]world.ID{row.Context}, contexts)) == 0, false
	}
	// Where other rules pass over the row for its origin, only a rule of that origin will do.
	picky := row.Origin&store.Chained != 0 || e.skippable[row.Origin]
	hopeless = true
	admit := func(premise uint32) bool {
		hopeless = hopeless && premise < n
		return premise < n
	}
	e.Derivations(Goal{Triple: row.Triple, Near: row.Context, Admit: admit}, func(d *Derivation) bool {
		hopeless = false
		if d.Rule.Move == nil && (!picky || d.program.origin == row.Origin) && e.hasInstance(d.program, row.Context, n) {
			stays = slices.ContainsFunc(e.concluded(d, row.Triple), func(context world.ID) bool { return worlds.Covers(context, row.Context) })
		}
		return !stays
	})
	return stays, hopeless
}

// hasInstance reports whether the instance in a program's registers is live in a context, and older than a row.
// It is through the instance that a later deletion in the schema reaches that row.
func (e *Engine) hasInstance(p *Program, context world.ID, before uint32) bool {
	if p.schema == nil {
		return true
	}
	c := &e.retraction.cursor
	e.Facts.Seek(c, store.Query{Pattern: term.Triple{S: e.record(p, p.parameters), P: vocab.Instance, O: bodyStage}, Near: context})
	for n := c.NextNumber(); n != 0; n = c.NextNumber() {
		if n < before && e.Facts.Worlds.Covers(e.Facts.Row(n).Context, context) {
			return true
		}
	}
	return false
}

// delete puts the consequences of a row in doubt, and takes it out of the table.
func (e *Engine) delete(n uint32, hopeless bool) {
	r, row := &e.retraction, e.Facts.Row(n)
	r.probing, e.lenient = n, true
	if row.P == vocab.Instance {
		e.runInFull(row)
	} else {
		e.dispatch(row)
		e.offerToPassive(row)
		e.runPostponed()
	}
	r.probing, e.lenient = 0, false
	if row.P == vocab.SameAs && row.S == row.O && e.Facts.Equal.Shared(row.S) && !r.isSplit[row.S] {
		r.isSplit[row.S], r.split = true, append(r.split, row.S)
		for _, pattern := range [...]term.Triple{{S: row.S}, {P: row.S}, {O: row.S}} {
			e.Doubt(pattern, world.Everywhere)
		}
	}
	e.Facts.Remove(row)
	r.deleted = append(r.deleted, deletion{row, hopeless})
}

func (e *Engine) offerToPassive(row *store.Row) {
	t := e.Facts.Terms.Values(row.Triple)
	for i := 0; i < len(e.passive) && e.Meter.Step(); i++ {
		if waiting := &e.passive[i]; store.Fits(t, waiting.wanted) && (waiting.wanted.P != term.None || !vocab.IsNote(t.P)) {
			e.fire(&waiting.trigger, row)
		}
	}
}

// doubtStaleNotes finds the notes that mention a name which has since been merged into another. They are harmless
// while nothing is deleted, but no deletion would reach them.
func (e *Engine) doubtStaleNotes() {
	equal := &e.Facts.Equal
	if e.swept == equal.Merges() {
		return
	}
	e.swept = equal.Merges()
	isStale := func(id term.ID) bool { return id < Variable && equal.Find(id) != id }
	var c store.Cursor
	for predicate := vocab.Instance; vocab.IsNote(predicate); predicate++ {
		e.Facts.Seek(&c, store.Query{Pattern: term.Triple{P: predicate}})
		for n := c.NextNumber(); n != 0 && e.Meter.Step(); n = c.NextNumber() {
			row := e.Facts.Row(n)
			mentioned := []term.ID{row.S, row.O}
			if predicate == vocab.Instance || isFinding(predicate) {
				tuple := e.tuples.Get(uint32(row.S))
				mentioned = slices.Concat(tuple[1:], e.programs[tuple[0]].names)
			}
			if slices.ContainsFunc(mentioned, isStale) {
				e.retraction.queue(n)
			}
		}
	}
}

// rederive adds again what is left of a deleted row.
func (e *Engine) rederive(row deletion, asserted Asserter) {
	if row.P == vocab.Instance || isFinding(row.P) {
		e.rematch(row.Row)
		return
	}
	if !vocab.IsNote(row.P) {
		asserted(row.Triple, e.Assert)
	}
	if origin, given := e.given[row.Triple]; given {
		e.conclude(row.Triple, world.Everywhere, origin, nil)
	}
	if row.hopeless {
		return
	}
	type result struct {
		context world.ID
		origin  store.Origin
	}
	var results []result
	e.Derivations(Goal{Triple: row.Triple, Near: row.Context}, func(d *Derivation) bool {
		covered := false
		for _, context := range e.concluded(d, row.Triple) {
			results, covered = append(results, result{context, d.program.origin}), covered || e.Facts.Worlds.Covers(context, row.Context)
		}
		return !covered
	})
	for _, found := range results {
		e.conclude(row.Triple, found.context, found.origin, nil)
	}
}

// rematch looks again for the match that an instance or a finding records.
func (e *Engine) rematch(row *store.Row) {
	tuple := e.tuples.Get(uint32(row.S))
	p := e.programs[tuple[0]]
	count, stages := p.variables, []*stage{p.schema, p.body}
	if row.P == vocab.Instance {
		count, stages = p.parameters, stages[:1]
	}
	if row.P == vocab.Instance && len(tuple) == 1 || p == e.unruled {
		return // only its owner activates a rule
	}
	given := make([]register, count)
	for i := range given {
		given[i], p.registers[i+1] = register(i+1), tuple[i+1]
	}
	var contexts []world.ID
	e.search(p, p.planBack(given, stages...), Goal{Near: row.Context}, func(d *Derivation) bool {
		schema, body := e.Holds(d)
		contexts = append(contexts, e.Facts.Worlds.Meet(schema, body))
		return true
	})
	for _, context := range contexts {
		e.note(row.S, row.P, row.O, context)
	}
}
