package core

import (
	"context"
	"io"
	"slices"

	"w3id.org/situ/core/internal/answer"
	"w3id.org/situ/core/internal/fault"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/store"
	"w3id.org/situ/core/internal/syntax"
	"w3id.org/situ/core/internal/syntax/tuples"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/timeline"
	"w3id.org/situ/core/internal/vocab"
	"w3id.org/situ/core/internal/world"
)

// Entails reports whether all triples of a graph hold together in one world that the options keep, or with
// Throughout in all of them. Its blank nodes stand for anything. It may use the known Prefixes.
//
// The graph may have [Tuples]. One with a valid time is checked apart from the others, and must hold throughout it.
func (r *Reasoner) Entails(ctx context.Context, graph io.Reader, options EntailsOptions) (bool, error) {
	view, err := r.view(ctx)
	if err != nil {
		return false, err
	}
	defer r.terms.Truncate(r.terms.Len()) // a question leaves no terms behind
	g, err := r.readGoal(ctx, graph, options.Input)
	if err != nil {
		return false, err
	}
	if holds, err := r.entailsIn(view, g, options); holds || err != nil {
		return holds, err
	}
	// Names and types that the data does not mention take a closure of their own.
	in := r.closureInput()
	if in.Resources, in.Types = view.Strangers(g.Goal), g.types; in.Resources == nil && in.Types == nil {
		return false, view.Meter.Err()
	}
	if view, err = r.viewFrom(ctx, in); err != nil {
		return false, err
	}
	return r.entailsIn(view, g, options)
}

// goal is what is asked.
type goal struct {
	*answer.Goal
	timed []timedFact
	types []term.ID // that it compares
}

type timedFact struct {
	term.Triple
	time timeline.Interval
}

func (r *Reasoner) entailsIn(view answer.View, g goal, options EntailsOptions) (bool, error) {
	scope, err := r.scope(view, options.At, options.Throughout)
	if err != nil {
		return false, err
	}
	holds := view.Entails(g.Goal, scope)
	for _, fact := range g.timed {
		if fact.P == vocab.Tuple {
			fact.Triple = view.FindTuple(r.terms.Key(fact.S))
		}
		contexts := view.ContextsOf(view.Respelled(fact.Triple))
		holds = holds && slices.ContainsFunc(contexts, func(context world.ID) bool {
			return scope.Overlaps(view.Facts.Worlds, context) && holdsThroughout(view, contexts, context, fact.time)
		})
	}
	return holds && view.Meter.Err() == nil, view.Meter.Err()
}

func (r *Reasoner) readGoal(ctx context.Context, graph io.Reader, in Input) (goal, error) {
	g, read := goal{Goal: answer.NewGoal(r.terms)}, batch{file: in.Name}
	refuse := func(line int, message string) error {
		return &Error{Code: fault.Option, Message: message, File: in.Name, Line: line}
	}
	noteOrder := func(o *syntax.Options) { o.Tuples.OnOrder = func(order tuples.Order) { read.order = order } }
	err := r.readWithPrefixes(ctx, graph, in, noteOrder, func(q *rdf.Quad) (int, error) {
		switch {
		case len(q.Graph) > 0:
			return 0, refuse(q.Line, "a goal is one graph of triples; say where it must hold with the option at")
		case len(q.Predicate) > 0:
			g.add(r.terms, q.Subject, q.Predicate, q.Object)
		case slices.ContainsFunc(q.Subject.Columns(), rdf.Key.HasBlank):
			return 0, refuse(q.Line, "a tuple of a goal cannot have a blank node; ask with an HFC query")
		default:
			read.quads = append(read.quads, store.Quad{Triple: vocab.OfTuple(r.terms.Intern(q.Subject)), Line: uint32(q.Line)})
		}
		return g.Len() + len(read.quads), nil
	})
	if err != nil {
		return g, err
	}
	stated, err := r.fitQuestion(ctx, read)
	for _, q := range stated.quads {
		if q.Graph == term.None {
			g.AddKnown(q.Triple)
		} else {
			g.timed = append(g.timed, timedFact{q.Triple, r.intervalOf(stated.validities[q.Graph].Bounds(r.terms))})
		}
	}
	return g, err
}

func (g *goal) add(terms *term.Dictionary, subject, predicate, object rdf.Key) {
	if g.Add(subject, predicate, object); asksOfTypes(subject, predicate, object) {
		g.types = append(g.types, terms.Intern(subject), terms.Intern(object))
	}
}
