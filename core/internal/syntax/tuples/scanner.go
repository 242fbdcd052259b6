package tuples

import (
	"bytes"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"w3id.org/situ/core/internal/fault"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/syntax/input"
	"w3id.org/situ/core/internal/syntax/iri"
	"w3id.org/situ/core/internal/syntax/lexical"
	"w3id.org/situ/core/internal/timeline"
	"w3id.org/situ/core/internal/vocab"
)

// localNamespace holds the names that have no prefix, as the papers write them, unless the empty prefix is declared.
const localNamespace = "https://w3id.org/situ/local#"

// OpenBound is the start or the end of a valid time that has none.
var OpenBound = rdf.NewLiteral(timeline.OpenSide, rdf.XSD+"string")

// Word is a run of text up to a blank. A string is part of one, whatever it holds.
type Word struct {
	Text   string
	Column int // in characters, from 1
}

// Words splits a line, and leaves out its comment, which begins with a word that starts with # or //.
func Words(line string) []Word { return firstWords(line, len(line)) }

func firstWords(line string, most int) (words []Word) {
	for at, column := 0, 1; at < len(line) && len(words) < most; {
		r, size := utf8.DecodeRuneInString(line[at:])
		if isBlank(r) {
			at, column = at+size, column+1
			continue
		}
		if r == '#' || strings.HasPrefix(line[at:], "//") {
			break
		}
		text := line[at : at+wordLength(line[at:])]
		words = append(words, Word{text, column})
		at, column = at+len(text), column+utf8.RuneCountInString(text)
	}
	return words
}

func isBlank(r rune) bool { return r == ' ' || r == '\t' || r == '\r' || r == '\n' || r == '\u00a0' }

func wordLength(text string) int {
	start := 0
	if text[0] == '"' || text[0] == '\'' {
		if start = closingQuote(text); start < 0 {
			return len(text)
		}
	}
	if n := strings.IndexFunc(text[start:], isBlank); n >= 0 {
		return start + n
	}
	return len(text)
}

// closingQuote returns the place of the mark that ends the string at the start of text, or -1.
func closingQuote(text string) int {
	for i := 1; i < len(text); i++ {
		switch text[i] {
		case '\\':
			i++
		case text[0]:
			return i
		}
	}
	return -1
}

// Names turns words into terms, in HFC's spelling or in Turtle's.
type Names struct {
	Prefixes  map[string]string
	Base      iri.Base
	TermBytes int64
	// OnUnknown, if set, hears of the prefix of a name in brackets that looks like one and is not declared.
	OnUnknown func(prefix string)
	// OnLocal, if set, hears that a name was put in the localNamespace.
	OnLocal func()
}

func expected(what, found string) *fault.Error {
	return fault.New(fault.Syntax, "expected %s, found %s", what, input.Quote(found))
}

// Term returns the term that a word spells. The error has no place.
func (n *Names) Term(word string) (rdf.Key, *fault.Error) {
	key, err := n.term(word)
	if err == nil && n.TermBytes > 0 && int64(len(key)) > n.TermBytes {
		return nil, input.Limits{TermBytes: n.TermBytes}.TermTooLong()
	}
	return key, err
}

func (n *Names) term(word string) (rdf.Key, *fault.Error) {
	if size, suffix := lexical.Number([]byte(word)); size == len(word) {
		return rdf.Key(`"` + word + `"` + suffix), nil
	}
	switch label, isBlank := strings.CutPrefix(word, "_:"); {
	case word[0] == '"' || word[0] == '\'':
		return n.literal(word)
	case isBlank && label != "" && lexical.WithoutDots([]byte(label[:lexical.LabelRun([]byte(label))])) == len(label):
		return rdf.Key(word), nil
	case word == "a":
		return rdf.Type, nil
	case word == "true" || word == "false":
		return rdf.Key(`"` + word + `"` + lexical.BooleanSuffix), nil
	case word == "Thing+":
		return vocab.Key(vocab.ThingPlus), nil
	case word == timeline.OpenSide:
		return OpenBound, nil
	default:
		return n.name(word)
	}
}

