package core

import (
	"bytes"
	"context"
	"io"
	"maps"
	"strconv"

	"w3id.org/situ/core/internal/budget"
	"w3id.org/situ/core/internal/describe"
	"w3id.org/situ/core/internal/encoding"
	"w3id.org/situ/core/internal/fault"
	"w3id.org/situ/core/internal/flat"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/store"
	"w3id.org/situ/core/internal/syntax"
	"w3id.org/situ/core/internal/syntax/tuples"
	"w3id.org/situ/core/internal/table"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/timeline"
	"w3id.org/situ/core/internal/vocab"
)

// Load adds the statements of a document: all of them, or on any error none. Its blank nodes are its own;
// each keeps its label unless that is taken.
func (r *Reasoner) Load(ctx context.Context, document io.Reader, options LoadOptions) error {
	l := loader{Reasoner: r, global: options.Global, newBlanks: r.blanks, newPrefixes: map[string]string{}}
	known := r.terms.Len()
	err := l.read(ctx, document, options)
	if err == nil {
		err = l.fitStaged(ctx, options)
	}
	if err != nil {
		r.assertions.Discard()
		r.terms.Truncate(known)
		return err
	}
	r.assertions.Commit(store.Batch{Name: options.Name, Lenient: options.Lenient})
	l.noteSkipped(options.Name)
	r.prefixes, r.blanks, r.warnings = l.mergedPrefixes(), l.newBlanks, append(r.warnings, l.newWarnings...)
	r.short = nil
	r.reopen()
	notify(options.OnWarning, l.newWarnings)
	return nil
}

// loader stages the statements of one document.
type loader struct {
	*Reasoner
	global       bool
	keepsLabels  bool // a label means the node that has it already
	defaultGraph term.ID
	order        tuples.Order // of the document, if it is of tuples
	previous     store.Quad
	newSkipped   []rdf.Key // the subjects of the statements of the default graph that were skipped

	labels  flat.Strings        // of the document's blank nodes
	renamed flat.Paged[term.ID] // by label

	newBlanks   int
	newPrefixes map[string]string
	newWarnings []Warning
}

func (l *loader) mergedPrefixes() map[string]string {
	maps.Copy(l.newPrefixes, l.prefixes)
	return l.newPrefixes
}

func (l *loader) noteOrder(order tuples.Order) { l.order = order }

func (l *loader) read(ctx context.Context, document io.Reader, options LoadOptions) error {
	reading, err := l.readOptions(options.Input)
	if err != nil {
		return err
	}
	reading.OnWarning = func(w Warning) { l.newWarnings = append(l.newWarnings, w) }
	reading.Tuples.OnOrder, reading.Rename = l.noteOrder, l.rename
	reading.OnPrefix = func(name, iri string) {
		if _, declared := l.newPrefixes[name]; !declared {
			l.newPrefixes[name] = iri
		}
	}
	if options.Context != nil {
		if err := l.describeDefaultGraph(*options.Context); err != nil {
			return err
		}
	}
	if reading.Lenient = options.Lenient; options.Lenient {
		reading.OnSkip = func(subject []byte) { l.newSkipped = append(l.newSkipped, bytes.Clone(subject)) }
	}
	meter := l.meter(ctx)
	stage := func(q *rdf.Quad) error {
		l.assertions.Stage(l.convert(q))
		return l.account(l.assertions.Held(), options.Name, q, meter)
	}
	switch {
	case options.Encoding != Wikidata && (options.Deprecated || options.ReferencesAsSources):
		return fault.New(fault.Option, "the options deprecated and referencesAsSources need the encoding %s", Wikidata)
	case options.Encoding != "" && options.Context != nil && !options.Global:
		return fault.New(fault.Option, "a document in an encoding gives its statements their contexts, so it takes no option context")
	case options.Encoding != "":
		return l.decode(ctx, cancellable{ctx, document}, reading, options, stage)
	default:
		return syntax.Read(cancellable{ctx, document}, reading, stage)
	}
}

