package closure

import (
	"slices"

	"w3id.org/situ/core/internal/nary"
	"w3id.org/situ/core/internal/rules"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/vocab"
)

// IsNary reports whether the assertions have a tuple, a signature or a Cartesian type.
func (c *Closure) IsNary() bool { return c.found.isNary }

// readSignatures fails only by the meter, as the assertions of a reasoner were checked as they came.
func (c *Closure) readSignatures() (err error) {
	if c.found.isNary {
		c.Signatures, err = nary.ReadSignatures(c.Terms, c.Schema(), c.Engine.Meter, nil)
	}
	return err
}

// addTupleRules activates them only where they can apply, so that triples cost no more for them.
func (c *Closure) addTupleRules() {
	types := slices.DeleteFunc(slices.Clone(c.Rules.Constants()), func(id term.ID) bool { return !c.Terms.Key(id).IsProduct() })
	if c.Profile == rules.None || !c.found.isNary && len(types)+len(c.Types) == 0 && !c.Rules.HasHFC() {
		return
	}
	for _, q := range c.Schema() {
		for _, id := range [...]term.ID{q.S, q.O} {
			if c.Terms.Key(id).IsProduct() || q.P == vocab.Extra && id == q.O {
				types = append(types, id)
			}
		}
	}
	types = append(types, c.Types...)
	slices.Sort(types)
	c.rules.AddCartesianTypes(c.Profile, slices.Compact(types))
	c.rules.AddTuples(c.Profile, rules.Tuples{Signatures: c.Signatures, Show: c.Show})
}
