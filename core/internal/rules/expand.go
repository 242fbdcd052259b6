package rules

import (
	"slices"

	"w3id.org/situ/core/internal/eval"
	"w3id.org/situ/core/internal/flat"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/vocab"
	"w3id.org/situ/core/internal/world"
)

// madeFromLists are the rules that have a premise for each member of a list, by the predicate of their axiom.
var madeFromLists = map[term.ID]func(subject term.ID, members []term.ID) rule{
	vocab.IntersectionOf:     intersection,
	vocab.PropertyChainAxiom: propertyChain,
	vocab.HasKey:             key,
}

// expander makes those rules, once the lists have stopped changing.
type expander struct {
	engine   *eval.Engine
	changed  []term.Triple // axioms, in the order in which their lists changed
	queued   map[term.Triple]bool
	spelled  flat.Tuples[term.ID] // an axiom's predicate, its subject and the members
	programs map[uint32]*eval.Program
	premises int64
}

func newExpander(engine *eval.Engine) *expander {
	return &expander{engine: engine, queued: map[term.Triple]bool{}, programs: map[uint32]*eval.Program{}}
}

func (ex *expander) watch() []rule {
	var rules []rule
	for _, predicate := range []term.ID{vocab.IntersectionOf, vocab.PropertyChainAxiom, vocab.HasKey} {
		rules = append(rules, rule{Body: with(listed(predicate, m), T(e, vocab.Rest, n)), Act: func(match eval.Match) {
			if axiom := (term.Triple{S: match.Value(c), P: predicate, O: match.Value(l)}); !ex.queued[axiom] {
				ex.queued[axiom] = true
				ex.changed = append(ex.changed, axiom)
			}
		}})
	}
	return rules
}

func (ex *expander) settle() {
	for _, axiom := range ex.changed {
		for row := range ex.engine.Facts.Match(axiom) {
			ex.expand(axiom, row.Context)
		}
	}
	ex.changed = nil
	clear(ex.queued)
}

// stride is a way from one cell of a list to the next.
type stride struct {
	depth              int
	cell, member, next term.ID
	context            world.ID // where the list holds up to here
}

// expand activates a rule for each way in which the list of an axiom can be read.
func (ex *expander) expand(axiom term.Triple, context world.ID) {
	var cells, members []term.ID
	depthOf := map[term.ID]int{}
	for open := ex.strides(nil, 0, axiom.O, context); len(open) > 0 && ex.engine.Meter.Step(); {
		here := open[len(open)-1]
		open = open[:len(open)-1]
		cells, members = append(cells[:here.depth], here.cell), append(members[:here.depth], here.member)
		depthOf[here.cell] = here.depth
		if here.next == vocab.Nil {
			ex.activate(axiom, members, here.context)
		}
		if depth, met := depthOf[here.next]; !met || depth > here.depth || cells[depth] != here.next {
			open = ex.strides(open, here.depth+1, here.next, here.context)
		}
	}
}

func (ex *expander) strides(dst []stride, depth int, cell term.ID, context world.ID) []stride {
	facts := ex.engine.Facts
	// A member that only stands in for an equal one adds nothing, and a few would multiply the readings.
	replaced := ex.engine.Origin(eqRepO)
	for first := range facts.Match(term.Triple{S: cell, P: vocab.First}) {
		holds := facts.Worlds.Meet(context, first.Context)
		if holds == world.Nowhere || first.Origin == replaced {
			continue
		}
		for rest := range facts.Match(term.Triple{S: cell, P: vocab.Rest}) {
			if both := facts.Worlds.Meet(holds, rest.Context); both != world.Nowhere {
				dst = append(dst, stride{depth, cell, first.O, rest.O, both})
			}
		}
	}
	return dst
}

// premiseWeight is the number of facts that take as much memory as a compiled premise.
const premiseWeight = 16

func (ex *expander) activate(axiom term.Triple, members []term.ID, context world.ID) {
	number := ex.spelled.Intern(slices.Concat([]term.ID{axiom.P, axiom.S}, members))
	if ex.programs[number] == nil {
		ex.premises += int64(len(members))
		if !ex.engine.Meter.Allows(premiseWeight*ex.premises, "facts, with the rules made from lists,") {
			return
		}
		ex.programs[number] = ex.engine.Compile(madeFromLists[axiom.P](axiom.S, members))
	}
	ex.engine.Activate(ex.programs[number], context)
}
