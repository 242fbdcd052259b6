package core_test

import (
	"slices"
	"strings"
	"testing"

	"w3id.org/situ/core"
)

const marriages = `marriedTo rdf:type owl:SymmetricProperty
marriedTo rdfs:domain Person
marriedTo rdfs:range Person
marriedTo nary:extra xsd:gYear xsd:gYear
peter marriedTo liz 1997 1999
peter marriedTo lisa 2000 2010
`

const degrees = `obtains rdfs:domain Person
obtains rdfs:range Degree School
obtains nary:extra xsd:date
obtains nary:domainArity "1"^^xsd:int
obtains nary:rangeArity "2"^^xsd:int
obtains nary:extraArity "1"^^xsd:int
Degree School rdfs:subClassOf owl:Thing owl:Thing
`

const ages = `hasAge rdfs:domain Person
hasAge rdfs:range xsd:int
hasAge nary:extra xsd:dateTime
peter hasAge "53"^^xsd:int "2016-02-15T10:00:00Z"^^xsd:dateTime
`

// withTuples returns a reasoner in which bare names are those of ex.
func withTuples(t *testing.T, documents ...string) subject {
	t.Helper()
	s := reasoning(t, "")
	for _, document := range documents {
		s.must(s.loadLines(document))
	}
	return s
}

func (s subject) loadLines(document string) error {
	return s.Load(s.t.Context(), strings.NewReader(document), core.LoadOptions{Input: core.Input{Name: "test.tuples"}})
}

func (s subject) showTuple(t core.Tuple) string {
	var words []string
	for _, term := range slices.Concat(t.Domain, []core.Term{t.Predicate}, t.Range) {
		words = append(words, strings.TrimPrefix(s.Abbreviate(term), ":"))
	}
	for _, term := range t.Extra {
		words = append(words, "@"+strings.TrimPrefix(term.Value(), "http://example.org/"))
	}
	return strings.Join(words, " ")
}

// tupleRows returns the tuples of a filter, with "@" before each extra, "+" before an inferred one, and any source.
func (s subject) tupleRows(filter core.TupleFilter) (rows []string) {
	s.t.Helper()
	for fact, err := range s.Tuples(s.t.Context(), filter) {
		s.must(err)
		row := s.showTuple(fact.Tuple)
		if fact.Inferred {
			row = "+" + row
		}
		if !fact.Context.Source.IsZero() {
			row += " | " + s.Abbreviate(fact.Context.Source)
		}
		rows = append(rows, row)
	}
	return rows
}

func (s subject) tuplesOf(predicate string) []string {
	s.t.Helper()
	return s.tupleRows(core.TupleFilter{Predicate: ex(predicate)})
}

func (s subject) follows(lines string) bool {
	s.t.Helper()
	return s.entails(lines, core.EntailsOptions{Input: core.Input{Format: core.Tuples}})
}

func (s subject) warningCodes() (codes []string) {
	s.t.Helper()
	for _, w := range s.summary().Warnings {
		codes = append(codes, w.Code)
	}
	return codes
}

// rulesOf returns the rules of the proof of a line.
func (s subject) rulesOf(line string) (rules []string) {
	s.t.Helper()
	tuple, err := s.ParseTuple(line)
	s.must(err)
	explanation, err := s.ExplainTuple(s.t.Context(), tuple, core.ExplainOptions{})
	s.must(err)
	for _, step := range explanation.Steps {
		if step.Rule != "" {
			rules = append(rules, step.Rule)
		}
	}
	return rules
}

func TestMarriageIsSymmetricAndKeepsItsYears(t *testing.T) {
	s := withTuples(t, marriages)
	expectRows(t, s.tuplesOf("marriedTo"), "peter marriedTo liz @1997 @1999", "peter marriedTo lisa @2000 @2010",
		"+liz marriedTo peter @1997 @1999", "+lisa marriedTo peter @2000 @2010")
	expectRows(t, s.facts(core.Filter{Subject: ex("liz")}), "+:liz :marriedTo :peter | 1997/1999", "+:liz rdf:type :Person | 1997/1999")
	expectRows(t, s.warningCodes())
	if !s.follows("liz marriedTo peter 1998 1999") || s.follows("liz marriedTo peter 1998 2000") {
		t.Error("a tuple must hold throughout its valid time, and no longer")
	}
}

