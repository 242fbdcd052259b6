package core

import (
	"cmp"
	"context"
	"iter"
	"slices"
	"strings"

	"w3id.org/situ/core/internal/answer"
	"w3id.org/situ/core/internal/fault"
	"w3id.org/situ/core/internal/nary"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/store"
	"w3id.org/situ/core/internal/syntax/tuples"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/timeline"
	"w3id.org/situ/core/internal/vocab"
)

// Tuple is a statement of a relation of any arity. A triple is one with a single Domain and Range, and an axiom has the
// components of its Cartesian types there. A valid time is the last two of Extra, with the string ".." for an open side.
type Tuple struct {
	Predicate            Term
	Domain, Range, Extra []Term
}

// TupleClaim is a tuple with a context in which it holds.
type TupleClaim struct {
	Tuple
	Context Context
}

// TupleFact is a [Fact] as a tuple.
type TupleFact struct {
	Tuple
	Context  Context
	Inferred bool
	// Graph names the graph that asserts the tuple. It is zero for the default graph and for an inferred one.
	Graph Term
}

// TupleFilter selects tuples. The zero value selects all that are not trivial.
type TupleFilter struct {
	// Subject is the first argument, and Argument any.
	Predicate, Subject, Argument Term
	// At, Throughout and All are those of a [Filter].
	At              Coordinates
	Throughout, All bool
}

// CartesianType returns the IRI that stands for the product of some classes and datatypes, which are IRIs.
func CartesianType(components ...Term) Term { return termOf(rdf.NewProduct(keysOf(components)...)) }

// Components returns those of a Cartesian type. Any other term is its own only component.
func (t Term) Components() []Term { return termsOf(t.bytes().Components()) }

func keysOf(terms []Term) []rdf.Key {
	keys := make([]rdf.Key, len(terms))
	for i, t := range terms {
		keys[i] = t.bytes()
	}
	return keys
}

func termsOf(keys []rdf.Key) []Term {
	terms := make([]Term, len(keys))
	for i, key := range keys {
		terms[i] = termOf(key)
	}
	return terms
}

func tupleOf(line answer.Line) Tuple {
	extra := slices.Concat(line.Parts[nary.Extra], line.Bounds)
	return Tuple{termOf(line.Predicate), termsOf(line.Parts[nary.Domain]), termsOf(line.Parts[nary.Range]), termsOf(extra)}
}

func (t Tuple) arguments() []Term { return slices.Concat(t.Domain, t.Range, t.Extra) }

// Tuples yields, as [Reasoner.Facts] does, the facts that pass a filter: the triples, and then those that are none.
func (r *Reasoner) Tuples(ctx context.Context, filter TupleFilter) iter.Seq2[TupleFact, error] {
	return func(yield func(TupleFact, error) bool) {
		if err := r.eachTuple(ctx, filter, func(fact TupleFact) bool { return yield(fact, nil) }); err != nil {
			yield(TupleFact{}, err)
		}
	}
}

func (r *Reasoner) eachTuple(ctx context.Context, filter TupleFilter, yield func(TupleFact) bool) error {
	view, scope, err := r.viewAt(ctx, filter.At, filter.Throughout)
	if err != nil {
		return err
	}
	ids, possible, err := r.lookUp(filter.Predicate, filter.Subject)
	if _, _, malformed := r.lookUp(filter.Argument); !possible || malformed != nil {
		return cmp.Or(err, malformed)
	}
	defer r.assertions.Read()()
	lines, selection := view.Lines(), answer.Filter{Pattern: term.Triple{S: ids[1], P: ids[0]}, At: scope, All: filter.All}
	for fact := range view.Everything(selection) {
		if nary.DescribesTime(view.Terms, fact.Triple) {
			continue
		}
		line := lines.Of(fact)
		tuple := tupleOf(line)
		if filter.keeps(tuple) && !yield(TupleFact{tuple, contextOf(view.Spell(fact.Context)), fact.Inferred, termOf(view.Terms.Key(line.Graph))}) {
			return nil
		}
	}
	return view.Meter.Err()
}

// HasTuples reports whether some fact is no triple, so that [Reasoner.Facts] leaves it out.
func (r *Reasoner) HasTuples(ctx context.Context) (bool, error) {
	view, err := r.view(ctx)
	return err == nil && view.Facts.Has(answer.AllTuples), err
}

func (f TupleFilter) keeps(t Tuple) bool {
	return (f.Predicate.IsZero() || f.Predicate == t.Predicate) &&
		(f.Subject.IsZero() || f.Subject == t.Domain[0] || f.Subject.bytes().IsProduct() && f.Subject == CartesianType(t.Domain...)) &&
		(f.Argument.IsZero() || slices.Contains(t.arguments(), f.Argument))
}

