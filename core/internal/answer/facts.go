package answer

import (
	"iter"
	"slices"

	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/rules"
	"w3id.org/situ/core/internal/store"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/world"
)

// Fact is a row of an answer.
type Fact struct {
	term.Triple
	Context  world.ID
	Graph    term.ID
	Inferred bool
}

// Filter selects facts.
type Filter struct {
	Pattern term.Triple // compared by spelling
	At      Scope
	All     bool
}

// Scope is the part of the worlds that a question is about.
type Scope struct {
	Context    world.ID
	Throughout bool
}

// Overlaps reports whether a context shares time with the scope, and has values that are comparable with its own.
func (s Scope) Overlaps(worlds *world.Space, id world.ID) bool {
	at, c := worlds.At(s.Context), worlds.At(id)
	return at.Time.Overlaps(c.Time) && worlds.Comparable(at.Values, c.Values)
}

// Select yields the asserted facts that pass a filter, in the order of input, and then the inferred ones.
func (v View) Select(filter Filter) iter.Seq[Fact] {
	return func(yield func(Fact) bool) {
		keeps := v.keeper(filter.At)
		for _, facts := range []iter.Seq[Fact]{v.asserted(filter.Pattern), v.Inferences(filter.Pattern, filter.All)} {
			for fact := range facts {
				if keep := keeps(fact); !v.Meter.Step() || keep && !yield(fact) {
					return
				}
			}
		}
	}
}

func (v View) asserted(pattern term.Triple) iter.Seq[Fact] {
	return func(yield func(Fact) bool) {
		graph, contexts := term.None, everywhere
		for _, q := range v.Quads.Match(pattern) {
			if q.Graph != graph {
				graph, contexts = q.Graph, v.Contexts.OfGraph(q.Graph)
			}
			for _, context := range contexts {
				if !yield(Fact{Triple: q.Triple, Context: context, Graph: q.Graph}) {
					return
				}
			}
		}
	}
}

// Inferences yields what holds beyond the assertions, in a form that does not depend on how it was derived.
func (v View) Inferences(pattern term.Triple, all bool) iter.Seq[Fact] {
	return func(yield func(Fact) bool) {
		equal := &v.Facts.Equal
		for h := range v.match(equal.Normal(pattern), detailFor(all)) {
			if h.asserted && !equal.Touches(h.Triple) {
				continue
			}
			for t := range equal.Expand(h.Triple, pattern) {
				if !v.Meter.Step() {
					return
				}
				if !all && v.IsTrivial(t) || all && (v.isUnloaded(t.S) || v.isUnloaded(t.O)) {
					continue
				}
				for i, context := range v.Facts.Worlds.Remainder(h.contexts, v.assertedContexts(t)) {
					if i > 0 && !v.Meter.Step() || !yield(Fact{Triple: t, Context: context, Inferred: true}) {
						return
					}
				}
			}
		}
	}
}

// isUnloaded reports whether a term is a literal that the reasoner made for its own use.
func (v View) isUnloaded(id term.ID) bool {
	if v.Terms.Kind(id) != rdf.Literal {
		return false
	}
	_, loaded := slices.BinarySearch(v.Literals(), id)
	return !loaded
}

// assertedContexts returns where a triple is asserted, in any spelling of its object.
func (v View) assertedContexts(t term.Triple) []world.ID {
	if v.Terms.IsName(t.O) {
		return v.graphContexts(t)
	}
	var contexts []world.ID
	for rows := range v.Facts.Triples(v.Facts.Equal.Normal(t)) {
		contexts = append(contexts, v.graphContexts(term.Triple{S: t.S, P: t.P, O: rows[0].O})...)
	}
	return contexts
}

func (v View) graphContexts(t term.Triple) []world.ID {
	if v.Quads.Has(t, term.None) {
		return everywhere
	}
	if len(v.Graphs) == 0 {
		return nil
	}
	var contexts []world.ID
	for _, q := range v.Quads.Match(t) {
		contexts = append(contexts, v.Contexts.OfGraph(q.Graph)...)
	}
	return contexts
}

// keeper returns the test of a scope. A fact may hold throughout it by several rows, and then each is kept.
func (v View) keeper(scope Scope) func(Fact) bool {
	worlds := v.Facts.Worlds
	at := worlds.At(scope.Context)
	viewersOf := map[term.Triple][]world.ID{}
	return func(fact Fact) bool {
		c := worlds.At(fact.Context)
		switch {
		case scope.Context == world.Everywhere:
			return true
		case !scope.Throughout:
			return scope.Overlaps(worlds, fact.Context)
		case !c.Time.Overlaps(at.Time) || !worlds.CoversAlong(c.Values, at.Values):
			return false
		case len(worlds.Throughout([]world.ID{fact.Context}, scope.Context, v.Meter)) > 0:
			return true
		}
		viewers, known := viewersOf[fact.Triple]
		if !known {
			viewers = worlds.Throughout(v.shownContexts(fact.Triple), scope.Context, v.Meter)
			viewersOf[fact.Triple] = viewers
		}
		return slices.ContainsFunc(viewers, func(viewer world.ID) bool { return worlds.Meet(viewer, fact.Context) != world.Nowhere })
	}
}

// shownContexts returns where the rows of a triple hold. Where another spelling is asserted, it has no inferred row.
func (v View) shownContexts(t term.Triple) []world.ID {
	if v.Terms.IsName(t.O) {
		return v.ContextsOf(t)
	}
	return slices.Concat(v.graphContexts(t), v.Facts.Worlds.Remainder(v.ContextsOf(t), v.assertedContexts(t)))
}

// ContextsOf returns where a triple holds, in the spelling given.
func (v View) ContextsOf(t term.Triple) []world.ID {
	var contexts []world.ID
	t = v.Facts.Equal.Normal(t)
	for h := range v.match(t, exhaustive) {
		if store.Fits(h.Triple, t) {
			contexts = append(contexts, h.contexts...)
		}
	}
	return contexts
}

// Respelled returns a triple with its literal as some fact of the same value spells it, if there is one.
func (v View) Respelled(t term.Triple) term.Triple {
	if !v.Terms.IsName(t.O) && v.Profile != rules.None {
		for row := range v.Facts.Match(v.Facts.Equal.Normal(t)) {
			return term.Triple{S: t.S, P: t.P, O: row.O}
		}
	}
	return t
}
