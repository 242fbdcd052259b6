package turtle

import (
	"bytes"
	"fmt"

	"w3id.org/situ/core/internal/rdf"
)

// holdBack makes the parser keep the quads of a statement until all of it has been read.
func (p *parser) holdBack() {
	p.emit = func(q *rdf.Quad) error {
		p.heldBytes += q.Size()
		if p.doc.Limits.Overdrawn(p.heldBytes) {
			return p.fail(p.doc.Limits.ExpandsTooFar())
		}
		held := rdf.Quad{Subject: bytes.Clone(q.Subject), Predicate: bytes.Clone(q.Predicate), Object: bytes.Clone(q.Object), Graph: bytes.Clone(q.Graph), Line: q.Line}
		p.held = append(p.held, held)
		return nil
	}
}

func (p *parser) deliverHeld() error {
	held := p.held
	p.held, p.heldBytes = p.held[:0], 0
	for i := range held {
		if err := p.deliver(&held[i]); err != nil {
			return err
		}
	}
	return nil
}

func (p *parser) noteSubject(s rdf.Key) {
	if p.doc.Lenient && len(p.current) == 0 {
		p.current = append(p.current, s...)
	}
}

// attempt reads one statement. If the document is read leniently, one with a fault is reported and left out whole.
func (p *parser) attempt(statement func() error) error {
	if !p.doc.Lenient {
		return statement()
	}
	first, graph, inBlock := p.line, p.graph, p.inBlock
	// What follows a bad directive would be misread.
	isDirective := p.atDirective("prefix") || p.atDirective("base")
	p.current, p.verb = p.current[:0], p.verb[:0]
	err := statement()
	if err == nil {
		return p.deliverHeld()
	}
	if isDirective || p.inBlock != inBlock || p.kind == failure || !p.doc.CanSkip(err) {
		return err
	}
	p.held, p.heldBytes, p.depth, p.graph = p.held[:0], 0, 0, graph
	what, last := "the statement is", p.skipStatement(first)
	if p.atEndlessString() {
		return p.expected("the end of the statement")
	}
	if last > first {
		what = fmt.Sprintf("the statement on lines %d to %d is", first, last)
	}
	p.doc.Skip(err, what)
	// A semicolon in place of a dot turns the subject of the next statement into a predicate.
	for _, suspect := range [...]rdf.Key{p.current, p.verb} {
		if p.doc.OnSkip != nil && graph == nil && len(suspect) > 0 {
			p.doc.OnSkip(suspect)
		}
	}
	return nil
}

// atEndlessString reports whether the current token is a long string that is never closed. To skip it would be to
// skip the rest of the document.
func (p *parser) atEndlessString() bool {
	return p.kind == unclosedString && startsWithThree(p.text(), p.text()[0])
}

// skipStatement moves past the rest of a statement that began on a line, and returns the line on which it ends.
func (p *parser) skipStatement(first int) (last int) {
	last = first
	for braces := 0; p.kind&(endOfInput|failure) == 0 && !p.atEndlessString(); {
		// An unindented line starts anew, so that a missing dot does not cost the next statement too.
		startsLine := p.line > first && p.start == p.lineStart && p.previous&(semicolon|comma) == 0 && p.kind&subject.starts != 0
		if braces == 0 && (startsLine || p.kind == closeBrace && p.inBlock) {
			break
		}
		k, spaced := p.kind, bytes.HasPrefix(p.window[p.end:], []byte(" ")) // unlike a dot in a broken IRI
		last = p.line
		switch p.next(); {
		case k == openBrace && !p.lineEnds: // the triples of a graph must not spill into the default one
			braces++
		case k == closeBrace && braces > 0:
			if braces--; braces == 0 {
				return last
			}
		case k == endOfLine, k == dot && braces == 0 && !p.lineEnds && (p.line > last || spaced):
			return last
		}
	}
	return last
}
