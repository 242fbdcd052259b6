// Package tuples reads n-tuples, one to a line, and HFC's namespace files.
package tuples

import (
	"cmp"
	"maps"
	"strings"

	"w3id.org/situ/core/internal/fault"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/syntax/input"
	"w3id.org/situ/core/internal/syntax/iri"
	"w3id.org/situ/core/internal/syntax/lexical"
	"w3id.org/situ/core/internal/timeline"
	"w3id.org/situ/core/internal/vocab"
)

// Options say how to read tuples.
type Options struct {
	// Order, if it is empty, is told from the content.
	Order Order
	// Prefixes may be used without being declared, as HFC's files declare none.
	Prefixes map[string]string
	// IsRelation, if set, reports whether an IRI is known to be a property.
	IsRelation func(rdf.Key) bool
	// OnOrder, if set, hears of the order before the first statement.
	OnOrder func(Order)
}

// line is a statement as it is written.
type line struct {
	columns []rdf.Key
	graph   rdf.Key
	number  int
}

type reader struct {
	Options
	doc     *input.Document
	names   Names
	emit    func(*rdf.Quad) error
	number  int
	graph   rdf.Key
	opened  int    // the line of the graph's brace, or 0
	waiting []line // until the order is known
	guessed bool
	warned  map[string]bool
}

// Read calls emit for each line. Three columns and an axiom about Cartesian types give a triple. Any other line gives
// a quad whose subject is the tuple, and which has no predicate. In infix order its predicate is taken to be the second
// column, as only a signature can say otherwise.
func Read(doc *input.Document, options Options, emit func(*rdf.Quad) error) error {
	r := &reader{Options: options, doc: doc, emit: emit, warned: map[string]bool{}}
	r.names = Names{Prefixes: map[string]string{}, TermBytes: doc.Limits.TermBytes, OnUnknown: r.warnOfPrefix}
	r.names.OnLocal = func() { r.declare("", localNamespace) }
	maps.Copy(r.names.Prefixes, options.Prefixes)
	if doc.BaseIRI != "" {
		r.names.Base = iri.NewBase(doc.BaseIRI)
	}
	err := doc.Lines(func(number int, text string) error {
		r.number = number
		err := r.read(text)
		if r.doc.CanSkip(err) {
			r.noteSkipped(r.graph, r.firstTerms(text))
		}
		return r.forgive(err)
	})
	if err == nil && r.opened != 0 {
		err = doc.Fail(fault.New(fault.Syntax, "expected a line with } to close this graph, found the end of the input"), input.Place{Line: r.opened, Column: 1}, "")
	}
	if err != nil {
		return err
	}
	return r.settleOrder(r.guessOrder())
}

func (r *reader) forgive(err error) error {
	if r.doc.CanSkip(err) {
		r.doc.Skip(err, "the line is")
		return nil
	}
	return err
}

// fatal keeps an error from being forgiven. What follows a bad directive or brace would be misread.
func (r *reader) fatal(err error) error {
	r.doc.Lenient = r.doc.Lenient && err == nil
	return err
}

// noteSkipped tells of the subject of a line, in either order, as that may have been meant to describe a graph.
func (r *reader) noteSkipped(graph rdf.Key, columns []rdf.Key) {
	for _, key := range columns[:min(2, len(columns))] {
		if r.doc.OnSkip != nil && graph == nil && key.Kind() != rdf.Literal {
			r.doc.OnSkip(key)
		}
	}
}

// firstTerms returns those of the first two words of a line that can be read.
func (r *reader) firstTerms(text string) (terms []rdf.Key) {
	for _, word := range firstWords(text, 2) {
		if key, err := r.names.Term(word.Text); err == nil {
			terms = append(terms, key)
		}
	}
	return terms
}

func (r *reader) fail(err *fault.Error, at Word) error {
	return r.doc.Fail(err, input.Place{Line: r.number, Column: at.Column}, at.Text)
}

