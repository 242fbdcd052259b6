package rdfxml

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"w3id.org/situ/core/internal/fault"
	"w3id.org/situ/core/internal/syntax/input"
)

const whiteSpace = " \t\r\n"

// doctype is what a document type declaration says that bears on the statements.
type doctype struct {
	entities          entities
	external          bool // whether it names a DTD in another file
	defaultAttributes bool
}

// readDoctype reads what stands between "<!" and ">". The decoder has removed the comments.
func readDoctype(text string) (*doctype, *fault.Error) {
	d := &doctype{entities: make(entities)}
	head, subset := cutWords(text)
	if len(head) < 2 || head[0] != "DOCTYPE" {
		return nil, mismatch("<!DOCTYPE and the name of the root element", input.Quote("<!"+text))
	}
	d.external = len(head) > 2
	for subset = strings.TrimPrefix(subset, "["); ; {
		subset = strings.TrimLeft(subset, whiteSpace)
		switch {
		case subset == "" || subset[0] == ']':
			return d, nil
		case strings.HasPrefix(subset, "<?"):
			_, subset, _ = strings.Cut(subset, "?>")
		case strings.HasPrefix(subset, "<!"):
			words, rest := cutWords(subset)
			if err := d.declare(words); err != nil {
				return nil, err
			}
			subset = strings.TrimPrefix(rest, ">")
		case subset[0] == '%':
			name, _, _ := strings.Cut(subset, ";")
			return nil, mismatch("a declaration", "the parameter entity "+input.Quote(name+";")+", which is never fetched or expanded")
		default:
			return nil, mismatch("a declaration such as <!ENTITY", input.Quote(subset))
		}
	}
}

// cutWords returns the words and quoted values that come before the next ">" or "[", and the rest.
func cutWords(text string) (words []string, rest string) {
	for {
		text = strings.TrimLeft(text, whiteSpace)
		if text == "" || text[0] == '>' || text[0] == '[' {
			return words, text
		}
		n := strings.IndexAny(text, whiteSpace+`>["'`)
		if n == 0 {
			n = strings.IndexByte(text[1:], text[0]) + len(`""`)
		} else if n < 0 {
			n = len(text)
		}
		words, text = append(words, text[:n]), text[n:]
	}
}

func isQuoted(word string) bool { return len(word) >= len(`""`) && (word[0] == '"' || word[0] == '\'') }

func (d *doctype) declare(words []string) *fault.Error {
	switch words[0] {
	case "<!ENTITY":
		return d.declareEntity(words)
	case "<!ATTLIST":
		for _, word := range words {
			d.defaultAttributes = d.defaultAttributes || isQuoted(word)
		}
		return nil
	case "<!ELEMENT", "<!NOTATION":
		return nil
	default:
		return mismatch("a declaration such as <!ENTITY", input.Quote(words[0]))
	}
}

func (d *doctype) declareEntity(words []string) *fault.Error {
	var e entity
	switch {
	case len(words) > 3 && words[1] == "%":
		return nil
	case len(words) > 3 && (words[2] == "SYSTEM" || words[2] == "PUBLIC"):
		e.external = true
	case len(words) == 3 && isQuoted(words[2]):
		text, err := resolveCharacters(words[2][1 : len(words[2])-1])
		if err != nil {
			return err
		}
		e.text = text
	default:
		return mismatch(`<!ENTITY name "value">`, input.Quote(strings.Join(words, " ")+">"))
	}
	if name := words[1]; d.entities[name] == nil { // the first declaration is binding
		d.entities[name] = &e
	}
	return nil
}

// resolveCharacters replaces character references, which XML does when an entity is declared and not when it is used.
func resolveCharacters(value string) (string, *fault.Error) {
	var text strings.Builder
	for {
		before, reference, found := strings.Cut(value, "&#")
		text.WriteString(before)
		if !found {
			return text.String(), nil
		}
		number, rest, closed := strings.Cut(reference, ";")
		digits, isHex := strings.CutPrefix(number, "x")
		base := 10
		if isHex {
			base = 16
		}
		code, err := strconv.ParseUint(digits, base, 31)
		if err != nil || !closed || !utf8.ValidRune(rune(code)) {
			return "", mismatch("a character reference such as &#233;", input.Quote("&#"+number))
		}
		text.WriteRune(rune(code))
		value = rest
	}
}
