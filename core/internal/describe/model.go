// Package describe reads the contexts of names from their descriptions, and writes descriptions of contexts.
package describe

import (
	"slices"

	"w3id.org/situ/core/internal/budget"
	"w3id.org/situ/core/internal/fault"
	"w3id.org/situ/core/internal/graph"
	"w3id.org/situ/core/internal/store"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/timeline"
	"w3id.org/situ/core/internal/vocab"
	"w3id.org/situ/core/internal/world"
)

// Input is what a model is read from.
type Input struct {
	// Facts is the closure of the default graph, and of nothing else.
	Facts *store.Facts
	// Graphs are the names of the graphs. Classes and Targets are the context classes and the contexts
	// that stand in operators.
	Graphs, Classes, Targets []term.ID
	MergeSources             bool
	Reading                  timeline.Reading
	// KeepsDoubts gives each period that is in doubt its widest reading, and a value of vocab.Doubt.
	KeepsDoubts bool
	// Skipped gives, by the key of its subject, the file of each statement of the default graph that was skipped.
	Skipped map[string]string
	// Worlds receives the order of values and the contexts.
	Worlds *world.Space
	Meter  *budget.Meter
	// Show spells a term for a message.
	Show func(term.ID) string
	// Quads are the assertions, which give a fault its place.
	Quads store.Quads
}

// Model holds the contexts of all names that are used as one.
type Model struct {
	// Names are the graphs, the members of context classes and the targets of operators.
	Names []term.ID
	// Dimensions are the user's own validity dimensions.
	Dimensions []term.ID
	Warnings   []fault.Warning
	// Doubts are, by name, the periods whose reading does not begin where a rule that opens the end must.
	Doubts map[term.ID][]timeline.Period
	// Undated are the names that hold nowhere because a skipped statement may have dated them.
	Undated []term.ID

	additional []term.ID // the dimensions that take no part in reasoning
	described  descriptions
	classes    map[term.ID][]world.ID // the contexts of the members of each context class that has any
	isClass    map[term.ID]bool       // the names of graphs, and the classes that stand in an operator
}

// stepsOfName is about what reading the context of one name costs, beside a step for each dimension.
const stepsOfName = 16

// Read works out the contexts.
func Read(in Input) (*Model, error) {
	r := &reader{
		Input:      in,
		properties: map[string]term.ID{},
		naming:     naming{families: map[term.ID]*family{}, ofClass: map[term.ID][]term.ID{}},
		model:      &Model{Doubts: map[term.ID][]timeline.Period{}, classes: map[term.ID][]world.ID{}, isClass: map[term.ID]bool{}},
	}
	r.isForeign = slices.ContainsFunc(foreignProperties(), func(iri string) bool { return r.property(iri) != term.None })
	r.readDimensions()
	r.readOrder()
	outer := r.readOuterGraphs()
	members := r.readClasses()
	for _, name := range slices.Concat(r.Graphs, in.Targets, members) {
		if !in.Meter.Steps(stepsOfName + len(r.model.Dimensions) + len(r.model.additional)) {
			return nil, in.Meter.Err()
		}
		if err := r.add(name); err != nil {
			return nil, err
		}
	}
	for class, names := range r.members {
		var contexts []world.ID
		for _, name := range names {
			contexts = append(contexts, r.model.Of(name)...)
		}
		r.model.classes[class] = sortedSet(contexts)
	}
	r.nest(outer)
	r.warnOfVanished()
	r.warnOfYearless()
	return r.model, in.Meter.Err()
}

// Of returns the contexts of a name.
func (m *Model) Of(name term.ID) []world.ID { return m.described.contexts(name) }

// OfMembers returns the contexts of all members of a context class.
func (m *Model) OfMembers(class term.ID) []world.ID { return m.classes[class] }

var everywhere = []world.ID{world.Everywhere}

// OfGraph returns the contexts in which the statements of a graph hold.
func (m *Model) OfGraph(name term.ID) []world.ID {
	if name == term.None {
		return everywhere
	}
	if len(m.classes) == 0 {
		return m.Of(name)
	}
	if members := m.classes[name]; members != nil {
		return sortedSet(slices.Concat(m.Of(name), members))
	}
	return m.Of(name)
}

// Additional returns the values that a name has in the dimensions that take no part in reasoning.
func (m *Model) Additional(name term.ID) []world.Coordinate { return m.described.of(name).additional }

// IsUndescribed reports whether a graph is its own source only because nothing describes it.
func (m *Model) IsUndescribed(name term.ID) bool {
	return m.described.of(name).undescribed && m.classes[name] == nil
}

