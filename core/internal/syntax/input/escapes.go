package input

import (
	"strings"
	"unicode/utf8"

	"w3id.org/situ/core/internal/syntax/iri"
	"w3id.org/situ/core/internal/syntax/lexical"
)

// Each letter of escapeLetters, after a backslash, stands for the character at its place in escaped.
const (
	escapeLetters = `tbnrf"'\`
	escaped       = "\t\b\n\r\f\"'\\"
)

// DecodeEscape returns the character and the length of the escape that starts b, or what it should have been.
func DecodeEscape(b []byte, inIRI bool) (r rune, size int, wanted string) {
	letter, width := utf8.DecodeRune(b[1:])
	if letter == 'u' || letter == 'U' {
		return decodeCodePoint(b, inIRI)
	}
	if inIRI {
		return 0, 1 + width, `\u or \U, the only escapes in an IRI`
	}
	if i := strings.IndexRune(escapeLetters, letter); i >= 0 {
		return rune(escaped[i]), 1 + width, ""
	}
	return 0, 1 + width, `one of the escapes \t \b \n \r \f \" \' \\ \u \U`
}

func decodeCodePoint(b []byte, inIRI bool) (r rune, size int, wanted string) {
	length := len(`\u0000`)
	if b[1] == 'U' {
		length = len(`\U00000000`)
	}
	for size = len(`\u`); size < length; size++ {
		if size == len(b) || !lexical.IsHex(b[size]) {
			return 0, size, `four hexadecimal digits after \u, or eight after \U`
		}
		digit := b[size] & 0xF
		if lexical.IsLetter(b[size]) {
			digit += 9
		}
		r = r<<4 | rune(digit)
	}
	if !utf8.ValidRune(r) {
		return 0, size, "the number of a Unicode character (no surrogate, and at most 10FFFF)"
	}
	if inIRI {
		var spelling [utf8.UTFMax]byte
		if _, forbidden := iri.Forbidden(utf8.AppendRune(spelling[:0], r)); forbidden {
			return 0, size, "a character that an IRI may hold"
		}
	}
	return r, size, ""
}
