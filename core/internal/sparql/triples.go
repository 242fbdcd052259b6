package sparql

import (
	"w3id.org/situ/core/internal/rdf"
)

func (p *parser) template() []Triple {
	var g Group
	p.inTemplate = true
	for p.expect("{"); p.atNode(); {
		if p.triples(&g); !p.accept(".") {
			break
		}
	}
	p.expect("}")
	p.inTemplate = false
	triples := make([]Triple, len(g.Elements))
	for i, element := range g.Elements {
		triples[i] = *element.(*Triple)
	}
	return triples
}

func (p *parser) atNode() bool {
	return p.kind == variable || p.kind == blankLabel || p.atConstant() || p.is("[") || p.is("(")
}

func (p *parser) atVerb() bool {
	return p.kind == variable || p.atIRI() || p.atA() || !p.inTemplate && (p.is("^") || p.is("!") || p.is("("))
}

func (p *parser) atA() bool { return p.kind == word && p.token() == "a" }

// triples reads the triples of one subject.
func (p *parser) triples(g *Group) {
	before := len(g.Elements)
	if subject := p.node(g); len(g.Elements) == before || p.atVerb() {
		p.properties(g, subject)
	}
}

func (p *parser) properties(g *Group, subject Node) {
	for {
		verb := p.verb()
		for more := true; more; more = p.accept(",") {
			// The triple goes before those of its object, so that * lists variables as they were written.
			var nested Group
			p.link(g, subject, verb, p.node(&nested))
			g.Elements = append(g.Elements, nested.Elements...)
		}
		separated := false
		for p.accept(";") {
			separated = true
		}
		if !separated || !p.atVerb() {
			return
		}
	}
}

func (p *parser) verb() *path {
	switch {
	case !p.atVerb():
		p.fail("a predicate")
	case p.kind == variable:
		return &path{predicate: p.variable()}
	case p.inTemplate:
		return &path{predicate: p.predicate()}
	}
	return p.path()
}

func (p *parser) predicate() Node {
	if !p.atA() {
		return p.iri()
	}
	defer p.next()
	return Node{Term: rdf.Type, At: p.at}
}

// node reads a subject or an object, and adds the triples inside it to g.
func (p *parser) node(g *Group) Node {
	defer p.descend()()
	switch {
	case p.kind == variable:
		return p.variable()
	case p.kind == blankLabel:
		return p.labelled()
	case p.is("["):
		n := p.blank()
		if p.next(); !p.accept("]") {
			p.properties(g, n)
			p.expect("]")
		}
		return n
	case p.accept("("):
		return p.collection(g)
	case !p.atConstant():
		p.fail("a variable, an IRI, a literal or a blank node")
	}
	return p.constant()
}

func (p *parser) collection(g *Group) Node {
	head := Node{Term: rdf.Nil, At: p.at}
	for end := &head; !p.accept(")"); {
		cell := p.blank()
		first := &Triple{S: cell, P: Node{Term: rdf.First}, O: p.node(g)}
		rest := &Triple{S: cell, P: Node{Term: rdf.Rest}, O: Node{Term: rdf.Nil}}
		g.Elements = append(g.Elements, first, rest)
		*end, end = cell, &rest.O
	}
	return head
}

func (p *parser) blank() Node {
	n := p.hiddenVariable()
	if p.inTemplate {
		n.Term, n.Variable = rdf.Key("_:"+n.Variable), ""
	}
	return n
}

func (p *parser) labelled() Node {
	label, at := p.token(), p.at
	if p.inTemplate {
		p.next()
		return Node{Term: rdf.Key(label), At: at}
	}
	if block, used := p.blockOf[label]; used && block != p.block {
		p.fail("a blank node label that no other basic graph pattern uses")
	}
	p.blockOf[label] = p.block
	p.next()
	return Node{Variable: hiddenMark + label, At: at}
}
