// Package appraise finds out which inferences an encoding keeps, by handing it to a reasoner that knows nothing of contexts.
package appraise

import (
	"w3id.org/situ/core/internal/answer"
	"w3id.org/situ/core/internal/budget"
	"w3id.org/situ/core/internal/closure"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/rules"
	"w3id.org/situ/core/internal/store"
	"w3id.org/situ/core/internal/syntax"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/timeline"
	"w3id.org/situ/core/internal/vocab"
)

// dataset collects quads to reason over. Blank nodes keep their labels.
type dataset struct {
	terms      *term.Dictionary
	assertions store.Assertions
	meter      *budget.Meter
	reading    timeline.Reading
}

func newDataset(meter *budget.Meter) *dataset {
	return &dataset{terms: vocab.NewDictionary(), meter: meter}
}

func (d *dataset) add(q *rdf.Quad) error {
	quad := store.Quad{Triple: term.Triple{S: d.terms.Intern(q.Subject), P: d.terms.Intern(q.Predicate), O: d.terms.Intern(q.Object)}}
	if len(q.Graph) > 0 {
		quad.Graph = d.terms.Intern(q.Graph)
	}
	if d.meter.Step() && d.meter.Allows(int64(d.assertions.Held()), "facts") {
		d.assertions.Stage(quad)
	}
	return d.meter.Err()
}

// close reasons without the operators.
func (d *dataset) close(profile rules.Profile) (answer.View, error) {
	d.assertions.Commit(store.Batch{Lenient: true}) // the descriptions have been judged already
	closed, err := closure.Compute(closure.Input{
		Terms: d.terms, Quads: d.assertions.Snapshot(), Profile: profile, Plain: true, Reading: d.reading,
		Show: func(id term.ID) string { return string(syntax.AppendTerm(nil, d.terms.Key(id))) },
	}, d.meter)
	return answer.View{Closure: closed, Meter: d.meter}, err
}

// translate returns a triple of one view in the terms of another, and whether that has them all.
func translate(t term.Triple, from, to answer.View) (term.Triple, bool) {
	id := func(id term.ID) term.ID { return to.Terms.Lookup(from.Terms.Key(id)) }
	t = term.Triple{S: id(t.S), P: id(t.P), O: id(t.O)}
	return t, t.S != term.None && t.P != term.None && t.O != term.None
}