// decode reads a whole document before it stages anything, as the triples of a pattern may come in any order.
func (l *loader) decode(ctx context.Context, input io.Reader, reading syntax.Options, options LoadOptions, stage func(*rdf.Quad) error) error {
	name := string(options.Encoding)
	if err := encoding.CheckDecoding(name); err != nil {
		return err
	}
	reading.Tuples = nil
	document := encoding.NewDocument(reading.Name)
	document.Deprecated, document.ReferencesAsSources = options.Deprecated, options.ReferencesAsSources
	for _, q := range l.assertions.Snapshot().All() {
		if q.P == vocab.SubPropertyOf || q.P == vocab.SubClassOf || q.P == vocab.EquivalentProperty || q.P == vocab.EquivalentClass {
			document.Assume(&rdf.Quad{Subject: l.terms.Key(q.S), Predicate: l.terms.Key(q.P), Object: l.terms.Key(q.O)})
		}
	}
	meter := l.meter(ctx)
	err := syntax.Read(input, reading, func(q *rdf.Quad) error {
		document.Add(q)
		return l.account(document.Len(), reading.Name, q, meter)
	})
	if err != nil {
		return err
	}
	warnings, err := document.Decode(name, l.newPrefixes, meter, stage)
	l.newWarnings = append(l.newWarnings, warnings...)
	for prefix, iri := range encoding.Prefixes() {
		if l.newPrefixes[prefix] == iri && len(warnings) == 0 {
			delete(l.newPrefixes, prefix) // nothing is left that uses it
		}
	}
	return err
}

// account checks the limits after a quad is read. Only a long quad counts as steps: the size of the input bounds the
// work on the others, but a prefix can make a few bytes stand for a million.
func (r *Reasoner) account(facts int, file string, last *rdf.Quad, meter *budget.Meter) error {
	const long, bytesInStep = 512, 64
	if size := last.Size(); size > long && !meter.Steps(size/bytesInStep) {
		return meter.Err()
	}
	if int64(facts) <= r.options.Limits.Facts {
		return nil
	}
	err := fault.OverLimit("the number of facts", "facts", r.options.Limits.Facts)
	err.File, err.Line = file, last.Line
	return err
}

func (r *Reasoner) readOptions(in Input) (syntax.Options, error) {
	limits := r.options.Limits
	options := syntax.Options{
		Name:    in.Name,
		BaseIRI: in.BaseIRI,
		Limits:  syntax.Limits{InputBytes: limits.InputBytes, TermBytes: limits.TermBytes, Nesting: limits.Nesting},
	}
	tables, err := table.NewReader(in.Mapping, timeline.Order(in.DateOrder), r.Prefixes())
	if options.Tables = tables; err == nil {
		options.Tuples, err = r.tupleOptions(in)
	}
	if err == nil && in.Format != "" {
		options.Format, err = syntax.ParseFormat(string(in.Format))
	}
	return options, err
}

// describeDefaultGraph moves the document's default graph to a minted one that has these coordinates.
func (l *loader) describeDefaultGraph(at Coordinates) error {
	spelled, err := at.spell()
	if err != nil {
		return err
	}
	name, description := spelled.Mint()
	if _, err := timeline.ParseInterval(at.Time); at.Time != "" && (err != nil || l.options.ExclusiveEnd) {
		// The reading of the dates is yet to be applied.
		spelled.Time = timeline.Always
		_, description = spelled.Mint()
		description = append(description, rdf.Quad{Predicate: vocab.Key(vocab.During), Object: rdf.NewLiteral(at.Time, rdf.XSD+"string")})
		name = describe.Name(describe.StatedPrefix, description)
	}
	if len(description) == 0 {
		return nil
	}
	for _, v := range spelled.Values {
		additional := term.Triple{S: l.terms.Lookup(v.Dimension), P: vocab.SubPropertyOf, O: vocab.AdditionalContextExtent}
		if additional.S != vocab.Source && !l.assertions.Snapshot().Has(additional, term.None) {
			description = append(description, describe.Declare(v.Dimension))
		}
	}
	for _, q := range description {
		t := term.Triple{S: l.terms.Intern(q.Subject), P: l.terms.Intern(q.Predicate), O: l.terms.Intern(q.Object)}
		l.assertions.Stage(store.Quad{Triple: t})
	}
	l.defaultGraph = l.terms.Intern(name)
	return nil
}

