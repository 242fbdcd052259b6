package turtle

import (
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/syntax/iri"
	"w3id.org/situ/core/internal/syntax/lexical"
)

// lineStatement reads one line of N-Triples or N-Quads.
func (p *parser) lineStatement() error {
	if p.skip(endOfLine) {
		return nil
	}
	if p.atKeyword("version") {
		if err := p.version(); err != nil {
			return err
		}
		return p.endLine()
	}
	s, v, o, err := p.triple(&subject, &object)
	if err != nil {
		return err
	}
	if err := p.endQuad(s, v, o, p.line); err != nil {
		return err
	}
	p.next()
	return p.endLine()
}

// endQuad reads the graph name, if there is one, emits the statement and stops at its dot.
func (p *parser) endQuad(s, v, o rdf.Key, line int) (err error) {
	wanted := `"." to end the statement`
	if p.kind&(iriRef|blankLabel) != 0 {
		if !p.allowsQuads() {
			return p.expected(wanted + " (only N-Quads has a graph name here)")
		}
		if p.graph, err = p.term(&graphName); err != nil {
			return err
		}
	}
	if p.kind != dot {
		return p.expected(wanted)
	}
	err = p.send(s, v, o, line)
	p.graph = nil
	return err
}

func (p *parser) endLine() error {
	if p.kind == endOfInput {
		return nil
	}
	return p.take(endOfLine, "the end of the line after a statement")
}

// plainLines emits statements straight from the window, for as long as each fills one line and its terms are
// spelled as their keys are. Such a line means the same in every dialect.
func (p *parser) plainLines() error {
	if p.kind&(iriRef|blankLabel) == 0 {
		return nil
	}
	quads, longest, start := p.allowsQuads(), p.doc.Limits.TermBytes, p.start
	for {
		p.quad.Graph, p.quad.Line = p.graph, p.line
		n := plainLine(p.window[start:], &p.quad, quads)
		if n == 0 || int64(n) > longest {
			break
		}
		if err := p.deliver(&p.quad); err != nil {
			return err
		}
		start += n
		p.beginLine(start)
	}
	if start != p.start {
		p.end = start
		p.next()
	}
	return nil
}

// plainLine fills q from the line that starts b and returns its length, or 0 if it is not plain or not whole.
func plainLine(b []byte, q *rdf.Quad, quads bool) int {
	var terms [4]struct{ start, end int }
	count, i := 0, 0
	for ; ; count++ {
		if i = skipBlanks(b, i); i == len(b) {
			return 0
		}
		if b[i] == '.' || count == len(terms) {
			break
		}
		keyLength, n := 0, 0
		switch {
		case b[i] == '<':
			n = plainIRI(b[i:])
			keyLength = n
		case b[i] == '"' && count == 2:
			keyLength, n = plainLiteral(b[i:])
		case b[i] == '_' && count != 1:
			n = plainLabel(b[i:])
			keyLength = n
		}
		if n == 0 {
			return 0
		}
		terms[count].start, terms[count].end = i, i+keyLength
		i += n
	}
	end := skipBlanks(b, i+1)
	// The last byte of the window could be the first of a CR LF.
	if b[i] != '.' || count < 3 || count == 4 && !quads || end+1 >= len(b) || !isLineEnd(b[end]) {
		return 0
	}
	q.Subject = b[terms[0].start:terms[0].end]
	q.Predicate = b[terms[1].start:terms[1].end]
	q.Object = b[terms[2].start:terms[2].end]
	if count == 4 {
		q.Graph = b[terms[3].start:terms[3].end]
	}
	return end + lineEndLength(b[end:])
}

// plainIRI returns the length of the absolute IRI without escapes that starts b, or 0.
func plainIRI(b []byte) int {
	n := 1 + lexical.IRIRun(b[1:])
	if n == len(b) || b[n] != '>' || !startsWith(b, "<http:") && !startsWith(b, "<https:") && !iri.IsAbsolute(b[1:n]) {
		return 0
	}
	return n + 1
}

// plainLabel returns the length of the blank node that starts b, or 0.
func plainLabel(b []byte) int {
	k, n := measureLabel(b)
	if k != blankLabel {
		return 0
	}
	return lexical.WithoutDots(b[:n])
}

// plainLiteral returns the lengths of the key and of the spelling of a literal without escapes, or zeros.
func plainLiteral(b []byte) (keyLength, n int) {
	n = 1 + lexical.TextRun(b[1:], '"')
	if n == len(b) || b[n] != '"' {
		return 0, 0
	}
	n++
	switch rest := b[n:]; {
	case startsWith(rest, "@"):
		tag := rest[1 : 1+lexical.TagRun(rest[1:])]
		if !lexical.IsDirectedLanguage(tag) {
			return 0, 0
		}
		lexical.LowerTag(tag)
		n += 1 + len(tag)
	case startsWith(rest, "^^<"):
		datatype := plainIRI(rest[len("^^"):])
		suffix := rest[:len("^^")+datatype]
		if datatype == 0 || lexical.NeedsLanguage(suffix) {
			return 0, 0
		}
		if string(suffix) == lexical.StringSuffix {
			return n, n + len(suffix)
		}
		n += len(suffix)
	}
	return n, n
}
