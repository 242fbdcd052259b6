package nary

import (
	"bytes"
	"errors"
	"fmt"
	"slices"

	"w3id.org/situ/core/internal/budget"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/store"
	"w3id.org/situ/core/internal/syntax/tuples"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/vocab"
)

// Fitter checks statements against the signatures, and turns them into what is to be asserted. Fitting its own
// results again, to other signatures, gives what those would have given at first.
type Fitter struct {
	Terms      *term.Dictionary
	Meter      *budget.Meter
	Signatures Signatures
	Show       func(rdf.Key) string
	// Validities are those of the minted graphs that the statements may stand in.
	Validities Validities
	// Order is that of the lines that the statements were read from, and empty if they were not.
	Order tuples.Order
	// Timeless lets a line leave out its valid time, as a question may.
	Timeless bool
	// Assert is given each result, and Describe each statement about a minted graph.
	Assert, Describe func(store.Quad)
	// Warn, if set, is told of each example of a kind of guess.
	Warn func(code string, line uint32, message func() string)

	minted map[Validity]term.ID
	dates  map[datePlace]rdf.Key // that have passed, as the same years come again and again
}

type datePlace struct {
	signature *Signature
	place     int
	date      string
}

// Fit takes one statement. The error says what does not fit, and has no place, unless it is the meter's.
func (f *Fitter) Fit(q store.Quad) error {
	if !f.Meter.Step() {
		return f.Meter.Err()
	}
	if f.minted == nil {
		f.minted, f.dates = map[Validity]term.ID{}, map[datePlace]rdf.Key{}
	}
	stated, isTimed := f.Validities[q.Graph]
	if isTimed = isTimed && f.Order == ""; q.P != vocab.Tuple && !isTimed && !f.concerns(q.Triple) {
		f.noteBareYears(q.Line, f.Terms.Key(q.O))
		f.Assert(q)
		return nil
	}
	columns := f.Terms.Keys([]term.ID{q.P, q.S, q.O})
	if q.P == vocab.Tuple {
		columns = f.Terms.Key(q.S).Columns()
	}
	if isTimed {
		columns, q.Graph = append(columns, stated.Bounds(f.Terms)...), stated.Graph
	}
	columns, err := f.findPredicate(columns)
	if err != nil {
		return err
	}
	if isTimed, err = f.check(columns[0], columns[1:], q.Line); err != nil {
		return err
	}
	if isTimed {
		if q.Graph, err = f.graphFor(columns[len(columns)-2:], q); err != nil {
			return fmt.Errorf("%w%s", err, f.remedy(columns[0]))
		}
		columns = columns[:len(columns)-2]
	}
	if len(columns) == 3 {
		q.Triple = term.Triple{S: f.Terms.Intern(columns[1]), P: f.Terms.Intern(columns[0]), O: f.Terms.Intern(columns[2])}
	} else {
		q.Triple = vocab.OfTuple(f.Terms.Intern(rdf.NewTuple(columns[0], columns[1:]...)))
	}
	f.Assert(q)
	return nil
}

// concerns reports whether a signature has a say in a triple. One of RDF may leave its valid time to its graph.
func (f *Fitter) concerns(t term.Triple) bool {
	s := f.Signatures.Of(t.P)
	return s != nil && (f.Order != "" || s.Stored() != Binary)
}

func (f *Fitter) signature(predicate rdf.Key) *Signature {
	return f.Signatures.Of(f.Terms.Lookup(predicate))
}

func (f *Fitter) remedy(predicate rdf.Key) string {
	if s := f.signature(predicate); s != nil {
		return "; the signature of " + f.Show(predicate) + " is " + s.Spell(f.Show)
	}
	return "; if the last two columns are no valid time, give " + f.Show(predicate) + " a signature"
}

// findPredicate puts right a line in infix order whose domain has several arguments.
func (f *Fitter) findPredicate(columns []rdf.Key) ([]rdf.Key, error) {
	written, at := slices.Concat([]rdf.Key{columns[1], columns[0]}, columns[2:]), 1
	if f.Order != tuples.Prefix && len(columns) > 3 && f.signature(columns[0]) == nil {
		at = slices.IndexFunc(written, func(key rdf.Key) bool { return f.signature(key) != nil })
		// What is not being read from a line may well have a relation for an argument.
		if s := f.signature(written[max(at, 0)]); s == nil || s.Shape[Domain] != at && (f.Order == "" || isBuiltIn(f.Terms, columns[0])) {
			at = f.findBorrower(written)
		}
	}
	predicate := written[at]
	switch s := f.signature(predicate); {
	case predicate.Kind() != rdf.IRI:
		return nil, errors.New("expected an IRI as the predicate, found " + f.Show(predicate) + "; a domain of several arguments needs its signature first")
	case s != nil && f.Order == tuples.Infix && s.Shape[Domain] != at:
		return nil, fmt.Errorf("in infix order %s stands after the %d arguments of its domain, and here after %d; its signature is %s",
			f.Show(predicate), s.Shape[Domain], at, s.Spell(f.Show))
	}
	return slices.Concat([]rdf.Key{predicate}, written[:at], written[at+1:]), nil
}