func (n *Names) name(word string) (rdf.Key, *fault.Error) {
	if word[0] == '<' {
		return n.bracketed(word)
	}
	prefix, local, prefixed := strings.Cut(word, ":")
	if !prefixed {
		prefix, local = "", word
	}
	namespace, declared := n.Prefixes[prefix]
	switch {
	case !prefixed && lexical.IsDigit(word[0]):
		return nil, expected("a number or a name, or a date in quotation marks", word)
	case !lexical.IsPrefix([]byte(prefix)) || !lexical.IsLocal([]byte(local)):
		return nil, expected("a name, a blank node or a literal", word)
	case !declared && prefixed && prefix != "":
		return nil, fault.New(fault.Syntax, "the prefix %s: is not declared; declare it with @prefix, or load its namespace file first", prefix)
	case !declared:
		if namespace = localNamespace; n.OnLocal != nil {
			n.OnLocal()
		}
	}
	return rdf.NewIRI(namespace + strings.ReplaceAll(local, `\`, "")), nil
}

func (n *Names) bracketed(word string) (rdf.Key, *fault.Error) {
	inner, closed := strings.CutSuffix(word[1:], ">")
	if !closed || strings.HasPrefix(inner, "<") {
		return nil, expected("an IRI between < and >, with a blank after it", word)
	}
	ref, err := unescape(inner, true)
	if err != nil {
		return nil, err
	}
	if c, found := iri.Forbidden(ref); found {
		return nil, expected("an IRI without "+input.Quote(string(rune(c))), word)
	}
	prefix, local, _ := strings.Cut(string(ref), ":")
	namespace, declared := n.Prefixes[prefix]
	// An escaped colon makes a whole IRI of what would be a prefixed name.
	switch prefixed := strings.HasPrefix(inner, prefix+":") && !strings.HasPrefix(local, "/"); {
	case prefixed && declared:
		return rdf.NewIRI(namespace + local), nil
	case iri.IsAbsolute(ref):
		if prefixed && !iri.IsKnownScheme(prefix) && n.OnUnknown != nil {
			n.OnUnknown(prefix)
		}
		return rdf.NewIRI(string(ref)), nil
	case n.Base.IsZero():
		return nil, input.NoBase(inner)
	default:
		return rdf.NewIRI(string(n.Base.Resolve(nil, ref))), nil
	}
}

func (n *Names) literal(word string) (rdf.Key, *fault.Error) {
	end := closingQuote(word)
	if end < 0 {
		return nil, expected("a string that ends on its line", word)
	}
	text, err := unescape(word[1:end], false)
	if err != nil {
		return nil, err
	}
	suffix := word[end+1:]
	switch tag := []byte(strings.TrimPrefix(suffix, "@")); {
	case suffix == "":
		return rdf.NewLiteral(string(text), rdf.XSD+"string"), nil
	case suffix[0] == '@' && lexical.IsDirectedLanguage(tag):
		return rdf.Key(`"` + string(text) + `"@` + string(bytes.ToLower(tag))), nil
	case !strings.HasPrefix(suffix, "^^") || !strings.Contains(suffix, ":") && !strings.HasPrefix(suffix, "^^<"):
		return nil, expected("a blank, a language tag, or ^^ and a datatype after the string", word)
	}
	datatype, err := n.name(suffix[len("^^"):])
	if err != nil {
		return nil, err
	}
	if lexical.NeedsLanguage([]byte("^^" + string(datatype))) {
		return nil, expected("a language tag in place of this datatype", word)
	}
	return rdf.NewLiteral(string(text), string(datatype.Value())), nil
}

// unescape reads Turtle's escapes, and in a string also Java's: octal ones, and pairs of surrogates.
func unescape(text string, inIRI bool) (plain []byte, _ *fault.Error) {
	for {
		before, _, escaped := strings.Cut(text, `\`)
		if plain, text = append(plain, before...), text[len(before):]; !escaped {
			return plain, nil
		}
		r, size := javaEscape(text)
		if size == 0 || inIRI {
			var wanted string
			if r, size, wanted = input.DecodeEscape([]byte(text[:min(len(text), len(`\U00000000`))]), inIRI); wanted != "" {
				return nil, expected(wanted, text[:size])
			}
		}
		plain, text = utf8.AppendRune(plain, r), text[size:]
	}
}

func javaEscape(text string) (r rune, size int) {
	for size = min(len(`\377`), len(text)); size > 1; size-- {
		if octal, err := strconv.ParseUint(text[1:size], 8, 8); err == nil {
			return rune(octal), size
		}
	}
	const pair = `\uD800\uDC00`
	if len(text) >= len(pair) && text[1] == 'u' && text[6:8] == `\u` {
		high, _ := strconv.ParseUint(text[2:6], 16, 16)
		low, _ := strconv.ParseUint(text[8:12], 16, 16)
		if r = utf16.DecodeRune(rune(high), rune(low)); r != utf8.RuneError {
			return r, len(pair)
		}
	}
	return 0, 0
}
