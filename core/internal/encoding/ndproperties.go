package encoding

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/store"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/vocab"
)

const propertiesNamespace = "http://w3id.org/nd/properties#"

var propertiesScheme = &scheme{
	noun: "Property", prefix: "ndp:",
	generated: "https://w3id.org/situ/ndproperties/", temporal: "https://w3id.org/situ/ndproperties/temporal#",
}

// propertiesOntology follows Definition 9 of the NdProperties paper, where its listing has contextualPropertyOf reversed.
const propertiesOntology = `
ndp:Context a owl:Class .
ndp:ContextualProperty a owl:Class ; rdfs:subClassOf rdf:Property .
ndp:ContextualObjectProperty a owl:Class ; rdfs:subClassOf ndp:ContextualProperty , owl:ObjectProperty .
ndp:ContextualDatatypeProperty a owl:Class ; rdfs:subClassOf ndp:ContextualProperty , owl:DatatypeProperty .
ndp:contextualPropertyOf a owl:ObjectProperty ; rdfs:domain ndp:ContextualProperty ; rdfs:range rdf:Property .
ndp:contextualExtent a owl:ObjectProperty ; rdfs:domain ndp:ContextualProperty ; rdfs:range ndp:Context .`

// axiomKinds gives each kind of axiom its predicate, or for a characteristic its class.
var axiomKinds = map[string]term.ID{
	"domain": vocab.Domain, "range": vocab.Range,
	"functional": vocab.FunctionalProperty, "inverse-functional": vocab.InverseFunctionalProperty,
	"symmetric": vocab.SymmetricProperty, "asymmetric": vocab.AsymmetricProperty,
	"transitive": vocab.TransitiveProperty, "irreflexive": vocab.IrreflexiveProperty,
	"inverse": vocab.InverseOf, "subproperty": vocab.SubPropertyOf, "equivalent": vocab.EquivalentProperty,
	"disjoint": vocab.PropertyDisjointWith, "chain": vocab.PropertyChainAxiom,
}

// ndProperties gives parts to properties, rdf:type and the rest of the schema's among them.
type ndProperties struct {
	parts
	kinds []term.ID // of the axioms to copy
}

func propertiesMinus(o Options) (pattern, error) {
	return &ndProperties{parts: parts{scheme: propertiesScheme}}, o.refuseTuning()
}

func propertiesPlus(o Options) (pattern, error) {
	if err := o.refuseModules(); err != nil {
		return nil, err
	}
	p := &ndProperties{parts: parts{scheme: propertiesScheme}}
	for name, id := range axiomKinds {
		if o.Axioms == nil || slices.Contains(o.Axioms, name) {
			p.kinds = append(p.kinds, id)
		}
	}
	return p, checkNames("kind of axiom", o.Axioms, slices.Sorted(maps.Keys(axiomKinds)))
}

func (*ndProperties) role(iri string) role {
	if strings.HasPrefix(iri, propertiesNamespace) || strings.HasPrefix(iri, "https://w3id.org/nd/properties#") ||
		strings.HasPrefix(iri, propertiesScheme.generated) {
		return propertiesScheme.role(localName(iri))
	}
	return 0
}

func (p *ndProperties) encode(e *encoder, s Statement) {
	if p.axioms == nil {
		p.readAxioms(e)
	}
	p.encodeIn(e, s, func(c *context) { e.triple(e.key(s.S), p.of(e, s.P, c), e.key(s.O)) })
}

// readAxioms arranges the copies. A property that an axiom leads to is renamed too, or the conclusion would be global.
func (p *ndProperties) readAxioms(e *encoder) {
	p.axioms = map[term.ID][]int{}
	for t := range e.schema {
		kind := t.P
		if t.P == vocab.Type {
			kind = t.O
		}
		switch isCharacteristic := kind <= vocab.TransitiveProperty && kind >= vocab.FunctionalProperty; {
		case !slices.Contains(p.kinds, kind) || isCharacteristic != (t.P == vocab.Type):
		case isCharacteristic || kind == vocab.Domain || kind == vocab.Range:
			p.copyWith([]term.ID{t.S}, func(c *context) { e.triple(p.of(e, t.S, c), e.key(t.P), e.key(t.O)) })
		case kind == vocab.PropertyChainAxiom:
			p.copyChain(e, t)
		case e.Terms.IsName(t.O):
			users := []term.ID{t.S, t.O}
			if kind == vocab.SubPropertyOf {
				users = users[:1]
			}
			p.copyWith(users, func(c *context) { e.triple(p.of(e, t.S, c), e.key(t.P), p.of(e, t.O, c)) })
		}
	}
}

func (p *ndProperties) copyChain(e *encoder, axiom term.Triple) {
	members, _ := readList(e.Quads, axiom.O)
	if slices.ContainsFunc(members, func(id term.ID) bool { return !e.Terms.IsName(id) }) {
		return
	}
	p.copyWith(members, func(c *context) {
		from, link := p.of(e, axiom.S, c), e.key(axiom.P)
		for i, member := range members {
			cell := e.mint.node("cell", e.key(axiom.S), e.key(axiom.O), c.name, rdf.Key(strconv.Itoa(i)))
			e.triple(from, link, cell)
			e.triple(cell, e.key(vocab.First), p.of(e, member, c))
			from, link = cell, e.key(vocab.Rest)
		}
		e.triple(from, link, e.key(vocab.Nil))
	})
}

// readList returns the members of a list and the quads that spell it, or nothing if it does not run to rdf:nil.
func readList(quads store.Quads, cell term.ID) (members []term.ID, spelling []uint32) {
	for seen := map[term.ID]bool{}; cell != vocab.Nil; {
		first, rest := term.None, term.None
		for n, q := range quads.Match(term.Triple{S: cell}) {
			switch q.P {
			case vocab.First:
				first, spelling = q.O, append(spelling, n)
			case vocab.Rest:
				rest, spelling = q.O, append(spelling, n)
			}
		}
		if first == term.None || rest == term.None || seen[cell] {
			return nil, nil
		}
		seen[cell], members, cell = true, append(members, first), rest
	}
	return members, spelling
}

func (p *ndProperties) ontology(e *encoder) {
	e.turtle(propertiesOntology)
	p.writeModules(e)
}

func (*ndProperties) decode(d *decoder) {
	isPart := map[term.ID]bool{}
	for _, property := range d.nodes(wholeRole) {
		isPart[property] = true
	}
	for n, q := range d.open {
		if q.P == vocab.PropertyChainAxiom && isPart[q.S] && isMinted(d.terms.Key(q.S)) {
			_, spelling := readList(d.quads, q.O)
			d.use(append(spelling, n)...)
		}
	}
	d.decodeParts(func(encoded, original term.Triple) bool {
		return encoded.P == original.P && d.isGlobal(original)
	})
}
