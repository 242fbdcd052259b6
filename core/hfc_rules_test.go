package core_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"w3id.org/situ/core"
)

// papersRule is the rule of section 8 of the paper on x-Protégé, as it is printed.
const papersRule = `?p rdfs:type owl:TransitiveProperty // triple
?x ?p ?y ?start1 ?end1 // quintuple
?y ?p ?z ?start2 ?end2
→
?x ?p ?z ?start ?end
@test // 3 LHS tests
?x != ?y
?y != ?z
IntersectionNotEmpty ?start1 ?end1 ?start2 ?end2
@action // 2 RHS actions
?start = Max2 ?start1 ?start2 // new RHS variable
?end = Min2 ?end1 ?end2 // new RHS variable
`

// lines lets a test write a rule on one line.
func lines(text string) string { return strings.ReplaceAll(text, "; ", "\n") }

func (s subject) withHFC(text string) subject {
	s.t.Helper()
	s.must(s.AddRules(lines(text), core.RuleOptions{Name: "rules"}))
	return s
}

// randomLinks returns links in years, months and days, some of them in a source.
func randomLinks(random *rand.Rand) string {
	date := func(year int) string { return fmt.Sprint(year, []string{"", "", "-06", "-03-15"}[random.IntN(4)]) }
	document := ":p a owl:TransitiveProperty .\n"
	for i := range 12 {
		start := 1990 + random.IntN(12)
		end := start + 1 + random.IntN(6)
		document += fmt.Sprintf(`:g%d situ:during "%s/%s" `, i, date(start), date(end))
		document += []string{"", "", "; situ:source :a", "; situ:source :b"}[random.IntN(4)]
		document += fmt.Sprintf(" . :g%d { :n%d :p :n%d }\n", i, random.IntN(5), random.IntN(5))
	}
	return document
}

func TestThePapersRuleAgreesWithBuiltInTransitivity(t *testing.T) {
	inferred := 0
	for seed := range uint64(60) {
		document := randomLinks(rand.New(rand.NewPCG(seed, 8)))
		want := reasoning(t, document).factsOf("p")
		s := open(t, core.Options{Profile: core.NoRules}, document)
		inferred += len(want) - len(s.factsOf("p"))
		expectRows(t, s.withHFC(papersRule).factsOf("p"), want...)
		expectRows(t, s.warningCodes(), "rdfs-type")
		for _, row := range want {
			if fact, _, _ := strings.Cut(row, " |"); row[0] == '+' && !s.explain(fact[1:], core.Coordinates{}).Holds() {
				t.Errorf("%s has no proof", row)
			}
		}
		if t.Failed() {
			t.Fatalf("seed %d:\n%s", seed, document)
		}
	}
	if inferred < 200 {
		t.Errorf("only %d facts were left to the rule", inferred)
	}
}

func TestARuleInHFCsOwnSpelling(t *testing.T) {
	s := withTuples(t, `@prefix ex: <http://example.org/> .
<ex:ada> <ex:livesIn> <ex:ghent> "1620"^^<xsd:long> "1634"^^<xsd:long> .
<ex:bo> <ex:livesIn> <ex:ghent> "1634"^^<xsd:long> "1640"^^<xsd:long> .
<ex:cy> <ex:livesIn> <ex:ghent> "1641"^^<xsd:long> "1650"^^<xsd:long> .
`).withHFC(`# people who lived in one place at the same time
$neighbours
&priority 2
?a <ex:livesIn> ?place ?s1 ?e1
?b <ex:livesIn> ?place ?s2 ?e2
->
?a <ex:neighbourOf> ?b ?s ?e
@test
?a != ?b
LIntersectionNotEmpty ?s1 ?e1 ?s2 ?e2
@action
?s = LMax2 ?s1 ?s2
?e = LMin2 ?e1 ?e2`)
	expectRows(t, s.tuplesOf("neighbourOf"), "+ada neighbourOf bo @1634 @1634", "+bo neighbourOf ada @1634 @1634")
	triple := core.Triple{Subject: ex("ada"), Predicate: ex("neighbourOf"), Object: ex("bo")}
	e, err := s.Explain(t.Context(), triple, core.ExplainOptions{})
	s.must(err)
	if step := e.Proofs[0]; step.Rule != "neighbours" || !strings.HasPrefix(step.Reason, "people who") || showContext(step.Context) != "1634" || len(step.Premises) != 2 {
		t.Errorf("the proof is %q", s.steps(e))
	}
}

