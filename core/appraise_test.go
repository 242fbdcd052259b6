package core_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"w3id.org/situ/core"
)

var fluentDesigns = []core.Encoding{core.NdFluents, core.NdFluentsNested, core.NdFluentsCombined, core.FourDFluents}

// plainly returns a reasoner over the triples of an encoding, as a tool without contexts would have them.
func plainly(t *testing.T, document string, options core.ExportOptions) subject {
	t.Helper()
	return reasoning(t, reasoning(t, document).export(options))
}

func TestNdFluentsKeepsTheRulesItPromises(t *testing.T) {
	const axioms = `:p rdfs:subPropertyOf :q|:q rdfs:subPropertyOf :r|:p a owl:SymmetricProperty|:q a owl:SymmetricProperty|` +
		`:p a owl:TransitiveProperty|:r a owl:TransitiveProperty|:p owl:inverseOf :r|:r owl:inverseOf :q|:q rdfs:domain :A|:r rdfs:range :B`
	inferred := 0
	for seed := range uint64(60) {
		random := rand.New(rand.NewPCG(seed, 2))
		encoding := fluentDesigns[seed%4]
		document := `:g1 situ:during "1800" . :g2 situ:start 1800 ; situ:end 1800 . :g3 situ:during "1802/1809" .`
		if encoding != core.FourDFluents {
			document += `:g1 situ:source :s . :g2 situ:source :s . :g3 situ:source :s, :t .`
		}
		for range 4 {
			document += pick(random, axioms) + " .\n"
		}
		for range 8 {
			document += fmt.Sprintln(pick(random, ":g1|:g2|:g3"), "{", pick(random, ":a|:b|:c|_:d"), pick(random, ":p|:q|:r"), pick(random, ":a|:b|:c|_:d"), "}")
		}
		contextual := reasoning(t, document)
		closed := plainly(t, document, core.ExportOptions{Encoding: encoding}).export(core.ExportOptions{})
		expectSame(t, document, decoding(t, encoding, closed).statements(), contextual.statements())
		inferred += contextual.summary().Inferred
	}
	if inferred < 500 {
		t.Errorf("the datasets gave only %d inferences", inferred)
	}
}

const partOf = " <http://purl.org/NET/ndfluents#contextualPartOf> "

func TestThePartOfBabylonIsAPopulatedPlace(t *testing.T) {
	r := plainly(t, `:capitalOf rdfs:domain :PopulatedPlace . :g situ:during "-0608/-0538" . :g { :Babylon :capitalOf :Babylonia }`,
		core.ExportOptions{Encoding: core.NdFluents})
	if !r.entails(`[] a :PopulatedPlace ;`+partOf+`:Babylon .`, core.EntailsOptions{}) || r.entails(`:Babylon a :PopulatedPlace .`, core.EntailsOptions{}) {
		t.Error("the part must be a populated place, and Babylon itself must not")
	}
}

func TestRivalBirthplaces(t *testing.T) {
	const twoSources = `:born a owl:FunctionalProperty . :g { :Rubens :born :Cologne } :h { :Rubens :born :Siegen }`
	const oneSource = `:born a owl:FunctionalProperty . :g { :Rubens :born :Cologne, :Siegen }`
	const places, parts = `:Cologne owl:sameAs :Siegen .`, `_:a owl:sameAs _:b ;` + partOf + `:Cologne . _:b` + partOf + `:Siegen .`
	for _, test := range []struct {
		document, goal string
		options        core.ExportOptions
		want           bool
	}{
		{twoSources, places, core.ExportOptions{Encoding: core.Singleton}, true},
		{twoSources, places, core.ExportOptions{Encoding: core.NdFluents}, false},
		{twoSources, parts, core.ExportOptions{Encoding: core.NdFluents}, false},
		{twoSources, places, core.ExportOptions{Encoding: core.NdPropertiesPlus}, false},
		{oneSource, places, core.ExportOptions{Encoding: core.NdPropertiesPlus}, true},
		{oneSource, places, core.ExportOptions{Encoding: core.NdPropertiesPlus, Axioms: []core.AxiomKind{core.DomainAxioms}}, false},
		{oneSource, places, core.ExportOptions{Encoding: core.NdFluents}, false},
		{oneSource, parts, core.ExportOptions{Encoding: core.NdFluents}, true},
		{oneSource, places, core.ExportOptions{Encoding: core.NdFluents, Modules: []core.Module{core.FunctionalPartOf}}, true},
	} {
		if got := plainly(t, test.document, test.options).entails(test.goal, core.EntailsOptions{}); got != test.want {
			t.Errorf("%s as %+v: %s is %v", test.document, test.options, test.goal, got)
		}
	}
}

