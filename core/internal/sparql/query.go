package sparql

import (
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"w3id.org/situ/core/internal/fault"
)

var updates = []string{"INSERT", "DELETE", "LOAD", "CLEAR", "CREATE", "DROP", "COPY", "MOVE", "ADD", "WITH"}

func (p *parser) query() *Query {
	p.prologue()
	p.blockOf = map[string]int{}
	q := &Query{At: p.at, Comment: strings.Join(p.comment, " "), Base: p.BaseIRI, Prefixes: maps.Clone(p.declared)}
	star := false
	switch keyword := p.keyword(); {
	case p.accept("SELECT"):
		star = p.selectClause(q)
	case p.accept("ASK"):
		q.Form = Ask
	case p.accept("CONSTRUCT"):
		if q.Form = Construct; p.is("{") {
			q.Template = append([]Triple{}, p.template()...)
		}
	case p.accept("DESCRIBE"):
		q.Form, star = Describe, p.accept("*")
		for !star && (len(q.Described) == 0 || p.kind == variable || p.atIRI()) {
			q.Described = append(q.Described, p.variableOrIRI())
		}
	case slices.Contains(updates, keyword):
		p.abort(p.at.Errorf(fault.Unsupported, "%s is SPARQL Update, which is not supported", keyword))
	default:
		p.fail("SELECT, ASK, CONSTRUCT or DESCRIBE")
	}
	for p.accept("FROM") {
		if p.accept("NAMED") {
			q.FromNamed = append(q.FromNamed, p.iri())
		} else {
			q.From = append(q.From, p.iri())
		}
	}
	p.body(q, star)
	return q
}

func (p *parser) prologue() {
	for {
		switch {
		case p.accept("BASE"):
			p.BaseIRI = p.reference()
		case p.accept("PREFIX"):
			name, local, _ := strings.Cut(p.token(), ":")
			if p.kind != prefixedName || local != "" {
				p.fail("a prefix with its colon")
			}
			p.next()
			p.declared[name] = p.reference()
		default:
			return
		}
	}
}

func (p *parser) subquery() *Query {
	q := &Query{At: p.at}
	p.expect("SELECT")
	p.body(q, p.selectClause(q))
	return q
}

func (p *parser) selectClause(q *Query) (star bool) {
	q.Form, q.Distinct = Select, p.accept("DISTINCT") || p.accept("REDUCED")
	if p.accept("*") {
		return true
	}
	defer p.listAggregatesIn(&q.Aggregates)()
	for p.kind == variable || p.is("(") {
		if p.kind == variable {
			q.Columns = append(q.Columns, Bind{Node: p.variable()})
		} else {
			q.Columns = append(q.Columns, p.assignment())
		}
	}
	if len(q.Columns) == 0 {
		p.fail(`a variable, "(" or "*"`)
	}
	return false
}

// assignment reads "(expression AS variable)".
func (p *parser) assignment() Bind {
	p.expect("(")
	value := p.expression()
	p.expect("AS")
	target := p.variable()
	p.expect(")")
	return Bind{target, value}
}

// body reads from WHERE to the end of a query.
func (p *parser) body(q *Query, star bool) {
	switch hasWhere := p.accept("WHERE"); {
	case q.Form == Construct && q.Template == nil:
		if !hasWhere {
			p.fail(`"{" or WHERE`)
		}
		q.Template = p.template()
		q.Where = patternOf(q.Template)
	case q.Form == Describe && !hasWhere && !p.is("{"):
		q.Where = new(Group)
	default:
		q.Where = p.group()
	}
	p.grouping(q)
	p.ordering(q)
	if p.accept("VALUES") {
		q.Values = p.values()
	}
	p.resolveColumns(q, star)
}

// patternOf returns the pattern of CONSTRUCT WHERE.
func patternOf(template []Triple) *Group {
	g := new(Group)
	for _, t := range template {
		for _, n := range []*Node{&t.S, &t.O} {
			if n.Term.HasBlank() {
				n.Term, n.Variable = nil, hiddenMark+string(n.Term)
			}
		}
		g.Elements = append(g.Elements, &t)
	}
	return g
}

func (p *parser) grouping(q *Query) {
	if p.accept("GROUP") {
		for p.expect("BY"); len(q.GroupBy) == 0 || p.kind == variable || p.atConstraint(); {
			q.GroupBy = append(q.GroupBy, p.groupKey())
		}
	}
	if p.accept("HAVING") {
		defer p.listAggregatesIn(&q.Aggregates)()
		for len(q.Having) == 0 || p.atConstraint() {
			q.Having = append(q.Having, p.constraint())
		}
	}
}

func (p *parser) groupKey() Bind {
	if p.kind == variable {
		return Bind{Node: p.variable()}
	}
	if !p.accept("(") {
		return Bind{p.hiddenVariable(), p.constraint()}
	}
	key := Bind{p.hiddenVariable(), p.expression()}
	if p.accept("AS") {
		key.Node = p.variable()
	} else if key.Expr.Variable != "" {
		key = Bind{Node: key.Expr.Node}
	}
	p.expect(")")
	return key
}

func (p *parser) ordering(q *Query) {
	if p.accept("ORDER") {
		defer p.listAggregatesIn(&q.Aggregates)()
		for p.expect("BY"); len(q.OrderBy) == 0 || p.kind == variable || p.is("ASC") || p.is("DESC") || p.atConstraint(); {
			key := Order{Descending: p.is("DESC")}
			switch {
			case p.accept("ASC") || p.accept("DESC"):
				key.Expr = p.bracketed()
			case p.kind == variable:
				key.Expr = &Expr{Node: p.variable()}
			default:
				key.Expr = p.constraint()
			}
			q.OrderBy = append(q.OrderBy, key)
		}
	}
	q.Limit = -1
	if p.accept("LIMIT") {
		q.Limit = p.count()
	}
	if p.accept("OFFSET") {
		q.Offset = p.count()
	}
	if q.Limit < 0 && p.accept("LIMIT") {
		q.Limit = p.count()
	}
}

func (p *parser) count() int64 {
	if p.kind != number || strings.Trim(p.token(), "0123456789") != "" {
		p.fail("a whole number")
	}
	defer p.next()
	if n, err := strconv.ParseInt(p.token(), 10, 64); err == nil {
		return n
	}
	return math.MaxInt64
}
