package query

import (
	"maps"
	"slices"

	"w3id.org/situ/core/internal/sparql"
	"w3id.org/situ/core/internal/term"
)

// compiler turns syntax into nodes. A fault stops the meter.
type compiler struct {
	*run
	scope
	coordinates map[string]coordinate
	assigned    map[string]bool
	flows       []flow
	lookalikes  []sparql.Node // variables that are read and begin like context variables
	usesGraphs  bool
	nested      int // the depth of the patterns that are solved apart
}

// scope is what a subquery has for itself.
type scope struct {
	variables  map[string]slot
	mentioned  vars
	graph      slot            // the active one, or 0 for the default graph
	keys       map[string]bool // of the groups, once they are made; a context variable among them is a value like any other
	aggregates map[*sparql.Expr]slot
}

// enter begins a scope, and returns the function that ends it.
func (c *compiler) enter() (leave func()) {
	outer := c.scope
	c.scope = scope{variables: map[string]slot{}, mentioned: vars{}, graph: outer.graph, aggregates: map[*sparql.Expr]slot{}}
	return func() { c.scope = outer }
}

func (c *compiler) slotOf(variable string) slot {
	if c.variables[variable] == 0 {
		c.variables[variable] = c.newSlot(term.None)
	}
	c.mentioned[c.variables[variable]] = true
	return c.variables[variable]
}

// place returns the slot of a constant, or of a variable that is being bound, which it adds to a set.
func (c *compiler) place(n sparql.Node, bound vars) slot {
	if n.Variable == "" {
		return c.newSlot(c.terms.Intern(n.Term))
	}
	if _, isCoordinate := c.coordinates[n.Variable]; isCoordinate {
		c.refuseAssignment(n)
	}
	s := c.slotOf(n.Variable)
	c.assigned[n.Variable], bound[s] = true, true
	return s
}

// groupBuilder is a group that is being compiled.
type groupBuilder struct {
	*compiler
	pattern
	built   *group
	tested  vars
	open    *conjunction // that joinable elements go into
	filters []*filter    // not yet placed
}

func (c *compiler) group(g *sparql.Group, filters []*sparql.Expr) pattern {
	b := c.newGroup()
	b.filters = c.filters(filters)
	for _, element := range g.Elements {
		b.add(element)
	}
	return b.finish()
}

func (c *compiler) newGroup() *groupBuilder {
	built := &group{run: c.run}
	return &groupBuilder{compiler: c, pattern: pattern{built, vars{}, vars{}, 1}, built: built, tested: vars{}}
}

// filters puts last the ones that read the contexts, so that they see them as the others leave them.
func (c *compiler) filters(sources []*sparql.Expr) []*filter {
	var first, last []*filter
	for _, source := range sources {
		if f := (&filter{c.run, c.expression(source)}); f.contextual {
			last = append(last, f)
		} else {
			first = append(first, f)
		}
	}
	return append(first, last...)
}

func (b *groupBuilder) add(element sparql.Element) {
	switch e := element.(type) {
	case *sparql.Bind:
		b.assign(b.expression(e.Expr), b.place(e.Node, b.possible))
	case *sparql.Optional:
		right := b.group(e.Group, nil)
		o, tests := &optional{run: b.run, right: right.joinable}, maps.Clone(right.possible)
		for _, f := range b.compiler.filters(e.Filters) {
			o.filters = append(o.filters, f)
			maps.Copy(tests, f.reads)
		}
		b.step(o, tests, true)
		maps.Copy(b.possible, right.possible)
		b.depth += right.depth + len(o.filters)
	case *sparql.Minus:
		right := b.subquery(&sparql.Query{Where: e.Group, Columns: allColumns(e.Group), Limit: -1})
		b.step(&minus{b.run, right.joinable.(*table)}, right.possible, true)
	default:
		b.join(b.compiler.joinable(element))
	}
}

func allColumns(g *sparql.Group) []sparql.Bind {
	var columns []sparql.Bind
	for _, n := range g.InScope() {
		columns = append(columns, sparql.Bind{Node: n})
	}
	return columns
}

func (b *groupBuilder) assign(value *expression, target slot) {
	b.mayHold(target, value.edge)
	b.step(&assignment{b.run, value, target}, value.reads, !value.isUniform())
}

// step adds a node that depends on what came before it, and that tests some variables.
func (b *groupBuilder) step(n node, tests vars, isolates bool) {
	b.closeConjunction()
	for s := range tests {
		if !b.certain[s] {
			b.tested[s] = true
		}
	}
	if isolates && b.graph != 0 {
		n = perGraph{b.run, b.graph, n}
	}
	b.built.steps, b.built.isolated = append(b.built.steps, n), b.built.isolated || isolates
	b.depth++
}

func (b *groupBuilder) join(member pattern) {
	if b.open == nil {
		b.open = &conjunction{run: b.run}
		b.built.steps = append(b.built.steps, b.open)
	}
	b.open.members = append(b.open.members, member)
	maps.Copy(b.certain, member.certain)
	maps.Copy(b.possible, member.possible)
	b.depth += member.depth
}