func (r *reader) read(text string) (err error) {
	if stated, isStated := statedOrder(text); isStated && r.Order == "" && len(r.waiting) == 0 {
		r.Order = stated
	}
	// A word takes far more memory than its text, so no more are split off than the longest tuple has.
	const wordsOfLevel = 4
	most := vocab.Columns * (wordsOfLevel*int(min(r.doc.Limits.Nesting, int64(len(text)))) + 1)
	words := firstWords(text, most+1)
	if len(words) > most && isDirective(words[0].Text) {
		return r.fatal(r.fail(fault.New(fault.Syntax, "this line is too long; put each declaration on its own"), words[most]))
	}
	for len(words) > 0 && isDirective(words[0].Text) && err == nil {
		words, err = r.directive(words)
	}
	switch words = withoutDot(words); {
	case err != nil || len(words) == 0:
		return r.fatal(err)
	case words[len(words)-1].Text == "{" || words[0].Text == "}":
		return r.fatal(r.brace(words))
	}
	read := line{make([]rdf.Key, 0, min(len(words), vocab.Columns)), r.graph, r.number}
	for rest := words; len(rest) > 0; {
		if len(read.columns) == vocab.Columns-2 {
			return r.fail(fault.New(fault.Syntax, "a tuple has at most %d terms", vocab.Columns-2), rest[0])
		}
		var column rdf.Key
		if column, rest, err = r.column(rest); err != nil {
			return err
		}
		read.columns = append(read.columns, column)
	}
	if len(read.columns) < 3 {
		return r.fail(expected("a tuple of three or more terms", strings.TrimSpace(text)), words[0])
	}
	return r.take(read)
}

// column reads the term that some words start with, and returns the rest. Only the object of a triple term can nest.
func (r *reader) column(words []Word) (key rdf.Key, rest []Word, err error) {
	malformed := func() error {
		return r.fail(fault.New(fault.Syntax, "expected a triple term such as <<( :s :p :o )>>, with blanks between its parts"), words[0])
	}
	term := func(word Word) rdf.Key {
		part, failure := r.names.Term(word.Text)
		if failure != nil && err == nil {
			err = r.fail(failure, word)
		}
		return part
	}
	var depth int64
	for rest = words; rest[0].Text == "<<("; rest = rest[3:] {
		if depth++; depth > r.doc.Limits.Nesting {
			return nil, nil, r.fail(r.doc.Limits.TooDeep(), rest[0])
		}
		if len(rest) < 4 {
			return nil, nil, malformed()
		}
		subject, predicate := term(rest[1]), term(rest[2])
		if err == nil && (subject.Kind() == rdf.Literal || predicate.Kind() != rdf.IRI) {
			err = malformed()
		}
		key = rdf.AppendTriple(key, subject, predicate, nil)
	}
	if depth == 0 {
		key = term(rest[0])
		return key, rest[1:], err
	}
	key = append(key, term(rest[0])...)
	for rest = rest[1:]; depth > 0 && err == nil; depth, rest = depth-1, rest[1:] {
		if len(rest) == 0 || rest[0].Text != ")>>" {
			return nil, nil, malformed()
		}
	}
	if err == nil && r.names.TermBytes > 0 && int64(len(key)) > r.names.TermBytes {
		err = r.fail(r.doc.Limits.TermTooLong(), words[0])
	}
	return key, rest, err
}

// withoutDot drops the dot that may end a line, with or without a blank before it.
func withoutDot(words []Word) []Word {
	last := len(words) - 1
	switch {
	case last < 0 || words[last].Text == timeline.OpenSide:
	case words[last].Text == ".":
		return words[:last]
	default:
		words[last].Text = strings.TrimSuffix(words[last].Text, ".")
	}
	return words
}

func isDirective(word string) bool {
	return word == "@prefix" || word == "@base" || word == "PREFIX" || word == "BASE"
}

