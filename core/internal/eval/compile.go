package eval

import (
	"slices"

	"w3id.org/situ/core/internal/store"
	"w3id.org/situ/core/internal/term"
)

// Program is a compiled rule. Each term and variable has a register: first the variables of the schema,
// then the other variables, then the constants.
type Program struct {
	rule       Rule
	number     term.ID
	origin     store.Origin
	registers  []term.ID
	names      []term.ID // the variable or the constant of each register
	registerOf map[term.ID]register
	parameters int // variables of the schema
	variables  int
	schema     *stage // nil when the rule has none
	body       *stage
	head       []pattern
	backPlans  []*backPlan // by the atom of the head
	spent      int64       // steps
}

// register is a place in Program.registers. Register 0 always holds None.
type register int32

// pattern is an atom by its registers.
type pattern [3]register

// stage is the schema or the body of a program: a conjunction, with an order of joining for each way to start.
type stage struct {
	program *Program
	atoms   []atom
	tests   []test
	known   register // the variables up to this register are bound before the stage starts
	plans   [][]step // by the atom that sets the stage off, and last the plan for a full run
}

type atom struct {
	Atom
	pattern pattern
	skipped []store.Origin
}

type test struct {
	a, b  register
	holds func(*term.Dictionary, term.ID, term.ID) bool
}

// Compile prepares a rule. It takes no effect until it is activated.
func (e *Engine) Compile(rule Rule) *Program {
	p := &Program{
		rule:       rule,
		number:     term.ID(len(e.programs)),
		origin:     e.Origin(rule.Name),
		registers:  []term.ID{term.None},
		names:      []term.ID{term.None},
		registerOf: map[term.ID]register{},
	}
	if rule.Transitive {
		p.origin |= store.Chained
	}
	e.programs = append(e.programs, p)
	p.parameters = p.allocateVariables(rule.Schema)
	p.variables = p.allocateVariables(rule.Body)
	p.body = e.compileStage(p, rule.Body, p.parameters)
	if len(rule.Schema) > 0 {
		p.schema = e.compileStage(p, rule.Schema, 0)
	}
	for _, t := range rule.Where {
		compiled, owner := test{p.register(t.A), p.register(t.B), t.Holds}, p.body
		if p.schema != nil && p.body.isGiven(compiled.a) && p.body.isGiven(compiled.b) {
			owner = p.schema
		}
		owner.tests = append(owner.tests, compiled)
	}
	for _, a := range rule.Head {
		p.head = append(p.head, p.pattern(a))
	}
	return p
}

func (e *Engine) compileStage(p *Program, atoms []Atom, known int) *stage {
	s := &stage{program: p, known: register(known), plans: make([][]step, len(atoms)+1)}
	for _, a := range atoms {
		compiled := atom{Atom: a, pattern: p.pattern(a)}
		for _, name := range a.unless {
			if e.skippable == nil {
				e.skippable = map[store.Origin]bool{}
			}
			compiled.skipped, e.skippable[e.Origin(name)] = append(compiled.skipped, e.Origin(name)), true
		}
		s.atoms = append(s.atoms, compiled)
	}
	return s
}

// Origin returns the number that rows carry when a rule of this name derived them.
func (e *Engine) Origin(name string) store.Origin {
	i := slices.Index(e.names, name)
	if i < 0 {
		i, e.names = len(e.names), append(e.names, name)
	}
	return store.FirstRule + store.Origin(i)
}

// allocateVariables gives registers to the variables of some atoms, and returns how many have one by now.
func (p *Program) allocateVariables(atoms []Atom) int {
	for _, a := range atoms {
		for _, id := range [...]term.ID{a.S, a.P, a.O} {
			if id >= Variable {
				p.register(id)
			}
		}
	}
	return len(p.registers) - 1
}

func (p *Program) register(id term.ID) register {
	r, known := p.registerOf[id]
	if !known {
		r = register(len(p.registers))
		p.registerOf[id] = r
		p.registers, p.names = append(p.registers, id), append(p.names, id)
	}
	return r
}

func (p *Program) pattern(a Atom) pattern {
	return pattern{p.register(a.S), p.register(a.P), p.register(a.O)}
}

// isGiven reports whether a register has its value before the stage starts.
func (s *stage) isGiven(r register) bool { return r <= s.known || int(r) > s.program.variables }

// fill returns the triple that a pattern spells with these registers.
func (p *pattern) fill(registers []term.ID) term.Triple {
	return term.Triple{S: registers[p[0]], P: registers[p[1]], O: registers[p[2]]}
}
