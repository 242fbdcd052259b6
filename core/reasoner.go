package core

import (
	"cmp"
	"context"
	"math"
	"slices"

	"w3id.org/situ/core/internal/answer"
	"w3id.org/situ/core/internal/budget"
	"w3id.org/situ/core/internal/closure"
	"w3id.org/situ/core/internal/custom"
	"w3id.org/situ/core/internal/fault"
	"w3id.org/situ/core/internal/nary"
	"w3id.org/situ/core/internal/review"
	"w3id.org/situ/core/internal/rules"
	"w3id.org/situ/core/internal/sparql"
	"w3id.org/situ/core/internal/store"
	"w3id.org/situ/core/internal/syntax"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/timeline"
	"w3id.org/situ/core/internal/vocab"
)

// Reasoner holds loaded statements and answers for what follows from them. Every question closes the store
// first, if need be. A call that fails or is cancelled leaves the reasoner as it was.
//
// A Reasoner is not safe for concurrent use, but its methods may be called from inside a loop over Facts.
type Reasoner struct {
	options    Options
	profile    rules.Profile
	terms      *term.Dictionary
	assertions *store.Assertions
	garbage    int64 // about how many bytes of them have been deleted
	blanks     int   // the number in the last label that was made up
	prefixes   map[string]string
	short      *syntax.Abbreviator // made from the prefixes when needed
	warnings   []Warning           // of the readers
	skipped    map[string]string   // by the key of its subject, the file of a statement that was skipped

	signatures nary.Signatures // of the assertions

	ruleWarnings []Warning
	rules        custom.Rules
	ruleSources  []*sparql.Query

	closed   *closure.Closure         // nil when there has been a load since
	summary  *Summary                 // of that closure, once asked for
	datasets map[bool]*answer.Dataset // likewise, with and without the trivial facts
}

var profiles = map[Profile]rules.Profile{"": rules.OWLRL, OWLRL: rules.OWLRL, RDFS: rules.RDFS, NoRules: rules.None}

// New returns an empty reasoner.
func New(options Options) (*Reasoner, error) {
	profile, known := profiles[options.Profile]
	if !known {
		return nil, fault.New(fault.Option, "unknown profile %q; the profiles are %s, %s and %s", options.Profile, OWLRL, RDFS, NoRules)
	}
	if options.Dates != "" && options.Dates != Possible && options.Dates != Certain {
		return nil, fault.New(fault.Option, "the option dates is %s or %s, not %q", Possible, Certain, options.Dates)
	}
	if err := options.Limits.complete(); err != nil {
		return nil, err
	}
	return &Reasoner{options: options, profile: profile, terms: vocab.NewDictionary(), assertions: new(store.Assertions), prefixes: map[string]string{}}, nil
}

// SetLimits changes the limits of the work to come. It serves to close a trusted dataset first, and then to take
// questions from anyone.
func (r *Reasoner) SetLimits(limits Limits) error {
	err := limits.complete()
	if err == nil {
		r.options.Limits = limits
	}
	return err
}

// mostFacts keeps the number of terms below term.Max: a quad brings at most four, and one canonical spelling.
const mostFacts = int64(term.Max) / 8

// complete fills in the defaults.
func (l *Limits) complete() error {
	for _, limit := range []struct {
		name           string
		value          *int64
		fallback, most int64
	}{
		{"inputBytes", &l.InputBytes, 1 << 30, math.MaxInt64},
		{"termBytes", &l.TermBytes, 16 << 20, math.MaxInt32},
		{"nesting", &l.Nesting, 1_000, math.MaxInt32},
		{"facts", &l.Facts, 20_000_000, mostFacts},
		{"steps", &l.Steps, 2_000_000_000, math.MaxInt64 / 2},
	} {
		if *limit.value < 0 {
			return fault.New(fault.Option, "limits.%s must be positive, and is %d", limit.name, *limit.value)
		}
		*limit.value = min(cmp.Or(*limit.value, limit.fallback), limit.most)
	}
	return nil
}

// Reason closes the store, and describes the result.
func (r *Reasoner) Reason(ctx context.Context) (Summary, error) {
	view, err := r.view(ctx)
	if err != nil {
		return Summary{}, err
	}
	if r.summary == nil {
		summary := Summary{
			Asserted:  view.Quads.Len(),
			Inferred:  view.Inferred(),
			Conflicts: view.CountConflicts(),
			Warnings:  slices.Concat(r.warnings, r.ruleWarnings, view.Chained.Warnings, review.Warnings(view.Closure, view.Meter)),
		}
		if err := view.Meter.Err(); err != nil {
			return Summary{}, err
		}
		r.summary = &summary
	}
	summary := *r.summary
	summary.Warnings = slices.Clone(summary.Warnings)
	return summary, nil
}

// view closes the store if need be, and returns it with a fresh meter for one question.
func (r *Reasoner) view(ctx context.Context) (answer.View, error) {
	if err := ctx.Err(); err != nil {
		return answer.View{}, err
	}
	if r.closed == nil {
		known := r.terms.Len()
		closed, err := closure.Compute(r.closureInput(), r.meter(ctx))
		if err != nil {
			r.terms.Truncate(known)
			return answer.View{}, err
		}
		r.closed, r.datasets = closed, map[bool]*answer.Dataset{}
	}
	return r.viewOf(ctx, r.closed), nil
}

// reopen forgets the closure, which no longer fits the input.
func (r *Reasoner) reopen() { r.closed, r.summary, r.datasets = nil, nil, nil }

func (r *Reasoner) viewOf(ctx context.Context, closed *closure.Closure) answer.View {
	meter := r.meter(ctx)
	meter.Gauge = func() (int, int) { return closed.Facts.Len(), 0 }
	return answer.View{Closure: closed, Meter: meter}
}

// viewFrom makes a closure for one question.
func (r *Reasoner) viewFrom(ctx context.Context, in closure.Input) (answer.View, error) {
	closed, err := closure.Compute(in, r.meter(ctx))
	if err != nil {
		return answer.View{}, err
	}
	return r.viewOf(ctx, closed), nil
}

func (r *Reasoner) closureInput() closure.Input {
	terms := r.terms
	return closure.Input{
		Terms:        r.terms,
		Quads:        r.assertions.Snapshot(),
		Profile:      r.profile,
		Rules:        r.rules,
		TermBytes:    r.options.Limits.TermBytes,
		MergeSources: r.options.MergeSources,
		Reading:      r.reading(),
		Skipped:      r.skipped,
		Show:         func(id term.ID) string { return r.show(terms.Key(id)) },
	}
}

func (r *Reasoner) reading() timeline.Reading {
	return timeline.Reading{Certain: r.options.Dates == Certain, ExclusiveEnd: r.options.ExclusiveEnd}
}

func (r *Reasoner) meter(ctx context.Context) *budget.Meter {
	limits := budget.Limits{Steps: r.options.Limits.Steps, Facts: r.options.Limits.Facts}
	return budget.NewMeter(limits, func(progress budget.Progress) error {
		if r.options.OnProgress != nil {
			r.options.OnProgress(Progress(progress))
		}
		return ctx.Err()
	})
}

func (r *Reasoner) term(id term.ID) Term { return termOf(r.terms.Key(id)) }

func (r *Reasoner) triple(t term.Triple) Triple { return tripleIn(r.terms, t) }

// tripleIn serves the loops that may outlast the reasoner's dictionary.
func tripleIn(terms *term.Dictionary, t term.Triple) Triple {
	return Triple{termOf(terms.Key(t.S)), termOf(terms.Key(t.P)), termOf(terms.Key(t.O))}
}