// closeConjunction moves into the open conjunction the filters that it is sure to be able to test.
func (b *groupBuilder) closeConjunction() {
	if b.open == nil {
		return
	}
	b.filters = slices.DeleteFunc(b.filters, func(f *filter) bool {
		ready := f.isUniform() && !f.volatile && b.certain.hasAll(f.reads)
		if ready {
			b.join(pattern{joinable: f, depth: 1})
		}
		return ready
	})
	b.open.variables = b.possible.sorted()
	b.open.wasBound, b.open = make([]bool, len(b.possible)), nil
}

func (b *groupBuilder) finish() pattern {
	b.closeConjunction()
	for _, f := range b.filters {
		b.step(f, f.reads, !f.isUniform())
	}
	b.built.hidden = b.tested.sorted()
	return b.pattern
}

func (c *compiler) joinable(element sparql.Element) pattern {
	switch e := element.(type) {
	case *sparql.Triple:
		return c.triple(e)
	case *sparql.Closure:
		return c.closure(e)
	case *sparql.Union:
		return c.union(e)
	case *sparql.Graph:
		return c.graphPattern(e)
	case *sparql.Values:
		return c.values(e)
	default:
		return c.subquery(element.(*sparql.Query))
	}
}

func (c *compiler) triple(t *sparql.Triple) pattern {
	bound := vars{}
	p := &triplePattern{run: c.run, at: [4]slot{c.place(t.S, bound), c.place(t.P, bound), c.place(t.O, bound), c.graph}}
	p.constants = term.Triple{S: c.slots[p.at[0]], P: c.slots[p.at[1]], O: c.slots[p.at[2]]}
	for _, predicate := range t.Except {
		p.except = append(p.except, c.terms.Intern(predicate))
	}
	return pattern{p, bound, bound, 1}
}

func (c *compiler) closure(source *sparql.Closure) pattern {
	bound, step := vars{}, c.group(source.Step, nil)
	c.nested += step.depth
	p := &closurePath{
		run:      c.run,
		ends:     [2]slot{c.place(source.S, bound), c.place(source.O, bound)},
		step:     step.joinable,
		stepEnds: [2]slot{c.slotOf(source.From.Variable), c.slotOf(source.To.Variable)},
		graph:    c.graph,
		zero:     source.Zero,
		many:     source.Many,
		constant: [2]bool{source.S.Variable == "", source.O.Variable == ""},
		cache:    map[term.ID]*claims{},
	}
	return pattern{p, bound, bound, 1}
}

func (c *compiler) union(source *sparql.Union) pattern {
	u := new(union)
	whole := pattern{joinable: u, possible: vars{}}
	for _, g := range source.Branches {
		branch := c.group(g, g.Filters)
		if whole.certain == nil {
			whole.certain = maps.Clone(branch.certain)
		}
		maps.DeleteFunc(whole.certain, func(s slot, _ bool) bool { return !branch.certain[s] })
		maps.Copy(whole.possible, branch.possible)
		u.branches, whole.depth = append(u.branches, branch.joinable), max(whole.depth, branch.depth)
	}
	return whole
}

func (c *compiler) graphPattern(source *sparql.Graph) pattern {
	outer := c.graph
	c.graph, c.usesGraphs = c.newSlot(term.None), true
	inner := c.group(source.Group, source.Filters)
	g := &graphPattern{run: c.run, name: c.place(source.Name, inner.certain), active: c.graph, inner: inner.joinable}
	c.graph = outer
	maps.Copy(inner.possible, inner.certain)
	return pattern{g, inner.certain, inner.possible, inner.depth + 1}
}

func (c *compiler) values(source *sparql.Values) pattern {
	t := &table{run: c.run, size: float64(len(source.Rows)), filled: map[term.ID]*rows{}}
	p := pattern{t, vars{}, vars{}, 1}
	given := newRows(len(source.Variables))
	for _, row := range source.Rows {
		ids := make([]term.ID, len(row))
		for i, key := range row {
			ids[i] = c.terms.Intern(key)
		}
		given.add(ids, everywhere)
	}
	for i, n := range source.Variables {
		if t.columns = append(t.columns, c.place(n, p.possible)); !given.gaps[i] {
			p.certain[t.columns[i]] = true
		}
	}
	t.filled[term.None] = given
	return p
}

func (c *compiler) subquery(q *sparql.Query) pattern {
	leave := c.enter()
	inner := c.selection(q, q.Columns, true)
	leave()
	c.nested += inner.depth
	t := &table{run: c.run, graph: c.graph, size: typicalReach, filled: map[term.ID]*rows{}}
	t.fill = func(into *rows) {
		inner.each(func(values []term.ID, in contexts) bool {
			into.add(values, in)
			return c.holds(len(into.contexts))
		})
	}
	p := pattern{t, vars{}, vars{}, 1}
	for i, column := range q.Columns {
		s := slot(0) // outside, a context variable still gives the context
		if _, isCoordinate := c.coordinates[column.Variable]; !isCoordinate {
			s = c.slotOf(column.Variable)
			p.possible[s] = true
			c.mayHold(s, c.edgeOf(inner.columns[i]))
		}
		if t.columns = append(t.columns, s); s != 0 && inner.certain[inner.columns[i]] {
			p.certain[s] = true
		}
	}
	return p
}
