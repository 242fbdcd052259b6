package closure

import (
	"maps"
	"slices"

	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/term"
)

// Literals returns the literals that the assertions and the user's rules bring in, in the order of their IDs.
func (c *Closure) Literals() []term.ID {
	if c.literals != nil {
		return c.literals
	}
	literals := slices.AppendSeq(slices.Clone(c.Rules.Constants()), maps.Keys(c.computed))
	literals = slices.DeleteFunc(literals, func(id term.ID) bool { return c.Terms.Kind(id) != rdf.Literal })
	for _, q := range c.Quads.All() {
		if c.Terms.Kind(q.O) == rdf.Literal {
			literals = append(literals, q.O)
		}
	}
	slices.Sort(literals)
	c.literals = append([]term.ID{}, slices.Compact(literals)...)
	return c.literals
}

func (c *Closure) noteLiteral(literal term.ID) {
	if !c.computed[literal] {
		c.computed[literal], c.literals = true, nil
		c.rules.NoteLiteral(literal)
	}
}

func (c *Closure) mentions(literal term.ID) bool {
	for range c.Quads.Match(term.Triple{O: literal}) {
		return true
	}
	return c.computed[literal] || c.found.inRules[literal]
}
