package query

import (
	"bytes"
	"maps"
	"math"
	"strings"

	"w3id.org/situ/core/internal/fault"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/sparql"
	"w3id.org/situ/core/internal/sparql/expr"
	"w3id.org/situ/core/internal/term"
)

// expression may have different values in different contexts of one solution.
type expression struct {
	value      expr.Func
	edge       expr.EdgeFunc
	reads      vars
	existences []*existence
	contextual bool // it reads a context variable
	volatile   bool
}

func (e *expression) isUniform() bool { return !e.contextual && len(e.existences) == 0 }

func (c *compiler) expression(source *sparql.Expr) *expression {
	e := &expression{reads: vars{}}
	source.Walk(func(part *sparql.Expr) bool {
		e.volatile = e.volatile || expr.IsVolatile(part.Op)
		return true
	})
	e.value, e.edge = c.env.Compile(source, func(leaf *sparql.Expr) (expr.Func, expr.EdgeFunc) { return c.resolve(e, leaf) })
	return e
}

func (c *compiler) resolve(e *expression, leaf *sparql.Expr) (expr.Func, expr.EdgeFunc) {
	r := c.run
	if leaf.Op == sparql.Exists {
		test := c.existence(leaf.Pattern)
		e.existences = append(e.existences, test)
		for _, s := range test.mentioned {
			e.reads[s] = true
		}
		return func() rdf.Key { return expr.Boolean(test.holds) }, expr.NoEdge.Fixed
	}
	at, isCoordinate := c.coordinates[leaf.Variable]
	if at.ambiguous {
		r.Meter.Stop(leaf.At.Errorf(fault.Option, "several dimensions have the local name of ?%s", leaf.Variable))
	}
	if isCoordinate && !c.keys[leaf.Variable] {
		e.contextual = true
		return func() rdf.Key { return at.read(r) }, at.edge.Fixed
	}
	s, isAggregate := c.aggregates[leaf]
	if !isAggregate {
		s = c.read(leaf.Node)
	}
	e.reads[s] = true
	return func() rdf.Key { return r.terms.Key(r.slots[s]) }, r.edgeOf(s)
}

// read returns the slot of a variable that is shown or tested.
func (c *compiler) read(n sparql.Node) slot {
	if _, isCoordinate := c.coordinates[n.Variable]; !isCoordinate && !c.Plain && strings.HasPrefix(n.Variable, "_") {
		c.lookalikes = append(c.lookalikes, n)
	}
	return c.slotOf(n.Variable)
}

func (c *compiler) existence(g *sparql.Group) *existence {
	outer, keys := c.mentioned, c.keys
	c.mentioned, c.keys = vars{}, nil
	inner := c.group(g, g.Filters)
	c.nested += inner.depth
	e := &existence{pattern: inner.joinable, mentioned: c.mentioned.sorted()}
	maps.Copy(outer, c.mentioned)
	c.mentioned, c.keys = outer, keys
	return e
}

// cases calls each with the value of an expression in each part of some contexts.
func (r *run) cases(e *expression, pending []*existence, in contexts, each func(rdf.Key, contexts)) {
	switch {
	case len(in) == 0 || !r.Meter.Step():
	case len(pending) > 0:
		present, absent := r.divide(pending[0], in)
		pending[0].holds = true
		r.cases(e, pending[1:], present, each)
		pending[0].holds = false
		r.cases(e, pending[1:], absent, each)
	case e.contextual:
		in = r.normal(in)
		for i := range in {
			r.current = in[i]
			each(e.value(), in[i:i+1])
		}
	default:
		each(e.value(), in)
	}
}

// filter is FILTER or HAVING.
type filter struct {
	*run
	*expression
}

func (f *filter) solve(in contexts, yield receiver) bool {
	if f.isUniform() {
		passes := f.value.Holds()
		return f.Meter.Step() && (!passes || yield(in))
	}
	var kept contexts
	f.cases(f.expression, f.existences, in, func(value rdf.Key, part contexts) {
		if expr.IsTrue(value) {
			f.gather(&kept, part)
		}
	})
	return f.with(nil, nil, kept, yield)
}

// cost puts a filter in a conjunction as soon as it can be tested.
func (f *filter) cost(bound vars) float64 {
	if bound.hasAll(f.reads) {
		return -1
	}
	return math.Inf(1)
}

// assignment is BIND. It gives a solution for each value that the expression has in some of the contexts.
type assignment struct {
	*run
	*expression
	target slot
}

func (a *assignment) solve(in contexts, yield receiver) bool {
	defer func() { a.labelled = nil }() // whatever comes next is another solution
	target := []slot{a.target}
	if a.isUniform() {
		return a.with(target, []term.ID{a.terms.Intern(a.value())}, in, yield)
	}
	var byValue claims
	var last rdf.Key
	var id term.ID
	a.cases(a.expression, a.existences, in, func(value rdf.Key, part contexts) {
		if !bytes.Equal(value, last) {
			last, id = value, a.terms.Intern(value)
		}
		byValue.add(a.run, term.Triple{O: id}, part)
	})
	for i, t := range byValue.triples {
		if !a.with(target, []term.ID{t.O}, byValue.contexts[i], yield) {
			return false
		}
	}
	return a.Meter.Err() == nil
}
