package core_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"w3id.org/situ/core"
)

// variedTuples has a line of each kind that an export treats in its own way.
const variedTuples = marriages + degrees + ages + `peter obtains phd stanford "1985"
peter marriedTo ann 2012 ..
peter marriedTo eve .. ..
obtains rdfs:subPropertyOf earns
masters rdfs:subPropertyOf obtains
ann masters ma oxford "1990-06-01"^^xsd:date
route rdfs:domain Town Gate
route rdfs:range Town Gate
route nary:extra xsd:date xsd:date
route rdf:type owl:SymmetricProperty
ghent north route bruges south "1620-03-02" "1634"
"53" spells peter
x near y "a \"b\"\n" 1.5 true
x visited y "1900"^^xsd:gYear "1901-05"^^xsd:gYearMonth
`

func assertedOrNot(rows []string) []string {
	for i := range rows {
		rows[i] = strings.TrimPrefix(rows[i], "+")
	}
	slices.Sort(rows)
	return slices.Compact(slices.DeleteFunc(rows, func(row string) bool {
		return strings.Contains(row, "<https://w3id.org/situ/") || strings.Contains(row, "rdfs:")
	}))
}

func TestTuplesSurviveEveryExport(t *testing.T) {
	inGraph := "diary {\n  bob marriedTo eve 1950 1960\n  bob obtains ba oxford \"1949\"\n}\n"
	exports := []core.ExportOptions{
		{Format: core.Tuples}, {Format: core.Tuples, Order: core.Prefix}, {Format: core.TriG}, {Format: core.NQuads}, {Format: core.CSV},
		{Format: core.Tuples, Spelling: core.HFCSpelling}, {Format: core.Tuples, Spelling: core.HFCSpelling, Order: core.Prefix},
		{Format: core.Turtle}, {Format: core.NTriples}, {Format: core.TriG, All: true},
	}
	for _, encoding := range core.Encodings() {
		exports = append(exports, core.ExportOptions{Encoding: encoding, Format: core.Turtle})
	}
	for _, options := range exports {
		for _, options.Only = range []core.Selection{"", core.Asserted} {
			t.Run(fmt.Sprint(options.Format, options.Order, options.Spelling, options.Encoding, options.Only, options.All), func(t *testing.T) {
				s, copied := withTuples(t, variedTuples), withTuples(t)
				if hasGraphs := options.Spelling == "" && options.Format != core.Turtle && options.Format != core.NTriples; hasGraphs || options.Encoding == core.Reification {
					s.must(s.loadLines(inGraph))
				}
				reading := core.LoadOptions{Encoding: options.Encoding}
				copied.must(copied.Load(t.Context(), strings.NewReader(s.export(options)), reading))
				for _, predicate := range []string{"marriedTo", "obtains", "earns", "masters", "hasAge", "route", "spells", "near", "visited"} {
					expectRows(t, assertedOrNot(copied.tuplesOf(predicate)), assertedOrNot(s.tuplesOf(predicate))...)
				}
			})
		}
	}
}

func TestAnExportOfTuplesReadsAsThePapersDo(t *testing.T) {
	s := withTuples(t, marriages+degrees+`peter obtains phd stanford "1985"`)
	for options, lines := range map[[2]string][]string{
		{"infix", "turtle"}:  {`:liz :marriedTo :peter "1997"^^xsd:gYear "1999"^^xsd:gYear .`, ":Degree :School rdfs:subClassOf owl:Thing owl:Thing ."},
		{"prefix", "turtle"}: {`:obtains :peter :phd :stanford "1985"^^xsd:gYear .`, "rdfs:range :obtains :Degree :School ."},
		{"infix", "hfc"}:     {`<http://example.org/obtains> <https://w3id.org/situ/nary#rangeArity> "2"^^<xsd:int> .`},
	} {
		text := s.export(core.ExportOptions{Format: core.Tuples, Order: core.Order(options[0]), Spelling: core.Spelling(options[1])})
		for _, line := range lines {
			if !strings.Contains(text, "\n"+line+"\n") {
				t.Errorf("%s is not in\n%s", line, text)
			}
		}
	}
	s.must(s.loadLines("diary {\nx p y\n}"))
	for _, options := range []core.ExportOptions{{Format: core.Tuples, Spelling: core.HFCSpelling}, {Format: core.Turtle}} {
		expectError(t, s.Export(t.Context(), new(strings.Builder), options), core.CodeOption, "lose the context")
	}
}

func TestATripleTermSurvivesAnExportOfTuples(t *testing.T) {
	s := reasoning(t, `:r rdf:reifies <<( :s :p "a b"@en )>> .`)
	expectRows(t, withTuples(t, s.export(core.ExportOptions{Format: core.Tuples})).facts(core.Filter{}), s.facts(core.Filter{})...)
}

