package oracle

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// rule is a row of a rule table. One without conclusions concludes false.
type rule struct {
	name                  string
	premises, conclusions []triple
}

const contradiction = ""

func newRule(name, premises, conclusions string) rule {
	return rule{name, triples(premises), triples(conclusions)}
}

const (
	zero = `"0"^^xsd:integer`
	one  = `"1"^^xsd:integer`
)

// longestList is the length up to which the rules on lists are spelled out.
const longestList = 4

// owlRules are tables 4 to 7 and 9 of OWL 2 RL/RDF. Table 8, on datatypes, is in [logic].
// The first letter of a variable tells the generator what to put for it: see [generator.instance].
var owlRules = slices.Concat(equalityRules, propertyRules, classRules, schemaRules, listRules())

var equalityRules = []rule{
	newRule("eq-ref", "?x ?p ?y", "?x owl:sameAs ?x . ?p owl:sameAs ?p . ?y owl:sameAs ?y"),
	newRule("eq-sym", "?x owl:sameAs ?y", "?y owl:sameAs ?x"),
	newRule("eq-trans", "?x owl:sameAs ?y . ?y owl:sameAs ?z", "?x owl:sameAs ?z"),
	newRule("eq-rep-s", "?x owl:sameAs ?x2 . ?x ?p ?y", "?x2 ?p ?y"),
	newRule("eq-rep-p", "?p owl:sameAs ?p2 . ?x ?p ?y", "?x ?p2 ?y"),
	newRule("eq-rep-o", "?y owl:sameAs ?y2 . ?x ?p ?y", "?x ?p ?y2"),
	newRule("eq-diff1", "?x owl:sameAs ?y . ?x owl:differentFrom ?y", contradiction),
}

var propertyRules = []rule{
	newRule("prp-ap", "", each(`rdfs:label rdfs:comment rdfs:seeAlso rdfs:isDefinedBy owl:deprecated owl:versionInfo
		owl:priorVersion owl:backwardCompatibleWith owl:incompatibleWith`, "# a owl:AnnotationProperty")),
	newRule("prp-dom", "?p rdfs:domain ?c . ?x ?p ?y", "?x a ?c"),
	newRule("prp-rng", "?p rdfs:range ?c . ?x ?p ?y", "?y a ?c"),
	newRule("prp-fp", "?p a owl:FunctionalProperty . ?x ?p ?y1 . ?x ?p ?y2", "?y1 owl:sameAs ?y2"),
	newRule("prp-ifp", "?p a owl:InverseFunctionalProperty . ?x1 ?p ?y . ?x2 ?p ?y", "?x1 owl:sameAs ?x2"),
	newRule("prp-irp", "?p a owl:IrreflexiveProperty . ?x ?p ?x", contradiction),
	newRule("prp-symp", "?p a owl:SymmetricProperty . ?x ?p ?y", "?y ?p ?x"),
	newRule("prp-asyp", "?p a owl:AsymmetricProperty . ?x ?p ?y . ?y ?p ?x", contradiction),
	newRule("prp-trp", "?p a owl:TransitiveProperty . ?x ?p ?y . ?y ?p ?z", "?x ?p ?z"),
	newRule("prp-spo1", "?p1 rdfs:subPropertyOf ?p2 . ?x ?p1 ?y", "?x ?p2 ?y"),
	newRule("prp-eqp1", "?p1 owl:equivalentProperty ?p2 . ?x ?p1 ?y", "?x ?p2 ?y"),
	newRule("prp-eqp2", "?p1 owl:equivalentProperty ?p2 . ?x ?p2 ?y", "?x ?p1 ?y"),
	newRule("prp-pdw", "?p1 owl:propertyDisjointWith ?p2 . ?x ?p1 ?y . ?x ?p2 ?y", contradiction),
	newRule("prp-inv1", "?p1 owl:inverseOf ?p2 . ?x ?p1 ?y", "?y ?p2 ?x"),
	newRule("prp-inv2", "?p1 owl:inverseOf ?p2 . ?x ?p2 ?y", "?y ?p1 ?x"),
	newRule("prp-npa1", "?n owl:sourceIndividual ?x . ?n owl:assertionProperty ?p . ?n owl:targetIndividual ?y . ?x ?p ?y",
		contradiction),
	newRule("prp-npa2", "?n owl:sourceIndividual ?x . ?n owl:assertionProperty ?p . ?n owl:targetValue ?v . ?x ?p ?v",
		contradiction),
}

