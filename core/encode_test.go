package core_test

import (
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"w3id.org/situ/core"
)

func (s subject) encode(encoding core.Encoding) string {
	s.t.Helper()
	return s.export(core.ExportOptions{Encoding: encoding})
}

// decoding returns a reasoner without rules that has loaded an encoded document.
func decoding(t *testing.T, encoding core.Encoding, document string) subject {
	t.Helper()
	s := open(t, core.Options{Profile: core.NoRules})
	s.must(s.load(document, core.LoadOptions{Encoding: encoding}))
	return s
}

// statements returns each fact once for each of its contexts, less the descriptions of minted graphs.
func (s subject) statements() []string {
	s.t.Helper()
	var rows []string
	for fact, err := range s.Facts(s.t.Context(), core.Filter{}) {
		s.must(err)
		if !strings.HasPrefix(fact.Subject.Value(), "https://w3id.org/situ/context/") {
			rows = append(rows, fmt.Sprint(fact.Subject, fact.Predicate, fact.Object, fact.Context))
		}
	}
	slices.Sort(rows)
	return slices.Compact(rows)
}

func expectSame(t *testing.T, document string, got, want []string) {
	t.Helper()
	extra := slices.DeleteFunc(slices.Clone(got), func(row string) bool { return slices.Contains(want, row) })
	missing := slices.DeleteFunc(slices.Clone(want), func(row string) bool { return slices.Contains(got, row) })
	if len(extra)+len(missing) > 0 {
		t.Fatalf("%s\nunwanted:\n\t%s\nmissing:\n\t%s", document, strings.Join(extra, "\n\t"), strings.Join(missing, "\n\t"))
	}
}

func pick(random *rand.Rand, choices string) string {
	all := strings.Split(choices, "|")
	return all[random.IntN(len(all))]
}

// awkwardDataset has all that might be mistaken for a pattern, or collide with a minted name.
func awkwardDataset(random *rand.Rand, timeOnly bool) string {
	const nd, enc = "<http://purl.org/NET/ndfluents#", "<https://w3id.org/situ/encoding#"
	const names = `:a|:b|:c|_:x|_:y|_:node-1|<urn:é:%20#>|<http://example.org/a#>|<https://w3id.org/situ/node/a-1>|rdf:nil|:g1|` + nd + `Context>`
	const properties = `:p|:p|:q|:r|<urn:other/p>|rdfs:label|owl:sameAs|rdf:subject|rdf:reifies|rdf:first|owlc:representedBy|:singletonPropertyOf|` +
		`:companionPropertyOf|:idPropertyOf|:statementPropertyOf|<http://w3id.org/nd/properties#contextualPropertyOf>|` + nd + `contextualPartOf>|` + enc + `context>`
	const objects = names + `|"text"|"x"@en--ltr|01|"1804"^^xsd:gYear|<<( _:x :p "quoted" )>>`
	const classes = `:A|:B|_:x|owl:Thing|rdf:Statement|owlc:ContextualRelation|` + nd + `ContextualPart>|` + enc + `Verbatim>`
	const axioms = `:A rdfs:subClassOf :B|:p a owl:TransitiveProperty|:p rdfs:domain :A|:p owl:inverseOf :q|:q rdfs:subPropertyOf :r|` +
		`:r owl:propertyChainAxiom _:l1 . _:l1 rdf:first :p ; rdf:rest _:l2 . _:l2 rdf:first :q ; rdf:rest rdf:nil|` +
		`:B rdfs:subClassOf _:r . _:r owl:onProperty :p ; owl:allValuesFrom :A|rdfs:label a owl:AnnotationProperty`
	times := `situ:during "1804"|situ:start "-0043-03-15"|situ:during "1800/1810", "1820"|situ:end "1900-01-01T12:00:00Z"`
	document := place + `:scribe rdfs:subPropertyOf owlc:additionalContextExtent . :Bern situ:within :CH .` + "\n"
	for _, graph := range []string{":g1", ":g2", "_:g3"} {
		if timeOnly || random.IntN(3) > 0 {
			document += graph + " " + pick(random, times) + " .\n"
		}
		if !timeOnly {
			document += graph + " " + pick(random, `:p 1|situ:source :s, :t|situ:source _:y|:place :Bern|:place "Bern" ; situ:source :a|a :K`) + " .\n"
		}
		document += graph + " " + pick(random, `:p 1|:p 2|:scribe :Odo`) + " .\n"
	}
	graphs := `|:g1|:g2|_:g3`
	if !timeOnly {
		graphs += "|:K|:CH"
	}
	for range 1 + random.IntN(12) {
		triple := pick(random, names) + " " + pick(random, properties) + " " + pick(random, objects)
		document += pick(random, graphs) + " { " + []string{triple, triple, pick(random, names) + " a " + pick(random, classes), pick(random, axioms)}[random.IntN(4)] + " }\n"
	}
	return document
}

