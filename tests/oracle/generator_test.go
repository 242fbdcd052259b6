package oracle

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"w3id.org/situ/core"
)

// The vocabulary is small, so that rules drawn independently still feed each other.
var (
	individuals = terms(":a :b :c :d")
	classes     = terms(":A :B :C :D")
	properties  = terms(":p :q :r")
	literals    = terms(`"1"^^xsd:integer "01"^^xsd:byte "1.0"^^xsd:decimal "2"^^xsd:integer "-300"^^xsd:int "0.5"^^xsd:decimal
		"1"^^xsd:double "x" "x"^^xsd:token "x"@en "x"^^xsd:integer "x"^^:unit`)
	someDatatypes     = terms("xsd:integer xsd:byte xsd:decimal xsd:string rdfs:Literal")
	builtInClasses    = terms("owl:Thing owl:Nothing xsd:integer xsd:string")
	builtInProperties = terms("rdf:type rdfs:subClassOf owl:sameAs rdfs:subPropertyOf owl:equivalentClass")

	plainGraphs    = terms(":g1 :g2 :g3")
	sources        = terms(":s1 :s2 :s3")
	places         = terms(":v1 :v2 :v3")
	editions       = terms(":e1 :e2")
	contextClasses = terms(":K1 :K2")
	contextNames   = slices.Concat(plainGraphs, plainGraphs, sources[:2], places[:2])
	periods        = terms(`"1801"^^xsd:gYear "1802" "1801/1802" "1802/1804" "1803/1804" "1802-07/1803" "../1802" "1803/.."
		"1803-12-31"^^xsd:date`)
	starts = terms(`"1801"^^xsd:gYear "1802-07"^^xsd:gYearMonth "1803"^^xsd:integer`)
	ends   = terms(`"1802"^^xsd:gYear "1803-12-31"^^xsd:date "1804" "1803-06-30T11:59:59Z"`)
)

// extraSeeds are shapes that the premises of no single rule have.
var extraSeeds = []string{
	"?c1 owl:sameAs ?c2 . ?x a ?c1",
	"?x owl:sameAs ?v . ?y ?p ?v",
	"?x1 owl:sameAs ?v1 . ?x2 owl:sameAs ?v2",
	"?c1 rdfs:subClassOf ?c2 . ?c2 rdfs:subClassOf ?c3 . ?c3 rdfs:subClassOf ?c1 . ?x a ?c2",
	"?p rdfs:range ?d . ?x ?p ?v",
	"?p a owl:FunctionalProperty . ?x ?p ?v1 . ?x ?p ?v2",
	"?e owl:someValuesFrom ?d . ?e owl:onProperty ?p . ?x ?p ?v . ?e rdfs:subClassOf ?c",
	"?e owl:hasValue ?v1 . ?e owl:onProperty ?p . ?x ?p ?v2 . ?e owl:equivalentClass ?c",
	"?p rdfs:subPropertyOf ?m . ?c1 ?p ?c2 . ?x a ?c1",
	"?m rdfs:subPropertyOf ?p . ?c1 ?m ?c2 . ?c2 ?m ?c3",
}

var operatorSeeds = []string{
	"?e owlc:onClass ?c1 . ?e owlc:inSomeContextOf ?K . ?e rdfs:subClassOf ?c2 . ?x a ?c1",
	"?e owlc:onClass ?c1 . ?e owlc:inAllContextOf ?K . ?c2 rdfs:subClassOf ?e . ?x a ?c2",
	"?e owlc:onClass ?c1 . ?e owlc:inThisContext ?k . ?e owl:equivalentClass ?c2 . ?x a ?c1 . ?x a ?c1 . ?y a ?c2",
	"?r ?o ?p1 . ?r owlc:inSomeContextOf ?K . ?r rdfs:subPropertyOf ?p2 . ?x ?p1 ?y",
	"?r ?o ?p1 . ?r owlc:inAllContextOf ?K . ?p2 rdfs:subPropertyOf ?r . ?x ?p2 ?y",
	"?r ?o ?p1 . ?r owlc:inThisContext ?k . ?r owl:equivalentProperty ?p2 . ?x ?p1 ?y . ?x ?p1 ?y . ?y ?p2 ?z",
}

// generator draws a dataset by scattering instances of the rules' own premises over a few graphs.
type generator struct {
	*rand.Rand
	graphs []term
	// reflection is the chance, in percent, that a term is drawn from the built-in vocabulary or of another sort.
	reflection int
	blanks     int
	statements []quad
}

