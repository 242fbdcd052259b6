package core_test

import (
	"errors"
	"io"
	"maps"
	"strings"
	"testing"

	"w3id.org/situ/core"
)

var small = core.Limits{Facts: 20_000, Steps: 2_000_000}

func expectOwnError(t *testing.T, err error) {
	t.Helper()
	if _, own := errors.AsType[*core.Error](err); err != nil && !own {
		t.Fatalf("the error has no code: %v", err)
	}
}

// Whatever loads as a table exports as one that loads to the same facts.
func FuzzTables(f *testing.F) {
	f.Add(header+"a,p,'=b,[1600..1605],21.09.1666,s\n\"x\"\"y\",a,1.5,44 BC,168X,\nhttp://a|http://b,p,\"\"\"t\"\"@fr\",1685-21,1690-XX", "")
	f.Add("id;t\n1;W {1600,1602..1604}; O c. 1620", ":p{id} :q \"{b}\"\neach {t} \"(?P<b>\\w+) (?P<d>[^;]+)\"\ndate {d}\nin :x <{id}>")
	f.Fuzz(func(t *testing.T, text, mapping string) {
		load := func(text, mapping string, lenient bool) (subject, error) {
			s := open(t, core.Options{Profile: core.NoRules, Limits: small}, "")
			options := core.LoadOptions{Input: core.Input{Format: core.CSV, Mapping: mapping}, Lenient: lenient}
			if err := s.Load(t.Context(), strings.NewReader(text), options); err != nil {
				return s, err
			}
			_, err := s.Reason(t.Context())
			return s, err
		}
		first, err := load(text, mapping, true)
		if expectOwnError(t, err); err != nil {
			return
		}
		exported := first.export(core.ExportOptions{Format: core.CSV})
		second, err := load(exported, "", false)
		second.must(err)
		lines := func(table string) map[string]bool {
			set := map[string]bool{}
			for line := range strings.SplitSeq(table, "\r\n") {
				set[line] = true
			}
			return set
		}
		again := lines(second.export(core.ExportOptions{Format: core.CSV}))
		for line := range lines(exported) {
			if !again[line] {
				t.Errorf("the row %q does not come back", line)
			}
		}
	})
}

// A lenient load of a sound document loses nothing, and that of any other comes to an end.
func FuzzLenientLoads(f *testing.F) {
	f.Add(":g situ:during \"[..1681]\" .\n:g { :a :p [ :q ( 1 2 ) ] , oops .\n:a :p :b {| :q 1 |} }\nGRAPH :h { :a :p \"x }")
	f.Add(":a :p :b ; :q <<( :a :p :b )>> .\n{ :a :p :c }")
	f.Fuzz(func(t *testing.T, document string) {
		strict, lenient := open(t, core.Options{Limits: small}), open(t, core.Options{Limits: small})
		err := lenient.load(document, core.LoadOptions{Lenient: true})
		if expectOwnError(t, err); strict.load(document, core.LoadOptions{}) != nil {
			return
		}
		asserted := core.ExportOptions{Only: core.Asserted}
		if lenient.must(err); lenient.export(asserted) != strict.export(asserted) {
			t.Error("the two loads differ")
		}
	})
}

// loadOrKeep loads a document, and checks that a failure has a code and changes nothing.
func (s subject) loadOrKeep(document string, options core.LoadOptions) bool {
	s.t.Helper()
	asserted := core.ExportOptions{Only: core.Asserted}
	before, prefixes := s.export(asserted), s.Prefixes()
	err := s.Load(s.t.Context(), strings.NewReader(document), options)
	if expectOwnError(s.t, err); err != nil && (s.export(asserted) != before || !maps.Equal(s.Prefixes(), prefixes)) {
		s.t.Errorf("the load has changed something, though it failed: %v", err)
	}
	return err == nil
}

