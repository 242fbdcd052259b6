package core_test

import (
	"errors"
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