// ParseTuple reads one line of the format [Tuples] in infix order, with the known Prefixes and signatures.
func (r *Reasoner) ParseTuple(text string) (Tuple, error) {
	defer r.terms.Truncate(r.terms.Len())
	fact, bounds, err := r.readTuple(context.Background(), text, Infix)
	if err != nil {
		return Tuple{}, err
	}
	line := answer.LineOf(r.terms, r.signatures, fact)
	line.Bounds = bounds
	return tupleOf(line), nil
}

// readTuple returns the fact that a line states, and the bounds of its valid time if it has one.
func (r *Reasoner) readTuple(ctx context.Context, text string, order Order) (fact term.Triple, bounds []rdf.Key, err error) {
	read, err := r.readStatements(ctx, strings.NewReader(text), Input{Format: Tuples, Order: order}, nil)
	if err != nil {
		return fact, nil, err
	}
	if len(read.quads) != 1 || read.quads[0].Graph != term.None {
		return fact, nil, fault.New(fault.Option, "expected one tuple, found %d", len(read.quads))
	}
	stated, err := r.fitQuestion(ctx, read)
	if err != nil {
		return fact, nil, err
	}
	fact = stated.quads[0].Triple
	if s := r.signatures.Of(answer.Columns(r.terms, fact)[0]); stated.quads[0].Graph != term.None || s != nil && s.ValidTime {
		bounds = stated.validities[stated.quads[0].Graph].Dates(r.terms)
	}
	return fact, bounds, nil
}

// question is statements that are only to be looked up.
type question struct {
	quads      []store.Quad
	validities nary.Validities
}

// fitQuestion lets a valid time be left out.
func (r *Reasoner) fitQuestion(ctx context.Context, read batch) (question, error) {
	q, f := question{validities: nary.Validities{}}, fitting{Reasoner: r, batch: read, work: r.meter(ctx), newSignatures: r.signatures, isQuestion: true}
	f.fold()
	err := f.fitBatch(func(fitted store.Quad) { q.quads = append(q.quads, fitted) }, func(d store.Quad) { q.validities.Note(r.terms, d.Triple) })
	return q, err
}

// ExplainTuple is [Reasoner.Explain] for a tuple. One with a valid time holds only if it does throughout that time.
func (r *Reasoner) ExplainTuple(ctx context.Context, tuple Tuple, options ExplainOptions) (Explanation, error) {
	line := tuple.Predicate.String()
	for _, argument := range tuple.arguments() {
		if argument.IsZero() {
			return Explanation{}, fault.New(fault.Option, "a tuple has a term for each argument")
		}
		line += " " + argument.String()
	}
	if _, err := r.view(ctx); err != nil {
		return Explanation{}, err
	}
	known := r.terms.Len()
	stated, bounds, err := r.readTuple(ctx, line, Prefix)
	fact, time := r.triple(stated), r.intervalOf(bounds)
	if r.terms.Truncate(known); err != nil {
		return Explanation{}, err
	}
	return r.explain(ctx, fact, options, time)
}

// intervalOf returns the time between some bounds.
func (r *Reasoner) intervalOf(bounds []rdf.Key) timeline.Interval {
	period := timeline.Unbounded
	for bound, key := range bounds {
		if date, err := timeline.ParseEstimate(string(key.Value())); err == nil {
			period = period.With(timeline.Bound(bound), date)
		}
	}
	return r.reading().Read(period)
}

func (r *Reasoner) tupleOptions(in Input) (*tuples.Options, error) {
	order := tuples.Order(in.Order)
	return &tuples.Options{Order: order, Prefixes: r.Prefixes(), IsRelation: r.isRelation}, order.Check()
}

// isTuple reports whether a term is the subject of a tuple's row.
func isTuple(t Term) bool { return t.Kind() == Kind(rdf.Tuple) }

// asksOfTypes reports whether a triple compares Cartesian types, which the data need not mention for it to hold.
func asksOfTypes(subject, predicate, object rdf.Key) bool {
	is := func(key rdf.Key, id term.ID) bool { return string(key.Value()) == vocab.IRI(id) }
	return (is(predicate, vocab.SubClassOf) || is(predicate, vocab.EquivalentClass)) && subject.Kind() == rdf.IRI && object.Kind() == rdf.IRI &&
		(subject.IsProduct() || object.IsProduct() || is(object, vocab.ThingPlus))
}
