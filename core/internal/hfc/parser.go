package hfc

import (
	"bytes"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"w3id.org/situ/core/internal/fault"
	"w3id.org/situ/core/internal/hfc/operator"
	"w3id.org/situ/core/internal/nary"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/sparql"
	"w3id.org/situ/core/internal/syntax/input"
	"w3id.org/situ/core/internal/syntax/iri"
	"w3id.org/situ/core/internal/syntax/tuples"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/vocab"
)

// mostPatterns bounds the depth of a join.
const mostPatterns = 100

// wildcard is the name of the variable that is another one each time.
const wildcard = "_"

// Settings are what the reader is told about a text.
type Settings struct {
	sparql.Settings
	Show      operator.Show
	OnWarning func(fault.Warning)
}

// word is a word with its place.
type word struct {
	text string
	at   sparql.Place
}

// end returns the place just after a word.
func (w word) end() sparql.Place {
	w.at.Column += utf8.RuneCountInString(w.text)
	return w.at
}

// parser reads what rules and queries have in common.
type parser struct {
	Settings
	names  tuples.Names
	warned map[string]bool
	slots  map[string]int // of the variables that are bound so far
	used   int            // slots
}

// bailout carries the first error out of the descent.
type bailout struct{ err *fault.Error }

func read(text string, settings Settings, body func(p *parser, lines []string)) (err error) {
	if int64(len(text)) > settings.Limits.InputBytes {
		return fault.OverLimit("the size of the input", "inputBytes", settings.Limits.InputBytes)
	}
	if !utf8.ValidString(text) {
		return &fault.Error{Code: fault.Syntax, File: settings.Name, Message: "expected UTF-8"}
	}
	p := &parser{Settings: settings, warned: map[string]bool{}, slots: map[string]int{}}
	p.names = tuples.Names{Prefixes: maps.Clone(settings.Prefixes), Base: iri.NewBase(settings.BaseIRI), TermBytes: settings.Limits.TermBytes}
	defer func() {
		if recovered := recover(); recovered != nil {
			out, ours := recovered.(bailout)
			if !ours {
				panic(recovered)
			}
			err = out.err
		}
	}()
	body(p, strings.Split(normalised(text), "\n"))
	return nil
}

var lineEnds = strings.NewReplacer("\r\n", "\n", "\r", "\n")

// normalised returns a text without its byte-order mark, and with one kind of line end.
func normalised(text string) string { return lineEnds.Replace(strings.TrimPrefix(text, "\ufeff")) }

func (p *parser) words(line string, number int) (words []word) {
	for _, w := range tuples.Words(line) {
		words = append(words, word{w.Text, sparql.Place{File: p.Name, Place: input.Place{Line: number, Column: w.Column}}})
	}
	return words
}

func fail(code fault.Code, w word, format string, args ...any) {
	err := w.at.Errorf(code, format, args...)
	err.Text = input.Clip(w.text)
	panic(bailout{err})
}

// expect fails at the first of some words, or just after the word before them if there are none.
func expect(what string, before word, found []word) {
	if len(found) == 0 {
		fail(fault.Syntax, word{at: before.end()}, "expected %s after %s", what, input.Quote(before.text))
	}
	fail(fault.Syntax, found[0], "expected %s, found %s", what, input.Quote(found[0].text))
}

func (p *parser) warn(code string, w word, format string, args ...any) {
	if message := fmt.Sprintf(format, args...); !p.warned[message] {
		p.warned[message] = true
		p.OnWarning(fault.Warning{Code: code, Message: message, File: w.at.File, Line: w.at.Line})
	}
}

// prefix reads a declaration in Turtle's spelling or in SPARQL's, and returns the words after it.
func (p *parser) prefix(words []word) []word {
	if len(words) < 2 || !strings.HasSuffix(words[1].text, ":") {
		expect("a prefix and its colon", words[0], words[1:])
	}
	if len(words) < 3 || words[2].text[0] != '<' {
		expect("an IRI between < and >", words[1], words[2:])
	}
	words[2].text = strings.TrimSuffix(words[2].text, ".")
	p.names.Prefixes[strings.TrimSuffix(words[1].text, ":")] = string(p.term(words[2]).Value())
	if words = words[3:]; len(words) > 0 && words[0].text == "." {
		return words[1:]
	}
	return words
}

