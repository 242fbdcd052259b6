package table

import (
	"bytes"
	"errors"
	"slices"
	"strings"

	"w3id.org/situ/core/internal/describe"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/timeline"
	"w3id.org/situ/core/internal/vocab"
)

func isTime(dimension rdf.Key) bool {
	return bytes.HasPrefix(dimension.Value(), []byte(rdf.Situ)) && string(dimension.Value()) != vocab.IRI(vocab.Source)
}

// locate describes the context of a block, and returns the name of its graph.
func (t *translation) locate(b *block) (rdf.Key, error) {
	var description []rdf.Quad
	period := timeline.Unbounded
	for _, c := range b.coordinates {
		value, err := t.coordinate(b, c)
		if err != nil {
			return nil, t.fail(c.value, err)
		}
		if value == nil {
			continue
		}
		if bound, isBound := describe.BoundOf(c.dimension); isBound {
			date, err := timeline.ParseEstimate(string(value.Value()))
			if period = period.With(bound, date); err == nil && period.Reversed() {
				err = errors.New("the row starts after it ends")
			}
			if err != nil {
				return nil, t.fail(c.value, err)
			}
		}
		if !bytes.HasPrefix(c.dimension.Value(), []byte(rdf.Situ)) {
			t.imply(describe.Declare(c.dimension))
		}
		description = append(description, rdf.Quad{Predicate: c.dimension, Object: value})
	}
	if len(description) == 0 {
		return nil, nil
	}
	name := t.name(description)
	for i := range description {
		description[i].Subject = name
	}
	t.imply(description...)
	return name, nil
}

// name goes by the labels that blank nodes are stored under, or two tables that use one label would share a graph.
func (t *translation) name(description []rdf.Quad) rdf.Key {
	stored := slices.Clone(description)
	for i, q := range stored {
		if q.Object.Kind() == rdf.Blank && t.doc.Rename != nil {
			stored[i].Object = t.doc.Rename(q.Object)
		}
	}
	return describe.Name(describe.StatedPrefix, stored)
}

// coordinate returns nil for one that the row leaves open.
func (t *translation) coordinate(b *block, c coordinate) (rdf.Key, error) {
	text, filled := c.value.fill(t.cell, verbatim), c.value.isFilled(t.cell)
	_, isBound := describe.BoundOf(c.dimension)
	switch {
	case !filled && b.undatedIsUnknown && string(c.dimension.Value()) == vocab.IRI(vocab.During):
		return t.date(timeline.UnknownDate)
	case !filled, isTime(c.dimension) && text == timeline.OpenSide:
		return nil, nil
	case isBound && text == "?" && t.hasDate(b):
		return t.date(timeline.UnknownDate)
	case isTime(c.dimension):
		return t.date(text)
	default:
		return t.termOf(c.value, t.cell, asValue)
	}
}

// hasDate reports whether some bound of a block has more than a question mark.
func (t *translation) hasDate(b *block) bool {
	return slices.ContainsFunc(b.coordinates, func(c coordinate) bool {
		_, isBound := describe.BoundOf(c.dimension)
		return isBound && c.value.isFilled(t.cell) && strings.Trim(c.value.fill(t.cell, verbatim), "?.") != ""
	})
}
