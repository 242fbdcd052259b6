package describe

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"w3id.org/situ/core/internal/fault"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/vocab"
	"w3id.org/situ/core/internal/world"
)

// forgivable is a bad description that came with a lenient load.
type forgivable struct{ cause *fault.Error }

func (f forgivable) Error() string { return f.cause.Error() }

// forgive makes a name hold nowhere, if the fault in its description allows that.
func (r *reader) forgive(name term.ID, err error) error {
	failure, lenient := errors.AsType[forgivable](err)
	if !lenient {
		return err
	}
	r.model.described.set(name, description{contexts: []world.ID{}})
	message := failure.cause.Message + "; its statements hold nowhere"
	r.model.Warnings = append(r.model.Warnings, fault.Warning{Code: "skipped", Message: message, File: failure.cause.File, Line: failure.cause.Line})
	return nil
}

func (r *reader) fail(name term.ID, format string, args ...any) *fault.Error {
	err := fault.New(fault.Context, "the context %s %s", r.Show(name), fmt.Sprintf(format, args...))
	err.Text = r.Show(name)
	err.File, err.Line = r.locate(name)
	return err
}

// locate returns the place where a name is first described, if any.
func (r *reader) locate(name term.ID) (file string, line int) {
	for n, q := range r.Quads.Match(term.Triple{S: name}) {
		if q.Graph == term.None {
			return r.Quads.Place(n)
		}
	}
	return "", 0
}

// culprit is the assertion that spoils the description of a name.
type culprit struct {
	*reader
	name   term.ID
	number uint32 // 0 if there is none
}

// blame finds the last assertion that gives a name one of some values, itself or by way of a node. A description may be
// spread over several loads, of which only some are lenient.
func (r *reader) blame(name, node term.ID, values ...term.ID) culprit {
	var last, first uint32
	for _, linked := range r.timeNodes(name, []term.ID{node}) {
		for _, subject := range r.namesOf(linked) {
			for n, q := range r.Quads.Match(term.Triple{S: subject}) {
				if !r.Meter.Step() || q.Graph != term.None {
					continue
				}
				if first = cmp.Or(first, n); slices.Contains(values, q.O) && r.givesExtent(q.P) {
					last = max(last, n)
				}
			}
		}
	}
	if first == 0 { // only then, as this search indexes all assertions by their objects
		first = r.firstLinkTo(name)
	}
	// A value that only follows from axioms has no assertion of its own.
	return culprit{r, name, cmp.Or(last, first)}
}

func (r *reader) firstLinkTo(name term.ID) uint32 {
	for n := range r.Quads.Match(term.Triple{O: name}) {
		return n
	}
	return 0
}

func (r *reader) givesExtent(property term.ID) bool {
	return slices.ContainsFunc(append(r.objects(property, vocab.SubPropertyOf), r.namesOf(property)...), func(p term.ID) bool {
		return p == vocab.During || p == vocab.ValidityContextExtent || slices.Contains(boundProperties[:], p) || IsAboutTime(r.Facts.Terms.Key(p))
	})
}

func (c culprit) with(format string, args ...any) error {
	err := c.fail(c.name, format, args...)
	if c.number == 0 {
		return err
	}
	if err.File, err.Line = c.Quads.Place(c.number); c.Quads.Batch(c.number).Lenient {
		return forgivable{err}
	}
	return err
}
