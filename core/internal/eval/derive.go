package eval

import (
	"slices"

	"w3id.org/situ/core/internal/flat"
	"w3id.org/situ/core/internal/store"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/vocab"
	"w3id.org/situ/core/internal/world"
)

// Derivation is a match of a rule's premises, found by working back from a conclusion.
type Derivation struct {
	Rule *Rule
	// Atoms are the premises, those of the schema first, and Rows the rows that they matched.
	Atoms []Atom
	Rows  []*store.Row
	// Head is the conclusion that it was found from.
	Head Atom
	// Active is where the rule is in force.
	Active world.ID

	program *Program
	values  []term.ID // the registers
}

// Goal says which derivations are wanted.
type Goal struct {
	term.Triple
	// Near, unless it is Everywhere, leaves out the matches that do not overlap it, for the rules that do not move.
	Near world.ID
	// Lenient lets a name pass for two distinct ones, if it stands for several.
	Lenient bool
	// Admit, if set, picks the rows that may be premises.
	Admit func(n uint32) bool
}

// conclusion is one atom of a program's head.
type conclusion struct {
	program uint32
	atom    int32
}

// fileConclusions brings up to date the index of programs by what they conclude: by the predicate and the object of
// the head, each None if it is a variable.
func (e *Engine) fileConclusions() {
	constant := func(id term.ID) uint32 {
		if id >= Variable {
			return 0
		}
		return uint32(id)
	}
	for ; e.filed < len(e.programs); e.filed++ {
		for i, a := range e.programs[e.filed].rule.Head {
			e.conclusions.Add(constant(a.P), constant(a.O), conclusion{uint32(e.filed), int32(i)})
		}
	}
}

// Derivations calls yield with each way in which a rule concludes a triple from the visible rows, until it returns
// false. The derivation is valid only during the call, which must not run rules.
func (e *Engine) Derivations(goal Goal, yield func(*Derivation) bool) {
	e.fileConclusions()
	p, o := uint32(goal.P), uint32(goal.O)
	keys := [][2]uint32{{p, o}, {p, 0}, {0, o}, {0, 0}}
	if vocab.IsNote(goal.P) {
		keys = keys[:2] // no variable stands for the predicate of a note
	}
	for _, key := range keys {
		for at := e.conclusions.Head(key[0], key[1]); at != 0; at = e.conclusions.Link(at).Next {
			c := e.conclusions.Link(at).Value
			if program := e.programs[c.program]; program.unify(program.head[c.atom], goal.Triple) && program.unpack(int(c.atom)) {
				e.derivation.Head = program.rule.Head[c.atom]
				if !e.search(program, program.backward(int(c.atom)), goal, yield) {
					return
				}
			}
		}
	}
}

// unify puts the terms of a triple in the registers of a pattern, and reports whether they fit.
func (p *Program) unify(head pattern, t term.Triple) bool {
	for position, id := range [...]term.ID{t.S, t.P, t.O} {
		if r := head[position]; p.isVariable(r) {
			p.registers[r] = id
		}
	}
	return head.fill(p.registers) == t
}

func (p *Program) unpack(head int) bool {
	return p.rule.Unpack == nil || p.rule.Unpack(p.match(world.Everywhere), head)
}

func (p *Program) isVariable(r register) bool { return p.names[r] >= Variable }

// backPlan joins all premises of a program, the schema first, once some of its variables are given.
type backPlan struct {
	steps  []step
	atoms  []Atom
	schema int        // the number of steps that are the schema's
	given  []register // of the head
}

// backward returns the plan that starts from one atom of the head.
func (p *Program) backward(head int) *backPlan {
	if p.backPlans = flat.Extend(p.backPlans, len(p.head)); p.backPlans[head] == nil {
		given := slices.Clone(p.head[head][:])
		for i := 0; p.rule.Unpack != nil && i < len(p.rule.Unpacked[head]); i++ {
			given = append(given, p.registerOf[p.rule.Unpacked[head][i]])
		}
		p.backPlans[head] = p.planBack(given, p.schema, p.body)
		p.backPlans[head].given = p.head[head][:]
	}
	return p.backPlans[head]
}

func (p *Program) planBack(given []register, stages ...*stage) *backPlan {
	plan := &backPlan{given: given}
	steps := planner{stage: &stage{program: p}, bound: make([]bool, len(p.registers))}
	for _, r := range given {
		steps.bound[r] = p.isVariable(r)
	}
	for _, s := range stages {
		if s == nil {
			continue
		}
		steps.tests = append(steps.tests, s.tests...)
		if steps.addAll(slices.Clone(s.atoms)); s == p.schema {
			plan.schema = len(steps.steps)
		}
	}
	plan.steps, plan.atoms = steps.steps, steps.atoms
	return plan
}

