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
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/store"
	"w3id.org/situ/core/internal/syntax"
	"w3id.org/situ/core/internal/term"
)

// Changes say what an update has done to the facts, asserted or inferred. Trivial inferences are left out.
type Changes struct {
	// Appeared are the facts that now hold where they did not.
	Appeared []Claim
	// Went are the facts that no longer hold throughout a context in which they did.
	Went []Claim
}

// Update is statements to delete and statements to add, each a document or nil. They may use the known Prefixes.
// Unlike in [Reasoner.Load], a blank node's label means the node that results show under that label.
type Update struct {
	Delete, Add io.Reader
	Input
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
	changes, err := r.change(ctx, update.Name, func(old answer.View) (change closure.Change, err error) {
		// What is to be deleted is only looked up, and leaves no terms behind.
		known := r.terms.Len()
		deleted, err := r.readStatements(ctx, update.Delete, update.Input, func(o *syntax.Options) { o.OnWarning, o.FactsOnly = warn, true })
		if err == nil {
			change.Removed, err = r.assertedAmong(deleted, old, update.Name)
		}
		if r.terms.Truncate(known); err != nil {
			return change, err
		}
		added, err := r.readStatements(ctx, update.Add, update.Input, func(o *syntax.Options) { o.OnWarning = warn })
		return r.withAdded(change, added), err
	})
	if err == nil && len(warnings) > 0 {
		r.warnings, r.summary = append(r.warnings, warnings...), nil
	}
	return changes, err
}

// DeleteGraph takes back all the statements of a named graph. What the default graph says about it stays.
func (r *Reasoner) DeleteGraph(ctx context.Context, name Term) (Changes, error) {
	return r.change(ctx, "", func(answer.View) (change closure.Change, err error) {
		if graph := r.terms.Lookup(name.bytes()); graph != term.None {
			for _, q := range r.assertions.Snapshot().MatchIn(term.Triple{}, graph) {
				change.Removed = append(change.Removed, *q)
			}
		}
		if len(change.Removed) == 0 {
			err = fault.New(fault.Option, "no loaded graph has the name %s", name)
		}
		return change, err
	})
}

// readStatements returns the statements of a document, each once.
func (r *Reasoner) readStatements(ctx context.Context, document io.Reader, in Input, adjust func(*syntax.Options)) (quads []store.Quad, err error) {
	if document == nil {
		return nil, nil
	}
	l := loader{Reasoner: r, keepsLabels: true, newBlanks: r.blanks}
	seen := map[store.Quad]bool{}
	err = r.readWithPrefixes(ctx, document, in, adjust, func(q *rdf.Quad) (int, error) {
		if read := l.convert(q); !seen[read.Unplaced()] {
			seen[read.Unplaced()], quads = true, append(quads, read)
		}
		return len(quads), nil
	})
	r.blanks = l.newBlanks
	return quads, err
}

func (r *Reasoner) assertedAmong(quads []store.Quad, old answer.View, file string) (asserted []store.Quad, err error) {
	all := r.assertions.Snapshot()
	for _, q := range quads {
		if all.Has(q.Triple, q.Graph) {
			asserted = append(asserted, q)
			continue
		}
		shown := r.Abbreviate(r.term(q.S)) + " " + r.Abbreviate(r.term(q.P)) + " " + r.Abbreviate(r.term(q.O))
		var refusal *fault.Error
		if elsewhere := all.Find(q.Triple, true); len(elsewhere) > 0 {
			refusal = fault.New(fault.NotAsserted, "%s is asserted in %s, not in %s", shown, r.graphName(all.At(elsewhere[0]).Graph), r.graphName(q.Graph))
		} else if old.Closure != nil && len(old.ContextsOf(old.Respelled(q.Triple))) > 0 {
			refusal = fault.New(fault.NotAsserted, "%s is only inferred, so it cannot be deleted; explain shows the statements that it rests on", shown)
		} else {
			continue
		}
		refusal.File, refusal.Line = file, int(q.Line)
		return nil, refusal
	}
	return asserted, nil
}

func (r *Reasoner) graphName(graph term.ID) string {
	if graph == term.None {
		return "the default graph"
	}
	return "the graph " + r.Abbreviate(r.term(graph))
}

// withAdded leaves out of a change the statements that are there both before and after it.
func (r *Reasoner) withAdded(change closure.Change, added []store.Quad) closure.Change {
	stays := map[store.Quad]bool{}
	for _, q := range added {
		if r.assertions.Snapshot().Has(q.Triple, q.Graph) {
			stays[q.Unplaced()] = true
		} else {
			change.Added = append(change.Added, q)
		}
	}
	change.Removed = slices.DeleteFunc(change.Removed, func(q store.Quad) bool { return stays[q.Unplaced()] })
	return change
}

// change makes a change that plan works out, given the closure as it is. That is nil if the store cannot be closed,
// for the change may be what mends it.
func (r *Reasoner) change(ctx context.Context, file string, plan func(old answer.View) (closure.Change, error)) (Changes, error) {
	old, err := r.view(ctx)
	if _, ours := errors.AsType[*Error](err); err != nil && !ours {
		return Changes{}, err
	}
	known := r.terms.Len()
	change, err := plan(old)
	if err != nil {
		r.terms.Truncate(known)
		return Changes{}, err
	}
	if len(change.Added)+len(change.Removed) == 0 {
		return Changes{}, nil
	}
	changes, err := answer.Changes{}, closure.ErrStartOver
	// A loop over the facts must go on seeing the store as it was.
	if old.Closure != nil && !r.assertions.IsBeingRead() && old.CanWatch() && !old.NeedsStartingOver(change) {
		changes, err = r.changeInPlace(old, change, file)
	}
	if errors.Is(err, closure.ErrStartOver) {
		changes, err = r.changeAnew(ctx, old.Closure != nil, change, file)
	}
	if err != nil {
		r.terms.Truncate(known)
		return Changes{}, err
	}
	r.summary, r.datasets = nil, map[bool]*answer.Dataset{}
	result := Changes{r.claims(changes.Appeared), r.claims(changes.Went)}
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

// changeAnew closes a changed copy of the assertions, and compares the two closures.
func (r *Reasoner) changeAnew(ctx context.Context, closable bool, change closure.Change, file string) (answer.Changes, error) {
	var old answer.View
	if closable {
		var err error
		if old, err = r.view(ctx); err != nil {
			return answer.Changes{}, err
		}
	}
	assertions, in := r.assertions.Copy(func(id term.ID) term.ID { return id }), r.closureInput()
	assertions.Change(change.Removed, change.Added, file)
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

func (r *Reasoner) claims(facts []answer.Fact) []Claim {
	claims := make([]Claim, len(facts))
	for i, fact := range facts {
		claims[i] = Claim{r.triple(fact.Triple), contextOf(r.closed.Spell(fact.Context))}
	}
	return claims
}
