package core

import (
	"context"
	"maps"
	"slices"

	"w3id.org/situ/core/internal/answer"
	"w3id.org/situ/core/internal/fault"
	"w3id.org/situ/core/internal/nary"
	"w3id.org/situ/core/internal/store"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/world"
)

// assertedAmong returns the assertions that some statements stand for. It refuses one that holds and is none.
func (r *Reasoner) assertedAmong(ctx context.Context, read batch, old answer.View) (asserted []store.Quad, err error) {
	stated, err := r.fitQuestion(ctx, read)
	if err != nil {
		return nil, err
	}
	all, seen := r.assertions.Snapshot(), map[store.Quad]bool{}
	for _, q := range stated.quads {
		if time, isTimed := stated.validities[q.Graph]; isTimed && r.hasTime(old, time) && !all.Has(q.Triple, q.Graph) {
			q.Graph = time.Graph
		}
		if !all.Has(q.Triple, q.Graph) {
			if refusal := r.refuseDeletion(q, old, stated.validities); refusal != nil {
				refusal.File, refusal.Line = read.file, int(q.Line)
				return nil, refusal
			}
		} else if !seen[q.Unplaced()] {
			seen[q.Unplaced()], asserted = true, append(asserted, q)
		}
	}
	return asserted, nil
}

// hasTime reports whether a valid time only repeats that of the graph in which it is stated, as [Reasoner.Tuples] does.
func (r *Reasoner) hasTime(view answer.View, time nary.Validity) bool {
	stated := r.intervalOf(time.Bounds(r.terms))
	return view.Closure != nil && slices.ContainsFunc(view.Contexts.OfGraph(time.Graph), func(context world.ID) bool {
		return view.Facts.Worlds.At(context).Time == stated
	})
}

func (r *Reasoner) refuseDeletion(q store.Quad, old answer.View, times nary.Validities) *Error {
	all, shown := r.assertions.Snapshot(), ""
	line := answer.LineOf(r.terms, r.signatures, q.Triple)
	for _, column := range slices.Insert(line.Arguments(), len(line.Parts[nary.Domain]), line.Predicate) {
		shown += r.show(column) + " "
	}
	if elsewhere := all.Find(q.Triple, true); len(elsewhere) > 0 {
		graph := all.At(elsewhere[0]).Graph
		for _, description := range r.describeTime(graph) {
			times.Note(r.terms, description.Triple)
		}
		return fault.New(fault.NotAsserted, "%sis asserted in %s, not in %s", shown, r.graphName(graph, times), r.graphName(q.Graph, times))
	}
	if old.Closure != nil && len(old.ContextsOf(old.Respelled(q.Triple))) > 0 {
		return fault.New(fault.NotAsserted, "%sis only inferred, so it cannot be deleted; explain shows the statements that it rests on", shown)
	}
	return nil
}

func (r *Reasoner) graphName(graph term.ID, times nary.Validities) string {
	if time, isTimed := times[graph]; isTimed {
		bounds := time.Bounds(r.terms)
		return r.graphName(time.Graph, nil) + " for " + string(bounds[0].Value()) + "/" + string(bounds[1].Value())
	}
	if graph == term.None {
		return "the default graph"
	}
	return "the graph " + r.Abbreviate(r.term(graph))
}

// describeTime returns the description of a graph that was minted for a valid time, and nothing for any other.
func (r *Reasoner) describeTime(graph term.ID) (description []store.Quad) {
	if !nary.IsTimedGraph(r.terms.Key(graph)) {
		return nil
	}
	for _, q := range r.assertions.Snapshot().Match(term.Triple{S: graph}) {
		if q.Graph == term.None && nary.DescribesTime(r.terms, q.Triple) {
			description = append(description, *q)
		}
	}
	return description
}

// statedGraph returns the graph in which the user has put the statements of one that may be minted for a valid time.
func (r *Reasoner) statedGraph(graph term.ID) term.ID {
	times := nary.Validities{}
	for _, description := range r.describeTime(graph) {
		times.Note(r.terms, description.Triple)
	}
	if time, isTimed := times[graph]; isTimed {
		return time.Graph
	}
	return graph
}

// withUnusedTimes adds to some deletions the descriptions of the valid times that they leave without a statement.
func (r *Reasoner) withUnusedTimes(removed []store.Quad) []store.Quad {
	counts, isRemoved := map[term.ID]int{}, map[store.Quad]bool{}
	for _, q := range removed {
		isRemoved[q.Unplaced()] = true
		counts[q.Graph]++
	}
	for _, graph := range slices.Sorted(maps.Keys(counts)) {
		if nary.IsTimedGraph(r.terms.Key(graph)) && counts[graph] == len(r.assertions.Snapshot().InGraph(graph)) {
			removed = append(removed, slices.DeleteFunc(r.describeTime(graph), func(d store.Quad) bool { return isRemoved[d.Unplaced()] })...)
		}
	}
	return removed
}