func TestWhatPatternsOfEachLengthSee(t *testing.T) {
	s := reasoning(t, `
		:always :p :o .
		:g1 situ:during "1800/1804" . :g1 { :joined :p :o . :always :p :o . :wider :p :o }
		:g2 situ:during "1805/1810-06" . :g2 { :joined :p :o }
		:g3 situ:during "1800/.." . :g3 { :endless :p :o }
		:g4 situ:during "1803/1809" ; situ:source :a . :g4 { :wider :p :o }`).
		withHFC(`?x p ?y; ->; ?x timeless ?y; ; ?x p ?y ?s ?e; ->; ?x from ?s; ?x to ?e`)
	expectRows(t, s.factsOf("timeless"), "+:always :timeless :o | everywhere")
	expectRows(t, s.factsOf("from"), `+:joined :from "1800"^^xsd:gYear | everywhere`, `+:wider :from "1800"^^xsd:gYear | everywhere`)
	expectRows(t, s.factsOf("to"), `+:joined :to "1810-06"^^xsd:gYearMonth | everywhere`,
		`+:wider :to "1804"^^xsd:gYear | everywhere`, `+:wider :to "1809"^^xsd:gYear | source=:a`)
	expectRows(t, s.steps(s.explain(`:joined :from "1800"^^xsd:gYear`, core.Coordinates{})),
		":joined :p :o | 1800/1804 | test.trig:6", ":joined :p :o | 1805/1810-06 | test.trig:7", `:joined :from "1800"^^xsd:gYear | everywhere | rules:5`)
}

func TestRulesOverTuplesOfMixedLength(t *testing.T) {
	s := withTuples(t, degrees, `peter obtains phd stanford "1985"
mary obtains msc mit "1990"
stanford in california
teaches rdfs:domain Person Person
teaches nary:extra xsd:gYear xsd:gYear
ann bob teaches logic 1980 1990
a1 between a2 a3 a4
`).withHFC(`?x obtains ?d ?school "1985"; ?school in ?state; ->; ?x studied ?d ?state; ; ` +
		`?a ?b teaches ?c ?s ?e; ->; ?b ?a teaches ?c ?e ?e; ?a assists ?b ?c ?s ?e; @test; ?a != bob; ; ` +
		`?a between ?b ?c ?d; ->; ?a between ?d ?c ?b`)
	expectRows(t, s.tuplesOf("studied"), "+peter studied phd @california")
	expectRows(t, s.tuplesOf("teaches"), "ann bob teaches logic @1980 @1990", "+bob ann teaches logic @1990 @1990")
	expectRows(t, s.query("SELECT * WHERE ?a assists ?b ?c ?s ?e"), ":ann :bob :logic 1980 1990")
	expectRows(t, s.tuplesOf("between"), "a1 between a2 @a3 @a4", "+a1 between a4 @a3 @a2")
	expectRows(t, s.rulesOf("peter studied phd california"), "rules:1")
	expectRows(t, s.rulesOf("bob ann teaches logic 1990 1990"), "rules:6")
}

func TestHFCRulesFeedOWLAndFollowUpdates(t *testing.T) {
	s := withTuples(t, marriages, "widowed rdfs:domain Mourner\n").
		withHFC(`peter marriedTo ?y ?_ ?e; ->; ?y widowed peter ?s ..; @action; ?s = LIncrement ?e`)
	mourners := core.Filter{Object: ex("Mourner"), Predicate: core.IRI("http://www.w3.org/1999/02/22-rdf-syntax-ns#type")}
	expectRows(t, s.facts(mourners), "+:liz rdf:type :Mourner | 2000/..", "+:lisa rdf:type :Mourner | 2011/..")
	s.must(s.loadLines("liz marriedTo peter 2000 2003\n"))
	expectRows(t, s.facts(mourners), "+:liz rdf:type :Mourner | 2004/..", "+:lisa rdf:type :Mourner | 2011/..")
	s.ClearRules()
	expectRows(t, s.facts(mourners))
}

