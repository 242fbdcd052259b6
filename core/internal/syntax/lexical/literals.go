package lexical

import "w3id.org/situ/core/internal/rdf"

// The suffixes of the literals that Turtle writes bare, and of those that a key never has.
const (
	IntegerSuffix = "^^<" + rdf.XSD + "integer>"
	DecimalSuffix = "^^<" + rdf.XSD + "decimal>"
	DoubleSuffix  = "^^<" + rdf.XSD + "double>"
	BooleanSuffix = "^^<" + rdf.XSD + "boolean>"
	StringSuffix  = "^^<" + rdf.XSD + "string>"
)

// NeedsLanguage reports whether a "^^<iri>" suffix names a datatype that only a language tag can give.
func NeedsLanguage(suffix []byte) bool {
	return string(suffix) == "^^<"+rdf.RDF+"langString>" || string(suffix) == "^^<"+rdf.RDF+"dirLangString>"
}

// Number returns the length of the Turtle number that starts b, 0 if there is none, and the suffix of its key.
func Number(b []byte) (n int, suffix string) {
	start := skipSign(b, 0)
	whole := skipDigits(b, start)
	end, digits := whole, whole-start
	if whole < len(b) && b[whole] == '.' {
		end = skipDigits(b, whole+1)
		digits += end - (whole + 1)
	}
	if digits == 0 {
		return 0, ""
	}
	if end < len(b) && b[end]|0x20 == 'e' {
		exponent := skipSign(b, end+1)
		if n = skipDigits(b, exponent); n > exponent {
			return n, DoubleSuffix
		}
	}
	if end > whole+1 {
		return end, DecimalSuffix
	}
	return whole, IntegerSuffix
}

func skipSign(b []byte, i int) int {
	if i < len(b) && (b[i] == '+' || b[i] == '-') {
		i++
	}
	return i
}

func skipDigits(b []byte, i int) int {
	for i < len(b) && IsDigit(b[i]) {
		i++
	}
	return i
}

// TagRun returns how many bytes at the start of b are ASCII letters, digits or hyphens.
func TagRun(b []byte) int {
	n := 0
	for n < len(b) && (IsLetter(b[n]) || IsDigit(b[n]) || b[n] == '-') {
		n++
	}
	return n
}

// IsLanguage reports whether tag has the shape of a language tag: parts of one to eight letters or digits
// joined by hyphens, with only letters in the first.
func IsLanguage(tag []byte) bool {
	const longestPart = 8
	part, first := 0, true
	for _, c := range tag {
		switch {
		case c == '-' && part > 0:
			part, first = 0, false
		case part < longestPart && (IsLetter(c) || IsDigit(c) && !first):
			part++
		default:
			return false
		}
	}
	return part > 0
}

// IsDirectedLanguage is like [IsLanguage], but allows a base direction at the end.
func IsDirectedLanguage(tag []byte) bool {
	if n := len(tag) - len("--ltr"); n > 0 && (string(tag[n:]) == "--ltr" || string(tag[n:]) == "--rtl") {
		tag = tag[:n]
	}
	return IsLanguage(tag)
}

// LowerTag puts a language tag in lower case, in place.
func LowerTag(tag []byte) {
	for i := range tag {
		tag[i] |= 0x20 // digits and hyphens have this bit already
	}
}
