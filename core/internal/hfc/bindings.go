package hfc

import (
	"slices"

	"w3id.org/situ/core/internal/budget"
	"w3id.org/situ/core/internal/fault"
	"w3id.org/situ/core/internal/hfc/operator"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/store"
	"w3id.org/situ/core/internal/syntax/input"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/timeline"
	"w3id.org/situ/core/internal/vocab"
	"w3id.org/situ/core/internal/world"
)

// An operator reads its arguments, which takes longer than a step of a join.
const (
	stepsOfArgument = 8
	bytesInStep     = 16
)

// Bindings are the values of the variables of a rule or a query, by their slots.
type Bindings []operator.Value

// Of returns the value of a term or a variable.
func (b Bindings) Of(a Argument) operator.Value {
	if a.Term != nil {
		return operator.Value{Key: a.Term}
	}
	return b[a.Slot]
}

// Bind gives a variable that has none a value, and otherwise reports whether the argument has that value.
func (b Bindings) Bind(a Argument, v operator.Value) bool {
	if held := b.Of(a); held.Key != nil {
		return held.Matches(v)
	}
	b[a.Slot] = v
	return true
}

// Run runs tests and actions in turn, and reports whether all hold. They see each term as name gives it.
// The error is that of an operator which has no value for its arguments, or too long a one.
func (b Bindings) Run(calls []Call, name func(rdf.Key) rdf.Key, show operator.Show, meter *budget.Meter) (bool, *fault.Error) {
	var arguments []operator.Value
	for _, c := range calls {
		arguments = arguments[:0]
		for _, a := range c.Arguments {
			v := b.Of(a)
			if !meter.Steps(stepsOfArgument + len(v.Key)/bytesInStep) {
				return false, nil
			}
			v.Key = name(v.Key)
			arguments = append(arguments, v)
		}
		if c.Operator.Size(arguments) > c.termBytes {
			return false, c.At.Locate(input.Limits{TermBytes: c.termBytes}.TermTooLong())
		}
		switch result, err := c.Operator.Apply(arguments, show); {
		case err != nil:
			return false, c.At.Errorf(fault.Signature, "%v", err)
		case len(c.Results) > 0:
			b[c.Results[0].Slot] = result
		case !result.IsTrue():
			return false, nil
		}
	}
	return true, nil
}

// Synonyms returns a term and all the names that are the same throughout a context, IRIs first and by their spelling.
func Synonyms(facts *store.Facts, key rdf.Key, at world.ID, meter *budget.Meter) []rdf.Key {
	id := term.None
	if kind := key.Kind(); kind == rdf.IRI || kind == rdf.Blank {
		id = facts.Terms.Lookup(key)
	}
	if id == term.None {
		return []rdf.Key{key}
	}
	id = facts.Equal.Find(id)
	names := slices.Collect(facts.Equal.Class(id))
	// Names that a rule mentions are never merged, nor are those that are the same only in a context.
	for row := range facts.Match(term.Triple{S: id, P: vocab.SameAs}) {
		if row.O != id && facts.Terms.IsName(row.O) && facts.Worlds.Covers(row.Context, at) {
			names = slices.AppendSeq(names, facts.Equal.Class(row.O))
		}
	}
	meter.Steps(len(names))
	slices.SortFunc(names, facts.Terms.Compare)
	return facts.Terms.Keys(slices.Compact(names))
}

// Columns returns the terms of a triple, or of the tuple that a row is of, in the order of a pattern.
func Columns(terms *term.Dictionary, t term.Triple) []term.ID {
	if t.P != vocab.Tuple {
		return []term.ID{t.S, t.P, t.O}
	}
	columns := terms.Columns(t.S)
	columns[0], columns[PredicateColumn] = columns[PredicateColumn], columns[0]
	return columns
}

// Width returns the number of columns of the patterns that see a fact of so many in one of its longest intervals.
// It is 0 for an interval that is open at one side, which none sees.
func Width(columns int, time timeline.Interval) int {
	switch {
	case time == timeline.Always:
		return columns
	case time.Start == timeline.Always.Start || time.End == timeline.Always.End:
		return 0
	default:
		return columns + TimeWidth
	}
}

// Timeless returns the context that has the values of another at all times, which is where a pattern sees it.
func Timeless(worlds *world.Space, context world.ID) world.ID {
	return worlds.Intern(world.Context{Time: timeline.Always, Values: worlds.At(context).Values})
}
