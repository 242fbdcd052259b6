package core

import (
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

// Match yields the quads that [Reasoner.Export] would write and that fit a pattern. An error, if there is one,
// comes last. A loop over the quads sees the store as it was when the loop began.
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
	minted, err := r.mint(view)
	if err != nil {
		return err
	}
	ids, possible, err := r.lookUp(pattern.Subject, pattern.Predicate, pattern.Object, pattern.Graph)
	graph := ids[3]
	if !possible || pattern.DefaultGraph && graph != term.None {
		return err
	}
	if graph == term.None && !pattern.DefaultGraph {
		graph = answer.AnyGraph
	}
	for t, in := range view.Exported(minted, term.Triple{S: ids[0], P: ids[1], O: ids[2]}, graph) {
		if !yield(Quad{r.triple(t), r.term(in)}) {
			return nil
		}
	}
	return view.Meter.Err()
}

// mint returns the minted graphs of the current closure.
func (r *Reasoner) mint(view answer.View) (*answer.Minted, error) {
	if r.minted == nil {
		minted := view.Mint()
		if err := view.Meter.Err(); err != nil {
			return nil, err
		}
		r.minted = minted
	}
	return r.minted, nil
}