func TestDecodingUndoesEncoding(t *testing.T) {
	for _, encoding := range core.Encodings() {
		t.Run(string(encoding), func(t *testing.T) {
			for seed := range uint64(100) {
				document := awkwardDataset(rand.New(rand.NewPCG(seed, 1)), encoding == core.FourDFluents)
				original := open(t, core.Options{Profile: core.NoRules}, document)
				options := core.ExportOptions{Encoding: encoding, NoOntology: seed%3 == 0}
				encoded := original.export(options)
				decoded := decoding(t, encoding, encoded)
				expectSame(t, document, decoded.statements(), original.statements())
				if again := open(t, core.Options{}, document).export(options); again != encoded {
					t.Fatalf("%s\nis encoded differently the second time", document)
				}
				for _, warning := range decoded.summary().Warnings {
					if warning.Code == "undecodable" {
						t.Fatalf("%s\n%s", document, warning.Message)
					}
				}
			}
		})
	}
}

func TestAnyEncodingConvertsToAnyOther(t *testing.T) {
	const document = `:p a owl:SymmetricProperty . :g situ:during "1804" . :g { :a :p :b ; a :A . :A rdfs:subClassOf :B }`
	want := open(t, core.Options{Profile: core.NoRules}, document).statements()
	for _, from := range core.Encodings() {
		first := decoding(t, from, reasoning(t, document).encode(from))
		for _, to := range core.Encodings() {
			expectSame(t, fmt.Sprint(from, " to ", to), decoding(t, to, first.encode(to)).statements(), want)
		}
	}
}

func TestEncodingTheInferences(t *testing.T) {
	r := reasoning(t, place+`:p a owl:TransitiveProperty . :g situ:during "1800/1810" . :h situ:start 1805 ; :place :Bern . :g { :a :p :b } :h { :b :p :c }`)
	for _, encoding := range []core.Encoding{core.NdFluents, core.Reification} {
		const inferred = ":a :p :c | 1805/1810 :place=:Bern"
		only := decoding(t, encoding, r.export(core.ExportOptions{Encoding: encoding, Only: core.Inferred}))
		expectRows(t, only.facts(core.Filter{Subject: ex("a")}), inferred)
		both := decoding(t, encoding, r.export(core.ExportOptions{Encoding: encoding, WithInferred: true}))
		expectRows(t, both.facts(core.Filter{Subject: ex("a")}), inferred, ":a :p :b | 1800/1810")
	}
}

func TestAdditionalDimensionsSurviveParts(t *testing.T) {
	r := reasoning(t, `:scribe rdfs:subPropertyOf owlc:additionalContextExtent .
		:g situ:during "1804" ; :scribe :Odo . :h situ:during "1804" . :g { :a :p :b . :A rdfs:subClassOf :B } :h { :a :p :c }`)
	var warnings []string
	encoded := r.export(core.ExportOptions{Encoding: core.NdFluents, OnWarning: func(w core.Warning) { warnings = append(warnings, w.Message) }})
	expectRows(t, warnings,
		"ndfluents cannot carry 1 statement in a context, so reification is used instead; the first is :A rdfs:subClassOf :B",
		"ndfluents cannot tie additional dimensions to 1 statement, so reification is used as well; the first is :a :p :b")
	var graphs []core.Term
	for fact, err := range decoding(t, core.NdFluents, encoded).Facts(t.Context(), core.Filter{Object: ex("b")}) {
		r.must(err)
		graphs = append(graphs, fact.Graph)
	}
	if !slices.Equal(graphs, []core.Term{ex("g")}) {
		t.Errorf("the statement is in %v, want it in its own graph alone", graphs)
	}
}

