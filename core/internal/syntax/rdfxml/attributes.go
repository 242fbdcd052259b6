package rdfxml

import (
	"slices"
	"strings"

	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/syntax/input"
	"w3id.org/situ/core/internal/syntax/iri"
	"w3id.org/situ/core/internal/syntax/lexical"
)

const itsNamespace = "http://www.w3.org/2005/11/its"

// scope is what an element inherits from those around it.
type scope struct {
	base      *iri.Base
	language  string
	direction string
	versioned bool // whether rdf:version has announced RDF 1.2, without which its additions are ignored
}

// tag is an element with its attributes sorted by their part in the grammar.
type tag struct {
	*element
	scope
	syntax     []attribute // rdf:about, rdf:resource and their like
	properties []attribute
}

// isSyntaxAttribute reports whether a name of the RDF namespace steers the grammar when it is an attribute.
func isSyntaxAttribute(local string) bool {
	switch local {
	case "ID", "about", "nodeID", "resource", "datatype", "parseType", "annotation", "annotationNodeID":
		return true
	default:
		return false
	}
}

// isReserved reports whether n can name neither a class nor a property.
func (n name) isReserved() bool {
	return n.namespace == rdf.RDF &&
		(isSyntaxAttribute(n.local) || n.local == "RDF" || n.local == "aboutEach" || n.local == "aboutEachPrefix" || n.local == "bagID")
}

func (n name) is(local string) bool { return n.local == local && n.namespace == rdf.RDF }

// belongsToXML reports whether XML keeps the name of an attribute for itself.
func (n name) belongsToXML() bool {
	first := n.prefix
	if first == "" {
		first = n.local
	}
	return len(first) >= len("xml") && strings.EqualFold(first[:len("xml")], "xml")
}

// get returns the value of a syntax attribute.
func (t *tag) get(local string) (value string, found bool) {
	for _, a := range t.syntax {
		if a.local == local {
			return a.value, true
		}
	}
	return "", false
}

func (p *parser) classify(e *element, outer scope) (*tag, error) {
	t := &tag{element: e, scope: outer}
	for _, b := range e.declares {
		p.held += len(b.namespace)
		if iri.IsAbsolute([]byte(b.namespace)) {
			p.doc.Declare(b.prefix, iri.Escape(b.namespace))
		}
	}
	for _, a := range e.attributes {
		if err := p.classifyAttribute(t, a); err != nil {
			return nil, err
		}
	}
	return t, nil
}

func (p *parser) classifyAttribute(t *tag, a attribute) error {
	// The first version of RDF/XML allowed these without a prefix.
	if a.namespace == "" && slices.Contains([]string{"ID", "about", "resource", "parseType", "type"}, a.local) {
		a.namespace = rdf.RDF
	}
	switch {
	case a.belongsToXML(), a.namespace == itsNamespace && (a.local == "dir" || a.local == "version"), a.is("version"):
		return p.changeScope(t, a)
	case a.namespace == rdf.RDF && isSyntaxAttribute(a.local):
		t.syntax = append(t.syntax, a)
	case a.namespace == "":
		return p.badAttribute(t, a, "an attribute with a prefix")
	case a.isReserved() || a.is("li") || a.is("Description"):
		return p.badAttribute(t, a, "an attribute that names a property")
	default:
		t.properties = append(t.properties, a)
	}
	return nil
}

func (p *parser) changeScope(t *tag, a attribute) error {
	switch {
	case a.is("version"):
		t.versioned = a.value != "1.1"
	case a.namespace == itsNamespace && a.local == "dir":
		t.direction = a.value
	case a.namespace == xmlNamespace && a.local == "lang":
		t.language = a.value
	case a.namespace == xmlNamespace && a.local == "base":
		key, err := p.iri(t, a.value)
		if err != nil {
			return err
		}
		base := iri.NewBase(string(key.Value()))
		t.base = &base
	}
	return nil
}

// allow returns an error if t has a syntax attribute other than the given ones.
func (p *parser) allow(t *tag, where string, locals ...string) error {
	for _, a := range t.syntax {
		if !slices.Contains(locals, a.local) {
			return p.badAttribute(t, a, "an attribute that is allowed "+where)
		}
	}
	return nil
}

// allowOnly is like allow, and also refuses attributes that are properties.
func (p *parser) allowOnly(t *tag, where string, locals ...string) error {
	if len(t.properties) > 0 {
		return p.badAttribute(t, t.properties[0], "an attribute that is allowed "+where)
	}
	return p.allow(t, where, locals...)
}

// resource returns the node that one of the given syntax attributes names, or nil if t has none of them.
func (p *parser) resource(t *tag, locals ...string) (node rdf.Key, err error) {
	for _, a := range t.syntax {
		if !slices.Contains(locals, a.local) {
			continue
		}
		if node != nil {
			return nil, p.badAttribute(t, a, "only one of rdf:"+strings.Join(locals, ", rdf:"))
		}
		if node, err = p.named(t, a); err != nil {
			return nil, err
		}
	}
	return node, nil
}

func (p *parser) named(t *tag, a attribute) (rdf.Key, error) {
	if a.local != "ID" && a.local != "nodeID" && a.local != "annotationNodeID" {
		return p.iri(t, a.value)
	}
	if !lexical.IsXMLName([]byte(a.value)) {
		return nil, p.badAttribute(t, a, "an XML name without a colon")
	}
	if a.local != "ID" {
		return p.labelled(t, a.value)
	}
	key, err := p.iri(t, "#"+a.value)
	if err != nil {
		return nil, err
	}
	if !p.ids.add(key) {
		return nil, p.badAttribute(t, a, "an rdf:ID that has not been used before")
	}
	return key, nil
}

func (p *parser) badAttribute(t *tag, a attribute, wanted string) error {
	text := a.String() + `="` + a.value + `"`
	return p.doc.Fail(mismatch(wanted, input.Quote(text)), t.at, text)
}
