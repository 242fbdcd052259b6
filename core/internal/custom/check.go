package custom

import (
	"cmp"
	"slices"
	"strings"

	"w3id.org/situ/core/internal/sparql"
	"w3id.org/situ/core/internal/sparql/expr"
)

const negation = "a rule cannot use %s: a later conclusion could make its own untrue, so the result would depend on the order of the rules"

// check refuses what has no meaning in a fixpoint.
func check(q *sparql.Query) error {
	switch {
	case q.Form != sparql.Construct:
		return refuse(q.At, "a rule is a CONSTRUCT query, not %s", strings.ToUpper(string(q.Form)))
	case q.Groups() || len(q.Having) > 0:
		return refuse(q.At, negation, "aggregates")
	case q.Limit >= 0 || q.Offset > 0 || len(q.OrderBy) > 0:
		return refuse(q.At, negation, "ORDER BY, LIMIT or OFFSET")
	case len(q.From)+len(q.FromNamed) > 0:
		return refuse(q.At, "a rule cannot use FROM: it applies in every context")
	case len(q.Template) == 0:
		return refuse(q.At, "the rule concludes nothing")
	}
	c := checker{bound: map[string]bool{}}
	if c.group(q.Where); q.Values != nil {
		c.bind(q.Values.Variables...)
	}
	for _, t := range q.Template {
		for _, n := range [...]sparql.Node{t.S, t.P, t.O} {
			if n.Term.HasBlank() {
				c.fail(n.At, "a rule cannot conclude a blank node: each match would make a new one, perhaps without end; build an IRI with BIND")
			}
			if c.read(n); n.Variable != "" && !c.bound[n.Variable] {
				c.fail(n.At, "the rule never binds ?%s, so it would conclude nothing", n.Variable)
			}
		}
	}
	return c.err
}

type checker struct {
	bound map[string]bool
	err   error
}

func (c *checker) fail(at sparql.Place, format string, args ...any) {
	c.err = cmp.Or(c.err, refuse(at, format, args...))
}

func (c *checker) read(n sparql.Node) {
	if strings.HasPrefix(n.Variable, "_") {
		c.fail(n.At, "a rule cannot read the context variable ?%s, as the answer would depend on the order of evaluation", n.Variable)
	}
}

func (c *checker) bind(nodes ...sparql.Node) {
	for _, n := range nodes {
		if strings.HasPrefix(n.Variable, "_") && !slices.Contains(boundVariables, n.Variable) {
			c.fail(n.At, "of the context variables a rule can bind only ?%s, not ?%s", strings.Join(boundVariables, ", ?"), n.Variable)
		}
		c.bound[n.Variable] = true
	}
}

func (c *checker) group(g *sparql.Group) {
	for _, element := range g.Elements {
		switch e := element.(type) {
		case *sparql.Triple:
			c.bind(e.S, e.P, e.O)
		case *sparql.Closure:
			c.bind(e.S, e.O)
		case *sparql.Values:
			c.bind(e.Variables...)
		case *sparql.Bind:
			c.expression(e.Expr)
			c.bind(e.Node)
		case *sparql.Union:
			for _, branch := range e.Branches {
				c.group(branch)
			}
		case *sparql.Optional:
			c.fail(e.At, negation, "OPTIONAL, which is a form of negation")
		case *sparql.Minus:
			c.fail(e.At, negation, "negation")
		case *sparql.Graph:
			c.fail(e.Name.At, "a rule cannot use GRAPH: it applies in every context")
		case *sparql.Query:
			c.fail(e.At, negation, "subqueries or aggregates")
		}
	}
	for _, filter := range g.Filters {
		c.expression(filter)
	}
}

func (c *checker) expression(whole *sparql.Expr) {
	whole.Walk(func(e *sparql.Expr) bool {
		switch c.read(e.Node); {
		case e.Op == sparql.Exists:
			c.fail(e.At, negation, "EXISTS, which allows negation")
		case expr.IsVolatile(e.Op):
			c.fail(e.At, "a rule cannot use %s, which may give another value each time", e.Op)
		case e.Op == sparql.Call:
			c.err = cmp.Or(c.err, expr.CheckCall(e))
		}
		return true
	})
}