var classRules = []rule{
	newRule("cls-thing", "", "owl:Thing a owl:Class"),
	newRule("cls-nothing1", "", "owl:Nothing a owl:Class"),
	newRule("cls-nothing2", "?x a owl:Nothing", contradiction),
	newRule("cls-com", "?c1 owl:complementOf ?c2 . ?x a ?c1 . ?x a ?c2", contradiction),
	newRule("cls-svf1", "?e owl:someValuesFrom ?c . ?e owl:onProperty ?p . ?x ?p ?y . ?y a ?c", "?x a ?e"),
	newRule("cls-svf2", "?e owl:someValuesFrom owl:Thing . ?e owl:onProperty ?p . ?x ?p ?y", "?x a ?e"),
	newRule("cls-avf", "?e owl:allValuesFrom ?c . ?e owl:onProperty ?p . ?x a ?e . ?x ?p ?y", "?y a ?c"),
	newRule("cls-hv1", "?e owl:hasValue ?y . ?e owl:onProperty ?p . ?x a ?e", "?x ?p ?y"),
	newRule("cls-hv2", "?e owl:hasValue ?y . ?e owl:onProperty ?p . ?x ?p ?y", "?x a ?e"),
	newRule("cls-maxc1", "?e owl:maxCardinality "+zero+" . ?e owl:onProperty ?p . ?x a ?e . ?x ?p ?y", contradiction),
	newRule("cls-maxc2", "?e owl:maxCardinality "+one+" . ?e owl:onProperty ?p . ?x a ?e . ?x ?p ?y1 . ?x ?p ?y2",
		"?y1 owl:sameAs ?y2"),
	newRule("cls-maxqc1", qualified(zero, "?c")+"?x ?p ?y . ?y a ?c", contradiction),
	newRule("cls-maxqc2", qualified(zero, "owl:Thing")+"?x ?p ?y", contradiction),
	newRule("cls-maxqc3", qualified(one, "?c")+"?x ?p ?y1 . ?y1 a ?c . ?x ?p ?y2 . ?y2 a ?c", "?y1 owl:sameAs ?y2"),
	newRule("cls-maxqc4", qualified(one, "owl:Thing")+"?x ?p ?y1 . ?x ?p ?y2", "?y1 owl:sameAs ?y2"),

	newRule("cax-sco", "?c1 rdfs:subClassOf ?c2 . ?x a ?c1", "?x a ?c2"),
	newRule("cax-eqc1", "?c1 owl:equivalentClass ?c2 . ?x a ?c1", "?x a ?c2"),
	newRule("cax-eqc2", "?c1 owl:equivalentClass ?c2 . ?x a ?c2", "?x a ?c1"),
	newRule("cax-dw", "?c1 owl:disjointWith ?c2 . ?x a ?c1 . ?x a ?c2", contradiction),
}

func qualified(most, class string) string {
	return "?e owl:maxQualifiedCardinality " + most + " . ?e owl:onProperty ?p . ?e owl:onClass " + class + " . ?x a ?e . "
}

var schemaRules = []rule{
	newRule("scm-cls", "?c a owl:Class",
		"?c rdfs:subClassOf ?c . ?c owl:equivalentClass ?c . ?c rdfs:subClassOf owl:Thing . owl:Nothing rdfs:subClassOf ?c"),
	newRule("scm-sco", "?c1 rdfs:subClassOf ?c2 . ?c2 rdfs:subClassOf ?c3", "?c1 rdfs:subClassOf ?c3"),
	newRule("scm-eqc1", "?c1 owl:equivalentClass ?c2", "?c1 rdfs:subClassOf ?c2 . ?c2 rdfs:subClassOf ?c1"),
	newRule("scm-eqc2", "?c1 rdfs:subClassOf ?c2 . ?c2 rdfs:subClassOf ?c1", "?c1 owl:equivalentClass ?c2"),
	newRule("scm-op", "?p a owl:ObjectProperty", "?p rdfs:subPropertyOf ?p . ?p owl:equivalentProperty ?p"),
	newRule("scm-dp", "?p a owl:DatatypeProperty", "?p rdfs:subPropertyOf ?p . ?p owl:equivalentProperty ?p"),
	newRule("scm-spo", "?p1 rdfs:subPropertyOf ?p2 . ?p2 rdfs:subPropertyOf ?p3", "?p1 rdfs:subPropertyOf ?p3"),
	newRule("scm-eqp1", "?p1 owl:equivalentProperty ?p2", "?p1 rdfs:subPropertyOf ?p2 . ?p2 rdfs:subPropertyOf ?p1"),
	newRule("scm-eqp2", "?p1 rdfs:subPropertyOf ?p2 . ?p2 rdfs:subPropertyOf ?p1", "?p1 owl:equivalentProperty ?p2"),
	newRule("scm-dom1", "?p rdfs:domain ?c1 . ?c1 rdfs:subClassOf ?c2", "?p rdfs:domain ?c2"),
	newRule("scm-dom2", "?p2 rdfs:domain ?c . ?p1 rdfs:subPropertyOf ?p2", "?p1 rdfs:domain ?c"),
	newRule("scm-rng1", "?p rdfs:range ?c1 . ?c1 rdfs:subClassOf ?c2", "?p rdfs:range ?c2"),
	newRule("scm-rng2", "?p2 rdfs:range ?c . ?p1 rdfs:subPropertyOf ?p2", "?p1 rdfs:range ?c"),
	newRule("scm-hv", onSubproperty("owl:hasValue ?y"), "?e1 rdfs:subClassOf ?e2"),
	newRule("scm-svf1", ofSubclass("owl:someValuesFrom"), "?e1 rdfs:subClassOf ?e2"),
	newRule("scm-svf2", onSubproperty("owl:someValuesFrom ?c"), "?e1 rdfs:subClassOf ?e2"),
	newRule("scm-avf1", ofSubclass("owl:allValuesFrom"), "?e1 rdfs:subClassOf ?e2"),
	newRule("scm-avf2", onSubproperty("owl:allValuesFrom ?c"), "?e2 rdfs:subClassOf ?e1"),
}