// search runs a plan in each context where the program is active, and reports whether it ran to its end.
func (e *Engine) search(p *Program, plan *backPlan, goal Goal, yield func(*Derivation) bool) bool {
	d := &e.derivation
	d.Rule, d.Atoms, d.program, d.values = &p.rule, plan.atoms, p, p.registers
	d.Rows = slices.Grow(d.Rows[:0], len(plan.steps))[:len(plan.steps)]
	e.lenient = goal.Lenient
	defer func() { e.lenient = false }()
	if !p.rule.Made {
		d.Active = world.Everywhere
		return e.descend(plan, goal, yield)
	}
	e.Facts.Seek(&e.activations, store.Query{Pattern: p.activation(e)})
	for n := e.activations.NextNumber(); n != 0; n = e.activations.NextNumber() {
		if d.Active = e.Facts.Row(n).Context; (goal.Admit == nil || goal.Admit(n)) && !e.descend(plan, goal, yield) {
			return false
		}
	}
	return true
}

func (e *Engine) descend(plan *backPlan, goal Goal, yield func(*Derivation) bool) bool {
	d, steps := &e.derivation, plan.steps
	moves, start := d.Rule.Moves(), world.Everywhere
	if !moves {
		start = e.Facts.Worlds.Meet(goal.Near, d.Active)
	}
	if start == world.Nowhere || len(steps) == 0 {
		return start == world.Nowhere || yield(d)
	}
	e.levels = flat.Extend(e.levels, len(steps))
	e.open(0, &steps[0], d.values, start)
	for depth := 0; depth >= 0; {
		here := &e.levels[depth]
		n := here.cursor.NextNumber()
		if !e.Meter.Step() {
			return false
		}
		if n == 0 {
			depth--
			continue
		}
		if goal.Admit != nil && !goal.Admit(n) {
			continue
		}
		d.Rows[depth] = e.Facts.Row(n)
		switch met := e.accept(&steps[depth], d.values, d.Rows[depth], here.context); {
		case met == world.Nowhere:
		case depth < len(steps)-1:
			if depth++; moves && depth == plan.schema {
				met = world.Everywhere // the body may hold elsewhere than the schema
			}
			e.open(depth, &steps[depth], d.values, met)
		case e.isSpelled(plan.given) && !yield(d):
			return false
		}
	}
	return true
}

// isSpelled reports whether each literal of the conclusion stands in some premise in that very spelling.
func (e *Engine) isSpelled(given []register) bool {
	d := &e.derivation
	for _, r := range given {
		if variable, id := d.program.names[r], d.values[r]; variable >= Variable && int(r) <= d.program.variables && !d.spells(variable, id) {
			return false
		}
	}
	return true
}

func (d *Derivation) spells(variable, id term.ID) bool {
	for i, a := range d.Atoms {
		if row := d.Rows[i]; a.S == variable && row.S == id || a.P == variable && row.P == id || a.O == variable && row.O == id {
			return true
		}
	}
	return false
}

// Keep returns a copy that stays valid.
func (d *Derivation) Keep() *Derivation {
	kept := *d
	kept.Rows, kept.values = slices.Clone(d.Rows), slices.Clone(d.values)
	return &kept
}

// Match returns the match of a derivation that was kept. Its values may be changed to other names of the same things.
func (d *Derivation) Match() Match { return Match{program: d.program, values: d.values} }

// Moves reports whether a rule may conclude elsewhere than where its premises hold.
func (r *Rule) Moves() bool { return r.Move != nil || r.Sources != nil }

// Concludes returns where a derivation gives a triple, if its schema and its body hold in these contexts.
func (e *Engine) Concludes(d *Derivation, t term.Triple, schema world.ID, body Match) []world.ID {
	worlds := e.Facts.Worlds
	var contexts []world.ID
	switch {
	case d.Rule.Move != nil:
		for _, moved := range d.Rule.Move(body, schema) {
			contexts = worlds.Parts(contexts, moved)
		}
	case d.Rule.Compute != nil:
		d.Rule.Compute(body, func(computed world.ID) {
			if head := body.Fill(d.Head); head == t || !body.Exact && e.Facts.Equal.Normal(head) == t {
				contexts = worlds.Parts(contexts, computed)
			}
		})
	default:
		contexts = worlds.Parts(nil, worlds.Meet(schema, body.Context))
	}
	return contexts
}

// Holds returns where the schema of a derivation holds with its rule in force, and where its body does.
func (e *Engine) Holds(d *Derivation) (schema, body world.ID) {
	schema, body = d.Active, world.Everywhere
	for i, row := range d.Rows {
		if i < len(d.Rule.Schema) {
			schema = e.Facts.Worlds.Meet(schema, row.Context)
		} else {
			body = e.Facts.Worlds.Meet(body, row.Context)
		}
	}
	return schema, body
}

// concluded returns where a derivation gives a triple from the whole of its rows.
func (e *Engine) concluded(d *Derivation, t term.Triple) []world.ID {
	schema, body := e.Holds(d)
	match := d.Match()
	if match.Context = body; d.Rule.Compute != nil {
		match.values = slices.Clone(match.values)
	}
	return e.Concludes(d, t, schema, match)
}
