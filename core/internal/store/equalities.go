package store

import (
	"iter"
	"slices"

	"w3id.org/situ/core/internal/flat"
	"w3id.org/situ/core/internal/term"
)

// Equalities are the classes of names that are the same everywhere. Rows mention only one name of each class,
// its representative, and answers spell the others out. In the zero value every name is alone in its class.
type Equalities struct {
	// Pinned, if set, picks the names that something outside the table refers to. Such a name always
	// represents its class, so two of them are never merged: the rules keep them equal instead.
	Pinned func(term.ID) bool

	names  []member // by ID
	links  []link   // by which the classes were merged, in order
	merges int
}

type link struct {
	a, b  term.ID
	merge uint32 // counted from 1
}

type member struct {
	representative term.ID // None for a name that is alone
	next           term.ID // the members of a class form a ring
	size           uint32  // of the class, in its representative
}

// Any reports whether some class has two names.
func (e *Equalities) Any() bool { return len(e.names) > 0 }

// Merges returns how often the classes have changed.
func (e *Equalities) Merges() int { return e.merges }

// Shared reports whether a term has company in its class.
func (e *Equalities) Shared(id term.ID) bool {
	return int(id) < len(e.names) && e.names[id].representative != term.None
}

// Touches reports whether a triple has a term that is Shared.
func (e *Equalities) Touches(t term.Triple) bool {
	return e.Shared(t.S) || e.Shared(t.P) || e.Shared(t.O)
}

// Find returns the representative of a term.
func (e *Equalities) Find(id term.ID) term.ID {
	if e.Shared(id) {
		return e.names[id].representative
	}
	return id
}

// Normal returns a triple in terms of representatives.
func (e *Equalities) Normal(t term.Triple) term.Triple {
	return term.Triple{S: e.Find(t.S), P: e.Find(t.P), O: e.Find(t.O)}
}

// Merge joins the classes of two names. It returns the name that is no longer a representative,
// or None when the classes are one already or must stay apart.
func (e *Equalities) Merge(a, b term.ID) term.ID {
	kept, lost := e.Find(a), e.Find(b)
	if kept == lost || e.pinned(kept) && e.pinned(lost) {
		return term.None
	}
	e.merges++
	e.links = append(e.links, link{a, b, uint32(e.merges)})
	e.enrol(kept)
	e.enrol(lost)
	// The smaller class gives way, so that no row is rewritten more than a logarithmic number of times.
	if e.pinned(lost) || !e.pinned(kept) && e.names[lost].size > e.names[kept].size {
		kept, lost = lost, kept
	}
	for id := range e.Class(lost) {
		e.names[id].representative = kept
	}
	e.names[kept].size += e.names[lost].size
	e.names[kept].next, e.names[lost].next = e.names[lost].next, e.names[kept].next
	return lost
}

// split dissolves the classes of some representatives, and returns all their names.
func (e *Equalities) split(representatives []term.ID) (names []term.ID) {
	for _, representative := range representatives {
		names = slices.AppendSeq(names, e.Class(representative))
	}
	for _, name := range names {
		e.names[name] = member{}
	}
	if len(names) > 0 {
		e.merges++
		e.links = slices.DeleteFunc(e.links, func(l link) bool { return !e.Shared(l.a) })
	}
	return names
}

// Links yields pairs of names that were found to be the same. They join each class into a tree.
func (e *Equalities) Links() iter.Seq2[term.ID, term.ID] {
	return func(yield func(term.ID, term.ID) bool) {
		for i := 0; i < len(e.links) && yield(e.links[i].a, e.links[i].b); {
			i++
		}
	}
}

// GrownSince returns the representatives of the classes that have been joined since Merges returned a number.
func (e *Equalities) GrownSince(merges int) (representatives []term.ID) {
	for i := len(e.links) - 1; i >= 0 && int(e.links[i].merge) > merges; i-- {
		representatives = append(representatives, e.Find(e.links[i].a))
	}
	slices.Sort(representatives)
	return slices.Compact(representatives)
}

func (e *Equalities) pinned(id term.ID) bool { return e.Pinned != nil && e.Pinned(id) }

func (e *Equalities) enrol(id term.ID) {
	e.names = flat.Extend(e.names, int(id)+1)
	if !e.Shared(id) {
		e.names[id] = member{id, id, 1}
	}
}

// Class yields a term and all that are the same.
func (e *Equalities) Class(id term.ID) iter.Seq[term.ID] {
	return func(yield func(term.ID) bool) {
		for at := id; yield(at) && e.Shared(id) && e.names[at].next != id; {
			at = e.names[at].next
		}
	}
}

// Expand yields the triples that a stored one stands for and that have the terms which a pattern fixes.
func (e *Equalities) Expand(stored, pattern term.Triple) iter.Seq[term.Triple] {
	return func(yield func(term.Triple) bool) {
		if !e.Any() {
			if Fits(stored, pattern) {
				yield(stored)
			}
			return
		}
		for s := range e.choices(stored.S, pattern.S) {
			for p := range e.choices(stored.P, pattern.P) {
				for o := range e.choices(stored.O, pattern.O) {
					if !yield(term.Triple{S: s, P: p, O: o}) {
						return
					}
				}
			}
		}
	}
}

func (e *Equalities) choices(stored, wanted term.ID) iter.Seq[term.ID] {
	return func(yield func(term.ID) bool) {
		if wanted == term.None {
			e.Class(stored)(yield)
		} else if e.Find(wanted) == stored {
			yield(wanted)
		}
	}
}
