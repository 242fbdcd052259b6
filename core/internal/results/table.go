package results

import (
	"strings"

	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/sparql/expr"
	"w3id.org/situ/core/internal/syntax"
)

// Guard puts an apostrophe before a text that a spreadsheet would run as a formula. It does the same to one that
// looks guarded already, so that the guard can always be taken off again.
func Guard(text string) string {
	bare := strings.TrimLeft(text, "' ")
	if bare == "" || strings.IndexByte("=+-@\t\r\n", bare[0]) < 0 || expr.IsNumberOrDate(text) {
		return text
	}
	return "'" + text
}

// AppendCSV appends one field. It also quotes for the spreadsheets that split at semicolons or tabs.
func AppendCSV(dst []byte, field string) []byte {
	if !strings.ContainsAny(field, "\",;\t\r\n") {
		return append(dst, field...)
	}
	return append(dst, `"`+strings.ReplaceAll(field, `"`, `""`)+`"`...)
}

type csvFormat struct{ exact bool }

func (csvFormat) head(dst []byte, variables []string) []byte {
	return append(dst, strings.Join(variables, ",")+"\r\n"...)
}

func (f csvFormat) row(dst []byte, _ []string, values []rdf.Key, _ bool) ([]byte, error) {
	for i, value := range values {
		if i > 0 {
			dst = append(dst, ',')
		}
		field := string(value.Value())
		if value.Kind() == rdf.Blank || value.Kind() == rdf.Triple {
			field = string(syntax.AppendTerm(nil, value))
		} else if !f.exact {
			field = Guard(field)
		}
		dst = AppendCSV(dst, field)
	}
	return append(dst, "\r\n"...), nil
}

func (csvFormat) tail() string { return "" }

func (csvFormat) boolean(value string) string { return value + "\r\n" }

type tsvFormat struct{ exact bool }

// withoutPrefixes spells terms as Turtle does, and so numbers bare.
var withoutPrefixes = syntax.NewAbbreviator(nil)

func (tsvFormat) head(dst []byte, variables []string) []byte {
	if len(variables) > 0 {
		dst = append(dst, "?"+strings.Join(variables, "\t?")...)
	}
	return append(dst, '\n')
}

func (f tsvFormat) row(dst []byte, _ []string, values []rdf.Key, _ bool) ([]byte, error) {
	for i, value := range values {
		if i > 0 {
			dst = append(dst, '\t')
		}
		// A spreadsheet takes the quotation marks off before it looks for a formula.
		if !f.exact && value.Kind() == rdf.Literal {
			value = rdf.Key(`"` + Guard(string(value.Value())) + `"` + string(value.Suffix()))
		}
		dst = withoutPrefixes.Append(dst, value)
	}
	return append(dst, '\n'), nil
}

func (tsvFormat) tail() string { return "" }

func (tsvFormat) boolean(value string) string { return value + "\n" }
