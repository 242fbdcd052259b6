package core_test

import (
	"strconv"
	"strings"
	"testing"

	"w3id.org/situ/core"
)

func TestLenientLoadsSkipWholeStatements(t *testing.T) {
	const before, after = ":a :p :first .\n", "\n:a :p :last ."
	for _, bad := range []string{
		":a :p :half ; :p oops .", ":a :p :half", `:a :p "open .`, ":a :p <a b.c> .", "no:a :p :half ,\n:more .",
		"no:g { :a :p :half . :a :p :more . }", ":g { :a :p :half , oops }", "}",
		`:g situ:during "na 1575" . :g { :a :p :undated }`,
	} {
		s := reasoning(t)
		s.must(s.load(before+bad+after, core.LoadOptions{Lenient: true}))
		expectRows(t, s.facts(core.Filter{Predicate: ex("p")}), ":a :p :first | everywhere", ":a :p :last | everywhere")
		if skipped := s.warnings("skipped"); len(skipped) != 1 {
			t.Errorf("%s: the warnings are %q", bad, skipped)
		}
	}
}

func TestASkippedDescriptionMakesNothingTimeless(t *testing.T) {
	const graph = ":g { :a :p :b }\n"
	for _, c := range []struct{ sound, bad string }{
		{"", ":g situ:start 16oo ."},
		{":g situ:end 1700 .", ":g situ:start 16oo ."},
		{":g situ:during :i . :i situ:end 1700 .", ":i situ:start 16oo ."},
		{":g time:hasBeginning :i .", ":i time:inXSDgYear 16oo ."},
		{":g time:hasTime [ time:intervalStartedBy [ time:hasDateTimeDescription :d ] ] . :d periodo:latestYear 1605 .", ":d periodo:earliestYear 16oo ."},
		{":when rdfs:subPropertyOf situ:during . :g :when :i . :i situ:end 1700 .", ":i situ:start 16oo ."},
		{":g owl:sameAs :h .", ":h situ:start 16oo ."},
		{"", ":x :y :z ;\n:g situ:start 1600 ."},
		{"", ":x :y :z ;\n:g a :Period ; situ:start 1600 ."},
	} {
		sound := graph + c.sound + "\n"
		for _, documents := range [][]string{{sound + c.bad}, {sound, c.bad}, {c.bad, sound}} {
			s := reasoning(t)
			for i, document := range documents {
				options := core.LoadOptions{Input: core.Input{Name: strconv.Itoa(i)}, Lenient: document != sound}
				s.must(s.Load(t.Context(), strings.NewReader(prologue+timeVocabularies+document), options))
			}
			unreasoned := s.export(core.ExportOptions{Only: core.Asserted})
			expectRows(t, s.facts(core.Filter{Predicate: ex("p")}))
			if skipped := s.warnings("skipped"); len(skipped) != 2 {
				t.Errorf("%q: the warnings are %q", documents, skipped)
			}
			for export, encoding := range map[string]core.Encoding{
				unreasoned: "", s.export(core.ExportOptions{}): "", s.export(core.ExportOptions{Encoding: core.Reification}): core.Reification,
			} {
				again := reasoning(t)
				again.must(again.load(export, core.LoadOptions{Lenient: true, Encoding: encoding}))
				expectRows(t, again.facts(core.Filter{Predicate: ex("p")}))
			}
		}
	}
}

