package sparql

import (
	"bytes"
	"strings"

	"w3id.org/situ/core/internal/fault"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/syntax/input"
	"w3id.org/situ/core/internal/syntax/iri"
	"w3id.org/situ/core/internal/syntax/lexical"
)

func (p *parser) variable() Node {
	if p.kind != variable {
		p.fail("a variable")
	}
	defer p.next()
	return Node{Variable: p.token()[1:], At: p.at}
}

func (p *parser) atIRI() bool { return p.kind == iriRef || p.kind == prefixedName }

func (p *parser) atConstant() bool {
	return p.atIRI() || p.kind == quoted || p.kind == number || p.is("true") || p.is("false")
}

func (p *parser) variableOrIRI() Node {
	if p.kind == variable {
		return p.variable()
	}
	if !p.atIRI() {
		p.fail("a variable or an IRI")
	}
	return p.iri()
}

func (p *parser) iri() Node {
	n := Node{At: p.at}
	if p.kind == prefixedName {
		prefix, local, _ := strings.Cut(p.token(), ":")
		namespace, known := p.declared[prefix]
		if !known {
			namespace, known = p.Prefixes[prefix]
		}
		if !known {
			p.fail("a prefix that the query or a loaded file declares")
		}
		n.Term = rdf.NewIRI(namespace + strings.ReplaceAll(local, `\`, ""))
		p.next()
	} else {
		n.Term = rdf.NewIRI(p.reference())
	}
	return p.measured(n)
}

// reference reads an IRI in angle brackets, and resolves it.
func (p *parser) reference() string {
	if p.kind != iriRef {
		p.fail("an IRI")
	}
	ref := p.unescape(1)
	if base := iri.NewBase(p.BaseIRI); !iri.IsAbsolute(ref) && base.IsZero() {
		p.abort(p.at.Locate(input.NoBase(string(ref))))
	} else if !iri.IsAbsolute(ref) {
		ref = base.Resolve(nil, ref)
	}
	p.next()
	return string(ref)
}

// constant reads an IRI or a literal.
func (p *parser) constant() Node {
	n := Node{At: p.at}
	switch {
	case p.atIRI():
		return p.iri()
	case p.kind == quoted:
		n.Term = p.literal()
		return p.measured(n)
	case p.kind == number:
		_, suffix := lexical.Number(p.text[p.start:p.end])
		n.Term = rdf.Key(`"` + p.token() + `"` + suffix)
	case p.atConstant():
		n.Term = rdf.Key(`"` + strings.ToLower(p.token()) + `"` + lexical.BooleanSuffix)
	default:
		p.fail("an IRI or a literal")
	}
	p.next()
	return n
}

func (p *parser) literal() rdf.Key {
	text := p.quoted()
	if p.accept("^^") {
		return rdf.NewLiteral(text, string(p.iri().Term.Value()))
	}
	if p.kind != languageTag {
		return rdf.Key(`"` + text + `"`)
	}
	if !lexical.IsDirectedLanguage(p.text[p.start+1 : p.end]) {
		p.fail("a language tag")
	}
	defer p.next()
	return rdf.Key(`"` + text + `"` + strings.ToLower(p.token()))
}

func (p *parser) quoted() string {
	if p.kind != quoted {
		p.fail("a string")
	}
	text := p.unescape(quoteWidth(p.text[p.start:p.end]))
	p.next()
	return string(text)
}

// unescape returns what the current string or IRI says, between delimiters of the given width.
func (p *parser) unescape(delimiter int) []byte {
	var text []byte
	for rest := p.text[p.start+delimiter : p.end-delimiter]; ; {
		n := bytes.IndexByte(rest, '\\')
		if n < 0 {
			return append(text, rest...)
		}
		r, size, wanted := input.DecodeEscape(rest[n:], p.kind == iriRef)
		if wanted != "" {
			p.abort(p.at.Errorf(fault.Syntax, "expected %s, found %s", wanted, input.Quote(string(rest[n:n+size]))))
		}
		text, rest = append(append(text, rest[:n]...), string(r)...), rest[n+size:]
	}
}

// measured checks the size of a term, which a prefix may have made far longer than its spelling.
func (p *parser) measured(n Node) Node {
	if p.expanded += int64(len(n.Term)); int64(len(n.Term)) > p.Limits.TermBytes {
		p.abort(n.At.Locate(p.Limits.TermTooLong()))
	} else if p.expanded > p.Limits.InputBytes {
		p.abort(n.At.Locate(p.Limits.ExpandsTooFar()))
	}
	return n
}