func TestARuleWaitsForAnIntervalThatAnotherLengthens(t *testing.T) {
	const reads, lengthens = `?x p ?y ?s ?e; ->; ?x until ?e`, `?x q ?y ?s ?e; ->; ?x p ?y ?s ?e`
	const data = "x p y \"1800\" \"1804\"\nx q y \"1805\" \"1810\"\n"
	for _, rules := range []string{reads + "; ; " + lengthens, "&priority 1; " + reads + "; ; " + lengthens} {
		s := withTuples(t, data).withHFC(rules)
		expectRows(t, s.query("SELECT ?e WHERE x until ?e"), "1810")
		expectRows(t, s.warningCodes())
	}
	off := withTuples(t, data).withHFC(reads + "; ; &priority 0; " + lengthens)
	expectRows(t, off.query("SELECT ?e WHERE x until ?e"), "1804")

	// Each of these has to wait, so only a priority can say which goes first.
	const fickle = `?x q ?y ?s ?e; ->; ?x p ?y ?s ?e; ?x last ?e`
	const feeds = `; ; ?x r ?y ?s ?e; ->; ?x q ?y ?s ?e`
	unordered := withTuples(t, data, "x r y \"1811\" \"1820\"\n").withHFC(reads + "; ; " + fickle + feeds)
	expectRows(t, unordered.warningCodes(), "rule-order")
	expectRows(t, unordered.rulesOf(`x until "1804"^^xsd:gYear`), "rules:1")
	ordered := withTuples(t, data, "x r y \"1811\" \"1820\"\n").withHFC(reads + "; ; &priority 1; " + fickle + feeds)
	expectRows(t, ordered.query("SELECT ?e WHERE x until ?e"), "1820")
	expectRows(t, ordered.warningCodes())
}

func TestNamesThatAreTheSameAreEqualInTests(t *testing.T) {
	const differs = `?x p ?y; ->; ?x differs ?y; @test; ?x != ?y`
	s := reasoning(t, `:a :p :b , :c , :d , :e . :a owl:sameAs :b , :c . :a :alias :e .`).
		withHFC(differs + `; ; ?x alias ?y; ->; ?x owl:sameAs ?y; ; b q c; ->; c q b`)
	expectRows(t, s.query("SELECT * WHERE ?x differs ?y"), ":a :d")
	expectRows(t, s.warningCodes())
}

func TestARuleThatEquatesNamesHasAProof(t *testing.T) {
	s := withTuples(t, "x spouse y \"1800\" \"1804\"\nx spouse z \"1803\" \"1810\"\nx spouse w \"1820\" \"1830\"\n").withHFC(
		`$one; ?x spouse ?y ?s1 ?e1; ?x spouse ?z ?s2 ?e2; ->; ?y owl:sameAs ?z; @test; ?y != ?z; IntersectionNotEmpty ?s1 ?e1 ?s2 ?e2`)
	expectRows(t, s.query("SELECT ?y ?s ?e WHERE x spouse ?y ?s ?e"), ":y 1800 1810", ":w 1820 1830")
	expectRows(t, s.warningCodes())
	e := s.explain(":y owl:sameAs :z", core.Coordinates{})
	for _, premise := range []string{":x :spouse :y | 1800/1804 | test.tuples:1", ":x :spouse :z | 1803/1810 | test.tuples:2"} {
		if !slices.Contains(s.steps(e), premise) {
			t.Errorf("%q lacks %q", s.steps(e), premise)
		}
	}
}

func TestAMatchThatAnOperatorCannotTakeGivesAWarning(t *testing.T) {
	s := reasoning(t, `:a :age 3 . :b :age "three" . :c :age "four" .`).withHFC(`$older; ?x age ?n; ->; ?x next ?m; @action; ?m = IIncrement ?n`)
	expectRows(t, s.query("SELECT * WHERE ?x next ?m"), ":a 4")
	if w := s.summary().Warnings; len(w) != 1 || w[0].Code != "rule-argument" || w[0].Line != 6 || !strings.Contains(w[0].Message, "IIncrement integer → integer") {
		t.Errorf("the warnings are %v", w)
	}
	misfit := withTuples(t, degrees, "obtains a Odd\n").withHFC(`?p a Odd; ->; peter ?p phd`)
	expectRows(t, misfit.warningCodes(), "rule-argument")
}