func TestObtainsTypesTheDegreeAndTheSchool(t *testing.T) {
	for order, line := range map[string]string{"infix": `peter obtains phd stanford "1985"^^xsd:date`, "prefix": `obtains peter phd stanford "1985"^^xsd:date`} {
		t.Run(order, func(t *testing.T) {
			s := withTuples(t, degrees, line)
			expectRows(t, s.tuplesOf("obtains"), "peter obtains phd stanford @1985")
			expectRows(t, s.facts(core.Filter{Predicate: core.IRI("http://www.w3.org/1999/02/22-rdf-syntax-ns#type")}),
				"+:peter rdf:type :Person | everywhere", "+:phd rdf:type :Degree | everywhere", "+:stanford rdf:type :School | everywhere")
			expectRows(t, s.warningCodes(), "bare-year")
			expectRows(t, s.conflicts())
		})
	}
}

func TestAgeKeepsItsTransactionTime(t *testing.T) {
	s := withTuples(t, ages, "hasAge rdfs:subPropertyOf hasMeasure")
	expectRows(t, s.tupleRows(core.TupleFilter{Subject: ex("peter")}), `peter hasAge "53"^^xsd:int @2016-02-15T10:00:00Z`,
		`+peter hasMeasure "53"^^xsd:int @2016-02-15T10:00:00Z`, "+peter rdf:type Person")
}

func TestSubsumptionFollowsFromTheComponents(t *testing.T) {
	s := withTuples(t, "Man rdfs:subClassOf Person\nWoman rdfs:subClassOf Person\nPerson rdfs:subClassOf Agent\nGroup rdfs:subClassOf Agent")
	for line, want := range map[string]bool{
		"Man Year Year rdfs:subClassOf Person Year Year":              true,
		"Woman Year Year rdfs:subClassOf Person Year Year":            true,
		"Person Year Year rdfs:subClassOf Agent Year Year":            true,
		"Group Year Year rdfs:subClassOf Agent Year Year":             true,
		"Man Woman rdfs:subClassOf Agent Person":                      true,
		"xsd:gYear xsd:gYear rdfs:subClassOf xsd:AnyType xsd:AnyType": true,
		"Man Year Year rdfs:subClassOf Thing+":                        true,
		"Man rdfs:subClassOf Thing+":                                  true,
		"xsd:int rdfs:subClassOf Thing+":                              true,
		"Person Year Year rdfs:subClassOf Man Year Year":              false,
		"Person Year Year rdfs:subClassOf Person":                     false,
		"Person rdfs:subClassOf Person Year Year":                     false,
		"Man Man rdfs:subClassOf owl:Thing":                           false,
		"xsd:gYear Man rdfs:subClassOf owl:Thing owl:Thing":           false,
	} {
		if s.follows(line) != want {
			t.Errorf("%s: want %v", line, want)
		}
	}
	expectRows(t, s.rulesOf("Man Year Year rdfs:subClassOf Person Year Year"), "cartesian-type", "cartesian-type", "ct-components")
}

func TestFigure1(t *testing.T) {
	const pairs = "p rdfs:domain A B\np rdfs:range C D\np nary:extraArity 1\n"
	for _, c := range []struct{ rule, data, follows, doesNot string }{
		{"ctsub", "A B rdfs:subClassOf C D", "B rdfs:subClassOf D", "A rdfs:subClassOf D"},
		{"scm-sco", "A B rdfs:subClassOf C D\nC D rdfs:subClassOf E F", "A B rdfs:subClassOf E F", "E F rdfs:subClassOf A B"}, // rdfs11
		{"ctequiv", "A B owl:equivalentClass C D", "A owl:equivalentClass C", "A owl:equivalentClass D"},
		{"scm-eqc2", "A B rdfs:subClassOf C D\nC D rdfs:subClassOf A B", "A B owl:equivalentClass C D", "A B owl:equivalentClass D C"}, // rdfp12c
		{"rdfs2", pairs + "s t p u v e", "t rdf:type B", "t rdf:type A"},
		{"rdfs3", pairs + "s t p u v e", "v rdf:type D", "e rdf:type D"},
		{"rdfs7x", pairs + "p rdfs:subPropertyOf q\nq nary:domainArity 2\nq nary:rangeArity 2\ns t p u v e", "s t q u v e", "s t q u v f"},
		{"rdfp1", pairs + "p rdf:type owl:FunctionalProperty\ns t p u v e\ns t p w x e\ns t p y z f", "v owl:sameAs x", "v owl:sameAs z"},
		{"rdfp3", pairs + "p rdf:type owl:SymmetricProperty\ns t p u v e", "u v p s t e", "v u p t s e"},
		{"rdfp4", pairs + "p rdf:type owl:TransitiveProperty\ns t p u v e\nu v p w x e\nw x p y z f", "s t p w x e", "u v p y z e"},
		{"rdfp2", pairs + "p rdf:type owl:InverseFunctionalProperty\ns t p u v e\nw x p u v e\ny z p u v f", "s owl:sameAs w", "s owl:sameAs y"},
		{"rdfp8ax", pairs + "p owl:inverseOf q\ns t p u v e", "u v q s t e", "s t q u v e"},
		{"eq-rep", pairs + "s t p u v e\nv owl:sameAs w\nt owl:sameAs x", "s x p u w e", "s x p w u e"},
	} {
		t.Run(c.rule, func(t *testing.T) {
			s := withTuples(t, c.data)
			if !s.follows(c.follows) || s.follows(c.doesNot) {
				t.Errorf("want %q and not %q", c.follows, c.doesNot)
			}
			if rules := s.rulesOf(c.follows); !slices.Contains(rules, c.rule) {
				t.Errorf("the proof uses %v", rules)
			}
		})
	}
}

