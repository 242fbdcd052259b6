package describe

import (
	"fmt"
	"slices"

	"w3id.org/situ/core/internal/fault"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/timeline"
	"w3id.org/situ/core/internal/vocab"
	"w3id.org/situ/core/internal/world"
)

// coordinates are all that is stated of one name. Several values of one dimension mean each of them.
type coordinates struct {
	times  []timeline.Interval
	values map[term.ID][]term.ID // by dimension
}

// add works out the contexts of a name, unless that has been done.
func (r *reader) add(name term.ID) error {
	if r.model.Of(name) != nil {
		return nil
	}
	stated, err := r.stated(name)
	if err != nil {
		return err
	}
	var d description
	bare := len(stated.times) == 0 && len(stated.values) == 0
	if bare || r.linked[name] != nil || len(r.usedUnder(name)) > 0 {
		dimension, err := r.ownDimension(name)
		if err != nil {
			return err
		}
		if stated.values[dimension] == nil {
			stated.values[dimension] = slices.Collect(r.Facts.Equal.Class(name))
		}
		d.undescribed = bare && dimension == vocab.Source && !r.MergeSources
	}
	if r.MergeSources {
		delete(stated.values, vocab.Source)
	}
	d.contexts = r.multiply(stated)
	for _, dimension := range r.model.additional {
		for _, value := range r.objects(name, dimension) {
			d.additional = append(d.additional, world.Coordinate{Dimension: dimension, Value: value})
		}
	}
	r.model.described[name] = d
	r.model.Names = append(r.model.Names, name)
	return r.Meter.Err()
}

func (r *reader) stated(name term.ID) (coordinates, error) {
	stated := coordinates{values: map[term.ID][]term.ID{}}
	periods := r.objects(name, vocab.During)
	var placed []term.ID
	for _, dimension := range r.validity() {
		for _, value := range r.objects(name, dimension) {
			placed = append(placed, value)
			if dimension != vocab.Source && IsDate(r.Facts.Terms.Key(value)) {
				periods = append(periods, value)
			} else {
				stated.values[dimension] = append(stated.values[dimension], r.Facts.Terms.Value(value))
			}
		}
	}
	for _, value := range r.unplaced(name, slices.Concat(periods, placed)) {
		if !IsDate(r.Facts.Terms.Key(value)) {
			return stated, r.fail(name, "has the value %s in no dimension; state it with a subproperty of owlc:validityContextExtent", r.Show(value))
		}
		periods = append(periods, value)
	}
	var err error
	stated.times, err = r.times(name, periods)
	return stated, err
}

// unplaced returns the values that a name has for owlc:validityContextExtent itself, and in no dimension.
func (r *reader) unplaced(name term.ID, placed []term.ID) []term.ID {
	values := r.objects(name, vocab.ValidityContextExtent)
	if len(values) == 0 {
		return nil
	}
	placed = sortedSet(slices.Concat(placed, r.objects(name, vocab.Start), r.objects(name, vocab.End)))
	return slices.DeleteFunc(values, func(value term.ID) bool {
		_, found := slices.BinarySearch(placed, value)
		return found
	})
}

// multiply returns a context for each choice of a time and of one value in each dimension.
func (r *reader) multiply(stated coordinates) []world.ID {
	if len(stated.times) == 0 {
		stated.times = []timeline.Interval{timeline.Always}
	}
	choices := [][]world.Coordinate{nil}
	for _, dimension := range r.validity() {
		values := stated.values[dimension]
		if !r.Meter.Allows(r.contexts+int64(len(stated.times))*int64(len(choices))*int64(max(1, len(values))), "contexts") {
			return nil
		}
		if len(values) > 0 {
			choices = extend(choices, dimension, values)
		}
	}
	var contexts []world.ID
	for _, choice := range choices {
		values := r.Worlds.Combine(choice...)
		for _, time := range stated.times {
			contexts = append(contexts, r.Worlds.Intern(world.Context{Time: time, Values: values}))
		}
	}
	r.contexts += int64(len(contexts))
	return sortedSet(contexts)
}

func extend(choices [][]world.Coordinate, dimension term.ID, values []term.ID) [][]world.Coordinate {
	var longer [][]world.Coordinate
	for _, choice := range choices {
		for _, value := range values {
			longer = append(longer, append(slices.Clip(choice), world.Coordinate{Dimension: dimension, Value: value}))
		}
	}
	return longer
}

func (r *reader) fail(name term.ID, format string, args ...any) *fault.Error {
	err := fault.New(fault.Context, "the context %s %s", r.Show(name), fmt.Sprintf(format, args...))
	err.Text = r.Show(name)
	err.File, err.Line = r.Locate(name)
	return err
}
