package core

import (
	"context"
	"io"
	"iter"

	"w3id.org/situ/core/internal/answer"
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
	view, scope, err := r.viewAt(ctx, filter.At, filter.Throughout)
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
