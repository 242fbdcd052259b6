package hfc

import (
	"slices"
	"strings"

	"w3id.org/situ/core/internal/syntax/tuples"
)

// AreRules reports whether a text holds HFC's rules and not SPARQL's, by the first line that tells.
func AreRules(name, text string) bool {
	if strings.HasSuffix(strings.ToLower(name), ".rdl") {
		return true
	}
	for line := range strings.Lines(normalised(text)) {
		switch words := tuples.Words(line); {
		case len(words) == 0:
		case words[0].Text[0] == '$':
			return true
		case slices.ContainsFunc(words, hasBrace) || isKeyword(words[0].Text, "CONSTRUCT", "SELECT", "ASK", "DESCRIBE"):
			return false
		case isArrow(words[0].Text) || strings.ContainsAny(words[0].Text[:1], "?&"):
			return true
		}
	}
	return false
}

// IsQuery reports whether a text is a query of HFC's and not of SPARQL's: it has patterns, but no braces.
func IsQuery(text string) bool {
	var words []string
	braces := false
	for line := range strings.Lines(normalised(text)) {
		for _, w := range tuples.Words(line) {
			if braces = hasBrace(w); braces {
				break
			}
			words = append(words, w.Text)
		}
		if braces {
			break
		}
	}
	for len(words) > 0 && isKeyword(words[0], prefixKeywords...) {
		if words = words[min(len(words), 3):]; len(words) > 0 && words[0] == "." {
			words = words[1:]
		}
	}
	if len(words) < 2 || braces {
		return len(words) > 0 && isKeyword(words[0], "SELECTALL")
	}
	isSign := func(word string) bool { return isKeyword(word, "WHERE", "&", "AGGREGATE") }
	return isKeyword(words[0], "SELECTALL") || isKeyword(words[0], "ASK") && words[1][0] == '?' ||
		isKeyword(words[0], "SELECT", "ASK") && slices.ContainsFunc(words[:len(words)-1], isSign)
}

// hasBrace reports whether a word has one outside of a string.
func hasBrace(w tuples.Word) bool {
	text := w.Text
	if quote := text[0]; quote == '"' || quote == '\'' {
		text = text[strings.LastIndexByte(text, quote):]
	}
	return strings.ContainsAny(text, "{}")
}

var prefixKeywords = []string{"@prefix", "PREFIX"}

func isKeyword(word string, keywords ...string) bool {
	return slices.ContainsFunc(keywords, func(keyword string) bool { return strings.EqualFold(word, keyword) })
}

func isArrow(word string) bool { return isKeyword(word, "->", "-->", "=>", "==>", "→") }
