package encoding

import (
	"fmt"
	"iter"
	"slices"

	"w3id.org/situ/core/internal/budget"
	"w3id.org/situ/core/internal/fault"
	"w3id.org/situ/core/internal/flat"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/store"
	"w3id.org/situ/core/internal/syntax"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/vocab"
)

// Document is an encoded input. It has its own dictionary, so that the pattern's terms never reach the store.
type Document struct {
	Name string
	// Closed says that the triples have been reasoned over. A node with several terms for one place then stands for
	// each, as they have been found equal.
	Closed bool
	// Deprecated keeps the statements of Wikidata that are, and ReferencesAsSources makes their references their sources.
	Deprecated, ReferencesAsSources bool

	terms      *term.Dictionary
	assertions store.Assertions
	hierarchy  []term.Triple
}

// NewDocument returns an empty document.
func NewDocument(name string) *Document { return &Document{Name: name, terms: vocab.NewDictionary()} }

// Add adds a quad.
func (doc *Document) Add(q *rdf.Quad) {
	quad := store.Quad{Triple: doc.intern(q), Line: uint32(q.Line)}
	if len(q.Graph) > 0 {
		quad.Graph = doc.terms.Intern(q.Graph)
	}
	doc.assertions.Stage(quad)
}

// Assume tells of a subproperty or subclass that was declared elsewhere.
func (doc *Document) Assume(q *rdf.Quad) { doc.hierarchy = append(doc.hierarchy, doc.intern(q)) }

// Len returns the number of quads added.
func (doc *Document) Len() int { return doc.assertions.Held() }

func (doc *Document) intern(q *rdf.Quad) term.Triple {
	return term.Triple{S: doc.terms.Intern(q.Subject), P: doc.terms.Intern(q.Predicate), O: doc.terms.Intern(q.Object)}
}

// Decode emits the quads that a document stands for, which are valid only during the call, and returns its warnings.
func (doc *Document) Decode(name string, prefixes map[string]string, meter *budget.Meter, emit func(*rdf.Quad) error) ([]fault.Warning, error) {
	doc.assertions.Commit(store.Batch{Name: doc.Name})
	d := &decoder{
		Document: doc, quads: doc.assertions.Snapshot(), meter: meter, short: syntax.NewAbbreviator(prefixes),
		kept: map[term.ID]bool{}, verbatim: map[term.ID]bool{}, followed: map[term.ID]bool{}, restated: map[store.Quad]bool{},
	}
	d.used = make([]bool, d.quads.Len()+1)
	if decode := published[name]; decode != nil {
		decode(d)
	} else if err := d.decodePattern(name); err != nil {
		return nil, err
	}
	d.sumUp(name)
	return d.warnings, d.write(emit)
}

func (d *decoder) decodePattern(name string) error {
	p, err := Options{Name: name}.pattern()
	if err != nil {
		return err
	}
	d.roles = readRoles(p, d.terms, d.triples)
	d.readMarks()
	d.decodeReified(contextLink)
	p.decode(d)
	d.dropOntology()
	return nil
}

// decoder is the state of one run.
type decoder struct {
	*Document
	quads store.Quads
	roles roles
	meter *budget.Meter
	short *syntax.Abbreviator

	used     []bool // by quad: it has been decoded, and is not to be written
	decoded  flat.Paged[store.Quad]
	verbatim map[term.ID]bool    // nodes that only look like part of the pattern
	kept     map[term.ID]bool    // nodes whose triples stay because they could not be placed
	followed map[term.ID]bool    // intervals and instants whose triples have gone to the default graph
	restated map[store.Quad]bool // what a reified statement says, so that parts need not
	unplaced []uint32            // other quads that stay for that reason

	warnings   []fault.Warning
	complaints int
}

func (d *decoder) triples(yield func(term.Triple) bool) {
	for _, q := range d.quads.All() {
		if !yield(q.Triple) {
			return
		}
	}
	slices.Values(d.hierarchy)(yield)
}

// open yields the quads that are still to be decoded.
func (d *decoder) open(yield func(uint32, *store.Quad) bool) {
	for n, q := range d.quads.All() {
		if !d.meter.Step() || !d.used[n] && !yield(n, q) {
			return
		}
	}
}

// about yields the quads with a subject.
func (d *decoder) about(node term.ID) iter.Seq2[uint32, *store.Quad] {
	return d.quads.Match(term.Triple{S: node})
}

// plays reports whether a quad has a predicate with one of some roles, or states membership of a class with one.
func (d *decoder) plays(q *store.Quad, wanted role) bool {
	if q.P == vocab.Type {
		return d.roles.has(q.O, wanted&(nodeClass|partClass|verbatimClass))
	}
	return d.roles.has(q.P, wanted&^(nodeClass|partClass|verbatimClass))
}

