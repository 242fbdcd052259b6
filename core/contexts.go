package core

import (
	"context"
	"maps"
	"slices"
	"strings"

	"w3id.org/situ/core/internal/answer"
	"w3id.org/situ/core/internal/describe"
	"w3id.org/situ/core/internal/fault"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/syntax"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/timeline"
	"w3id.org/situ/core/internal/vocab"
	"w3id.org/situ/core/internal/world"
)

var sourceIRI = vocab.IRI(vocab.Source)

// Contexts returns the contexts of the graphs, of the members of context classes and of what the operators
// look into, ordered by name. A name that has several times or values is listed once for each context.
func (r *Reasoner) Contexts(ctx context.Context) ([]NamedContext, error) {
	view, err := r.view(ctx)
	if err != nil {
		return nil, err
	}
	var all []NamedContext
	for _, name := range slices.SortedFunc(slices.Values(view.Contexts.Names), r.terms.Compare) {
		var spelled []describe.Spelled
		for _, id := range view.Contexts.Of(name) {
			spelled = append(spelled, view.Spell(id))
		}
		slices.SortFunc(spelled, describe.Spelled.Compare)
		for _, c := range spelled {
			all = append(all, NamedContext{r.term(name), contextOf(c), r.additional(view.Contexts.Additional(name))})
		}
	}
	return all, nil
}

func (r *Reasoner) additional(coordinates []world.Coordinate) map[string][]Term {
	if len(coordinates) == 0 {
		return nil
	}
	values := map[string][]Term{}
	for _, at := range coordinates {
		dimension := r.term(at.Dimension).Value()
		values[dimension] = append(values[dimension], r.term(at.Value))
	}
	return values
}

func contextOf(spelled describe.Spelled) Context {
	var c Context
	c.Start, c.End = spelled.Time.Bounds()
	for _, v := range spelled.Values {
		switch dimension := string(v.Dimension.Value()); {
		case dimension == sourceIRI:
			c.Source = termOf(v.Value)
		case c.Dimensions == nil:
			c.Dimensions = map[string]Term{dimension: termOf(v.Value)}
		default:
			c.Dimensions[dimension] = termOf(v.Value)
		}
	}
	return c
}

// String returns the coordinates, as in "1804/1813 source=<http://example.org/atlas>", or "everywhere".
func (c Context) String() string {
	var parts []string
	switch open := ".."; {
	case c.Start == "" && c.End == "":
	case c.Start == c.End:
		parts = append(parts, c.Start)
	case c.Start == "":
		parts = append(parts, open+"/"+c.End)
	case c.End == "":
		parts = append(parts, c.Start+"/"+open)
	default:
		parts = append(parts, c.Start+"/"+c.End)
	}
	if !c.Source.IsZero() {
		parts = append(parts, "source="+c.Source.String())
	}
	for _, dimension := range slices.Sorted(maps.Keys(c.Dimensions)) {
		parts = append(parts, "<"+dimension+">="+c.Dimensions[dimension].String())
	}
	if len(parts) == 0 {
		return "everywhere"
	}
	return strings.Join(parts, " ")
}

// spell checks coordinates that a caller gave.
func (at Coordinates) spell() (describe.Spelled, error) {
	spelled := describe.Spelled{Time: timeline.Always}
	if at.Time != "" {
		date, err := timeline.ParseEstimate(at.Time)
		if err != nil {
			return spelled, fault.New(fault.Option, "cannot read the time %q: %v", at.Time, err)
		}
		spelled.Time = date.Span()
	}
	values := map[string]Term{}
	maps.Copy(values, at.Dimensions)
	if !at.Source.IsZero() {
		if _, twice := values[sourceIRI]; twice {
			return spelled, fault.New(fault.Option, "the source is given twice")
		}
		values[sourceIRI] = at.Source
	}
	for _, dimension := range slices.Sorted(maps.Keys(values)) {
		if err := checkCoordinate(dimension, values[dimension]); err != nil {
			return spelled, err
		}
		spelled.Values = append(spelled.Values, describe.SpelledValue{Dimension: rdf.NewIRI(dimension), Value: values[dimension].bytes()})
	}
	return spelled, nil
}

func checkCoordinate(dimension string, value Term) error {
	switch err := syntax.CheckIRI(dimension); {
	case err != nil:
		return err
	case dimension != sourceIRI && strings.HasPrefix(dimension, rdf.Situ):
		return fault.New(fault.Option, "<%s> is no dimension; give dates as the time", dimension)
	case value.IsZero():
		return fault.New(fault.Option, "the dimension <%s> has no value", dimension)
	default:
		return value.check()
	}
}

// viewAt returns the closed store, and the worlds in it that some coordinates keep.
func (r *Reasoner) viewAt(ctx context.Context, at Coordinates, throughout bool) (answer.View, answer.Scope, error) {
	view, err := r.view(ctx)
	if err != nil {
		return view, answer.Scope{}, err
	}
	scope, err := r.scope(view, at, throughout)
	return view, scope, err
}

// scope returns the worlds that some coordinates keep.
func (r *Reasoner) scope(view answer.View, at Coordinates, throughout bool) (answer.Scope, error) {
	spelled, err := at.spell()
	if err != nil {
		return answer.Scope{}, err
	}
	for _, v := range spelled.Values {
		dimension := r.terms.Lookup(v.Dimension)
		if dimension == vocab.Source && r.options.MergeSources {
			return answer.Scope{}, fault.New(fault.Option, "the sources are merged, so facts cannot be selected by source")
		}
		if dimension != vocab.Source && describe.IsDate(v.Value) {
			return answer.Scope{}, fault.New(fault.Option, "%s counts as a time, not as a value; give it as the time", termOf(v.Value))
		}
		if dimension != vocab.Source && !slices.Contains(view.Contexts.Dimensions, dimension) {
			return answer.Scope{}, r.unknownDimension(termOf(v.Dimension), view.Contexts.Dimensions)
		}
	}
	return answer.Scope{Context: view.Intern(spelled), Throughout: throughout}, nil
}

func (r *Reasoner) unknownDimension(given Term, own []term.ID) error {
	names := []string{"time", "source"}
	for _, dimension := range own {
		names = append(names, r.Abbreviate(r.term(dimension)))
	}
	return fault.New(fault.Option, "%s is not a validity dimension of the data; those are %s", r.Abbreviate(given), strings.Join(names, ", "))
}
