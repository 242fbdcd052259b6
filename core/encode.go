package core

import (
	"context"
	"io"
	"iter"
	"maps"

	"w3id.org/situ/core/internal/answer"
	"w3id.org/situ/core/internal/appraise"
	"w3id.org/situ/core/internal/closure"
	"w3id.org/situ/core/internal/encoding"
	"w3id.org/situ/core/internal/fault"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/rules"
	"w3id.org/situ/core/internal/syntax"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/world"
)

// encode is Export with an Encoding.
func (r *Reasoner) encode(ctx context.Context, w io.Writer, format syntax.Format, options ExportOptions) error {
	how := encoding.Options{
		Name: string(options.Encoding), NoOntology: options.NoOntology,
		Modules: convert[string](options.Modules), Axioms: convert[string](options.Axioms),
	}
	asserted, inferred := options.Only != Inferred, options.Only == Inferred || options.WithInferred
	switch err := how.Check(); {
	case err != nil:
		return err
	case options.ReuseGraphs:
		return fault.New(fault.Option, "an encoding has no graphs to reuse")
	case inferred && options.Only == Asserted:
		return fault.New(fault.Option, "an export of only the assertions cannot have the inferred facts too")
	}
	view, err := r.viewToEncode(ctx, inferred)
	if err != nil {
		return err
	}
	prefixes := encoding.Prefixes()
	maps.Copy(prefixes, r.Prefixes())
	writer, err := syntax.NewWriter(cancellableWriter{ctx, w}, format, prefixes)
	if err != nil {
		return err
	}
	var undated []rdf.Key
	if asserted {
		undated = r.undated(ctx)
	}
	source := encoding.Source{Closure: view.Closure, Statements: statements(view, asserted, inferred, options.All), Partial: !asserted}
	warnings, err := encoding.Encode(source, how, writer.Write)
	if err == nil {
		err = writeUndated(writer.Write, undated)
	}
	if err != nil {
		return err
	}
	if err := view.Meter.Err(); err != nil {
		return err
	}
	if err := writer.Close(); err != nil {
		return err
	}
	notify(options.OnWarning, warnings)
	return nil
}

func notify(listener func(Warning), warnings []Warning) {
	for i := 0; i < len(warnings) && listener != nil; i++ {
		listener(warnings[i])
	}
}

// viewToEncode does no more reasoning than it takes to read the contexts, unless the inferences are wanted.
func (r *Reasoner) viewToEncode(ctx context.Context, inferred bool) (answer.View, error) {
	if inferred || r.closed != nil {
		return r.view(ctx)
	}
	in := r.closureInput()
	in.Profile, in.ContextsOnly = rules.None, true
	return r.viewFrom(ctx, in)
}

func statements(view answer.View, asserted, inferred, all bool) iter.Seq[encoding.Statement] {
	return func(yield func(encoding.Statement) bool) {
		give := func(s encoding.Statement) bool {
			return view.Meter.Step() && answer.Spelled(view.Terms, s.Triple, func(t term.Triple) bool {
				s.Triple = t
				return yield(s)
			})
		}
		if asserted {
			for s := range encoding.Assertions(view.Closure) {
				if !give(s) {
					return
				}
			}
			for _, q := range view.Quads.Tuples() {
				if !give(encoding.Statement{Triple: q.Triple, Graph: q.Graph, Contexts: view.Contexts.OfGraph(q.Graph)}) {
					return
				}
			}
		}
		if inferred {
			for fact := range view.AllInferences(all) {
				if !give(encoding.Statement{Triple: fact.Triple, Contexts: []world.ID{fact.Context}}) {
					return
				}
			}
		}
	}
}

// Preservation computes which rules of pD* each encoding preserves, rule by rule. It ignores the loaded data.
func (r *Reasoner) Preservation(ctx context.Context) ([]Preservation, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	cells, err := appraise.Preservation(r.meter(ctx))
	if err != nil {
		return nil, err
	}
	table := make([]Preservation, len(cells))
	for i, cell := range cells {
		table[i] = Preservation{cell.Rule, Encoding(cell.Encoding), cell.Computed, cell.Published}
	}
	return table, nil
}

// CompareEncodings says what some encodings, or else all, do to the loaded data. It holds each against the
// closure under OWL RL, whatever the reasoner's own profile.
func (r *Reasoner) CompareEncodings(ctx context.Context, encodings ...Encoding) ([]Comparison, error) {
	if len(encodings) == 0 {
		encodings = Encodings()
	}
	for _, name := range encodings {
		if err := (encoding.Options{Name: string(name)}).Check(); err != nil {
			return nil, err
		}
	}
	truth, err := r.closureUnderOWLRL(ctx)
	if err != nil {
		return nil, err
	}
	comparisons := make([]Comparison, len(encodings))
	for i, name := range encodings {
		c, err := appraise.Compare(r.viewOf(ctx, truth), string(name))
		if err != nil {
			return nil, err
		}
		comparisons[i] = Comparison{name, c.Refusal, c.Triples, c.FreshTerms, r.tally(c.Kept), r.tally(c.Lost), r.tally(c.Leaked)}
	}
	return comparisons, nil
}

func (r *Reasoner) closureUnderOWLRL(ctx context.Context) (*closure.Closure, error) {
	if r.profile == rules.OWLRL {
		view, err := r.view(ctx)
		return view.Closure, err
	}
	in := r.closureInput()
	in.Profile = rules.OWLRL
	return closure.Compute(in, r.meter(ctx))
}

func (r *Reasoner) tally(t appraise.Tally) Tally {
	if t.Count == 0 {
		return Tally{}
	}
	return Tally{t.Count, &Fact{Triple: r.triple(t.Example), Context: contextOf(t.Context), Inferred: true}}
}
