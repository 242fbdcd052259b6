package core

import (
	"cmp"
	"context"
	"errors"
	"io"
	"slices"

	"w3id.org/situ/core/internal/answer"
	"w3id.org/situ/core/internal/closure"
	"w3id.org/situ/core/internal/fault"
	"w3id.org/situ/core/internal/nary"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/store"
	"w3id.org/situ/core/internal/syntax"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/vocab"
)

// Changes say what an update has done to the facts, asserted or inferred. Trivial inferences are left out.
type Changes struct {
	// Appeared are the facts that now hold where they did not.
	Appeared []Claim
	// Went are the facts that no longer hold throughout a context in which they did.
	Went []Claim
	// AppearedTuples and WentTuples are the same for the facts that are no triples.
	AppearedTuples, WentTuples []TupleClaim
}

// Update is statements to delete and statements to add, each a document or nil. They may use the known Prefixes.
// Unlike in [Reasoner.Load], a blank node's label means the node that results show under that label.
type Update struct {
	Delete, Add io.Reader
	Input
	// AddInput, if set, says how to read Add, and leaves Input to Delete.
	AddInput *Input
}

// Add adds the statements of a document, and brings the closure up to date.
func (r *Reasoner) Add(ctx context.Context, document io.Reader, in Input) (Changes, error) {
	return r.Update(ctx, Update{Add: document, Input: in})
}

// Delete takes back the statements of a document, and brings the closure up to date. It is an error to delete a
// fact that holds but is not asserted in that graph. A statement that holds nowhere is passed over.
func (r *Reasoner) Delete(ctx context.Context, document io.Reader, in Input) (Changes, error) {
	return r.Update(ctx, Update{Delete: document, Input: in})
}

// Update deletes and adds in one step, as correcting a date needs. If it fails, the store is as it was.
func (r *Reasoner) Update(ctx context.Context, update Update) (Changes, error) {
	var warnings []Warning
	warn := func(w Warning) { warnings = append(warnings, w) }
	changes, err := r.change(ctx, func(old answer.View) (removed []store.Quad, added batch, err error) {
		// What is to be deleted is only looked up, and leaves no terms behind.
		known := r.terms.Len()
		deleted, err := r.readStatements(ctx, update.Delete, update.Input, func(o *syntax.Options) { o.OnWarning, o.FactsOnly = warn, true })
		if err == nil {
			removed, err = r.assertedAmong(ctx, deleted, old)
		}
		if r.terms.Truncate(known); err != nil {
			return nil, added, err
		}
		added, err = r.readStatements(ctx, update.Add, *cmp.Or(update.AddInput, &update.Input), func(o *syntax.Options) { o.OnWarning = warn })
		return removed, added, err
	})
	if err == nil && len(warnings) > 0 {
		r.warnings, r.summary = append(r.warnings, warnings...), nil
	}
	return changes, err
}

// DeleteGraph takes back all the statements of a named graph. What the default graph says about it stays.
func (r *Reasoner) DeleteGraph(ctx context.Context, name Term) (Changes, error) {
	return r.change(ctx, func(answer.View) (removed []store.Quad, _ batch, err error) {
		if graph, all := r.terms.Lookup(name.bytes()), r.assertions.Snapshot(); graph != term.None {
			removed = all.InGraph(graph)
			for _, timed := range all.Match(term.Triple{P: vocab.InGraph, O: graph}) {
				if timed.Graph == term.None && timed.S != graph && nary.DescribesTime(r.terms, timed.Triple) {
					removed = append(removed, all.InGraph(timed.S)...)
				}
			}
		}
		if len(removed) == 0 {
			err = fault.New(fault.Option, "no loaded graph has the name %s", name)
		}
		return removed, batch{}, err
	})
}

// readStatements returns the statements of a document, each once.
func (r *Reasoner) readStatements(ctx context.Context, document io.Reader, in Input, adjust func(*syntax.Options)) (read batch, err error) {
	if read.file = in.Name; document == nil {
		return read, nil
	}
	l := loader{Reasoner: r, keepsLabels: true, newBlanks: r.blanks}
	seen := map[store.Quad]bool{}
	prepare := func(o *syntax.Options) {
		if o.Tuples.OnOrder = l.noteOrder; adjust != nil {
			adjust(o)
		}
	}
	err = r.readWithPrefixes(ctx, document, in, prepare, func(q *rdf.Quad) (int, error) {
		if converted := l.convert(q); !seen[converted.Unplaced()] {
			seen[converted.Unplaced()], read.quads = true, append(read.quads, converted)
		}
		return len(read.quads), nil
	})
	r.blanks, read.order = l.newBlanks, l.order
	return read, err
}

// withAdded leaves out of a change the statements that are there both before and after it.
func (r *Reasoner) withAdded(change closure.Change, added []store.Quad) closure.Change {
	stays := map[store.Quad]bool{}
	for _, q := range added {
		if !stays[q.Unplaced()] && !r.assertions.Snapshot().Has(q.Triple, q.Graph) {
			change.Added = append(change.Added, q)
		}
		stays[q.Unplaced()] = true
	}
	change.Removed = slices.DeleteFunc(change.Removed, func(q store.Quad) bool { return stays[q.Unplaced()] })
	return change
}

