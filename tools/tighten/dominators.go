package main

import "slices"

// analysis is what structuring needs to know of a flow graph. Its slices go by piece.
type analysis struct {
	order        []int // the reachable pieces, in reverse postorder
	rank         []int // the place in order
	predecessors [][]int
	dominator    []int // the immediate one
}

func (f flow) analyse() analysis {
	size := len(f.pieces)
	a := analysis{rank: make([]int, size), predecessors: make([][]int, size), dominator: make([]int, size)}
	seen := make([]bool, size)
	var visit func(n int)
	visit = func(n int) {
		seen[n] = true
		for _, next := range f.successors(n) {
			if a.predecessors[next] = append(a.predecessors[next], n); !seen[next] {
				visit(next)
			}
		}
		a.order = append(a.order, n)
	}
	visit(0)
	slices.Reverse(a.order)
	for rank, n := range a.order {
		a.rank[n], a.dominator[n] = rank, unknown
	}
	a.findDominators()
	return a
}

const unknown = -1

// findDominators iterates as Cooper, Harvey and Kennedy do.
func (a analysis) findDominators() {
	a.dominator[0] = 0
	for changed := true; changed; {
		changed = false
		for _, n := range a.order[1:] {
			common := unknown
			for _, p := range a.predecessors[n] {
				if a.dominator[p] != unknown {
					common = a.meet(common, p)
				}
			}
			changed, a.dominator[n] = changed || a.dominator[n] != common, common
		}
	}
}

// meet returns the nearest piece that dominates two.
func (a analysis) meet(x, y int) int {
	for x != unknown && x != y {
		if a.rank[x] > a.rank[y] {
			x = a.dominator[x]
		} else {
			y = a.dominator[y]
		}
	}
	return y
}

func (a analysis) goesBack(from, to int) bool { return a.rank[to] <= a.rank[from] }

// reduce makes sure that every loop has one way in, as WebAssembly asks. A loop with a call has more, since it can be
// resumed, and keeps going round through the table.
func (f flow) reduce() analysis {
	for {
		a, isReducible := f.analyse(), true
		for _, to := range a.order {
			for _, from := range a.predecessors[to] {
				if a.goesBack(from, to) && a.meet(from, to) != to {
					f.detour(from, to)
					isReducible = false
				}
			}
		}
		if isReducible {
			return a
		}
	}
}
