package turtle

import (
	"bytes"

	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/syntax/iri"
)

// atKeyword reports whether the current token is the given word, in any letter case.
func (p *parser) atKeyword(word string) bool {
	text := p.text()
	return p.kind == bareWord && len(text) == len(word) && bytes.EqualFold(text, []byte(word))
}

func (p *parser) atDirective(name string) bool {
	return p.kind == atWord && string(p.text()[1:]) == name || p.atKeyword(name)
}

// directive reads a directive in either spelling, and reports whether there was one.
func (p *parser) directive() (found bool, err error) {
	if p.kind&(atWord|bareWord) == 0 {
		return false, nil
	}
	dotted := p.kind == atWord
	p.beyondLines = p.beyondLines || !p.atKeyword("version")
	switch {
	case p.atDirective("prefix"):
		err = p.prefix()
	case p.atDirective("base"):
		err = p.rebase()
	case p.atDirective("version"):
		err = p.version()
	case dotted:
		err = p.expected("@prefix, @base or @version")
	default:
		return false, nil
	}
	if err == nil && dotted {
		err = p.take(dot, `"." to end the directive`)
	}
	return true, err
}

func (p *parser) prefix() error {
	p.next()
	label, local, _ := bytes.Cut(p.text(), []byte(":"))
	if p.kind != prefixedName || len(local) > 0 {
		return p.expected(`a prefix that ends in ":"`)
	}
	name := string(label)
	key, err := p.directiveIRI()
	if err != nil {
		return err
	}
	namespace := string(key.Value())
	p.prefixBytes += len(namespace) - len(p.prefixes[name])
	p.prefixes[name] = namespace
	p.doc.Declare(name, namespace)
	return nil
}

func (p *parser) rebase() error {
	key, err := p.directiveIRI()
	if err == nil {
		p.base = iri.NewBase(string(key.Value()))
	}
	return err
}

// directiveIRI reads the IRI that follows the current token.
func (p *parser) directiveIRI() (rdf.Key, error) {
	if p.next(); p.kind != iriRef {
		return nil, p.expected("an IRI in angle brackets")
	}
	return p.iri()
}

// version reads an announcement of the version of RDF. It is a hint: every version is read alike.
func (p *parser) version() error {
	if p.next(); p.kind&p.kinds&(quotedString|apostropheString) == 0 {
		return p.expected(`a version in quotation marks, such as "1.2"`)
	}
	_, err := p.unescape(p.scratch[:0], 1)
	p.next()
	return err
}
