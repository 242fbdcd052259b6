package operator

import (
	"bytes"
	"cmp"
	"errors"

	"w3id.org/situ/core/internal/term"
)

var errUnordered = errors.New("values of different kinds have no order")

// compare orders two numbers, dates, strings or booleans. Beside a date, an integer is a year.
func compare(a, b Value) (int, error) {
	if a.isNumber() && b.isNumber() {
		return a.number().Cmp(b.number().Rat), nil
	}
	first, firstIsTime := a.Time()
	second, secondIsTime := b.Time()
	switch {
	case a.isText() && b.isText():
		return bytes.Compare(a.Key.Value(), b.Key.Value()), nil
	case firstIsTime && secondIsTime && first == second && first.End-first.Start == 1 && a.Edge != End && b.Edge != End:
		return cmp.Compare(a.fraction(), b.fraction()), nil
	case firstIsTime && secondIsTime:
		return compareDates(first, second, a.Edge, b.Edge), nil
	case booleans.has(a) && booleans.has(b):
		return bytes.Compare(boolean(a.IsTrue()).Key, boolean(b.IsTrue()).Key), nil
	default:
		return 0, errUnordered
	}
}

func equal(a, b Value) bool {
	if a.isLiteral() && b.isLiteral() && (!a.isText() || !b.isText()) {
		if order, err := compare(a, b); err == nil {
			return order == 0
		}
	}
	return term.SameValue(a.Key, b.Key)
}

// extreme returns the greatest of some values if the sign is positive, and otherwise the least.
func extreme(sign int, values ...Value) (Value, error) {
	best := values[0]
	for _, v := range values[1:] {
		// A year that is to be a start must not tie with a later start inside it.
		edge := max(v.Edge, best.Edge)
		order, err := compare(v.asBound(edge), best.asBound(edge))
		if err != nil {
			return Value{}, err
		}
		if order*sign > 0 {
			best = v
		}
	}
	return best, nil
}

func (v Value) asBound(edge Edge) Value {
	if _, isTime := v.Time(); isTime && v.Edge == NoEdge {
		v.Edge = edge
	}
	return v
}

func comparisons() (all []*Operator) {
	for _, f := range families {
		alike, takes, side := cmp.Or(f.takes, terms), cmp.Or(f.takes, ordered), cmp.Or(f.takes, bounds)
		ordering := func(name string, holds func(order int) bool) *Operator {
			return test(f.prefix+name, func(v []Value) (bool, error) {
				order, err := compare(v[0], v[1])
				return holds(order), err
			}, takes, takes)
		}
		least := func(v []Value) (Value, error) { return extreme(-1, v...) }
		greatest := func(v []Value) (Value, error) { return extreme(+1, v...) }
		all = append(all,
			test(f.prefix+"Equal", func(v []Value) (bool, error) { return equal(v[0], v[1]), nil }, alike, alike),
			test(f.prefix+"NotEqual", func(v []Value) (bool, error) { return !equal(v[0], v[1]), nil }, alike, alike),
			ordering("Less", func(order int) bool { return order < 0 }),
			ordering("LessEqual", func(order int) bool { return order <= 0 }),
			ordering("Greater", func(order int) bool { return order > 0 }),
			ordering("GreaterEqual", func(order int) bool { return order >= 0 }),
			function(f.prefix+"Min", least, takes, takes).repeating(),
			function(f.prefix+"Max", greatest, takes, takes).repeating(),
			function(f.prefix+"Min2", least, takes, takes, takes),
			function(f.prefix+"Max2", greatest, takes, takes, takes),
			test(f.prefix+"IntersectionNotEmpty", intersect, side, side, side, side),
		)
	}
	return append(all, test("Equals", func(v []Value) (bool, error) { return v[0].Matches(v[1]), nil }, terms, terms))
}

// intersect reports whether the closed intervals from v[0] to v[1] and from v[2] to v[3] share a point.
func intersect(v []Value) (bool, error) {
	for _, start := range [...]Value{v[0], v[2]} {
		for _, end := range [...]Value{v[1], v[3]} {
			if order, err := compare(start, end); err != nil || order > 0 {
				return false, err
			}
		}
	}
	return true, nil
}

// allen gives for each relation how the start and the end of one interval lie to those of another: start to start,
// start to end, end to start and end to end.
var allen = map[string]string{
	"Bf": "..<.", "Af": ".>..", "EA": "=..=",
	"D": ">..<", "Di": "<..>",
	"S": "=..<", "Si": "=..>",
	"F": ">..=", "Fi": "<..=",
	"M": "..=.", "Mi": ".=..",
	"O": "<.><", "Oi": "><.>",
}

// Allen returns the test of one of Allen's relations between two intervals, or nil if there is none of that name.
func Allen(name string) *Operator {
	wanted, known := allen[name]
	if !known {
		return nil
	}
	return test(name, func(v []Value) (bool, error) {
		for i := range len(wanted) {
			if order, err := compare(v[i/2], v[2+i%2]); err != nil || wanted[i] != '.' && wanted[i] != "<=>"[order+1] {
				return false, err
			}
		}
		return true, nil
	}, bounds, bounds, bounds, bounds)
}
