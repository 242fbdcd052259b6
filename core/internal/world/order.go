package world

import (
	"slices"

	"w3id.org/situ/core/internal/graph"
	"w3id.org/situ/core/internal/term"
)

// Order is situ:within, the partial order of the values of dimensions. In its zero value no value is within another.
type Order struct {
	parents, children map[term.ID][]term.ID
	cycles            map[term.ID]term.ID // for a value on a cycle, the one that stands for the cycle
}

// NewOrder returns the order in which each edge leads from a value to one that it is within. Values that are
// within each other count as one, which is the least of them by compare.
func NewOrder(edges []graph.Edge[term.ID], compare func(a, b term.ID) int) Order {
	o := Order{map[term.ID][]term.ID{}, map[term.ID][]term.ID{}, map[term.ID]term.ID{}}
	for _, cycle := range graph.Cycles(edges) {
		least := slices.MinFunc(cycle, compare)
		for _, value := range cycle {
			o.cycles[value] = least
		}
	}
	for _, edge := range edges {
		if inner, outer := o.representative(edge.From), o.representative(edge.To); inner != outer {
			o.parents[inner] = append(o.parents[inner], outer)
			o.children[outer] = append(o.children[outer], inner)
		}
	}
	return o
}

func (o *Order) representative(value term.ID) term.ID {
	if least, onCycle := o.cycles[value]; onCycle {
		return least
	}
	return value
}

func (o *Order) hasParts(value term.ID) bool {
	return len(o.children) > 0 && len(o.children[value]) > 0
}

// isWithin reports whether inner is outer, or within it.
func (o *Order) isWithin(inner, outer term.ID) bool {
	return inner == outer || o.hasParts(outer) && slices.Contains(o.upward(inner), outer)
}

// upward returns a value and all that it is within.
func (o *Order) upward(value term.ID) []term.ID {
	reached, _ := reach(value, o.parents)
	return reached
}

// widestWithinBoth returns the values that lie within both a and b, and within no other such value.
func (o *Order) widestWithinBoth(a, b term.ID) []term.ID {
	switch {
	case o.isWithin(a, b):
		return []term.ID{a}
	case o.isWithin(b, a):
		return []term.ID{b}
	case !o.hasParts(a) || !o.hasParts(b):
		return nil
	}
	candidates, inA := reach(a, o.children)
	_, inB := reach(b, o.children)
	inBoth := func(value term.ID) bool { return inA[value] && inB[value] }
	return slices.DeleteFunc(candidates, func(value term.ID) bool {
		return !inBoth(value) || slices.ContainsFunc(o.parents[value], inBoth)
	})
}

// reach returns start and all that it leads to, as a list and as a set.
func reach(start term.ID, next map[term.ID][]term.ID) ([]term.ID, map[term.ID]bool) {
	reached, seen := []term.ID{start}, map[term.ID]bool{start: true}
	for i := 0; i < len(reached); i++ {
		for _, value := range next[reached[i]] {
			if !seen[value] {
				seen[value] = true
				reached = append(reached, value)
			}
		}
	}
	return reached, seen
}
