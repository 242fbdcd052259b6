// Package rdfxml reads RDF/XML, in RDF 1.1 and 1.2. It expands the entities that a document declares itself,
// and never fetches anything.
package rdfxml

import (
	"bytes"
	"encoding/xml"
	"slices"

	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/syntax/input"
	"w3id.org/situ/core/internal/syntax/iri"
)

var (
	rdfReifies   = rdf.NewIRI(rdf.RDF + "reifies")
	rdfStatement = rdf.NewIRI(rdf.RDF + "Statement")
	rdfSubject   = rdf.NewIRI(rdf.RDF + "subject")
	rdfPredicate = rdf.NewIRI(rdf.RDF + "predicate")
	rdfObject    = rdf.NewIRI(rdf.RDF + "object")
)

type parser struct {
	*tokens
	emit func(*rdf.Quad) error
	quad rdf.Quad

	held       int // bytes of the terms made for the open elements
	invented   int64
	relabelled map[string]rdf.Key
	ids        fingerprints        // each rdf:ID may be used once
	warned     map[string][]string // messages by code
}

// Read calls emit for each statement of doc. The keys are valid only during the call.
func Read(doc *input.Document, emit func(*rdf.Quad) error) error {
	p := &parser{tokens: newTokens(doc), emit: emit, relabelled: make(map[string]rdf.Key), warned: make(map[string][]string)}
	base := iri.NewBase(doc.BaseIRI)
	found := false
	err := p.children(scope{base: &base}, "one root element", func(root *tag) error {
		if found {
			return p.unexpected(root, "the end of the input after the root element")
		}
		found = true
		return p.root(root)
	})
	if err == nil && !found {
		return doc.Fail(mismatch("a root element such as <rdf:RDF>", "the end of the input"), p.at, "")
	}
	return err
}

func (p *parser) root(t *tag) error {
	if !t.is("RDF") {
		_, err := p.node(t)
		return err
	}
	if err := p.allowOnly(t, "on rdf:RDF"); err != nil {
		return err
	}
	return p.nodes(t)
}

// nodes reads the children of t as node elements.
func (p *parser) nodes(t *tag) error {
	return p.children(t.scope, "a node element", func(child *tag) error {
		_, err := p.node(child)
		return err
	})
}

// children visits the elements up to the next end tag. Only white space may stand between them.
func (p *parser) children(outer scope, wanted string, visit func(*tag) error) error {
	for held := p.held; ; p.held = held {
		token, err := p.next()
		if err != nil {
			return err
		}
		switch token := token.(type) {
		case endTag:
			return nil
		case xml.CharData:
			if err := p.allowNoText(token, p.at, wanted); err != nil {
				return err
			}
		case *element:
			child, err := p.classify(token, outer)
			if err != nil {
				return err
			}
			if err := visit(child); err != nil {
				return err
			}
		}
	}
}

// allowNoText returns an error unless text, which starts at the given place, is white space.
func (p *parser) allowNoText(text []byte, at input.Place, wanted string) error {
	rest := bytes.TrimLeft(text, whiteSpace)
	if len(rest) == 0 {
		return nil
	}
	found := string(bytes.TrimRight(rest, whiteSpace))
	return p.doc.Fail(mismatch(wanted, "the text "+input.Quote(found)), at.After(text[:len(text)-len(rest)]), found)
}

// node reads a node element and returns the resource that it describes.
func (p *parser) node(t *tag) (rdf.Key, error) {
	if t.isReserved() || t.is("li") {
		return nil, p.unexpected(t, "rdf:Description or the name of a class")
	}
	if err := p.allow(t, "on a node element", "about", "ID", "nodeID"); err != nil {
		return nil, err
	}
	subject, err := p.resource(t, "about", "ID", "nodeID")
	if err != nil {
		return nil, err
	}
	if subject == nil {
		subject = p.invent()
	}
	if !t.is("Description") {
		class, err := p.nameIRI(t, t.name)
		if err != nil {
			return nil, err
		}
		if err := p.send(t, subject, rdf.Type, class); err != nil {
			return nil, err
		}
	}
	if err := p.propertyAttributes(t, subject); err != nil {
		return nil, err
	}
	return subject, p.propertyElements(t, subject)
}

func (p *parser) propertyAttributes(t *tag, subject rdf.Key) error {
	held := p.held
	for _, a := range t.properties {
		predicate, err := p.nameIRI(t, a.name)
		if err != nil {
			return err
		}
		read := p.literal
		if a.is("type") {
			read = p.iri
		}
		object, err := read(t, a.value)
		if err != nil {
			return err
		}
		if err := p.send(t, subject, predicate, object); err != nil {
			return err
		}
		p.held = held
	}
	return nil
}

func (p *parser) send(t *tag, subject, predicate, object rdf.Key) error {
	p.quad = rdf.Quad{Subject: subject, Predicate: predicate, Object: object, Line: t.at.Line}
	return p.emit(&p.quad)
}

func (p *parser) unexpected(t *tag, wanted string) error {
	return p.failAt(t.element, mismatch(wanted, "<"+t.String()+">"))
}

// warn gives each message once, and only a few for each code: an author's habit would repeat on every element.
func (p *parser) warn(code string, t *tag, message string) {
	const mostPerCode = 10
	if given := p.warned[code]; len(given) < mostPerCode && !slices.Contains(given, message) {
		p.warned[code] = append(given, message)
		p.doc.Warn(code, t.at.Line, message)
	}
}
