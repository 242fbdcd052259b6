// Package sparql reads SPARQL 1.1 queries into trees that are close to their algebra.
//
// Property paths do not survive reading: a sequence becomes a join through a hidden variable and an alternative a
// union, which leaves only closures. Blank nodes of patterns become hidden variables too.
package sparql

import (
	"strings"

	"w3id.org/situ/core/internal/fault"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/syntax/input"
)

// Form is what a query asks for.
type Form string

// The forms.
const (
	Select    Form = "select"
	Ask       Form = "ask"
	Construct Form = "construct"
	Describe  Form = "describe"
)

// Place is where a construct begins.
type Place struct {
	File string
	input.Place
}

// Errorf returns an error at this place.
func (p Place) Errorf(code fault.Code, format string, args ...any) *fault.Error {
	return p.Locate(fault.New(code, format, args...))
}

// Locate puts an error at this place.
func (p Place) Locate(err *fault.Error) *fault.Error {
	err.File, err.Line, err.Column = p.File, p.Line, p.Column
	return err
}

// Query is a whole query, or a subquery.
type Query struct {
	At       Place
	Form     Form
	Comment  string // the lines of comment right above it
	Base     string
	Prefixes map[string]string // those that it declares

	Columns   []Bind // of a SELECT, with * spelled out
	Template  []Triple
	Described []Node

	From, FromNamed []Node
	Where           *Group
	Values          *Values

	GroupBy    []Bind
	Aggregates []*Expr // all that stand in Columns, Having and OrderBy
	Having     []*Expr
	OrderBy    []Order

	Distinct      bool
	Offset, Limit int64 // Limit is negative when there is none
}

// Groups reports whether the solutions are grouped.
func (q *Query) Groups() bool { return len(q.GroupBy)+len(q.Aggregates) > 0 }

// Node is a term or a variable.
type Node struct {
	Term     rdf.Key
	Variable string
	At       Place
}

// hiddenMark begins the variables that a query cannot name.
const hiddenMark = "#"

// IsHidden reports whether a variable stands for a blank node or for a step of a path.
func IsHidden(variable string) bool { return strings.HasPrefix(variable, hiddenMark) }

// Group is a group graph pattern.
type Group struct {
	Elements []Element
	Filters  []*Expr
}

// Element is a *Triple, *Closure, *Union, *Optional, *Minus, *Graph, *Bind, *Values or *Query.
type Element interface{ element() }

// Triple is a triple pattern.
type Triple struct {
	S, P, O Node
	Except  []rdf.Key // predicates that P must not be
}

// Closure is a path under *, + or ?.
type Closure struct {
	S, O       Node
	Step       *Group // leads from From to To
	From, To   Node
	Zero, Many bool // whether it may take no step, and more than one
}

// Union has one branch when it is only a nested group.
type Union struct{ Branches []*Group }

// Optional is OPTIONAL. The filters of its group see the variables outside.
type Optional struct {
	*Group
	At Place
}

// Minus is MINUS.
type Minus struct {
	*Group
	At Place
}

// Graph is GRAPH.
type Graph struct {
	*Group
	Name Node
}

// Bind gives a variable the value of an expression. A column that only shows a variable has no Expr.
type Bind struct {
	Node
	Expr *Expr
}

// Values is a table. A nil term is UNDEF.
type Values struct {
	Variables []Node
	Rows      [][]rdf.Key
}

// Order is a key of ORDER BY.
type Order struct {
	Expr       *Expr
	Descending bool
}

func (*Triple) element()   {}
func (*Closure) element()  {}
func (*Union) element()    {}
func (*Optional) element() {}
func (*Minus) element()    {}
func (*Graph) element()    {}
func (*Bind) element()     {}
func (*Values) element()   {}
func (*Query) element()    {}

// Expr is an expression. Without an Op it is its Node.
type Expr struct {
	Node
	// Op is an operator, the name of a built-in in upper case, or Call. NOT EXISTS and NOT IN are "!" of the
	// positive form, and a sign is "+" or "-" with one argument.
	Op   string
	Args []*Expr

	Pattern   *Group // of EXISTS
	Distinct  bool   // of an aggregate
	Separator string // of GROUP_CONCAT
}

// Operators that are more than a function of their arguments.
const (
	Call   = "CALL" // of the function that the Term names
	Exists = "EXISTS"
)

// IsAggregate reports whether the expression is a set function.
func (e *Expr) IsAggregate() bool { return aggregates[e.Op] }

// Walk visits an expression and its parts, but not the parts of one for which visit returns false.
func (e *Expr) Walk(visit func(*Expr) bool) {
	if visit(e) {
		for _, arg := range e.Args {
			arg.Walk(visit)
		}
	}
}
