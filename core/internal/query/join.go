package query

import (
	"maps"
	"math"
	"slices"

	"w3id.org/situ/core/internal/answer"
	"w3id.org/situ/core/internal/term"
)

// vars is a set of slots.
type vars map[slot]bool

func (v vars) sorted() []slot { return slices.Sorted(maps.Keys(v)) }

func (v vars) hasAll(other vars) bool {
	for s := range other {
		if !v[s] {
			return false
		}
	}
	return true
}

// joinable is a node that may be joined in any order.
type joinable interface {
	node
	// cost guesses how many solutions it has for each that binds some variables.
	cost(bound vars) float64
}

// Guesses at the shape of data.
const (
	typicalObjects = 3  // of a subject and a predicate
	typicalReach   = 50 // of a path from one node
	typicalGraph   = 50
	manySolutions  = 1 << 16
)

// pattern is a joinable with the variables that all its solutions bind, and those that some may.
type pattern struct {
	joinable
	certain, possible vars
	depth             int // how many patterns deep the calls are when it yields
}

// conjunction joins its members, cheapest first. It plans anew when other variables are bound than the last time.
type conjunction struct {
	*run
	members   []pattern
	variables []slot
	wasBound  []bool
	plan      sequence
}

func (c *conjunction) solve(in contexts, yield receiver) bool {
	stale := c.plan == nil
	for i, s := range c.variables {
		if isBound := c.slots[s] != term.None; isBound != c.wasBound[i] {
			c.wasBound[i], stale = isBound, true
		}
	}
	if stale {
		c.replan()
	}
	return c.plan.solve(in, yield)
}

func (c *conjunction) replan() {
	bound := vars{}
	for i, s := range c.variables {
		bound[s] = c.wasBound[i]
	}
	c.plan = sequence{}
	for waiting := slices.Clone(c.members); len(waiting) > 0 && c.Meter.Steps(len(waiting)); {
		best, least := 0, math.Inf(1)
		for i, member := range waiting {
			if cost := member.cost(bound); cost < least {
				best, least = i, cost
			}
		}
		c.plan = append(c.plan, waiting[best].joinable)
		maps.Copy(bound, waiting[best].certain)
		waiting = slices.Delete(waiting, best, best+1)
	}
	if c.Meter.Err() != nil {
		c.plan = sequence{&union{}}
	}
}

func (c *conjunction) cost(bound vars) float64 {
	least := float64(manySolutions)
	for _, member := range c.members {
		if _, isFilter := member.joinable.(*filter); !isFilter {
			least = min(least, member.cost(bound))
		}
	}
	return least
}

// triplePattern matches one triple. Its slots are the subject, the predicate, the object and the active graph.
type triplePattern struct {
	*run
	at        [4]slot
	constants term.Triple
	except    []term.ID
	matches   int // of the constants alone, plus one; 0 until counted

	// A node is never solved twice at once, so it can keep what a closure would have to allocate each time.
	facts   *answer.Reader
	onFact  func(term.Triple, contexts) bool
	meeting meeting
	yield   receiver
}

func (p *triplePattern) solve(in contexts, yield receiver) bool {
	p.meeting, p.yield = p.meetingWith(in), yield
	wanted := term.Triple{S: p.slots[p.at[0]], P: p.slots[p.at[1]], O: p.slots[p.at[2]]}
	if p.graphs.dataset != nil || term.IsLocal(wanted.S|wanted.P|wanted.O) {
		return p.match(wanted, p.at[3], in, p.accept)
	}
	if p.facts == nil {
		p.facts, p.onFact = p.reader(), func(t term.Triple, held contexts) bool { return p.accept(t, term.None, held) }
	}
	return p.facts.Holdings(wanted, in, p.onFact)
}

func (p *triplePattern) accept(t term.Triple, graph term.ID, held contexts) bool {
	return slices.Contains(p.except, t.P) || p.with(p.at[:], []term.ID{t.S, t.P, t.O, graph}, p.meeting.meet(held), p.yield)
}

func (p *triplePattern) cost(bound vars) float64 {
	if c := p.constants; p.matches == 0 && !term.IsLocal(c.S|c.P|c.O) {
		p.matches = 1 + p.Estimate(c, manySolutions)
	}
	matches := float64(p.matches)
	switch subject, object := bound[p.at[0]], bound[p.at[2]]; {
	case subject && (object || p.constants.O != term.None) || object && p.constants.S != term.None:
		return min(matches, 0.5)
	case subject:
		return min(matches, typicalObjects)
	case object:
		return math.Sqrt(matches)
	default:
		return matches
	}
}

type union struct{ branches []joinable }

func (u *union) solve(in contexts, yield receiver) bool {
	for _, branch := range u.branches {
		if !branch.solve(in, yield) {
			return false
		}
	}
	return true
}

func (u *union) cost(bound vars) float64 {
	sum := 0.0
	for _, branch := range u.branches {
		sum += branch.cost(bound)
	}
	return sum
}

// group is a group graph pattern.
type group struct {
	*run
	steps sequence
	// hidden are the variables that the group tests before it is sure to have bound them itself.
	hidden []slot
	// isolated says that the group negates or reads its contexts, so it must not start from narrower ones.
	isolated bool
}

func (g *group) solve(in contexts, yield receiver) bool {
	if len(g.hidden) == 0 && !g.isolated {
		return g.Meter.Step() && g.steps.solve(in, yield)
	}
	outer := g.valuesOf(nil, g.hidden)
	for _, s := range g.hidden {
		if !g.pinned[s] {
			g.slots[s] = term.None
		}
	}
	start, outside := in, g.meetingWith(everywhere)
	if g.isolated {
		start, outside = everywhere, g.meetingWith(in)
	}
	more := g.Meter.Step() && g.steps.solve(start, func(out contexts) bool { return g.with(g.hidden, outer, outside.meet(out), yield) })
	for i, s := range g.hidden {
		g.slots[s] = outer[i]
	}
	return more
}

func (g *group) cost(bound vars) float64 {
	if len(g.steps) > 0 {
		if first, joins := g.steps[0].(*conjunction); joins {
			return first.cost(bound)
		}
	}
	return 1
}
