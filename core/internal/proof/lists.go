package proof

import (
	"slices"

	"w3id.org/situ/core/internal/eval"
	"w3id.org/situ/core/internal/term"
)

// offerAsStated offers a rule that was made from a list under the names that the axiom has. The rule itself has the
// names that stand for their classes, and those equalities may follow from its own conclusion.
func (p *Prover) offerAsStated(c claim, d *eval.Derivation, offer offering) bool {
	if d.Rule.Remake == nil || !p.Facts.Equal.Any() {
		return true
	}
	for _, stored := range d.Rule.Grounds(c.region) {
		grounds := slices.Clone(stored)
		var members []term.ID
		for first := 1; first < len(grounds); first += 2 {
			grounds[first].O = p.asStated(stored[first], c).O
			members = append(members, grounds[first].O)
		}
		for grounds[0].S = range p.Facts.Equal.Class(stored[0].S) {
			if !slices.Equal(grounds, stored) && !p.offerRemade(c, d, grounds, d.Rule.Remake(grounds[0].S, members), offer) {
				return false
			}
		}
	}
	return true
}

// asStated returns an assertion in the world of a claim that a row stands for, or else the row.
func (p *Prover) asStated(stored term.Triple, c claim) term.Triple {
	if p.Facts.Equal.Touches(stored) {
		for _, n := range p.statementsOf(stored) {
			if t := p.Quads.At(n).Triple; p.given(claim{t, c.region}) != nil {
				return t
			}
		}
	}
	return stored
}

func (p *Prover) offerRemade(c claim, d *eval.Derivation, grounds []term.Triple, remade eval.Rule, offer offering) bool {
	value := func(id term.ID) term.ID {
		if id >= eval.Variable {
			return d.Match().Value(id)
		}
		return id
	}
	fill := func(a eval.Atom) term.Triple { return term.Triple{S: value(a.S), P: value(a.P), O: value(a.O)} }
	if head := fill(remade.Head[0]); head != c.Triple {
		return p.rename(c, head, offer)
	}
	premises := slices.Clone(grounds)
	for _, a := range remade.Body {
		premises = append(premises, fill(a))
	}
	return p.Meter.Steps(len(premises)) && p.by(c, offer, remade.Name, premises...)
}
