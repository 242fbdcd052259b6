package table

import (
	"strings"

	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/syntax"
)

// template is a term with holes for cells. Its parts are text and names of columns, by turns.
type template []string

func column(name string) template { return template{"", name, ""} }

func (t template) isCell() bool { return len(t) == 3 && t[0] == "" && t[2] == "" }

// fill returns the text of a template with its cells, each changed by quote.
func (t template) fill(cell func(column string) string, quote func(string) string) string {
	var text strings.Builder
	for i, part := range t {
		if i%2 == 1 {
			part = quote(cell(part))
		}
		text.WriteString(part)
	}
	return text.String()
}

// isFilled reports whether none of a template's cells is empty.
func (t template) isFilled(cell func(column string) string) bool {
	for i := 1; i < len(t); i += 2 {
		if cell(t[i]) == "" {
			return false
		}
	}
	return true
}

func verbatim(text string) string { return text }

var inString = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`)

// spellTerm returns the term of a template that is written as a literal, an IRI, a blank node or a prefixed name.
func spellTerm(t template, cell func(column string) string, prefixes map[string]string) (rdf.Key, error) {
	inName := func(text string) string { return escape(strings.ReplaceAll(text, " ", "_")) }
	prefix, _, _ := strings.Cut(t[0], ":")
	namespace, isPrefixed := prefixes[prefix]
	switch {
	case strings.HasPrefix(t[0], `"`):
		return syntax.ParseTerm(t.fill(cell, inString.Replace), prefixes)
	case t[0] == "<" && len(t) == 3 && t[2] == ">":
		return syntax.ParseTerm(t.fill(cell, verbatim), prefixes)
	case isPrefixed && strings.Contains(t[0], ":"):
		iri := namespace + t.fill(cell, inName)[len(prefix)+1:]
		return rdf.NewIRI(iri), syntax.CheckIRI(iri)
	default:
		return syntax.ParseTerm(t.fill(cell, inName), prefixes)
	}
}
