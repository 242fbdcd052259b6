package turtle

import "w3id.org/situ/core/internal/rdf"

// brackets reads "[ ]", and reports whether it held properties.
func (p *parser) brackets(mayDescribe bool) (node rdf.Key, described bool, err error) {
	if err := p.enter(); err != nil {
		return nil, false, err
	}
	node = p.invent()
	if !mayDescribe || p.kind == closeBracket {
		return node, false, p.leave(closeBracket, `"]", as a blank node can have no properties here`)
	}
	if err := p.properties(node, false); err != nil {
		return nil, false, err
	}
	return node, true, p.leave(closeBracket, `";", "," or "]" after an object`)
}

// collection reads "( )" in a loop, holding only its first cell and its latest.
func (p *parser) collection() (rdf.Key, error) {
	if err := p.enter(); err != nil {
		return nil, err
	}
	if p.kind == closeParen {
		return rdf.Nil, p.leave(closeParen, `")"`)
	}
	head := p.invent()
	for cell, height := head, len(p.keys); ; {
		line := p.line
		item, err := p.term(&member)
		if err != nil {
			return nil, err
		}
		if err := p.send(cell, rdf.First, item, line); err != nil {
			return nil, err
		}
		if p.kind == closeParen {
			if err := p.send(cell, rdf.Rest, rdf.Nil, p.line); err != nil {
				return nil, err
			}
			return head, p.leave(closeParen, `")"`)
		}
		rest := p.invent()
		if err := p.send(cell, rdf.Rest, rest, p.line); err != nil {
			return nil, err
		}
		cell = p.keep(height, rest)
	}
}

// tripleTerm reads "<<( )>>".
func (p *parser) tripleTerm() (rdf.Key, error) {
	triple, err := p.enclosedTriple(&termSubject, &termObject)
	if err != nil {
		return nil, err
	}
	return triple, p.leave(closeTriple, `")>>" to close the triple term`)
}

// reifiedTriple reads "<< >>" and returns its reifier.
func (p *parser) reifiedTriple() (rdf.Key, error) {
	height := len(p.keys)
	triple, err := p.enclosedTriple(&reifiedSubject, &reifiedObject)
	if err != nil {
		return nil, err
	}
	r, err := p.reify(triple)
	if err != nil {
		return nil, err
	}
	return p.keep(height, r), p.leave(closeReified, `">>" to close the reified triple`)
}

// enclosedTriple reads an opening bracket and three terms, and returns them as a triple term.
func (p *parser) enclosedTriple(subjectRole, objectRole *role) (rdf.Key, error) {
	if err := p.enter(); err != nil {
		return nil, err
	}
	height := len(p.keys)
	s, v, o, err := p.triple(subjectRole, objectRole)
	if err != nil {
		return nil, err
	}
	triple, err := p.pushTriple(s, v, o)
	return p.keep(height, triple), err
}

func (p *parser) triple(subjectRole, objectRole *role) (s, v, o rdf.Key, err error) {
	if s, err = p.term(subjectRole); err != nil {
		return nil, nil, nil, err
	}
	p.noteSubject(s)
	if v, err = p.term(&predicate); err != nil {
		return nil, nil, nil, err
	}
	o, err = p.term(objectRole)
	return s, v, o, err
}

func (p *parser) pushTriple(s, v, o rdf.Key) (rdf.Key, error) {
	height := len(p.keys)
	p.keys = rdf.AppendTriple(p.keys, s, v, o)
	return p.finish(height)
}
