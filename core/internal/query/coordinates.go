package query

import (
	"slices"
	"strings"

	"w3id.org/situ/core/internal/describe"
	"w3id.org/situ/core/internal/fault"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/sparql"
	"w3id.org/situ/core/internal/sparql/expr"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/vocab"
)

// coordinate is a context variable: a bound of the interval, or the value of a dimension.
type coordinate struct {
	edge      expr.Edge
	dimension term.ID
	ambiguous bool // several dimensions have its name
}

// coordinateNames returns the context variables. A plain query has none.
func (r *run) coordinateNames() map[string]coordinate {
	if r.Plain {
		return nil
	}
	names := map[string]coordinate{}
	for _, dimension := range r.Contexts.Dimensions {
		iri := string(r.Terms.Key(dimension).Value())
		name := "_" + iri[strings.LastIndexAny(iri, "#/:")+1:]
		_, taken := names[name]
		names[name] = coordinate{dimension: dimension, ambiguous: taken}
	}
	names["_start"], names["_end"] = coordinate{edge: expr.StartEdge}, coordinate{edge: expr.EndEdge}
	names["_source"] = coordinate{dimension: vocab.Source}
	return names
}

// read returns the value in the current context, or nil where that is open.
func (c coordinate) read(r *run) rdf.Key {
	context := r.worlds.At(r.current)
	if c.edge == expr.NoEdge {
		for _, at := range r.worlds.Coordinates(context.Values) {
			if at.Dimension == c.dimension {
				return r.Terms.Key(at.Value)
			}
		}
		return nil
	}
	bound, end := context.Time.Bounds()
	if c.edge == expr.EndEdge {
		bound = end
	}
	if bound == "" {
		return nil
	}
	return describe.DateLiteral(bound)
}

// checkCoordinates refuses what is read like a context variable and is none, as it would be unbound without a word.
func (c *compiler) checkCoordinates() {
	for _, n := range c.lookalikes {
		if c.assigned[n.Variable] {
			continue
		}
		var known []string
		for name := range c.coordinates {
			known = append(known, "?"+name)
		}
		slices.Sort(known)
		c.Meter.Stop(n.At.Errorf(fault.Option, "?%s is never bound; the context variables are %s", n.Variable, strings.Join(known, ", ")))
	}
}

func (c *compiler) refuseAssignment(n sparql.Node) {
	c.Meter.Stop(n.At.Errorf(fault.Unsupported,
		"?%[1]s gives the context of a solution, so a query cannot bind it; to join on it, write BIND(?%[1]s AS ?%[2]s) first",
		n.Variable, n.Variable[1:]))
}
