package eval

import (
	"slices"

	"w3id.org/situ/core/internal/store"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/timeline"
	"w3id.org/situ/core/internal/world"
)

// level is the state of one step of a join.
type level struct {
	cursor  store.Cursor
	context world.ID // where the steps before it hold together
}

// join finishes a match whose earlier premises hold in a context. It backtracks with a stack of its own,
// because a rule made from a list may have more premises than a browser lets calls nest.
func (e *Engine) join(s *stage, steps []step, context, instance world.ID) {
	if len(steps) == 0 {
		e.matched(s, context, instance)
		return
	}
	if len(e.levels) < len(steps) {
		e.levels = make([]level, len(steps))
	}
	registers := s.program.registers
	e.open(0, &steps[0], registers, context)
	for depth := 0; depth >= 0 && e.Meter.Step(); {
		here := &e.levels[depth]
		row := here.cursor.Next()
		if row == nil {
			depth--
			continue
		}
		switch met := e.accept(&steps[depth], registers, row, here.context); {
		case met == world.Nowhere:
		case depth == len(steps)-1:
			e.matched(s, met, instance)
		default:
			depth++
			e.open(depth, &steps[depth], registers, met)
		}
	}
}

func (e *Engine) open(depth int, s *step, registers []term.ID, context world.ID) {
	here := &e.levels[depth]
	here.context = context
	e.Facts.Seek(&here.cursor, store.Query{Pattern: s.seek.fill(registers), Near: context, Direct: s.direct})
}

// accept binds the variables of a step to the terms of a row, and returns where the match holds so far.
func (e *Engine) accept(s *step, registers []term.ID, row *store.Row, context world.ID) world.ID {
	if row.Origin >= store.FirstRule && s.skips(row.Origin) || s.timeless && e.Facts.Worlds.At(row.Context).Time != timeline.Always {
		return world.Nowhere
	}
	registers[s.bind[0]] = row.S
	registers[s.bind[1]] = row.P
	registers[s.bind[2]] = row.O
	registers[0] = term.None
	terms := e.Facts.Terms
	if s.checks && !store.Fits(terms.Values(row.Triple), terms.Values(s.check.fill(registers))) {
		return world.Nowhere
	}
	for i := range s.tests {
		if t := &s.tests[i]; !t.holds(terms, registers[t.a], registers[t.b]) && !e.excuses(t, registers) {
			return world.Nowhere
		}
	}
	return e.Facts.Worlds.Meet(context, row.Context)
}

// excuses reports whether a test that two names differ may have held before they were merged.
func (e *Engine) excuses(t *test, registers []term.ID) bool {
	return e.lenient && t.a != t.b && registers[t.a] == registers[t.b] && e.Facts.Equal.Shared(registers[t.a])
}

func (s *step) skips(origin store.Origin) bool {
	return s.direct && origin&store.Chained != 0 || slices.Contains(s.skipped, origin&^store.Chained)
}

// matched acts on a complete match of a stage, whose variables are in the registers.
func (e *Engine) matched(s *stage, context, instance world.ID) {
	switch p := s.program; {
	case s == p.schema:
		e.instantiate(p, context)
	case p.rule.Move != nil:
		for _, moved := range p.rule.Move(p.match(context), instance) {
			e.concludeHead(p, moved)
		}
	case p.rule.Compute != nil:
		p.rule.Compute(p.match(context), func(computed world.ID) { e.concludeHead(p, computed) })
	case p.head != nil:
		e.concludeHead(p, context)
	case p.rule.Act != nil && e.retraction.probing != 0:
		p.rule.Undo(p.match(context))
	case p.rule.Act != nil:
		p.rule.Act(p.match(context))
	default:
		e.report(p, context)
	}
}

func (e *Engine) concludeHead(p *Program, context world.ID) {
	for i := range p.head {
		if t := p.head[i].fill(p.registers); t.S != term.None && t.P != term.None && t.O != term.None {
			e.conclude(t, context, p.origin, p)
		}
	}
}
