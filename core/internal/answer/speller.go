package answer

import (
	"cmp"
	"slices"

	"w3id.org/situ/core/internal/eval"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/vocab"
	"w3id.org/situ/core/internal/world"
)

// speller tells the premises of a finding in the user's own names. The table has only one name for each class
// of equal ones, and "Cologne differs from Cologne" would help nobody.
type speller struct {
	View
	asserted map[term.Triple]term.Triple // the least assertion behind each stored triple that has a shared name
	least    map[term.ID]term.ID         // the least name of each class
}

func newSpeller(v View) *speller { return &speller{View: v, least: map[term.ID]term.ID{}} }

// facts returns the facts of a finding, and the equalities that link the names in them.
func (s *speller) facts(finding eval.Finding) []term.Triple {
	atoms, stored := finding.Premises(), finding.Facts(&s.Facts.Equal)
	names := map[term.ID]term.ID{} // of the variables
	facts := make([]term.Triple, len(atoms))
	var links []term.Triple
	for i, a := range atoms {
		asserted, found := s.assertion(stored[i])
		if a.P == vocab.SameAs || !found {
			continue
		}
		facts[i] = asserted
		for _, pair := range [...][2]term.ID{{a.S, facts[i].S}, {a.P, facts[i].P}, {a.O, facts[i].O}} {
			if first, named := names[pair[0]]; !named {
				names[pair[0]] = pair[1]
			} else if first != pair[1] {
				links = append(links, term.Triple{S: first, P: vocab.SameAs, O: pair[1]})
			}
		}
	}
	name := func(id term.ID) term.ID {
		if chosen, named := names[id]; named {
			return chosen
		}
		return s.leastName(id, finding.Value(id))
	}
	var shown []term.Triple
	for i, a := range atoms {
		if facts[i] == (term.Triple{}) {
			facts[i] = term.Triple{S: name(a.S), P: name(a.P), O: name(a.O)}
		}
		if a.P != vocab.First { // which cell of a list holds a member is of no interest
			shown = appendNew(shown, facts[i])
		}
	}
	return appendNew(shown, append(links, stored[len(atoms):]...)...)
}

// withAxiom puts before the facts of a conflict the axiom that its rule was made from, as that is no premise of the rule.
func (s *speller) withAxiom(c Conflict, findings []eval.Finding) Conflict {
	if len(findings) == 0 || findings[0].Rule.Grounds == nil {
		return c
	}
	s.Engine.Meter = s.Meter
	fallsShort := func(t term.Triple) bool {
		return len(s.Facts.Worlds.Remainder([]world.ID{c.Context}, s.ContextsOf(t))) > 0
	}
	for _, grounds := range findings[0].Rule.Grounds(c.Context) {
		if !slices.ContainsFunc(grounds, fallsShort) {
			asserted, _ := s.assertion(grounds[0])
			c.Facts = append([]term.Triple{cmp.Or(asserted, grounds[0])}, c.Facts...)
			break
		}
	}
	return c
}

func appendNew(facts []term.Triple, more ...term.Triple) []term.Triple {
	for _, t := range more {
		if !slices.Contains(facts, t) {
			facts = append(facts, t)
		}
	}
	return facts
}

// assertion finds how a stored triple with a shared name was asserted, if it was.
func (s *speller) assertion(stored term.Triple) (term.Triple, bool) {
	equal := &s.Facts.Equal
	if !equal.Touches(stored) {
		return term.Triple{}, false
	}
	if s.asserted == nil {
		s.asserted = map[term.Triple]term.Triple{}
		for _, q := range s.Quads.All() {
			if !equal.Touches(q.Triple) {
				continue
			}
			if least, known := s.asserted[equal.Normal(q.Triple)]; !known || s.Terms.CompareTriples(q.Triple, least) < 0 {
				s.asserted[equal.Normal(q.Triple)] = q.Triple
			}
		}
	}
	t, known := s.asserted[stored]
	return t, known
}

// leastName returns a constant of a rule itself, and for a variable the least name of its value.
func (s *speller) leastName(id, value term.ID) term.ID {
	equal := &s.Facts.Equal
	if id < eval.Variable || !equal.Shared(value) {
		return value
	}
	representative := equal.Find(value)
	if s.least[representative] == term.None {
		s.least[representative] = slices.MinFunc(slices.Collect(equal.Class(value)), s.Terms.Compare)
	}
	return s.least[representative]
}
