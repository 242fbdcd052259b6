package graph

import (
	"slices"
	"testing"

	"pgregory.net/rapid"
)

func TestCyclesAreTheNodesThatReachEachOther(t *testing.T) {
	const nodes = 8
	rapid.Check(t, func(t *rapid.T) {
		var edges []Edge[int]
		var reaches [nodes][nodes]bool
		for _, pair := range rapid.SliceOfN(rapid.IntRange(0, nodes*nodes-1), 0, 14).Draw(t, "edges") {
			edges = append(edges, Edge[int]{pair / nodes, pair % nodes})
			reaches[pair/nodes][pair%nodes] = true
		}
		for via := range nodes {
			for pair := range nodes * nodes {
				a, b := pair/nodes, pair%nodes
				reaches[a][b] = reaches[a][b] || reaches[a][via] && reaches[via][b]
			}
		}
		cycles := Cycles(edges)
		for pair := range nodes * nodes {
			a, b := pair/nodes, pair%nodes
			together := slices.ContainsFunc(cycles, func(cycle []int) bool { return slices.Contains(cycle, a) && slices.Contains(cycle, b) })
			if a != b && together != (reaches[a][b] && reaches[b][a]) {
				t.Fatalf("%d and %d are misplaced in %v", a, b, cycles)
			}
		}
	})
}
