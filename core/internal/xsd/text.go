package xsd

import (
	"strings"
	"unicode/utf8"
)

const taggedStringTypes Set = 1<<PlainLiteral | 1<<LangString

func readString(text string) (value, Status) {
	if !isXMLText(text) {
		return value{}, IllTyped
	}
	normalized := !strings.ContainsAny(text, "\t\n\r")
	nameToken := text != "" && every(text, isNameChar)
	first, _ := utf8.DecodeRuneInString(text)
	name := nameToken && isNameStart(first)
	types := PlainLiteral.set() | String.set() |
		NormalizedString.setIf(normalized) |
		Token.setIf(normalized && isCollapsed(text)) |
		NMToken.setIf(nameToken) |
		Name.setIf(name) |
		NCName.setIf(name && !strings.Contains(text, ":")) |
		Language.setIf(name && isLanguageTag(text))
	return value{text: text, datatype: String, types: types}, Valid
}

// readPlainLiteral reads "text@tag", or "text@" for a string without a language.
func readPlainLiteral(spelling string) (value, Status) {
	at := strings.LastIndexByte(spelling, '@')
	if at < 0 {
		return value{}, IllTyped
	}
	switch text, tag := spelling[:at], spelling[at+1:]; {
	case tag == "":
		return readString(text)
	case isLanguageTag(tag):
		return value{text: text, tag: strings.ToLower(tag), datatype: LangString, types: taggedStringTypes}, Valid
	default:
		return value{}, IllTyped
	}
}

// readURI is as lenient as XML Schema 1.1, but for one thing that no escaping could mend: a malformed scheme.
func readURI(text string) (value, Status) {
	end := strings.IndexAny(text, ":/?#")
	if !isXMLText(text) || end >= 0 && text[end] == ':' && !isScheme(text[:end]) {
		return value{}, IllTyped
	}
	return primitive(text, AnyURI), Valid
}

func isScheme(text string) bool {
	return text != "" && isLetter(rune(text[0])) &&
		every(text, func(r rune) bool { return isAlphanumeric(r) || r == '+' || r == '-' || r == '.' })
}

// isXMLText reports whether UTF-8 text is free of U+0000, U+FFFE and U+FFFF, which no version of XML allows.
func isXMLText[Text ~string | ~[]byte](text Text) bool {
	for i := range len(text) {
		if b := text[i]; b == 0 || b == 0xEF && i+2 < len(text) && text[i+1] == 0xBF && text[i+2] >= 0xBE {
			return false
		}
	}
	return true
}

// isCollapsed reports whether spaces stand only singly, and between other characters.
func isCollapsed(text string) bool {
	return !strings.HasPrefix(text, " ") && !strings.HasSuffix(text, " ") && !strings.Contains(text, "  ")
}

func isLanguageTag(text string) bool {
	const longestSubtag = 8
	allowed := isLetter
	for subtag := range strings.SplitSeq(text, "-") {
		if subtag == "" || len(subtag) > longestSubtag || !every(subtag, allowed) {
			return false
		}
		allowed = isAlphanumeric
	}
	return true
}

// nameStartRanges holds what XML's production NameStartChar allows beyond ASCII.
var nameStartRanges = [...]struct{ first, last rune }{
	{0xC0, 0xD6}, {0xD8, 0xF6}, {0xF8, 0x2FF}, {0x370, 0x37D}, {0x37F, 0x1FFF}, {0x200C, 0x200D},
	{0x2070, 0x218F}, {0x2C00, 0x2FEF}, {0x3001, 0xD7FF}, {0xF900, 0xFDCF}, {0xFDF0, 0xFFFD}, {0x10000, 0xEFFFF},
}

func isNameStart(r rune) bool {
	if r < utf8.RuneSelf {
		return isLetter(r) || r == ':' || r == '_'
	}
	for _, span := range &nameStartRanges {
		if span.first <= r && r <= span.last {
			return true
		}
	}
	return false
}

func isNameChar(r rune) bool {
	return isNameStart(r) || isDigit(r) || r == '-' || r == '.' || r == 0xB7 ||
		0x300 <= r && r <= 0x36F || r == 0x203F || r == 0x2040
}

func isLetter(r rune) bool { return 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' }

func isAlphanumeric(r rune) bool { return isLetter(r) || isDigit(r) }

func every(text string, allowed func(rune) bool) bool {
	for _, r := range text {
		if !allowed(r) {
			return false
		}
	}
	return true
}