// change makes a change that plan works out, given the closure as it is. That is nil if the store cannot be closed,
// for the change may be what mends it.
func (r *Reasoner) change(ctx context.Context, plan func(old answer.View) (removed []store.Quad, added batch, err error)) (Changes, error) {
	old, err := r.view(ctx)
	if _, ours := errors.AsType[*Error](err); err != nil && !ours {
		return Changes{}, err
	}
	known := r.terms.Len()
	removed, added, err := plan(old)
	var f *fitting
	if err == nil {
		f, err = r.fit(ctx, added, removed)
	}
	if err != nil {
		r.terms.Truncate(known)
		return Changes{}, err
	}
	change, file := closure.Change{Removed: removed, Added: f.added}, added.file
	if f.rebuilt == nil {
		change = r.withAdded(closure.Change{Removed: r.withUnusedTimes(removed)}, f.added)
	}
	if len(change.Added)+len(change.Removed) == 0 {
		return Changes{}, nil
	}
	changes, err := answer.Changes{}, closure.ErrStartOver
	// A loop over the facts must go on seeing the store as it was.
	if old.Closure != nil && f.rebuilt == nil && !r.assertions.IsBeingRead() && old.CanWatch() && !old.NeedsStartingOver(change) {
		changes, err = r.changeInPlace(old, change, file)
	}
	if errors.Is(err, closure.ErrStartOver) {
		changes, err = r.changeAnew(ctx, old.Closure != nil, r.changedCopy(f.rebuilt, change, file))
	}
	if err != nil {
		r.terms.Truncate(known)
		return Changes{}, err
	}
	r.summary, r.datasets = nil, map[bool]*answer.Dataset{}
	former := r.signatures
	r.signatures, r.warnings = f.newSignatures, append(r.warnings, f.newWarnings...)
	var result Changes
	result.Appeared, result.AppearedTuples = r.claims(changes.Appeared, r.closed.Signatures)
	result.Went, result.WentTuples = r.claims(changes.Went, former)
	r.collect(change)
	return result, nil
}

func (r *Reasoner) changeInPlace(view answer.View, change closure.Change, file string) (answer.Changes, error) {
	watch := view.Watch(slices.Concat(change.Added, change.Removed))
	undo := r.assertions.Change(change.Removed, change.Added, file)
	err := view.Update(r.assertions.Snapshot(), change, view.Meter)
	if err == nil && !view.CanWatch() {
		err = closure.ErrStartOver
	}
	if err == nil {
		if changes := watch.Changes(view); view.Meter.Err() == nil {
			return changes, nil
		}
	}
	undo()
	r.reopen()
	// Rows that are gone count towards the limit until the table is made anew.
	if failure, ours := errors.AsType[*Error](err); ours && failure.Limit == "facts" && view.Facts.Dead() > 0 {
		err = closure.ErrStartOver
	}
	return answer.Changes{}, cmp.Or(err, view.Meter.Err())
}

// changedCopy returns the assertions after a change. Those that were rebuilt have lost what it removes already.
func (r *Reasoner) changedCopy(rebuilt *store.Assertions, change closure.Change, file string) *store.Assertions {
	if rebuilt != nil {
		rebuilt.Change(nil, change.Added, file)
		return rebuilt
	}
	copied := r.assertions.Copy(func(id term.ID) term.ID { return id })
	copied.Change(change.Removed, change.Added, file)
	return copied
}

// changeAnew closes other assertions, and compares the two closures.
func (r *Reasoner) changeAnew(ctx context.Context, closable bool, assertions *store.Assertions) (answer.Changes, error) {
	var old answer.View
	if closable {
		var err error
		if old, err = r.view(ctx); err != nil {
			return answer.Changes{}, err
		}
	}
	in := r.closureInput()
	in.Quads = assertions.Snapshot()
	current, err := r.viewFrom(ctx, in)
	if err != nil {
		r.reopen() // it may have been closed anew, with terms that are about to go
		return answer.Changes{}, err
	}
	old.Meter = current.Meter
	changes := answer.Compare(old, current)
	if err := current.Meter.Err(); err != nil {
		r.reopen()
		return changes, err
	}
	r.assertions, r.closed = assertions, current.Closure
	return changes, nil
}

func (r *Reasoner) claims(facts []answer.Fact, signatures nary.Signatures) (triples []Claim, tuples []TupleClaim) {
	triples, lines := make([]Claim, 0, len(facts)), answer.Lines{View: answer.View{Closure: r.closed}, Signatures: signatures}
	for _, fact := range facts {
		if context := contextOf(r.closed.Spell(fact.Context)); fact.P == vocab.Tuple {
			tuples = append(tuples, TupleClaim{tupleOf(lines.Of(fact)), context})
		} else {
			triples = append(triples, Claim{r.triple(fact.Triple), context})
		}
	}
	return triples, tuples
}
