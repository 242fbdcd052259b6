package core_test

import (
	"strings"
	"testing"

	"w3id.org/situ/core"
)

func TestInferredRowsGiveTheRest(t *testing.T) {
	r := reasoning(t, `
		:p rdfs:subPropertyOf :q .
		:early situ:during "1800/1804" . :late situ:during "1805/1810" . :said situ:during "1803" .
		:cited situ:during "1808/1812" ; situ:source :atlas .
		:early { :a :p :b } :late { :a :p :b } :said { :a :q :b } :cited { :a :p :b }`)
	expectRows(t, r.facts(core.Filter{Subject: ex("a"), Predicate: ex("q")}),
		":a :q :b | 1803", "+:a :q :b | 1800/1802", "+:a :q :b | 1804/1810", "+:a :q :b | 1811/1812 source=:atlas")
}

func TestAt(t *testing.T) {
	r := reasoning(t, place+`
		:Geneva situ:within :Switzerland .
		:g1 situ:during "1800/1804" ; :place :Switzerland . :g2 situ:during "1805/1810" ; :place :Geneva .
		:g1 { :a :p :b } :g2 { :a :p :b }`)
	const first, second = ":a :p :b | 1800/1804 :place=:Switzerland", ":a :p :b | 1805/1810 :place=:Geneva"
	for _, test := range []struct {
		time, place string
		throughout  bool
		want        []string
	}{
		{"1804/1805", "Switzerland", false, []string{first, second}},
		{"1804-12-31", "Geneva", false, []string{first}},
		{"", "Atlantis", false, nil},
		{"1804/1805", "Geneva", true, []string{first, second}},
		{"1804/1805", "Switzerland", true, nil},
		{"1804/1811", "Geneva", true, nil},
	} {
		at := core.Coordinates{Time: test.time, Dimensions: map[string]core.Term{"http://example.org/place": ex(test.place)}}
		expectRows(t, r.facts(core.Filter{Subject: ex("a"), At: at, Throughout: test.throughout}), test.want...)
		if got := r.entails(":a :p [] .", core.EntailsOptions{At: at, Throughout: test.throughout}); got != (test.want != nil) {
			t.Errorf("%+v: entails gives %v", test, got)
		}
	}
}

func TestLiteralsKeepTheirSpelling(t *testing.T) {
	r := reasoning(t, `:p rdfs:subPropertyOf :q . :One owl:onProperty :p ; owl:hasValue 1 . :a :p "01"^^xsd:byte .`)
	expectRows(t, r.facts(core.Filter{Subject: ex("a")}),
		`:a :p "01"^^xsd:byte | everywhere`, `+:a :q "01"^^xsd:byte | everywhere`, `+:a :q 1 | everywhere`, "+:a rdf:type :One | everywhere")
	if !r.entails(`:a :p 1.0 .`, core.EntailsOptions{}) {
		t.Error("entails does not compare by value")
	}
}

func TestTrivialFactsAreHidden(t *testing.T) {
	r := reasoning(t, `:C a owl:Class ; rdfs:subClassOf _:anonymous . :a a :C .`)
	expectRows(t, r.facts(core.Filter{Subject: ex("a")}), ":a rdf:type :C | everywhere")
	expectRows(t, r.facts(core.Filter{Subject: ex("a"), All: true}), ":a rdf:type :C | everywhere",
		"+:a rdf:type _:anonymous | everywhere", "+:a rdf:type owl:Thing | everywhere", "+:a owl:sameAs :a | everywhere")
	if got := r.summary().Inferred; got != 0 {
		t.Errorf("counted %d inferred facts, want none", got)
	}
}

func TestConflictsUseTheDataOwnNames(t *testing.T) {
	const rubens = `:born a owl:FunctionalProperty . :Cologne owl:differentFrom :Siegen . `
	for document, want := range map[string][]string{
		rubens + `:Rubens :born :Cologne, :Siegen .`:      {"eq-diff1: :Cologne owl:sameAs :Siegen, :Cologne owl:differentFrom :Siegen | everywhere"},
		rubens + `:g { :Rubens :born :Cologne, :Siegen }`: {"eq-diff1: :Cologne owl:sameAs :Siegen, :Cologne owl:differentFrom :Siegen | source=:g"},
		rubens + `:g { :Rubens :born 1577, 1578 }`: {
			"dt-diff: :born rdf:type owl:FunctionalProperty, :Rubens :born 1577, :Rubens :born 1578, 1577 owl:sameAs 1578 | source=:g",
		},
		`:A owl:disjointWith :B . :a a :A . :b a :B . :a owl:sameAs :b .`: {
			"cax-dw: :A owl:disjointWith :B, :a rdf:type :A, :b rdf:type :B, :a owl:sameAs :b | everywhere",
		},
		// The list forks, so the two cells that hold :b are the same place.
		`:all a owl:AllDifferent ; owl:members :l . :l rdf:first :a ; rdf:rest ( :b ), ( :b ) .`: nil,
	} {
		expectRows(t, reasoning(t, document).conflicts(), want...)
	}
}

func TestExportReusesGraphs(t *testing.T) {
	r := reasoning(t, `:p rdfs:subPropertyOf :q . :g situ:during "1804" . :g { :a :p :b }`)
	const want = "<http://example.org/a> <http://example.org/q> <http://example.org/b> <http://example.org/g> .\n"
	if got := r.export(core.ExportOptions{Format: core.NQuads, Only: core.Inferred, ReuseGraphs: true}); got != want {
		t.Errorf("got %s", got)
	}
}

func TestExportOfAnExportAddsNothing(t *testing.T) {
	options := core.ExportOptions{Format: core.NQuads}
	first := reasoning(t, `:p rdfs:subPropertyOf :q . :g situ:start "-0043-03-15" ; situ:source :Livy . :g { :a :p :b }`).export(options)
	r := reasoning(t)
	r.must(r.Load(t.Context(), strings.NewReader(first), core.LoadOptions{}))
	expectRows(t, strings.Split(r.export(options), "\n"), strings.Split(first, "\n")...)
}

func TestMintedGraphsJoinNoContextClass(t *testing.T) {
	r := reasoning(t, `situ:source rdfs:domain :Claim . :Claim { :r :p :s } :A rdfs:subClassOf :B . :g { :x a :A }`)
	expectRows(t, reasoning(t, r.export(core.ExportOptions{})).facts(core.Filter{Subject: ex("r")}), ":r :p :s | source=:Claim")
}

func TestManyConflictsMeetTheLimit(t *testing.T) {
	r := open(t, core.Options{Limits: core.Limits{Facts: 100_000}}, `:born a owl:FunctionalProperty .`+repeat(100, `:x :born %[1]d .`))
	if got := r.summary().Conflicts; got != 100*99/2 {
		t.Errorf("counted %d conflicts", got)
	}
	_, err := r.Conflicts(t.Context(), core.ConflictOptions{})
	expectError(t, err, core.CodeLimit, "conflicts", "limits.facts")
}
