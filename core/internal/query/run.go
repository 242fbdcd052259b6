// Package query answers SPARQL queries from a closure.
//
// A solution is found once, with all the contexts in which it holds. Joins intersect those sets and negation
// subtracts from them, so solutions count as they do in the standard, and stream.
//
// Each variable has a slot. A pattern is solved under the slots that are bound so far, binds its own, and calls
// on what follows. Where that would show a pattern more than the standard's bottom-up order does, slots are hidden.
package query

import (
	"strconv"

	"w3id.org/situ/core/internal/answer"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/sparql/expr"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/world"
)

// slot is the place of a variable or a constant. Slot 0 is never bound.
type slot int

// contexts is a union of contexts. It is never empty, and must be copied to be kept.
type contexts = []world.ID

// receiver is told of a solution, whose terms are in the slots. It returns false to end the search.
type receiver func(contexts) bool

// node is a compiled pattern.
type node interface {
	// solve extends the current solution, which holds in some contexts. It reports whether it ran to its end.
	solve(in contexts, yield receiver) bool
}

// run is the state of one evaluation.
type run struct {
	answer.View
	Options
	terms  *term.Overlay
	worlds *world.Space
	env    *expr.Env
	graphs graphs

	slots  []term.ID
	pinned []bool      // by an EXISTS, for which they are constants
	edges  []expr.Edge // of the slots that may hold a bound of a context
	trail  []slot      // the slots that with has bound

	current    world.ID // the context that the context variables describe
	baseWorlds int      // the contexts that there were before

	blanks   int
	labelled map[string]rdf.Key // the blank nodes of the current solution
}

// with binds slots to values while it yields, unless one has another value. None binds nothing.
func (r *run) with(slots []slot, values []term.ID, in contexts, yield receiver) bool {
	mark, compatible := len(r.trail), true
	for i := 0; i < len(slots) && compatible; i++ {
		switch s, value := slots[i], values[i]; {
		case value == term.None || s == 0:
		case r.slots[s] == term.None:
			r.slots[s], r.trail = value, append(r.trail, s)
		default:
			compatible = r.slots[s] == value
		}
	}
	more := r.Meter.Step() && (!compatible || len(in) == 0 || yield(in))
	for _, s := range r.trail[mark:] {
		r.slots[s] = term.None
	}
	r.trail = r.trail[:mark]
	return more
}

func (r *run) valuesOf(dst []term.ID, slots []slot) []term.ID {
	for _, s := range slots {
		dst = append(dst, r.slots[s])
	}
	return dst
}

func (r *run) newSlot(value term.ID) slot {
	r.slots, r.pinned, r.edges = append(r.slots, value), append(r.pinned, false), append(r.edges, expr.NoEdge)
	return slot(len(r.slots) - 1)
}

// holds reports whether so many solutions may be kept in memory.
func (r *run) holds(n int) bool { return r.Meter.Allows(int64(n), "solutions held in memory") }

func (r *run) blank(label rdf.Key) rdf.Key {
	if known := r.labelled[string(label)]; known != nil {
		return known
	}
	var fresh rdf.Key
	for fresh == nil || r.terms.Has(fresh) {
		r.blanks++
		fresh = rdf.Key("_:q" + strconv.Itoa(r.blanks))
	}
	if label != nil && r.labelled == nil {
		r.labelled = map[string]rdf.Key{}
	}
	if label != nil {
		r.labelled[string(label)] = fresh
	}
	return fresh
}

// sequence is nodes that each extend the solutions of the one before.
type sequence []node

func (s sequence) solve(in contexts, yield receiver) bool {
	switch len(s) {
	case 0:
		return yield(in)
	case 1:
		return s[0].solve(in, yield)
	default:
		return s[0].solve(in, func(out contexts) bool { return s[1:].solve(out, yield) })
	}
}