func TestAnHFCRuleWithoutEndMeetsALimit(t *testing.T) {
	for _, rule := range []string{
		`?x n ?n; ->; ?x n ?m; @action; ?m = Increment ?n`,
		`?x n ?n; ->; ?b n ?n; @action; ?b = MakeBlankNode ?x`,
		`?x p ?y ?s ?e; ->; ?x p ?y ?s ?f; @action; ?f = Increment ?e`,
	} {
		s := open(t, core.Options{Limits: small}, `:x :n 0 . :g situ:during "1800" . :g { :x :p :y }`).withHFC("$endless; " + rule)
		_, err := s.Reason(t.Context())
		expectError(t, err, core.CodeLimit, "rules:1", "the rule endless may never end")
	}
}

func TestBadHFCRules(t *testing.T) {
	const start = `?x p ?y; ->; ?x q ?y; `
	for _, c := range []struct {
		rule           string
		code           core.ErrorCode
		place, mention string
	}{
		{`?x p ?y; ; ->; ?x q ?y`, core.CodeSyntax, "1:8", "expected an arrow"},
		{`?x p ?y; ->`, core.CodeSyntax, "2:3", "expected a pattern"},
		{`$r; &priority soon; ` + start, core.CodeSyntax, "2:11", "expected an integer"},
		{start + `@action; ?z = Sum 1 2; @test`, core.CodeSyntax, "6:1", "@test cannot follow @action"},
		{start + `@test; ?x = ?y`, core.CodeSyntax, "5:4", "expected !="},
		{`?x un:known ?y; ->; ?x q ?y`, core.CodeSyntax, "1:4", "prefix un: is not declared"},
		{`?x p; ->; ?x q ?x`, core.CodeSignature, "1:1", "too few columns"},
		{`?x "p" ?y; ->; ?x q ?x`, core.CodeSignature, "1:4", "must be an IRI"},
		{`?x obtains ?y ?z; ->; ?x q ?y`, core.CodeSignature, "1:4", "too few arguments: :obtains has 3 here, but takes 4; its signature is :Person → :Degree × :School"},
		{`?x p ?y; ->; ?x marriedTo ?y 1 2 3`, core.CodeSignature, "3:4", "too many arguments"},
		{`?x obtains "phd" ?z ?t; ->; ?x q ?z`, core.CodeSignature, "1:12", "must be of the type :Degree"},
		{`?x marriedTo ?y soon ?e; ->; ?x q ?y`, core.CodeSignature, "1:17", "must be of the type xsd:gYear"},
		{start + `@test; LLess ?x`, core.CodeSignature, "5:1", "too few arguments: LLess has 1 here; its signature is LLess integer integer"},
		{start + `@action; ?z = Max2 ?x ?y 3`, core.CodeSignature, "5:6", "too many arguments"},
		{start + `@test; LLess ?x "é" // note`, core.CodeSignature, "5:10", "argument 2 of LLess must be an integer"},
		{start + `@test; LSum ?x ?y`, core.CodeSignature, "5:1", "not a test"},
		{start + `@test; NoValue ?x q ?y`, core.CodeUnsupported, "5:1", "NoValue is not supported"},
		{start + `@test; IsUri ??x`, core.CodeUnsupported, "5:7", "??x"},
		{start + `@test; IsUri ?z`, core.CodeUnsupported, "5:7", "nothing binds ?z"},
		{start + `@action; ?y = Sum 1 2`, core.CodeUnsupported, "5:1", "bound already"},
		{`?x p ?_; ->; ?x q ?_`, core.CodeUnsupported, "3:6", "never binds ?_"},
		{`?x p _:b; ->; ?x q ?x`, core.CodeUnsupported, "1:6", "blank node"},
		{`?p rdfs:range ?a ?b; ->; ?a q ?b`, core.CodeUnsupported, "1:18", "Cartesian type is one term"},
		{`$r; ` + start + `; $r; ` + start, core.CodeUnsupported, "6:1", "a rule of the name r already"},
	} {
		t.Run(c.mention, func(t *testing.T) {
			s := withTuples(t, marriages, degrees, "x p y\n")
			expectError(t, s.AddRules(lines(c.rule), core.RuleOptions{Name: "rules"}), c.code, "rules:"+c.place+":", c.mention)
			expectRows(t, s.factsOf("q"))
		})
	}
}

