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
	made     map[term.Triple][]*eval.Program // by the subject and the predicate of their axiom
	premises int64
}

func newExpander(engine *eval.Engine) *expander {
	return &expander{engine: engine, queued: map[term.Triple]bool{}, programs: map[uint32]*eval.Program{}, made: map[term.Triple][]*eval.Program{}}
}

func (ex *expander) watch() []rule {
	var rules []rule
	for _, predicate := range []term.ID{vocab.IntersectionOf, vocab.PropertyChainAxiom, vocab.HasKey} {
		rules = append(rules, rule{
			Body: with(listed(predicate, m), T(e, vocab.Rest, n)),
			Act:  func(match eval.Match) { ex.queue(term.Triple{S: match.Value(c), P: predicate, O: match.Value(l)}) },
			Undo: func(match eval.Match) { ex.undo(term.Triple{S: match.Value(c), P: predicate}) },
		})
	}
	return rules
}

func (ex *expander) queue(axioms term.Triple) {
	if !ex.queued[axioms] {
		ex.queued[axioms] = true
		ex.changed = append(ex.changed, axioms)
	}
}

// undo has the rules of all of a subject's lists made again, as two lists may have made the same.
func (ex *expander) undo(axioms term.Triple) {
	if !ex.queued[axioms] {
		for _, program := range ex.made[axioms] {
			ex.engine.Deactivate(program)
		}
	}
	ex.queue(axioms)
}

func (ex *expander) settle() {
	for _, axioms := range ex.changed {
		for row := range ex.engine.Facts.Match(axioms) {
			ex.read(row.O, row.Context, func(way []stride) { ex.activate(row.Triple, way) })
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

// read calls each with every way in which a list can be read.
func (ex *expander) read(list term.ID, context world.ID, each func(way []stride)) {
	var way []stride
	depthOf := map[term.ID]int{}
	for open := ex.strides(nil, 0, list, context); len(open) > 0 && ex.engine.Meter.Step(); {
		here := open[len(open)-1]
		open = open[:len(open)-1]
		way, depthOf[here.cell] = append(way[:here.depth], here), here.depth
		if here.next == vocab.Nil {
			each(way)
		}
		if depth, met := depthOf[here.next]; !met || depth > here.depth || way[depth].cell != here.next {
			open = ex.strides(open, here.depth+1, here.next, here.context)
		}
	}
}

func membersOf(way []stride) []term.ID {
	members := make([]term.ID, len(way))
	for i := range way {
		members[i] = way[i].member
	}
	return members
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

func (ex *expander) activate(axiom term.Triple, way []stride) {
	members, axioms := membersOf(way), term.Triple{S: axiom.S, P: axiom.P}
	number := ex.spelled.Intern(slices.Concat([]term.ID{axiom.P, axiom.S}, members))
	if ex.programs[number] == nil {
		ex.premises += int64(len(members))
		if !ex.engine.Meter.Allows(premiseWeight*ex.premises, "facts, with the rules made from lists,") {
			return
		}
		made := madeFromLists[axiom.P](axiom.S, members)
		made.Made, made.Grounds = true, func(at world.ID) [][]term.Triple { return ex.grounds(axioms, members, at) }
		made.Remake = madeFromLists[axiom.P]
		ex.programs[number] = ex.engine.Compile(made)
		ex.made[axioms] = append(ex.made[axioms], ex.programs[number])
	}
	ex.engine.Activate(ex.programs[number], way[len(way)-1].context)
}

// grounds returns, for each of some axioms whose list has these members in a world, the axiom and the list.
func (ex *expander) grounds(axioms term.Triple, members []term.ID, at world.ID) (all [][]term.Triple) {
	for row := range ex.engine.Facts.Match(axioms) {
		ex.read(row.O, at, func(way []stride) {
			facts := []term.Triple{row.Triple}
			for _, s := range way {
				facts = append(facts, term.Triple{S: s.cell, P: vocab.First, O: s.member}, term.Triple{S: s.cell, P: vocab.Rest, O: s.next})
			}
			if slices.Equal(membersOf(way), members) {
				all = append(all, facts)
			}
		})
	}
	return all
}
