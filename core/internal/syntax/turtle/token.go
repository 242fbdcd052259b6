package turtle

import (
	"unicode/utf8"

	"w3id.org/situ/core/internal/syntax/lexical"
)

// kind is a kind of token. Each is one bit, so that a set of kinds has the same type.
type kind uint32

const (
	endOfInput kind = 1 << iota
	endOfLine       // only in N-Triples and N-Quads
	failure         // the scanner has an error to report
	stray           // a character that starts no token
	iriRef
	unclosedIRI
	blankLabel
	quotedString
	unclosedString
	atWord // a language tag or a directive
	carets
	dot
	openTriple
	closeTriple

	apostropheString
	longString
	prefixedName
	bareWord
	number
	comma
	semicolon
	tilde
	openBracket
	closeBracket
	openParen
	closeParen
	openBrace
	closeBrace
	openReified
	closeReified
	openAnnotation
	closeAnnotation

	lineKinds   = apostropheString - 1 // those of N-Triples and N-Quads
	allKinds    = ^kind(0)
	stringKinds = quotedString | apostropheString | longString
	nameKinds   = blankLabel | prefixedName | bareWord
)

// lookahead is more than measure reads past the end of a token.
const lookahead = 8

var singleCharacters = [256]kind{
	',': comma, ';': semicolon, '~': tilde, '[': openBracket, ']': closeBracket, '(': openParen, '}': closeBrace,
}

// measure returns the kind and length of the token that starts b. A name includes the dots after it, and an
// unclosed token ends before the character that broke it off. Escapes are checked later.
func measure(b []byte) (kind, int) {
	if k := singleCharacters[b[0]]; k != 0 {
		return k, 1
	}
	switch b[0] {
	case '<':
		return measureAngle(b)
	case '"', '\'':
		return measureString(b)
	case '@':
		return atWord, 1 + lexical.TagRun(b[1:])
	case '_':
		return measureLabel(b)
	case '.', '+', '-', '0', '1', '2', '3', '4', '5', '6', '7', '8', '9':
		return measureNumber(b)
	case '^':
		return either(b, "^^", carets, stray)
	case ')':
		return either(b, ")>>", closeTriple, closeParen)
	case '>':
		return either(b, ">>", closeReified, stray)
	case '{':
		return either(b, "{|", openAnnotation, openBrace)
	case '|':
		return either(b, "|}", closeAnnotation, stray)
	default:
		return measureName(b)
	}
}

func startsWith(b []byte, prefix string) bool {
	return len(b) >= len(prefix) && string(b[:len(prefix)]) == prefix
}

// either returns long if b starts with its spelling, and otherwise short, which is one character.
func either(b []byte, spelling string, long, short kind) (kind, int) {
	if startsWith(b, spelling) {
		return long, len(spelling)
	}
	return short, 1
}

func measureAngle(b []byte) (kind, int) {
	if startsWith(b, "<<(") {
		return openTriple, len("<<(")
	}
	if startsWith(b, "<<") {
		return openReified, len("<<")
	}
	for n := 1; ; n++ {
		n += lexical.IRIRun(b[n:])
		if n < len(b) && b[n] == '>' {
			return iriRef, n + 1
		}
		if n == len(b) || b[n] != '\\' {
			return unclosedIRI, n
		}
	}
}

func measureString(b []byte) (kind, int) {
	quote, k, quotes := b[0], quotedString, 1
	if startsWithThree(b, quote) {
		k, quotes = longString, 3
	} else if quote == '\'' {
		k = apostropheString
	}
	for n := quotes; n < len(b); n++ {
		n += lexical.TextRun(b[n:], quote)
		switch {
		case n == len(b):
		case b[n] == '\\':
			n++
		case b[n] == quote && (k != longString || startsWithThree(b[n:], quote)):
			return k, n + quotes
		case isLineEnd(b[n]) && k != longString:
			return unclosedString, n
		}
	}
	return unclosedString, len(b)
}

func startsWithThree(b []byte, c byte) bool {
	return len(b) >= 3 && b[0] == c && b[1] == c && b[2] == c
}

func isLineEnd(c byte) bool { return c == '\n' || c == '\r' }

func measureLabel(b []byte) (kind, int) {
	if startsWith(b, "_:") {
		if n := lexical.LabelRun(b[len("_:"):]); n > 0 {
			return blankLabel, len("_:") + n
		}
	}
	return stray, 1
}

func measureNumber(b []byte) (kind, int) {
	if n, _ := lexical.Number(b); n > 0 {
		return number, n
	}
	return either(b, ".", dot, stray)
}

func measureName(b []byte) (kind, int) {
	n := lexical.PrefixRun(b)
	if n < len(b) && b[n] == ':' && (n == 0 || b[n-1] != '.') {
		return prefixedName, n + 1 + lexical.LocalRun(b[n+1:])
	}
	if n > 0 {
		return bareWord, n
	}
	_, size := utf8.DecodeRune(b)
	return stray, size
}