func TestASignatureThatComesAfterARuleIsChecked(t *testing.T) {
	s := withTuples(t).withHFC(`?x obtains ?d; ->; ?x a Graduate`)
	s.must(s.loadLines(degrees))
	_, err := s.Reason(t.Context())
	expectError(t, err, core.CodeSignature, "rules:1:4:", "too few arguments")
}

func TestRulesOfEachLanguageGetItsOwnErrors(t *testing.T) {
	s := reasoning(t, "")
	expectError(t, s.AddRules("CONSTRUCT\n?x :p ?y", core.RuleOptions{}), core.CodeSyntax, "2:1", "{")
	expectError(t, s.AddRules("x p y", core.RuleOptions{Name: "a.rdl"}), core.CodeSyntax, "a.rdl:1:6", "an arrow")
	s.withHFC("@prefix e: <http://example.org/> .; PREFIX f: <http://example.org/>; e:x a owl:Thing; ->; f:x f:p f:y; ; ?x p ?y; ->; ?y p ?x")
	s.must(s.load(":x a owl:Thing .", core.LoadOptions{}))
	expectRows(t, s.factsOf("p"), "+:x :p :y | everywhere", "+:y :p :x | everywhere")
}

func TestOperatorsAreListedOnceEach(t *testing.T) {
	all := core.Operators()
	for _, want := range []core.Operator{
		{Name: "LLess", Kind: "test", Signature: "LLess integer integer"},
		{Name: "Max", Kind: "function", Signature: "Max value… → value"},
		{Name: "Count", Kind: "aggregate", Signature: "Count term… → integer"},
	} {
		if !slices.Contains(all, want) {
			t.Errorf("%v is not listed", want)
		}
	}
	if unique := slices.CompactFunc(slices.Clone(all), func(a, b core.Operator) bool { return a.Name == b.Name }); len(unique) != len(all) {
		t.Errorf("%d names stand twice", len(all)-len(unique))
	}
}

func FuzzHFCRules(f *testing.F) {
	f.Add(papersRule)
	f.Add(lines(`$a; &priority 1; ?x obtains ?d ?s ?t; ?x marriedTo ?y ?_ ?e; =>; ?b p ?x ?t ?f; @test; Less ?t 2000; @action; ?b = MakeBlankNode ?d; ?f = DaIncrement ?e`))
	f.Add(lines(`?x ?p ?y ?z; ->; ?z ?y ?x; ?x ?p ?z ?y ?y`))
	f.Fuzz(func(t *testing.T, text string) {
		s := open(t, core.Options{Limits: small}, "")
		s.must(s.loadLines(marriages + degrees + ages + "peter obtains phd stanford 1985\n"))
		expectOwnError(t, s.AddRules(text, core.RuleOptions{Name: "fuzz.rdl"}))
		_, err := s.Reason(t.Context())
		expectOwnError(t, err)
	})
}

func TestHFCRulesMayHaveAnyLineEnd(t *testing.T) {
	for _, end := range []string{"\r", "\r\n"} {
		s := reasoning(t, ":a :p :b .").withHFC(strings.ReplaceAll("# first; ?x p ?y; ->; ?x q ?y; ; ?x q ?y; ->; ?x r ?y", "; ", end))
		expectRows(t, s.query("SELECT * WHERE ?x r ?y"), ":a :b")
	}
}

func TestActionsCannotGrowAStringWithoutEnd(t *testing.T) {
	for _, actions := range []string{
		repeat(20, "?v%[2]d = Concatenate ?v%[1]d ?v%[1]d"),
		"?v1 = Concatenate" + strings.Repeat(" ?v0", 5000),
	} {
		s := open(t, core.Options{Limits: core.Limits{TermBytes: 1000}}, `:a :p "ten letters" .`).withHFC("?x p ?v0; ->; ?x q ?x; @action; " + actions)
		_, err := s.Reason(t.Context())
		expectError(t, err, core.CodeLimit, "limits.termBytes")
	}
}
