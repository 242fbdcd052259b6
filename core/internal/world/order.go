package world

import (
	"maps"
	"slices"

	"w3id.org/situ/core/internal/graph"
	"w3id.org/situ/core/internal/term"
)

// Order is situ:within, the partial order of the values of dimensions. In its zero value no value is within another.
type Order struct {
	values map[term.ID]*orderedValue
	cycles map[term.ID]term.ID // for a value on a cycle, the one that stands for the cycle

	forks bool // some value has several parents

	above  map[term.ID][]term.ID // recent results of ancestors
	cached int
	// junctions holds, for each value, those within it that have several parents. Only there can two values
	// overlap when neither is within the other, so in a tree it is empty. It is nil until needed.
	junctions map[term.ID][]term.ID
}

type orderedValue struct {
	parents, children []term.ID
	enter, leave      int  // in a walk down the tree of first parents
	inTree            bool // no value above it has a second parent, so that walk tells all its ancestors
}

// Equal reports whether two orders have the same links.
func (o *Order) Equal(other *Order) bool {
	return maps.Equal(o.cycles, other.cycles) && maps.EqualFunc(o.values, other.values, func(a, b *orderedValue) bool {
		return slices.Equal(slices.Compact(slices.Sorted(slices.Values(a.parents))), slices.Compact(slices.Sorted(slices.Values(b.parents))))
	})
}

// IsOrdered reports whether some value is within another.
func (o *Order) IsOrdered() bool { return len(o.values) > 0 }

// NewOrder returns the order in which each edge leads from a value to one that it is within. Values that are
// within each other count as one, which is the least of them by compare.
func NewOrder(edges []graph.Edge[term.ID], compare func(a, b term.ID) int) Order {
	o := Order{values: map[term.ID]*orderedValue{}, cycles: map[term.ID]term.ID{}}
	for _, cycle := range graph.Cycles(edges) {
		least := slices.MinFunc(cycle, compare)
		for _, value := range cycle {
			o.cycles[value] = least
		}
	}
	for _, edge := range edges {
		if inner, outer := o.representative(edge.From), o.representative(edge.To); inner != outer {
			o.enrol(inner).parents = append(o.enrol(inner).parents, outer)
			o.enrol(outer).children = append(o.enrol(outer).children, inner)
		}
	}
	o.number()
	return o
}

func (o *Order) enrol(id term.ID) *orderedValue {
	if o.values[id] == nil {
		o.values[id] = new(orderedValue)
	}
	return o.values[id]
}

func (o *Order) number() {
	var open []term.ID
	for id, value := range o.values {
		if len(value.parents) == 0 {
			open = append(open, id)
		}
	}
	for clock := 1; len(open) > 0; clock++ {
		id := open[len(open)-1]
		value := o.values[id]
		if value.enter != 0 {
			value.leave, open = clock, open[:len(open)-1]
			continue
		}
		value.enter = clock
		value.inTree = len(value.parents) == 0 || len(value.parents) == 1 && o.values[value.parents[0]].inTree
		o.forks = o.forks || len(value.parents) > 1
		slices.Sort(value.children)
		value.children = slices.Compact(value.children) // a cycle may have given several edges
		for _, child := range value.children {
			if o.values[child].parents[0] == id {
				open = append(open, child)
			}
		}
	}
}

func (o *Order) representative(value term.ID) term.ID {
	if least, onCycle := o.cycles[value]; onCycle {
		return least
	}
	return value
}

func (o *Order) hasParts(id term.ID) bool {
	if len(o.values) == 0 {
		return false
	}
	value := o.values[id]
	return value != nil && len(value.children) > 0
}

// isWithin reports whether inner is outer, or within it.
func (o *Order) isWithin(inner, outer term.ID) bool {
	if inner == outer || !o.hasParts(outer) || o.values[inner] == nil {
		return inner == outer
	}
	in, out := o.values[inner], o.values[outer]
	if under := out.enter < in.enter && in.leave < out.leave; under || in.inTree {
		return under
	}
	_, found := slices.BinarySearch(o.ancestors(inner), outer)
	return found
}

// mostCached bounds the memory of the lists of ancestors, which in a deep order are quadratic.
const mostCached = 1 << 21

// ancestors returns a value and all that it is within, sorted.
func (o *Order) ancestors(id term.ID) []term.ID {
	if o.values[id] == nil {
		return []term.ID{id}
	}
	if known := o.above[id]; known != nil {
		return known
	}
	reached, seen := []term.ID{id}, map[term.ID]bool{id: true}
	for i := 0; i < len(reached); i++ {
		for _, parent := range o.values[reached[i]].parents {
			if !seen[parent] {
				seen[parent] = true
				reached = append(reached, parent)
			}
		}
	}
	slices.Sort(reached)
	if o.cached += len(reached); o.above == nil || o.cached > mostCached {
		o.above, o.cached = map[term.ID][]term.ID{}, len(reached)
	}
	o.above[id] = reached
	return reached
}

// widestWithinBoth returns the values that lie within both a and b, and within no other such value.
func (o *Order) widestWithinBoth(a, b term.ID) []term.ID {
	switch {
	case o.isWithin(a, b):
		return []term.ID{a}
	case o.isWithin(b, a):
		return []term.ID{b}
	}
	if len(o.junctionsIn(b)) < len(o.junctionsIn(a)) {
		a, b = b, a
	}
	shared := slices.DeleteFunc(slices.Clone(o.junctionsIn(a)), func(junction term.ID) bool { return !o.isWithin(junction, b) })
	if len(shared) < 2 {
		return shared
	}
	return slices.DeleteFunc(shared, func(junction term.ID) bool {
		return slices.ContainsFunc(o.values[junction].parents, func(parent term.ID) bool { return o.isWithin(parent, a) && o.isWithin(parent, b) })
	})
}

// HasJunctions reports whether some value is within two others, directly.
func (o *Order) HasJunctions() bool { return o.forks }

func (o *Order) junctionsIn(id term.ID) []term.ID {
	if o.junctions == nil {
		o.junctions = map[term.ID][]term.ID{}
		for _, junction := range slices.Sorted(maps.Keys(o.values)) {
			if len(o.values[junction].parents) < 2 {
				continue
			}
			for _, ancestor := range o.ancestors(junction) {
				o.junctions[ancestor] = append(o.junctions[ancestor], junction)
			}
		}
	}
	return o.junctions[id]
}
