package encoding

import (
	"slices"
	"strings"

	"w3id.org/situ/core/internal/describe"
	"w3id.org/situ/core/internal/flat"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/timeline"
	"w3id.org/situ/core/internal/vocab"
)

// design is a way to give a part several dimensions.
type design int

const (
	severalExtents design = iota
	nested
	combined
	timeOnly
)

// parts gives terms a part for each context. NdFluents, NdProperties and NdTerms differ in which terms those are.
type parts struct {
	scheme  *scheme
	design  design
	modules []*module // in use

	axioms map[term.ID][]int // the axioms to copy when a term gets a part
	copies []func(*context)  // each writes one axiom in terms of the parts in a context
	copied flat.PairMap      // by axiom and context
	due    []dueCopy
}

type dueCopy struct {
	axiom   int
	context *context
}

// encodeIn writes a statement once for each of its contexts.
func (p *parts) encodeIn(e *encoder, s Statement, write func(c *context)) {
	for _, id := range s.Contexts {
		write(e.context(id))
	}
	for ; len(p.due) > 0 && e.err == nil; p.due = p.due[1:] {
		p.copies[p.due[0].axiom](p.due[0].context)
	}
	// Parts are shared by all graphs of a context, so they cannot say which statement came with which annotation or doubt.
	var node rdf.Key
	switch {
	case e.isAnnotated(s):
		node = e.fallBack(s, annotated)
	case e.isUncertain(s):
		node = e.fallBack(s, uncertain)
	default:
		return
	}
	for _, id := range s.Contexts {
		e.triple(node, alsoIn, e.context(id).name)
	}
}

// copyWith has an axiom written in each context in which one of some terms gets a part.
func (p *parts) copyWith(terms []term.ID, write func(*context)) {
	for _, id := range terms {
		p.axioms[id] = append(p.axioms[id], len(p.copies))
	}
	p.copies = append(p.copies, write)
}

// of returns the part of a term in a context, and describes it the first time.
func (p *parts) of(e *encoder, id term.ID, c *context) rdf.Key {
	whole := e.key(id)
	name := e.mint.node(p.scheme.noun, whole, c.name)
	if !once(e, id, c.number) {
		return name
	}
	switch facets := e.facets(c); {
	case p.design == combined:
		p.describe(e, name, whole, c)
	case p.design == nested && len(facets) > 1:
		outer := describe.Spelled{Time: c.Time, Values: c.Values[:len(c.Values)-1]}
		p.describe(e, name, p.of(e, id, e.contextOf(outer)), facets[len(facets)-1])
	default:
		for _, facet := range facets {
			p.describe(e, name, whole, facet)
		}
	}
	for _, axiom := range p.axioms[id] {
		if p.copied.Swap(uint32(axiom), c.number, 1) == 0 {
			p.due = append(p.due, dueCopy{axiom, c})
		}
	}
	return name
}

// describe says whose part a node is, and in what extent. An extent is a node of its own and never the value
// itself, because the ontology keeps contexts apart from the things that have parts.
func (p *parts) describe(e *encoder, part, whole rdf.Key, c *context) {
	m := p.module(e, c)
	if c.extent == nil {
		c.extent = e.mint.iri("context", rdf.Key{}, c.name)
		e.triple(c.extent, rdfType, m.context)
		for _, q := range c.description {
			e.triple(c.extent, q.Predicate, q.Object)
		}
	}
	e.triple(part, rdfType, m.part)
	e.triple(part, m.partOf, whole)
	e.triple(part, m.extent, c.extent)
}

// facets returns a context for each dimension of one, time first.
func (e *encoder) facets(c *context) []*context {
	if c.facets == nil {
		if c.Time != timeline.Always {
			c.facets = append(c.facets, e.contextOf(describe.Spelled{Time: c.Time}))
		}
		for i := range c.Values {
			c.facets = append(c.facets, e.contextOf(describe.Spelled{Time: timeline.Always, Values: c.Values[i : i+1]}))
		}
	}
	return c.facets
}

// module holds the terms for one dimension, or for a combination of several.
type module struct {
	part, partOf, extent, context rdf.Key
	namespace, adjective          string
	dimensions                    []rdf.Key // situ:during stands for time
	combines                      []*module
}

