package turtle

import (
	"bytes"

	"w3id.org/situ/core/internal/fault"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/syntax/input"
	"w3id.org/situ/core/internal/syntax/iri"
	"w3id.org/situ/core/internal/syntax/lexical"
)

// role is a place in the grammar where a term stands.
type role struct {
	name       string
	starts     kind // the tokens that may start the term; with number come true and false
	keywordA   bool // whether "a" may stand for rdf:type
	properties bool // whether "[ ]" may hold properties
}

const (
	iriKinds      = iriRef | prefixedName
	resourceKinds = iriKinds | blankLabel | openBracket
	valueKinds    = resourceKinds | stringKinds | number | openTriple
)

var (
	subject        = role{name: "a subject", starts: resourceKinds | openReified | openParen, properties: true}
	predicate      = role{name: "a predicate", starts: iriKinds, keywordA: true}
	object         = role{name: "an object", starts: valueKinds | openReified | openParen, properties: true}
	member         = role{name: `")" or a member of the collection`, starts: object.starts, properties: true}
	graphName      = role{name: "a graph name", starts: resourceKinds}
	datatype       = role{name: "a datatype", starts: iriKinds}
	reifier        = role{name: "a reifier", starts: resourceKinds}
	reifiedSubject = role{name: "the subject of a reified triple", starts: resourceKinds | openReified}
	reifiedObject  = role{name: "the object of a reified triple", starts: valueKinds | openReified}
	termSubject    = role{name: "the subject of a triple term", starts: resourceKinds}
	termObject     = role{name: "the object of a triple term", starts: valueKinds}
	loneTerm       = role{name: "a term", starts: valueKinds &^ openBracket, keywordA: true}
)

// term reads a term that may stand in the role r, and emits the statements nested in it.
func (p *parser) term(r *role) (rdf.Key, error) {
	switch p.kind & r.starts & p.kinds {
	case iriRef, prefixedName:
		return p.iri()
	case blankLabel:
		height := len(p.keys)
		p.keys = append(p.keys, p.text()...)
		return p.finishToken(height)
	case quotedString, apostropheString, longString:
		return p.literal()
	case number:
		_, suffix := lexical.Number(p.text())
		return p.bareLiteral(suffix)
	case openBracket:
		node, _, err := p.brackets(r.properties)
		return node, err
	case openParen:
		return p.collection()
	case openTriple:
		return p.tripleTerm()
	case openReified:
		return p.reifiedTriple()
	default:
		return p.keywordTerm(r)
	}
}

func (p *parser) keywordTerm(r *role) (rdf.Key, error) {
	if p.kind&p.kinds == bareWord {
		p.beyondLines = true
		switch word := p.text(); {
		case r.keywordA && string(word) == "a":
			p.next()
			return rdf.Type, nil
		case r.starts&number != 0 && (string(word) == "true" || string(word) == "false"):
			return p.bareLiteral(lexical.BooleanSuffix)
		}
	}
	return nil, p.expected(r.name + " (" + describeTerms(r.starts&p.kinds) + ")")
}

// finishToken is finish for a key that ends with the current token, and moves past it.
func (p *parser) finishToken(height int) (rdf.Key, error) {
	key, err := p.finish(height)
	if err == nil {
		p.next()
	}
	return key, err
}

func (p *parser) iri() (rdf.Key, error) {
	height := len(p.keys)
	if err := p.appendIRI(); err != nil {
		return nil, err
	}
	return p.finishToken(height)
}

// appendIRI adds the IRI that the current token stands for to the key being built.
func (p *parser) appendIRI() (err error) {
	p.keys = append(p.keys, '<')
	if p.kind == prefixedName {
		err = p.appendExpanded()
	} else {
		err = p.appendResolved()
	}
	p.keys = append(p.keys, '>')
	return err
}

func (p *parser) appendExpanded() error {
	text := p.text()
	colon := bytes.IndexByte(text, ':')
	namespace, declared := p.prefixes[string(text[:colon])]
	if !declared {
		return p.fail(fault.New(fault.Syntax, "expected a declared prefix, found the unknown prefix %s", input.Quote(string(text[:colon+1]))))
	}
	p.keys = append(p.keys, namespace...)
	for local := text[colon+1:]; ; {
		n := lexical.IRIRun(local) // in a local name, only a backslash ends the run
		p.keys = append(p.keys, local[:n]...)
		if n == len(local) {
			return nil
		}
		local = local[n+1:]
	}
}

func (p *parser) appendResolved() (err error) {
	start := len(p.keys)
	if p.keys, err = p.unescape(p.keys, 1); err != nil {
		return err
	}
	switch ref := p.keys[start:]; {
	case iri.IsAbsolute(ref):
	case p.lineEnds:
		return p.expected("an absolute IRI (N-Triples and N-Quads have no relative ones, whatever the option baseIRI says)")
	case p.base.IsZero():
		return p.fail(input.NoBase(string(ref)))
	default:
		p.scratch = append(p.scratch[:0], ref...)
		p.keys = p.base.Resolve(p.keys[:start], p.scratch)
		p.beyondLines = true
	}
	return nil
}

func (p *parser) bareLiteral(suffix string) (rdf.Key, error) {
	height := len(p.keys)
	p.keys = append(append(p.keys, '"'), p.text()...)
	p.keys = append(append(p.keys, '"'), suffix...)
	return p.finishToken(height)
}

func (p *parser) literal() (key rdf.Key, err error) {
	height, quotes := len(p.keys), 1
	if p.kind == longString {
		quotes = 3
	}
	if p.keys, err = p.unescape(append(p.keys, '"'), quotes); err != nil {
		return nil, err
	}
	p.keys = append(p.keys, '"')
	if key, err = p.finishToken(height); err != nil {
		return nil, err
	}
	switch {
	case p.kind == atWord:
		err = p.appendLanguage()
	case p.skip(carets):
		err = p.appendDatatype()
	default:
		return key, nil
	}
	if err != nil {
		return nil, err
	}
	return p.finishToken(height)
}

func (p *parser) appendLanguage() error {
	tag := p.text()[1:]
	if !lexical.IsDirectedLanguage(tag) {
		return p.expected("a language tag such as @en, @de-CH or @ar--rtl")
	}
	lexical.LowerTag(tag)
	p.keys = append(p.keys, p.text()...)
	return nil
}

func (p *parser) appendDatatype() error {
	if p.kind&datatype.starts&p.kinds == 0 {
		_, err := p.term(&datatype)
		return err
	}
	height := len(p.keys)
	p.keys = append(p.keys, "^^"...)
	if err := p.appendIRI(); err != nil {
		return err
	}
	switch suffix := p.keys[height:]; {
	case string(suffix) == lexical.StringSuffix:
		p.release(height)
	case lexical.NeedsLanguage(suffix):
		return p.expected("a language tag in place of this datatype")
	}
	return nil
}