// onSubproperty describes two restrictions that differ only in that ?e1 is on a subproperty.
func onSubproperty(constraint string) string {
	return fmt.Sprintf("?e1 %s . ?e1 owl:onProperty ?p1 . ?e2 %[1]s . ?e2 owl:onProperty ?p2 . ?p1 rdfs:subPropertyOf ?p2",
		constraint)
}

// ofSubclass describes two restrictions that differ only in that ?e1 takes its values from a subclass.
func ofSubclass(quantifier string) string {
	return fmt.Sprintf("?e1 %s ?c1 . ?e1 owl:onProperty ?p . ?e2 %[1]s ?c2 . ?e2 owl:onProperty ?p . ?c1 rdfs:subClassOf ?c2",
		quantifier)
}

// listRules spells out the rules on lists for every length, and for every choice of positions in the list.
func listRules() []rule {
	var rules []rule
	add := func(name, premises, conclusions string) { rules = append(rules, newRule(name, premises, conclusions)) }
	for n := 1; n <= longestList; n++ {
		classes, properties, individuals := list(n, "?c#"), list(n, "?p#"), list(n, "?y#")
		add("prp-spo2", "?p owl:propertyChainAxiom "+properties+upTo(n, "?y# ?p# ?y+"), fmt.Sprint("?y1 ?p ?y", n+1))
		add("prp-key", "?e owl:hasKey "+properties+"?x a ?e . ?y a ?e . "+upTo(n, "?x ?p# ?z# . ?y ?p# ?z#"), "?x owl:sameAs ?y")
		add("cls-int1", "?e owl:intersectionOf "+classes+upTo(n, "?x a ?c#"), "?x a ?e")
		add("cls-int2", "?e owl:intersectionOf "+classes+"?x a ?e", upTo(n, "?x a ?c#"))
		add("cls-oo", "?e owl:oneOf "+individuals, upTo(n, "?y# a ?e"))
		add("scm-int", "?e owl:intersectionOf "+classes, upTo(n, "?e rdfs:subClassOf ?c#"))
		add("scm-uni", "?e owl:unionOf "+classes, upTo(n, "?c# rdfs:subClassOf ?e"))
		for i := 1; i <= n; i++ {
			add("cls-uni", "?e owl:unionOf "+classes+fmt.Sprint("?x a ?c", i), "?x a ?e")
			for j := i + 1; j <= n; j++ {
				both := func(pattern string) string { return each(fmt.Sprint(i, j), pattern) }
				equal := fmt.Sprintf("?y%d owl:sameAs ?y%d", i, j)
				add("eq-diff2", "?n a owl:AllDifferent . ?n owl:members "+individuals+equal, contradiction)
				add("eq-diff3", "?n a owl:AllDifferent . ?n owl:distinctMembers "+individuals+equal, contradiction)
				add("prp-adp", "?n a owl:AllDisjointProperties . ?n owl:members "+properties+both("?x ?p# ?y"), contradiction)
				add("cax-adc", "?n a owl:AllDisjointClasses . ?n owl:members "+classes+both("?x a ?c#"), contradiction)
			}
		}
	}
	return rules
}

// list ends a triple with the head of a list of n members, and goes on with the list's cells.
func list(n int, member string) string {
	cells := upTo(n, "?l# rdf:first "+member+" . ?l# rdf:rest ?l+")
	return "?l1 . " + strings.Replace(cells, fmt.Sprint("?l", n+1), "rdf:nil", 1)
}

// upTo repeats patterns with the numbers from 1 to n for "#", and the next number for "+".
func upTo(n int, patterns string) string {
	var text strings.Builder
	for i := 1; i <= n; i++ {
		text.WriteString(each(strconv.Itoa(i), strings.ReplaceAll(patterns, "+", strconv.Itoa(i+1))))
	}
	return text.String()
}

// each repeats patterns with each of the words for "#".
func each(words, patterns string) string {
	var text strings.Builder
	for word := range strings.FieldsSeq(words) {
		text.WriteString(strings.ReplaceAll(patterns, "#", word) + " . ")
	}
	return text.String()
}
