// Package operator has the tests, functions and aggregates that HFC's rules and queries call by name.
//
// An operator sees terms alone, so the caller gives it one name for all that are the same.
package operator

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"

	"w3id.org/situ/core/internal/rdf"
)

// Kind says where an operator may stand.
type Kind string

// The kinds. A test may also stand for a function, and then gives a boolean.
const (
	Test      Kind = "test"
	Function  Kind = "function"
	Aggregate Kind = "aggregate"
)

// Operator is a test, a function or an aggregate.
type Operator struct {
	Name string
	Kind Kind

	parameters []*sort
	repeats    bool  // the last parameter may be given any number of times
	joins      bool  // its result is as long as all its arguments
	result     *sort // nil for an aggregate that gives a column for each argument
	apply      func(arguments []Value) (Value, error)
	fold       func(rows [][]Value) ([][]Value, error)
}

// Show spells a term for a message.
type Show func(rdf.Key) string

// All returns the operators, by kind and then by name. The slice must not be changed.
var All = sync.OnceValue(func() []*Operator {
	all := slices.Concat(comparisons(), arithmetic(), termOperators(), aggregates())
	slices.SortFunc(all, func(a, b *Operator) int { return cmp.Or(cmp.Compare(b.Kind, a.Kind), cmp.Compare(a.Name, b.Name)) })
	return all
})

// Lookup returns the aggregate of a name, or else the test or the function, and nil if there is none.
func Lookup(name string, aggregate bool) *Operator {
	for _, o := range All() {
		if o.Name == name && aggregate == (o.Kind == Aggregate) {
			return o
		}
	}
	return nil
}

// Signature spells what the operator takes and gives: "LMax2 integer integer → integer".
func (o *Operator) Signature() string {
	words := []string{o.Name}
	for _, parameter := range o.parameters {
		words = append(words, parameter.name)
	}
	spelled := strings.Join(words, " ")
	if o.repeats {
		spelled += "…"
	}
	switch {
	case o.Kind == Test:
		return spelled
	case o.result == nil:
		return spelled + " → term…"
	default:
		return spelled + " → " + o.result.name
	}
}

// Results returns the number of values that the operator gives for so many arguments.
func (o *Operator) Results(arguments int) int {
	if o.result == nil {
		return arguments
	}
	return 1
}

// Miscount says what is wrong with a number of arguments, or returns "" if it fits.
func (o *Operator) Miscount(found int) string {
	amount := "few"
	if wanted := len(o.parameters); found == wanted || found > wanted && o.repeats {
		return ""
	} else if found > wanted {
		amount = "many"
	}
	return fmt.Sprintf("too %s arguments: %s has %d here; its signature is %s", amount, o.Name, found, o.Signature())
}

// Mistyped says what is wrong with the argument at a place, counted from 0, or returns "" if it fits.
func (o *Operator) Mistyped(place int, argument Value, show Show) string {
	wanted := o.parameters[min(place, len(o.parameters)-1)]
	if wanted.has(argument) {
		return ""
	}
	return fmt.Sprintf("argument %d of %s must be %s, and is %s; its signature is %s", place+1, o.Name, wanted.about, show(argument.Key), o.Signature())
}

func (o *Operator) check(arguments []Value, show Show) error {
	for place, argument := range arguments {
		if problem := o.Mistyped(place, argument, show); problem != "" {
			return errors.New(problem)
		}
	}
	return nil
}

// Size returns how many bytes the text of the result would have, or 0 for an operator whose results are all short.
func (o *Operator) Size(arguments []Value) (size int64) {
	for i := 0; o.joins && i < len(arguments); i++ {
		size += int64(len(arguments[i].Key.Value()))
	}
	return size
}

// Apply runs a test or a function.
func (o *Operator) Apply(arguments []Value, show Show) (Value, error) {
	if err := o.check(arguments, show); err != nil {
		return Value{}, err
	}
	result, err := o.apply(arguments)
	if err != nil {
		spelled := make([]string, len(arguments))
		for i, argument := range arguments {
			spelled[i] = show(argument.Key)
		}
		return Value{}, fmt.Errorf("%s has no value for %s: %w; its signature is %s", o.Name, strings.Join(spelled, " and "), err, o.Signature())
	}
	return result, nil
}

// Fold runs an aggregate on the rows of its arguments, which it may reorder.
func (o *Operator) Fold(rows [][]Value, show Show) ([][]Value, error) {
	for _, row := range rows {
		if err := o.check(row, show); err != nil {
			return nil, err
		}
	}
	table, err := o.fold(rows)
	if err != nil {
		return nil, fmt.Errorf("%s has no value: %w; its signature is %s", o.Name, err, o.Signature())
	}
	return table, nil
}

func test(name string, holds func([]Value) (bool, error), parameters ...*sort) *Operator {
	return &Operator{Name: name, Kind: Test, parameters: parameters, result: booleans, apply: func(arguments []Value) (Value, error) {
		held, err := holds(arguments)
		return boolean(held), err
	}}
}

func function(name string, apply func([]Value) (Value, error), result *sort, parameters ...*sort) *Operator {
	return &Operator{Name: name, Kind: Function, parameters: parameters, result: result, apply: apply}
}

func (o *Operator) repeating() *Operator {
	o.repeats = true
	return o
}
