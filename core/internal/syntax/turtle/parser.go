// Package turtle reads Turtle and its relatives TriG, N-Triples and N-Quads, in RDF 1.1 and 1.2.
//
// One recursive-descent parser defines what is accepted and makes every error. In front of it stands a shortcut
// for the plain lines of which large files are made; whatever the shortcut does not know, it leaves to the parser.
package turtle

import (
	"maps"
	"strconv"

	"w3id.org/situ/core/internal/fault"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/syntax/input"
	"w3id.org/situ/core/internal/syntax/iri"
)

// Dialect is a member of the Turtle family.
type Dialect int

// The dialects.
const (
	NTriples Dialect = iota
	NQuads
	Turtle
	TriG
	// Any reads all four: it is TriG, in which a statement may name its graph as long as the document
	// has used nothing but N-Quads.
	Any
)

const windowSize = 64 << 10

var rdfReifies = rdf.NewIRI(rdf.RDF + "reifies")

type parser struct {
	scanner
	dialect Dialect
	kinds   kind // the tokens that the dialect has
	// deliver is the caller's. So is emit, unless lenient reading holds the quads of a statement back.
	emit, deliver func(*rdf.Quad) error
	quad          rdf.Quad // reused, so that emitting allocates nothing

	// beyondLines is set by what N-Quads lacks though it has the tokens: relative IRIs, and keywords but VERSION.
	beyondLines bool

	base        iri.Base
	prefixes    map[string]string
	prefixBytes int // size of the IRIs in prefixes

	// keys is a stack of the terms in use. A key stays valid when the stack moves, as it keeps the old array.
	keys     []byte
	scratch  []byte
	graph    rdf.Key
	depth    int64
	invented int64

	// These serve lenient reading.
	held      []rdf.Quad
	heldBytes int
	current   rdf.Key // the subject of the statement
	verb      rdf.Key // its last predicate
	inBlock   bool
}

// Read calls emit for each statement of doc. The keys are valid only during the call.
func Read(doc *input.Document, dialect Dialect, emit func(*rdf.Quad) error) error {
	return newParser(doc, dialect, windowSize, emit).document()
}

// ReadTerm reads a document that is one term in Turtle syntax.
func ReadTerm(doc *input.Document) (rdf.Key, error) {
	p := newParser(doc, Turtle, len(doc.Head())+2*lookahead, nil)
	term, err := p.term(&loneTerm)
	switch {
	case err != nil:
		return nil, err
	case p.kind != endOfInput:
		return nil, p.expected("the end of the term")
	case p.invented > 0:
		return nil, p.fail(fault.New(fault.Syntax, "a blank node needs a label here, such as _:b"))
	default:
		return term, nil
	}
}

func newParser(doc *input.Document, dialect Dialect, window int, emit func(*rdf.Quad) error) *parser {
	p := &parser{
		scanner:  scanner{doc: doc, window: make([]byte, 0, window), line: 1},
		dialect:  dialect,
		kinds:    allKinds,
		emit:     emit,
		deliver:  emit,
		base:     iri.NewBase(doc.BaseIRI),
		prefixes: make(map[string]string),
	}
	if dialect == NTriples || dialect == NQuads {
		p.lineEnds, p.kinds = true, lineKinds
	}
	if doc.Lenient {
		p.holdBack()
	}
	maps.Copy(p.prefixes, doc.Prefixes)
	p.next()
	return p
}

func (p *parser) document() error {
	statement := p.statement
	if p.lineEnds {
		statement = p.lineStatement
	}
	for {
		if err := p.plainLines(); err != nil {
			return err
		}
		if p.kind == endOfInput {
			return nil
		}
		if err := p.attempt(statement); err != nil {
			return err
		}
		p.release(0)
	}
}

// allowsQuads reports whether a graph name may follow an object.
func (p *parser) allowsQuads() bool {
	return p.dialect == NQuads || p.dialect == Any && !p.beyondLines && p.seen&^(lineKinds|bareWord) == 0
}

// skip moves past the current token if it is of kind k, and reports whether it was.
func (p *parser) skip(k kind) bool {
	if p.kind != k {
		return false
	}
	p.next()
	return true
}

// take moves past the current token, which must be of kind k.
func (p *parser) take(k kind, wanted string) error {
	if !p.skip(k) {
		return p.expected(wanted)
	}
	return nil
}

// enter moves past an opening bracket.
func (p *parser) enter() error {
	if p.depth++; p.depth > p.doc.Limits.Nesting {
		return p.fail(p.doc.Limits.TooDeep())
	}
	p.next()
	return nil
}

// leave moves past the bracket that closes the last one entered.
func (p *parser) leave(closing kind, wanted string) error {
	p.depth--
	return p.take(closing, wanted)
}

// send emits a statement of the current graph, whose object starts on the given line.
func (p *parser) send(subject, predicate, object rdf.Key, line int) error {
	p.quad = rdf.Quad{Subject: subject, Predicate: predicate, Object: object, Graph: p.graph, Line: line}
	return p.emit(&p.quad)
}

// release pops the keys above a height of the stack.
func (p *parser) release(height int) { p.keys = p.keys[:height] }

// keep pops the keys above a height of the stack, and pushes key, which may be one of them.
func (p *parser) keep(height int, key rdf.Key) rdf.Key {
	p.keys = append(p.keys[:height], key...)
	return p.keys[height:]
}

// invent pushes a blank node that no document can spell.
func (p *parser) invent() rdf.Key {
	p.invented++
	height := len(p.keys)
	p.keys = strconv.AppendInt(append(p.keys, "_:#"...), p.invented, 10)
	return p.keys[height:]
}

// finish returns the key that was built above a height of the stack, if the limits allow it.
func (p *parser) finish(height int) (rdf.Key, error) {
	limits := &p.doc.Limits
	if int64(len(p.keys)-height) > limits.TermBytes {
		return nil, p.fail(limits.TermTooLong())
	}
	if limits.Overdrawn(len(p.keys) + p.prefixBytes) {
		return nil, p.fail(limits.ExpandsTooFar())
	}
	return p.keys[height:], nil
}
