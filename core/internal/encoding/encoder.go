package encoding

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"w3id.org/situ/core/internal/closure"
	"w3id.org/situ/core/internal/describe"
	"w3id.org/situ/core/internal/fault"
	"w3id.org/situ/core/internal/flat"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/syntax"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/vocab"
	"w3id.org/situ/core/internal/world"
)

// Statement is an asserted quad, or an inferred fact.
type Statement struct {
	term.Triple
	Graph    term.ID    // None in the default graph, and for an inferred fact
	Contexts []world.ID // in order, so that Everywhere comes first
}

// Assertions yields the asserted quads of a closure.
func Assertions(c *closure.Closure) iter.Seq[Statement] {
	return func(yield func(Statement) bool) {
		s := Statement{Contexts: c.Contexts.OfGraph(term.None)}
		for _, q := range c.Quads.All() {
			if q.Graph != s.Graph {
				s.Graph, s.Contexts = q.Graph, c.Contexts.OfGraph(q.Graph)
			}
			if s.Triple = q.Triple; !yield(s) {
				return
			}
		}
	}
}

// Source is what to encode.
type Source struct {
	// Closure gives the terms, the schema and the contexts. It need not have the named graphs' facts.
	*closure.Closure
	// Statements is walked twice if the encoding must first check that it can take them.
	Statements iter.Seq[Statement]
	// Partial says that the statements leave out the default graph, so the dimensions must be declared anew.
	Partial bool
}

// Prefixes are those that make an encoding readable.
func Prefixes() map[string]string {
	return map[string]string{
		"enc": namespace, "node": mintedPrefix + "/",
		"nd": fluentsNamespace, "fourd": fourDNamespace, "ndp": propertiesNamespace,
	}
}

// Encode emits the triples of an encoding, which are valid only during the call, and returns its warnings.
func Encode(source Source, options Options, emit func(*rdf.Quad) error) ([]fault.Warning, error) {
	p, err := options.pattern()
	if err != nil {
		return nil, err
	}
	e := &encoder{
		Source: source, name: options.Name, emit: emit, mint: newMinter(source.Terms),
		contexts: map[world.ID]*context{}, named: map[string]*context{}, uncertain: uncertainContexts(source.Contexts),
	}
	e.roles = readRoles(p, source.Terms, e.schema)
	if err := e.check(p); err != nil {
		return nil, err
	}
	for s := range source.Statements {
		switch {
		case len(s.Contexts) == 0:
			e.fallBack(s, undatable)
		case s.Contexts[0] != world.Everywhere:
			p.encode(e, s)
		case e.Contexts.IsUncertain(s.Graph): // an unknown date must not make it global
			e.fallBack(s, undatable)
		default:
			if e.passThrough(s.Triple); e.isAnnotated(s) {
				e.fallBack(s, annotated)
			}
		}
		if e.err != nil {
			return nil, e.err
		}
	}
	if source.Partial && len(e.named) > 0 {
		for _, dimension := range source.Contexts.Dimensions {
			e.quad(describe.Declare(e.key(dimension)))
		}
	}
	if !options.NoOntology {
		p.ontology(e)
	}
	if _, reifies := p.(reification); reifies {
		return nil, e.err
	}
	return e.warnings(), e.err
}

// encoder is the state of one run. After an error it writes nothing more.
type encoder struct {
	Source
	name  string
	emit  func(*rdf.Quad) error
	err   error
	out   rdf.Quad
	mint  *minter
	roles roles

	contexts map[world.ID]*context
	named    map[string]*context // by the name of its minted graph
	done     flat.PairMap        // see once
	reified  [causes]tally

	uncertain map[world.ID]bool // the contexts of the names whose dates are
}

// context is a context, or the part of one that lies in some of its dimensions.
type context struct {
	describe.Spelled
	number      uint32
	name        rdf.Key
	description []rdf.Quad
	facets      []*context // one for each dimension; nil until needed
	extent      rdf.Key    // nil until described
}

// restrictive is a pattern that cannot take every context.
type restrictive interface {
	check(c describe.Spelled) error
}

func (e *encoder) check(p pattern) error {
	r, restricts := p.(restrictive)
	if !restricts {
		return nil
	}
	checked := map[world.ID]bool{}
	for s := range e.Statements {
		for _, id := range s.Contexts {
			if !checked[id] {
				if err := r.check(e.Spell(id)); err != nil {
					return err
				}
			}
			checked[id] = true
		}
	}
	return nil
}

// schema yields the default graph's triples in the built-in vocabulary.
func (e *encoder) schema(yield func(term.Triple) bool) {
	for _, q := range e.Schema() {
		if q.Graph == term.None && !yield(q.Triple) {
			return
		}
	}
}

func (e *encoder) key(id term.ID) rdf.Key { return e.Terms.Key(id) }

func (e *encoder) triple(s, p, o rdf.Key) { e.quad(rdf.Quad{Subject: s, Predicate: p, Object: o}) }

func (e *encoder) quad(q rdf.Quad) {
	if e.err == nil {
		e.out = q
		e.err = e.emit(&e.out)
	}
}

