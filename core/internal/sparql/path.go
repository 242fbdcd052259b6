package sparql

import "w3id.org/situ/core/internal/rdf"

// path is a property path. Without an operator it is one predicate.
type path struct {
	operator  string // one of | / ^ * + ? !
	predicate Node
	parts     []*path
	except    []rdf.Key // of !
}

func (p *parser) path() *path {
	defer p.descend()()
	return p.pathList("|", func() *path { return p.pathList("/", p.pathElement) })
}

func (p *parser) pathList(operator string, part func() *path) *path {
	parts := []*path{part()}
	for p.accept(operator) {
		parts = append(parts, part())
	}
	if len(parts) == 1 {
		return parts[0]
	}
	return &path{operator: operator, parts: parts}
}

func (p *parser) pathElement() *path {
	inverse := p.accept("^")
	var element *path
	switch {
	case p.accept("("):
		element = p.path()
		p.expect(")")
	case p.accept("!"):
		element = p.negatedSet()
	default:
		element = &path{predicate: p.predicate()}
	}
	if modifier := p.token(); p.accept("*") || p.accept("+") || p.accept("?") {
		element = &path{operator: modifier, parts: []*path{element}}
	}
	if inverse {
		return &path{operator: "^", parts: []*path{element}}
	}
	return element
}

func (p *parser) negatedSet() *path {
	forward, backward := &path{operator: "!"}, &path{operator: "!"}
	listed := p.accept("(")
	for more := !listed || !p.is(")"); more; more = listed && p.accept("|") {
		side := forward
		if p.accept("^") {
			side = backward
		}
		side.except = append(side.except, p.predicate().Term)
	}
	if listed {
		p.expect(")")
	}
	switch inverse := (&path{operator: "^", parts: []*path{backward}}); {
	case backward.except == nil:
		return forward
	case forward.except == nil:
		return inverse
	default:
		return &path{operator: "|", parts: []*path{forward, inverse}}
	}
}

// link adds to g the elements which say that a path leads from s to o.
func (p *parser) link(g *Group, s Node, way *path, o Node) {
	p.measured(Node{Term: way.predicate.Term, At: o.At}) // a list of objects repeats the whole path
	switch way.operator {
	case "":
		g.Elements = append(g.Elements, &Triple{S: s, P: way.predicate, O: o})
	case "!":
		g.Elements = append(g.Elements, &Triple{S: s, P: p.hiddenVariable(), O: o, Except: way.except})
	case "^":
		p.link(g, o, way.parts[0], s)
	case "/":
		for _, part := range way.parts[:len(way.parts)-1] {
			between := p.hiddenVariable()
			p.link(g, s, part, between)
			s = between
		}
		p.link(g, s, way.parts[len(way.parts)-1], o)
	case "|":
		union := new(Union)
		for _, part := range way.parts {
			branch := new(Group)
			p.link(branch, s, part, o)
			union.Branches = append(union.Branches, branch)
		}
		g.Elements = append(g.Elements, union)
	default:
		c := &Closure{S: s, O: o, Step: new(Group), From: p.hiddenVariable(), To: p.hiddenVariable()}
		c.Zero, c.Many = way.operator != "+", way.operator != "?"
		p.link(c.Step, c.From, way.parts[0], c.To)
		g.Elements = append(g.Elements, c)
	}
}
