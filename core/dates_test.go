package core_test

import (
	"fmt"
	"strings"
	"testing"

	"w3id.org/situ/core"
)

var readings = map[string]core.Options{
	"possible": {}, "certain": {Dates: core.Certain}, "exclusive": {ExclusiveEnd: true},
}

func (s subject) when(predicate string) string {
	s.t.Helper()
	var times []string
	for fact, err := range s.Facts(s.t.Context(), core.Filter{Predicate: ex(predicate)}) {
		s.must(err)
		times = append(times, showContext(fact.Context))
	}
	return strings.Join(times, " ")
}

func (s subject) warnings(code string) (messages []string) {
	s.t.Helper()
	for _, warning := range s.summary().Warnings {
		if warning.Code == code {
			messages = append(messages, warning.Message)
		}
	}
	return messages
}

const timeVocabularies = `@prefix time: <http://www.w3.org/2006/time#> . @prefix crm: <http://www.cidoc-crm.org/cidoc-crm/> .
	@prefix sem: <http://semanticweb.cs.vu.nl/2009/11/sem/> . @prefix periodo: <http://n2t.net/ark:/99152/p0v#> . `

func TestReadingsOfDates(t *testing.T) {
	for _, c := range []struct{ description, possible, certain, exclusive string }{
		{`situ:during "1685"`, "1685", "1685", "1685"},
		{`situ:during "1688-01~"`, "1688/1688-01", "1688/1688-01", "1688/1688-01"},
		{`situ:during "1684%"`, "1684", "1684", "1684"},
		{`situ:during "168X"`, "1680/1689", "", "1680/1689"},
		{`situ:during "1685-XX/1687"`, "1685/1687", "1685-12/1687", "1685/1686"},
		{`situ:during "1685-24"`, "1685-12/1686-02", "1685-12/1686-02", "1685-12/1686-02"},
		{`situ:during "Y-17000"`, "-17000", "-17000", "-17000"},
		{`situ:during "[1685-03..1685-07]"`, "1685-03/1685-07", "", "1685-03/1685-07"},
		{`situ:during "[1685-08,1685-07]"`, "1685-07/1685-08", "", "1685-07/1685-08"},
		{`situ:during "[..1685-10-13]"`, "../1685-10-13", "", "../1685-10-13"},
		{`situ:during "[1677..]"`, "1677/..", "", "1677/.."},
		{`situ:during "{1667,1670..1672}"`, "1667 1670/1672", "1667 1670/1672", "1667 1670/1672"},
		{`situ:during "1681~/1682~"`, "1681/1682", "1681/1682", "1681"},
		{`situ:during "1681/"`, "1681/..", "1681", "1681/.."},
		{`situ:during "1681/.."`, "1681/..", "1681/..", "1681/.."},
		{`situ:during "1631|1633/1636|1638"`, "1631/1638", "1633/1636", "1631/1637"},
		{`situ:start "44 BC" ; situ:end "21 September 14 AD"`, "-0043/0014-09-21", "-0043/0014-09-21", "-0043/0014-09-20"},
		{`situ:start 1880 ; situ:end 1880`, "1880", "1880", ""},
		{`situ:earliestStart 1600 ; situ:latestStart 1605 ; situ:earliestEnd 1620 ; situ:latestEnd 1625`, "1600/1625", "1605/1620", "1600/1624"},
		{`situ:latestStart 1605 ; situ:end 1620`, "../1620", "1605/1620", "../1619"},
		{`sem:hasEarliestBeginTimeStamp 1600 ; sem:hasLatestBeginTimeStamp 1605 ; sem:hasEndTimeStamp 1620`, "1600/1620", "1605/1620", "1600/1619"},
		{`crm:P4_has_time-span [ crm:P82a_begin_of_the_begin 1600 ; crm:P82b_end_of_the_end 1625 ]`, "1600/1625", "", "1600/1624"},
		{`situ:during [ time:hasBeginning [ time:inXSDgYear 1600 ] ; time:hasEnd [ time:inXSDgYear 1620 ] ]`, "1600/1620", "1600/1620", "1600/1619"},
		{`time:hasTime [ time:inXSDgYear 1600 ]`, "1600", "1600", "1600"},
		{`time:intervalStartedBy [ time:hasDateTimeDescription [ periodo:earliestYear 1600 ; periodo:latestYear 1605 ] ]`, "1600/..", "1605/..", "1600/.."},
	} {
		for name, want := range map[string]string{"possible": c.possible, "certain": c.certain, "exclusive": c.exclusive} {
			s := open(t, readings[name], timeVocabularies+":g "+c.description+" . :g { :a :p :b }")
			if got, counted := s.when("p"), s.warnings("empty-time"); got != want || (want == "") != (len(counted) == 1) {
				t.Errorf("%s, %s: got %q with the warnings %q, want %q", c.description, name, got, counted, want)
			}
		}
	}
}

