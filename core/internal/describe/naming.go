package describe

import (
	"slices"
	"strings"

	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/vocab"
)

// naming decides in which dimension a context's own name is a value.
type naming struct {
	linked    map[term.ID][]term.ID // by situ:within, in either direction
	members   map[term.ID][]term.ID // of each context class
	classesOf map[term.ID][]term.ID

	families map[term.ID]*family
	ofClass  map[term.ID][]term.ID // the dimensions that the members of a class suggest
}

// family is a set of names that situ:within links, at any distance.
type family struct {
	names    []term.ID
	used     []term.ID // the dimensions under which one of them is a value
	fellows  []term.ID // the dimensions that their fellow class members suggest
	resolved bool      // whether fellows has been worked out
}

// ownDimension returns the dimension of a name, by the first of the steps that suggests any.
func (r *reader) ownDimension(name term.ID) (term.ID, error) {
	steps := []struct {
		candidates func(term.ID) []term.ID
		reason     string
	}{
		{r.usedUnder, "it is a value of"},
		{r.linkedUnder, "situ:within links it to values of"},
		{r.fellowsUnder, "the other members of its context classes are values of"},
		{r.linkedFellowsUnder, "situ:within links it to members of context classes with values of"},
	}
	for _, step := range steps {
		switch candidates := step.candidates(name); len(candidates) {
		case 0:
		case 1:
			return candidates[0], nil
		default:
			return term.None, r.fail(name, "cannot be placed in one dimension: %s %s", step.reason, r.list(candidates))
		}
	}
	return vocab.Source, nil
}

func (r *reader) usedUnder(name term.ID) []term.ID {
	if !r.Meter.Steps(len(r.model.Dimensions)) {
		return nil
	}
	return slices.DeleteFunc(r.validity(), func(dimension term.ID) bool { return !r.Facts.Has(term.Triple{P: dimension, O: name}) })
}

func (r *reader) linkedUnder(name term.ID) []term.ID {
	if r.linked[name] == nil {
		return r.usedUnder(name)
	}
	return r.familyOf(name).used
}

func (r *reader) fellowsUnder(name term.ID) []term.ID {
	var dimensions []term.ID
	for _, class := range r.classesOf[name] {
		suggested, known := r.ofClass[class]
		if !known {
			suggested = gather(r.members[class], r.linkedUnder)
			r.ofClass[class] = suggested
		}
		dimensions = append(dimensions, suggested...)
	}
	return sortedSet(dimensions)
}

// linkedFellowsUnder keeps a name in the same dimension as one that it is within, when that one is placed by its class.
func (r *reader) linkedFellowsUnder(name term.ID) []term.ID {
	if r.linked[name] == nil {
		return nil
	}
	f := r.familyOf(name)
	if !f.resolved {
		f.fellows, f.resolved = gather(f.names, r.fellowsUnder), true
	}
	return f.fellows
}

func (r *reader) familyOf(name term.ID) *family {
	if f := r.families[name]; f != nil {
		return f
	}
	f := &family{names: []term.ID{name}}
	r.families[name] = f
	for i := 0; i < len(f.names); i++ {
		for _, other := range r.linked[f.names[i]] {
			if r.families[other] == nil {
				r.families[other] = f
				f.names = append(f.names, other)
			}
		}
	}
	f.used = gather(f.names, r.usedUnder)
	return f
}

func gather(names []term.ID, dimensionsOf func(term.ID) []term.ID) []term.ID {
	var dimensions []term.ID
	for _, name := range names {
		dimensions = sortedSet(append(dimensions, dimensionsOf(name)...))
	}
	return dimensions
}

func (r *reader) list(ids []term.ID) string {
	names := make([]string, len(ids))
	for i, id := range ids {
		names[i] = r.Show(id)
	}
	slices.Sort(names)
	return strings.Join(names, " and ")
}
