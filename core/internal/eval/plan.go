package eval

import (
	"slices"

	"w3id.org/situ/core/internal/store"
)

// step matches one atom, given what the steps before it have bound.
type step struct {
	seek     pattern // what to look up; register 0 leaves a position open
	bind     pattern // where the terms of a row go; register 0 drops a term
	check    pattern // what the terms of a row must then equal; register 0 checks nothing
	checks   bool
	direct   bool
	timeless bool
	skipped  []store.Origin
	tests    []test
}

// window is the number of atoms among which the planner chooses, which keeps planning linear. Only rules made
// from long lists have more. A plan for each of their atoms would be quadratic, so they are always run in full.
const window = 16

// plan returns the steps that follow from a row for one atom, or those of a full run when first is no atom.
func (s *stage) plan(first int) []step {
	if plan := s.plans[first]; plan != nil {
		return plan
	}
	p := planner{stage: s, bound: make([]bool, len(s.program.registers)), tests: slices.Clone(s.tests)}
	waiting := slices.Clone(s.atoms)
	if first < len(s.atoms) {
		waiting = slices.Delete(waiting, first, first+1)
		p.add(&s.atoms[first], true)
	}
	p.addAll(waiting)
	s.plans[first] = p.steps
	return p.steps
}

type planner struct {
	stage *stage
	bound []bool // by an earlier step
	tests []test // not yet placed
	steps []step
	atoms []Atom // of the steps
}

func (p *planner) has(r register) bool { return p.bound[r] || p.stage.isGiven(r) }

// addAll appends the steps for some atoms, cheapest first. It changes their order.
func (p *planner) addAll(waiting []atom) {
	for ; len(waiting) > 0; waiting = waiting[1:] {
		best := p.cheapest(waiting[:min(window, len(waiting))])
		next := waiting[best]
		copy(waiting[1:], waiting[:best])
		p.add(&next, false)
	}
}

// cheapest returns the place of the atom that should match the fewest rows, the earliest of equals.
func (p *planner) cheapest(candidates []atom) int {
	best, bestScore := 0, -1
	for i, candidate := range candidates {
		if score := p.selectivity(candidate.pattern); score > bestScore {
			best, bestScore = i, score
		}
	}
	return best
}

// selectivity guesses from the shape of data: a subject has few objects, an object may have many subjects,
// and a term that a rule names is likely to be a common one.
func (p *planner) selectivity(a pattern) int {
	if p.has(a[0]) && p.has(a[1]) && p.has(a[2]) {
		return 100
	}
	score := 0
	for position, weight := range [...]int{4, 1, 3} {
		switch {
		case p.bound[a[position]]:
			score += 4 * weight
		case p.has(a[position]):
			score += weight
		}
	}
	return score
}

// add appends the step for an atom. A trigger is offered rows that were not looked up by its pattern.
func (p *planner) add(a *atom, trigger bool) {
	next := step{direct: a.direct, timeless: a.timeless, skipped: a.skipped}
	for position, r := range a.pattern {
		switch {
		case p.has(r) && !trigger:
			next.seek[position] = r
		case p.has(r) && filedUnder(a.pattern, position, p.has):
		case p.has(r) || slices.Contains(next.bind[:], r):
			next.check[position], next.checks = r, true
		default:
			next.bind[position] = r
		}
	}
	for _, r := range a.pattern {
		p.bound[r] = p.bound[r] || !p.has(r)
	}
	p.tests = slices.DeleteFunc(p.tests, func(t test) bool {
		ready := p.has(t.a) && p.has(t.b)
		if ready {
			next.tests = append(next.tests, t)
		}
		return ready
	})
	p.steps, p.atoms = append(p.steps, next), append(p.atoms, a.Atom)
}

// filedUnder reports whether a given position is part of the key that an atom waits under, and so needs no
// check. The key is the predicate with the object, or failing that with the subject.
func filedUnder(a pattern, position int, given func(register) bool) bool {
	return position != 0 || !given(a[2])
}
