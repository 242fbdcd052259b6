// Package ask answers HFC's queries: it joins, filters, projects and aggregates, in that order.
package ask

import (
	"bytes"
	"iter"
	"slices"

	"w3id.org/situ/core/internal/answer"
	"w3id.org/situ/core/internal/fault"
	"w3id.org/situ/core/internal/hfc"
	"w3id.org/situ/core/internal/hfc/operator"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/world"
)

// Options say what a query sees.
type Options struct {
	// At keeps the facts that overlap it.
	At answer.Scope
	// All includes trivial inferences.
	All  bool
	Show operator.Show
}

// run is one query at work. Each name in it is the representative of those that are the same everywhere.
type run struct {
	answer.View
	Options
	query    *hfc.Query
	synonyms map[string][]rdf.Key
	cells    int64 // that are held
}

type row = []operator.Value

// Prepare checks a query against the signatures, and returns its rows. A fault in computing them stops the view's meter.
func Prepare(q *hfc.Query, view answer.View, options Options) (iter.Seq[[]rdf.Key], error) {
	where, err := hfc.Relations{Terms: view.Terms, Signatures: view.Signatures, Show: options.Show}.FitAll(q.Where)
	if err != nil {
		return nil, err
	}
	r := &run{View: view, Options: options, query: q, synonyms: map[string][]rdf.Key{}}
	return func(yield func([]rdf.Key) bool) {
		for _, values := range r.aggregate(r.project(r.solve(where))) {
			keys := make([]rdf.Key, len(values))
			for i, v := range values {
				keys[i] = v.Key
			}
			if !r.Meter.Step() || !yield(keys) {
				return
			}
		}
	}, nil
}

// holds counts a row that is kept, and reports whether the work may go on.
func (r *run) holds(kept row) bool {
	const factsOfCell = 2 // that take as much memory, with its share of an index
	r.cells += int64(len(kept) + 1)
	return r.Meter.Steps(len(kept)+1) && r.Meter.Allows(factsOfCell*r.cells, "facts, with the rows of a query,")
}

// names returns all the names of a thing, its representative first.
func (r *run) names(key rdf.Key) []rdf.Key {
	if key.Kind() == rdf.Literal || !r.Profile.HasEquality() {
		return []rdf.Key{key}
	}
	names, known := r.synonyms[string(key)]
	if !known {
		names = hfc.Synonyms(r.Facts, key, world.Everywhere, r.Meter)
		for _, name := range names {
			r.synonyms[string(name)] = names
		}
	}
	return names
}

func (r *run) representative(key rdf.Key) rdf.Key { return r.names(key)[0] }

// solve returns the bindings that pass the filters, each once however many sources have it.
func (r *run) solve(where []hfc.Pattern) (solutions []row) {
	seen := map[string]bool{}
	r.join(where, func(values hfc.Bindings) {
		passes, err := values.Run(r.query.Filters, r.representative, r.Show, r.Meter)
		if err != nil {
			r.Meter.Stop(err)
		}
		if !passes {
			return
		}
		if id := operator.Identify(values); !seen[id] && r.holds(values) {
			seen[id], solutions = true, append(solutions, slices.Clone(values))
		}
	})
	return solutions
}

// project returns the selected columns, in an order that does not depend on that of the input.
func (r *run) project(solutions []row) (rows []row) {
	seen := map[string]bool{}
	for _, solution := range solutions {
		projected := pick(solution, r.query.Selected)
		if r.query.Distinct {
			id := operator.Identify(projected)
			if seen[id] {
				continue
			}
			seen[id] = true
		}
		if r.query.AllNames {
			rows = append(rows, r.underAllNames(projected)...)
		} else {
			rows = append(rows, projected)
		}
	}
	slices.SortFunc(rows, func(a, b row) int {
		return slices.CompareFunc(a, b, func(a, b operator.Value) int { return bytes.Compare(a.Key, b.Key) })
	})
	return rows
}

func pick(values row, variables []hfc.Argument) row {
	picked := make(row, len(variables))
	for i, a := range variables {
		picked[i] = values[a.Slot]
	}
	return picked
}

func (r *run) underAllNames(values row) []row {
	rows := []row{nil}
	for _, v := range values {
		var names []row
		for _, name := range r.names(v.Key) {
			names = append(names, row{{Key: name, Edge: v.Edge}})
		}
		rows = r.product(rows, names)
	}
	return rows
}

func (r *run) product(left, right []row) (rows []row) {
	for _, a := range left {
		for _, b := range right {
			if rows = append(rows, slices.Concat(a, b)); len(right) > 1 && !r.holds(rows[len(rows)-1]) {
				return nil
			}
		}
	}
	return rows
}

// aggregate returns the product of the tables of the aggregates, or without any the rows themselves.
func (r *run) aggregate(rows []row) []row {
	if len(r.query.Aggregates) == 0 {
		return rows
	}
	joined := []row{nil}
	for _, c := range r.query.Aggregates {
		arguments := make([]row, len(rows))
		for i, values := range rows {
			if arguments[i] = pick(values, c.Arguments); !r.holds(arguments[i]) {
				return nil
			}
		}
		table, err := c.Operator.Fold(arguments, r.Show)
		if err != nil {
			r.Meter.Stop(c.At.Errorf(fault.Signature, "%v", err))
		}
		joined = r.product(joined, table)
	}
	return joined
}
