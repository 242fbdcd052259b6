package query

import "w3id.org/situ/core/internal/sparql/expr"

// flow says that a slot is given a value with some edge, in some branch.
type flow struct {
	to   slot
	edge expr.EdgeFunc
}

func (c *compiler) mayHold(s slot, edge expr.EdgeFunc) { c.flows = append(c.flows, flow{s, edge}) }

func (r *run) edgeOf(s slot) expr.EdgeFunc { return func() expr.Edge { return r.edges[s] } }

// settleEdges follows the bounds of contexts to every slot that they reach. One pass will not do, as a filter is
// compiled before the BIND that it reads.
func (c *compiler) settleEdges() {
	for changed := true; changed && c.Meter.Steps(len(c.flows)); {
		changed = false
		for _, f := range c.flows {
			edge := c.edges[f.to].Or(f.edge())
			c.edges[f.to], changed = edge, changed || edge != c.edges[f.to]
		}
	}
}
