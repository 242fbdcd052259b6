package describe

import (
	"slices"

	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/vocab"
	"w3id.org/situ/core/internal/world"
)

// A tuple with a valid time that stands in a named graph holds where both do. Its minted graph says so with nary:inGraph.

// readOuterGraphs returns, by their names, the graphs that others are in, and counts those among the Graphs.
func (r *reader) readOuterGraphs() map[term.ID][]term.ID {
	outer := map[term.ID][]term.ID{}
	r.Graphs = slices.Clip(r.Graphs)
	for _, t := range r.triples(term.Triple{P: vocab.InGraph}) {
		if r.Facts.Terms.IsName(t.O) {
			outer[t.S], r.Graphs = append(outer[t.S], t.O), append(r.Graphs, t.O)
		}
	}
	return outer
}

// nest narrows the contexts of a graph to those of the graphs that it is in, at any depth.
func (r *reader) nest(outer map[term.ID][]term.ID) {
	nested := map[term.ID]description{}
	for _, name := range r.model.Names {
		d, seen := *r.model.described.of(name), map[term.ID]bool{name: true}
		for around := slices.Clone(outer[name]); len(around) > 0 && r.Meter.Steps(1+len(d.additional)); around = around[1:] {
			if seen[around[0]] {
				continue
			}
			seen[around[0]] = true
			d.contexts = sortedSet(append([]world.ID{}, r.Worlds.Intersect(d.contexts, r.model.OfGraph(around[0]), r.Meter)...))
			d.additional = slices.Concat(d.additional, r.model.Additional(around[0]))
			around, nested[name] = append(around, outer[around[0]]...), d
		}
	}
	for name, d := range nested {
		r.model.described.set(name, d)
	}
}
