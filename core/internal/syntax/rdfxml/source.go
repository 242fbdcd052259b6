package rdfxml

import (
	"errors"
	"io"
	"strings"
	"unicode/utf8"

	"w3id.org/situ/core/internal/fault"
	"w3id.org/situ/core/internal/syntax/input"
)

const (
	windowSize = 32 << 10
	// markupRoom is how much longer than a term a tag or a comment may be.
	markupRoom = 64 << 10
)

// region is the kind of token that the decoder is in the middle of.
type region byte

const (
	inText   region = iota
	atMarkup        // just after "<"
	inTag
	inOpaque // a comment, a CDATA section, a declaration or a processing instruction
)

// source feeds encoding/xml and makes up for what that lacks: it expands entities within the limits,
// normalises white space in attributes, bounds the size of a token and counts columns in characters.
type source struct {
	doc     *input.Document
	window  []byte
	offset  int
	readErr error // what follows the window
	afterCR bool

	entities   entities
	expansions []expansion // the entities being read, outermost first
	queued     string      // the rest of a reference that the decoder resolves itself
	name       []byte

	region   region
	size     int64     // of the current token so far
	lead     [320]byte // its first bytes, for messages
	at       input.Place
	markupAt input.Place // of the last "<"
	err      error       // the first error other than io.EOF
}

type expansion struct {
	rest        string
	inAttribute bool
}

func newSource(doc *input.Document) *source {
	return &source{doc: doc, window: make([]byte, 0, windowSize), at: input.Place{Line: 1, Column: 1}}
}

// Read exists because the decoder asks for an io.Reader. It calls only ReadByte, and so never reads ahead.
func (s *source) Read(p []byte) (n int, err error) {
	for ; n < len(p); n++ {
		if p[n], err = s.ReadByte(); err != nil {
			break
		}
	}
	return n, err
}

// ReadByte returns the next byte as the decoder is to see it.
func (s *source) ReadByte() (byte, error) {
	if s.queued != "" {
		c := s.queued[0]
		s.queued = s.queued[1:]
		return c, nil
	}
	for {
		c, err := s.next()
		if err != nil {
			return 0, err
		}
		if c != '&' || s.region == inOpaque {
			return s.pass(c)
		}
		if err := s.reference(); err != nil {
			return 0, err
		}
		if s.queued != "" {
			return '&', s.count('&')
		}
	}
}

// pass follows the region through a byte that starts no reference.
func (s *source) pass(c byte) (byte, error) {
	err := s.count(c)
	switch s.region {
	case inText:
		if c == '<' {
			s.region, s.markupAt = atMarkup, s.lastPlace()
		}
	case atMarkup:
		s.region = inTag
		if c == '!' || c == '?' {
			s.region = inOpaque
		}
	case inTag:
		c = s.inAttribute(c)
	case inOpaque:
	}
	return c, err
}

// inAttribute makes white space a plain space, and keeps a quotation mark from an entity from ending the value.
func (s *source) inAttribute(c byte) byte {
	if c == '\t' || c == '\n' || c == '\r' {
		return ' '
	}
	if n := len(s.expansions); (c == '"' || c == '\'') && n > 0 && s.expansions[n-1].inAttribute {
		s.queued = "quot;"
		if c == '\'' {
			s.queued = "apos;"
		}
		return '&'
	}
	return c
}

func (s *source) count(c byte) error {
	if s.size < int64(len(s.lead)) {
		s.lead[s.size] = c
	}
	if s.size++; s.size-markupRoom > s.doc.Limits.TermBytes {
		return s.fail(s.doc.Limits.TermTooLong(), s.at, s.tokenText())
	}
	return nil
}

// endToken is told when the decoder has finished a token. It has then read the "<" of the next, if that ended it.
func (s *source) endToken() {
	if s.region == atMarkup {
		s.lead[0], s.size = '<', 1
	} else {
		s.region, s.size = inText, 0
	}
}

// tokenText returns the start of the current token.
func (s *source) tokenText() string {
	return strings.ToValidUTF8(strings.TrimSpace(string(s.lead[:min(s.size, int64(len(s.lead)))])), "")
}

// lastPlace returns the place of the character just read.
func (s *source) lastPlace() input.Place {
	return input.Place{Line: s.at.Line, Column: max(s.at.Column-1, 1)}
}

func (s *source) fail(err *fault.Error, at input.Place, text string) error {
	s.err = s.doc.Fail(err, at, text)
	return s.err
}

// next returns a byte of the innermost entity, or else of the document, where every line end becomes LF.
func (s *source) next() (byte, error) {
	for n := len(s.expansions); n > 0; n-- {
		if e := &s.expansions[n-1]; e.rest != "" {
			c := e.rest[0]
			e.rest = e.rest[1:]
			return c, nil
		}
		s.expansions = s.expansions[:n-1]
	}
	for {
		for s.offset == len(s.window) {
			if err := s.refill(); err != nil {
				return 0, err
			}
		}
		c, afterCR := s.window[s.offset], s.afterCR
		s.offset++
		s.afterCR = c == '\r'
		switch {
		case c == '\n' && afterCR:
			continue
		case c == '\n' || c == '\r':
			c, s.at = '\n', input.Place{Line: s.at.Line + 1, Column: 1}
		case utf8.RuneStart(c):
			s.at.Column++
		}
		return c, nil
	}
}

func (s *source) refill() error {
	if errors.Is(s.readErr, io.EOF) {
		return io.EOF
	}
	if s.readErr != nil {
		s.err = s.doc.Locate(s.readErr, s.at)
		return s.err
	}
	n, err := s.doc.Fill(s.window[:windowSize])
	s.window, s.offset, s.readErr = s.window[:n], 0, err
	return nil
}

// reference reads what follows "&", and either queues it for the decoder or starts to expand it.
func (s *source) reference() error {
	at := s.lastPlace()
	for s.name = s.name[:0]; ; {
		c, err := s.next()
		if s.err != nil {
			return s.err
		}
		if c == ';' {
			break
		}
		if err != nil || strings.IndexByte(" \t\n<>&\"'", c) >= 0 || len(s.name) > markupRoom {
			text := strings.ToValidUTF8("&"+string(s.name), "")
			return s.fail(mismatch(`a reference that ends in ";", or &amp; for an ampersand`, input.Quote(text)), at, text)
		}
		s.name = append(s.name, c)
	}
	name := string(s.name)
	if isBuiltIn(name) {
		s.queued = name + ";"
		return nil
	}
	text, size, failure := s.entities.lookUp(name, s.doc.Limits)
	// The size of an entity includes those within it, so only the outermost is counted.
	if failure == nil && len(s.expansions) == 0 && !s.doc.Expand(size) {
		failure = s.doc.Limits.ExpandsTooFar()
	}
	if failure != nil {
		return s.fail(failure, at, "&"+name+";")
	}
	s.expansions = append(s.expansions, expansion{text, s.region == inTag})
	return nil
}

func mismatch(wanted, found string) *fault.Error {
	return fault.New(fault.Syntax, "expected %s, found %s", wanted, found)
}