func TestABoundWithoutADateIsAnError(t *testing.T) {
	for _, description := range []string{
		`time:hasBeginning :i`, `time:hasBeginning 1600`, `situ:start 1600 ; time:hasEnd []`,
		`situ:during [ time:hasBeginning [ time:inXSDgYear 1600 ] ; time:hasEnd :i ]`,
		`time:intervalStartedBy [ rdfs:label "8th c. BC" ] ; time:intervalFinishedBy [ rdfs:label "6th c. BC" ]`,
	} {
		document := timeVocabularies + ":g " + description + " . :g { :a :p :b }"
		_, err := reasoning(t, document).Reason(t.Context())
		expectError(t, err, core.CodeContext, ":g", "which has no")
		s := reasoning(t)
		s.must(s.load(document, core.LoadOptions{Lenient: true}))
		if got, skipped := s.when("p"), s.warnings("skipped"); got != "" || len(skipped) != 1 {
			t.Errorf("%s: got %q with the warnings %q", description, got, skipped)
		}
	}
	if got := reasoning(t, timeVocabularies+":g time:hasBeginning :i ; situ:start 1600 . :g { :a :p :b }").when("p"); got != "1600/.." {
		t.Errorf("a side that is dated otherwise: got %q", got)
	}
}

func TestASideOfAPeriodWithoutAYearIsUnknown(t *testing.T) {
	const period = `:g time:intervalStartedBy [ time:hasDateTimeDescription [ time:year 1950 ] ] ;
		time:intervalFinishedBy [ rdfs:label "present" ] . :g { :a :p :b }`
	for name, want := range map[string]string{"possible": "1950/..", "certain": "1950"} {
		s := open(t, readings[name], timeVocabularies+period)
		if got, counted := s.when("p"), s.warnings("unknown-bound"); got != want || len(counted) != 1 {
			t.Errorf("%s: got %q with the warnings %q, want %q", name, got, counted, want)
		}
	}
}

func TestUnreadableDatesAreErrors(t *testing.T) {
	for _, date := range []string{"na 1575", "?", "1585/86", "[1685..1680]", "1X85", "1685-25", "03/04/1666", "21.09.66", "{}", "30 February 1666"} {
		_, err := reasoning(t, `:g situ:during "`+date+`" . :g { :a :p :b }`).Reason(t.Context())
		expectError(t, err, core.CodeContext, date)
	}
	_, err := core.New(core.Options{Dates: "sure"})
	expectError(t, err, core.CodeOption, "possible or certain")
}

func TestExportsAreNotShortenedAgainByExclusiveEnd(t *testing.T) {
	const data = `:p rdfs:subPropertyOf :q . :g situ:during "1880/1891" . :g { :a :p :b }`
	for _, format := range []core.Format{core.TriG, core.CSV} {
		exported := open(t, readings["exclusive"], data).export(core.ExportOptions{Format: format, Only: core.Inferred})
		again := open(t, readings["exclusive"])
		again.must(again.Load(t.Context(), strings.NewReader(exported), core.LoadOptions{}))
		if got := again.when("q"); got != "1880/1890" {
			t.Errorf("%s: got %q", format, got)
		}
	}
}

func TestTheContextOfALoadFollowsTheReading(t *testing.T) {
	for name, want := range map[string]string{"possible": "1680/1700", "certain": "1689/1700", "exclusive": "1680/1699"} {
		s := open(t, readings[name])
		s.must(s.load(":a :p :b .", core.LoadOptions{Context: &core.Coordinates{Time: "168X/1700"}}))
		if got := s.when("p"); got != want {
			t.Errorf("%s: got %q, want %q", name, got, want)
		}
	}
}

const letterRule = `CONSTRUCT { ?a :knows ?b } WHERE { ?a :wroteTo ?b BIND (situ:open AS ?_end) }`

func TestARuleThatOpensTheEnd(t *testing.T) {
	for _, c := range []struct {
		letters           []string
		possible, certain string
	}{
		{[]string{"1666-09-21"}, "1666-09-21/..", "1666-09-21/.."},
		{[]string{"[..1681-06-23]"}, "1681-06-23/..", "1681-06-23/.."},
		{[]string{"[1685-03..1685-07]"}, "1685-03/..", "1685-07/.."},
		{[]string{"[1677..]"}, "1677/..", ""},
		{[]string{"[..]"}, "", ""},
		{[]string{"../1681"}, "everywhere", "everywhere"},
		{[]string{"[..1685]", "[..1681]"}, "1681/..", "1681/.."},
		{[]string{"[..1681]", "1666"}, "1666/..", "1666/.."},
	} {
		data := ":sent rdfs:subPropertyOf :wroteTo . "
		for i, date := range c.letters {
			name := ":g" + strings.Repeat("g", i)
			data += name + ` situ:during "` + date + `" . ` + name + " { :a :sent :b } "
		}
		for name, want := range map[string]string{"possible": c.possible, "certain": c.certain} {
			s := open(t, readings[name], data).withRules(letterRule)
			if got := s.when("knows"); got != want {
				t.Errorf("%q, %s: got %q, want %q", c.letters, name, got, want)
			}
			explanation, err := s.Explain(t.Context(), core.Triple{Subject: ex("a"), Predicate: ex("knows"), Object: ex("b")}, core.ExplainOptions{})
			if err != nil || explanation.Holds() != (want != "") || want != "" && explanation.Steps[0].Line == 0 {
				t.Errorf("%q, %s: the explanation is %v, %v", c.letters, name, explanation, err)
			}
		}
	}
}

