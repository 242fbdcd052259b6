// Package hfc reads the rules and queries of HFC, the forward chainer for tuples of any length, and holds what
// running the two has in common. Package chain runs the rules, and package ask the queries.
package hfc

import (
	"math"

	"w3id.org/situ/core/internal/hfc/operator"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/sparql"
)

// Argument is a term or a variable.
type Argument struct {
	At   sparql.Place
	Term rdf.Key // nil for a variable
	Name string  // of a variable, without its question mark
	Slot int     // of a variable, in the Bindings
}

// Pattern is the columns of a tuple. Once it is fitted, they are its first argument, its predicate, and the others.
type Pattern []Argument

// PredicateColumn is the place of the predicate in a pattern.
const PredicateColumn = 1

// Call is a test, an action or an aggregate.
type Call struct {
	At        sparql.Place
	Operator  *operator.Operator
	Arguments []Argument
	Results   []Argument

	termBytes int64 // the limit on its result
}

// Rule concludes its head wherever its body matches and its tests hold.
type Rule struct {
	At sparql.Place
	// Name is the rule's own if IsNamed, and otherwise its place. About is the comment above it.
	Name, About string
	IsNamed     bool
	// Priority says when the rule begins to run, the least first. It never does unless that is positive.
	Priority   int
	Body, Head []Pattern
	// Calls are the tests, and then the actions.
	Calls []Call
	Slots int
}

const lastPriority = math.MaxInt32

// Query is a SELECT or a SELECTALL.
type Query struct {
	AllNames, Distinct bool
	Selected           []Argument
	Where              []Pattern
	Filters            []Call
	// Aggregates have for the Slot of each argument its place in Selected.
	Aggregates []Call
	Slots      int
}

// Columns returns the names of the columns of the answer.
func (q *Query) Columns() (names []string) {
	columns := q.Selected
	if len(q.Aggregates) > 0 {
		columns = nil
	}
	for _, aggregate := range q.Aggregates {
		columns = append(columns, aggregate.Results...)
	}
	for _, column := range columns {
		names = append(names, column.Name)
	}
	return names
}
