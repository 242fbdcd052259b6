// Package answer reads a closure: its facts, what it entails, its conflicts, and its export.
package answer

import (
	"iter"

	"w3id.org/situ/core/internal/budget"
	"w3id.org/situ/core/internal/closure"
	"w3id.org/situ/core/internal/nary"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/rules"
	"w3id.org/situ/core/internal/store"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/vocab"
	"w3id.org/situ/core/internal/world"
)

// View shows a closure with the facts that are answered on demand filled in. When its meter stops, its
// iterators end early, so callers must check the meter.
type View struct {
	*closure.Closure
	Meter *budget.Meter
}

// holding is a triple, in terms of representatives, and all contexts in which it holds.
type holding struct {
	term.Triple
	contexts []world.ID // valid until the next one is yielded
	asserted bool       // the contexts are known to hold no more than the assertions do
}

func (h *holding) fill(rows []*store.Row) {
	h.Triple, h.contexts, h.asserted = rows[0].Triple, h.contexts[:0], true
	for _, row := range rows {
		h.contexts = append(h.contexts, row.Context)
		h.asserted = h.asserted && row.Origin == store.Asserted
	}
}

// family is a kind of fact that is not stored, or not all of it.
type family struct {
	predicate term.ID
	trivial   bool // all its facts are
	// contexts returns where a triple holds by virtue of the family.
	contexts func(term.Triple) []world.ID
	// candidates yields the triples that fit a pattern and may hold somewhere.
	candidates func(pattern term.Triple) iter.Seq[term.Triple]
}

// detail says how much of the families is wanted.
type detail int

const (
	notable detail = iota // trivial facts may be left out
	trivial               // only the differences between two literals may be, which are as many as they are dull
	exhaustive
)

func detailFor(all bool) detail {
	if all {
		return trivial
	}
	return notable
}

// match yields what fits a pattern of representatives, by value.
func (v View) match(pattern term.Triple, wanted detail) iter.Seq[holding] {
	families := v.families(pattern.P, wanted)
	hierarchy := v.Profile != rules.None && (pattern.P == term.None || pattern.P == vocab.SubClassOf)
	return func(yield func(holding) bool) {
		if (!hierarchy || pattern.P == term.None) && !v.matchStored(pattern, families, hierarchy, yield) {
			return
		}
		if hierarchy && !v.matchHierarchy(pattern, yield) {
			return
		}
		for _, f := range families {
			for t := range f.candidates(pattern) {
				if !v.Meter.Step() {
					return
				}
				if contexts := f.contexts(t); len(contexts) > 0 && !v.isStored(t) && !yield(holding{Triple: t, contexts: contexts}) {
					return
				}
			}
		}
	}
}

func (v View) matchStored(pattern term.Triple, families []family, hierarchy bool, yield func(holding) bool) bool {
	var h holding
	for rows := range v.Facts.Triples(pattern) {
		if h.fill(rows); hierarchy && h.P == vocab.SubClassOf {
			continue
		}
		for _, f := range families {
			if f.predicate == h.P {
				more := f.contexts(h.Triple)
				h.contexts, h.asserted = append(h.contexts, more...), h.asserted && len(more) == 0
			}
		}
		if !v.Meter.Steps(len(rows)) || !yield(h) {
			return false
		}
	}
	return true
}

func (v View) isStored(t term.Triple) bool {
	for row := range v.Facts.Match(t) {
		if row.Triple == t {
			return true
		}
	}
	return false
}

// matchHierarchy yields the transitive closure of rdfs:subClassOf.
func (v View) matchHierarchy(pattern term.Triple, yield func(holding) bool) bool {
	backward := pattern.S == term.None && pattern.O != term.None
	for _, start := range v.hierarchyStarts(pattern) {
		for _, end := range v.Facts.Follow(store.Paths{Start: start, Predicate: vocab.SubClassOf, Backward: backward}, v.Meter) {
			h := holding{Triple: term.Triple{S: start, P: vocab.SubClassOf, O: end.Term}, contexts: end.Contexts}
			if backward {
				h.S, h.O = h.O, h.S
			}
			if store.Fits(v.Terms.Values(h.Triple), v.Terms.Values(pattern)) && !yield(h) {
				return false
			}
		}
		if v.Meter.Err() != nil {
			return false
		}
	}
	return true
}

func (v View) hierarchyStarts(pattern term.Triple) []term.ID {
	switch {
	case pattern.S != term.None:
		return []term.ID{pattern.S}
	case pattern.O != term.None:
		return []term.ID{pattern.O}
	default:
		return v.subjects(vocab.SubClassOf, func(*store.Row) bool { return true })
	}
}

// subjects returns, each once, the subjects of some of the rows of a predicate.
func (v View) subjects(predicate term.ID, keep func(*store.Row) bool) []term.ID {
	var found []term.ID
	seen := map[term.ID]bool{}
	for row := range v.Facts.Match(term.Triple{P: predicate}) {
		if !v.Meter.Step() {
			break
		}
		if !seen[row.S] && keep(row) {
			seen[row.S] = true
			found = append(found, row.S)
		}
	}
	return found
}

// IsTrivial reports whether an inferred triple says nothing that a reader wants to be told.
func (v View) IsTrivial(t term.Triple) bool {
	if !v.IsWritable(t) || v.IsAxiomatic(t) {
		return true
	}
	isTop := t.O == vocab.Thing || t.O == vocab.Resource || t.O == vocab.ThingPlus || t.O == vocab.AnyType
	switch t.P {
	case vocab.Type:
		return isTop || t.O == vocab.CartesianType || v.Terms.Kind(t.O) == rdf.Blank
	case vocab.SubClassOf:
		return isTop || t.S == t.O || t.S == vocab.Nothing
	case vocab.Domain, vocab.Range:
		return isTop || nary.IsMostGeneral(v.Terms.Key(t.O))
	case vocab.SameAs, vocab.SubPropertyOf, vocab.EquivalentClass, vocab.EquivalentProperty:
		return t.S == t.O
	case vocab.DifferentFrom:
		return v.Terms.Kind(t.O) == rdf.Literal
	default:
		return false
	}
}

// stepsOfMinting is about what naming a graph costs.
const stepsOfMinting = 16

// Mint returns the name of the graph for a context, and its description. It counts as work, because WebAssembly
// collects garbage reliably only in the pauses.
func (v View) Mint(context world.ID) (rdf.Key, []rdf.Quad) {
	v.Meter.Steps(stepsOfMinting)
	return v.Spell(context).Mint()
}

// IsWritable reports whether RDF allows a triple, or it is a tuple. The rules also derive some that it does not.
func (v View) IsWritable(t term.Triple) bool {
	return v.Terms.IsName(t.S) && v.Terms.Kind(t.P) == rdf.IRI || t.P == vocab.Tuple
}

// Inferred returns the number of stored facts that are inferred and not trivial.
func (v View) Inferred() int {
	count := 0
	for n := range uint32(v.Facts.Len()) {
		row := v.Facts.Row(n + 1)
		if row.Origin == store.Asserted || !row.IsFact() {
			continue
		}
		if !v.IsTrivial(row.Triple) || row.P == vocab.SameAs && v.Facts.Equal.Shared(row.S) {
			count++
		}
	}
	return count
}