func TestUncertainDatesSurviveParts(t *testing.T) {
	for _, document := range []string{
		`:g situ:during "[..1681]" . :g { :a :wroteTo :b }`,
		`:g situ:during "[..1681]" ; a :K . :K situ:during "1700" . :K { :a :wroteTo :b }`,
	} {
		for _, encoding := range core.Encodings() {
			for name, reading := range readings {
				s := open(t, reading)
				s.must(s.load(reasoning(t, document).encode(encoding), core.LoadOptions{Encoding: encoding}))
				if got := s.withRules(letterRule).when("knows"); got != "1681/.." {
					t.Errorf("%s, %s, %s: got %q", document, encoding, name, got)
				}
			}
		}
	}
}

func TestAnUnknownDateDoesNotEncodeAsGlobal(t *testing.T) {
	original := reasoning(t, `:g situ:during "[..]" . :g { :a :p :b }`)
	for _, encoding := range core.Encodings() {
		warnings := 0
		encoded := original.export(core.ExportOptions{Encoding: encoding, OnWarning: func(core.Warning) { warnings++ }})
		if (warnings == 0) != (encoding == core.Reification) {
			t.Errorf("%s gives %d warnings", encoding, warnings)
		}
		for name, want := range map[string]string{"possible": "everywhere", "certain": ""} {
			s := open(t, readings[name])
			if s.must(s.load(encoded, core.LoadOptions{Encoding: encoding})); s.when("p") != want {
				t.Errorf("%s, %s: got %q, want %q", encoding, name, s.when("p"), want)
			}
		}
	}
}

// The names are stored by users. This one is the start of the SHA-256 that docs/encodings.md describes.
func TestMintedNamesStayAsTheyAre(t *testing.T) {
	encoded := reasoning(t, `:g { :a :p :b }`).encode(core.RDF12)
	if want := "node:p-45979c66f4f7dcf2446990cefd8f1c94 rdf:reifies"; !strings.Contains(encoded, want) {
		t.Errorf("%s\nlacks %s", encoded, want)
	}
}

func TestEncodingRefusals(t *testing.T) {
	r := reasoning(t, `:g situ:during "1804" ; situ:source :atlas . :g { :a :p :b }`)
	for mention, options := range map[string]core.ExportOptions{
		"ndfluents-nested, ndfluents-combined": {Encoding: "fluents"},
		"no dimension but time":                {Encoding: core.FourDFluents},
		"would equate the extents":             {Encoding: core.NdFluents, Modules: []core.Module{core.FunctionalExtent}},
		"the same as its whole":                {Encoding: core.NdFluentsNested, Modules: []core.Module{core.FunctionalPartOf}},
		"transitive-part-of, ":                 {Encoding: core.NdFluents, Modules: []core.Module{"5"}},
		"has no optional modules":              {Encoding: core.NAry, Modules: []core.Module{core.TransitivePartOf}},
		"only ndproperties-plus":               {Encoding: core.NdPropertiesMinus, Axioms: []core.AxiomKind{core.DomainAxioms}},
		"asymmetric, chain":                    {Encoding: core.NdPropertiesPlus, Axioms: []core.AxiomKind{"all"}},
		"need an encoding":                     {NoOntology: true},
	} {
		var out strings.Builder
		if expectError(t, r.Export(t.Context(), &out, options), core.CodeOption, mention); out.Len() > 0 {
			t.Errorf("%s: wrote %q before it refused", mention, out.String())
		}
	}
	expectError(t, r.Load(t.Context(), io.MultiReader(), core.LoadOptions{Encoding: "fluents"}), core.CodeOption, "rdf12")
}
