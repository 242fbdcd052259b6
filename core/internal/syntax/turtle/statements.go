package turtle

import "w3id.org/situ/core/internal/rdf"

// statement reads a directive, a graph or a run of triples at the top level of Turtle or TriG.
func (p *parser) statement() error {
	if isDirective, err := p.directive(); isDirective {
		return err
	}
	if p.kind == openBrace {
		return p.graphBlock(nil)
	}
	if p.dialect != Turtle && p.atKeyword("graph") {
		p.next()
		name, err := p.term(&graphName)
		if err != nil {
			return err
		}
		return p.graphBlock(name)
	}
	first := p.kind
	s, described, err := p.subject()
	if err != nil {
		return err
	}
	if p.kind == openBrace && !described && first != openParen {
		return p.graphBlock(s)
	}
	if err := p.properties(s, described); err != nil {
		return err
	}
	return p.take(dot, `".", ";" or "," after an object`)
}

func (p *parser) graphBlock(name rdf.Key) error {
	if p.dialect == Turtle {
		return p.expected("a triple (only TriG has graphs in braces)")
	}
	if err := p.take(openBrace, `"{" to open the graph`); err != nil {
		return err
	}
	p.graph, p.inBlock = name, true
	for height := len(p.keys); ; p.release(height) {
		if err := p.plainLines(); err != nil {
			return err
		}
		if p.kind&(closeBrace|endOfInput) != 0 {
			break
		}
		if err := p.attempt(p.triples); err != nil {
			return err
		}
	}
	if err := p.take(closeBrace, `"}" to close the graph`); err != nil {
		return err
	}
	p.graph, p.inBlock = nil, false
	return nil
}

// triples reads a statement inside a graph.
func (p *parser) triples() error {
	s, described, err := p.subject()
	if err != nil {
		return err
	}
	if err := p.properties(s, described); err != nil {
		return err
	}
	if p.kind&(closeBrace|endOfInput) == 0 && !p.skip(dot) {
		return p.expected(`".", ";", "," or "}" after an object`)
	}
	return nil
}

// subject reads a subject, and reports whether it says something by itself.
func (p *parser) subject() (s rdf.Key, described bool, err error) {
	if p.kind == openBracket {
		return p.brackets(true)
	}
	described = p.kind == openReified
	s, err = p.term(&subject)
	p.noteSubject(s)
	return s, described, err
}

// properties reads the predicates and objects of s.
func (p *parser) properties(s rdf.Key, optional bool) error {
	for height := len(p.keys); ; p.release(height) {
		if optional && p.kind&(dot|closeBracket|closeBrace|closeAnnotation|endOfInput) != 0 {
			return nil
		}
		v, err := p.term(&predicate)
		if err != nil {
			return err
		}
		if p.doc.Lenient {
			p.verb = append(p.verb[:0], v...)
		}
		if err := p.objects(s, v); err != nil {
			return err
		}
		if p.kind != semicolon {
			return nil
		}
		for p.kind == semicolon {
			p.next()
		}
		optional = true
	}
}

func (p *parser) objects(s, v rdf.Key) error {
	for height := len(p.keys); ; p.release(height) {
		line := p.line
		o, err := p.term(&object)
		if err != nil {
			return err
		}
		if p.kind&(iriRef|blankLabel) != 0 && p.allowsQuads() {
			return p.endQuad(s, v, o, line)
		}
		if err := p.send(s, v, o, line); err != nil {
			return err
		}
		if p.kind&(tilde|openAnnotation) != 0 {
			if err := p.annotations(s, v, o); err != nil {
				return err
			}
		}
		if !p.skip(comma) {
			return nil
		}
	}
}

// annotations reads the reifiers and annotation blocks that follow a triple.
func (p *parser) annotations(s, v, o rdf.Key) error {
	triple, err := p.pushTriple(s, v, o)
	if err != nil {
		return err
	}
	for height := len(p.keys); p.kind&(tilde|openAnnotation) != 0; p.release(height) {
		r, err := p.reify(triple)
		if err != nil {
			return err
		}
		if p.kind != openAnnotation {
			continue
		}
		if err := p.enter(); err != nil {
			return err
		}
		if err := p.properties(r, false); err != nil {
			return err
		}
		if err := p.leave(closeAnnotation, `";", "," or "|}" after an object`); err != nil {
			return err
		}
	}
	return nil
}

// reify reads a reifier, or invents one, and states that it reifies triple.
func (p *parser) reify(triple rdf.Key) (r rdf.Key, err error) {
	line := p.line
	if p.skip(tilde) && p.kind&reifier.starts != 0 {
		if r, err = p.term(&reifier); err != nil {
			return nil, err
		}
	} else {
		r = p.invent()
	}
	return r, p.send(r, rdfReifies, triple, line)
}
