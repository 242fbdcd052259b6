package tuples

import (
	"strings"

	"w3id.org/situ/core/internal/fault"
	"w3id.org/situ/core/internal/syntax/input"
	"w3id.org/situ/core/internal/syntax/iri"
	"w3id.org/situ/core/internal/syntax/lexical"
)

// The sections that hold prefixes, in a .ns file and in HFC's configuration.
const (
	oldSection  = "&short2long"
	yamlSection = "namespaces:"
)

// RecognisesNamespaces reports whether a document starts as one of HFC's namespace files does.
func RecognisesNamespaces(head string) bool {
	for text := range lines(head) {
		if words := Words(text); len(words) > 0 {
			return len(words) == 1 && (words[0].Text == oldSection || words[0].Text == yamlSection)
		}
	}
	return false
}

// ReadNamespaces declares the prefixes of a .ns file, or of HFC's configuration in YAML.
func ReadNamespaces(doc *input.Document) error {
	section, declared := "", 0
	var unused []string
	err := doc.Lines(func(number int, text string) error {
		words := Words(text)
		if len(words) == 0 || words[0].Text == "---" {
			return nil
		}
		first := words[0]
		switch inOldFile := strings.HasPrefix(section, "&"); {
		case first.Text[0] == '&' || !inOldFile && first.Column == 1 && strings.HasSuffix(first.Text, ":"):
			if section = first.Text; section != yamlSection && section[0] != '&' {
				unused = append(unused, strings.TrimSuffix(section, ":"))
			}
			if section != yamlSection || len(words) == 1 {
				return nil
			}
		case section != "" && section != oldSection && section != yamlSection:
			return nil
		case section != "" && len(words) == 2:
			prefix, namespace := strings.Trim(first.Text, `:"'`), strings.Trim(words[1].Text, `"'<>`)
			if _, forbidden := iri.Forbidden([]byte(namespace)); !forbidden && iri.IsAbsolute([]byte(namespace)) && lexical.IsPrefix([]byte(prefix)) {
				doc.Declare(prefix, namespace)
				declared++
				return nil
			}
		}
		wanted := "a line with a prefix and its absolute IRI, below " + oldSection + " or " + yamlSection
		return doc.Fail(expected(wanted, strings.TrimSpace(text)), input.Place{Line: number, Column: first.Column}, text)
	})
	if err == nil && declared == 0 {
		return doc.Fail(fault.New(fault.Syntax, "expected prefixes below %s or %s, found none", oldSection, yamlSection), input.Place{Line: 1, Column: 1}, "")
	}
	if err == nil && len(unused) > 0 {
		doc.Warn("dropped", 0, "only the namespaces are read, and not "+strings.Join(unused, ", ")+"; load the tuple and rule files yourself")
	}
	return err
}
