package closure

import (
	"slices"

	"w3id.org/situ/core/internal/budget"
	"w3id.org/situ/core/internal/custom"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/world"
)

// A letter of some day between March and July certainly holds on no day, and yet the acquaintance that it starts is
// certain from July on. So the rules that open the end cannot work from the contexts that are in doubt. They run in
// a closure of their own, the witness, in which each such context is kept apart, and only their conclusions come over.

// summonWitness computes the witness, if one is needed.
func (c *Closure) summonWitness(meter *budget.Meter) (err error) {
	if c.isWitness || !c.needsWitness() {
		return nil
	}
	in := c.Input
	in.isWitness, in.worlds = true, c.Facts.Worlds
	c.Witness, err = attempt(in, c.found, meter)
	c.watch(meter)
	return err
}

func (c *Closure) hasDoubts() bool { return len(c.Contexts.Doubts) > 0 }

func (c *Closure) needsWitness() bool { return c.hasDoubts() && c.Rules.OpensAnEnd() }

// installRules adds the user's rules, and what the witness has concluded in place of some.
func (c *Closure) installRules() {
	host := custom.Host{Engine: c.Engine, TermBytes: c.TermBytes, Reading: c.Reading, OnLiteral: c.noteLiteral, Findings: &c.Findings}
	host.HasDoubts = c.hasDoubts
	if c.isWitness {
		host.Doubts = c.Contexts.Doubts
	}
	rules := c.Rules
	if c.Witness != nil {
		rules = rules.WithoutOpening()
		for _, opened := range c.Witness.Findings.Opened {
			if c.Terms.Kind(opened.O) == rdf.Literal {
				c.noteLiteral(opened.O)
			}
			c.Engine.Adopt(opened.Rule, opened.Triple, opened.Context)
		}
	}
	c.rules.AddOwn(rules.Compile(host))
}

// Witnessed reports whether the witness has concluded a triple for all of a context.
func (c *Closure) Witnessed(t term.Triple, at world.ID) bool {
	return c.Witness != nil && slices.ContainsFunc(c.Witness.Findings.Of(t), func(o custom.Opened) bool { return c.Facts.Worlds.Covers(o.Context, at) })
}