// turtle writes a part of an ontology.
func (e *encoder) turtle(text string) {
	prefixes := Prefixes()
	prefixes["rdf"], prefixes["rdfs"], prefixes["owl"], prefixes["owlc"] = rdf.RDF, rdf.RDFS, rdf.OWL, rdf.OWLC
	size := int64(len(text)) + 1<<10
	options := syntax.Options{Format: syntax.Turtle, Prefixes: prefixes, Limits: syntax.Limits{InputBytes: size, TermBytes: size, Nesting: 1}}
	if e.err == nil {
		e.err = syntax.Read(strings.NewReader(text), options, e.emit)
	}
}

// Things that are written once, beside the parts, which go by the number of their context.
const (
	markerOnce = 1<<32 - 1 - iota
	descriptionOnce
	declarationOnce
)

// once reports whether it is the first time that it is called with a pair.
func once[T ~uint32](e *encoder, thing T, purpose uint32) bool {
	return e.done.Swap(uint32(thing), purpose, 1) == 0
}

func (e *encoder) context(id world.ID) *context {
	if e.contexts[id] == nil {
		e.contexts[id] = e.contextOf(e.Spell(id))
	}
	return e.contexts[id]
}

func (e *encoder) contextOf(spelled describe.Spelled) *context {
	name, description := spelled.Mint()
	if e.named[string(name)] == nil {
		e.named[string(name)] = &context{Spelled: spelled, number: uint32(len(e.named)), name: name, description: description}
	}
	return e.named[string(name)]
}

// graph returns the name of a statement's graph. That of an inferred fact is minted, and described here.
func (e *encoder) graph(s Statement) rdf.Key {
	switch {
	case s.Graph != term.None:
		return e.key(s.Graph)
	case s.Contexts[0] == world.Everywhere:
		return defaultGraph
	}
	c := e.context(s.Contexts[0])
	if once(e, c.number, descriptionOnce) {
		for _, q := range c.description {
			e.quad(q)
		}
	}
	return c.name
}

// node returns the name for the node of a statement in a graph.
func (e *encoder) node(s Statement, graph rdf.Key) rdf.Key {
	return e.mint.node("statement", e.key(s.P), e.key(s.S), e.key(s.O), graph)
}

// passThrough writes a global triple as it is. If it looks like a part of the pattern, its subject is marked.
// The pattern's own terms cannot be marked, as its ontology is about them too; what is said of them is reified.
func (e *encoder) passThrough(t term.Triple) {
	var marked []term.ID
	if e.roles.has(t.P, keyword) || e.roles.has(t.O, keyword) {
		marked = append(marked, t.S)
	}
	if e.roles.has(t.P, membership) && e.Terms.IsName(t.O) {
		marked = append(marked, t.O)
	}
	isOwn := func(id term.ID) bool { return e.roles.has(id, vocabulary) }
	if isOwn(t.S) || slices.ContainsFunc(marked, isOwn) || t.P == vocab.Type && e.roles.has(t.O, verbatimClass) {
		e.reify(Statement{Triple: t, Contexts: []world.ID{world.Everywhere}})
		return
	}
	e.triple(e.key(t.S), e.key(t.P), e.key(t.O))
	for _, id := range marked {
		if once(e, id, markerOnce) {
			e.triple(e.key(id), rdfType, verbatim)
		}
	}
}

// cause is a reason to reify a statement in an encoding that is not reification.
type cause int

const (
	uncarried cause = iota
	annotated
	undatable
	uncertain
	causes
)

type tally struct {
	count int
	first term.Triple
}

// isAnnotated reports whether the graph of a statement has a value in an additional dimension.
func (e *encoder) isAnnotated(s Statement) bool { return len(e.Contexts.Additional(s.Graph)) > 0 }

func uncertainContexts(model *describe.Model) map[world.ID]bool {
	contexts := map[world.ID]bool{}
	for _, name := range model.Names {
		if model.IsUncertain(name) {
			for _, id := range model.Of(name) {
				contexts[id] = true
			}
		}
	}
	return contexts
}

// isUncertain reports whether the graph of a statement has uncertain dates, or is a class with a member that has.
func (e *encoder) isUncertain(s Statement) bool {
	return e.Contexts.IsUncertain(s.Graph) || slices.ContainsFunc(e.Contexts.OfMembers(s.Graph), func(id world.ID) bool { return e.uncertain[id] })
}

func (e *encoder) fallBack(s Statement, why cause) (node rdf.Key) {
	if e.reified[why].count++; e.reified[why].count == 1 {
		e.reified[why].first = s.Triple
	}
	return e.reify(s)
}

func (e *encoder) warnings() []fault.Warning {
	messages := [causes]string{
		uncarried: "%s cannot carry %s in a context, so reification is used instead; the first is %s %s %s",
		undatable: "%s has no context for %s whose dates are unknown or leave no time, so reification is used; the first is %s %s %s",
		uncertain: "%s keeps only one reading of the uncertain dates of %s, so reification is used as well; the first is %s %s %s",
		annotated: "%s cannot tie additional dimensions to %s, so reification is used as well; the first is %s %s %s",
	}
	var warnings []fault.Warning
	for why, t := range e.reified {
		if t.count > 0 {
			message := fmt.Sprintf(messages[why], e.name, count(t.count, "statement"), e.Show(t.first.S), e.Show(t.first.P), e.Show(t.first.O))
			warnings = append(warnings, fault.Warning{Code: "reified", Message: message})
		}
	}
	return warnings
}

func count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}
