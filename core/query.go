package core

import (
	"cmp"
	"context"
	"io"
	"iter"
	"maps"

	"w3id.org/situ/core/internal/answer"
	"w3id.org/situ/core/internal/fault"
	"w3id.org/situ/core/internal/hfc"
	"w3id.org/situ/core/internal/hfc/ask"
	"w3id.org/situ/core/internal/query"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/sparql"
	"w3id.org/situ/core/internal/syntax"
	"w3id.org/situ/core/internal/syntax/input"
	"w3id.org/situ/core/internal/world"
)

// QueryOptions say how to read a query and what it sees.
type QueryOptions struct {
	// Name is the file name, for messages.
	Name string
	// BaseIRI is what relative IRIs resolve against.
	BaseIRI string
	// At keeps the solutions that overlap these coordinates.
	At Coordinates
	// Plain gives the standard's semantics on the dataset that an export shows, without contexts.
	Plain bool
	// All includes trivial inferences.
	All bool
	// From and FromNamed, if either is given, take the place of the query's own.
	From, FromNamed []Term
}

// Form is what a query asks for.
type Form string

// The forms.
const (
	Select    = Form(sparql.Select)
	Ask       = Form(sparql.Ask)
	Construct = Form(sparql.Construct)
	Describe  = Form(sparql.Describe)
)

// The formats of the answers of SELECT and ASK.
const (
	JSON Format = "json"
	XML  Format = "xml"
	CSV  Format = "csv"
	TSV  Format = "tsv"
)

// Claim is a triple with a context in which it holds.
type Claim struct {
	Triple
	Context Context
}

// Answer is a query that is ready to run on the store as it was when the query was made. It runs when one of its
// methods is called, and only once.
type Answer struct {
	Form Form
	// Variables are the columns of a SELECT, without their question marks.
	Variables []string
	// Warnings are about the text of an HFC query.
	Warnings []Warning

	view     answer.View
	query    *prepared
	prefixes map[string]string
	done     func() // ends its use of the store
	writable func(io.Writer) io.Writer
}

// prepared is a query of either language. Only SPARQL has claims.
type prepared struct {
	solutions iter.Seq[[]rdf.Key]
	claims    iter.Seq2[[3]rdf.Key, world.ID]
}

// Query prepares a SPARQL 1.1 query or one in HFC's syntax, which may use the known Prefixes. The context governs its
// running too.
func (r *Reasoner) Query(ctx context.Context, text string, options QueryOptions) (*Answer, error) {
	prepare := r.prepareSPARQL
	if hfc.IsQuery(text) {
		prepare = r.prepareHFC
	}
	a, err := prepare(ctx, text, options)
	if err != nil {
		return nil, err
	}
	a.writable = func(w io.Writer) io.Writer { return cancellableWriter{ctx, w} }
	a.done = r.assertions.Read()
	return a, nil
}

func (r *Reasoner) prepareHFC(ctx context.Context, text string, options QueryOptions) (*Answer, error) {
	settings, err := r.sparqlSettings(options.Name, options.BaseIRI)
	if err != nil {
		return nil, err
	}
	a := &Answer{Form: Select}
	q, err := hfc.ParseQuery(text, r.hfcSettings(settings, &a.Warnings))
	if err != nil {
		return nil, err
	}
	if options.Plain || len(options.From)+len(options.FromNamed) > 0 {
		return nil, fault.New(fault.Option, "an HFC query sees all graphs in their contexts, so it is not plain and takes no graphs to read from")
	}
	view, scope, err := r.viewAt(ctx, options.At, false)
	if err != nil {
		return nil, err
	}
	solutions, err := ask.Prepare(q, view, ask.Options{At: scope, All: options.All, Show: r.show})
	a.Variables, a.view, a.query = q.Columns(), view, &prepared{solutions: solutions}
	return a, err
}