func (g *generator) chance(percent int) bool { return g.IntN(100) < percent }

func pick[T any](g *generator, choices []T) T { return choices[g.IntN(len(choices))] }

func (g *generator) options() core.Options {
	options := core.Options{Profile: core.OWLRL, MergeSources: g.chance(12)}
	if g.chance(12) {
		options.Profile = pick(g, []core.Profile{core.RDFS, core.RDFS, core.RDFS, core.NoRules})
	}
	return options
}

func (g *generator) dataset(profile core.Profile) []quad {
	g.reflection = pick(g, []int{0, 0, 4, 15})
	if g.chance(80) {
		g.describeContexts()
	}
	for range 2 + g.IntN(6) {
		g.scatter(g.seed(profile))
	}
	if g.chance(25) {
		g.addPaths()
	}
	return g.statements
}

// addPaths links more nodes than the other seeds have by relations that are transitive, so that long paths,
// diamonds and cycles form, and equality merges them late and in part of their contexts.
func (g *generator) addPaths() {
	nodes := slices.Concat(pick(g, [][]term{individuals, classes, properties}), terms(":n1 :n2 :n3 :n4"))
	relation := pick(g, terms(":p :p rdfs:subClassOf rdfs:subClassOf rdfs:subPropertyOf"))
	if relation == properties[0] {
		g.scatter(triples(":p a owl:TransitiveProperty"))
	}
	for range 4 + g.IntN(8) {
		link := pick(g, []term{relation, relation, relation, relation, sameAs})
		g.scatter([]triple{{pick(g, nodes), link, pick(g, nodes)}})
	}
}

func (g *generator) seed(profile core.Profile) []triple {
	rules := owlRules
	switch {
	case len(g.graphs) > 0 && g.chance(15):
		return triples(pick(g, operatorSeeds))
	case g.chance(15):
		return triples(pick(g, extraSeeds))
	case profile == core.RDFS && g.chance(80):
		rules = rdfsRules
	}
	// A rule on lists has many variants, and must not be the likelier for it.
	name := pick(g, ruleNames(rules))
	return pick(g, slices.DeleteFunc(slices.Clone(rules), func(r rule) bool { return r.name != name })).premises
}

