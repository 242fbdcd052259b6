// Package closure works out all that follows from a set of assertions.
package closure

import (
	"cmp"
	"errors"
	"iter"

	"w3id.org/situ/core/internal/budget"
	"w3id.org/situ/core/internal/custom"
	"w3id.org/situ/core/internal/describe"
	"w3id.org/situ/core/internal/eval"
	"w3id.org/situ/core/internal/fault"
	"w3id.org/situ/core/internal/hfc/chain"
	"w3id.org/situ/core/internal/nary"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/rules"
	"w3id.org/situ/core/internal/store"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/timeline"
	"w3id.org/situ/core/internal/vocab"
	"w3id.org/situ/core/internal/world"
)

// Input is what a closure is made from.
type Input struct {
	Terms        *term.Dictionary
	Quads        store.Quads
	Profile      rules.Profile
	MergeSources bool
	Reading      timeline.Reading
	// Skipped is as in [describe.Input].
	Skipped map[string]string
	// Rules are the user's, and TermBytes bounds the terms that they compute.
	Rules     custom.Rules
	TermBytes int64
	// Plain leaves out the operators, as a reasoner would that knows nothing of contexts.
	Plain bool
	// ContextsOnly stops once the contexts are known, so the result has no facts of named graphs.
	ContextsOnly bool
	// Resources are names that no assertion mentions, but that RDFS is to reason about.
	Resources []term.ID
	// Types are Cartesian types that no assertion mentions, but that the rules are to know.
	Types []term.ID
	// Show spells a term for a message.
	Show func(term.ID) string

	isWitness bool
	worlds    *world.Space // shared with the closure that it is the witness of
}

// Closure is a complete fixpoint. One that was cut short is never returned.
type Closure struct {
	Input
	Facts    *store.Facts
	Engine   *eval.Engine
	Contexts *describe.Model
	// Graphs are the names of the graphs, in the order of input.
	Graphs []term.ID
	// Signatures is nil if there are none.
	Signatures nary.Signatures
	// TermCount is the number of terms that there were at the time.
	TermCount uint32
	// Witness, if there is one, has the proofs of what the rules that open the end conclude.
	Witness  *Closure
	Findings custom.Findings
	// Chained is what HFC's rules have to tell.
	Chained chain.Outcome

	found       *findings
	defaultRows int // the rows that follow from the default graph without the operators
	updated     bool
	describer   *Closure
	schema      []uint32 // nil after an update, until it is needed
	rules       *rules.Set
	axiomatic   map[term.Triple]bool
	literals    []term.ID        // nil until listed
	computed    map[term.ID]bool // the literals that the user's rules have made
}

// Compute closes the default graph, reads the contexts from it, and goes on with the named graphs and the operators.
func Compute(in Input, meter *budget.Meter) (*Closure, error) {
	found := survey(in.Terms, in.Quads)
	for _, constant := range in.Rules.Constants() {
		found.inRules[constant] = true
	}
	if in.Plain {
		found.classes, found.targets = nil, nil
	}
	for {
		c, err := attempt(in, found, meter)
		if err == nil && found.deferHasty(c.Chained.Hasty) {
			continue
		}
		// What the operators look into bears on the contexts, so a target that is only derived means starting again.
		if err != nil || in.Profile != rules.OWLRL || in.Plain || !found.addDerivedTargets(c.Facts) {
			return c, err
		}
	}
}

func attempt(in Input, found *findings, meter *budget.Meter) (*Closure, error) {
	c, err := closeDefaultGraph(in, found, meter)
	if err != nil {
		return nil, err
	}
	described := c
	if in.Profile != rules.OWLRL && len(found.graphs) > 0 && found.mayDescribe(in.Quads) {
		underOWL := in
		underOWL.Profile, underOWL.ContextsOnly = rules.OWLRL, true
		if described, err = closeDefaultGraph(underOWL, found, meter); err != nil {
			return nil, err
		}
		c.watch(meter)
	}
	if c.Contexts, err = c.readContexts(described, meter); err != nil {
		return nil, err
	}
	if in.ContextsOnly {
		return c, nil
	}
	if in.Profile == rules.OWLRL && len(found.classes)+len(found.targets) > 0 {
		c.rules.AddOperators(c.Contexts)
	}
	if err := c.summonWitness(meter); err != nil {
		return nil, err
	}
	if in.Rules.Len() > 0 {
		c.installRules()
	}
	if err := c.assert(true); err != nil {
		return nil, c.blame(err)
	}
	if err := c.chain(); err != nil {
		return nil, c.blame(err)
	}
	c.TermCount = in.Terms.Len()
	return c, nil
}

