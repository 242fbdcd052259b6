package closure

import (
	"errors"
	"slices"

	"w3id.org/situ/core/internal/budget"
	"w3id.org/situ/core/internal/describe"
	"w3id.org/situ/core/internal/nary"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/rules"
	"w3id.org/situ/core/internal/store"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/vocab"
	"w3id.org/situ/core/internal/world"
)

// ErrStartOver says that a change alters the very frame of a closure: the order of values, or what the operators
// look into. The closure is then of no more use.
var ErrStartOver = errors.New("the closure must be computed anew")

// Change is what has been done to the assertions.
type Change struct{ Added, Removed []store.Quad }

// placed is a statement in one context.
type placed struct {
	term.Triple
	context world.ID
}

// Update brings a closure up to date with assertions that have changed. After an error it is of no more use.
func (c *Closure) Update(quads store.Quads, change Change, meter *budget.Meter) error {
	c.Quads, c.schema, c.literals, c.updated = quads, nil, nil, true
	old := c.Contexts
	graphsChanged := c.found.count(change)
	c.Graphs = c.found.graphs
	if err := c.redescribe(change, graphsChanged, meter); err != nil {
		return err
	}
	removed, added := place(change.Removed, old), place(change.Added, c.Contexts)
	for i := 0; old != c.Contexts && i < len(c.Graphs); i++ {
		was, is := old.OfGraph(c.Graphs[i]), c.Contexts.OfGraph(c.Graphs[i])
		if slices.Equal(was, is) {
			continue
		}
		for _, q := range quads.MatchIn(term.Triple{}, c.Graphs[i]) {
			removed, added = inEach(removed, q.Triple, was), inEach(added, q.Triple, is)
		}
	}
	targets := c.targetRows()
	if err := c.apply(removed, added, meter); err != nil {
		return c.blame(err)
	}
	if c.TermCount = c.Terms.Len(); c.Profile == rules.OWLRL && !slices.Equal(targets, c.targetRows()) {
		return ErrStartOver
	}
	return nil
}

// NeedsStartingOver reports whether a change is known beforehand to be too much for Update.
func (c *Closure) NeedsStartingOver(change Change) bool {
	return c.found.isNary || c.Rules.HasHFC() || c.Witness != nil || len(c.Findings.Vanished) > 0 || slices.ContainsFunc(slices.Concat(change.Added, change.Removed), func(q store.Quad) bool {
		isNewMembership := func(id term.ID) bool {
			return c.Profile == rules.RDFS && uint32(id) > c.TermCount && rules.IsMembershipProperty(c.Terms.Key(id))
		}
		return q.P == vocab.Tuple || nary.Declares(c.Terms, q.Triple) || slices.Contains(operators, q.P) || q.P == vocab.Within && q.Graph == term.None ||
			isNewMembership(q.S) || isNewMembership(q.P) || isNewMembership(q.O)
	})
}

// targetRows returns what the operators look into, under each name, sorted.
func (c *Closure) targetRows() []uint64 {
	var uses []uint64
	for _, operator := range operators {
		for row := range c.Facts.Match(term.Triple{P: operator}) {
			for target := range c.Facts.Equal.Class(row.O) {
				uses = append(uses, uint64(operator)<<32|uint64(target))
			}
		}
	}
	slices.Sort(uses)
	return slices.Compact(uses)
}

func inEach(dst []placed, t term.Triple, contexts []world.ID) []placed {
	for _, context := range contexts {
		dst = append(dst, placed{t, context})
	}
	return dst
}

// place puts statements in their contexts. Without a model, it leaves out those of named graphs.
func place(quads []store.Quad, model *describe.Model) (statements []placed) {
	for _, q := range quads {
		if q.Graph == term.None || model != nil {
			statements = inEach(statements, q.Triple, model.OfGraph(q.Graph))
		}
	}
	return statements
}

// apply takes statements out of the table, puts others in, and closes it.
func (c *Closure) apply(removed, added []placed, meter *budget.Meter) error {
	c.Engine.Meter = meter
	c.watch(meter)
	for _, s := range removed {
		if c.Engine.Doubt(s.Triple, s.context); c.Terms.Kind(s.O) == rdf.Literal && c.rules.HasTyped(s.O) && !c.mentions(s.O) {
			c.rules.ForgetLiteral(s.O)
		}
	}
	for _, name := range c.Engine.Retract(c.asserted) {
		patterns := []term.Triple{{S: name}, {O: name}}
		if c.found.predicates[name] {
			patterns = append(patterns, term.Triple{P: name})
		}
		for _, pattern := range patterns {
			for _, q := range c.Quads.Match(pattern) {
				added = append(added, place([]store.Quad{*q}, c.Contexts)...)
			}
		}
	}
	for _, s := range added {
		if c.Engine.Assert(s.Triple, s.context); c.Terms.Kind(s.O) == rdf.Literal {
			c.rules.NoteLiteral(s.O)
		}
	}
	return c.rules.Close()
}

// asserted is an [eval.Asserter].
func (c *Closure) asserted(t term.Triple, yield func(term.Triple, world.ID)) {
	for _, n := range c.Statements(t) {
		for _, s := range place([]store.Quad{*c.Quads.At(n)}, c.Contexts) {
			yield(s.Triple, s.context)
		}
	}
}

// Statements returns the numbers of the quads that a triple of representatives stands for.
func (c *Closure) Statements(t term.Triple) (numbers []uint32) {
	equal := &c.Facts.Equal
	if !equal.Touches(t) {
		return c.Quads.Find(t, len(c.Graphs) > 0)
	}
	for subject := range equal.Class(t.S) {
		for n, q := range c.Quads.Match(term.Triple{S: subject}) {
			if c.Engine.Meter.Step() && equal.Normal(q.Triple) == t {
				numbers = append(numbers, n)
			}
		}
	}
	return numbers
}