func TestThePapersNaryPatternIsRead(t *testing.T) {
	s := reasoning(t, `@prefix nary: <https://w3id.org/situ/nary#> .
:peter :marriedTo :ppt1, :ppt2, :odd .
:ppt1 a nary:PersonPlusTime ; nary:value :liz ; nary:starts "1997"^^xsd:gYear ; nary:ends "1999"^^xsd:gYear .
:ppt2 a nary:PersonPlusTime ; nary:value :lisa ; nary:starts "2000"^^xsd:gYear ; nary:ends "2010"^^xsd:gYear .
:odd nary:value :ann ; rdfs:comment "would be lost" .`)
	expectRows(t, s.tuplesOf("marriedTo"), "peter marriedTo liz @1997 @1999", "peter marriedTo lisa @2000 @2010", "peter marriedTo odd")
	expectRows(t, s.warningCodes(), "undecoded")
}

func TestHFCFilesAreToldByTheirContent(t *testing.T) {
	header := strings.Repeat("# a long notice\n", 500)
	for name, namespaces := range map[string]string{
		"default.ns": "# prefixes\n&short2long\nex http://example.org/\n\n&type2class\nxsd:int XsdInt\n",
		"hfc.yml":    "namespaces:\n  ex: \"http://example.org/\"\nminArgs: 3\ntupleFiles:\n- data.nt\n",
	} {
		s := open(t, core.Options{})
		s.must(s.Load(t.Context(), strings.NewReader(namespaces), core.LoadOptions{Input: core.Input{Name: name}}))
		for _, text := range []string{
			header + "<ex:livesIn> <rdfs:domain> <ex:Person> .\r\n",
			"# old line ends\r<ex:ghent> <rdf:type> <ex:Town>\r",
			"<ex:ada> <ex:livesIn> <ex:ghent> \"1620\"^^<xsd:long> \"1634\"^^<xsd:long>\n<ex:ada> <ex:says> \"\\101\\uD83D\\uDE00\"@EN.",
		} {
			s.must(s.Load(t.Context(), strings.NewReader(text), core.LoadOptions{Input: core.Input{Name: "data.nt"}}))
		}
		expectRows(t, s.facts(core.Filter{Subject: ex("ada")}),
			"ex:ada ex:livesIn ex:ghent | 1620/1634", "+ex:ada rdf:type ex:Person | 1620/1634", `ex:ada ex:says "A😀"@en | everywhere`)
	}
	s := open(t, core.Options{})
	s.must(s.Load(t.Context(), strings.NewReader("<ex:a> <rdf:type> <ex:B> .\n<ex:b> <rdf:type> <ex:B> .\n"), core.LoadOptions{}))
	expectRows(t, s.warningCodes(), "unknown-prefix")
}

func TestUnreadableLinesAreRefused(t *testing.T) {
	for text, mention := range map[string]string{
		"x p":                          "2:1: expected a tuple of three or more terms",
		"x p y 1997-05-01 1999":        "2:7: expected a number or a name, or a date in quotation marks",
		"x foaf:knows y":               "2:3: the prefix foaf: is not declared",
		`x p "open`:                    "2:5: expected a string that ends on its line",
		`x p "\q"`:                     "expected one of the escapes",
		`x "p" y`:                      "expected an IRI as the predicate",
		"x p y ; q z":                  "2:7",
		"g {\nx p y":                   "2:1: expected a line with }",
		"}":                            "2:1: expected a graph to begin",
		"x a C\nrdfs:domain p C":       "3:1: this line is in prefix order",
		"p rdfs:range A _:anonymous":   "as a component of a Cartesian type",
		"@prefix ex <http://ex.org/> ": "expected a prefix and a colon",
	} {
		expectError(t, withTuples(t).loadLines("\n"+text), core.CodeSyntax, mention)
	}
}

func TestQuintuplesAndTriGGiveTheSameFacts(t *testing.T) {
	const schema = `:p a owl:TransitiveProperty ; rdfs:range :C . :q a owl:SymmetricProperty ; rdfs:subPropertyOf :p .
:f a owl:FunctionalProperty . :r owl:propertyChainAxiom (:p :f) .`
	for seed := range uint64(40) {
		random := rand.New(rand.NewPCG(seed, 8))
		var lines, trig strings.Builder
		for i := range 12 {
			triple := fmt.Sprintf(":n%d :%c :n%d", random.IntN(6), "pqf"[random.IntN(3)], random.IntN(6))
			start := 1800 + random.IntN(20)
			end := start + random.IntN(8)
			fmt.Fprintf(&lines, "%s %d %d\n", triple, start, end)
			fmt.Fprintf(&trig, ":g%d situ:during \"%d/%d\" . :g%[1]d { %[4]s }\n", i, start, end, triple)
		}
		fromLines, fromTriG, exported := reasoning(t, schema), reasoning(t, schema, trig.String()), reasoning(t, "")
		fromLines.must(fromLines.loadLines(lines.String()))
		exported.must(exported.loadLines(fromTriG.export(core.ExportOptions{Format: core.Tuples, Only: core.Asserted})))
		for n := range 6 {
			filter := core.Filter{Subject: ex(fmt.Sprint("n", n))}
			want := slices.Compact(slices.Sorted(slices.Values(fromTriG.facts(filter))))
			expectRows(t, fromLines.facts(filter), want...)
			expectRows(t, exported.facts(filter), want...)
		}
	}
}

