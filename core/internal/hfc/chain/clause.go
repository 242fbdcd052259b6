package chain

import (
	"bytes"
	"slices"

	"w3id.org/situ/core/internal/eval"
	"w3id.org/situ/core/internal/hfc"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/vocab"
	"w3id.org/situ/core/internal/world"
)

// The variables of a clause: those of its two heads, and from firstSlot those of its slots and then of its records.
const (
	subject = eval.Variable + iota
	predicate
	object
	tuple
	firstSlot
)

// clause is a rule with one pattern of its head, since each may hold at a time of its own.
type clause struct {
	*chainer
	rule    *hfc.Rule
	head    hfc.Pattern
	program *eval.Program
	long    []longPattern
	joined  []bool // by slot: whether the evaluator binds it
	values  hfc.Bindings

	begun int                 // the revision at which it began
	drawn map[conclusion]bool // nil if no match can become untrue
	ended bool                // its matches are only looked at again, by the audit or a proof
}

// longPattern is one that matches records.
type longPattern struct {
	variable term.ID
	unjoined []int // the columns that no atom covers
	hfc.Pattern
}

type conclusion struct {
	term.Triple
	context world.ID
}

func (c *chainer) compile(rule *hfc.Rule, body []hfc.Pattern, head hfc.Pattern) *clause {
	k := &clause{chainer: c, rule: rule, head: head, values: make(hfc.Bindings, rule.Slots)}
	k.chooseJoins(body)
	compiled := eval.Rule{
		Name:    "$" + rule.Name, // the evaluator must not take it for a built-in rule of that name
		Own:     &eval.Own{Name: rule.Name, About: rule.About, File: rule.At.File, Line: rule.At.Line},
		Head:    []eval.Atom{eval.T(subject, predicate, object), eval.T(tuple, vocab.Tuple, vocab.Tuple)},
		Compute: k.finish,
		Unpack:  k.unpack,
	}
	for _, p := range body {
		k.addPremise(&compiled, p)
	}
	for atom := range compiled.Head {
		var variables []term.ID
		for _, column := range k.narrowing(atom) {
			variables = append(variables, k.id(head[column]))
		}
		compiled.Unpacked = append(compiled.Unpacked, variables)
	}
	if !head.IsTriple() {
		// The body holds at all times, and so also in the world of the conclusion.
		compiled.Sources = func(_ eval.Match, at world.ID) []world.ID { return []world.ID{at} }
	}
	if len(k.long)+len(rule.Calls) > 0 {
		k.drawn = map[conclusion]bool{}
	}
	k.program = c.Engine.Compile(compiled)
	return k
}

func (k *clause) id(a hfc.Argument) term.ID {
	if a.Term != nil {
		return k.Terms.Intern(a.Term)
	}
	return firstSlot + term.ID(a.Slot)
}

// chooseJoins leaves to the evaluator the variables that link patterns, and those by which a proof finds its match.
func (k *clause) chooseJoins(body []hfc.Pattern) {
	k.joined = make([]bool, k.rule.Slots)
	seen := make([]bool, k.rule.Slots)
	for _, a := range k.head[:hfc.TripleWidth] {
		if a.Term == nil && !k.equates() {
			seen[a.Slot] = true
		}
	}
	for _, p := range body {
		for i, a := range p[:k.Untimed(p)] {
			if a.Term == nil {
				k.joined[a.Slot] = seen[a.Slot] || p.IsTriple() || i == hfc.PredicateColumn
				seen[a.Slot] = true
			}
		}
	}
}

// equates reports whether the clause concludes that names are the same. Its proofs need them apart, as they were.
func (k *clause) equates() bool {
	return bytes.Equal(k.head[hfc.PredicateColumn].Term, vocab.Key(vocab.SameAs))
}

func (k *clause) addPremise(rule *eval.Rule, p hfc.Pattern) {
	relation := k.id(p[hfc.PredicateColumn])
	if p.IsTriple() {
		atom := eval.T(k.id(p[0]), relation, k.id(p[2])).Timeless()
		if relation >= eval.Variable {
			atom = atom.Unless("dt-diff") // the differences between all literals are as many as they are dull
		}
		rule.Body = append(rule.Body, atom)
		return
	}
	long := longPattern{variable: firstSlot + term.ID(k.rule.Slots+len(k.long)), Pattern: p}
	for i, a := range p {
		switch {
		case i == hfc.PredicateColumn:
		case i < k.Untimed(p) && (a.Term != nil || k.joined[a.Slot]):
			rule.Body = append(rule.Body, eval.T(long.variable, vocab.Column(i), k.id(a)))
		default:
			long.unjoined = append(long.unjoined, i)
		}
	}
	k.long = append(k.long, long)
	rule.Body = append(rule.Body, eval.T(long.variable, vocab.Span, relation))
	rule.Where = append(rule.Where, eval.Test{A: long.variable, B: long.variable, Holds: func(_ *term.Dictionary, name, _ term.ID) bool {
		r := k.records.byName[name] // nil for a Cartesian type, which has columns too
		return r != nil && r.width() == len(p)
	}})
	if relation >= eval.Variable {
		relation = term.None
	}
	if k.records.wanted[shape{relation, len(p)}] = true; relation == vocab.SubClassOf && k.Engine.OnDemand != nil {
		k.Engine.OnDemand(eval.Demand{Pattern: term.Triple{P: relation}})
	}
}

// narrowing returns the columns of the head whose terms in a conclusion, a triple or a tuple, bind a joined variable.
func (k *clause) narrowing(atom int) []int {
	columns := []int{0, 1, 2}
	if atom == 1 {
		columns = columns[:2] // a further argument may have been retyped as a date
	}
	return slices.DeleteFunc(columns, func(i int) bool { return k.head[i].Term != nil || !k.joined[k.head[i].Slot] || k.equates() })
}

func (k *clause) unpack(match eval.Match, atom int) bool {
	equal := &k.Engine.Facts.Equal
	columns := []term.ID{match.Value(subject), match.Value(predicate), match.Value(object)}
	if atom == 1 {
		columns = hfc.Columns(k.Terms, vocab.OfTuple(match.Value(tuple)))
	}
	for _, i := range k.narrowing(atom) {
		match.Set(k.id(k.head[i]), equal.Find(columns[i]))
	}
	relation := k.head[hfc.PredicateColumn]
	return (len(columns) == len(k.head) || len(columns) == len(k.head)-hfc.TimeWidth) &&
		(relation.Term == nil || equal.Find(k.id(relation)) == equal.Find(columns[hfc.PredicateColumn]))
}