func TestValidTimeOfLongerTuplesIntersects(t *testing.T) {
	s := withTuples(t, `p rdfs:domain A B
p rdfs:range A B
p nary:extra xsd:gYear xsd:gYear
p rdf:type owl:TransitiveProperty
s t p u v 1800 1810
u v p w x 1805 ..
w x p y z 1700 1804`)
	expectRows(t, s.tuplesOf("p"), "s t p u v @1800 @1810", "u v p w x @1805 @..", "w x p y z @1700 @1804", "+s t p w x @1805 @1810")
	expectRows(t, s.facts(core.Filter{Subject: ex("s")}), "+:s rdf:type :A | 1800/1810")
}

func TestATimedTupleInAGraphHoldsWhereBothDo(t *testing.T) {
	s := withTuples(t, marriages+"diary situ:during \"1980/1992\"\ndiary situ:source aunt\ndiary {\n  peter marriedTo ann 1990 1995\n}")
	expectRows(t, s.facts(core.Filter{Predicate: ex("marriedTo"), Subject: ex("ann")}), "+:ann :marriedTo :peter | 1990/1992 source=:aunt")
	explanation, err := s.Explain(t.Context(), core.Triple{Subject: ex("peter"), Predicate: ex("marriedTo"), Object: ex("ann")}, core.ExplainOptions{})
	if s.must(err); explanation.Proofs[0].Graph != ex("diary") {
		t.Errorf("the proof names the graph %s", explanation.Proofs[0].Graph)
	}
	_, err = s.DeleteGraph(t.Context(), ex("diary"))
	s.must(err)
	expectRows(t, s.tupleRows(core.TupleFilter{Argument: ex("ann")}))
}

func TestYearsWithoutASignatureGiveOneWarning(t *testing.T) {
	s := withTuples(t, "peter marriedTo liz 1997 1999\npeter marriedTo lisa 2000 2010")
	expectRows(t, s.warningCodes(), "assumed-years")
	expectRows(t, s.facts(core.Filter{Object: ex("liz")}), ":peter :marriedTo :liz | 1997/1999")
}

func TestTheSignatureMayComeLast(t *testing.T) {
	for signature, want := range map[string]string{
		"p nary:extra xsd:int xsd:int":                        "s p o @3 @4",
		"p rdfs:range A xsd:int xsd:int":                      "s p o 3 4",
		"p nary:extra xsd:gYear xsd:gYear":                    "s p o @0003 @0004",
		"o rdfs:domain A B\no rdfs:range xsd:int xsd:integer": "s p o 3 4",
	} {
		first, last := withTuples(t, signature, "s p o 3 4"), withTuples(t, "s p o 3 4", signature)
		added := withTuples(t, "s p o 3 4")
		_, err := added.Add(t.Context(), strings.NewReader(signature), core.Input{Format: core.Tuples})
		added.must(err)
		for _, s := range []subject{first, last, added} {
			expectRows(t, s.tuplesOf(signature[:1]), want)
			expectRows(t, s.facts(core.Filter{Subject: ex("s")}), first.facts(core.Filter{Subject: ex("s")})...)
		}
	}
}

