package proof

import (
	"cmp"
	"iter"
	"slices"

	"w3id.org/situ/core/internal/eval"
	"w3id.org/situ/core/internal/rules"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/vocab"
	"w3id.org/situ/core/internal/world"
)

// ruleOptions offers each derivation of the evaluator, under each choice of names.
func (p *Prover) ruleOptions(c claim, stored term.Triple, offer offering) bool {
	more := true
	p.Engine.Derivations(eval.Goal{Triple: stored, Near: c.region, Lenient: true}, func(d *eval.Derivation) bool {
		if schema, body := p.Engine.Holds(d); d.Rule.Moves() || p.covers(schema, c.region) && p.covers(body, c.region) {
			more = p.spell(c, d.Keep(), offer)
		}
		return more
	})
	return more
}

func (p *Prover) covers(met, at world.ID) bool {
	return slices.ContainsFunc(p.worlds.Parts(nil, met), func(part world.ID) bool { return p.worlds.Covers(part, at) })
}

// spell gives the variables of the head the names that the claim has, and the others each name in turn.
func (p *Prover) spell(c claim, d *eval.Derivation, offer offering) bool {
	match, equal := d.Match(), &p.Facts.Equal
	var free []term.ID
	for _, a := range d.Atoms {
		for _, id := range [...]term.ID{a.S, a.P, a.O} {
			if id >= eval.Variable && equal.Shared(match.Value(id)) && !slices.Contains(free, id) {
				free = append(free, id)
			}
		}
	}
	// What a rule computes may hold for one name alone.
	for i, id := range [...]term.ID{d.Head.S, d.Head.P, d.Head.O} {
		if at := slices.Index(free, id); at >= 0 && d.Rule.Compute == nil {
			match.Set(id, [...]term.ID{c.S, c.P, c.O}[i])
			free = slices.Delete(free, at, at+1)
		}
	}
	return p.chooseNames(match, free, func() bool { return p.apply(c, d.Keep(), offer) })
}

func (p *Prover) chooseNames(match eval.Match, variables []term.ID, then func() bool) bool {
	if len(variables) == 0 {
		return p.Meter.Step() && then()
	}
	for name := range p.Facts.Equal.Class(p.Facts.Equal.Find(match.Value(variables[0]))) {
		if match.Set(variables[0], name); !p.chooseNames(match, variables[1:], then) {
			return false
		}
	}
	return true
}

// apply offers one derivation whose names are chosen.
func (p *Prover) apply(c claim, d *eval.Derivation, offer offering) bool {
	for _, head := range p.heads(d) {
		switch {
		case head == c.Triple:
			if !p.offerDerivation(c, d, offer) {
				return false
			}
		case p.Facts.Equal.Normal(head) == p.Facts.Equal.Normal(c.Triple) && !vocab.IsNote(c.P):
			if !p.rename(c, head, offer) {
				return false
			}
		}
	}
	return p.offerAsStated(c, d, offer)
}

func (p *Prover) heads(d *eval.Derivation) (heads []term.Triple) {
	match := d.Match()
	if d.Rule.Compute == nil {
		return []term.Triple{match.Fill(d.Head)}
	}
	_, match.Context = p.Engine.Holds(d)
	match.Exact = true
	d.Rule.Compute(match, func(world.ID) { heads = append(heads, match.Fill(d.Head)) })
	return slices.Compact(heads)
}

// premisesOf spells the premises with the chosen names, and literals as their rows do.
func (p *Prover) premisesOf(d *eval.Derivation) []term.Triple {
	premises := make([]term.Triple, len(d.Atoms))
	for i, a := range d.Atoms {
		premises[i] = d.Match().Fill(a)
		if row := d.Rows[i]; !p.Terms.IsName(row.O) {
			premises[i].O = row.O
		}
		if row := d.Rows[i]; !p.Terms.IsName(row.S) {
			premises[i].S = row.S
		}
	}
	return premises
}