func (r *Reasoner) prepareSPARQL(ctx context.Context, text string, options QueryOptions) (*Answer, error) {
	q, err := r.parseQuery(text, options)
	if err != nil {
		return nil, err
	}
	view, scope, err := r.viewAt(ctx, options.At, false)
	if err != nil {
		return nil, err
	}
	if options.Plain && scope.Context != world.Everywhere {
		return nil, fault.New(fault.Option, "a plain query knows nothing of contexts, so it takes no coordinates")
	}
	a := &Answer{Form: Form(q.Form), view: view, prefixes: r.Prefixes()}
	maps.Copy(a.prefixes, q.Prefixes)
	for _, column := range q.Columns {
		a.Variables = append(a.Variables, column.Variable)
	}
	settings := query.Options{At: scope, Plain: options.Plain, All: options.All, TermBytes: r.options.Limits.TermBytes}
	ready, err := query.Prepare(q, view, settings, func() *answer.Dataset { return r.dataset(view, options.All) })
	if err != nil {
		return nil, err
	}
	a.query = &prepared{ready.Solutions(), ready.Claims()}
	return a, nil
}

// Close frees an answer that will not be read. Until then, an update has to leave the old closure to it and make a new one.
func (a *Answer) Close() {
	if a.query = nil; a.done != nil {
		a.done()
		a.done = nil
	}
}

func (r *Reasoner) parseQuery(text string, options QueryOptions) (*sparql.Query, error) {
	settings, err := r.sparqlSettings(options.Name, options.BaseIRI)
	if err != nil {
		return nil, err
	}
	q, err := sparql.Parse(text, settings)
	if err == nil && len(options.From)+len(options.FromNamed) > 0 {
		q.From, q.FromNamed = nodesOf(options.From), nodesOf(options.FromNamed)
	}
	return q, err
}

func nodesOf(terms []Term) []sparql.Node {
	nodes := make([]sparql.Node, len(terms))
	for i, t := range terms {
		nodes[i].Term = t.bytes()
	}
	return nodes
}

func (r *Reasoner) sparqlSettings(name, base string) (sparql.Settings, error) {
	limits := r.options.Limits
	settings := sparql.Settings{Name: name, BaseIRI: base, Prefixes: r.Prefixes()}
	settings.Limits = input.Limits{InputBytes: limits.InputBytes, TermBytes: limits.TermBytes, Nesting: limits.Nesting}
	if base == "" {
		return settings, nil
	}
	return settings, syntax.CheckIRI(base)
}

// take hands out the query for its one run, if it has one of two forms.
func (a *Answer) take(one, other Form) (*prepared, error) {
	q := a.query
	if a.Form != one && a.Form != other {
		return nil, fault.New(fault.Option, "the query has the form %s, not %s", a.Form, one)
	}
	if a.query = nil; q == nil {
		return nil, fault.New(fault.Option, "the answer has been read already")
	}
	return q, nil
}

// Solutions yields the rows of a SELECT, with the zero term for an unbound variable. An error, if there is one, comes last.
func (a *Answer) Solutions() iter.Seq2[[]Term, error] {
	return func(yield func([]Term, error) bool) {
		q, err := a.take(Select, Ask)
		if err == nil {
			defer a.Close()
			for keys := range q.solutions {
				row := make([]Term, len(keys))
				for i, key := range keys {
					row[i] = termOf(key)
				}
				if !yield(row, nil) {
					return
				}
			}
		}
		if err = cmp.Or(err, a.view.Meter.Err()); err != nil {
			yield(nil, err)
		}
	}
}

// Boolean returns the answer of an ASK.
func (a *Answer) Boolean() (bool, error) {
	for _, err := range a.Solutions() {
		return err == nil, err
	}
	return false, nil
}

// Claims yields what a CONSTRUCT or a DESCRIBE gives. An error, if there is one, comes last.
func (a *Answer) Claims() iter.Seq2[Claim, error] {
	return func(yield func(Claim, error) bool) {
		q, err := a.take(Construct, Describe)
		if err == nil {
			defer a.Close()
			for keys, context := range q.claims {
				if !yield(Claim{Triple{termOf(keys[0]), termOf(keys[1]), termOf(keys[2])}, contextOf(a.view.Spell(context))}, nil) {
					return
				}
			}
		}
		if err = cmp.Or(err, a.view.Meter.Err()); err != nil {
			yield(Claim{}, err)
		}
	}
}
