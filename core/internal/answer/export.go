package answer

import (
	"maps"

	"w3id.org/situ/core/internal/describe"
	"w3id.org/situ/core/internal/flat"
	"w3id.org/situ/core/internal/nary"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/store"
	"w3id.org/situ/core/internal/syntax"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/world"
)

// Export writes assertions and inferences as quads.
type Export struct {
	Terms  *term.Dictionary
	Writer *syntax.Writer
	// Grouped brings the quads of a graph and of a subject together, as Turtle and TriG want them.
	Grouped bool

	batch  batch
	minted flat.Paged[mintedGraph]
}

// mintedGraph is described only at the end, as there may be a million.
type mintedGraph struct {
	name    rdf.Key
	context world.ID
}

// exported is a quad whose graph is a term, or the number of a minted name with the mintedBit.
type exported struct {
	graph term.ID
	term.Triple
}

const mintedBit term.ID = 1 << 31

// Asserted writes each asserted quad in its own graph.
func (e *Export) Asserted(quads store.Quads) error {
	for q := range AllAssertions(quads) {
		if err := e.add(exported{q.Graph, q.Triple}); err != nil {
			return err
		}
	}
	return nil
}

// InferredOptions say which inferences to write, and where.
type InferredOptions struct {
	All         bool
	ReuseGraphs bool
	// Alone says that the assertions are not written, so nothing may rest on their descriptions.
	Alone bool
}

// Inferred writes the inferred facts, each in a graph that has just its context, and describes the minted ones.
func (e *Export) Inferred(v View, options InferredOptions) error {
	graphs := map[world.ID]term.ID{world.Everywhere: term.None}
	if options.ReuseGraphs {
		maps.Copy(graphs, v.graphsByContext())
	}
	for fact := range v.AllInferences(options.All) {
		graph, named := graphs[fact.Context]
		if !named {
			name, _ := v.Mint(fact.Context)
			graph = term.ID(e.minted.Append(mintedGraph{name, fact.Context})) | mintedBit
			graphs[fact.Context] = graph
		}
		if err := e.add(exported{graph, fact.Triple}); err != nil {
			return err
		}
	}
	if err := v.Meter.Err(); err != nil {
		return err
	}
	if err := e.Flush(); err != nil {
		return err
	}
	return e.describeMinted(v, options.Alone)
}

func (e *Export) describeMinted(v View, alone bool) error {
	for n := range e.minted.Len() {
		graph := e.minted.At(n + 1)
		if err := e.describe(v, v.Spell(graph.context).Describe(graph.name), alone); err != nil {
			return err
		}
	}
	if !alone || e.minted.Len() == 0 {
		return nil
	}
	var declarations []rdf.Quad
	for _, dimension := range v.Contexts.Dimensions {
		declarations = append(declarations, describe.Declare(v.Terms.Key(dimension)))
	}
	return e.describe(v, declarations, alone)
}

func (e *Export) describe(v View, descriptions []rdf.Quad, alone bool) error {
	for i := range descriptions {
		q := &descriptions[i]
		t := term.Triple{S: v.Terms.Lookup(q.Subject), P: v.Terms.Lookup(q.Predicate), O: v.Terms.Lookup(q.Object)}
		if !alone && v.Quads.Has(t, term.None) { // the input was itself an export
			continue
		}
		if err := e.Writer.Write(q); err != nil {
			return err
		}
	}
	return nil
}

// graphsByContext returns the user's graphs that have one context other than Everywhere, the least name for each.
func (v View) graphsByContext() map[world.ID]term.ID {
	graphs := map[world.ID]term.ID{}
	for _, name := range v.Graphs {
		contexts := v.Contexts.OfGraph(name)
		if len(contexts) != 1 || contexts[0] == world.Everywhere || nary.IsTimedGraph(v.Terms.Key(name)) {
			continue
		}
		if other, taken := graphs[contexts[0]]; !taken || v.Terms.Compare(name, other) < 0 {
			graphs[contexts[0]] = name
		}
	}
	return graphs
}

// InfersInContexts reports whether an export would have an inferred fact that does not hold everywhere.
func (v View) InfersInContexts(all bool) bool {
	if !v.HasContexts() {
		return false
	}
	for fact := range v.AllInferences(all) {
		if fact.Context != world.Everywhere {
			return true
		}
	}
	return false
}

func (e *Export) add(q exported) error {
	if !e.Grouped {
		return e.write(q)
	}
	if !e.batch.add(q) {
		return nil
	}
	return e.Flush()
}

// Flush writes the quads that are being held back for grouping. Terms come in the order of their first
// appearance in the input, which puts rdf:type first.
func (e *Export) Flush() error { return e.batch.drain(e.write) }

func (e *Export) write(q exported) error {
	quad := rdf.Quad{Subject: e.Terms.Key(q.S), Predicate: e.Terms.Key(q.P), Object: e.Terms.Key(q.O)}
	if q.graph&mintedBit != 0 {
		quad.Graph = e.minted.At(uint32(q.graph &^ mintedBit)).name
	} else {
		quad.Graph = e.Terms.Key(q.graph)
	}
	if e.Terms.IsName(q.S) {
		return e.Writer.Write(&quad)
	}
	for _, t := range InRDF(e.Terms, q.Triple) {
		if err := e.Writer.Write(&rdf.Quad{Subject: t[0], Predicate: t[1], Object: t[2], Graph: quad.Graph}); err != nil {
			return err
		}
	}
	return nil
}
