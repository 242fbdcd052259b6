package core

import (
	"context"
	"maps"
	"slices"

	"w3id.org/situ/core/internal/closure"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/vocab"
)

// noteSkipped remembers what the skipped statements were about, as a later document may make any of that a context.
func (l *loader) noteSkipped(file string) {
	if l.defaultGraph != term.None {
		return // they stood in a named graph, where nothing describes a context
	}
	if l.skipped == nil {
		l.skipped = map[string]string{}
	}
	for _, subject := range l.newSkipped {
		l.skipped[string(l.terms.Key(l.intern(subject)))] = file
	}
}

// writeUndated gives an unreadable date to each context that may have lost its own, so that loading an export
// does not make it timeless.
func writeUndated(write func(*rdf.Quad) error, names []rdf.Key) error {
	q := rdf.Quad{Predicate: vocab.Key(vocab.During), Object: rdf.NewLiteral("skipped", rdf.XSD+"string")}
	for _, q.Subject = range names {
		if err := write(&q); err != nil {
			return err
		}
	}
	return nil
}

// undated must run before an export writes anything, as the reasoner may change from then on.
func (r *Reasoner) undated(ctx context.Context) (names []rdf.Key) {
	if len(r.skipped) == 0 {
		return nil
	}
	closed := r.closed
	if closed == nil {
		defer r.terms.Truncate(r.terms.Len())
		in := r.closureInput()
		in.ContextsOnly = true
		var err error
		if closed, err = closure.Compute(in, r.meter(ctx)); err != nil {
			// The export must work all the same, so it suspects every subject.
			for _, subject := range slices.Sorted(maps.Keys(r.skipped)) {
				names = append(names, rdf.Key(subject))
			}
			return names
		}
	}
	for _, name := range closed.Contexts.Undated {
		names = append(names, slices.Clone(r.terms.Key(name)))
	}
	return names
}
