package sparql

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"w3id.org/situ/core/internal/syntax/lexical"
)

type kind int

const (
	endOfInput kind = iota
	symbol          // punctuation, or a character that starts no token
	word
	variable
	iriRef
	prefixedName
	blankLabel
	quoted
	unclosed // a string
	number
	languageTag
)

// scanner moves over a text one token at a time.
type scanner struct {
	text       []byte
	start, end int
	kind       kind
	at         Place
	comment    []string // the comments on the lines right above the token
}

func (s *scanner) token() string { return string(s.text[s.start:s.end]) }

func (s *scanner) next() {
	from := s.start
	s.start = s.skipSpace(s.end)
	s.at.Place = s.at.After(s.text[from:s.start])
	n := 0
	if s.kind = endOfInput; s.start < len(s.text) {
		s.kind, n = measure(s.text[s.start:])
	}
	s.end = s.start + n
}

func (s *scanner) skipSpace(i int) int {
	s.comment = nil
	for ownLine, lineEnds := i == 0, 0; i < len(s.text); i++ {
		switch s.text[i] {
		case '\n':
			if ownLine, lineEnds = true, lineEnds+1; lineEnds > 1 {
				s.comment = nil
			}
		case ' ', '\t', '\r':
		case '#':
			n := bytes.IndexAny(s.text[i:], "\r\n")
			if n < 0 {
				return len(s.text)
			}
			if ownLine {
				s.comment = append(s.comment, strings.Trim(string(s.text[i:i+n]), "# \t"))
			}
			i, lineEnds = i+n-1, 0
		default:
			return i
		}
	}
	return i
}

func measure(b []byte) (kind, int) {
	switch b[0] {
	case '<':
		if n := iriLength(b); n > 0 {
			return iriRef, n
		}
	case '"', '\'':
		return measureString(b)
	case '?', '$':
		if n := variableRun(b[1:]); n > 0 {
			return variable, 1 + n
		}
	case '@':
		return languageTag, 1 + lexical.TagRun(b[1:])
	case '_':
		if label, ok := bytes.CutPrefix(b, []byte("_:")); ok && lexical.LabelRun(label) > 0 {
			return blankLabel, lexical.WithoutDots(b[:len("_:")+lexical.LabelRun(label)])
		}
	}
	if n, _ := lexical.Number(b); n > 0 {
		return number, n
	}
	if n := lexical.PrefixRun(b); n < len(b) && b[n] == ':' && (n == 0 || b[n-1] != '.') {
		return prefixedName, lexical.WithoutDots(b[:n+1+lexical.LocalRun(b[n+1:])])
	} else if n > 0 {
		return word, variableRun(b)
	}
	for _, pair := range [...]string{"^^", "&&", "||", "!=", "<=", ">="} {
		if bytes.HasPrefix(b, []byte(pair)) {
			return symbol, len(pair)
		}
	}
	_, size := utf8.DecodeRune(b)
	return symbol, size
}

// variableRun returns the length of a variable's name, which is a label without dots and hyphens.
func variableRun(b []byte) int {
	n := lexical.LabelRun(b)
	if stop := bytes.IndexAny(b[:n], ".-"); stop >= 0 {
		return stop
	}
	return n
}

// iriLength returns 0 when a "<" is an operator.
func iriLength(b []byte) int {
	for n := 1; ; n++ {
		n += lexical.IRIRun(b[n:])
		if n < len(b) && b[n] == '>' {
			return n + 1
		}
		if n == len(b) || b[n] != '\\' {
			return 0
		}
	}
}

func measureString(b []byte) (kind, int) {
	quote := b[:quoteWidth(b)]
	for n := len(quote); n < len(b); n++ {
		switch {
		case b[n] == '\\':
			n++
		case bytes.HasPrefix(b[n:], quote):
			return quoted, n + len(quote)
		case len(quote) == 1 && (b[n] == '\n' || b[n] == '\r'):
			return unclosed, n
		}
	}
	return unclosed, len(b)
}

func quoteWidth(b []byte) int {
	if len(b) >= 3 && b[1] == b[0] && b[2] == b[0] {
		return 3
	}
	return 1
}
