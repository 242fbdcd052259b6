package rdfxml

import (
	"encoding/xml"
	"strconv"

	"w3id.org/situ/core/internal/rdf"
)

// propertyElements reads the children of t as properties of subject.
func (p *parser) propertyElements(t *tag, subject rdf.Key) error {
	members := 0
	return p.children(t.scope, "a property element", func(property *tag) error {
		if property.isReserved() || property.is("Description") {
			return p.unexpected(property, "the name of a property")
		}
		n := property.name
		if n.is("li") {
			members++
			n.local = "_" + strconv.Itoa(members)
		}
		predicate, err := p.nameIRI(property, n)
		if err != nil {
			return err
		}
		object, err := p.object(property)
		if err != nil || object == nil {
			return err
		}
		if err := p.send(property, subject, predicate, object); err != nil {
			return err
		}
		if err := p.reify(property, subject, predicate, object); err != nil {
			return err
		}
		return p.annotate(property, subject, predicate, object)
	})
}

// reify describes a statement in the vocabulary of RDF 1.1, if its element has an rdf:ID.
func (p *parser) reify(t *tag, subject, predicate, object rdf.Key) error {
	statement, err := p.resource(t, "ID")
	if err != nil || statement == nil {
		return err
	}
	for _, arc := range [][2]rdf.Key{{rdf.Type, rdfStatement}, {rdfSubject, subject}, {rdfPredicate, predicate}, {rdfObject, object}} {
		if err := p.send(t, statement, arc[0], arc[1]); err != nil {
			return err
		}
	}
	return nil
}

// annotate ties a statement to its reifier, if its element names one.
func (p *parser) annotate(t *tag, subject, predicate, object rdf.Key) error {
	reifier, err := p.resource(t, "annotation", "annotationNodeID")
	if err != nil || reifier == nil {
		return err
	}
	triple, err := p.checked(t, rdf.AppendTriple(nil, subject, predicate, object))
	if err != nil {
		return err
	}
	return p.send(t, reifier, rdfReifies, triple)
}

// object reads the rest of a property element and returns its value, or nil if the element is to be ignored.
func (p *parser) object(t *tag) (rdf.Key, error) {
	if parseType, found := t.get("parseType"); found {
		if err := p.allowOnly(t, "beside rdf:parseType", "parseType", "ID", "annotation", "annotationNodeID"); err != nil {
			return nil, err
		}
		return p.parsedAs(t, parseType)
	}
	node, err := p.resource(t, "resource", "nodeID")
	if err != nil {
		return nil, err
	}
	if node != nil || len(t.properties) > 0 {
		return p.emptyElement(t, node)
	}
	return p.content(t)
}

// emptyElement reads a property element whose attributes name or describe its value.
func (p *parser) emptyElement(t *tag, node rdf.Key) (rdf.Key, error) {
	if err := p.allow(t, "on a property whose value is a resource", "resource", "nodeID", "ID", "annotation", "annotationNodeID"); err != nil {
		return nil, err
	}
	if node == nil {
		node = p.invent()
	}
	if err := p.propertyAttributes(t, node); err != nil {
		return nil, err
	}
	return node, p.noChildren(t, "no content, as the attributes give the value")
}

func (p *parser) noChildren(t *tag, wanted string) error {
	return p.children(t.scope, wanted, func(child *tag) error { return p.unexpected(child, wanted) })
}

// content reads a property element that holds either text or one node element.
func (p *parser) content(t *tag) (rdf.Key, error) {
	if err := p.allow(t, "on a property element", "datatype", "ID", "annotation", "annotationNodeID"); err != nil {
		return nil, err
	}
	var text []byte
	for start := p.source.at; int64(len(text)-markupRoom) <= p.doc.Limits.TermBytes; {
		token, err := p.next()
		if err != nil {
			return nil, err
		}
		switch token := token.(type) {
		case xml.CharData:
			text = append(text, token...)
		case *element:
			const wanted = `either text or a node element (for markup, use rdf:parseType="Literal")`
			if err := p.allowNoText(text, start, wanted); err != nil {
				return nil, err
			}
			return p.onlyNode(t, token)
		case endTag:
			if datatype, typed := t.get("datatype"); typed {
				return p.typedLiteral(t, string(text), datatype)
			}
			return p.literal(t, string(text))
		}
	}
	return nil, p.failAt(t.element, p.doc.Limits.TermTooLong())
}

// onlyNode reads the node element e and the end of the property element around it.
func (p *parser) onlyNode(property *tag, e *element) (rdf.Key, error) {
	t, err := p.classify(e, property.scope)
	if err != nil {
		return nil, err
	}
	if _, typed := property.get("datatype"); typed {
		return nil, p.unexpected(t, "text, as the property has an rdf:datatype")
	}
	node, err := p.node(t)
	if err != nil {
		return nil, err
	}
	return node, p.noChildren(property, "the end of the property after its one node element")
}

func (p *parser) parsedAs(t *tag, parseType string) (rdf.Key, error) {
	switch parseType {
	case "Resource":
		node := p.invent()
		return node, p.propertyElements(t, node)
	case "Collection":
		return p.collection(t)
	case "Triple":
		return p.tripleTerm(t)
	case "Literal":
	default:
		p.warn("unknown-parse-type", t, "an rdf:parseType other than Literal, Resource, Collection and Triple is read as Literal")
	}
	text, err := p.canonicalContent(t.element)
	if err != nil {
		return nil, err
	}
	return p.checked(t, rdf.NewLiteral(text, rdf.RDF+"XMLLiteral"))
}

func (p *parser) collection(t *tag) (rdf.Key, error) {
	head, last := rdf.Nil, rdf.Key(nil)
	err := p.children(t.scope, "a node element", func(child *tag) error {
		member, err := p.node(child)
		if err != nil {
			return err
		}
		cell := p.invent()
		if last == nil {
			head = cell
		} else if err := p.send(child, last, rdf.Rest, cell); err != nil {
			return err
		}
		last = cell
		return p.send(child, cell, rdf.First, member)
	})
	if err != nil || last == nil {
		return head, err
	}
	return head, p.send(t, last, rdf.Rest, rdf.Nil)
}

// tripleTerm reads content that makes exactly one statement, and returns that as a term instead of emitting it.
func (p *parser) tripleTerm(t *tag) (rdf.Key, error) {
	if !t.versioned {
		p.warn("needs-version", t, `rdf:parseType="Triple" is ignored unless the document has rdf:version="1.2"`)
		_, err := p.canonicalContent(t.element)
		return nil, err
	}
	const wanted = `exactly one statement in rdf:parseType="Triple"`
	var triple rdf.Key
	emit := p.emit
	defer func() { p.emit = emit }()
	p.emit = func(q *rdf.Quad) error {
		if triple != nil {
			return p.failAt(t.element, mismatch(wanted, "more"))
		}
		triple = rdf.AppendTriple(nil, q.Subject, q.Predicate, q.Object)
		return nil
	}
	if err := p.nodes(t); err != nil {
		return nil, err
	}
	if triple == nil {
		return nil, p.failAt(t.element, mismatch(wanted, "none"))
	}
	return p.checked(t, triple)
}
