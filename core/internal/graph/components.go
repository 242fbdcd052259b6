// Package graph finds the cycles of a directed graph.
package graph

// Edge leads from one node to another.
type Edge[N comparable] struct{ From, To N }

// Cycles returns the strongly connected components that have more than one node. It is Tarjan's algorithm
// with a stack of its own, because a hierarchy may be deeper than a browser lets calls nest.
func Cycles[N comparable](edges []Edge[N]) [][]N {
	s := search[N]{numbers: map[N]int32{}, edges: make([]link, 1, len(edges)+1)}
	for _, edge := range edges {
		from, to := s.number(edge.From), s.number(edge.To)
		s.edges = append(s.edges, link{to, s.nodes[from].untried})
		s.nodes[from].untried = int32(len(s.edges) - 1)
	}
	for n := range s.nodes {
		if s.nodes[n].order == 0 {
			s.explore(int32(n))
		}
	}
	return s.cycles
}

type node[N comparable] struct {
	name       N
	untried    int32 // first of the edges not yet followed
	order, low int32 // when it was reached, and the earliest open node that it reaches
	open       bool  // reached, but in no component yet
}

type link struct{ to, next int32 }

type search[N comparable] struct {
	numbers    map[N]int32
	nodes      []node[N]
	edges      []link
	path, open []int32
	reached    int32
	cycles     [][]N
}

func (s *search[N]) number(name N) int32 {
	n, known := s.numbers[name]
	if !known {
		n = int32(len(s.nodes))
		s.numbers[name] = n
		s.nodes = append(s.nodes, node[N]{name: name})
	}
	return n
}

func (s *search[N]) explore(root int32) {
	for s.enter(root); len(s.path) > 0; {
		here := &s.nodes[s.path[len(s.path)-1]]
		if here.untried == 0 {
			s.leave()
			continue
		}
		edge := s.edges[here.untried]
		here.untried = edge.next
		if next := &s.nodes[edge.to]; next.order == 0 {
			s.enter(edge.to)
		} else if next.open {
			here.low = min(here.low, next.order)
		}
	}
}

func (s *search[N]) enter(n int32) {
	s.reached++
	s.nodes[n].order, s.nodes[n].low, s.nodes[n].open = s.reached, s.reached, true
	s.path, s.open = append(s.path, n), append(s.open, n)
}

func (s *search[N]) leave() {
	n := s.path[len(s.path)-1]
	s.path = s.path[:len(s.path)-1]
	if low := s.nodes[n].low; low < s.nodes[n].order {
		parent := &s.nodes[s.path[len(s.path)-1]]
		parent.low = min(parent.low, low)
		return
	}
	var component []N
	for member := int32(-1); member != n; {
		member, s.open = s.open[len(s.open)-1], s.open[:len(s.open)-1]
		s.nodes[member].open = false
		component = append(component, s.nodes[member].name)
	}
	if len(component) > 1 {
		s.cycles = append(s.cycles, component)
	}
}
