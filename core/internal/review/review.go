// Package review looks over a closure for what its author may not have meant, and words the warnings.
package review

import (
	"fmt"
	"slices"

	"w3id.org/situ/core/internal/budget"
	"w3id.org/situ/core/internal/closure"
	"w3id.org/situ/core/internal/describe"
	"w3id.org/situ/core/internal/fault"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/rules"
	"w3id.org/situ/core/internal/store"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/vocab"
)

// Warnings returns the warnings about a closure.
func Warnings(c *closure.Closure, meter *budget.Meter) []fault.Warning {
	r := &report{Closure: c, meter: meter, places: map[string]int{}}
	r.strayDescriptions()
	r.imports()
	if vanished := len(c.Findings.Vanished); vanished > 0 {
		r.warn("empty-time", "", 0, func() string {
			return fmt.Sprintf("conclusions of rules that hold nowhere, as %s: %d", describe.WhyEmpty(c.Reading), vanished)
		})
	}
	if c.Profile != rules.None {
		r.strandedAxioms()
	}
	if c.Profile == rules.OWLRL {
		r.profile()
		r.literals()
		r.tuples()
	}
	for i, more := range r.repeats {
		if more > 0 {
			r.warnings[i].Message += fmt.Sprintf(" (and %d more like it)", more)
		}
	}
	return slices.Concat(c.Contexts.Warnings, r.warnings)
}

// report gives one warning for each kind of trouble: the first example, and a count of the others.
type report struct {
	*closure.Closure
	meter    *budget.Meter
	warnings []fault.Warning
	repeats  []int
	places   map[string]int // by kind
}

// warn notes an example of a kind of trouble, which stands in quad n, or in none if that is 0.
func (r *report) warn(code, kind string, n uint32, message func() string) {
	if place, known := r.places[code+kind]; known {
		r.repeats[place]++
		return
	}
	warning := fault.Warning{Code: code, Message: message()}
	if n != 0 {
		warning.File, warning.Line = r.Quads.Place(n)
	}
	r.places[code+kind] = len(r.warnings)
	r.warnings, r.repeats = append(r.warnings, warning), append(r.repeats, 0)
}

func (r *report) showTriple(t term.Triple) string {
	return r.Show(t.S) + " " + r.Show(t.P) + " " + r.Show(t.O)
}

// strayDescriptions finds the descriptions that came too late to count.
func (r *report) strayDescriptions() {
	for _, row := range r.StrayDescriptions(r.meter) {
		var quad uint32
		if row.Origin == store.Asserted {
			for quad = range r.Quads.Match(row.Triple) {
				break
			}
		}
		r.warn("stray-description", "", quad, func() string {
			return r.showTriple(row.Triple) + " does not describe a context: it stands in a named graph or only follows from one" +
				" or from an operator or a rule of yours, and descriptions are read from the default graph alone"
		})
	}
}

func (r *report) imports() {
	loaded := map[term.ID]bool{}
	var imports []uint32
	for n, q := range r.Schema() {
		switch {
		case q.P == vocab.Type && q.O == vocab.Ontology:
			loaded[q.S] = true
		case q.P == vocab.VersionIRI:
			loaded[q.O] = true
		case q.P == vocab.Imports:
			imports = append(imports, n)
		}
	}
	for _, n := range imports {
		if ontology := r.Quads.At(n).O; !loaded[ontology] {
			loaded[ontology] = true // one warning is enough
			r.warn("import", r.Show(ontology), n, func() string {
				return "the import " + r.Show(ontology) + " is not loaded; imports are never fetched, so load that file too"
			})
		}
	}
}

func (r *report) literals() {
	for finding := range r.Engine.Findings(vocab.Incomparable) {
		r.warn("incomparable-values", "", 0, func() string {
			return fmt.Sprintf("%s and %s would have to be the same, but a datatype is unknown or a text does not fit it;"+
				" they are neither equated nor reported as a conflict", r.Show(finding.Literals[0]), r.Show(finding.Literals[1]))
		})
	}
	illTyped := r.Terms.IllTyped()
	if len(illTyped) == 0 {
		return
	}
	for n, q := range r.Quads.All() {
		if _, found := slices.BinarySearch(illTyped, q.O); found && r.Terms.Kind(q.O) == rdf.Literal {
			r.warn("ill-typed", "", n, func() string {
				return "the text of " + r.Show(q.O) + " does not fit its datatype, so it has no value to compare"
			})
		}
	}
}
