package query

import (
	"slices"

	"w3id.org/situ/core/internal/term"
)

// closurePath is a path under *, + or ?. Each pair of ends is one solution, in all the contexts in which some
// whole way between them holds.
type closurePath struct {
	*run
	ends       [2]slot // the subject and the object
	step       node
	stepEnds   [2]slot
	graph      slot
	zero, many bool
	constant   [2]bool
	cache      map[term.ID]*claims // what a constant end reaches, by active graph
}

func (p *closurePath) solve(in contexts, yield receiver) bool {
	return p.inGraph(p.graph, in, func(in contexts) bool {
		for _, side := range p.sides() {
			if start := p.slots[p.ends[side]]; start != term.None {
				return p.solveFrom(side, start, in, yield)
			}
		}
		for _, start := range p.starts(in) {
			if !p.solveFrom(0, start, in, yield) {
				return false
			}
		}
		return p.Meter.Err() == nil
	})
}

// sides returns the ends in the order in which they are worth starting from.
func (p *closurePath) sides() [2]int {
	if p.constant[1] && !p.constant[0] {
		return [2]int{1, 0}
	}
	return [2]int{0, 1}
}

func (p *closurePath) solveFrom(side int, start term.ID, in contexts, yield receiver) bool {
	reached, outside := p.cache[p.slots[p.graph]], p.meetingWith(in)
	if !p.constant[side] {
		reached = p.reach(side, start, in)
	} else if reached == nil {
		reached = p.reach(side, start, everywhere)
		p.cache[p.slots[p.graph]] = reached
	}
	ends := []slot{p.ends[side], p.ends[1-side]}
	offer := func(place int) bool {
		return p.with(ends, []term.ID{start, reached.triples[place].O}, outside.meet(reached.contexts[place]), yield)
	}
	if target := p.slots[ends[1]]; target != term.None {
		place, found := reached.places[term.Triple{O: target}]
		return !found || offer(place)
	}
	for place := range reached.triples {
		if !offer(place) {
			return false
		}
	}
	return p.Meter.Err() == nil
}

// reach returns the nodes that the path leads to, as the objects of claims.
func (p *closurePath) reach(side int, start term.ID, in contexts) *claims {
	type arrival struct {
		node term.ID
		in   contexts
	}
	reached, queue := new(claims), []arrival{{start, in}}
	if p.zero {
		if present := p.presence(start, in); len(present) > 0 {
			reached.add(p.run, term.Triple{O: start}, present)
		}
	}
	arrive := func(out contexts) bool {
		end := term.Triple{O: p.slots[p.stepEnds[1-side]]}
		if place, known := reached.places[end]; known {
			if p.Meter.Steps(len(reached.contexts[place])); isEverywhere(reached.contexts[place]) {
				return true
			}
			out = p.worlds.Remainder(out, reached.contexts[place])
		}
		if len(out) > 0 && p.many {
			queue = append(queue, arrival{end.O, slices.Clone(out)})
		}
		return len(out) == 0 || reached.add(p.run, end, out)
	}
	p.pinned[p.stepEnds[side]] = p.isAnchored() // the step may itself be a path of no length
	defer func() { p.pinned[p.stepEnds[side]] = false }()
	for more := true; more && len(queue) > 0; queue = queue[1:] {
		more = p.with(p.stepEnds[side:side+1], []term.ID{queue[0].node}, queue[0].in, func(in contexts) bool { return p.step.solve(in, arrive) })
	}
	return reached
}

// isAnchored reports whether an end is a constant, which is zero steps from itself even if no triple mentions it.
func (p *closurePath) isAnchored() bool {
	return p.constant[0] || p.constant[1] || p.pinned[p.ends[0]] || p.pinned[p.ends[1]]
}

// presence returns the part of some contexts in which a term is a node of the graph.
func (p *closurePath) presence(node term.ID, in contexts) contexts {
	if p.isAnchored() {
		return in
	}
	var present contexts
	note := func(_ term.Triple, _ term.ID, held contexts) bool {
		shared := p.meet(in, held)
		return p.gather(&present, shared) && !slices.Equal(shared, in)
	}
	_ = p.match(term.Triple{S: node}, p.graph, in, note) && p.match(term.Triple{O: node}, p.graph, in, note)
	return present
}

// starts returns the nodes that a way may begin at.
func (p *closurePath) starts(in contexts) []term.ID {
	var nodes []term.ID
	seen := map[term.ID]bool{}
	note := func(node term.ID) bool {
		if !seen[node] {
			seen[node], nodes = true, append(nodes, node)
		}
		return true
	}
	if p.zero {
		p.match(term.Triple{}, p.graph, in, func(t term.Triple, _ term.ID, _ contexts) bool { return note(t.S) && note(t.O) })
	} else {
		p.step.solve(in, func(contexts) bool { return note(p.slots[p.stepEnds[0]]) })
	}
	return nodes
}

func (p *closurePath) cost(bound vars) float64 {
	switch subject, object := p.constant[0] || bound[p.ends[0]], p.constant[1] || bound[p.ends[1]]; {
	case subject && object:
		return 1
	case subject || object:
		return typicalReach
	default:
		return typicalReach * manySolutions
	}
}
