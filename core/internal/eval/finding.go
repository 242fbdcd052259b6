package eval

import (
	"iter"
	"slices"

	"w3id.org/situ/core/internal/store"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/vocab"
	"w3id.org/situ/core/internal/world"
)

// Finding is a match that went wrong: it concluded false, or that two different literals are the same.
type Finding struct {
	Rule     *Rule
	Context  world.ID
	Literals [2]term.ID // the ones found equal, if any

	program *Program
	values  []term.ID
}

func (e *Engine) report(p *Program, context world.ID) {
	e.note(e.record(p, p.variables), vocab.Conflict, vocab.Conflict, context)
}

// Findings yields the findings of one kind: vocab.Conflict, vocab.Clash or vocab.Incomparable.
func (e *Engine) Findings(kind term.ID) iter.Seq[Finding] {
	return func(yield func(Finding) bool) {
		for row := range e.Facts.Match(term.Triple{P: kind}) {
			tuple := e.tuples.Get(uint32(row.S))
			p := e.programs[tuple[0]]
			finding := Finding{Rule: &p.rule, Context: row.Context, program: p, values: tuple}
			copy(finding.Literals[:], tuple[1+p.variables:])
			if !yield(finding) {
				return
			}
		}
	}
}

// Value returns the term that a variable of the rule was bound to, and any other term itself.
func (f Finding) Value(id term.ID) term.ID {
	if id < Variable {
		return id
	}
	return f.values[f.program.registerOf[id]]
}

// Premises returns the atoms of the rule that are not notes.
func (f Finding) Premises() []Atom {
	return slices.DeleteFunc(slices.Concat(f.Rule.Schema, f.Rule.Body), func(a Atom) bool { return vocab.IsNote(a.P) })
}

// Facts returns what the Premises matched, in terms of representatives, and then the equality of the Literals if any.
func (f Finding) Facts(equal *store.Equalities) []term.Triple {
	var facts []term.Triple
	for _, a := range f.Premises() {
		facts = append(facts, equal.Normal(term.Triple{S: f.Value(a.S), P: f.Value(a.P), O: f.Value(a.O)}))
	}
	if f.Literals[0] != term.None {
		facts = append(facts, term.Triple{S: f.Literals[0], P: vocab.SameAs, O: f.Literals[1]})
	}
	return facts
}

// SameMatch reports whether two findings differ at most in their context.
func (f Finding) SameMatch(other Finding) bool { return slices.Equal(f.values, other.values) }