func TestASkippedStatementUndatesOnlyWhatRestsOnIt(t *testing.T) {
	s := reasoning(t)
	s.must(s.load(":g situ:start 1600 ; situ:source :s . :g { :a :p :b }\n:s :year 16oo .\n:h situ:start 16oo .", core.LoadOptions{Lenient: true}))
	if export := s.export(core.ExportOptions{}); strings.Contains(export, "skipped") {
		t.Errorf("the export is %s", export)
	}
	_, err := s.Add(t.Context(), strings.NewReader(":h { :a :p :c }"), core.Input{})
	if got := s.facts(core.Filter{Predicate: ex("p")}); err != nil || len(got) != 1 || !strings.HasPrefix(got[0], ":a :p :b | 1600/..") {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestLenientLoadsSkipLines(t *testing.T) {
	const line = "<http://example.org/a> <http://example.org/p> "
	s := reasoning(t, "")
	options := core.LoadOptions{Input: core.Input{Format: core.NQuads}, Lenient: true}
	s.must(s.Load(t.Context(), strings.NewReader(line+"\"1\" .\n"+line+"two .\n"+line+"\"3\" . more\n"+line+"\"4\" ."), options))
	expectRows(t, s.facts(core.Filter{Predicate: ex("p")}), `:a :p "1" | everywhere`, `:a :p "4" | everywhere`)
	if skipped := s.warnings("skipped"); len(skipped) != 2 {
		t.Errorf("the warnings are %q", skipped)
	}
}

func TestLenientLoadsStopAtWhatWouldBeMisread(t *testing.T) {
	for _, bad := range []string{"@base oops .\n:a :p :b .", ":g { :a :p :b .", ":a :p '''open .\n:a :p :b .", ":a oops '''open .\n:a :p :b ."} {
		expectError(t, reasoning(t).load(bad, core.LoadOptions{Lenient: true}), core.CodeSyntax)
	}
	for _, bad := range []string{"@prefix : oops .\nx p y", "@base <a b> .\nx p y"} {
		options := core.LoadOptions{Input: core.Input{Format: core.Tuples}, Lenient: true}
		expectError(t, reasoning(t).Load(t.Context(), strings.NewReader(bad), options), core.CodeSyntax)
	}
}

func TestALenientLoadMeetsTheLimitAsItReads(t *testing.T) {
	document := strings.NewReader(repeat(20_000, "<e:s%d> <e:p> <e:o%d> ."))
	err := open(t, core.Options{Limits: core.Limits{Facts: 1000}}).Load(t.Context(), document, core.LoadOptions{Lenient: true})
	if expectError(t, err, core.CodeLimit); document.Len() == 0 {
		t.Error("the whole document was read first")
	}
}

func TestALineWithoutAPredicateUndatesItsGraph(t *testing.T) {
	s := reasoning(t, "")
	options := core.LoadOptions{Input: core.Input{Format: core.Tuples}, Lenient: true}
	s.must(s.Load(t.Context(), strings.NewReader("g situ:end 1700\ng \"start\" 1600\ng {\nx p y\n}"), options))
	expectRows(t, s.facts(core.Filter{Predicate: ex("p")}))
}

func TestLeniencyBelongsToTheLoadOfTheBadStatement(t *testing.T) {
	const graph, other = ":g { :a :p :b }\n", ":x :y :z ."
	for _, c := range []struct{ sound, bad string }{
		{other, `:g situ:start "na 1575" .`},
		{`:g situ:source :s ; :note "na 1575" .`, `:g situ:start "na 1575" .`},
		{`:g situ:during :i . :i situ:end 1700 .`, `:i situ:start "na 1575" .`},
		{`:g time:hasBeginning :i .`, `:i time:inXSDgYear "na 1575" .`},
		{`:h owl:sameAs :g .`, `:h situ:start "na 1575" .`},
		{`:g situ:source :s .`, `:g situ:start 1700 ; situ:end 1600 .`},
		{`:g situ:source :s .`, `:g time:hasBeginning [] .`},
		{`:g situ:source :s .`, `:g owlc:validityContextExtent :Geneva .`},
	} {
		for _, documents := range [][]string{{c.sound, c.bad}, {c.bad, c.sound}} {
			for _, lenient := range documents {
				s := reasoning(t, graph)
				for _, document := range documents {
					s.must(s.load(timeVocabularies+document, core.LoadOptions{Lenient: document == lenient}))
				}
				if _, err := s.Reason(t.Context()); (err == nil) != (lenient == c.bad) {
					t.Errorf("%q, of which %q is lenient: got %v", documents, lenient, err)
				}
			}
		}
	}
}

func TestAnUpdateAfterALenientLoadIsStrict(t *testing.T) {
	for _, bad := range []string{`:g situ:end "na 1575" .`, ":g situ:start 1601 .", ":g situ:end 1500 ."} {
		s := reasoning(t)
		s.must(s.Load(t.Context(), strings.NewReader(prologue+":g situ:start 1600 . :g { :a :p :b }"), core.LoadOptions{Lenient: true}))
		_, err := s.Add(t.Context(), strings.NewReader(bad), core.Input{})
		expectError(t, err, core.CodeContext)
	}
}

func TestALaterSignatureSkipsTheTuplesOfALenientLoad(t *testing.T) {
	s := reasoning(t, "")
	options := core.LoadOptions{Input: core.Input{Format: core.Tuples}, Lenient: true}
	s.must(s.Load(t.Context(), strings.NewReader("x p y 1600 1610\nx p z 1600\nx q y 1600"), options))
	options.Lenient = false
	s.must(s.Load(t.Context(), strings.NewReader("p nary:extra xsd:gYear xsd:gYear"), options))
	expectRows(t, s.facts(core.Filter{Predicate: ex("p")}), ":x :p :y | 1600/1610")
	if skipped := s.warnings("skipped"); len(skipped) != 1 {
		t.Errorf("the warnings are %q", skipped)
	}
	s.must(s.Load(t.Context(), strings.NewReader("x q z 1600"), options))
	options.Lenient = true
	expectError(t, s.Load(t.Context(), strings.NewReader("q nary:extraArity 2"), options), core.CodeSignature)
}

func TestLinesOfAnUndatedGraphStayUndated(t *testing.T) {
	s := reasoning(t)
	s.must(s.load(":g situ:start 16oo .\n:g { :a :p :b }", core.LoadOptions{Lenient: true}))
	for _, only := range []core.Selection{"", core.Asserted} {
		again, export := reasoning(t), s.export(core.ExportOptions{Format: core.Tuples, Only: only})
		again.must(again.Load(t.Context(), strings.NewReader(export), core.LoadOptions{Input: core.Input{Format: core.Tuples}, Lenient: true}))
		expectRows(t, again.facts(core.Filter{Predicate: ex("p")}))
	}
}
