// Package eval runs rules to their fixpoint, in contexts. It knows no particular rule.
//
// Evaluation is semi-naive: each row of the table is taken once, and joined with the rows before it. A rule is
// first specialised to the schema: each match of its schema atoms becomes an instance, with those terms filled
// in. Instances are filed under the terms that they wait for, so a row meets only the ones that concern it.
// An instance is itself a row, so it has a context, may be derived at any time, and is made only once.
package eval

import (
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/world"
)

// Variable is the first ID that stands for a variable. The others are Variable+1, Variable+2 and so on.
const Variable term.ID = 1 << 31

// Rule concludes something wherever its schema and its body hold together.
type Rule struct {
	Name   string
	Schema []Atom // the premises that the rule is specialised to
	Body   []Atom // the other premises; may be empty only if Schema is
	Where  []Test

	// A rule has a Head, is False, or has an Act.
	Head  []Atom
	False string // what is wrong, in plain words
	Act   func(Match)
	// Undo is called in place of Act for a match that is losing a premise.
	Undo func(Match)

	// Transitive says that the rule only joins two facts of one predicate end to end.
	Transitive bool

	// Move, if set, gives the contexts of the head in place of the meet of all premises. Its match has the
	// context of the body alone.
	Move func(body Match, schema world.ID) []world.ID

	// Compute, if set, finishes a match. It calls conclude for each result, with the context of the head, after it
	// has set the variables that only the head has. A triple of the head that is left with None is not concluded.
	Compute func(match Match, conclude func(world.ID))

	// Sources is set for a rule that may conclude elsewhere than where its body holds. It returns the contexts in
	// which to look for the body, given a world of the conclusion. With Throughout, it must hold in all their worlds.
	Sources    func(body Match, at world.ID) []world.ID
	Throughout bool

	// Unpack, if set, narrows the search back from a conclusion that holds a tuple. Given the variables of one atom
	// of the head, it sets those that Unpacked lists for that atom, and reports false if no match can give it.
	Unpack   func(match Match, head int) bool
	Unpacked [][]term.ID

	// Made says that the rule was made from the data, and is active only where that holds. Grounds then returns
	// the sets of facts that it is made from in a world: an axiom, and the rdf:first and rdf:rest of each cell of its list.
	Made    bool
	Grounds func(at world.ID) [][]term.Triple
	// Remake returns such a rule for other names of the axiom's subject and members.
	Remake func(subject term.ID, members []term.ID) Rule

	// Own is set for a rule of the user's.
	Own *Own
}

// Own says where a rule of the user's stands, and what its comment says of it.
type Own struct {
	Name, About, File string
	Line              int
}

// Atom is a triple of terms and variables.
type Atom struct {
	term.Triple
	unless   []string
	direct   bool
	stored   bool
	passive  bool
	timeless bool
}

// T returns an atom. It is named as in the tables of OWL 2 RL.
func T(s, p, o term.ID) Atom { return Atom{Triple: term.Triple{S: s, P: p, O: o}} }

// Unless returns an atom that need not match the conclusions of the named rules. That is right only where the
// premises of such a conclusion lead to all that the conclusion would.
func (a Atom) Unless(rules ...string) Atom {
	a.unless = rules
	return a
}

// Direct returns an atom that need not match the conclusions of any Transitive rule. Unlike Unless, it does
// not even look at them, so a chain is closed in time that is proportional to its pairs.
func (a Atom) Direct() Atom {
	a.direct = true
	return a
}

// Stored returns an atom that makes no Demand.
func (a Atom) Stored() Atom {
	a.stored = true
	return a
}

// Passive returns an atom that is only looked up: a new row that fits it does not set the rule off, and it makes
// no Demand. That is right only where another instance is sure to find the same match.
func (a Atom) Passive() Atom {
	a.stored, a.passive = true, true
	return a
}

// Timeless returns an atom that matches only what holds at all times.
func (a Atom) Timeless() Atom {
	a.timeless = true
	return a
}

// Test is a condition on two terms or variables.
type Test struct {
	A, B  term.ID
	Holds func(terms *term.Dictionary, a, b term.ID) bool
}

// Distinct is the test that two terms differ, literals by value.
func Distinct(a, b term.ID) Test {
	return Test{a, b, func(terms *term.Dictionary, a, b term.ID) bool { return terms.Value(a) != terms.Value(b) }}
}

// Demand says that some rule has begun to read the facts that fit a pattern. It lets a profile leave a large
// or endless family of facts underived until one does.
type Demand struct {
	Pattern term.Triple
	Unless  []string // the rules whose conclusions the reader can do without
}

// Match is a way in which the premises of a rule hold. It is valid only during the call that it is passed to.
type Match struct {
	Context world.ID // a result of Meet, so it may be a union
	// Exact says that each variable means the very name that it has, and not all the names of that thing.
	Exact bool
	// Held, if set, is all the contexts that the body may be taken to hold in.
	Held []world.ID

	program *Program
	values  []term.ID // the registers
}

func (p *Program) match(context world.ID) Match {
	return Match{Context: context, program: p, values: p.registers}
}

// Value returns the term that a variable is bound to.
func (m Match) Value(variable term.ID) term.ID {
	return m.values[m.program.registerOf[variable]]
}

// Set binds a variable.
func (m Match) Set(variable, value term.ID) {
	m.values[m.program.registerOf[variable]] = value
}

// Fill returns the triple that an atom of the rule stands for.
func (m Match) Fill(a Atom) term.Triple {
	spelled := m.program.pattern(a)
	return spelled.fill(m.values)
}