var misprintedType = rdf.NewIRI(rdf.RDFS + "type")

func (p *parser) term(w word) rdf.Key {
	p.names.OnUnknown = func(prefix string) {
		p.warn("unknown-prefix", w, "the prefix %s: is not declared, so names with it are read as whole IRIs; load its namespace file first", prefix)
	}
	key, err := p.names.Term(w.text)
	switch {
	case err != nil:
		err.Text = input.Clip(w.text)
		panic(bailout{w.at.Locate(err)})
	case key.Kind() == rdf.Blank:
		fail(fault.Unsupported, w, "a blank node cannot be named here; use a variable, or MakeBlankNode for a new one")
	case bytes.Equal(key, misprintedType):
		p.warn("rdfs-type", w, "there is no rdfs:type, so it is read as rdf:type")
		return rdf.Type
	case nary.IsBareYear(key):
		p.warn("bare-year", w, "%s is no day, and is read as the whole year; type it xsd:gYear", p.Show(key))
	}
	return key
}

func isVariable(w word) bool { return w.text[0] == '?' }

// variable reads one without giving it a slot.
func variable(w word) Argument {
	name := w.text[1:]
	switch {
	case strings.HasPrefix(name, "?"):
		fail(fault.Unsupported, w, "the relational variable %s is not supported: an operator sees one match at a time", w.text)
	case name == "" || strings.ContainsFunc(name, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '_' }):
		expect("a variable of letters, digits and _, with a blank after it", w, []word{w})
	}
	return Argument{At: w.at, Name: name}
}

// binding reads a term, or a variable that may be new.
func (p *parser) binding(w word) Argument {
	if !isVariable(w) {
		return Argument{At: w.at, Term: p.term(w)}
	}
	a := variable(w)
	if _, known := p.slots[a.Name]; !known || a.Name == wildcard {
		p.slots[a.Name], p.used = p.used, p.used+1
	}
	a.Slot = p.slots[a.Name]
	return a
}

// bound reads a term, or a variable that has a value by now.
func (p *parser) bound(w word) Argument {
	if p.isUnbound(w) {
		fail(fault.Unsupported, w, "nothing binds %s before it is needed here", w.text)
	}
	return p.binding(w)
}

func (p *parser) isUnbound(w word) bool {
	if !isVariable(w) {
		return false
	}
	name := variable(w).Name
	_, known := p.slots[name]
	return !known || name == wildcard
}

func withoutDot(words []word) []word {
	if last := len(words) - 1; last > 0 && words[last].text == "." {
		return words[:last]
	}
	return words
}

func (p *parser) pattern(words []word, argument func(word) Argument) Pattern {
	words = withoutDot(words)
	pattern := make(Pattern, len(words))
	for i, w := range words {
		pattern[i] = argument(w)
	}
	if len(words) < TripleWidth {
		fail(fault.Signature, words[0], "too few columns: a pattern has at least a subject, a predicate and an object, and this one has %d", len(words))
	}
	if len(words) >= vocab.Columns {
		fail(fault.Signature, words[vocab.Columns-1], "too many columns: a pattern has at most %d", vocab.Columns-1)
	}
	if len(words) > TripleWidth && isAboutProduct(pattern) {
		fail(fault.Unsupported, words[TripleWidth], "a Cartesian type is one term, so a pattern for an axiom about it has three columns")
	}
	return pattern
}

// isAboutProduct reports whether a long pattern spells out the components of a Cartesian type, as a file of tuples does.
func isAboutProduct(p Pattern) bool {
	has := func(column int, ids ...term.ID) bool {
		return slices.ContainsFunc(ids, func(id term.ID) bool { return bytes.Equal(p[column].Term, vocab.Key(id)) })
	}
	return has(PredicateColumn, vocab.Domain, vocab.Range, vocab.Extra) || has(len(p)/2, vocab.SubClassOf, vocab.EquivalentClass) ||
		has(PredicateColumn, vocab.SubClassOf, vocab.EquivalentClass) && len(p) != TripleWidth+TimeWidth
}