func nameOf(rule *eval.Rule) (name, reason string) {
	if rule.Own != nil {
		return rule.Own.Name, cmp.Or(rule.Own.About, "a rule of your own")
	}
	return rule.Name, rules.Reason(rule.Name)
}

func claimsAt(triples []term.Triple, at world.ID) []claim {
	claims := make([]claim, len(triples))
	for i, t := range triples {
		claims[i] = claim{t, at}
	}
	return claims
}

func (p *Prover) offerDerivation(c claim, d *eval.Derivation, offer offering) bool {
	premises := p.premisesOf(d)
	name, reason := nameOf(d.Rule)
	if d.Rule.Moves() {
		return p.offerMoved(c, d, premises, offer)
	}
	finish := func(proved []*node) *Step { return p.conclude(c, name, reason, proved) }
	if d.Rule.Grounds == nil {
		return offer(claimsAt(premises, c.region), finish)
	}
	for _, grounds := range d.Rule.Grounds(c.region) {
		if !offer(claimsAt(slices.Concat(grounds, premises), c.region), finish) {
			return false
		}
	}
	return true
}

// offerMoved offers a rule whose body holds in other worlds than its conclusion.
func (p *Prover) offerMoved(c claim, d *eval.Derivation, premises []term.Triple, offer offering) bool {
	schema, body := p.Engine.Holds(d)
	split := len(d.Rule.Schema)
	name, reason := nameOf(d.Rule)
	finish := func(proved []*node) *Step {
		match, axiom := d.Match(), world.Everywhere
		match.Exact = true
		for i, premise := range proved {
			switch {
			case i < split:
				axiom = p.worlds.Meet(axiom, premise.steps[0].Context)
			case d.Rule.Throughout:
				match.Held = append(match.Held, contextsOf(premise.steps)...)
			default:
				match.Context = p.worlds.Meet(match.Context, premise.steps[0].Context)
			}
		}
		return p.stepIn(c, p.concludes(d, c.Triple, axiom, match), name, reason, proved)
	}
	reaches := func(axiom, at world.ID) bool {
		match := d.Match()
		match.Context, match.Exact = at, true
		return p.covers(schema, axiom) && p.stepIn(c, p.concludes(d, c.Triple, axiom, match), "", "", nil) != nil
	}
	sources := d.Rule.Sources(d.Match(), c.region)
	if d.Rule.Throughout {
		claims := claimsAt(premises[:split], c.region)
		for _, region := range sources {
			claims = append(claims, claim{premises[split], region})
		}
		return !reaches(c.region, body) || offer(claims, finish)
	}
	for at := range p.witnesses(sources, body) {
		for _, axiom := range [...]world.ID{c.region, at} {
			if reaches(axiom, at) {
				if !offer(slices.Concat(claimsAt(premises[:split], axiom), claimsAt(premises[split:], at)), finish) {
					return false
				}
				break
			}
		}
	}
	return true
}

func (p *Prover) concludes(d *eval.Derivation, t term.Triple, schema world.ID, body eval.Match) (contexts []world.ID) {
	for _, body.Context = range p.worlds.Parts(nil, body.Context) {
		contexts = append(contexts, p.Engine.Concludes(d, t, schema, body)...)
	}
	return contexts
}

// witnesses yields worlds of the sources in which a body holds. It may hold in the first only by the conclusion
// itself, so the first world of every context that has ever been stored is tried in turn.
func (p *Prover) witnesses(sources []world.ID, body world.ID) iter.Seq[world.ID] {
	return func(yield func(world.ID) bool) {
		var regions []world.ID
		for _, source := range sources {
			regions = p.worlds.Parts(regions, p.worlds.Meet(source, body))
		}
		seen := map[world.ID]bool{}
		for stored := world.Everywhere; int(stored) <= p.contexts && len(regions) > 0 && p.Meter.Steps(len(regions)); stored++ {
			for _, region := range regions {
				for _, part := range p.worlds.Parts(nil, p.worlds.Meet(region, stored)) {
					if at := p.firstWorld(part); !seen[at] {
						if seen[at] = true; !yield(at) {
							return
						}
					}
				}
			}
		}
	}
}
