package describe

import (
	"slices"

	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/timeline"
	"w3id.org/situ/core/internal/vocab"
	"w3id.org/situ/core/internal/world"
)

// coordinates are all that is stated of one name. Several values of one dimension mean each of them.
type coordinates struct {
	periods []timeline.Period
	values  map[term.ID][]term.ID // by dimension
}

// add works out the contexts of a name, unless that has been done.
func (r *reader) add(name term.ID) error {
	if r.model.Of(name) != nil {
		return nil
	}
	stated, err := r.stated(name)
	if err != nil {
		return r.forgive(name, err)
	}
	d := description{uncertain: slices.ContainsFunc(stated.periods, func(p timeline.Period) bool {
		return p.Start.Earliest != p.Start.Latest || p.End.Earliest != p.End.Latest
	})}
	bare := len(stated.periods) == 0 && len(stated.values) == 0
	if bare || r.linked[name] != nil || len(r.usedUnder(name)) > 0 {
		dimension, err := r.ownDimension(name)
		if err != nil {
			return err
		}
		if stated.values[dimension] == nil {
			stated.values[dimension] = r.namesOf(name)
		}
		d.undescribed = bare && dimension == vocab.Source && !r.MergeSources
	}
	if r.MergeSources {
		delete(stated.values, vocab.Source)
	}
	times, doubtful := r.read(name, stated.periods)
	d.contexts = r.multiply(times, stated.values, nil)
	if len(doubtful) > 0 {
		d.contexts = append(d.contexts, r.multiply(doubtful, stated.values, []world.Coordinate{{Dimension: vocab.Doubt, Value: name}})...)
	}
	for _, dimension := range r.model.additional {
		for _, value := range r.objects(name, dimension) {
			d.additional = append(d.additional, world.Coordinate{Dimension: dimension, Value: value})
		}
	}
	r.model.described.set(name, d)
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
			return stated, r.blame(name, name, value).with("has the value %s in no dimension; state it with a subproperty of owlc:validityContextExtent", r.Show(value))
		}
		periods = append(periods, value)
	}
	var err error
	stated.periods, err = r.periods(name, periods)
	return stated, err
}

// unplaced returns the values that a name has for owlc:validityContextExtent itself, and in no dimension.
func (r *reader) unplaced(name term.ID, placed []term.ID) []term.ID {
	values := r.objects(name, vocab.ValidityContextExtent)
	if len(values) == 0 {
		return nil
	}
	for _, property := range boundProperties {
		placed = append(placed, r.objects(name, property)...)
	}
	placed = sortedSet(placed)
	return slices.DeleteFunc(values, func(value term.ID) bool {
		_, found := slices.BinarySearch(placed, value)
		return found
	})
}

// multiply returns a context for each choice of a time and of one value in each dimension.
func (r *reader) multiply(times []timeline.Interval, stated map[term.ID][]term.ID, fixed []world.Coordinate) []world.ID {
	choices := [][]world.Coordinate{fixed}
	for _, dimension := range r.validity() {
		values := stated[dimension]
		if !r.Meter.Allows(r.contexts+int64(len(times))*int64(len(choices))*int64(max(1, len(values))), "contexts") {
			return nil
		}
		if len(values) > 0 {
			choices = extend(choices, dimension, values)
		}
	}
	contexts := []world.ID{} // nil would be a name that is no context
	for _, choice := range choices {
		values := r.Worlds.Combine(choice...)
		for _, time := range times {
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
