package turtle

import (
	"strings"
	"unicode/utf8"

	"w3id.org/situ/core/internal/syntax/input"
	"w3id.org/situ/core/internal/syntax/lexical"
)

// unescape appends what the current string or IRI says, between delimiters of the given width.
func (s *scanner) unescape(dst []byte, delimiter int) ([]byte, error) {
	for i, end := s.start+delimiter, s.end-delimiter; ; {
		n := lexical.TextRun(s.window[i:], s.window[end])
		dst = append(dst, s.window[i:i+n]...)
		if i += n; i == end {
			return dst, nil
		}
		r, size := rune(s.window[i]), 1
		if r == '\\' {
			var wanted string
			if r, size, wanted = input.DecodeEscape(s.window[i:end], s.kind == iriRef); wanted != "" {
				text := s.window[i:min(i+size, end)]
				return dst, s.mismatch(i, text, wanted, strings.TrimSpace(string(text)))
			}
		}
		dst = utf8.AppendRune(dst, r)
		i += size
	}
}