var situDuring, situSource = vocab.Key(vocab.During), vocab.Key(vocab.Source)

// module returns the module for the dimensions of a context.
func (p *parts) module(e *encoder, c *context) *module {
	dimensions := make([]rdf.Key, 0, 4)
	if c.Time != timeline.Always {
		dimensions = append(dimensions, situDuring)
	}
	for _, v := range c.Values {
		dimensions = append(dimensions, v.Dimension)
	}
	for _, m := range p.modules {
		if slices.EqualFunc(m.dimensions, dimensions, slices.Equal) {
			return m
		}
	}
	m := &module{dimensions: slices.Clone(dimensions)}
	if len(dimensions) > 1 {
		for _, facet := range e.facets(c) {
			m.combines = append(m.combines, p.module(e, facet))
		}
	}
	p.scheme.name(m, e.mint)
	p.modules = append(p.modules, m)
	return m
}

// scheme is the vocabulary of NdFluents or of NdProperties.
type scheme struct {
	noun      string // Part or Property
	prefix    string // of the generic terms, in Turtle
	generated string // begins the namespaces of the modules
	temporal  string // the namespace of the module for time
}

func (s *scheme) name(m *module, mint *minter) {
	var contextClass string
	switch only := m.dimensions[0]; {
	case len(m.combines) == 0 && slices.Equal(only, situDuring):
		m.namespace, m.adjective, contextClass = s.temporal, "temporal", "Interval"
	case len(m.combines) == 0 && slices.Equal(only, situSource):
		m.namespace, m.adjective, contextClass = s.generated+"provenance#", "provenance", "Provenance"
	default:
		m.adjective = hint(only, "dimension")
		if len(m.combines) > 0 {
			m.adjective = m.combines[0].adjective
			for _, other := range m.combines[1:] {
				m.adjective += "And" + capitalised(other.adjective)
			}
		}
		m.namespace = string(mint.digest(rdf.Key(s.generated), "module", m.dimensions)) + "#"
		contextClass = capitalised(m.adjective) + "Context"
	}
	m.part = rdf.NewIRI(m.namespace + capitalised(m.adjective) + s.noun)
	m.partOf = rdf.NewIRI(m.namespace + m.adjective + s.noun + "Of")
	m.extent = rdf.NewIRI(m.namespace + m.adjective + "Extent")
	m.context = rdf.NewIRI(m.namespace + contextClass)
}

func capitalised(word string) string { return strings.ToUpper(word[:1]) + word[1:] }

// role tells the role of a term of the scheme by its local name.
func (s *scheme) role(name string) role {
	r := vocabulary
	switch {
	case strings.HasSuffix(name, s.noun+"Of"):
		r |= wholeRole
	case strings.HasSuffix(name, "Extent"):
		r |= extentRole
	case strings.HasSuffix(name, s.noun) && name == capitalised(name):
		r |= partClass
	}
	switch name {
	case "temporalExtent":
		r |= temporal
	case "provenanceExtent":
		r |= provenance
	}
	return r
}

// writeModules writes the module of each dimension in use, below the generic terms.
func (p *parts) writeModules(e *encoder) {
	generic := p.scheme.prefix
	for _, m := range p.modules {
		above := [][4]string{{generic + "Contextual" + p.scheme.noun, generic + "contextual" + p.scheme.noun + "Of", generic + "contextualExtent", generic + "Context"}}
		for _, other := range m.combines {
			above = append(above, [4]string{string(other.part), string(other.partOf), string(other.extent), string(other.context)})
		}
		part, partOf, extent, context := string(m.part), string(m.partOf), string(m.extent), string(m.context)
		e.turtle(part + " a owl:Class . " + context + " a owl:Class . " +
			partOf + " a owl:ObjectProperty ; rdfs:domain " + part + " . " +
			extent + " a owl:ObjectProperty ; rdfs:domain " + part + " ; rdfs:range " + context + " .")
		for _, super := range above {
			e.turtle(part + " rdfs:subClassOf " + super[0] + " . " + partOf + " rdfs:subPropertyOf " + super[1] + " . " +
				extent + " rdfs:subPropertyOf " + super[2] + " . " + context + " rdfs:subClassOf " + super[3] + " .")
		}
	}
}
