package proof

import (
	"slices"

	"w3id.org/situ/core/internal/answer"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/rules"
	"w3id.org/situ/core/internal/store"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/vocab"
	"w3id.org/situ/core/internal/world"
)

// offering is told of one option, and returns false when it wants no more.
type offering func(premises []claim, finish func([]*node) *Step) bool

// given returns the proof of a claim that needs no premises, if it has one. Of several assertions it takes the longest.
func (p *Prover) given(c claim) []*Step {
	if vocab.IsHidden(c.P) {
		return nil
	}
	var best *Step
	for _, n := range p.Quads.Find(c.Triple, len(p.Graphs) > 0) {
		for _, context := range p.Contexts.OfGraph(p.Quads.At(n).Graph) {
			if p.Meter.Step() && p.worlds.Covers(context, c.region) && (best == nil || p.worlds.At(context).Time.End > p.worlds.At(best.Context).Time.End) {
				best = &Step{Triple: c.Triple, Context: context, Quad: n, size: 1}
			}
		}
	}
	if rule := p.axiom(c.Triple); best == nil && rule != "" {
		best = &Step{Triple: c.Triple, Rule: rule, Reason: rules.Reason(rule), size: 1}
	}
	if best == nil && p.Witnessed(c.Triple, c.region) {
		return NewProver(answer.View{Closure: p.Witness, Meter: p.Meter}).Prove(c.Triple, c.region)
	}
	if best == nil {
		return nil
	}
	return []*Step{best}
}

// axiom returns the name of the rule by which a triple holds whatever the data, or "".
func (p *Prover) axiom(t term.Triple) string {
	datatype, isDatatype := vocab.AsDatatype(t.O)
	switch hasEquality := p.Profile.HasEquality(); {
	case t.P == vocab.Type && isDatatype && p.Profile != rules.None && p.Terms.Datatypes(t.S).Has(datatype):
		return "dt-type2"
	case t.P == vocab.SameAs && hasEquality && p.Terms.Datatypes(t.S) != 0 && p.Terms.Value(t.S) == p.Terms.Value(t.O):
		return "dt-eq"
	case t.P == vocab.DifferentFrom && hasEquality && p.Terms.Differ(t.S, t.O):
		return "dt-diff"
	default:
		return p.Engine.Given(t)
	}
}

// options offers the ways to prove a claim in its world, in an order that does not change.
func (p *Prover) options(c claim, offer offering) {
	stored := p.Facts.Equal.Normal(c.Triple)
	_ = p.equalityOptions(c, offer) && p.renamingOptions(c, stored, offer) && p.ruleOptions(c, stored, offer) &&
		p.familyOptions(c, stored, offer) && p.spellingOptions(c, stored, offer)
}

// spellingOptions starts from the same fact with a literal spelled otherwise, as the rules go by value.
func (p *Prover) spellingOptions(c claim, stored term.Triple, offer offering) bool {
	return p.Terms.IsName(c.O) || p.rowsAt(stored, c.region, func(row *store.Row) bool {
		return row.O == c.O || p.by(c, offer, "dt-eq", term.Triple{S: c.S, P: c.P, O: row.O})
	})
}

// by offers a step of a built-in rule whose premises hold in the claim's own world.
func (p *Prover) by(c claim, offer offering, rule string, premises ...term.Triple) bool {
	return offer(claimsAt(premises, c.region), func(proved []*node) *Step { return p.conclude(c, rule, rules.Reason(rule), proved) })
}

// rowsAt calls each with the rows that fit a pattern and hold in a world, and reports whether it ran to its end.
func (p *Prover) rowsAt(pattern term.Triple, at world.ID, each func(*store.Row) bool) bool {
	var cursor store.Cursor
	p.Facts.Seek(&cursor, store.Query{Pattern: pattern, Near: at})
	for row := cursor.Next(); row != nil; row = cursor.Next() {
		if !p.Meter.Step() || p.worlds.Covers(row.Context, at) && !each(row) {
			return false
		}
	}
	return true
}