func TestWhatDoesNotFitIsRefusedWithItsLine(t *testing.T) {
	for _, c := range []struct{ line, mention string }{
		{"peter obtains phd", "too few arguments: :obtains has 2 here, but takes 4; its signature is :Person → :Degree × :School, with the extra xsd:date"},
		{`peter obtains phd stanford "1985" honours`, "too many arguments"},
		{`peter obtains "phd" stanford "1985"`, `argument 2 of :obtains must be of the type :Degree, and is "phd"`},
		{"peter obtains phd stanford yesterday", "argument 4 of :obtains must be of the type xsd:date"},
		{`peter phd obtains stanford "1985"`, "stands after the 1 arguments of its domain, and here after 2"},
		{"peter marriedTo ann", "with the valid time xsd:gYear × xsd:gYear"},
		{"peter marriedTo ann 1999 1997", "starts in 1999, after it ends in 1997"},
		{"obtains rdf:type owl:SymmetricProperty", "its domain and range differ in length"},
		{"obtains rdf:type owl:TransitiveProperty", "its domain and range differ in length"},
		{"obtains nary:rangeArity 3", "stated with 2 arguments and with 3"},
		{"obtains rdfs:subPropertyOf marriedTo", "their signatures differ"},
		{"peter rdf:type Person School", "an individual has only single types"},
		{"Person rdfs:subClassOf Person School", "types of different length are incompatible"},
		{"x at y 1500000000000000 1600000000000000", "give :at a signature"},
	} {
		s := withTuples(t, marriages+degrees)
		before := s.export(core.ExportOptions{})
		expectError(t, s.loadLines("# a comment\n"+c.line), core.CodeSignature, "test.tuples:2", c.mention)
		if s.export(core.ExportOptions{}) != before {
			t.Errorf("%s has changed the store", c.line)
		}
	}
	s := withTuples(t, degrees)
	expectError(t, s.load(":peter :obtains :phd .", core.LoadOptions{}), core.CodeSignature, "test.trig:4", "too few")
	s = reasoning(t, ":peter :obtains :phd .")
	expectError(t, s.loadLines(degrees), core.CodeSignature, "test.trig:4", "too few")
}

func TestLenientReadingReportsEachTupleThatItSkips(t *testing.T) {
	s := withTuples(t, marriages)
	lines := "x marriedTo y 1900\nx marriedTo <z\nx marriedTo y 1900 1901\n"
	s.must(s.Load(t.Context(), strings.NewReader(lines), core.LoadOptions{Input: core.Input{Format: core.Tuples}, Lenient: true}))
	expectRows(t, s.warningCodes(), "skipped", "skipped")
	expectRows(t, s.tupleRows(core.TupleFilter{Subject: ex("x"), Predicate: ex("marriedTo")}), "x marriedTo y @1900 @1901")
}

func TestASkippedDescriptionLeavesNoTupleTimeless(t *testing.T) {
	s := withTuples(t)
	lines := "g situ:during \"1900/1901\ng {\nx p y\n}"
	s.must(s.Load(t.Context(), strings.NewReader(lines), core.LoadOptions{Input: core.Input{Format: core.Tuples}, Lenient: true}))
	expectRows(t, s.tuplesOf("p"))
}

func TestAxiomsThatOnlyTriplesObeyGiveAWarning(t *testing.T) {
	expectRows(t, withTuples(t, ages+"hasAge rdf:type owl:IrreflexiveProperty").warningCodes(), "outside-profile")
}

func TestTuplesAreAddedAndDeleted(t *testing.T) {
	s := withTuples(t, marriages+degrees)
	before := s.export(core.ExportOptions{})
	const lines = "ann marriedTo bob 1950 1960\nann obtains ba oxford \"1949\""
	changes, err := s.Add(t.Context(), strings.NewReader(lines), core.Input{Format: core.Tuples})
	s.must(err)
	if len(changes.AppearedTuples) != 1 || s.showTuple(changes.AppearedTuples[0].Tuple) != "ann obtains ba oxford @1949" || !s.follows("oxford a School") {
		t.Errorf("got %v", changes)
	}
	_, err = s.Delete(t.Context(), strings.NewReader("bob marriedTo ann 1950 1960"), core.Input{Format: core.Tuples})
	expectError(t, err, core.CodeNotAsserted, "only inferred")
	_, err = s.Delete(t.Context(), strings.NewReader("ann marriedTo bob 1950 1961"), core.Input{Format: core.Tuples})
	expectError(t, err, core.CodeNotAsserted, "the default graph for 1950/1960")
	changes, err = s.Delete(t.Context(), strings.NewReader(lines), core.Input{Format: core.Tuples})
	s.must(err)
	if after := s.export(core.ExportOptions{}); len(changes.WentTuples) != 1 || after != before {
		t.Errorf("got %v and\n%s\nwant\n%s", changes, after, before)
	}
}

func TestExtrasPassThroughAPropertyWithoutASignature(t *testing.T) {
	s := withTuples(t, "p rdfs:range A B\np rdfs:subPropertyOf q\nq rdfs:subPropertyOf r\nr rdfs:range A B\nr nary:extra xsd:int\nx p y z 7\n")
	if !s.follows("x r y z 7") {
		t.Error("the tuple has not reached the superproperty")
	}
}
