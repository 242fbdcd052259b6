package core_test

import (
	"fmt"
	"strings"
	"testing"
)

func TestWarnings(t *testing.T) {
	const some, all = `[ owl:onProperty :p ; owl:someValuesFrom :B ]`, `[ owl:onProperty :p ; owl:allValuesFrom :B ]`
	for document, want := range map[string]string{
		`:A rdfs:subClassOf ` + some + ` .`:                                             "outside-profile 4 :A cannot be used in full: owl:someValuesFrom",
		all + ` rdfs:subClassOf :A .`:                                                   "outside-profile 4 owl:allValuesFrom is of use only on the right",
		`:A rdfs:subClassOf [ owl:complementOf ` + all + ` ] .`:                         "outside-profile 4 owl:allValuesFrom is of use only on the right",
		`:A owl:unionOf ( :B :C ) . :D owl:unionOf ( :B :C ) .`:                         "outside-profile 4 as a subclass (and 1 more like it)",
		`:A rdfs:subClassOf [ owl:onProperty :p ; owl:maxCardinality 2 ] .`:             "outside-profile 4 above 1 has no rule",
		`:p a owl:ReflexiveProperty .`:                                                  "outside-profile 4 owl:ReflexiveProperty",
		`owl:Thing rdfs:subClassOf :A .`:                                                "outside-profile 4 owl:Thing as a subclass",
		`:p owl:propertyChainAxiom :l . :l rdf:first :q ; rdf:rest :l .`:                "outside-profile 4 does not end in rdf:nil",
		`:A rdfs:subClassOf [ owlc:onClass :B ; owlc:inSomeContextOf :K ] .`:            "outside-profile 4 owlc:inSomeContextOf is of use only on the left",
		`[ owlc:onProperty :p ; owlc:inAllContextOf :K ] rdfs:subPropertyOf :q .`:       "outside-profile 4 owlc:inAllContextOf is of use only on the right",
		`[ owl:onClass :B ; owlc:inThisContext :k ] rdfs:subClassOf :A .`:               "outside-profile 4 needs owlc:onClass",
		`:o owl:imports :other .`:                                                       "import 4 :other is not loaded",
		"\n:g { :g situ:start 1804 }":                                                   "stray-description 5 :g situ:start 1804 does not describe",
		`:K { :a :p :b } :g { :g a :K }`:                                                "stray-description 4 :g rdf:type :K",
		`:terms { :p rdfs:domain :A } :data { :a :p :b }`:                               `stranded-axioms 4 context: "global"`,
		`:a :p "many"^^xsd:integer .`:                                                   `ill-typed 4 "many"^^xsd:integer`,
		`:p a owl:FunctionalProperty . :a :p "1"^^:unit, "2"^^:unit .`:                  "incomparable-values 0 neither equated",
		`situ:source rdfs:subPropertyOf owlc:additionalContextExtent .`:                 "dimension 0 mergeSources",
		`:v { :p owl:inverseOf :q } :d { :x :q :y }`:                                    "stranded-axioms 4 about :q",
		`:v { [ owl:unionOf ( :B ) ] rdfs:subClassOf :A } :d { :x a :B }`:               "stranded-axioms 4 about :B",
		`:g { :A rdfs:subClassOf :B . :x a :A } :h { :A rdfs:subClassOf :B . :y a :A }`: "",
		`:g { :g owlc:validityContextExtent "1800" }`:                                   "stray-description 4 :g",
		`:A rdfs:subClassOf [ owl:onProperty :p ; owl:maxCardinality "1" ] .`:           "outside-profile 4 not a whole number",
		`:A rdfs:subClassOf [ owl:allValuesFrom :B ] .`:                                 "outside-profile 4 needs owl:onProperty",
		`:A owl:equivalentClass owl:Thing .`:                                            "outside-profile 4 owl:Thing as a subclass",
		some + ` rdfs:subClassOf ` + all + ` .`:                                         "",
		`:A rdfs:subClassOf [ owl:onProperty :p ; owl:minCardinality 0 ] .`:             "",
		`:o owl:imports :other . :other a owl:Ontology .`:                               "",
		`:data situ:within :terms . :terms { :p rdfs:domain :A } :data {:a :p :b}`:      "",
		place + `:g :place :Bern . :g { :battle :place :Laupen }`:                       "",
	} {
		t.Run(document, func(t *testing.T) {
			warnings := reasoning(t, document).summary().Warnings
			if want == "" && len(warnings) == 0 {
				return
			}
			fields := strings.SplitN(want+"  ", " ", 3)
			if len(warnings) != 1 || warnings[0].Code != fields[0] || fmt.Sprint(warnings[0].Line) != fields[1] ||
				!strings.Contains(warnings[0].Message, strings.TrimSpace(fields[2])) {
				t.Errorf("got %v, want %q", warnings, want)
			}
		})
	}
}
