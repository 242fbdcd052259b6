package core

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"w3id.org/situ/core/internal/budget"
	"w3id.org/situ/core/internal/fault"
	"w3id.org/situ/core/internal/nary"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/store"
	"w3id.org/situ/core/internal/syntax/tuples"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/vocab"
)

// batch is the statements of one document, as they were read.
type batch struct {
	quads []store.Quad
	file  string
	order tuples.Order // empty unless the document is of tuples
	skips bool         // what does not fit
}

// fitting makes a change fit the signatures that hold after it.
type fitting struct {
	*Reasoner
	batch
	work       *budget.Meter
	removed    map[store.Quad]bool
	isQuestion bool

	newSignatures nary.Signatures
	// rebuilt, if the change bears on the signatures, is the assertions that stay, fitted anew.
	rebuilt     *store.Assertions
	added       []store.Quad
	newWarnings []Warning
}

// needsFitting reports whether a statement has to do with tuples, even where there are no signatures.
func (r *Reasoner) needsFitting(q *store.Quad, value term.ID) bool {
	return q.P == vocab.Tuple || q.P == value || vocab.IsBuiltIn(q.P) && nary.Declares(r.terms, q.Triple)
}

// fit changes nothing but the dictionary.
func (r *Reasoner) fit(ctx context.Context, added batch, removed []store.Quad) (*fitting, error) {
	f := &fitting{Reasoner: r, batch: added, work: r.meter(ctx), newSignatures: r.signatures, removed: map[store.Quad]bool{}}
	for _, q := range removed {
		f.removed[q.Unplaced()] = true
	}
	if f.fold(); slices.ContainsFunc(f.quads, f.bearsOnSignatures) || slices.ContainsFunc(removed, f.bearsOnSignatures) {
		if err := f.rebuild(); err != nil {
			return nil, err
		}
	}
	keep := func(q store.Quad) { f.added = append(f.added, q) }
	return f, f.fitBatch(keep, keep)
}

func (f *fitting) fold() {
	var left []uint32
	f.quads, left = nary.Fold(f.terms, f.quads)
	for _, line := range left {
		f.warn("undecoded", line, func() string {
			return "a node with nary:value stays as triples, as it is not just one link, its values in sequence, and a valid time"
		})
	}
}

func (f *fitting) bearsOnSignatures(q store.Quad) bool {
	return nary.Declares(f.terms, q.Triple) || len(f.signatures) > 0 && nary.Refines(q.Triple)
}

// rebuild reads the signatures anew, and fits to them what is asserted already.
func (f *fitting) rebuild() (err error) {
	const firstAdded = 1 << 31
	old, validities := f.assertions.Snapshot(), nary.Validities{}
	statements := func(yield func(uint32, *store.Quad) bool) {
		for n, q := range old.All() {
			if validities.Note(f.terms, q.Triple); !f.removed[q.Unplaced()] && !yield(n, q) {
				return
			}
		}
		for i := 0; i < len(f.quads) && yield(firstAdded+uint32(i), &f.quads[i]); {
			i++
		}
	}
	f.newSignatures, err = nary.ReadSignatures(f.terms, statements, f.work, f.show)
	if misfit, failed := errors.AsType[*nary.Misfit](err); failed && misfit.Number >= firstAdded {
		return misfitAt(err, f.file, int(f.quads[misfit.Number-firstAdded].Line))
	} else if failed {
		file, line := old.Place(misfit.Number)
		return misfitAt(err, file, line)
	} else if err != nil {
		return err
	}
	fitter := nary.Fitter{Terms: f.terms, Meter: f.work, Signatures: f.newSignatures, Show: f.show, Validities: validities}
	f.rebuilt, err = f.assertions.Rewrite(func(from store.Batch, q store.Quad, stage func(store.Quad)) error {
		// The statements of a minted graph describe it anew.
		if f.removed[q.Unplaced()] || q.Graph == term.None && nary.DescribesTime(f.terms, q.Triple) && len(old.InGraph(q.S)) > 0 {
			return nil
		}
		fitter.Assert, fitter.Describe = stage, stage
		return f.judge(fitter.Fit(q), from, q)
	})
	return cmp.Or(f.work.Err(), err)
}

func (f *fitting) fitBatch(assert, describe func(store.Quad)) error {
	fitter := nary.Fitter{
		Terms: f.terms, Meter: f.work, Signatures: f.newSignatures, Show: f.show, Validities: nary.Validities{}, Order: f.order,
		Timeless: f.isQuestion, Assert: assert, Describe: describe, Warn: f.warn,
	}
	for _, q := range f.quads {
		fitter.Validities.Note(f.terms, q.Triple)
	}
	for _, q := range f.quads {
		if err := f.judge(fitter.Fit(q), store.Batch{Name: f.file, Lenient: f.skips}, q); err != nil {
			return err
		}
	}
	return nil
}

// judge gives a misfit its place, or makes it a warning if the statement came with a lenient load.
func (f *fitting) judge(misfit error, from store.Batch, q store.Quad) error {
	if misfit == nil || f.work.Err() != nil || !from.Lenient {
		return cmp.Or(f.work.Err(), misfitAt(misfit, from.Name, int(q.Line)))
	}
	f.newWarnings = append(f.newWarnings, Warning{Code: "skipped", Message: fmt.Sprintf("%v; the tuple is skipped", misfit), File: from.Name, Line: int(q.Line)})
	return nil
}

// warn gives the first example of each kind.
func (f *fitting) warn(code string, line uint32, message func() string) {
	if !slices.ContainsFunc(f.newWarnings, func(w Warning) bool { return w.Code == code }) {
		f.newWarnings = append(f.newWarnings, Warning{Code: code, Message: message(), File: f.file, Line: int(line)})
	}
}

func misfitAt(err error, file string, line int) error {
	if err == nil {
		return nil
	}
	return &Error{Code: fault.Signature, Message: err.Error(), File: file, Line: line}
}

// isRelation reports whether an IRI is declared as a property.
func (r *Reasoner) isRelation(key rdf.Key) bool {
	id := r.terms.Lookup(key)
	if id == term.None {
		return false
	}
	for _, q := range r.assertions.Snapshot().Match(term.Triple{S: id}) {
		if nary.Refines(q.Triple) || q.P == vocab.Type && vocab.ObjectProperty <= q.O && q.O <= vocab.TransitiveProperty {
			return true
		}
	}
	return r.signatures[id] != nil
}

// fitStaged takes the statements that a load has staged out again and fits them, unless they are plain triples.
func (l *loader) fitStaged(ctx context.Context, options LoadOptions) error {
	value, needed := l.terms.Lookup(nary.ValuePredicate), len(l.signatures) > 0 || l.order != ""
	for q := range l.assertions.Staged() {
		if needed = needed || l.needsFitting(q, value); needed {
			break
		}
	}
	if !needed {
		return nil
	}
	read := batch{file: options.Name, order: l.order, skips: options.Lenient}
	for q := range l.assertions.Staged() {
		read.quads = append(read.quads, *q)
	}
	l.assertions.Discard()
	// Messages are to use the document's own prefixes.
	known := l.prefixes
	l.prefixes, l.short = l.mergedPrefixes(), nil
	defer func() { l.prefixes, l.short = known, nil }()
	f, err := l.fit(ctx, read, nil)
	if err != nil {
		return err
	}
	l.assertions, l.signatures = cmp.Or(f.rebuilt, l.assertions), f.newSignatures
	for _, q := range f.added {
		l.assertions.Stage(q)
	}
	l.newWarnings = append(l.newWarnings, f.newWarnings...)
	return nil
}