func TestNoDesignEquatesAPartWithItsWhole(t *testing.T) {
	const document = place + `:g situ:during "1804" ; situ:source :a ; :place :b . :g { :a :p :b, 1 }`
	extras := []core.Module{core.TransitivePartOf, core.DatatypeProperties, core.DimensionProperties, core.DimensionDatatypes}
	for _, options := range []core.ExportOptions{
		{Encoding: core.NdFluents, Modules: extras},
		{Encoding: core.NdFluents, Modules: []core.Module{core.FunctionalPartOf}},
		{Encoding: core.NdFluentsNested, Modules: append(extras, core.FunctionalExtent)},
		{Encoding: core.NdFluentsCombined, Modules: append(extras, core.FunctionalExtent)},
	} {
		r := plainly(t, document, options)
		expectRows(t, r.facts(core.Filter{Predicate: core.IRI("http://www.w3.org/2002/07/owl#sameAs")}))
		if summary := r.summary(); summary.Conflicts > 0 || len(summary.Warnings) > 0 {
			t.Errorf("%+v gives %+v", options, summary)
		}
		expectRows(t, decoding(t, options.Encoding, r.export(core.ExportOptions{})).facts(core.Filter{Subject: ex("a")}),
			":a :p :b | 1804 source=:a :place=:b", ":a :p 1 | 1804 source=:a :place=:b")
	}
}

func TestCompareEncodings(t *testing.T) {
	r := reasoning(t, `:in a owl:TransitiveProperty ; rdfs:domain :Place .
		:g situ:during "1800/1810" . :h situ:during "1805/1820" . :g { :a :in :b . :b :in :c } :h { :c :in :d }`)
	comparisons, err := r.CompareEncodings(t.Context())
	r.must(err)
	var rows []string
	for _, c := range comparisons {
		rows = append(rows, fmt.Sprint(c.Encoding, " ", c.Kept.Count, c.Lost.Count, c.Leaked.Count))
	}
	// Four inferences lie in one graph, and two need both. Singleton makes all six links and three types global.
	expectRows(t, rows, "ndfluents 4 2 0", "ndfluents-nested 4 2 0", "ndfluents-combined 4 2 0", "4dfluents 4 2 0", "ndterms 4 2 0",
		"ndproperties-minus 0 6 0", "ndproperties-plus 1 5 3", "singleton 0 6 9", "companion 0 6 9",
		"reification 0 6 0", "nary 0 6 0", "owlc 0 6 0", "rdf12 0 6 0")
	lost, rdf12 := comparisons[0].Lost.Example, comparisons[len(comparisons)-1]
	expectRows(t, []string{r.show(lost.Triple) + " | " + lost.Context.String()}, ":a :in :d | 1805/1810")
	// Four global triples, two for each statement and one of ontology; three nodes, three triple terms and enc:context.
	if rdf12.Triples != 11 || rdf12.FreshTerms != 7 {
		t.Errorf("got %+v", rdf12)
	}

	refused, err := reasoning(t, `:g { :a :p :b }`).CompareEncodings(t.Context(), core.FourDFluents)
	if r.must(err); !strings.Contains(refused[0].Refusal, "no dimension but time") {
		t.Errorf("got %+v", refused)
	}
}

func TestTheDocumentedTableIsTheComputedOne(t *testing.T) {
	cells, err := reasoning(t).Preservation(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	page, err := os.ReadFile("../docs/encodings.md")
	if err != nil {
		t.Fatal(err)
	}
	published := 0
	for row := range slices.Chunk(cells, len(cells)/23) {
		line := "| " + row[0].Rule + " |"
		for _, cell := range row {
			if cell.Published != "" {
				published++
			}
			if !cell.Differs() {
				line += " " + cell.Computed + " |"
				continue
			}
			line += " **" + cell.Computed + "** |"
			if reason := fmt.Sprintf("| %s | `%s` | %s | %s |", cell.Rule, cell.Encoding, cell.Published, cell.Computed); !strings.Contains(string(page), reason) {
				t.Errorf("the page gives no reason for\n%s", reason)
			}
		}
		if !strings.Contains(string(page), line) {
			t.Errorf("the page lacks the row\n%s", line)
		}
	}
	if published != 138 {
		t.Errorf("%d published cells were computed", published)
	}
}
