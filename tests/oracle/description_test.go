package oracle

import (
	"errors"
	"fmt"
	"slices"
)

// errDescription marks a scenario that the reasoner must refuse.
var errDescription = errors.New("a context is described wrongly")

var (
	source = spelled("situ:source")
	within = spelled("situ:within")

	// dimensions are the only ones that the generator declares, after the source.
	dimensions = [...]term{source, spelled(":place"), spelled(":edition")}
)

// values holds a value for each of the [dimensions], or none.
type values [len(dimensions)]term

// region is a context: a set of worlds.
type region struct {
	span
	values values
}

func (c region) String() string { return fmt.Sprint(c.span, " ", c.values) }

// descriptions reads what the default graph, closed under OWL RL, says about contexts.
type descriptions struct {
	graph
	classes      set[term] // the context classes
	mergeSources bool
}

// declared reports whether the dimension with this number exists in the scenario.
func (d *descriptions) declared(dimension int) bool {
	return dimension == 0 || d.has(triple{dimensions[dimension], subPropertyOf, spelled("owlc:validityContextExtent")})
}

// contextsOf returns one context for each combination of a name's times and values.
func (d *descriptions) contextsOf(name term) ([]region, error) {
	times, err := d.timesOf(name)
	if err != nil {
		return nil, fmt.Errorf("%w: %s: %w", errDescription, name, err)
	}
	coordinates, err := d.coordinatesOf(name, len(times) > 0)
	if err != nil {
		return nil, err
	}
	if len(times) == 0 {
		times = []span{always}
	}
	if d.mergeSources {
		coordinates[0] = nil
	}
	contexts := set[region]{}
	for _, combination := range combinations(coordinates) {
		for _, time := range times {
			contexts.add(region{time, d.least(combination)})
		}
	}
	return sorted(contexts), nil
}

func (d *descriptions) timesOf(name term) ([]span, error) {
	starts, ends := d.objects(name, spelled("situ:start")), d.objects(name, spelled("situ:end"))
	var texts []string
	if len(starts) > 1 || len(ends) > 1 {
		return nil, errors.New("two starts or two ends")
	}
	if len(starts)+len(ends) > 0 {
		texts = append(texts, textOf(starts...)+"/"+textOf(ends...))
	}
	for _, during := range d.objects(name, spelled("situ:during")) {
		texts = append(texts, textOf(during))
	}
	for i := 1; i < len(dimensions); i++ {
		for _, value := range d.objects(name, dimensions[i]) {
			if d.declared(i) && value.isLiteral() {
				texts = append(texts, textOf(value))
			}
		}
	}
	times := make([]span, len(texts))
	for i, text := range texts {
		var err error
		if times[i], err = readSpan(text); err != nil {
			return nil, err
		}
	}
	return times, nil
}

// textOf returns the text of a literal, or "" if there is none.
func textOf(literal ...term) string {
	if len(literal) == 0 {
		return ""
	}
	text, _ := literal[0].lexicalForm()
	return text
}

// coordinatesOf returns the values that a name states for each dimension, and the name itself where it counts as one.
func (d *descriptions) coordinatesOf(name term, dated bool) (coordinates [len(dimensions)][]term, err error) {
	described := dated
	for i, dimension := range dimensions {
		if d.declared(i) {
			coordinates[i] = slices.DeleteFunc(d.objects(name, dimension), term.isLiteral)
			described = described || len(coordinates[i]) > 0
		}
	}
	ordered := d.has(triple{name, within, none}) || d.has(triple{none, within, name})
	if described && !ordered && len(d.dimensionsUsing(name)) == 0 {
		return coordinates, nil
	}
	own, err := d.dimensionOf(name)
	if err == nil && len(coordinates[own]) == 0 {
		// The name stands for all that equal it, as a stated value does.
		coordinates[own] = append(d.objects(name, sameAs), name)
	}
	return coordinates, err
}

// dimensionOf asks the name itself, then ever more distant relatives, under which dimension they are used.
func (d *descriptions) dimensionOf(name term) (int, error) {
	linked := d.linked(name)
	for _, witnesses := range [][]term{{name}, linked, d.linked(d.fellows(name)...), d.linked(d.fellows(linked...)...)} {
		switch candidates := d.dimensionsUsing(witnesses...); {
		case len(candidates) == 1:
			return candidates[0], nil
		case len(candidates) > 1:
			return 0, fmt.Errorf("%w: %s could be a value of several dimensions", errDescription, name)
		}
	}
	return 0, nil
}

// fellows returns the members of the context classes that one of the names is in.
func (d *descriptions) fellows(names ...term) []term {
	var found []term
	for class := range d.classes {
		if slices.ContainsFunc(names, func(name term) bool { return d.has(triple{name, rdfType, class}) }) {
			found = append(found, d.subjects(rdfType, class)...)
		}
	}
	return found
}

// dimensionsUsing returns the numbers of the dimensions that have one of the names as a value.
func (d *descriptions) dimensionsUsing(names ...term) []int {
	var found []int
	for i, dimension := range dimensions {
		if d.declared(i) && slices.ContainsFunc(names, func(name term) bool { return d.has(triple{none, dimension, name}) }) {
			found = append(found, i)
		}
	}
	return found
}

// linked returns the names and all that situ:within connects to them, in either direction.
func (d *descriptions) linked(names ...term) []term {
	return reachable(names, func(t term) []term { return append(d.objects(t, within), d.subjects(within, t)...) })
}

// wider returns the value and all that it is within.
func (d *descriptions) wider(value term) []term {
	return reachable([]term{value}, func(t term) []term { return d.objects(t, within) })
}

// inside reports whether what holds for the wide value holds for the narrow one.
func (d *descriptions) inside(narrow, wide term) bool {
	return wide == none || wide == narrow || narrow != none && slices.Contains(d.wider(narrow), wide)
}

func (d *descriptions) allInside(narrow, wide values) bool {
	for i := range narrow {
		if !d.inside(narrow[i], wide[i]) {
			return false
		}
	}
	return true
}

// least replaces each value that lies on a cycle of situ:within by the least of that cycle.
func (d *descriptions) least(v values) values {
	for i, value := range v {
		if value != none {
			cycle := slices.DeleteFunc(d.wider(value), func(wide term) bool { return !d.inside(wide, value) })
			v[i] = sorted(setOf(cycle...))[0]
		}
	}
	return v
}

func reachable(from []term, next func(term) []term) []term {
	found := slices.Clone(from)
	for i := 0; i < len(found); i++ {
		for _, t := range next(found[i]) {
			if !slices.Contains(found, t) {
				found = append(found, t)
			}
		}
	}
	return found
}

// combinations returns every way to pick one of the choices for each dimension that has any.
func combinations(choices [len(dimensions)][]term) []values {
	all := []values{{}}
	for i, candidates := range choices {
		if len(candidates) == 0 {
			continue
		}
		var extended []values
		for _, v := range all {
			for _, v[i] = range candidates {
				extended = append(extended, v)
			}
		}
		all = extended
	}
	return all
}