// familyOptions covers the facts that are answered on demand.
func (p *Prover) familyOptions(c claim, stored term.Triple, offer offering) bool {
	switch {
	case stored.P != c.P: // first under its own predicate
		return p.rename(c, term.Triple{S: c.S, P: stored.P, O: c.O}, offer)
	case c.P == vocab.Reaches:
		return p.by(c, offer, "", term.Triple{S: c.S, P: vocab.SubClassOf, O: c.O})
	case c.P == vocab.SubClassOf && p.Profile != rules.None:
		return p.hierarchyOptions(c, stored, offer)
	case c.P == vocab.SameAs && p.Profile.HasEquality() && p.Terms.Value(c.S) == p.Terms.Value(c.O):
		return p.reflexiveOptions(c, stored, offer)
	case c.P == vocab.DifferentFrom && p.Profile.HasEquality():
		return p.valuesOf(stored.S, c.region, func(one term.ID) bool {
			return p.valuesOf(stored.O, c.region, func(other term.ID) bool {
				return !p.Terms.Differ(one, other) || p.by(c, offer, "dt-diff", linked(c.S, one, c.O, other)...)
			})
		})
	default:
		return true
	}
}

func (p *Prover) hierarchyOptions(c claim, stored term.Triple, offer offering) bool {
	rule := map[bool]string{false: "scm-sco", true: "rdfs11"}[p.Profile == rules.RDFS]
	return p.rowsAt(term.Triple{S: stored.S, P: c.P}, c.region, func(row *store.Row) bool {
		if row.Origin&store.Chained != 0 {
			return true
		}
		for between := range p.Facts.Equal.Class(row.O) {
			if !p.by(c, offer, rule, term.Triple{S: c.S, P: c.P, O: between}, term.Triple{S: between, P: c.P, O: c.O}) {
				return false
			}
		}
		return true
	})
}

func (p *Prover) reflexiveOptions(c claim, stored term.Triple, offer offering) bool {
	if c.S == vocab.SameAs {
		return p.by(c, offer, "eq-ref")
	}
	for _, pattern := range [...]term.Triple{{S: stored.S}, {P: stored.S}, {O: stored.S}} {
		more := p.rowsAt(pattern, c.region, func(row *store.Row) bool {
			t := row.Triple
			for _, position := range [...]*term.ID{&t.S, &t.P, &t.O} {
				if *position == stored.S {
					*position = c.S
				}
			}
			return p.by(c, offer, "eq-ref", t)
		})
		if !more {
			return false
		}
	}
	return true
}

// valuesOf calls each with the literals that a term is, or is the same as.
func (p *Prover) valuesOf(id term.ID, at world.ID, each func(term.ID) bool) bool {
	if p.Terms.Kind(id) == rdf.Literal {
		return each(id)
	}
	return p.rowsAt(term.Triple{S: id, P: vocab.SameAs}, at, func(row *store.Row) bool { return p.Terms.Kind(row.O) != rdf.Literal || each(row.O) })
}

// linked returns an equality for each pair of terms that differ.
func linked(pairs ...term.ID) (equalities []term.Triple) {
	for pair := range slices.Chunk(pairs, 2) {
		if pair[0] != pair[1] {
			equalities = append(equalities, term.Triple{S: pair[0], P: vocab.SameAs, O: pair[1]})
		}
	}
	return equalities
}

// mentions returns an assertion for each literal of which some premises tell only the value. The rules know of
// a literal only because the data has it, in whatever context.
func (p *Prover) mentions(premises []*Step) (leaves []*Step) {
	for _, typed := range premises {
		isMention := func(other *Step) bool {
			return !isAboutValues(other) && p.Terms.Value(other.O) == p.Terms.Value(typed.S)
		}
		if !isAboutValues(typed) || slices.ContainsFunc(premises, isMention) || slices.ContainsFunc(leaves, isMention) {
			continue
		}
		for n, q := range p.Quads.Match(term.Triple{O: typed.S}) {
			if contexts := p.Contexts.OfGraph(q.Graph); len(contexts) > 0 {
				leaves = append(leaves, &Step{Triple: q.Triple, Context: contexts[0], Quad: n, size: 1})
				break
			}
		}
	}
	return leaves
}

func isAboutValues(s *Step) bool {
	return len(s.Premises) == 0 && (s.Rule == "dt-type2" || s.Rule == "dt-eq")
}
