package core

import "w3id.org/situ/core/internal/fault"

// Triple is a statement without a context.
type Triple struct {
	Subject, Predicate, Object Term
}

// Fact is a triple with a context in which it holds.
type Fact struct {
	Triple
	Context  Context
	Inferred bool
	// Graph names the graph that asserts the fact. It is zero for the default graph and for an inferred fact.
	Graph Term
}

// Context is a set of worlds: an interval, and at most one value for each dimension. An empty field is not
// restricted, so the zero value holds everywhere.
type Context struct {
	// Start and End are inclusive, each at its coarsest exact precision: 1804, 1804-05, 1804-05-18 or
	// 1804-05-18T12:00:00Z.
	Start, End string
	Source     Term
	// Dimensions holds the values of the user's own dimensions, by the IRI of the dimension. Results share
	// this map, so it must not be changed.
	Dimensions map[string]Term
}

// NamedContext is a context of a graph, or of another name that is used as one.
type NamedContext struct {
	Name    Term
	Context Context
	// Additional holds the values of the dimensions that take no part in reasoning, by the IRI of the dimension.
	Additional map[string][]Term
}

// Conflict is a set of facts that cannot hold together.
type Conflict struct {
	// Rule is the name of the rule in the OWL 2 RL specification, or "unique-names".
	Rule string
	// Message says in plain words what is wrong.
	Message string
	Facts   []Triple
	Context Context
}

// Summary describes a complete closure.
type Summary struct {
	Asserted  int // distinct quads loaded
	Inferred  int // inferred facts that are stored and not trivial
	Conflicts int
	Warnings  []Warning
}

// Warning is something in the data that does not stop the work, but may not do what its author meant.
// It has a stable Code, a Message, and a File and Line where they are known.
type Warning = fault.Warning

// Error is a fault in what the caller gave. It has a stable Code and a Message; File, Line, Column and Text
// where it has a place in an input; and Limit, the name of the limit, when one was passed.
// Errors of the caller's own readers, writers and contexts are returned as they are.
type Error = fault.Error

// ErrorCode names a kind of [Error].
type ErrorCode = fault.Code

// The kinds of error.
const (
	CodeSyntax      = fault.Syntax      // the input is not in the format it was read as
	CodeLimit       = fault.Limit       // one of the [Limits] was passed
	CodeOption      = fault.Option      // an argument is unknown, malformed or unfit for the data
	CodeContext     = fault.Context     // the description of a context is unreadable or contradicts itself
	CodeUnsupported = fault.Unsupported // a query or rule is well formed, but asks for something that is refused
	CodeNotAsserted = fault.NotAsserted // what was to be deleted holds, but is not asserted in that graph
	CodeSignature   = fault.Signature   // a tuple, an axiom or a pattern does not fit the signature of its relation
)
