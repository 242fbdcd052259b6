package appraise

import (
	"math"
	"slices"
	"strings"

	"w3id.org/situ/core/internal/answer"
	"w3id.org/situ/core/internal/budget"
	"w3id.org/situ/core/internal/encoding"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/rules"
	"w3id.org/situ/core/internal/syntax"
)

// Cell says what becomes of a rule under an encoding.
type Cell struct{ Rule, Encoding, Computed, Published string }

// Preservation computes the table, rule by rule.
func Preservation(meter *budget.Meter) ([]Cell, error) {
	var cells []Cell
	for _, r := range table {
		published := strings.Fields(r.published)
		for i, name := range columns {
			cell := Cell{Rule: r.rule, Encoding: name}
			if i < len(published) {
				cell.Published = published[i]
			}
			trial := trial{encoding: name, meter: meter}
			if cell.Computed = trial.judge(r); meter.Err() != nil {
				return nil, meter.Err()
			}
			cells = append(cells, cell)
		}
	}
	return cells, nil
}

// trial is the test of one cell. Its errors go to the meter.
type trial struct {
	encoding string
	meter    *budget.Meter
}

func (t trial) check(err error) bool { return err == nil || t.meter.Stop(err) }

// judge follows the papers: only the triples that are free of RDF, RDFS and OWL vocabulary are put in the context.
func (t trial) judge(r row) string {
	premises, conclusion := t.parse(r.premises), t.parse(r.conclusion)
	schema := slices.DeleteFunc(slices.Clone(premises), isPlain)
	world := newDataset(t.meter)
	for _, q := range slices.Concat(t.encode(premises, false), allocations(premises)) {
		t.check(world.add(&q))
	}
	closed, err := world.close(rules.PDStar)
	if !t.check(err) {
		return ""
	}
	entails := func(graph []rdf.Quad) bool {
		goal := answer.NewGoal(closed.Terms)
		for _, q := range slices.Concat(graph, allocations(conclusion)) {
			goal.Add(q.Subject, q.Predicate, q.Object)
		}
		return closed.Entails(goal, answer.Scope{})
	}
	cell, holdsOutside := "-", entails(conclusion)
	if entails(t.encode(slices.Concat(schema, conclusion), true)) {
		cell = "P"
	} else if holdsOutside {
		cell = "NC"
	}
	// A rule without a premise about the schema concludes only what goes without saying.
	if holdsOutside && len(schema) > 0 && len(schema) < len(premises) {
		cell += "!"
	}
	return cell
}

const example = "http://example.org/"

func isPlain(q rdf.Quad) bool {
	return !slices.ContainsFunc([]rdf.Key{q.Subject, q.Predicate, q.Object}, func(key rdf.Key) bool {
		return key.Kind() == rdf.IRI && !strings.HasPrefix(string(key.Value()), example)
	})
}

func (t trial) parse(triples string) []rdf.Quad {
	options := syntax.Options{
		Format:   syntax.Turtle,
		Prefixes: map[string]string{"": example, "rdf": rdf.RDF, "rdfs": rdf.RDFS, "owl": rdf.OWL, "xsd": rdf.XSD},
		Limits:   syntax.Limits{InputBytes: math.MaxInt32, TermBytes: math.MaxInt16, Nesting: 1},
	}
	var quads []rdf.Quad
	t.check(syntax.Read(strings.NewReader(triples+" ."), options, collect(&quads)))
	return quads
}

func collect(quads *[]rdf.Quad) func(*rdf.Quad) error {
	return func(q *rdf.Quad) error {
		*quads = append(*quads, rdf.Quad{Subject: slices.Clone(q.Subject), Predicate: slices.Clone(q.Predicate), Object: slices.Clone(q.Object)})
		return nil
	}
}

// encode treats a surrogate as the literal that it stands for, and puts it back afterwards.
func (t trial) encode(triples []rdf.Quad, noOntology bool) []rdf.Quad {
	data := newDataset(t.meter)
	standIns := map[string]rdf.Key{}
	for _, q := range triples {
		if isPlain(q) {
			q.Graph = rdf.NewIRI(example + "context")
		}
		if literal, stands := surrogates[string(q.Object)]; stands {
			standIns[literal], q.Object = q.Object, rdf.Key(literal)
		}
		t.check(data.add(&q))
	}
	source, err := data.close(rules.None)
	if !t.check(err) {
		return nil
	}
	var encoded []rdf.Quad
	_, err = encoding.Encode(
		encoding.Source{Closure: source.Closure, Statements: encoding.Assertions(source.Closure)},
		encoding.Options{Name: t.encoding, NoOntology: noOntology}, collect(&encoded))
	t.check(err)
	for i, q := range encoded {
		if standIn := standIns[string(q.Object)]; standIn != nil {
			encoded[i].Object = standIn
		}
	}
	return encoded
}

// allocations says which literal each surrogate in some triples stands for.
func allocations(triples []rdf.Quad) []rdf.Quad {
	var allocated []rdf.Quad
	for _, q := range triples {
		for _, key := range []rdf.Key{q.Subject, q.Object} {
			if literal, stands := surrogates[string(key)]; stands {
				allocated = append(allocated, rdf.Quad{Subject: key, Predicate: rdf.NewIRI(rdf.OWL + "sameAs"), Object: rdf.Key(literal)})
			}
		}
	}
	return allocated
}
