package core_test

import (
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
	s := reasoning(t)
	s.must(s.load(":g situ:start 16oo .\n:g { :a :p :b }", core.LoadOptions{Lenient: true}))
	expectRows(t, s.facts(core.Filter{Predicate: ex("p")}))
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
	for _, bad := range []string{"@base oops .\n:a :p :b .", ":g { :a :p :b ."} {
		expectError(t, reasoning(t).load(bad, core.LoadOptions{Lenient: true}), core.CodeSyntax)
	}
}
