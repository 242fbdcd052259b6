package proof

import (
	"slices"

	"w3id.org/situ/core/internal/store"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/vocab"
	"w3id.org/situ/core/internal/world"
)

// cells returns the triples that spell out a list in a world.
func (p *Prover) cells(list term.ID, at world.ID) (found []term.Triple) {
	seen := map[term.ID]bool{}
	for open := []term.ID{p.Facts.Equal.Find(list)}; len(open) > 0; open = open[1:] {
		if seen[open[0]] {
			continue
		}
		seen[open[0]] = true
		for _, predicate := range [...]term.ID{vocab.First, vocab.Rest} {
			p.rowsAt(term.Triple{S: open[0], P: predicate}, at, func(row *store.Row) bool {
				if found = append(found, row.Triple); predicate == vocab.Rest {
					open = append(open, row.O)
				}
				return true
			})
		}
	}
	return found
}

// ProveConflict returns proofs that together cover a conflict's context. The root of each has no triple.
func (p *Prover) ProveConflict(rule, message string, facts []term.Triple, region world.ID) (proofs []*Step) {
	for rest := []world.ID{region}; len(rest) > 0; {
		at := p.firstWorld(rest[0])
		var premises []*node
		for open := slices.Clone(facts); len(open) > 0; open = open[1:] {
			switch t := open[0]; {
			case t.P == vocab.SameAs && p.Terms.Differ(t.S, t.O): // the false conclusion itself
				continue
			case t.P == vocab.Members || t.P == vocab.DistinctMembers || t.P == vocab.HasKey || t.P == vocab.PropertyChainAxiom:
				open = append(open, p.cells(t.O, at)...)
			}
			for _, name := range [...]term.ID{open[0].S, open[0].P, open[0].O} {
				// The rule may be about a built-in term for which this is another name.
				if known := p.Facts.Equal.Find(name); known != name && vocab.IsBuiltIn(known) && open[0].P != vocab.SameAs {
					open = append(open, linked(name, known)...)
				}
			}
			where := at
			if held := p.ContextsOf(open[0]); len(held) > 0 && len(p.worlds.Remainder([]world.ID{at}, held)) > 0 && rule == "dt-diff" {
				where = p.firstWorld(held[0]) // an operator has brought the clash from there
			}
			if p.Prove(open[0], where) == nil {
				return nil
			}
			premises = append(premises, p.nodes[claim{open[0], where}])
		}
		root := p.conclude(claim{region: at}, rule, message, premises)
		if root == nil {
			root = p.stepIn(claim{region: at}, []world.ID{region}, rule, message, premises)
		}
		proofs, rest = append(proofs, root), p.worlds.Remainder(rest, []world.ID{root.Context})
	}
	return proofs
}