// directive reads the one that some words start with, and returns the rest.
func (r *reader) directive(words []Word) ([]Word, error) {
	isPrefix, length := strings.HasSuffix(strings.ToLower(words[0].Text), "prefix"), 2
	if isPrefix {
		length++
	}
	if len(words) < length || !strings.HasPrefix(words[length-1].Text, "<") {
		return nil, r.fail(fault.New(fault.Syntax, "expected a declaration such as @prefix ex: <http://example.org/> ."), words[0])
	}
	plain := Names{Base: r.names.Base, TermBytes: r.names.TermBytes}
	target, err := plain.Term(strings.TrimSuffix(words[length-1].Text, "."))
	if err != nil {
		return nil, r.fail(err, words[length-1])
	}
	switch name, hasColon := strings.CutSuffix(words[1].Text, ":"); {
	case !isPrefix:
		r.names.Base = iri.NewBase(string(target.Value()))
	case !hasColon || !lexical.IsPrefix([]byte(name)):
		return nil, r.fail(expected("a prefix and a colon", words[1].Text), words[1])
	default:
		r.declare(name, string(target.Value()))
	}
	if words = words[length:]; len(words) > 0 && words[0].Text == "." {
		words = words[1:]
	}
	return words, nil
}

func (r *reader) declare(prefix, namespace string) {
	r.names.Prefixes[prefix] = namespace
	r.doc.Declare(prefix, namespace)
}

func (r *reader) warnOfPrefix(prefix string) {
	if !r.warned[prefix] {
		r.warned[prefix] = true
		r.doc.Warn("unknown-prefix", r.number, "<"+prefix+":…> is read as a whole IRI, as no such prefix is declared; load its namespace file first")
	}
}

// brace opens or closes a named graph.
func (r *reader) brace(words []Word) error {
	if len(words) == 3 && strings.EqualFold(words[0].Text, "graph") {
		words = words[1:]
	}
	switch {
	case len(words) == 1 && words[0].Text == "}" && r.opened != 0:
		r.graph, r.opened = nil, 0
		return nil
	case len(words) != 2 || words[0].Text == "}" || r.opened != 0:
		return r.fail(fault.New(fault.Syntax, "expected a graph to begin with a line of its name and {, and to end with a line of }"), words[0])
	}
	name, err := r.names.Term(words[0].Text)
	if name.Kind() == rdf.Literal {
		err = expected("an IRI or a blank node to name the graph", words[0].Text)
	}
	if r.graph, r.opened = name, r.number; err != nil {
		return r.fail(err, words[0])
	}
	return nil
}

// take holds a line back until one tells the order, or too many have not.
func (r *reader) take(read line) error {
	const patience = 1000
	vote := orderOf(read.columns)
	if r.guessed && vote != "" && vote != r.Order {
		return r.failAt(read, fault.New(fault.Syntax, "this line is in %s order, and those above it in %s order; if that is not so, set the option order", vote, r.Order))
	}
	r.waiting = append(r.waiting, read)
	if r.Order == "" && vote == "" && len(r.waiting) < patience {
		return nil
	}
	return r.settleOrder(cmp.Or(r.Order, vote, r.guessOrder()))
}

func (r *reader) guessOrder() Order {
	if r.Order != "" {
		return r.Order
	}
	for _, read := range r.waiting {
		if r.IsRelation == nil || !r.IsRelation(read.columns[0]) || r.IsRelation(read.columns[1]) {
			return Infix
		}
	}
	return Prefix
}

func (r *reader) settleOrder(order Order) error {
	if r.guessed, r.Order = r.guessed || r.Order == "", order; r.OnOrder != nil {
		r.OnOrder(order)
	}
	for _, read := range r.waiting {
		q, failure := statement(read.columns, order)
		if failure != nil {
			if err := r.forgive(r.failAt(read, failure)); err != nil {
				return err
			}
			r.noteSkipped(read.graph, read.columns)
			continue
		}
		q.Graph, q.Line = read.graph, read.number
		if err := r.emit(&q); err != nil {
			return err
		}
	}
	r.waiting = r.waiting[:0]
	return nil
}

func (r *reader) failAt(read line, err *fault.Error) error {
	return r.doc.Fail(err, input.Place{Line: read.number, Column: 1}, "")
}