func FuzzTuples(f *testing.F) {
	for _, seed := range []string{variedTuples, "g {\n<ex:a> <rdf:type> _:b \"\\101\"@en 3 .\n}", "# order: prefix\nrdfs:range p A B\np x y z", "&short2long\nex http://e/"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		s := open(t, core.Options{Limits: core.Limits{Steps: 1_000_000}})
		var out strings.Builder
		if !s.loadOrKeep(text, core.LoadOptions{}) && s.loadLines(text) != nil {
			return
		}
		if s.Export(t.Context(), &out, core.ExportOptions{Format: core.Tuples, Only: core.Asserted}) == nil {
			if err := open(t, core.Options{}).loadLines(out.String()); err != nil {
				t.Errorf("the export cannot be read: %v\n%s", err, out.String())
			}
		}
		_, err := s.Reason(t.Context())
		expectOwnError(t, err)
	})
}

func TestTurtleWithFewBlanksIsNotTakenForTuples(t *testing.T) {
	for _, line := range []string{
		`:a :p "x";:q "y" .`, `:a :p "x"@en;:q "y" .`, `:a :p "x"^^:t;:q "y" .`, `:a :p <e:b>;:q "y" .`, `:a :p <e:b>.<e:c> :q "y" .`,
		`:a :p <e:b>.# see 1`, `:a :p :b.# see 1`, `:a :p"born in 1857 " .`, `:a <e:p>"born in 1857 " .`,
		`prefix e: <http://e/> :a :p 1 .`, `VERSION "1.2" :a :p 1 .`,
	} {
		sniffed, asserted := reasoning(t), core.ExportOptions{Only: core.Asserted}
		err := sniffed.Load(t.Context(), strings.NewReader(prologue+line), core.LoadOptions{})
		if err != nil || sniffed.export(asserted) != reasoning(t, line).export(asserted) {
			t.Errorf("%s is not read as Turtle: %v", line, err)
		}
	}
}

func TestASchemeThatIsAlsoAPrefixSurvivesAnExportOfTuples(t *testing.T) {
	s := reasoning(t, `@prefix geo: <http://example.org/geo#> . :a :p <geo:52.1,4.3>, geo:b, "x"^^<geo:t>, <<( <geo:1> :p :b )>> .`)
	expectRows(t, withTuples(t, s.export(core.ExportOptions{Format: core.Tuples})).facts(core.Filter{}), s.facts(core.Filter{})...)
}

func TestASuperpropertyTakesTuplesOfEachShape(t *testing.T) {
	relations := []string{
		"scores nary:extra xsd:int xsd:int\nscores rdfs:subPropertyOf rel\nx scores y 3 7\n",
		"weds nary:extra xsd:gYear xsd:gYear\nweds rdfs:subPropertyOf rel\nx weds z 1600 1610\n",
		"holds rdfs:range Office Town\nholds nary:extra xsd:date xsd:date\nholds rdfs:subPropertyOf rel\nx holds mayor delft 1620 1630\n",
		"links rdfs:domain A B C\nlinks rdfs:range D E F\nlinks rdfs:subPropertyOf rel\nu v w links y z t\n",
	}
	const rest = "rel rdfs:subPropertyOf top\nknows rdfs:subPropertyOf rel\nx knows y 1640 1650\n"
	check := func(s subject) {
		t.Helper()
		expectRows(t, s.facts(core.Filter{Predicate: ex("knows")}), ":x :knows :y | 1640/1650")
		for _, p := range []string{"rel", "top"} {
			expectRows(t, assertedOrNot(s.facts(core.Filter{Predicate: ex(p)})), ":x :"+p+" :y | 1640/1650", ":x :"+p+" :z | 1600/1610")
			expectRows(t, assertedOrNot(s.tuplesOf(p)), "x "+p+" y", "x "+p+" z", "x "+p+" y @3 @7", "x "+p+" mayor delft @1620 @1630", "u v w "+p+" y z t")
		}
		expectRows(t, s.tuplesOf("v"))
		expectRows(t, s.query("SELECT ?b WHERE ?a ?b ?c top y z t"), ":v")
	}
	for first := range relations {
		s := withTuples(t, strings.Join(slices.Concat(relations[first:], relations[:first]), "")+rest)
		check(s)
		for _, options := range []core.ExportOptions{{Format: core.Tuples}, {Format: core.Tuples, Order: core.Prefix}, {Format: core.TriG}} {
			copied := withTuples(t)
			copied.must(copied.Load(t.Context(), strings.NewReader(s.export(options)), core.LoadOptions{}))
			check(copied)
		}
	}
}
