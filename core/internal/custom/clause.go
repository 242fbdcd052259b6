package custom

import (
	"bytes"
	"maps"
	"slices"

	"w3id.org/situ/core/internal/eval"
	"w3id.org/situ/core/internal/sparql"
	"w3id.org/situ/core/internal/term"
)

// clause is one way through the pattern of a rule.
type clause struct {
	*rule
	premises []term.Triple
	equal    [][2]term.ID // the ends of the paths that take no step
	steps    []step
	scope    scope
	// variables gives the evaluator's variable for each of the query's.
	variables map[string]term.ID
	head      []term.Triple
	isNote    bool
}

// scope says where each variable has got a value from so far. A BIND may fail, so the first that has one counts.
type scope map[string][]source

// source is a variable of the premises, a constant, or else the result of an earlier step.
type source struct {
	term term.ID
	step *sparql.Expr
}

// step is a FILTER, or a BIND.
type step struct {
	*sparql.Expr
	scope  scope
	target *sparql.Node
}

func join(a, b *clause) *clause {
	both := &clause{
		premises: slices.Concat(a.premises, b.premises),
		equal:    slices.Concat(a.equal, b.equal),
		steps:    slices.Concat(a.steps, b.steps),
		scope:    scope{},
	}
	maps.Copy(both.scope, a.scope)
	for name, sources := range b.scope {
		for _, s := range sources {
			if !slices.Contains(both.scope[name], s) {
				both.scope[name] = append(slices.Clip(both.scope[name]), s)
			}
		}
	}
	return both
}

// translator turns one query into clauses.
type translator struct {
	*Rules
	*rule
	terms     *term.Dictionary
	variables map[string]term.ID
	made      term.ID // variables so far
	err       error
}

func (t *translator) translate(q *sparql.Query) error {
	ways := t.group(q.Where)
	if q.Values != nil {
		ways = t.product(ways, t.element(q.Values))
	}
	var head []term.Triple
	for _, triple := range q.Template {
		head = append(head, t.triple(&triple))
	}
	t.conclude(ways, false, head...)
	return t.err
}

func (t *translator) conclude(ways []*clause, isNote bool, head ...term.Triple) {
	for _, way := range ways {
		way = join(way, new(clause))
		way.rule, way.variables, way.head, way.isNote = t.rule, t.variables, head, isNote
		t.clauses = append(t.clauses, t.settle(way)...)
		if !t.fits(len(t.clauses)) {
			return
		}
	}
}

func (t *translator) fits(clauses int) bool {
	if clauses > maxClauses && t.err == nil {
		t.err = refuse(t.at, "the unions and tables of the rules combine in more than %d ways; put long tables in the data", maxClauses)
	}
	return t.err == nil
}

// join is the clause that has the parts of two, or an empty one once the rules are refused.
func (t *translator) join(a, b *clause) *clause {
	for _, c := range [...]*clause{a, b} {
		t.parts += len(c.premises) + len(c.equal) + len(c.steps) + len(c.scope)
	}
	if t.parts > maxParts && t.err == nil {
		t.err = refuse(t.at, "the rules are too large once their unions and tables are spelled out; split long rules, and put long tables in the data")
	}
	if t.err != nil {
		return new(clause)
	}
	return join(a, b)
}

func (t *translator) fresh() term.ID {
	t.made++
	return eval.Variable + t.made
}

func (t *translator) node(n sparql.Node) term.ID {
	if n.Variable == "" {
		t.namesOpen = t.namesOpen || bytes.Equal(n.Term, openBound)
		id := t.terms.Intern(n.Term)
		t.constants = append(t.constants, id)
		return id
	}
	if t.variables[n.Variable] == term.None {
		t.variables[n.Variable] = t.fresh()
	}
	return t.variables[n.Variable]
}

func (t *translator) triple(source *sparql.Triple) term.Triple {
	return term.Triple{S: t.node(source.S), P: t.node(source.P), O: t.node(source.O)}
}

// binding returns a clause in which some nodes have the values that the premises give them.
func (t *translator) binding(nodes ...sparql.Node) *clause {
	c := &clause{scope: scope{}}
	for _, n := range nodes {
		if n.Variable != "" {
			c.scope[n.Variable] = []source{{term: t.node(n)}}
		}
	}
	return c
}

func (t *translator) product(left, right []*clause) []*clause {
	if !t.fits(len(left) * len(right)) {
		return nil
	}
	var ways []*clause
	for _, a := range left {
		for _, b := range right {
			ways = append(ways, t.join(a, b))
		}
	}
	return ways
}

func (t *translator) group(g *sparql.Group) []*clause {
	ways := []*clause{{}}
	for _, element := range g.Elements {
		bind, assigns := element.(*sparql.Bind)
		if !assigns {
			ways = t.product(ways, t.element(element))
			continue
		}
		t.node(bind.Node)
		bind.Expr.Walk(func(e *sparql.Expr) bool {
			t.namesOpen = t.namesOpen || bytes.Equal(e.Term, openBound)
			return true
		})
		for i, way := range ways {
			ways[i] = t.join(way, &clause{steps: []step{{bind.Expr, way.scope, &bind.Node}}, scope: scope{bind.Variable: {{step: bind.Expr}}}})
		}
	}
	for _, filter := range g.Filters {
		for i, way := range ways {
			ways[i] = t.join(way, &clause{steps: []step{{Expr: filter, scope: way.scope}}})
		}
	}
	return ways
}

func (t *translator) element(element sparql.Element) (ways []*clause) {
	switch e := element.(type) {
	case *sparql.Triple:
		way := t.binding(e.S, e.P, e.O)
		if way.premises = []term.Triple{t.triple(e)}; e.Except != nil {
			way.steps = []step{{Expr: noneOf(e), scope: way.scope}}
		}
		return []*clause{way}
	case *sparql.Closure:
		return t.closure(e)
	case *sparql.Union:
		for _, branch := range e.Branches {
			ways = append(ways, t.group(branch)...)
		}
	case *sparql.Values:
		for _, row := range e.Rows {
			way := &clause{scope: scope{}}
			for i, n := range e.Variables {
				if t.node(n); row[i] != nil {
					way.scope[n.Variable] = append(way.scope[n.Variable], source{term: t.node(sparql.Node{Term: row[i]})})
				}
			}
			ways = append(ways, way)
		}
	}
	return ways
}

// noneOf is the filter of a negated property set.
func noneOf(triple *sparql.Triple) *sparql.Expr {
	in := &sparql.Expr{Op: "IN", Args: []*sparql.Expr{{Node: triple.P}}}
	for _, predicate := range triple.Except {
		in.Args = append(in.Args, &sparql.Expr{Node: sparql.Node{Term: predicate}})
	}
	return &sparql.Expr{Op: "!", Args: []*sparql.Expr{in}}
}
