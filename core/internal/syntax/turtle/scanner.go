package turtle

import (
	"errors"
	"io"
	"unicode/utf8"

	"w3id.org/situ/core/internal/syntax/input"
	"w3id.org/situ/core/internal/syntax/lexical"
)

// scanner moves a window over the document, one token at a time. The window grows only to fit a single token.
type scanner struct {
	doc      *input.Document
	lineEnds bool // whether the end of a line is a token

	window     []byte
	start, end int // the current token is window[start:end]
	kind       kind
	previous   kind
	seen       kind // all kinds so far

	line      int
	lineStart int // where the current line, or what is left of it, starts in the window
	scrolled  int // characters of the current line that have left the window

	drained bool  // the window holds all that is left
	readErr error // why, unless the document simply ended
	err     error // what a failure token stands for
}

// text returns the current token. It is valid until the next call of next.
func (s *scanner) text() []byte { return s.window[s.start:s.end] }

// place returns the line and column of an offset at or after the start of the current token.
func (s *scanner) place(offset int) input.Place {
	return input.Place{Line: s.line, Column: 1 + s.scrolled}.After(s.window[s.lineStart:offset])
}

// next moves to the next token.
func (s *scanner) next() {
	if s.kind&(longString|endOfLine) != 0 {
		s.countLines()
	}
	s.start, s.previous = skipBlanks(s.window, s.end), s.kind
	if s.start == len(s.window) || s.window[s.start] <= '#' {
		s.skipSpace()
	}
	for !s.scan() {
		s.refill()
	}
	s.seen |= s.kind
}

// scan takes the token at start, and reports false if more input could change it.
func (s *scanner) scan() bool {
	rest := s.window[s.start:]
	k, n := endOfInput, 0
	if len(rest) > 0 {
		if n = lineEndLength(rest); n > 0 {
			k = endOfLine
		} else {
			k, n = measure(rest)
		}
	}
	s.kind, s.end = k, s.start+n
	atEdge := n+lookahead > len(rest)
	switch {
	case int64(n) > s.doc.Limits.TermBytes:
		s.kind, s.err = failure, s.fail(s.doc.Limits.TermTooLong())
	case atEdge && !s.drained:
		return false
	case atEdge && s.readErr != nil:
		s.kind, s.err = failure, s.doc.Locate(s.readErr, s.place(len(s.window)))
	case k&nameKinds != 0:
		s.end = s.start + lexical.WithoutDots(rest[:n])
	}
	return true
}

// lineEndLength returns the length of the LF, CR or CR LF that starts b, or 0.
func lineEndLength(b []byte) int {
	switch {
	case len(b) == 0 || !isLineEnd(b[0]):
		return 0
	case startsWith(b, "\r\n"):
		return 2
	default:
		return 1
	}
}

// beginLine records that a new line starts at offset.
func (s *scanner) beginLine(offset int) {
	s.line++
	s.lineStart, s.scrolled = offset, 0
}

// countLines accounts for the line ends in the current token.
func (s *scanner) countLines() {
	for i := s.start; i < s.end; {
		n := lineEndLength(s.window[i:s.end])
		if n > 0 {
			s.beginLine(i + n)
		}
		i += max(n, 1)
	}
}

// skipSpace moves start past white space and comments.
func (s *scanner) skipSpace() {
	for inComment := false; ; {
		if len(s.window)-s.start < len("\r\n") && !s.drained {
			s.refill()
			continue
		}
		rest := s.window[s.start:]
		switch {
		case len(rest) == 0:
			return
		case isLineEnd(rest[0]):
			if s.lineEnds {
				return
			}
			s.start += lineEndLength(rest)
			s.beginLine(s.start)
			inComment = false
		case inComment || rest[0] == '#':
			s.start += max(lexical.TextRun(rest, '\n'), 1)
			inComment = true
		case rest[0] == ' ' || rest[0] == '\t':
			s.start = skipBlanks(s.window, s.start)
		default:
			return
		}
	}
}

func skipBlanks(b []byte, i int) int {
	for i < len(b) && (b[i] == ' ' || b[i] == '\t') {
		i++
	}
	return i
}

// refill drops what lies before start and reads on.
func (s *scanner) refill() {
	s.scrolled += utf8.RuneCount(s.window[s.lineStart:s.start])
	kept, buffer := s.window[s.start:], s.window[:cap(s.window)]
	if len(kept) > len(buffer)/2 {
		// Doubling keeps the cost of measuring a long token again and again linear.
		longest := min(2*int64(len(buffer)), s.doc.Limits.TermBytes)
		if size := int(longest) + 2*lookahead; size > len(buffer) {
			buffer = make([]byte, size)
		}
	}
	n := copy(buffer, kept)
	read, err := s.doc.Fill(buffer[n:])
	s.window, s.start, s.end, s.lineStart = buffer[:n+read], 0, 0, 0
	s.drained = err != nil
	if !errors.Is(err, io.EOF) {
		s.readErr = err
	}
}
