package nary

import (
	"bytes"
	"cmp"
	"fmt"

	"w3id.org/situ/core/internal/describe"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/syntax/tuples"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/timeline"
	"w3id.org/situ/core/internal/vocab"
)

// Validity is the valid time of a tuple as it was stated, and the graph that it was stated in. The tuple is asserted in
// a minted graph whose description says just that, so it can be read anew when a signature changes.
type Validity struct {
	Start, End term.ID // None if open
	Graph      term.ID
}

// IsTimedGraph reports whether a term names such a graph.
func IsTimedGraph(key rdf.Key) bool { return bytes.HasPrefix(key, []byte("<"+describe.TimedPrefix)) }

// Validities are those of some minted graphs, by their names.
type Validities map[term.ID]Validity

// DescribesTime reports whether a statement describes such a graph.
func DescribesTime(terms *term.Dictionary, t term.Triple) bool {
	return (t.P == vocab.Start || t.P == vocab.End || t.P == vocab.InGraph) && IsTimedGraph(terms.Key(t.S))
}

// Note takes in any statement.
func (all Validities) Note(terms *term.Dictionary, t term.Triple) {
	if !DescribesTime(terms, t) {
		return
	}
	v := all[t.S]
	switch t.P {
	case vocab.Start:
		v.Start = t.O
	case vocab.End:
		v.End = t.O
	default:
		v.Graph = t.O
	}
	all[t.S] = v
}

// Bounds returns the start and the end as the extras of a tuple.
func (v Validity) Bounds(terms *term.Dictionary) []rdf.Key {
	bounds := terms.Keys([]term.ID{v.Start, v.End})
	for i := range bounds {
		if bounds[i] == nil {
			bounds[i] = tuples.OpenBound
		}
	}
	return bounds
}

// Dates is Bounds with years typed as such.
func (v Validity) Dates(terms *term.Dictionary) []rdf.Key {
	bounds := v.Bounds(terms)
	return []rdf.Key{asDate(bounds[0]), asDate(bounds[1])}
}

// check reports a bound that is no date, and a start after the end.
func (v Validity) check(terms *term.Dictionary) error {
	period := timeline.Unbounded
	for bound, id := range [...]term.ID{timeline.Start: v.Start, timeline.End: v.End} {
		if id == term.None {
			continue
		}
		date, err := timeline.ParseEstimate(string(terms.Key(id).Value()))
		if err != nil {
			return fmt.Errorf("the valid time cannot be read: %w", err)
		}
		period = period.With(timeline.Bound(bound), date)
	}
	if period.Reversed() {
		return fmt.Errorf("the valid time starts in %s, after it ends in %s", terms.Key(v.Start).Value(), terms.Key(v.End).Value())
	}
	return nil
}

// mint returns the graph for a valid time, whose name does not depend on how a year is typed, and its description.
func (v Validity) mint(terms *term.Dictionary) (name term.ID, description []term.Triple) {
	if cmp.Or(v.Start, v.End) == term.None {
		return v.Graph, nil
	}
	var spelled []rdf.Quad
	for _, t := range [...]term.Triple{{P: vocab.Start, O: v.Start}, {P: vocab.End, O: v.End}, {P: vocab.InGraph, O: v.Graph}} {
		if t.O != term.None {
			description, spelled = append(description, t), append(spelled, rdf.Quad{Predicate: terms.Key(t.P), Object: asDate(terms.Key(t.O))})
		}
	}
	name = terms.Intern(describe.Name(describe.TimedPrefix, spelled))
	for i := range description {
		description[i].S = name
	}
	return name, description
}
