package outline

import (
	"bytes"
	"cmp"
	"slices"

	"w3id.org/situ/core/internal/budget"
	"w3id.org/situ/core/internal/graph"
	"w3id.org/situ/core/internal/rdf"
)

// Node is a term's place in a hierarchy.
type Node struct {
	Term                 rdf.Key
	Parents, Equivalents []rdf.Key
}

// order is a graph of terms, whose links lead upward. Only some of the terms are shown; paths lead through all.
type order struct {
	meter    *budget.Meter
	vertices map[string]*vertex
	links    []graph.Edge[*vertex]
	walks    int
}

type vertex struct {
	key   rdf.Key
	shown bool
	isTop bool // it is a parent only of those that have no other
	group *group
}

// group is a set of terms that are all below each other.
type group struct {
	shown   []rdf.Key
	isTop   bool
	uppers  []*group
	walk    int             // the last that came here
	parents []rdf.Key       // nil until asked for
	above   map[*group]bool // likewise
}

func newOrder(meter *budget.Meter) *order {
	return &order{meter: meter, vertices: map[string]*vertex{}}
}

func (o *order) vertex(key rdf.Key) *vertex {
	v := o.vertices[string(key)]
	if v == nil {
		v = &vertex{key: key}
		o.vertices[string(key)] = v
	}
	return v
}

func (o *order) link(lower, upper rdf.Key) {
	o.links = append(o.links, graph.Edge[*vertex]{From: o.vertex(lower), To: o.vertex(upper)})
}

// show makes a term a node, somewhere below another.
func (o *order) show(key, upper rdf.Key) {
	o.vertex(key).shown = true
	o.link(key, upper)
}

// crown gives the hierarchy its root, and the tops right below it.
func (o *order) crown(root rdf.Key, tops ...rdf.Key) {
	for _, key := range append(tops, root) {
		o.show(key, root)
		o.vertex(key).isTop = true
	}
}

// close turns each cycle into one group. No link may be added afterwards.
func (o *order) close() {
	for _, cycle := range graph.Cycles(o.links) {
		shared := new(group)
		for _, v := range cycle {
			v.group = shared
		}
	}
	for _, v := range o.vertices {
		if v.group == nil {
			v.group = new(group)
		}
		if v.group.isTop = v.group.isTop || v.isTop; v.shown {
			v.group.shown = append(v.group.shown, v.key)
		}
	}
	for _, link := range o.links {
		if lower, upper := link.From.group, link.To.group; lower != upper {
			lower.uppers = append(lower.uppers, upper)
		}
	}
	o.meter.Steps(len(o.links))
}

// climb visits, each once, the groups above some others. It goes beyond those for which visit returns true.
func (o *order) climb(from []*group, visit func(*group) bool) {
	o.walks++
	for stack := slices.Clone(from); len(stack) > 0; {
		g := stack[len(stack)-1]
		if stack = stack[:len(stack)-1]; !o.meter.Steps(len(g.uppers)) {
			return
		}
		for _, upper := range g.uppers {
			if upper.walk != o.walks {
				if upper.walk = o.walks; visit(upper) {
					stack = append(stack, upper)
				}
			}
		}
	}
}

// isBelow reports whether a term is below another, and not equivalent to it.
func (o *order) isBelow(lower, upper rdf.Key) bool {
	from, to := o.vertices[string(lower)], o.vertices[string(upper)]
	if from == nil || to == nil {
		return false
	}
	if g := from.group; g.above == nil {
		g.above = map[*group]bool{}
		o.climb([]*group{g}, func(upper *group) bool {
			g.above[upper] = true
			return true
		})
	}
	return from.group.above[to.group]
}

func (o *order) parents(g *group) []rdf.Key {
	if g.parents != nil {
		return g.parents
	}
	var nearest []*group
	o.climb([]*group{g}, func(upper *group) bool {
		if len(upper.shown) > 0 {
			nearest = append(nearest, upper)
		}
		return len(upper.shown) == 0
	})
	if slices.ContainsFunc(nearest, func(upper *group) bool { return !upper.isTop }) {
		nearest = slices.DeleteFunc(nearest, func(upper *group) bool { return upper.isTop })
	}
	if len(nearest) > 1 { // so that a tree costs no more than its size
		o.climb(nearest, func(*group) bool { return true })
		nearest = slices.DeleteFunc(nearest, func(upper *group) bool { return upper.walk == o.walks })
	}
	for _, upper := range nearest {
		g.parents = append(g.parents, upper.shown...)
	}
	slices.SortFunc(g.parents, compareIRIs)
	return g.parents
}

// nodes returns the root, and then the others in the order of their IRIs.
func (o *order) nodes() []Node {
	var nodes []Node
	var held int64
	for _, v := range o.vertices {
		if !v.shown {
			continue
		}
		others := slices.DeleteFunc(slices.Clone(v.group.shown), func(key rdf.Key) bool { return bytes.Equal(key, v.key) })
		slices.SortFunc(others, compareIRIs)
		parents := o.parents(v.group)
		nodes, held = append(nodes, Node{v.key, parents, others}), held+int64(len(parents)+len(others))
		if !o.meter.Steps(1+len(parents)+len(others)) || !o.meter.Allows(held, "links in the hierarchy") {
			return nil
		}
	}
	slices.SortFunc(nodes, func(a, b Node) int {
		return cmp.Or(min(len(a.Parents), 1)-min(len(b.Parents), 1), compareIRIs(a.Term, b.Term))
	})
	return nodes
}

func compareIRIs(a, b rdf.Key) int { return bytes.Compare(a.Value(), b.Value()) }