func FuzzDecoding(f *testing.F) {
	encodings := append(core.Encodings(), core.Wikidata, core.Nanopublications)
	seeds := map[core.Encoding]string{
		core.Wikidata: `PREFIX p: <http://www.wikidata.org/prop/> PREFIX ps: <http://www.wikidata.org/prop/statement/>
			PREFIX pq: <http://www.wikidata.org/prop/qualifier/> PREFIX pqv: <http://www.wikidata.org/prop/qualifier/value/> PREFIX w: <http://wikiba.se/ontology#>
			:a p:P1 :s . :s ps:P1 :b ; w:rank w:NormalRank ; pq:P580 "1857-01-01T00:00:00Z"^^xsd:dateTime ;
			pqv:P582 [ w:timeValue "1913-02-22T00:00:00Z"^^xsd:dateTime ; w:timePrecision 9 ; w:timeCalendarModel <http://www.wikidata.org/entity/Q1985786> ] .`,
		core.Nanopublications: `PREFIX np: <http://www.nanopub.org/nschema#> PREFIX prov: <http://www.w3.org/ns/prov#>
			:h { :n a np:Nanopublication ; np:hasAssertion :g ; np:hasProvenance :v ; np:hasPublicationInfo :i } :g { :a :p :b } :v { :g prov:wasDerivedFrom :s }`,
	}
	for i, encoding := range encodings {
		var seed strings.Builder
		if seed.WriteString(seeds[encoding]); seed.Len() == 0 {
			r, err := core.New(core.Options{})
			err = errors.Join(err, r.Load(f.Context(), strings.NewReader(prologue+`:g situ:during "1798/1813" . :g { :a :p :b, 1 ; a :C }`), core.LoadOptions{}),
				r.Export(f.Context(), &seed, core.ExportOptions{Encoding: encoding, NoOntology: true}))
			if err != nil {
				f.Fatal(err)
			}
		}
		f.Add(uint8(i), seed.String())
	}
	f.Fuzz(func(t *testing.T, n uint8, document string) {
		s, encoding := open(t, core.Options{Limits: small}, ":x :y :z ."), encodings[int(n)%len(encodings)]
		if s.loadOrKeep(prologue+document, core.LoadOptions{Encoding: encoding}) {
			expectOwnError(t, s.Export(t.Context(), io.Discard, core.ExportOptions{Encoding: encoding}))
		}
	})
}

// The prefixes of a namespace file can be written and read again.
func FuzzNamespaces(f *testing.F) {
	f.Add("// short forms\n&short2long\nex http://e/\nrdf http://www.w3.org/1999/02/22-rdf-syntax-ns#\n\n&type2class\n<xsd:int> XsdInt\n")
	f.Add("verbose: true\nnamespaces:\n  ex: \"http://e/\" # ours\n  'dc': http://purl.org/dc/terms/\ntupleFiles:\n- a.nt\n")
	f.Fuzz(func(t *testing.T, text string) {
		s := open(t, core.Options{Profile: core.NoRules}, "<http://e/a> :p 1 .")
		if s.loadOrKeep(text, core.LoadOptions{Input: core.Input{Format: core.Namespaces}}) {
			s.must(open(t, core.Options{}).Load(t.Context(), strings.NewReader(s.export(core.ExportOptions{})), core.LoadOptions{}))
		}
	})
}

// An update that fails changes nothing, and any other leaves what reasoning from the start gives.
func FuzzUpdates(f *testing.F) {
	f.Add(`:g { :a :p :b } :a owl:sameAs :ann .`, `:h { :b owl:sameAs :a } :p rdfs:domain :C ; owl:inverseOf :q .`)
	f.Add(`:g situ:during "1798/1813" . :p a owl:TransitiveProperty .`, `:g situ:start 1700 ; situ:source :s . :p a owl:FunctionalProperty .`)
	f.Add(``, `PREFIX n: <https://w3id.org/situ/nary#> :a :r [ n:value :b ; n:value2 2 ; n:starts 1700 ] . :r n:rangeArity 2 ; n:extra <https://w3id.org/situ/nary/product?of=http://www.w3.org/2001/XMLSchema%23date&of=http://www.w3.org/2001/XMLSchema%23date> .`)
	f.Fuzz(func(t *testing.T, deleted, added string) {
		s := open(t, core.Options{Limits: small}, fuzzData)
		want := s.facts(core.Filter{})
		_, err := s.Update(t.Context(), core.Update{Delete: strings.NewReader(prologue + deleted), Add: strings.NewReader(prologue + added)})
		if expectOwnError(t, err); err != nil {
			expectRows(t, s.facts(core.Filter{}), want...)
			return
		}
		updated := s.facts(core.Filter{})
		s.must(s.load("", core.LoadOptions{}))
		expectRows(t, updated, s.facts(core.Filter{})...)
	})
}