func TestACertainConclusionNeedsItsOtherPremisesThroughoutTheDoubt(t *testing.T) {
	const rule = `CONSTRUCT { ?a :knows ?b } WHERE { ?a :wroteTo ?b ; a :Pastor BIND (situ:open AS ?_end) }`
	for pastor, want := range map[string]string{"1680/1690": "1686/..", "1685/1690": ""} {
		s := open(t, readings["certain"], `:g situ:during "[1684..1686]" . :g { :a :wroteTo :b } :h situ:during "`+pastor+`" . :h { :a a :Pastor }`)
		if got := s.withRules(rule).when("knows"); got != want || s.when("wroteTo") != "" {
			t.Errorf("%s: got %q, want %q", pastor, got, want)
		}
	}
}

func TestUpdatesFollowUncertainDates(t *testing.T) {
	s := reasoning(t, timeVocabularies+`:g time:hasBeginning :i . :i time:inXSDgYear 1700 . :g { :a :wroteTo :b }`).withRules(letterRule)
	for _, step := range []struct{ remove, add, want string }{
		{":i time:inXSDgYear 1700 .", ":i time:inXSDgYear 1690 .", "1690/.."},
		{"", `:h situ:during "[..1681]" . :h { :a :wroteTo :b }`, "1681/.."},
		{":h { :a :wroteTo :b }", "", "1690/.."},
	} {
		_, err := s.Update(t.Context(), core.Update{Delete: strings.NewReader(step.remove), Add: strings.NewReader(step.add)})
		if got := s.when("knows"); err != nil || got != step.want {
			t.Errorf("after %v: got %q, %v", step, got, err)
		}
	}
}

func TestRulesBindFourBounds(t *testing.T) {
	const data = `:a :from 1600 ; :by 1605 ; :until 1620 ; :past 1625 . :b :from 1700 ; :by 1705 ; :until 1700 ; :past 1705 .`
	const rule = `CONSTRUCT { ?x :p :office } WHERE { ?x :from ?_earliestStart ; :by ?_latestStart ; :until ?_earliestEnd ; :past ?_latestEnd }`
	for name, want := range map[string]string{"possible": "1600/1625 1700/1705", "certain": "1605/1620"} {
		s := open(t, readings[name], data).withRules(rule)
		if got, counted := s.when("p"), s.warnings("empty-time"); got != want || (name == "certain") != (len(counted) == 1) {
			t.Errorf("%s: got %q with the warnings %q, want %q", name, got, counted, want)
		}
	}
}

func TestEveryQuestionCopesWithAGraphThatHoldsNowhere(t *testing.T) {
	s := open(t, readings["certain"], `:g situ:during "168X" . :g { :a :p 1 . :p rdfs:domain :C } :h { :p rdfs:range :D . :b :p 1 }`)
	expectRows(t, s.facts(core.Filter{Subject: ex("a")}))
	for _, encoding := range core.Encodings() {
		if encoding != core.FourDFluents {
			s.export(core.ExportOptions{Encoding: encoding})
		}
	}
	_, err := s.CompareEncodings(t.Context())
	s.must(err)
	if exported := s.export(core.ExportOptions{}); !strings.Contains(exported, `"168X"`) || !strings.Contains(exported, ":a :p 1") {
		t.Errorf("the export has lost an assertion:\n%s", exported)
	}
}

func TestEncodingsAreComparedInTheChosenReading(t *testing.T) {
	s := open(t, readings["certain"], `:p rdfs:subPropertyOf :q . :g situ:during "168X/1700" . :g { :a :p :b }`)
	comparisons, err := s.CompareEncodings(t.Context(), core.Reification)
	if err != nil || comparisons[0].Leaked.Count != 0 {
		t.Errorf("got %+v, %v", comparisons, err)
	}
}

func TestAnEndThatTheDataOpensDoesNotMakeAFactTimeless(t *testing.T) {
	const data = `:a :until situ:open . :g { :a :wroteTo :b } :g situ:during `
	const rule = `CONSTRUCT { ?a :knows ?b } WHERE { ?a :wroteTo ?b ; :until ?x BIND (%s AS ?_end) }`
	_, err := reasoning(t, data+`"[..1610]" .`).withRules(fmt.Sprintf(rule, "?x")).Reason(t.Context())
	expectError(t, err, core.CodeUnsupported, "situ:open from the data")
	for date, end := range map[string]string{`"1610" .`: "?x", `"[..1610]" .`: "IF(?x = situ:open, situ:open, ?x)"} {
		if got := reasoning(t, data+date).withRules(fmt.Sprintf(rule, end)).when("knows"); got != "1610/.." {
			t.Errorf("after a letter of %s they know each other in %s", date, got)
		}
	}
}