func ruleNames(rules []rule) []string {
	names := make([]string, len(rules))
	for i, r := range rules {
		names[i] = r.name
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// scatter asserts most of an instance of the patterns, some of it globally and some in contexts.
func (g *generator) scatter(patterns []triple) {
	home := g.graph()
	for _, t := range g.instantiate(patterns) {
		graph := pick(g, []term{none, none, none, home, home, home, g.graph()})
		switch {
		case g.chance(3):
		case g.chance(6) && t.p != inSomeContextOf && t.p != inAllContextOf && t.p != inThisContext:
			// The statement is only derived, so that a schema may arrive late and hold in part of its context.
			alias := spelled(":via" + strings.ReplaceAll(t.p.String(), ":", "_"))
			g.assert(graph, triple{t.s, alias, t.o})
			g.assert(pick(g, []term{none, g.graph()}), triple{alias, subPropertyOf, t.p})
		default:
			g.assert(graph, t)
			if g.chance(8) {
				g.assert(g.graph(), t)
			}
		}
	}
}

func (g *generator) assert(graph term, t triple) { g.statements = append(g.statements, quad{t, graph}) }

func (g *generator) graph() term {
	if len(g.graphs) == 0 {
		return none
	}
	return pick(g, g.graphs)
}

func (g *generator) instantiate(patterns []triple) []triple {
	instances := map[term]term{}
	substitute := func(t term) term {
		if t.isLiteral() {
			return spelled(`"` + textOf(t) + `"^^` + pick(g, []string{"xsd:nonNegativeInteger", "xsd:integer"}))
		}
		if !t.isVariable() {
			return t
		}
		if instances[t] == none {
			isSubject := slices.ContainsFunc(patterns, func(pattern triple) bool { return pattern.s == t })
			instances[t] = g.instance(t.String()[1], isSubject)
		}
		return instances[t]
	}
	var statements []triple
	for _, pattern := range patterns {
		statements = append(statements, pattern.mapped(substitute))
	}
	// An anonymous class takes part in nothing else unless an axiom ties it to a name.
	if e := instances[spelled("?e")]; e.isBlank() && g.chance(60) {
		named := pick(g, classes)
		statements = append(statements, pick(g, []triple{{e, subClassOf, named}, {named, subClassOf, e}}))
	}
	return statements
}

// instance draws a term for a variable, by the first letter of its name.
func (g *generator) instance(sort byte, isSubject bool) term {
	reflective := g.chance(g.reflection)
	switch {
	case sort == 'l' || sort == 'n' || (sort == 'e' || sort == 'r') && g.chance(60):
		g.blanks++
		return spelled(fmt.Sprint("_:b", g.blanks))
	case sort == 'c' && reflective:
		return pick(g, builtInClasses)
	case sort == 'c' || sort == 'e':
		return pick(g, classes)
	case sort == 'm' || sort == 'p' && reflective:
		return pick(g, builtInProperties)
	case sort == 'p' || sort == 'r':
		return pick(g, properties)
	case sort == 'd':
		return pick(g, someDatatypes)
	case sort == 'o':
		return pick(g, terms("owlc:onProperty owl:onProperty"))
	case sort == 'K':
		return pick(g, contextClasses)
	case sort == 'k':
		return pick(g, append(slices.Clip(g.graphs), contextNames...))
	case sort == 'v' || !isSubject && g.chance(12):
		return pick(g, literals)
	case reflective:
		return pick(g, slices.Concat(classes, properties))
	default:
		return pick(g, individuals)
	}
}

// describeContexts picks the graphs of the dataset, and writes descriptions that use some of the dimensions.
func (g *generator) describeContexts() {
	say := func(subject term, predicate string, objects []term) {
		g.assert(none, triple{subject, spelled(predicate), pick(g, objects)})
	}
	sometimes := func(percent int, subject term, predicate string, objects []term) {
		for ; g.chance(percent); percent /= 4 {
			say(subject, predicate, objects)
		}
	}
	dated, sourced, placed := pick(g, []int{0, 50, 80}), pick(g, []int{0, 30, 60}), pick(g, []int{0, 0, 60})
	for _, t := range triples(`:place rdfs:subPropertyOf owlc:validityContextExtent . :town rdfs:subPropertyOf :place .
		:edition rdfs:subPropertyOf owlc:validityContextExtent . :from rdfs:subPropertyOf situ:start .
		:scribe rdfs:subPropertyOf owlc:additionalContextExtent`) {
		g.assert(none, t)
	}
	for _, name := range plainGraphs {
		switch {
		case !g.chance(dated):
		case g.chance(65):
			say(name, "situ:during", periods)
			sometimes(12, name, "situ:during", periods)
		case g.chance(10):
			say(name, ":edition", starts[:2])
		default:
			say(name, pick(g, []string{"situ:start", ":from"}), starts)
			if g.chance(60) {
				say(name, "situ:end", ends)
			}
		}
		sometimes(sourced, name, "situ:source", append(slices.Clip(sources), plainGraphs[0]))
		sometimes(placed, name, pick(g, []string{":place", ":place", ":town"}), places)
		sometimes(placed/5, name, ":edition", editions)
		sometimes(8, name, ":scribe", editions)
	}
	g.order(sourced, sources)
	g.order(placed, places)
	g.order(12, slices.Concat(plainGraphs[:2], sources[2:]))
	sometimes(placed/4, pick(g, plainGraphs), "situ:within", places)
	for _, class := range contextClasses {
		kind := pick(g, [][]term{plainGraphs, plainGraphs, sources, places, contextNames})
		for range g.IntN(3) {
			g.assert(none, triple{pick(g, kind), rdfType, class})
		}
	}
	sometimes(20, contextClasses[1], "rdfs:subClassOf", contextClasses[:1])
	sometimes(2, plainGraphs[0], "owl:sameAs", plainGraphs[1:2])
	g.graphs = slices.Clone(plainGraphs[:2+g.IntN(2)])
	for g.chance(35) {
		g.graphs = append(g.graphs, pick(g, slices.Concat(sources[:2], places[:2], contextClasses[:1])))
	}
}

// order puts some values within others: mostly a later one within an earlier one, but now and then in a cycle.
func (g *generator) order(percent int, values []term) {
	for i, narrow := range values {
		for j, wide := range values {
			if j < i && g.chance(percent*2/3) || j > i && g.chance(percent/12) {
				g.assert(none, triple{narrow, within, wide})
			}
		}
	}
}
