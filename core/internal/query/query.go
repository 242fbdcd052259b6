package query

import (
	"iter"

	"w3id.org/situ/core/internal/answer"
	"w3id.org/situ/core/internal/fault"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/sparql"
	"w3id.org/situ/core/internal/sparql/expr"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/world"
)

// Options say how to answer.
type Options struct {
	At answer.Scope
	// Plain sees the closure as an export shows it, and knows nothing of contexts.
	Plain bool
	// All includes trivial inferences.
	All       bool
	TermBytes int64
}

// maxPatterns bounds the patterns that are joined, as a browser allows only a few thousand nested calls.
const maxPatterns = 250

// Query is ready to be answered, once. Its iterators end early when the view's meter stops.
type Query struct {
	*run
	source    *sparql.Query
	columns   []sparql.Bind
	selection *selection
}

// Prepare compiles a query. It calls dataset only if the query needs the graphs.
func Prepare(q *sparql.Query, view answer.View, options Options, dataset func() *answer.Dataset) (*Query, error) {
	// The graphs must be minted before the overlay is made, and only compiling tells whether they are needed.
	prepared, usesGraphs := compile(q, view, options)
	var graphs *answer.Dataset
	if view.Meter.Err() == nil && (usesGraphs || options.Plain || len(q.From)+len(q.FromNamed) > 0) {
		graphs = dataset()
		prepared, _ = compile(q, view, options)
	}
	if view.Meter.Err() == nil {
		prepared.chooseGraphs(q, graphs)
	}
	return prepared, view.Meter.Err()
}

func compile(q *sparql.Query, view answer.View, options Options) (prepared *Query, usesGraphs bool) {
	r := &run{View: view, Options: options, terms: view.Terms.Overlay(), worlds: view.Facts.Worlds}
	r.env = &expr.Env{Meter: view.Meter, TermBytes: options.TermBytes, Base: q.Base, Plain: options.Plain, Blank: r.blank}
	r.baseWorlds = r.worlds.Len()
	r.newSlot(term.None)

	c := &compiler{run: r, coordinates: r.coordinateNames(), assigned: map[string]bool{}}
	c.enter()
	prepared = &Query{run: r, source: q, columns: columnsOf(q)}
	prepared.selection = c.selection(q, prepared.columns, false)
	c.settleEdges()
	if c.checkCoordinates(); prepared.selection.depth+c.nested > maxPatterns {
		r.Meter.Stop(q.At.Errorf(fault.Unsupported, "a query may join at most %d patterns, groups and filters", maxPatterns))
	}
	return prepared, c.usesGraphs
}

// columnsOf returns what a query needs of each solution.
func columnsOf(q *sparql.Query) []sparql.Bind {
	if q.Form == sparql.Select {
		return q.Columns
	}
	nodes := q.Described
	for _, t := range q.Template {
		nodes = append(nodes, t.S, t.P, t.O)
	}
	var columns []sparql.Bind
	seen := map[string]bool{"": true}
	for _, n := range nodes {
		if !seen[n.Variable] {
			seen[n.Variable], columns = true, append(columns, sparql.Bind{Node: n})
		}
	}
	return columns
}

// Solutions yields the terms of the columns, with nil for an unbound one. The slice is reused.
func (q *Query) Solutions() iter.Seq[[]rdf.Key] {
	return func(yield func([]rdf.Key) bool) {
		keys := make([]rdf.Key, len(q.columns))
		q.selection.each(func(values []term.ID, _ contexts) bool {
			for i, id := range values {
				keys[i] = q.terms.Key(id)
			}
			return q.Meter.Err() == nil && yield(keys)
		})
	}
}

// Claims yields the triples of a CONSTRUCT or a DESCRIBE, once for each of their contexts. Those that hold
// everywhere come first.
func (q *Query) Claims() iter.Seq2[[3]rdf.Key, world.ID] {
	return func(yield func([3]rdf.Key, world.ID) bool) {
		var found claims
		more := true
		emit := func(t term.Triple, context world.ID) bool {
			more = q.Meter.Step() && yield([3]rdf.Key{q.terms.Key(t.S), q.terms.Key(t.P), q.terms.Key(t.O)}, context)
			return more
		}
		add := func(t term.Triple, in contexts) bool {
			place, known := found.places[t]
			isNews := isEverywhere(in) && (!known || !isEverywhere(found.contexts[place]))
			return found.add(q.run, t, in) && (!isNews || emit(t, world.Everywhere))
		}
		if q.source.Form == sparql.Construct {
			q.construct(add)
		} else {
			q.describe(add)
		}
		for i := 0; i < len(found.triples) && more; i++ {
			if isEverywhere(found.contexts[i]) {
				continue
			}
			for _, context := range q.normal(found.contexts[i]) {
				if !emit(found.triples[i], context) {
					return
				}
			}
		}
	}
}

func (q *Query) construct(add func(term.Triple, contexts) bool) {
	placeOf := map[string]int{}
	for i, column := range q.columns {
		placeOf[column.Variable] = i
	}
	q.selection.each(func(values []term.ID, in contexts) bool {
		q.labelled = nil
		fill := func(n sparql.Node) term.ID {
			switch {
			case n.Variable != "":
				return values[placeOf[n.Variable]]
			case n.Term.Kind() == rdf.Blank:
				return q.terms.Intern(q.blank(n.Term))
			default:
				return q.terms.Intern(n.Term)
			}
		}
		for _, source := range q.source.Template {
			t := term.Triple{S: fill(source.S), P: fill(source.P), O: fill(source.O)}
			subject := q.terms.Key(t.S).Kind()
			isTriple := (subject == rdf.IRI || subject == rdf.Blank) && q.terms.Key(t.P).Kind() == rdf.IRI && t.O != term.None
			if isTriple && !add(t, in) {
				return false
			}
		}
		return true
	})
}

// describe gives the facts about each resource, and about the blank nodes that they lead to.
func (q *Query) describe(add func(term.Triple, contexts) bool) {
	var resources []term.ID
	seen := map[term.ID]bool{term.None: true}
	note := func(ids ...term.ID) bool {
		for _, id := range ids {
			if !seen[id] {
				seen[id], resources = true, append(resources, id)
			}
		}
		return q.holds(len(resources))
	}
	for _, n := range q.source.Described {
		note(q.terms.Intern(n.Term))
	}
	q.selection.each(func(values []term.ID, _ contexts) bool { return note(values...) })
	offer := func(t term.Triple, _ term.ID, held contexts) bool {
		held = q.overlapping(held)
		return len(held) == 0 || add(t, held) && (q.terms.Key(t.O).Kind() != rdf.Blank || note(t.O))
	}
	for i := 0; i < len(resources) && q.match(term.Triple{S: resources[i]}, 0, everywhere, offer); {
		i++
	}
}
