package closure

import (
	"cmp"
	"slices"

	"w3id.org/situ/core/internal/describe"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/vocab"
	"w3id.org/situ/core/internal/world"
)

// Intern returns the ID of a context that is given by its terms.
func (c *Closure) Intern(spelled describe.Spelled) world.ID {
	var coordinates []world.Coordinate
	for _, v := range spelled.Values {
		// term.Max stands for anything that the data does not have.
		dimension, value := cmp.Or(c.Terms.Lookup(v.Dimension), term.Max), cmp.Or(c.Terms.LookupValue(v.Value), term.Max)
		coordinates = append(coordinates, world.Coordinate{Dimension: dimension, Value: value})
	}
	return c.Facts.Worlds.Intern(world.Context{Time: spelled.Time, Values: c.Facts.Worlds.Combine(coordinates...)})
}

// Spell returns a context by its terms, with its values in the order of their dimensions' names.
func (c *Closure) Spell(id world.ID) describe.Spelled {
	context := c.Facts.Worlds.At(id)
	spelled := describe.Spelled{Time: context.Time}
	for _, at := range c.Facts.Worlds.Coordinates(context.Values) {
		if at.Dimension != vocab.Doubt {
			spelled.Values = append(spelled.Values, describe.SpelledValue{Dimension: c.Terms.Key(at.Dimension), Value: c.Terms.Key(at.Value)})
		}
	}
	slices.SortFunc(spelled.Values, describe.SpelledValue.Compare)
	return spelled
}
