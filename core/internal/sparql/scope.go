package sparql

import "w3id.org/situ/core/internal/fault"

// inScope lists variables in the order in which they first appear.
type inScope struct {
	nodes []Node
	has   map[string]bool
}

// InScope returns the variables that a group may bind and that a query can name.
func (g *Group) InScope() []Node {
	var s inScope
	s.addElements(g.Elements)
	return s.nodes
}

func (s *inScope) add(nodes ...Node) {
	if s.has == nil {
		s.has = map[string]bool{}
	}
	for _, n := range nodes {
		if n.Variable != "" && !IsHidden(n.Variable) && !s.has[n.Variable] {
			s.has[n.Variable], s.nodes = true, append(s.nodes, n)
		}
	}
}

func (s *inScope) addElements(elements []Element) {
	for _, element := range elements {
		switch e := element.(type) {
		case *Triple:
			s.add(e.S, e.P, e.O)
		case *Closure:
			s.add(e.S, e.O)
		case *Union:
			for _, branch := range e.Branches {
				s.addElements(branch.Elements)
			}
		case *Optional:
			s.addElements(e.Elements)
		case *Graph:
			s.add(e.Name)
			s.addElements(e.Elements)
		case *Bind:
			s.add(e.Node)
		case *Values:
			s.add(e.Variables...)
		case *Query:
			for _, column := range e.Columns {
				s.add(column.Node)
			}
		}
	}
}

func (p *parser) checkFresh(s *inScope, variable Node) {
	if s.has[variable.Variable] {
		p.abort(variable.At.Errorf(fault.Syntax, "expected a new variable, but ?%s is in use already", variable.Variable))
	}
}

// resolveColumns spells out *, and checks that the columns are new where they are computed and grouped where they must be.
func (p *parser) resolveColumns(q *Query, star bool) {
	var bound, keys inScope
	bound.addElements(q.Where.Elements)
	if q.Values != nil {
		bound.add(q.Values.Variables...)
		keys.add(q.Values.Variables...)
	}
	if star && q.Form == Select && q.Groups() {
		p.abort(q.At.Errorf(fault.Syntax, "expected a list of variables, as SELECT * cannot be grouped"))
	}
	if star && q.Form == Describe {
		q.Described = bound.nodes
	} else if star {
		for _, n := range bound.nodes {
			q.Columns = append(q.Columns, Bind{Node: n})
		}
		return
	}
	for _, key := range q.GroupBy {
		if key.Expr != nil {
			p.checkFresh(&bound, key.Node)
			p.checkFresh(&keys, key.Node)
		}
		keys.add(key.Node)
	}
	members := bound
	if q.Groups() {
		bound = keys
	}
	for _, condition := range q.Having {
		q.sample(condition, &members, &bound)
	}
	for _, column := range q.Columns {
		shown := &Expr{Node: column.Node}
		if column.Expr != nil {
			p.checkFresh(&bound, column.Node)
			shown = column.Expr
		}
		shown.Walk(func(e *Expr) bool {
			if q.Groups() && e.Variable != "" && !bound.has[e.Variable] {
				p.abort(e.At.Errorf(fault.Syntax, "expected an aggregate or a variable of GROUP BY, found ?%s", e.Variable))
			}
			return !e.IsAggregate()
		})
		bound.add(column.Node)
	}
	for _, key := range q.OrderBy {
		q.sample(key.Expr, &members, &bound)
	}
}

// sample puts SAMPLE around the variables that only the members of a group have, as the standard's algebra does.
func (q *Query) sample(whole *Expr, members, groups *inScope) {
	whole.Walk(func(e *Expr) bool {
		if q.Groups() && members.has[e.Variable] && !groups.has[e.Variable] {
			*e = *operation(e.At, "SAMPLE", &Expr{Node: e.Node})
			q.Aggregates = append(q.Aggregates, e)
		}
		return !e.IsAggregate()
	})
}
