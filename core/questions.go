package core

import (
	"context"
	"io"
	"iter"

	"w3id.org/situ/core/internal/answer"
	"w3id.org/situ/core/internal/fault"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/syntax"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/world"
)

// Facts yields the facts that pass a filter: each asserted quad once for each context of its graph, in the
// order of input, and then what is inferred beyond them. An error, if there is one, comes last.
//
// A loop over the facts sees the store as it was when the loop began.
func (r *Reasoner) Facts(ctx context.Context, filter Filter) iter.Seq2[Fact, error] {
	return func(yield func(Fact, error) bool) {
		if err := r.eachFact(ctx, filter, func(fact Fact) bool { return yield(fact, nil) }); err != nil {
			yield(Fact{}, err)
		}
	}
}

func (r *Reasoner) eachFact(ctx context.Context, filter Filter, yield func(Fact) bool) error {
	view, err := r.view(ctx)
	if err != nil {
		return err
	}
	scope, err := r.scope(view, filter.At, filter.Throughout)
	if err != nil {
		return err
	}
	ids, possible, err := r.lookUp(filter.Subject, filter.Predicate, filter.Object)
	if !possible {
		return err
	}
	pattern := term.Triple{S: ids[0], P: ids[1], O: ids[2]}
	defer r.assertions.Read()()
	id, shown := world.Everywhere, Context{}
	for fact := range view.Select(answer.Filter{Pattern: pattern, At: scope, All: filter.All}) {
		if fact.Context != id {
			id, shown = fact.Context, contextOf(view.Spell(fact.Context))
		}
		if !yield(Fact{tripleIn(view.Terms, fact.Triple), shown, fact.Inferred, termOf(view.Terms.Key(fact.Graph))}) {
			return nil
		}
	}
	return view.Meter.Err()
}

// lookUp returns the IDs of the terms of a pattern, and whether any fact can have them.
func (r *Reasoner) lookUp(terms ...Term) (ids []term.ID, possible bool, err error) {
	ids, possible = make([]term.ID, len(terms)), true
	for i, t := range terms {
		if t.IsZero() {
			continue
		}
		if err := t.check(); err != nil {
			return ids, false, err
		}
		ids[i] = r.terms.Lookup(t.bytes())
		possible = possible && ids[i] != term.None
	}
	return ids, possible, nil
}

// Entails reports whether all triples of a graph hold together in one world that the options keep, or with
// Throughout in all of them. Its blank nodes stand for anything. It may use the known Prefixes.
func (r *Reasoner) Entails(ctx context.Context, graph io.Reader, options EntailsOptions) (bool, error) {
	view, err := r.view(ctx)
	if err != nil {
		return false, err
	}
	scope, err := r.scope(view, options.At, options.Throughout)
	if err != nil {
		return false, err
	}
	defer r.terms.Truncate(r.terms.Len()) // a question leaves no terms behind
	goal, err := r.readGoal(ctx, graph, options.Input)
	if err != nil {
		return false, err
	}
	holds := view.Entails(goal, scope)
	if !holds {
		if strangers := view.Strangers(goal); strangers != nil {
			return r.entailsWith(ctx, strangers, goal, options)
		}
	}
	return holds && view.Meter.Err() == nil, view.Meter.Err()
}

// entailsWith answers from a closure of its own, in which some more names are resources.
func (r *Reasoner) entailsWith(ctx context.Context, resources []term.ID, goal *answer.Goal, options EntailsOptions) (bool, error) {
	in := r.closureInput()
	in.Resources = resources
	view, err := r.viewFrom(ctx, in)
	if err != nil {
		return false, err
	}
	scope, err := r.scope(view, options.At, options.Throughout)
	if err != nil {
		return false, err
	}
	return view.Entails(goal, scope) && view.Meter.Err() == nil, view.Meter.Err()
}

func (r *Reasoner) readGoal(ctx context.Context, graph io.Reader, in Input) (*answer.Goal, error) {
	goal := answer.NewGoal(r.terms)
	return goal, r.readWithPrefixes(ctx, graph, in, nil, func(q *rdf.Quad) (int, error) {
		if len(q.Graph) > 0 {
			err := fault.New(fault.Option, "a goal is one graph of triples; say where it must hold with the option at")
			err.File, err.Line = in.Name, q.Line
			return 0, err
		}
		goal.Add(q.Subject, q.Predicate, q.Object)
		return goal.Len(), nil
	})
}

// readWithPrefixes reads a document that may use the known Prefixes. take returns how many statements it holds by then.
func (r *Reasoner) readWithPrefixes(ctx context.Context, document io.Reader, in Input, adjust func(*syntax.Options), take func(*rdf.Quad) (int, error)) error {
	reading, err := r.readOptions(in)
	if err != nil {
		return err
	}
	if reading.Prefixes = r.Prefixes(); adjust != nil {
		adjust(&reading)
	}
	meter := r.meter(ctx)
	return syntax.Read(cancellable{ctx, document}, reading, func(q *rdf.Quad) error {
		held, err := take(q)
		if err != nil {
			return err
		}
		return r.account(held, in.Name, q, meter)
	})
}

// Conflicts returns the sets of facts that cannot hold together, each with the context in which they do.
func (r *Reasoner) Conflicts(ctx context.Context, options ConflictOptions) ([]Conflict, error) {
	view, err := r.view(ctx)
	if err != nil {
		return nil, err
	}
	found := view.Conflicts(options.UniqueNames)
	if err := view.Meter.Err(); err != nil {
		return nil, err
	}
	conflicts := make([]Conflict, len(found))
	for i, c := range found {
		conflicts[i] = Conflict{Rule: c.Rule, Message: c.Message, Context: contextOf(view.Spell(c.Context))}
		for _, t := range c.Facts {
			conflicts[i].Facts = append(conflicts[i].Facts, r.triple(t))
		}
	}
	return conflicts, nil
}
