package answer

import (
	"iter"
	"maps"
	"slices"

	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/rules"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/world"
)

// Entails reports whether all triples of a goal hold together in one world of a scope, or in all of them.
// A solution counts where it is widest, so two values do not overlap merely because a third is within both.
func (v View) Entails(goal *Goal, scope Scope) bool {
	worlds := v.Facts.Worlds
	components := goal.components()
	if len(components) > 1 && !scope.Throughout && worlds.At(scope.Context).Values != world.Unrestricted && worlds.HasJunctions() {
		// Here the solutions of a component cannot be pooled: a wider one might hide one that overlaps the scope.
		components = [][]*goalAtom{slices.Concat(components...)}
	}
	overlaps := func(context world.ID) bool { return scope.Overlaps(worlds, context) }
	holds := everywhere
	for i, atoms := range components {
		s := search{View: v, atoms: atoms, values: map[int]term.ID{}}
		found := map[world.ID]bool{}
		for contexts := range s.solutions(holds, scope) {
			if i == len(components)-1 && !scope.Throughout && slices.ContainsFunc(contexts, overlaps) {
				return true
			}
			for _, context := range contexts {
				found[context] = true
			}
			if slices.Equal(contexts, holds) && i < len(components)-1 || found[world.Everywhere] {
				break // no other solution can add a world
			}
		}
		holds = worlds.Remainder(slices.Sorted(maps.Keys(found)), nil)
	}
	if scope.Throughout {
		return len(worlds.Remainder([]world.ID{scope.Context}, holds)) == 0
	}
	return len(components) == 0
}

// search finds values for the variables of one component.
type search struct {
	View
	atoms  []*goalAtom
	values map[int]term.ID
}

// solutions yields the contexts of each solution, within the contexts given. Each atom has a suspended
// iterator instead of a nested call, as a goal may have more triples than a browser lets calls nest.
func (s *search) solutions(within []world.ID, scope Scope) iter.Seq[[]world.ID] {
	worlds := s.Facts.Worlds
	isTimely := func(context world.ID) bool { return worlds.At(context).Time.Overlaps(worlds.At(scope.Context).Time) }
	type level struct {
		next func() ([]world.ID, bool)
		stop func()
	}
	return func(yield func([]world.ID) bool) {
		var levels []level
		descend := func(contexts iter.Seq[[]world.ID]) {
			next, stop := iter.Pull(contexts)
			levels = append(levels, level{next, stop})
		}
		defer func() {
			for _, l := range levels {
				l.stop()
			}
		}()
		for descend(s.matches(s.atoms[0], within)); len(levels) > 0 && s.Meter.Step(); {
			switch contexts, more := levels[len(levels)-1].next(); {
			case !more:
				levels = levels[:len(levels)-1]
			case !slices.ContainsFunc(contexts, isTimely):
			case len(levels) < len(s.atoms):
				descend(s.matches(s.atoms[len(levels)], contexts))
			case !yield(contexts):
				return
			}
		}
	}
}

// matches binds the open variables of an atom in each way that holds, and yields where it does.
func (s *search) matches(a *goalAtom, within []world.ID) iter.Seq[[]world.ID] {
	return func(yield func([]world.ID) bool) {
		open := slices.DeleteFunc(slices.Clone(a.variables), func(variable int) bool { return s.values[variable] != term.None })
		unbind := func() {
			for _, variable := range open {
				delete(s.values, variable)
			}
		}
		defer unbind()
		for h := range s.match(term.Triple{S: s.value(a.nodes[0]), P: s.value(a.nodes[1]), O: s.value(a.nodes[2])}, exhaustive) {
			if unbind(); !s.unify(&a.nodes, [3]term.ID{h.S, h.P, h.O}) {
				continue
			}
			if !yield(s.Facts.Worlds.Intersect(h.contexts, within, s.Meter)) {
				return
			}
		}
	}
}

// value returns the representative that a node stands for so far, or None.
func (s *search) value(n node) term.ID {
	if n.variable != 0 {
		return s.values[n.variable]
	}
	return s.Facts.Equal.Find(n.term)
}

func (s *search) unify(nodes *[3]node, ids [3]term.ID) bool {
	for i, n := range nodes {
		if !s.unifyNode(n, s.Facts.Equal.Find(ids[i])) {
			return false
		}
	}
	return true
}

func (s *search) unifyNode(n node, id term.ID) bool {
	switch wanted := s.value(n); {
	case n.parts != nil:
		if s.Terms.Kind(id) != rdf.Triple {
			return false
		}
		subject, predicate, object := s.Terms.Key(id).Parts()
		return s.unify(n.parts, [3]term.ID{s.Terms.Intern(subject), s.Terms.Intern(predicate), s.Terms.Intern(object)})
	case wanted == term.None:
		s.values[n.variable] = id
		return true
	default:
		return wanted == id || s.Profile != rules.None && s.Terms.Value(wanted) == s.Terms.Value(id)
	}
}
