package lexical

import (
	"strings"
	"unicode/utf8"
)

// localEscapes are the characters that a backslash may precede in a local name.
const localEscapes = `_~.-!$&'()*+,;=/?#@%`

// inName marks the ASCII characters that may stand inside a name.
var inName = func() (table [256]bool) {
	for c := range byte(utf8.RuneSelf) {
		table[c] = IsLetter(c) || IsDigit(c) || c == '_' || c == '-' || c == '.'
	}
	return table
}()

// IsLetter reports whether c is an ASCII letter.
func IsLetter(c byte) bool { return (c|0x20)-'a' < 26 }

// IsDigit reports whether c is a decimal digit.
func IsDigit(c byte) bool { return c-'0' < 10 }

// IsHex reports whether c is a hexadecimal digit.
func IsHex(c byte) bool { return IsDigit(c) || (c|0x20)-'a' < 6 }

// isWideLetter is the part of Turtle's PN_CHARS_BASE beyond ASCII.
func isWideLetter(r rune) bool {
	return 0xC0 <= r && r <= 0x2FF && r != 0xD7 && r != 0xF7 ||
		0x370 <= r && r <= 0x1FFF && r != 0x37E ||
		r == 0x200C || r == 0x200D ||
		0x2070 <= r && r <= 0x218F ||
		0x2C00 <= r && r <= 0x2FEF ||
		0x3001 <= r && r <= 0xD7FF ||
		0xF900 <= r && r <= 0xFDCF ||
		0xFDF0 <= r && r <= 0xFFFD ||
		0x10000 <= r && r <= 0xEFFFF
}

// isJoiner reports whether r, which is beyond ASCII, may continue a name but not start one.
func isJoiner(r rune) bool {
	return r == 0xB7 || 0x300 <= r && r <= 0x36F || r == 0x203F || r == 0x2040
}

func startsWithLetter(b []byte) bool {
	if len(b) > 0 && b[0] < utf8.RuneSelf {
		return IsLetter(b[0])
	}
	r, size := utf8.DecodeRune(b)
	return size > 0 && isWideLetter(r)
}

func startsLabel(b []byte) bool {
	return startsWithLetter(b) || len(b) > 0 && (b[0] == '_' || IsDigit(b[0]))
}

// nameRun returns how many bytes at the start of b are PN_CHARS or dots.
func nameRun(b []byte) int {
	n := 0
	for {
		for n < len(b) && inName[b[n]] {
			n++
		}
		if n == len(b) || b[n] < utf8.RuneSelf {
			return n
		}
		r, size := utf8.DecodeRune(b[n:])
		if !isWideLetter(r) && !isJoiner(r) {
			return n
		}
		n += size
	}
}

// PrefixRun returns the length of the prefix or keyword that starts b, with any dots that follow it.
func PrefixRun(b []byte) int {
	if !startsWithLetter(b) {
		return 0
	}
	return nameRun(b)
}

// LabelRun returns the length of the blank node label that starts b, with any dots that follow it.
func LabelRun(b []byte) int {
	if !startsLabel(b) {
		return 0
	}
	return nameRun(b)
}

// LocalRun returns the length of the local name that starts b, with any dots that follow it.
func LocalRun(b []byte) int {
	n := LabelRun(b)
	for n < len(b) {
		switch rest := b[n:]; {
		case rest[0] == ':':
			n++
		case rest[0] == '%' && len(rest) > 2 && IsHex(rest[1]) && IsHex(rest[2]):
			n += len("%00")
		case rest[0] == '\\' && len(rest) > 1 && strings.IndexByte(localEscapes, rest[1]) >= 0:
			n += len(`\.`)
		default:
			return n
		}
		n += nameRun(b[n:])
	}
	return n
}

// WithoutDots returns the length of a run less its final unescaped dots, which are not part of the name.
func WithoutDots(run []byte) int {
	n := len(run)
	for n > 1 && run[n-1] == '.' && run[n-2] != '\\' {
		n--
	}
	return n
}

// IsPrefix reports whether Turtle can declare name as a prefix.
func IsPrefix(name []byte) bool { return WithoutDots(name[:PrefixRun(name)]) == len(name) }

// IsLocal reports whether name can follow a prefix as it is.
func IsLocal(name []byte) bool { return WithoutDots(name[:LocalRun(name)]) == len(name) }

// IsXMLName reports whether name is an XML name without a colon.
func IsXMLName(name []byte) bool {
	return startsLabel(name) && !IsDigit(name[0]) && nameRun(name) == len(name)
}
