package query

import (
	"slices"

	"w3id.org/situ/core/internal/answer"
	"w3id.org/situ/core/internal/fault"
	"w3id.org/situ/core/internal/sparql"
	"w3id.org/situ/core/internal/term"
)

// graphs is the dataset of a query.
type graphs struct {
	dataset *answer.Dataset // nil when the query has no use for graphs
	chosen  bool            // by FROM or FROM NAMED
	merged  []term.ID       // the graphs that make up the default one, if chosen
	named   []term.ID
	isNamed map[term.ID]bool // nil unless chosen
}

func (r *run) chooseGraphs(q *sparql.Query, dataset *answer.Dataset) {
	r.graphs = graphs{dataset: dataset, chosen: len(q.From)+len(q.FromNamed) > 0}
	if !r.graphs.chosen {
		if dataset != nil {
			r.graphs.named = dataset.Names
		}
		return
	}
	r.graphs.merged, r.graphs.named, r.graphs.isNamed = r.loaded(q.From), r.loaded(q.FromNamed), map[term.ID]bool{}
	for _, name := range r.graphs.named {
		r.graphs.isNamed[name] = true
	}
}

func (r *run) loaded(names []sparql.Node) []term.ID {
	ids := make([]term.ID, len(names))
	for i, name := range names {
		if ids[i] = r.terms.Intern(name.Term); !r.graphs.dataset.Has(ids[i]) {
			r.Meter.Stop(name.At.Errorf(fault.Option, "no loaded graph has the name %s, and FROM fetches nothing", name.Term))
		}
	}
	slices.Sort(ids)
	return slices.Compact(ids)
}

func (g *graphs) has(name term.ID) bool {
	return g.isNamed[name] || !g.chosen && g.dataset.Has(name)
}

// inGraph makes sure that the slot of the active graph is bound while it yields, if need be to each name in turn.
func (r *run) inGraph(graph slot, in contexts, yield receiver) bool {
	if graph == 0 || r.slots[graph] != term.None {
		return yield(in)
	}
	for i := range r.graphs.named {
		if !r.with([]slot{graph}, r.graphs.named[i:], in, yield) {
			return false
		}
	}
	return true
}

// match yields the triples of the active graph that fit a pattern, each with its graph and its contexts.
func (r *run) match(pattern term.Triple, graph slot, near contexts, yield func(term.Triple, term.ID, contexts) bool) bool {
	d := r.graphs.dataset
	switch {
	case term.IsLocal(pattern.S | pattern.P | pattern.O):
		return true
	case graph != 0:
		for t, name := range d.Named(r.View, pattern, r.slots[graph]) {
			if r.graphs.has(name) && !yield(t, name, everywhere) {
				return false
			}
		}
	case r.graphs.chosen:
		return r.matchMerged(pattern, yield)
	case r.Plain:
		for t := range d.Default(r.View, pattern) {
			if !yield(t, term.None, everywhere) {
				return false
			}
		}
	case !r.reader().Holdings(pattern, near, func(t term.Triple, held contexts) bool { return yield(t, term.None, held) }):
		return false
	case d != nil:
		for t := range d.Descriptions(r.View, pattern) {
			if !yield(t, term.None, everywhere) {
				return false
			}
		}
	}
	return r.Meter.Err() == nil
}

func (r *run) reader() *answer.Reader { return &answer.Reader{View: r.View, All: r.All} }

func (r *run) matchMerged(pattern term.Triple, yield func(term.Triple, term.ID, contexts) bool) bool {
	var found claims
	for _, name := range r.graphs.merged {
		held := everywhere
		if !r.Plain {
			held = r.graphs.dataset.ContextsOf(name)
		}
		for t := range r.graphs.dataset.Named(r.View, pattern, name) {
			found.add(r, t, held)
		}
	}
	for i, t := range found.triples {
		if !yield(t, term.None, found.contexts[i]) {
			return false
		}
	}
	return r.Meter.Err() == nil
}

// claims collects triples in the order in which they first come, each with all its contexts.
type claims struct {
	triples  []term.Triple
	contexts []contexts
	places   map[term.Triple]int
}

func (c *claims) add(r *run, t term.Triple, in contexts) bool {
	place, known := c.places[t]
	if c.places == nil {
		c.places = map[term.Triple]int{}
	}
	if !known {
		place, c.places[t] = len(c.triples), len(c.triples)
		c.triples, c.contexts = append(c.triples, t), append(c.contexts, nil)
	}
	return r.gather(&c.contexts[place], in) && r.holds(len(c.triples))
}

// graphPattern is GRAPH. Inside, the first triple pattern to match binds the active graph.
type graphPattern struct {
	*run
	name, active slot
	inner        joinable
}

func (g *graphPattern) solve(in contexts, yield receiver) bool {
	name := g.slots[g.name]
	if name != term.None && !g.graphs.has(name) {
		return true
	}
	leave := func(out contexts) bool { return g.with([]slot{g.name}, g.slots[g.active:], out, yield) }
	return g.with([]slot{g.active}, []term.ID{name}, in, func(in contexts) bool {
		return g.inner.solve(in, func(out contexts) bool { return g.inGraph(g.active, out, leave) })
	})
}

func (g *graphPattern) cost(bound vars) float64 {
	if bound[g.name] || g.slots[g.name] != term.None {
		return min(g.inner.cost(bound), typicalGraph)
	}
	return g.inner.cost(bound)
}

// perGraph is a node that needs the active graph to be known.
type perGraph struct {
	*run
	graph slot
	node
}

func (p perGraph) solve(in contexts, yield receiver) bool {
	return p.inGraph(p.graph, in, func(in contexts) bool { return p.node.solve(in, yield) })
}