// IsUncertain reports whether the time of a name depends on the reading of its dates.
func (m *Model) IsUncertain(name term.ID) bool { return m.described.of(name).uncertain }

// WouldDescribe reports whether a triple would have a say in the contexts if it stood in the default graph.
func (m *Model) WouldDescribe(t term.Triple) bool {
	switch t.P {
	case vocab.Start, vocab.End, vocab.EarliestStart, vocab.LatestStart, vocab.EarliestEnd, vocab.LatestEnd, vocab.During, vocab.Source, vocab.Within, vocab.InGraph:
		return true
	case vocab.SubPropertyOf:
		return (t.O == vocab.ValidityContextExtent || t.O == vocab.AdditionalContextExtent) && t.S != t.O
	case vocab.Type:
		return m.isClass[t.O]
	default:
		isDimension := t.P == vocab.ValidityContextExtent || slices.Contains(m.Dimensions, t.P) || slices.Contains(m.additional, t.P)
		return isDimension && m.Of(t.S) != nil
	}
}

// reader holds what is needed only while a model is read.
type reader struct {
	Input
	model *Model
	naming
	contexts   int64              // made so far
	properties map[string]term.ID // of other vocabularies; term.None if the data lacks one
	isForeign  bool               // whether the data uses any of those
	vanished   []term.ID          // a name for each period whose reading is empty
	yearless   []term.ID          // and for each that has a side without a year
}

// triples returns the facts that fit a pattern, with equal names spelled out.
func (r *reader) triples(pattern term.Triple) []term.Triple {
	if !r.Facts.Uses(r.Facts.Equal.Find(pattern.P)) {
		return nil // as is so for most of the vocabularies of time
	}
	return r.spellOut(pattern)
}

func (r *reader) spellOut(pattern term.Triple) []term.Triple {
	var found []term.Triple
	for row := range r.Facts.Match(r.Facts.Equal.Normal(pattern)) {
		for t := range r.Facts.Equal.Expand(row.Triple, pattern) {
			if !r.Meter.Step() || !r.Meter.Allows(int64(len(found)), "facts that describe contexts") {
				return nil
			}
			found = append(found, t)
		}
	}
	return found
}

func (r *reader) objects(subject, predicate term.ID) []term.ID {
	var found []term.ID
	for _, t := range r.triples(term.Triple{S: subject, P: predicate}) {
		found = append(found, t.O)
	}
	slices.SortFunc(found, r.Facts.Terms.Compare)
	return found
}

// namesOf returns a name and all that are the same. Those that rules or operators refer to are not merged into one class.
func (r *reader) namesOf(name term.ID) []term.ID {
	names := slices.Collect(r.Facts.Equal.Class(name))
	for _, t := range r.triples(term.Triple{S: name, P: vocab.SameAs}) {
		if r.Facts.Terms.IsName(t.O) {
			names = append(names, t.O)
		}
	}
	return sortedSet(names)
}

func (r *reader) subjects(predicate, object term.ID) []term.ID {
	var found []term.ID
	for _, t := range r.triples(term.Triple{P: predicate, O: object}) {
		if r.Facts.Terms.IsName(t.S) {
			found = append(found, t.S)
		}
	}
	slices.SortFunc(found, r.Facts.Terms.Compare)
	return found
}

func (r *reader) readOrder() {
	terms := r.Facts.Terms
	r.linked = map[term.ID][]term.ID{}
	var edges []graph.Edge[term.ID]
	for _, t := range r.triples(term.Triple{P: vocab.Within}) {
		inner, outer := terms.Value(t.S), terms.Value(t.O)
		edges = append(edges, graph.Edge[term.ID]{From: inner, To: outer})
		r.linked[inner], r.linked[outer] = append(r.linked[inner], outer), append(r.linked[outer], inner)
	}
	r.Worlds.Order = world.NewOrder(edges, terms.Compare)
}

// readClasses finds the members of the context classes, and returns them all.
func (r *reader) readClasses() (all []term.ID) {
	r.members, r.classesOf = map[term.ID][]term.ID{}, map[term.ID][]term.ID{}
	for _, class := range sortedSet(slices.Concat(r.Graphs, r.Classes)) {
		r.model.isClass[class] = true
		for _, member := range r.subjects(vocab.Type, class) {
			// A domain of situ:source, say, must not make new members of the graphs that an export mints.
			if IsMinted(r.Facts.Terms.Key(member)) {
				continue
			}
			r.members[class] = append(r.members[class], member)
			r.classesOf[member] = append(r.classesOf[member], class)
			all = append(all, member)
		}
	}
	return all
}

func sortedSet[T ~uint32](elements []T) []T {
	slices.Sort(elements)
	return slices.Compact(elements)
}
