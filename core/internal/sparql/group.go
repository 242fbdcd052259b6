package sparql

import (
	"w3id.org/situ/core/internal/fault"
	"w3id.org/situ/core/internal/rdf"
)

func (p *parser) group() *Group {
	defer p.descend()()
	defer p.listAggregatesIn(nil)()
	g := new(Group)
	if p.expect("{"); p.is("SELECT") {
		g.Elements = []Element{p.subquery()}
		p.expect("}")
		return g
	}
	var bound inScope
	block, mayStart := p.newBlock(), true
	for !p.accept("}") {
		before := len(g.Elements)
		switch {
		case p.atNode() && mayStart:
			p.block = block
			p.triples(g)
			mayStart = p.accept(".")
			bound.addElements(g.Elements[before:])
			continue
		case p.accept("FILTER"):
			g.Filters = append(g.Filters, p.constraint())
		default:
			g.Elements = append(g.Elements, p.element(&bound, mayStart))
			bound.addElements(g.Elements[before:])
			block = p.newBlock()
		}
		p.accept(".")
		mayStart = true
	}
	return g
}

func (p *parser) newBlock() int {
	p.hidden++
	return p.hidden
}

// element reads any part of a group but triples and filters.
func (p *parser) element(bound *inScope, afterDot bool) Element {
	switch at := p.at; {
	case p.is("{"):
		union := &Union{Branches: []*Group{p.group()}}
		for p.accept("UNION") {
			union.Branches = append(union.Branches, p.group())
		}
		return union
	case p.accept("OPTIONAL"):
		return &Optional{p.group(), at}
	case p.accept("MINUS"):
		return &Minus{p.group(), at}
	case p.accept("GRAPH"):
		name := p.variableOrIRI()
		return &Graph{p.group(), name}
	case p.accept("BIND"):
		bind := p.assignment()
		p.checkFresh(bound, bind.Node)
		return &bind
	case p.accept("VALUES"):
		return p.values()
	case p.is("SERVICE"):
		p.abort(at.Errorf(fault.Unsupported, "SERVICE is not supported, as a query fetches nothing; load the data instead"))
	case afterDot:
		p.fail(`a pattern or "}"`)
	default:
		p.fail(`".", ";", "," or "}"`)
	}
	return nil
}

func (p *parser) values() *Values {
	v, single := new(Values), p.kind == variable
	if single {
		v.Variables = []Node{p.variable()}
	} else {
		for p.expect("("); !p.accept(")"); {
			v.Variables = append(v.Variables, p.variable())
		}
	}
	for p.expect("{"); !p.accept("}"); {
		if !single {
			p.expect("(")
		}
		row := make([]rdf.Key, len(v.Variables))
		for i := range row {
			if !p.accept("UNDEF") {
				row[i] = p.constant().Term
			}
		}
		if !single {
			p.expect(")")
		}
		v.Rows = append(v.Rows, row)
	}
	return v
}
