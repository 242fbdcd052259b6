package query

import (
	"maps"

	"w3id.org/situ/core/internal/flat"
	"w3id.org/situ/core/internal/sparql"
	"w3id.org/situ/core/internal/sparql/expr"
	"w3id.org/situ/core/internal/term"
)

// grouping is GROUP BY. A group holds wherever one of its members does.
type grouping struct {
	*run
	input      node
	keys       []slot
	aggregates []aggregate
	outputs    []slot // the keys, and then the aggregates
}

type aggregate struct {
	*sparql.Expr
	arguments []slot // one, or for * all variables
}

// grouping ends the group of the solutions, and returns that of their groups.
func (c *compiler) grouping(q *sparql.Query, members *groupBuilder) *groupBuilder {
	g, keys := &grouping{run: c.run}, map[string]bool{}
	for _, key := range q.GroupBy {
		s := members.column(key)
		keys[key.Variable] = true
		g.keys, g.outputs = append(g.keys, s), append(g.outputs, c.slotOf(key.Variable))
		c.mayHold(c.slotOf(key.Variable), c.edgeOf(s))
	}
	for _, source := range q.Aggregates {
		a, result := aggregate{Expr: source}, c.newSlot(term.None)
		if len(source.Args) > 0 {
			a.arguments = []slot{members.computed(source.Args[0])}
		} else {
			for _, n := range q.Where.InScope() {
				a.arguments = append(a.arguments, c.slotOf(n.Variable))
			}
		}
		if source.Op == "MIN" || source.Op == "MAX" || source.Op == "SAMPLE" {
			c.mayHold(result, c.edgeOf(a.arguments[0]))
		}
		g.aggregates, g.outputs, c.aggregates[source] = append(g.aggregates, a), append(g.outputs, result), result
	}
	input := members.finish()
	g.input, c.keys = input.joinable, keys
	c.nested += input.depth

	b := c.newGroup()
	b.step(g, nil, false)
	for _, f := range c.filters(q.Having) {
		b.step(f, nil, false)
	}
	if q.Values != nil {
		b.join(c.values(q.Values))
	}
	maps.Copy(b.possible, input.possible)
	return b
}

// tallies is the state of a grouping. Groups are numbered from 1.
type tallies struct {
	keys     flat.Tuples[term.ID]
	contexts []contexts
	tallies  []expr.Tally

	distinct flat.Tuples[term.ID] // a tally's number and what it has taken in
	counted  uint32
	tuple    []term.ID // scratch space
}

func (g *grouping) solve(in contexts, yield receiver) bool {
	var t tallies
	g.input.solve(in, func(held contexts) bool { return g.add(&t, held) })
	if len(g.keys) == 0 && len(t.contexts) == 0 {
		g.groupOf(&t)
		t.contexts[0] = everywhere
	}
	for n, held := range t.contexts {
		values := append([]term.ID{}, t.keys.Get(uint32(n + 1))[1:]...)
		for i, a := range g.aggregates {
			values = append(values, g.terms.Intern(t.tallies[n*len(g.aggregates)+i].Result(a.Expr)))
		}
		if !g.with(g.outputs, values, held, yield) {
			return false
		}
	}
	return g.Meter.Err() == nil
}

// groupOf returns the place of the current solution's group.
func (g *grouping) groupOf(t *tallies) int {
	t.tuple = g.valuesOf(append(t.tuple[:0], term.None), g.keys)
	n := int(t.keys.Intern(t.tuple))
	if n > len(t.contexts) {
		t.contexts, t.tallies = append(t.contexts, nil), append(t.tallies, make([]expr.Tally, len(g.aggregates))...)
	}
	return n - 1
}

func (g *grouping) add(t *tallies, held contexts) bool {
	n := g.groupOf(t)
	for i, a := range g.aggregates {
		place := n*len(g.aggregates) + i
		if a.Distinct {
			t.tuple = g.valuesOf(append(t.tuple[:0], term.ID(place)), a.arguments)
			if t.distinct.Intern(t.tuple) <= t.counted {
				continue
			}
			t.counted++
		}
		value, edge := expr.Boolean(true), expr.NoEdge // anything will do for *
		if len(a.Args) > 0 {
			value, edge = g.terms.Key(g.slots[a.arguments[0]]), g.edges[a.arguments[0]]
		}
		t.tallies[place].Add(g.env, a.Expr, value, edge)
	}
	if before := cap(t.contexts[n]); len(t.contexts[n])+len(held) > before && before > 0 {
		t.contexts[n] = g.normal(t.contexts[n]) // instead of growing, as the members may be many and their contexts few
	}
	return g.gather(&t.contexts[n], held) && g.holds(len(t.contexts)+int(t.counted))
}
