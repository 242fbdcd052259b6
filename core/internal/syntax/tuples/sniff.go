package tuples

import (
	"iter"
	"slices"
	"strings"

	"w3id.org/situ/core/internal/syntax/lexical"
)

// Recognises reports whether the start of a document is that of n-tuples, and cannot be RDF that means something else.
// If it has only such lines as N-Triples has, it is undecided.
func Recognises(head string, prefixes map[string]string) (is, undecided bool) {
	for text := range lines(head) {
		if _, stated := statedOrder(text); stated {
			return true, false
		}
		words := withoutDot(Words(text))
		switch {
		case len(words) == 0 || isDirective(words[0].Text):
		case len(words) < 3 || isKeyword(words[0].Text) || slices.ContainsFunc(words, isPunctuated):
			return false, false
		case isLong(words) || slices.ContainsFunc(words, func(w Word) bool { return hasPrefixInBrackets(w.Text, prefixes) }):
			return true, false
		}
	}
	return false, true
}

func lines(text string) iter.Seq[string] {
	return strings.FieldsFuncSeq(text, func(r rune) bool { return r == '\n' || r == '\r' })
}

// isPunctuated reports whether a word has what only Turtle and its kin do.
func isPunctuated(w Word) bool {
	return strings.ContainsAny(w.Text[:1], "[](){};,.|~") && w.Text != ".." || strings.HasPrefix(w.Text, "<<") ||
		strings.HasPrefix(w.Text, `"""`) || strings.HasPrefix(w.Text, "'''") || strings.HasPrefix(w.Text, "^^") || w.Text[0] == '@' ||
		strings.ContainsAny(w.Text[len(w.Text)-1:], "[](){};,.") && w.Text != ".." || w.Text[0] != '"' && w.Text[0] != '<' && strings.ContainsAny(w.Text, ";,([{") ||
		isRunOn(w.Text)
}

// isRunOn reports whether a word is more than one term, as Turtle needs no blank beside an IRI, a string or a comment.
func isRunOn(word string) bool {
	switch word[0] {
	case '<':
		return strings.IndexByte(word, '>') < len(word)-1
	case '"', '\'':
		suffix := word[closingQuote(word)+1:]
		if datatype, typed := strings.CutPrefix(suffix, "^^"); typed && datatype != "" && !strings.ContainsAny(datatype[:1], `"'`) {
			return isRunOn(datatype)
		}
		return suffix != "" && (suffix[0] != '@' || strings.ContainsAny(suffix, `"'<#;,.:~{`))
	default:
		return strings.ContainsAny(word, `"<#;,~`) || strings.Contains(word, ":") && strings.Contains(word, "'")
	}
}

// isKeyword reports whether a word begins a directive that only Turtle has.
func isKeyword(word string) bool {
	return strings.EqualFold(word, "prefix") || strings.EqualFold(word, "base") || strings.EqualFold(word, "version")
}

// isLong reports whether a line has more terms than a triple, and is neither a quad nor prose.
func isLong(words []Word) bool {
	last := words[len(words)-1].Text
	size, _ := lexical.Number([]byte(last))
	isName := func(w Word) bool { return strings.Contains(w.Text, ":") }
	return len(words) > 3 && (last[0] == '"' || size == len(last) || last == "..") ||
		len(words) > 4 && !slices.ContainsFunc(words, func(w Word) bool { return !isName(w) }) ||
		len(words) > 3 && (words[1].Text == "rdfs:range" || words[1].Text == "rdfs:domain" || words[1].Text == "nary:extra")
}

func hasPrefixInBrackets(word string, prefixes map[string]string) bool {
	if word[0] == '"' {
		word = strings.TrimPrefix(word[strings.LastIndexByte(word, '"')+1:], "^^")
	}
	inner, bracketed := strings.CutPrefix(word, "<")
	prefix, local, prefixed := strings.Cut(inner, ":")
	_, declared := prefixes[prefix]
	return bracketed && prefixed && declared && !strings.HasPrefix(local, "/")
}
