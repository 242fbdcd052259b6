package core

import (
	"cmp"
	"context"
	"iter"

	"w3id.org/situ/core/internal/answer"
	"w3id.org/situ/core/internal/term"
)

// Quad is a triple in a graph. The zero Graph is the default one.
type Quad struct {
	Triple
	Graph Term
}

// Pattern selects quads. A zero term matches any.
type Pattern struct {
	Subject, Predicate, Object, Graph Term
	// DefaultGraph keeps only the quads of the default graph. Graph must then be zero.
	DefaultGraph bool
}

// Match yields the quads that [Reasoner.Export] would write and that fit a pattern, without those that stand for
// longer tuples. An error, if there is one, comes last. A loop over the quads sees the store as it was when the loop began.
func (r *Reasoner) Match(ctx context.Context, pattern Pattern) iter.Seq2[Quad, error] {
	return func(yield func(Quad, error) bool) {
		if err := r.eachQuad(ctx, pattern, func(quad Quad) bool { return yield(quad, nil) }); err != nil {
			yield(Quad{}, err)
		}
	}
}

func (r *Reasoner) eachQuad(ctx context.Context, pattern Pattern, yield func(Quad) bool) error {
	view, err := r.view(ctx)
	if err != nil {
		return err
	}
	dataset := r.dataset(view, false)
	ids, possible, err := r.lookUp(pattern.Subject, pattern.Predicate, pattern.Object, pattern.Graph)
	if !possible || view.Meter.Err() != nil {
		return cmp.Or(err, view.Meter.Err())
	}
	defer r.assertions.Read()()
	wanted, graph := term.Triple{S: ids[0], P: ids[1], O: ids[2]}, ids[3]
	if graph == term.None {
		for t := range dataset.Default(view, wanted) {
			if !yield(Quad{Triple: tripleIn(view.Terms, t)}) {
				return nil
			}
		}
	}
	if !pattern.DefaultGraph {
		for t, name := range dataset.Named(view, wanted, graph) {
			if !yield(Quad{tripleIn(view.Terms, t), termOf(view.Terms.Key(name))}) {
				return nil
			}
		}
	}
	return view.Meter.Err()
}

// dataset returns the graphs of the current closure. They are incomplete if the meter has stopped.
func (r *Reasoner) dataset(view answer.View, all bool) *answer.Dataset {
	dataset := r.datasets[all]
	if dataset == nil {
		if dataset = view.Dataset(all); view.Meter.Err() == nil {
			r.datasets[all] = dataset
		}
	}
	return dataset
}
