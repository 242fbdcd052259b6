// Package expr evaluates SPARQL expressions: the operators, the function library, the casts and the aggregates.
//
// A value is an [rdf.Key]. The nil key is an unbound variable or an error, which SPARQL treats alike.
package expr

import (
	"w3id.org/situ/core/internal/budget"
	"w3id.org/situ/core/internal/fault"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/sparql"
)

// Env is what the expressions of one query or rule share. A fault that is no error of SPARQL's stops its meter.
type Env struct {
	Meter     *budget.Meter
	TermBytes int64
	Base      string
	// Plain compares dates as XML Schema does, instead of on one timeline.
	Plain bool
	// Blank returns a new blank node, or with a label the one that has it in the current solution.
	Blank func(label rdf.Key) rdf.Key

	now     rdf.Key
	regexps map[[2]string]*searcher
}

// Func computes a value for the current solution.
type Func func() rdf.Key

// Holds reports whether the effective boolean value is true.
func (f Func) Holds() bool { return IsTrue(f()) }

// IsTrue reports whether the effective boolean value of a term is true.
func IsTrue(key rdf.Key) bool { return truthOf(key) == yes }

// Resolver gives the value of what only the caller knows: a variable, an aggregate or an EXISTS. It also says
// whether that is a bound of a context.
type Resolver func(*sparql.Expr) (Func, EdgeFunc)

// Compile prepares an expression.
func (env *Env) Compile(e *sparql.Expr, resolve Resolver) (Func, EdgeFunc) {
	switch {
	case e.Variable != "" || e.Op == sparql.Exists || e.IsAggregate():
		return resolve(e)
	case e.Op == "":
		return func() rdf.Key { return e.Term }, NoEdge.Fixed
	}
	args, edges := make([]Func, len(e.Args)), make([]EdgeFunc, len(e.Args))
	for i, arg := range e.Args {
		args[i], edges[i] = env.Compile(arg, resolve)
	}
	if f := env.control(e.Op, args, edges); f != nil {
		return f, edgeOf(e.Op, edges)
	}
	return env.apply(e, args), NoEdge.Fixed
}

// edgeOf lets a bound stay one through the operators that only choose among their arguments.
func edgeOf(op string, edges []EdgeFunc) EdgeFunc {
	if op == "IF" {
		edges = edges[1:]
	} else if op != "COALESCE" {
		return NoEdge.Fixed
	}
	return func() (edge Edge) {
		for _, other := range edges {
			edge = edge.Or(other())
		}
		return edge
	}
}

// control returns an operator that may do without some of its arguments, or nil if op is none.
func (env *Env) control(op string, args []Func, edges []EdgeFunc) Func {
	operand := func(i int) Value { return Read(args[i](), edges[i]()) }
	switch op {
	case "||", "&&":
		decisive := truthIf(op == "||")
		return func() rdf.Key {
			return env.junction(len(args), decisive, func(i int) truth { return truthOf(args[i]()) }).key()
		}
	case "IN":
		return func() rdf.Key {
			left := operand(0)
			return env.junction(len(args)-1, yes, func(i int) truth { return env.test("=", left, operand(i+1)) }).key()
		}
	case "=", "!=", "<", ">", "<=", ">=":
		return func() rdf.Key { return env.test(op, operand(0), operand(1)).key() }
	case "BOUND":
		return func() rdf.Key { return Boolean(args[0]() != nil) }
	case "IF":
		return func() rdf.Key { return choose(truthOf(args[0]()), args[1], args[2]) }
	case "COALESCE":
		return func() rdf.Key { return coalesce(args) }
	default:
		return nil
	}
}

// junction is "or" when yes is decisive, and "and" when no is.
func (env *Env) junction(count int, decisive truth, member func(int) truth) truth {
	result := decisive.not()
	for i := 0; i < count && env.Meter.Step(); i++ {
		switch member(i) {
		case decisive:
			return decisive
		case unknown:
			result = unknown
		}
	}
	return result
}

func choose(condition truth, then, otherwise Func) rdf.Key {
	switch condition {
	case yes:
		return then()
	case no:
		return otherwise()
	default:
		return nil
	}
}

func coalesce(args []Func) rdf.Key {
	for _, arg := range args {
		if value := arg(); value != nil {
			return value
		}
	}
	return nil
}

// bytesInStep is how much text a function handles in the time of one step.
const bytesInStep = 64

// apply returns the call of a function that needs all its arguments.
func (env *Env) apply(e *sparql.Expr, args []Func) Func {
	f := library[e.Op]
	if e.Op == sparql.Call {
		if err := CheckCall(e); err != nil {
			env.Meter.Stop(err)
		}
		f = cast(string(e.Term.Value()))
	}
	c := &call{Env: env, at: e.At, args: make([]rdf.Key, len(args))}
	return func() rdf.Key {
		size := 0
		for i, arg := range args {
			if c.args[i] = arg(); c.args[i] == nil {
				return nil
			}
			size += len(c.args[i])
		}
		if !env.Meter.Steps(1 + size/bytesInStep) {
			return nil
		}
		if result := f(c); env.fits(len(result)) {
			return result
		}
		return nil
	}
}

// CheckCall returns an error unless a function that is named by an IRI is a cast, the only kind there is.
func CheckCall(e *sparql.Expr) error {
	switch {
	case cast(string(e.Term.Value())) == nil:
		return e.At.Errorf(fault.Unsupported, "there is no function %s", e.Term)
	case len(e.Args) != 1:
		return e.At.Errorf(fault.Unsupported, "the cast %s takes one argument", e.Term)
	default:
		return nil
	}
}

// call is a function's view of one evaluation.
type call struct {
	*Env
	at   sparql.Place
	args []rdf.Key
}

// fits reports whether a term of this size may be made.
func (env *Env) fits(size int) bool {
	return int64(size) <= env.TermBytes || env.Meter.Stop(fault.OverLimit("the size of a term", "termBytes", env.TermBytes))
}

// IsVolatile reports whether a function may give another value for the same arguments.
func IsVolatile(op string) bool {
	return op == "RAND" || op == "NOW" || op == "UUID" || op == "STRUUID" || op == "BNODE"
}
