package turtle

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"w3id.org/situ/core/internal/fault"
	"w3id.org/situ/core/internal/syntax/input"
)

// fail places err at the current token.
func (s *scanner) fail(err *fault.Error) error {
	return s.doc.Fail(err, s.place(s.start), string(s.text()))
}

// mismatch reports that the text at an offset of the window is not what the grammar wants there.
func (s *scanner) mismatch(offset int, text []byte, wanted, found string) error {
	err := fault.New(fault.Syntax, "expected %s, found %s", wanted, found)
	return s.doc.Fail(err, s.place(offset), string(text))
}

// expected reports that the current token is not what the grammar wants.
func (s *scanner) expected(wanted string) error {
	text := s.text()
	switch s.kind {
	case failure:
		return s.err
	case endOfInput, endOfLine:
		return s.mismatch(s.start, nil, wanted, s.describe(s.start))
	case unclosedIRI:
		return s.mismatch(s.end, text, `">" or a character that an IRI may hold`, s.describe(s.end)+" after "+input.Quote(string(text)))
	case unclosedString:
		return s.mismatch(s.start, text, "a quotation mark to close the string "+input.Quote(string(text)), s.describe(s.end))
	case stray:
		text = s.wordAt(s.start)
	default:
	}
	found := input.Quote(string(text))
	if s.lineEnds && (s.kind&lineKinds == 0 || string(text) == "@prefix" || string(text) == "@base") {
		found += "; if the input is Turtle or TriG, read it in that format"
	}
	return s.mismatch(s.start, text, wanted, found)
}

// describe names the character at an offset of the window.
func (s *scanner) describe(offset int) string {
	r, size := utf8.DecodeRune(s.window[offset:])
	switch {
	case size == 0:
		return "the end of the input"
	case r == '\n' || r == '\r':
		return "the end of the line"
	case r == ' ':
		return "a space"
	default:
		return input.Quote(string(r))
	}
}

// wordAt returns the text from an offset of the window up to the next white space.
func (s *scanner) wordAt(offset int) []byte {
	rest := s.window[offset:]
	if n := bytes.IndexAny(rest, " \t\r\n"); n >= 0 {
		return rest[:n]
	}
	return rest
}

// describeTerms lists the terms that start with one of the given kinds.
func describeTerms(starts kind) string {
	var names []string
	for _, term := range []struct {
		start kind
		name  string
	}{
		{iriRef, "an IRI"},
		{prefixedName, "a prefixed name"},
		{blankLabel, "a blank node"},
		{quotedString, "a literal"},
		{openParen, "a collection"},
		{openTriple, "a triple term"},
	} {
		if starts&term.start != 0 {
			names = append(names, term.name)
		}
	}
	last := len(names) - 1
	if last == 0 {
		return names[0]
	}
	return strings.Join(names[:last], ", ") + " or " + names[last]
}
