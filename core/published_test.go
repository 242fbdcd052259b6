package core_test

import (
	"fmt"
	"io"
	"testing"

	"w3id.org/situ/core"
)

const wikidataPrefixes = `@prefix p: <http://www.wikidata.org/prop/> . @prefix ps: <http://www.wikidata.org/prop/statement/> .
	@prefix pq: <http://www.wikidata.org/prop/qualifier/> . @prefix pqv: <http://www.wikidata.org/prop/qualifier/value/> .
	@prefix wdt: <http://www.wikidata.org/prop/direct/> . @prefix wikibase: <http://wikiba.se/ontology#> . @prefix prov: <http://www.w3.org/ns/prov#> . `

const byWikidata = "source=<http://www.wikidata.org/entity/Q2013"

var office = core.Filter{Predicate: core.IRI("http://www.wikidata.org/prop/direct/P39")}

func qualifier(property, day string, precision int) string {
	return fmt.Sprintf(`; pq:%[1]s "%[2]sT00:00:00Z"^^xsd:dateTime ; pqv:%[1]s [ wikibase:timeValue "%[2]sT00:00:00Z"^^xsd:dateTime ; wikibase:timePrecision %[3]d ]`,
		property, day, precision)
}

func TestWikidataQualifiersGiveTheTime(t *testing.T) {
	for qualifiers, times := range map[string][]string{
		"":                                  {""},
		qualifier("P585", "1685-03-01", 10): {"1685-03 "},
		qualifier("P585", "1685-01-01", 8):  {"1680/1689 "},
		qualifier("P585", "1700-01-01", 7):  {"1601/1700 "},
		qualifier("P585", "-0500-01-01", 7): {"-0499/-0400 "},
		qualifier("P580", "0306-07-25", 11) + qualifier("P582", "0337-01-01", 9):  {"0306-07-25/0337 "},
		qualifier("P1319", "1600-01-01", 9) + qualifier("P1326", "1610-01-01", 9): {"1600/1610 "},
		qualifier("P580", "1600-01-01", 9) + "; pq:P582 []":                       {"1600/.. "},
		qualifier("P580", "1700-01-01", 9) + qualifier("P582", "1600-01-01", 9):   nil,
		qualifier("P580", "1620-01-01", 9) + qualifier("P580", "1600-01-01", 9) +
			qualifier("P582", "1605-01-01", 9) + qualifier("P582", "1625-01-01", 9): {"1600/1605 ", "1620/1625 "},
	} {
		s := reasoning(t)
		s.must(s.load(wikidataPrefixes+":a wdt:P39 :b ; p:P39 :s . :s ps:P39 :b "+qualifiers+" .", core.LoadOptions{Encoding: core.Wikidata}))
		var want []string
		for _, time := range times {
			want = append(want, ":a wdt:P39 :b | "+time+byWikidata)
		}
		expectRows(t, s.facts(office), want...)
		if warnings := s.warnings("undecodable"); (times == nil) != (len(warnings) == 1) {
			t.Errorf("%s: the warnings are %q", qualifiers, warnings)
		}
	}
}

func TestWikidataRanksAndReferences(t *testing.T) {
	const data = wikidataPrefixes + `:a p:P39 :s, :old . :s ps:P39 :b ; prov:wasDerivedFrom :r1, :r2 .
		:old ps:P39 :c ; wikibase:rank wikibase:DeprecatedRank . :other wdt:P39 :d .`
	load := func(options core.LoadOptions) subject {
		s := reasoning(t)
		options.Encoding = core.Wikidata
		s.must(s.load(data, options))
		return s
	}
	shortcut := ":other wdt:P39 :d | " + byWikidata
	s := load(core.LoadOptions{})
	expectRows(t, s.facts(office), ":a wdt:P39 :b | "+byWikidata, shortcut)
	if contexts, err := s.Contexts(t.Context()); err != nil || len(contexts[0].Additional["http://www.w3.org/ns/prov#wasDerivedFrom"]) != 2 {
		t.Errorf("the references are no additional dimension: %v, %v", contexts, err)
	}
	expectRows(t, load(core.LoadOptions{Deprecated: true, ReferencesAsSources: true}).facts(office),
		":a wdt:P39 :b | source=:r1", ":a wdt:P39 :b | source=:r2", ":a wdt:P39 :c | "+byWikidata, shortcut)
	expectError(t, s.load("", core.LoadOptions{Deprecated: true}), core.CodeOption, "wikidata")
	expectError(t, s.Export(t.Context(), io.Discard, core.ExportOptions{Encoding: core.Wikidata}), core.CodeOption, "only be read")
}

func TestTheSourceOfANanopublication(t *testing.T) {
	const derived, generated = "prov:wasDerivedFrom :book ;", "prov:wasGeneratedBy [ prov:wasAssociatedWith :reader ] ;"
	for provenance, source := range map[string]string{
		derived + generated + "prov:wasAttributedTo :author ;": ":author", derived + generated: ":reader", derived: ":book", "": ":claim",
	} {
		s := reasoning(t)
		s.must(s.load(wikidataPrefixes+`@prefix np: <http://www.nanopub.org/nschema#> .
			:head { :n np:hasAssertion :claim ; np:hasProvenance :why } :claim { :a :p :b }
			:why { :claim `+provenance+` prov:generatedAtTime "2018-01-01"^^xsd:date }`, core.LoadOptions{Encoding: core.Nanopublications}))
		expectRows(t, s.facts(core.Filter{Predicate: ex("p")}), ":a :p :b | source="+source)
		if contexts, err := s.Contexts(t.Context()); err != nil || len(contexts) != 1 || len(contexts[0].Additional) != 1 {
			t.Errorf("the time of generation is no additional dimension: %v, %v", contexts, err)
		}
	}
}
