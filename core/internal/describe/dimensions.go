package describe

import (
	"fmt"
	"slices"

	"w3id.org/situ/core/internal/fault"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/vocab"
)

var builtInDimensions = append([]term.ID{vocab.During, vocab.Source}, boundProperties[:]...)

func (r *reader) readDimensions() {
	r.model.Dimensions = r.topmostBelow(vocab.ValidityContextExtent)
	for _, dimension := range r.topmostBelow(vocab.AdditionalContextExtent) {
		if r.isBelow(dimension, vocab.ValidityContextExtent) {
			r.warn("dimension", "%s is declared both a validity dimension and an additional one; it counts as the first", r.Show(dimension))
		} else {
			r.model.additional = append(r.model.additional, dimension)
		}
	}
	if r.MergeSources {
		r.model.additional = append(r.model.additional, vocab.Source)
	} else if r.isBelow(vocab.Source, vocab.AdditionalContextExtent) {
		r.warn("dimension", "situ:source is declared an additional dimension, but only the option mergeSources makes it one")
	}
}

// topmostBelow returns the dimensions of a kind. A subproperty of a dimension is another way to state that
// dimension, not a new one.
func (r *reader) topmostBelow(kind term.ID) []term.ID {
	declared := slices.DeleteFunc(r.subjects(vocab.SubPropertyOf, kind), func(property term.ID) bool {
		return r.Facts.Terms.Kind(property) != rdf.IRI || r.isBelow(kind, property)
	})
	return slices.DeleteFunc(slices.Clone(declared), func(property term.ID) bool {
		if !r.Meter.Steps(len(declared)) {
			return true
		}
		outranks := func(other term.ID) bool {
			return r.isBelow(property, other) && (!r.isBelow(other, property) || r.Facts.Terms.Compare(other, property) < 0)
		}
		return slices.ContainsFunc(declared, outranks) ||
			slices.ContainsFunc(builtInDimensions, func(builtIn term.ID) bool { return r.isBelow(property, builtIn) })
	})
}

func (r *reader) isBelow(sub, super term.ID) bool {
	return r.Facts.Equal.Find(sub) == r.Facts.Equal.Find(super) || r.Facts.Has(term.Triple{S: sub, P: vocab.SubPropertyOf, O: super})
}

// validity returns the dimensions that have values: the source, and the user's own.
func (r *reader) validity() []term.ID { return append([]term.ID{vocab.Source}, r.model.Dimensions...) }

func (r *reader) warn(code, format string, args ...any) {
	r.model.Warnings = append(r.model.Warnings, fault.Warning{Code: code, Message: fmt.Sprintf(format, args...)})
}
