package sparql

import (
	"bytes"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"w3id.org/situ/core/internal/fault"
	"w3id.org/situ/core/internal/syntax/input"
)

// Settings are what the reader is told about a text.
type Settings struct {
	Name     string
	BaseIRI  string
	Prefixes map[string]string // known without a declaration
	Limits   input.Limits
}

// maxDepth bounds nesting whatever the limits say, as a browser allows only a few thousand nested calls.
const maxDepth = 100

// Parse reads one query.
func Parse(text string, settings Settings) (*Query, error) {
	var q *Query
	err := read(text, settings, func(p *parser) {
		if q = p.query(); p.kind != endOfInput {
			p.fail("the end of the query")
		}
	})
	return q, err
}

// ParseAll reads a sequence of queries. What one declares holds for those after it.
func ParseAll(text string, settings Settings) ([]*Query, error) {
	var queries []*Query
	err := read(text, settings, func(p *parser) {
		for len(queries) == 0 || p.kind != endOfInput {
			queries = append(queries, p.query())
			_ = p.accept(";") || p.accept(".")
		}
	})
	return queries, err
}

type parser struct {
	scanner
	Settings
	declared map[string]string
	expanded int64 // bytes of terms so far
	depth    int
	hidden   int // variables made up so far

	block      int            // the number of the current basic graph pattern
	blockOf    map[string]int // of each blank node label
	inTemplate bool
	aggregates *[]*Expr // where aggregates are listed; nil where none may stand
}

// bailout carries the first error out of the descent.
type bailout struct{ err *fault.Error }

func read(text string, settings Settings, body func(*parser)) (err error) {
	if int64(len(text)) > settings.Limits.InputBytes {
		return fault.OverLimit("the size of the input", "inputBytes", settings.Limits.InputBytes)
	}
	if !utf8.ValidString(text) {
		return &fault.Error{Code: fault.Syntax, File: settings.Name, Message: "expected UTF-8"}
	}
	defer func() {
		if thrown := recover(); thrown != nil {
			failure, ours := thrown.(bailout)
			if !ours {
				panic(thrown)
			}
			err = failure.err
		}
	}()
	p := &parser{Settings: settings, declared: map[string]string{}}
	p.text = bytes.TrimPrefix([]byte(text), []byte("\uFEFF"))
	p.at = Place{settings.Name, input.Place{Line: 1, Column: 1}}
	p.next()
	body(p)
	return nil
}

func (p *parser) abort(err *fault.Error) { panic(bailout{err}) }

// fail reports that the current token is not what was expected.
func (p *parser) fail(expected string, args ...any) {
	found := input.Quote(p.token())
	switch p.kind {
	case endOfInput:
		found = "the end of the input"
	case unclosed:
		found = "a string that is not closed"
	}
	err := p.at.Errorf(fault.Syntax, "expected %s, found %s", fmt.Sprintf(expected, args...), found)
	err.Text = input.Clip(p.token())
	p.abort(err)
}

// is reports whether the current token is this symbol, or this keyword in any letter case.
func (p *parser) is(text string) bool {
	return (p.kind == symbol || p.kind == word) && p.end-p.start == len(text) && strings.EqualFold(p.token(), text)
}

func (p *parser) accept(text string) bool {
	found := p.is(text)
	if found {
		p.next()
	}
	return found
}

func (p *parser) expect(text string) {
	if !p.accept(text) {
		p.fail("%q", text)
	}
}

// keyword returns the current token in upper case, if it is a word.
func (p *parser) keyword() string {
	if p.kind != word {
		return ""
	}
	return strings.ToUpper(p.token())
}

// descend counts a level of nesting, and returns the function that ends it and all that were begun inside.
func (p *parser) descend() (ascend func()) {
	outer := p.depth
	if p.depth++; p.depth > maxDepth {
		p.abort(p.at.Errorf(fault.Unsupported, "a query may nest at most %d levels deep", maxDepth))
	} else if int64(p.depth) > p.Limits.Nesting {
		p.abort(p.at.Locate(p.Limits.TooDeep()))
	}
	return func() { p.depth = outer }
}

func (p *parser) hiddenVariable() Node {
	p.hidden++
	return Node{Variable: hiddenMark + strconv.Itoa(p.hidden), At: p.at}
}