// blame names in the error of a limit the user's rule that most likely never ends.
func (c *Closure) blame(err error) error {
	failure, ours := errors.AsType[*fault.Error](err)
	if rule := c.Engine.Busiest(); ours && failure.Code == fault.Limit && rule != nil {
		failure.File, failure.Line = rule.File, rule.Line
		failure.Message = "the rule " + rule.Name + " may never end: " + failure.Message
	}
	return err
}

func closeDefaultGraph(in Input, found *findings, meter *budget.Meter) (*Closure, error) {
	c := &Closure{Input: in, Facts: store.NewFacts(in.Terms), Graphs: found.graphs, found: found, schema: found.schema, computed: map[term.ID]bool{}}
	c.Facts.Worlds = cmp.Or(in.worlds, c.Facts.Worlds)
	c.Engine = &eval.Engine{Facts: c.Facts, Meter: meter}
	c.watch(meter)
	if in.ContextsOnly {
		c.Facts.Reserve(in.Quads.Len() - found.inGraphs())
	} else {
		c.Facts.Reserve(in.Quads.Len())
	}
	c.Facts.Equal.Pinned = found.isPinned
	if in.Profile.HasEquality() {
		for _, link := range found.equalities {
			c.Engine.Merge(link.S, link.O)
		}
	}
	c.rules = rules.Install(in.Profile, c.Engine, c.Literals)
	if err := c.rules.Close(); err != nil {
		return nil, err
	}
	c.noteAxioms()
	if err := c.readSignatures(); err != nil {
		return nil, err
	}
	c.addTupleRules()
	for _, name := range in.Resources {
		c.Engine.Derive("rdfs4a", term.Triple{S: name, P: vocab.Type, O: vocab.Resource}, world.Everywhere)
	}
	err := c.assert(false)
	c.defaultRows, c.TermCount = c.Facts.Len(), in.Terms.Len()
	return c, err
}

func (c *Closure) watch(meter *budget.Meter) {
	meter.Gauge = func() (int, int) { return c.Facts.Len(), c.Facts.Pending() }
}

// assert adds the statements of the default graph, or of the named ones, and closes the table. The schema goes
// first, so that the rules are specialised before the bulk of the data passes them.
func (c *Closure) assert(named bool) error {
	graph, contexts := term.None, []world.ID{world.Everywhere}
	add := func(q *store.Quad) {
		if (q.Graph != term.None) != named {
			return
		}
		if q.Graph != graph {
			graph, contexts = q.Graph, c.Contexts.OfGraph(q.Graph)
		}
		for _, context := range contexts {
			c.Engine.Assert(q.Triple, context)
		}
	}
	for _, q := range c.Schema() {
		add(q)
	}
	if err := c.rules.Close(); err != nil || named && len(c.Graphs) == 0 {
		return err
	}
	done := c.schema
	for n, q := range c.Quads.All() {
		if len(done) > 0 && done[0] == n {
			done = done[1:]
		} else {
			add(q)
		}
	}
	for _, q := range c.Quads.Tuples() {
		add(q)
	}
	return c.rules.Close()
}

// Schema yields, with their numbers, the quads that use the built-in vocabulary for more than to name the class of a thing.
func (c *Closure) Schema() iter.Seq2[uint32, *store.Quad] {
	return func(yield func(uint32, *store.Quad) bool) {
		for _, n := range c.schemaQuads() {
			if !yield(n, c.Quads.At(n)) {
				return
			}
		}
	}
}

func (c *Closure) schemaQuads() []uint32 {
	if c.schema == nil {
		c.schema = survey(c.Terms, c.Quads).schema
	}
	return c.schema
}

func (c *Closure) noteAxioms() {
	c.axiomatic = map[term.Triple]bool{}
	for row := range c.Facts.Match(term.Triple{}) {
		if c.Terms.Kind(row.S) == rdf.IRI {
			c.axiomatic[row.Triple] = true
		}
	}
}

// IsAxiomatic reports whether a triple about an IRI follows from no input at all.
func (c *Closure) IsAxiomatic(t term.Triple) bool { return vocab.IsBuiltIn(t.P) && c.axiomatic[t] }
