package syntax

import (
	"bytes"
	"cmp"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/syntax/lexical"
)

// AppendTerm appends a term in canonical N-Triples, and nothing for the empty key.
func AppendTerm(dst []byte, k rdf.Key) []byte {
	switch k.Kind() {
	case rdf.Literal:
		return append(appendQuoted(dst, k.Value()), k.Suffix()...)
	case rdf.Triple:
		return appendTripleTerm(dst, k, AppendTerm)
	default:
		return append(dst, k...)
	}
}

func appendTripleTerm(dst []byte, k rdf.Key, appendPart func([]byte, rdf.Key) []byte) []byte {
	subject, predicate, object := k.Parts()
	dst = appendPart(append(dst, "<<( "...), subject)
	dst = appendPart(append(dst, ' '), predicate)
	dst = appendPart(append(dst, ' '), object)
	return append(dst, " )>>"...)
}

// appendQuoted appends text as a string, with exactly the escapes that the canonical form asks for.
func appendQuoted(dst, text []byte) []byte {
	const (
		short        = "\b\t\n\f\r\"\\"
		shortLetters = `btnfr"\`
		hex          = "0123456789ABCDEF"
	)
	dst = append(dst, '"')
	copied := 0
	for i, c := range text {
		if !mayNeedEscape[c] {
			continue
		}
		r, size := utf8.DecodeRune(text[i:])
		if r >= utf8.RuneSelf && r != 0xFFFE && r != 0xFFFF {
			continue
		}
		dst = append(dst, text[copied:i]...)
		copied = i + size
		if n := strings.IndexByte(short, c); n >= 0 {
			dst = append(dst, '\\', shortLetters[n])
		} else {
			dst = append(dst, '\\', 'u', hex[r>>12], hex[r>>8&0xF], hex[r>>4&0xF], hex[r&0xF])
		}
	}
	return append(append(dst, text[copied:]...), '"')
}

// mayNeedEscape marks the first bytes of the characters that are escaped; U+FFFE and U+FFFF start with 0xEF.
var mayNeedEscape = func() [256]bool {
	table := [256]bool{'"': true, '\\': true, 0x7F: true, 0xEF: true}
	for control := range ' ' {
		table[control] = true
	}
	return table
}()

// Abbreviator spells terms as Turtle does. What it writes reads back as the very same key.
type Abbreviator struct {
	prefixes []prefix // in order of preference
	// inBrackets are the prefixes that a reader of tuples would expand even between < and >.
	inBrackets map[string]string
}

type prefix struct{ name, namespace string }

// NewAbbreviator returns an abbreviator that uses those of the prefixes that Turtle can declare. Of several that
// fit an IRI it takes the one with the longest namespace, then the shortest name, then the first in the alphabet.
func NewAbbreviator(prefixes map[string]string) *Abbreviator {
	usable := declarable(prefixes)
	slices.SortStableFunc(usable, func(a, b prefix) int {
		return cmp.Or(cmp.Compare(len(b.namespace), len(a.namespace)), cmp.Compare(len(a.name), len(b.name)))
	})
	return &Abbreviator{prefixes: usable}
}

// declarable returns the prefixes that Turtle can declare, in order of name.
func declarable(prefixes map[string]string) []prefix {
	var usable []prefix
	for _, name := range slices.Sorted(maps.Keys(prefixes)) {
		if lexical.IsPrefix([]byte(name)) && iriProblem(prefixes[name]) == "" {
			usable = append(usable, prefix{name, prefixes[name]})
		}
	}
	return usable
}

// Append appends a term, and nothing for the empty key.
func (a *Abbreviator) Append(dst []byte, k rdf.Key) []byte {
	switch k.Kind() {
	case rdf.IRI:
		return a.appendIRI(dst, k)
	case rdf.Literal:
		return a.appendLiteral(dst, k)
	case rdf.Triple:
		return appendTripleTerm(dst, k, a.Append)
	default:
		return append(dst, k...)
	}
}

func (a *Abbreviator) appendIRI(dst []byte, k rdf.Key) []byte {
	iri := k.Value()
	for _, p := range a.prefixes {
		// Namespaces tend to start alike, so their last byte is the quicker test.
		n := len(p.namespace)
		if n <= len(iri) && iri[n-1] == p.namespace[n-1] && string(iri[:n]) == p.namespace && lexical.IsLocal(iri[n:]) {
			return append(append(append(dst, p.name...), ':'), iri[n:]...)
		}
	}
	if a.inBrackets != nil {
		scheme, rest, _ := bytes.Cut(k[1:], []byte(":"))
		if a.inBrackets[string(scheme)] != "" && !bytes.HasPrefix(rest, []byte("/")) {
			return append(append(append(append(dst, '<'), scheme...), `\u003A`...), rest...)
		}
	}
	return append(dst, k...)
}

func (a *Abbreviator) appendLiteral(dst []byte, k rdf.Key) []byte {
	text, suffix := k.Value(), k.Suffix()
	datatype, typed := bytes.CutPrefix(suffix, []byte("^^"))
	switch {
	case !typed:
		return append(appendQuoted(dst, text), suffix...)
	case string(suffix) == bareSuffix(text):
		return append(dst, text...)
	default:
		return a.appendIRI(append(appendQuoted(dst, text), "^^"...), datatype)
	}
}

// bareSuffix returns the suffix that text gets when it stands without quotation marks, or "" if it cannot.
func bareSuffix(text []byte) string {
	if string(text) == "true" || string(text) == "false" {
		return lexical.BooleanSuffix
	}
	if n, suffix := lexical.Number(text); n == len(text) {
		return suffix
	}
	return ""
}
