package core_test

import (
	"testing"

	"w3id.org/situ/core"
)

// Each shape is closed under limits that a closure of the next higher order of growth would pass.
func TestWorkStaysProportional(t *testing.T) {
	const n = 3000
	members := repeat(n, `:m%[1]d`)
	for name, test := range map[string]struct {
		document, follows, doesNotFollow string
		facts                            int64
	}{
		"deep hierarchy": {
			repeat(n, `:c%d a owl:Class ; rdfs:subClassOf :c%d .`) + `:x a :c0 .`,
			`:x a :c3000 . :c0 rdfs:subClassOf :c3000 .`, `:c3000 rdfs:subClassOf :c0 .`, 15 * n,
		},
		"deep hierarchy of equivalents": {
			repeat(n, `:c%[1]d rdfs:subClassOf :c%[2]d ; owl:equivalentClass :d%[1]d .`) + `:x a :c0 .`,
			`:x a :d2999 . :d7 owl:equivalentClass :c7 .`, `:c7 owl:equivalentClass :c8 .`, 25 * n,
		},
		"chain of equalities": {
			repeat(n, `:a%[1]d owl:sameAs :a%[2]d ; :p :v%[1]d .`), `:a3000 owl:sameAs :a0 ; :p :v0 .`, `:v0 owl:sameAs :v1 .`, 3 * n,
		},
		"many values of a functional property": {
			`:p a owl:FunctionalProperty .` + repeat(n, `:x :p :v%[1]d .`), `:v0 owl:sameAs :v2999 .`, `:x owl:sameAs :v0 .`, 3 * n,
		},
		"transitive chain": {longChain, `:n0 :p :n400 .`, `:n400 :p :n0 .`, 400 * 400},
		"equalities in a context": {
			repeat(150, `:g { :a%[1]d owl:sameAs :a%[2]d ; :p :v%[1]d }`), `:a150 :p :v0 .`, `:v0 owl:sameAs :v1 .`, 3 * 150 * 150,
		},
		"one fact from many sources": {
			`:in rdfs:range :City . [ owl:onProperty :in ; owl:someValuesFrom :City ] rdfs:subClassOf :Burgher .` +
				repeat(n, `:g%[1]d { :p%[1]d :in :Ghent }`),
			`:p7 a :Burgher . :Ghent a :City .`, `:p7 a :Burgher . :p8 a :Burgher .`, 6 * n,
		},
		"one fact at many times, beside another dimension": {
			`:in rdfs:range :City . [ owl:onProperty :in ; owl:someValuesFrom :City ] rdfs:subClassOf :Burgher .` +
				place + `:h :place :Ghent ; situ:source :s . :h { :a :b :c }` + repeat(n, `:g%[1]d situ:during "1%[1]d0" . :g%[1]d { :p%[1]d :in :Ghent }`),
			`:p7 a :Burgher . :Ghent a :City .`, `:p7 a :Burgher . :p8 a :Burgher .`, 8 * n,
		},
		"one axiom in many graphs": {
			repeat(n, `:g%[1]d { :A rdfs:subClassOf :B . :p rdfs:domain :A . :x%[1]d :p :y . :a :p :b }`),
			`:x7 a :B . :a a :B . :A rdfs:subClassOf :B .`, `:x7 a :B . :x8 a :B .`, 15 * n,
		},
		"large context class": {
			`[ owlc:onClass :King ; owlc:inSomeContextOf :Reign ] rdfs:subClassOf :Crowned .` +
				repeat(n, `:g%[1]d a :Reign ; situ:during "1%[1]d0" . :g%[1]d { :k%[1]d a :King }`),
			`:k7 a :Crowned . :k8 a :Crowned .`, `:k7 a :King . :k8 a :King .`, 6 * n,
		},
		"long intersection": {
			`:All owl:intersectionOf (` + members + `) .` + repeat(n, `:x a :m%[1]d . :y a :m%[2]d .`), `:x a :All .`, `:y a :All .`, 15 * n,
		},
		"long chain": {
			`:p owl:propertyChainAxiom (` + members + `) .` + repeat(n, `:n%[1]d :m%[1]d :n%[2]d .`), `:n0 :p :n3000 .`, `:n1 :p [] .`, 15 * n,
		},
		"long key": {
			`:C owl:hasKey (` + members + `) . :a a :C . :b a :C . :c a :C .` + repeat(n, `:a :m%[1]d 1 . :b :m%[1]d 1 . :c :m%[2]d 1 .`),
			`:a owl:sameAs :b .`, `:a owl:sameAs :c .`, 15 * n,
		},
	} {
		t.Run(name, func(t *testing.T) {
			r := open(t, core.Options{Limits: core.Limits{Facts: 2 * test.facts, Steps: 30 * test.facts}}, test.document)
			if !r.entails(test.follows, core.EntailsOptions{}) {
				t.Errorf("%s does not follow", test.follows)
			}
			if r.entails(test.doesNotFollow, core.EntailsOptions{}) {
				t.Errorf("%s follows", test.doesNotFollow)
			}
		})
	}
}

func TestLongDisjointLists(t *testing.T) {
	const n = 3000
	members := repeat(n, `:m%[1]d`)
	r := open(t, core.Options{Limits: core.Limits{Facts: 30 * n, Steps: 1000 * n}},
		`:names a owl:AllDifferent ; owl:members :list . :classes a owl:AllDisjointClasses ; owl:members :list .
		:list rdf:first :first ; rdf:rest (`+members+`) . :m5 owl:sameAs :m2999 . :g { :x a :m7, :m2000 }`)
	const classes = "cax-adc: :classes rdf:type owl:AllDisjointClasses, :classes owl:members :list, "
	expectRows(t, r.conflicts(),
		"eq-diff2: :names rdf:type owl:AllDifferent, :names owl:members :list, :m2999 owl:sameAs :m5 | everywhere",
		classes+":x rdf:type :m2000, :x rdf:type :m7 | source=:g")
}

func TestAnExportPausesWhileItNamesTheGraphsOfOneFact(t *testing.T) {
	pauses := 0
	r := open(t, core.Options{OnProgress: func(core.Progress) { pauses++ }}, `:p rdfs:domain :C .`+repeat(4000, `:g%[1]d { :a :p :b%[1]d }`))
	r.summary()
	pauses = 0
	r.export(core.ExportOptions{Only: core.Inferred})
	if pauses < 3 {
		t.Errorf("%d pauses, want at least 3", pauses)
	}
}
