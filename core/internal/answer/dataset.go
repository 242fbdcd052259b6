package answer

import (
	"iter"
	"slices"

	"w3id.org/situ/core/internal/store"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/world"
)

// Dataset is a closure as an export shows it: the assertions in their graphs, the inferences that hold everywhere
// in the default graph, and the others in minted graphs that the default graph describes.
type Dataset struct {
	// Names are those of all graphs but the default one.
	Names []term.ID

	all      bool
	contexts map[term.ID][]world.ID // of each name
	minted   store.Assertions       // the minted graphs and their descriptions
}

// Dataset mints the graphs, and adds their names and descriptions to the dictionary. The result is incomplete if
// the meter stops.
func (v View) Dataset(all bool) *Dataset {
	d := &Dataset{Names: slices.Clone(v.Graphs), all: all, contexts: map[term.ID][]world.ID{}}
	for _, name := range v.Graphs {
		d.contexts[name] = v.Contexts.OfGraph(name)
	}
	if !v.HasContexts() {
		return d
	}
	nameOf := map[world.ID]term.ID{}
	for fact := range v.Inferences(term.Triple{}, all) {
		if fact.Context == world.Everywhere || !v.IsWritable(fact.Triple) {
			continue
		}
		if nameOf[fact.Context] == term.None {
			nameOf[fact.Context] = d.mint(v, fact.Context)
		}
		d.minted.Stage(store.Quad{Triple: fact.Triple, Graph: nameOf[fact.Context]})
		v.Meter.Allows(int64(d.minted.Held()), "facts in minted graphs")
	}
	d.minted.Commit(store.Batch{})
	return d
}

// mint may come upon a name and a description that are there already, if the input was itself an export.
func (d *Dataset) mint(v View, context world.ID) term.ID {
	key, description := v.Mint(context)
	name := v.Terms.Intern(key)
	if !d.Has(name) {
		d.Names, d.contexts[name] = append(d.Names, name), []world.ID{context}
	}
	for _, q := range description {
		if t := (term.Triple{S: name, P: v.Terms.Intern(q.Predicate), O: v.Terms.Intern(q.Object)}); !v.Quads.Has(t, term.None) {
			d.minted.Stage(store.Quad{Triple: t})
		}
	}
	return name
}

// Has reports whether there is a graph of this name.
func (d *Dataset) Has(name term.ID) bool {
	_, known := d.contexts[name]
	return known
}

// ContextsOf returns where the statements of a named graph hold.
func (d *Dataset) ContextsOf(name term.ID) []world.ID { return d.contexts[name] }

// Named yields, each with its graph, the triples of a named graph, or with None of all, that fit a pattern by spelling.
func (d *Dataset) Named(v View, pattern term.Triple, graph term.ID) iter.Seq2[term.Triple, term.ID] {
	return func(yield func(term.Triple, term.ID) bool) {
		for _, quads := range [...]store.Quads{v.Quads, d.minted.Snapshot()} {
			for _, q := range quads.MatchIn(pattern, graph) {
				if !v.Meter.Step() || q.Graph != term.None && !yield(q.Triple, q.Graph) {
					return
				}
			}
		}
	}
}

// Descriptions yields the triples that describe minted graphs, fit a pattern, and are no facts of the closure.
func (d *Dataset) Descriptions(v View, pattern term.Triple) iter.Seq[term.Triple] {
	return func(yield func(term.Triple) bool) {
		for _, q := range d.minted.Snapshot().Match(pattern) {
			if !v.Meter.Step() || q.Graph == term.None && !v.Facts.Has(q.Triple) && !yield(q.Triple) {
				return
			}
		}
	}
}

// Default yields the triples of the default graph that fit a pattern by spelling.
func (d *Dataset) Default(v View, pattern term.Triple) iter.Seq[term.Triple] {
	return func(yield func(term.Triple) bool) {
		reader := Reader{View: v, All: d.all}
		more := reader.Holdings(pattern, everywhere, func(t term.Triple, contexts []world.ID) bool {
			return !v.isInDefaultGraph(t, contexts) || yield(t)
		})
		if more {
			d.Descriptions(v, pattern)(yield)
		}
	}
}

// isInDefaultGraph leaves out what holds everywhere because a named graph does.
func (v View) isInDefaultGraph(t term.Triple, contexts []world.ID) bool {
	if !v.HasContexts() || v.Quads.Has(t, term.None) {
		return true
	}
	return slices.Contains(v.Facts.Worlds.Remainder(contexts, v.assertedContexts(t)), world.Everywhere)
}

// HasContexts reports whether any fact may hold less than everywhere.
func (v View) HasContexts() bool { return len(v.Contexts.Names)+v.Rules.Len() > 0 }
