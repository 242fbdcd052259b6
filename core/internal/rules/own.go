package rules

import (
	"w3id.org/situ/core/internal/eval"
	"w3id.org/situ/core/internal/world"
)

// AddOwn activates the user's rules.
func (set *Set) AddOwn(rules []eval.Rule) {
	var computing []*eval.Program
	for _, r := range rules {
		p := set.engine.Compile(r)
		if set.engine.Activate(p, world.Everywhere); r.Compute != nil {
			computing = append(computing, p)
		}
	}
	// When a class of equal names grows, the rows of its representative stay as they are. But a function may give
	// something new for the new name.
	equal := &set.engine.Facts.Equal
	merges := equal.Merges()
	set.passes = append(set.passes, func() {
		if merges == equal.Merges() {
			return
		}
		merges = equal.Merges()
		for _, p := range computing {
			set.engine.Repeat(p)
		}
	})
}