func (l *loader) convert(q *rdf.Quad) store.Quad {
	staged := &l.previous
	staged.S = l.internNear(q.Subject, staged.S)
	if len(q.Predicate) == 0 {
		staged.Triple = vocab.OfTuple(staged.S)
	} else {
		staged.P, staged.O = l.terms.Intern(q.Predicate), l.intern(q.Object)
	}
	if len(q.Graph) == 0 || l.global {
		if staged.Graph = l.defaultGraph; staged.Graph != term.None && !l.global && describesMinted(q, staged.Triple) {
			staged.Graph = term.None
		}
	} else {
		staged.Graph = l.internNear(q.Graph, staged.Graph)
	}
	staged.Line = uint32(q.Line)
	return *staged
}

// describesMinted reports whether a statement gives the graph of a row, or another minted one, its context.
// It does so only in the default graph, and anywhere else would leave the graph's facts timeless.
func describesMinted(q *rdf.Quad, t term.Triple) bool {
	return describe.IsMinted(q.Subject) || t.P == vocab.SubPropertyOf && t.O == vocab.ValidityContextExtent
}

// internNear saves the lookup when an IRI is the one before, as subjects and graphs mostly are.
func (l *loader) internNear(key rdf.Key, previous term.ID) term.ID {
	if key.Kind() == rdf.IRI && l.terms.Is(previous, key) {
		return previous
	}
	return l.intern(key)
}

func (l *loader) intern(key rdf.Key) term.ID {
	switch key.Kind() {
	case rdf.Blank:
		return l.blank(key)
	case rdf.Triple:
		return l.terms.Intern(l.renameWithin(key))
	case rdf.Tuple:
		var columns []term.ID
		for _, column := range key.Columns() {
			columns = append(columns, l.intern(column))
		}
		return l.terms.InternTuple(columns)
	default:
		return l.terms.Intern(key)
	}
}

// renameWithin returns a triple term with its blank nodes renamed. Only its object can nest.
func (l *loader) renameWithin(key rdf.Key) rdf.Key {
	var renamed rdf.Key
	for key.Kind() == rdf.Triple {
		subject, predicate, object := key.Parts()
		renamed, key = rdf.AppendTriple(renamed, l.rename(subject), predicate, nil), object
	}
	return append(renamed, l.rename(key)...)
}

func (l *loader) rename(key rdf.Key) rdf.Key {
	if key.Kind() == rdf.Blank {
		return l.terms.Key(l.blank(key))
	}
	return key
}

func (l *loader) blank(key rdf.Key) term.ID {
	n, added := l.labels.Intern(key)
	if !added {
		return *l.renamed.At(n)
	}
	// A reader's own labels begin with "#", and one from RDF/XML may end in a dot. Turtle allows neither.
	for taken := bytes.HasPrefix(key, []byte("_:#")) || key[len(key)-1] == '.' || !l.keepsLabels && l.terms.Lookup(key) != term.None; taken; {
		l.newBlanks++
		key = strconv.AppendInt([]byte("_:b"), int64(l.newBlanks), 10)
		taken = l.terms.Lookup(key) != term.None
	}
	id := l.terms.Intern(key)
	l.renamed.Append(id)
	return id
}

// cancellable ends a stream when its context does.
type cancellable struct {
	ctx context.Context
	io.Reader
}

func (c cancellable) Read(buffer []byte) (int, error) {
	if err := c.ctx.Err(); err != nil {
		return 0, err
	}
	return c.Reader.Read(buffer)
}
