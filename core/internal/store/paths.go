package store

import (
	"slices"

	"w3id.org/situ/core/internal/budget"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/world"
)

// Paths asks for the transitive closure of a predicate from one term.
type Paths struct {
	Start     term.ID
	Predicate term.ID
	Backward  bool             // from object to subject
	Among     map[term.ID]bool // if set, the only terms that a path may lead to
}

// Destination is a term at the end of some paths, and the contexts in which one of them holds.
type Destination struct {
	Term     term.ID
	Contexts []world.ID
}

// Follow returns where the paths of one step or more lead, nearest first.
func (f *Facts) Follow(paths Paths, meter *budget.Meter) []Destination {
	t := traversal{facts: f, places: map[term.ID]int{}, seen: map[arrival]bool{}, queue: []arrival{{paths.Start, world.Everywhere}}}
	var cursor Cursor
	for i := 0; i < len(t.queue) && (paths.Among == nil || t.settled < len(paths.Among)); i++ {
		from := t.queue[i]
		pattern := term.Triple{S: from.term, P: paths.Predicate}
		if paths.Backward {
			pattern.S, pattern.O = term.None, from.term
		}
		f.Seek(&cursor, Query{Pattern: pattern, Near: from.context, Direct: true})
		for row := cursor.Next(); row != nil; row = cursor.Next() {
			to := row.O
			if paths.Backward {
				to = row.S
			}
			if paths.Among == nil || paths.Among[to] {
				t.arrive(to, f.Worlds.Meet(from.context, row.Context))
			}
			if !meter.Step() {
				return nil
			}
		}
	}
	return t.reached
}

type arrival struct {
	term    term.ID
	context world.ID
}

type traversal struct {
	facts   *Facts
	queue   []arrival
	reached []Destination
	places  map[term.ID]int  // in reached
	seen    map[arrival]bool // of the terms that are reached in many contexts
	settled int              // terms reached in every world
	parts   []world.ID
}

func (t *traversal) arrive(at term.ID, meet world.ID) {
	t.parts = t.facts.Worlds.Parts(t.parts[:0], meet)
	for _, context := range t.parts {
		place, known := t.places[at]
		if !known {
			place = len(t.reached)
			t.places[at] = place
			t.reached = append(t.reached, Destination{Term: at})
		}
		contexts := &t.reached[place].Contexts
		if t.isCovered(*contexts, arrival{at, context}) {
			continue
		}
		*contexts = append(*contexts, context)
		t.queue = append(t.queue, arrival{at, context})
		if context == world.Everywhere {
			t.settled++
		}
	}
}

// isCovered reports whether an arrival is known to add nothing to the earlier ones at its term. It compares with
// the first few, and beyond them spots only exact repeats, which is enough for the traversal to end.
func (t *traversal) isCovered(earlier []world.ID, a arrival) bool {
	const few = 16
	if slices.ContainsFunc(earlier[:min(few, len(earlier))], func(old world.ID) bool { return t.facts.Worlds.Covers(old, a.context) }) {
		return true
	}
	if len(earlier) < few {
		return false
	}
	seen := t.seen[a]
	t.seen[a] = true
	return seen
}
