package proof

import (
	"slices"

	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/vocab"
)

// The table has one row for all the names of a thing. A proof says which name each of its facts has, and so must
// show the equalities that lead from one to another.

// forest is the links by which a class was merged, as a tree.
type forest struct {
	parent map[term.ID]term.ID
	depth  map[term.ID]int
}

func (p *Prover) forestOf(root term.ID) *forest {
	if f := p.forests[root]; f != nil {
		return f
	}
	neighbours := map[term.ID][]term.ID{}
	for a, b := range p.Facts.Equal.Links() {
		if p.Meter.Step() && p.Facts.Equal.Find(a) == root {
			neighbours[a], neighbours[b] = append(neighbours[a], b), append(neighbours[b], a)
		}
	}
	f := &forest{parent: map[term.ID]term.ID{}, depth: map[term.ID]int{root: 0}}
	for queue := []term.ID{root}; len(queue) > 0; queue = queue[1:] {
		for _, next := range neighbours[queue[0]] {
			if _, reached := f.depth[next]; !reached {
				f.parent[next], f.depth[next], queue = queue[0], f.depth[queue[0]]+1, append(queue, next)
			}
		}
	}
	p.forests[root] = f
	return f
}

// path returns the names on the way from one to another, both included.
func (f *forest) path(from, to term.ID) []term.ID {
	var up, down []term.ID
	for from != to {
		if f.depth[from] >= f.depth[to] {
			up, from = append(up, from), f.parent[from]
		} else {
			down, to = append(down, to), f.parent[to]
		}
	}
	slices.Reverse(down)
	return slices.Concat(up, []term.ID{from}, down)
}

const smallClass = 16

// equalityOptions proves that two names of one class are the same, by halving the way between them.
func (p *Prover) equalityOptions(c claim, offer offering) bool {
	equal := &p.Facts.Equal
	if c.P != vocab.SameAs || c.S == c.O || equal.Find(c.S) != equal.Find(c.O) {
		return true
	}
	if way := p.forestOf(equal.Find(c.S)).path(c.S, c.O); len(way) > 2 && p.Meter.Steps(len(way)) {
		middle := way[len(way)/2]
		// Halving always succeeds. In a large class, looking for short cuts would try every pair of names.
		if !p.by(c, offer, "eq-trans", linked(c.S, middle, middle, c.O)...) || len(p.forests[equal.Find(c.S)].depth) > smallClass {
			return false
		}
	}
	return p.by(c, offer, "eq-sym", linked(c.O, c.S)...)
}

// renamingOptions starts from an assertion or an axiom that has other names for the same things.
func (p *Prover) renamingOptions(c claim, stored term.Triple, offer offering) bool {
	if !p.Facts.Equal.Touches(stored) || vocab.IsNote(c.P) {
		return true
	}
	for _, n := range p.statementsOf(stored) {
		if q := p.Quads.At(n); p.given(claim{q.Triple, c.region}) != nil && !p.rename(c, q.Triple, offer) {
			return false
		}
	}
	return p.rename(c, stored, offer)
}

func (p *Prover) statementsOf(stored term.Triple) []uint32 {
	if _, known := p.statements[stored]; !known {
		p.statements[stored] = p.Statements(stored)
	}
	return p.statements[stored]
}

// rename offers the last of the replacements that turn another triple into that of a claim.
func (p *Prover) rename(c claim, from term.Triple, offer offering) bool {
	t := c.Triple
	for i, rule := range [...]string{"eq-rep-o", "eq-rep-p", "eq-rep-s"} {
		position, old := [...]*term.ID{&t.O, &t.P, &t.S}[i], [...]term.ID{from.O, from.P, from.S}[i]
		if name := *position; name != old {
			*position = old
			return p.by(c, offer, rule, linked(old, name)[0], t)
		}
	}
	return true
}