// nodes returns, each once, the subjects of the open quads that play one of some roles.
func (d *decoder) nodes(wanted role) []term.ID {
	var found []term.ID
	seen := map[term.ID]bool{}
	for _, q := range d.open {
		if d.plays(q, wanted) && !seen[q.S] && !d.verbatim[q.S] && !d.kept[q.S] {
			seen[q.S] = true
			found = append(found, q.S)
		}
	}
	return found
}

func (d *decoder) readMarks() {
	for n, q := range d.open {
		if d.plays(q, verbatimClass) {
			d.verbatim[q.S], d.used[n] = true, true
		}
	}
}

func (d *decoder) use(quads ...uint32) {
	for _, n := range quads {
		d.used[n] = true
	}
}

// holds counts a step, and reports whether so many facts may be kept.
func (d *decoder) holds(n int) bool { return d.meter.Step() && d.meter.Allows(int64(n), "facts") }

func (d *decoder) state(t term.Triple, graph term.ID, line uint32) {
	if d.holds(int(d.decoded.Len())) {
		d.decoded.Append(store.Quad{Triple: t, Graph: graph, Line: line})
	}
}

// isGlobal reports whether the default graph asserts a triple, be it as it is or reified.
func (d *decoder) isGlobal(t term.Triple) bool {
	return d.quads.Has(t, term.None) || d.restated[store.Quad{Triple: t}]
}

// isWritable reports whether RDF allows a triple.
func (d *decoder) isWritable(t term.Triple) bool {
	return d.terms.IsName(t.S) && d.terms.Kind(t.P) == rdf.IRI
}

// dropOntology drops the pattern's axioms, and what only ties the user's terms to them.
func (d *decoder) dropOntology() {
	for n, q := range d.open {
		isOntology := d.roles.has(q.S, vocabulary) || vocab.IsBuiltIn(q.P) && d.roles.has(q.O, vocabulary)
		d.used[n] = isOntology && !d.verbatim[q.S] && !d.kept[q.S]
	}
}

// mostComplaints is the number of nodes that are named in warnings.
const mostComplaints = 20

// complain warns of a node that cannot be decoded. Its triples stay as they are.
func (d *decoder) complain(node term.ID, format string, args ...any) {
	c := claim{node: node}
	for n := range d.about(node) {
		c.quads = append(c.quads, n)
	}
	d.refuse(c, format, args...)
}

// refuse is complain for a node whose claim is made by quads about others too.
func (d *decoder) refuse(c claim, format string, args ...any) {
	d.unplaced = append(d.unplaced, c.quads...)
	if !d.kept[c.node] {
		d.kept[c.node] = true
		d.warnAt(d.quads.At(c.quads[0]).Line, func() string { return d.show(c.node) + " " + fmt.Sprintf(format, args...) })
	}
}

func (d *decoder) warnAt(line uint32, message func() string) {
	if d.complaints++; d.complaints <= mostComplaints {
		d.warn("undecodable", line, message())
	}
}

func (d *decoder) warn(code string, line uint32, message string) {
	d.warnings = append(d.warnings, fault.Warning{Code: code, Message: message, File: d.Name, Line: int(line)})
}

// warnOnce gives only the first warning of a code.
func (d *decoder) warnOnce(code string, line uint32, message func() string) {
	if !slices.ContainsFunc(d.warnings, func(w fault.Warning) bool { return w.Code == code }) {
		d.warn(code, line, message())
	}
}

func (d *decoder) show(id term.ID) string { return string(d.short.Append(nil, d.terms.Key(id))) }

func (d *decoder) showTriple(t term.Triple) string {
	return d.show(t.S) + " " + d.show(t.P) + " " + d.show(t.O)
}

func (d *decoder) sumUp(name string) {
	slices.Sort(d.unplaced)
	left := 0
	for n, q := range d.open {
		if _, unplaced := slices.BinarySearch(d.unplaced, n); unplaced || d.kept[q.S] {
			left++
		}
	}
	switch {
	case d.complaints > mostComplaints:
		d.warn("undecoded", 0, fmt.Sprintf("left plain, for these reasons and %[2]d more: %[1]s", count(left, "triple"), d.complaints-mostComplaints))
	case d.complaints > 0 && published[name] == nil:
		d.warn("undecoded", 0, "left plain, for want of a place in a context: "+count(left, "triple"))
	case d.decoded.Len() == 0 && d.quads.Len() > 0:
		d.warn("undecoded", 0, "no statement is in the encoding "+name+", so all triples stay plain")
	}
}

func (d *decoder) write(emit func(*rdf.Quad) error) error {
	var out rdf.Quad
	write := func(q *store.Quad) bool {
		key := d.terms.Key
		out = rdf.Quad{Subject: key(q.S), Predicate: key(q.P), Object: key(q.O), Graph: key(q.Graph), Line: int(q.Line)}
		if err := emit(&out); err != nil {
			return d.meter.Stop(err)
		}
		return d.meter.Step()
	}
	for _, q := range d.open {
		write(q)
	}
	for n := uint32(1); n <= d.decoded.Len() && d.meter.Err() == nil; n++ {
		write(d.decoded.At(n))
	}
	return d.meter.Err()
}