// findBorrower returns the first column whose property gathers relations that would stand there, or else the second.
func (f *Fitter) findBorrower(written []rdf.Key) int {
	for at := 1; at < len(written) && len(f.Signatures) > 0 && !isBuiltIn(f.Terms, written[1]); at++ {
		if f.Signatures.StandsAt(f.Terms.Lookup(written[at]), at, len(written)-1) {
			return at
		}
	}
	return 1
}

func isBuiltIn(terms *term.Dictionary, key rdf.Key) bool {
	id := terms.Lookup(key)
	return id != term.None && vocab.IsBuiltIn(id)
}

// check reports whether the last two arguments are a valid time. It types the dates that the signature asks for.
func (f *Fitter) check(predicate rdf.Key, arguments []rdf.Key, line uint32) (isTimed bool, _ error) {
	f.noteBareYears(line, arguments...)
	s := f.Signatures.OfLine(f.Terms.Lookup(predicate), len(arguments))
	switch {
	case s != nil && s.Borrowed:
		return s.ValidTime && areBounds(arguments[len(arguments)-2:]), nil
	case s == nil:
		isTimed = len(arguments) == 4 && areBounds(arguments[2:])
		if isTimed && f.Order != "" && f.Warn != nil && slices.ContainsFunc(arguments[2:], isInteger) {
			f.Warn("assumed-years", line, func() string {
				return "the last two columns are read as the years of a valid time, as " + f.Show(predicate) + " has no signature; state its nary:extra to say what they are"
			})
		}
		return isTimed, nil
	case len(arguments) != s.Len() && (f.Order != "" && !f.Timeless || len(arguments) != s.Stored().Len()):
		return false, errors.New(s.Miscount(predicate, len(arguments), f.Show))
	}
	for place, argument := range arguments {
		if !f.Meter.Steps(len(s.Types[place])) {
			return false, f.Meter.Err()
		}
		if date := f.dates[datePlace{s, place, string(argument)}]; date != nil {
			arguments[place] = date
			continue
		}
		if problem := s.Mistyped(predicate, place, argument, f.Show); problem != "" {
			return false, errors.New(problem)
		}
		if arguments[place] = s.Typed(place, argument); slices.ContainsFunc(s.Types[place], isDateType) {
			f.dates[datePlace{s, place, string(argument)}] = arguments[place]
		}
	}
	return s.ValidTime && len(arguments) == s.Len(), nil
}

func areBounds(extras []rdf.Key) bool { return IsBound(extras[0]) && IsBound(extras[1]) }

func (f *Fitter) noteBareYears(line uint32, arguments ...rdf.Key) {
	for i := 0; i < len(arguments) && f.Order != "" && f.Warn != nil; i++ {
		if IsBareYear(arguments[i]) {
			f.Warn("bare-year", line, func() string {
				return f.Show(arguments[i]) + " is no day, and is read as the whole year; type it xsd:gYear"
			})
		}
	}
}

// graphFor returns the graph in which a statement with a valid time is asserted.
func (f *Fitter) graphFor(bounds []rdf.Key, q store.Quad) (term.ID, error) {
	intern := func(bound rdf.Key) term.ID {
		switch {
		case bytes.Equal(bound, tuples.OpenBound):
			return term.None
		case IsBareYear(bound):
			return f.Terms.Intern(retyped(bound))
		default:
			return f.Terms.Intern(bound)
		}
	}
	v := Validity{intern(bounds[0]), intern(bounds[1]), q.Graph}
	if name, known := f.minted[v]; known {
		return name, nil
	}
	if err := v.check(f.Terms); err != nil {
		return term.None, err
	}
	name, description := v.mint(f.Terms)
	for _, t := range description {
		f.Describe(store.Quad{Triple: t, Line: q.Line})
	}
	f.minted[v] = name
	return name, nil
}
