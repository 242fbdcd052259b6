package core_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"w3id.org/situ/core"
)

const prologue = `@prefix : <http://example.org/> . @prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> . @prefix situ: <https://w3id.org/situ#> . @prefix owlc: <https://w3id.org/situ/owlc#> .
`

// subject is a reasoner under test. Its documents start on line 4, after the prologue.
type subject struct {
	*core.Reasoner
	t *testing.T
}

func open(t *testing.T, options core.Options, documents ...string) subject {
	t.Helper()
	r, err := core.New(options)
	if err != nil {
		t.Fatal(err)
	}
	s := subject{r, t}
	for _, document := range documents {
		s.must(s.load(document, core.LoadOptions{}))
	}
	return s
}

func reasoning(t *testing.T, documents ...string) subject {
	t.Helper()
	return open(t, core.Options{}, documents...)
}

func ex(name string) core.Term { return core.IRI("http://example.org/" + name) }

func (s subject) must(err error) {
	s.t.Helper()
	if err != nil {
		s.t.Fatal(err)
	}
}

func (s subject) load(document string, options core.LoadOptions) error {
	options.Name = "test.trig"
	return s.Load(s.t.Context(), strings.NewReader(prologue+document), options)
}

func (s subject) summary() core.Summary {
	s.t.Helper()
	summary, err := s.Reason(s.t.Context())
	s.must(err)
	return summary
}

func (s subject) show(t core.Triple) string {
	return s.Abbreviate(t.Subject) + " " + s.Abbreviate(t.Predicate) + " " + s.Abbreviate(t.Object)
}

func showContext(c core.Context) string {
	return strings.NewReplacer("<http://example.org/", ":", "<http://www.w3.org/2001/XMLSchema#", "xsd:", ">", "").Replace(c.String())
}

// facts returns the rows of a filter as "s p o | context", with "+" before an inferred one.
func (s subject) facts(filter core.Filter) []string {
	s.t.Helper()
	var rows []string
	for fact, err := range s.Facts(s.t.Context(), filter) {
		s.must(err)
		row := s.show(fact.Triple) + " | " + showContext(fact.Context)
		if fact.Inferred {
			row = "+" + row
		}
		rows = append(rows, row)
	}
	return rows
}

func (s subject) entails(goal string, options core.EntailsOptions) bool {
	s.t.Helper()
	holds, err := s.Entails(s.t.Context(), strings.NewReader(goal), options)
	s.must(err)
	return holds
}

func (s subject) conflicts() []string {
	s.t.Helper()
	conflicts, err := s.Conflicts(s.t.Context(), core.ConflictOptions{})
	s.must(err)
	var rows []string
	for _, c := range conflicts {
		var facts []string
		for _, fact := range c.Facts {
			facts = append(facts, s.show(fact))
		}
		rows = append(rows, c.Rule+": "+strings.Join(facts, ", ")+" | "+showContext(c.Context))
	}
	return rows
}

func (s subject) export(options core.ExportOptions) string {
	s.t.Helper()
	var out strings.Builder
	s.must(s.Export(s.t.Context(), &out, options))
	return out.String()
}

func expectRows(t *testing.T, got []string, want ...string) {
	t.Helper()
	if !slices.Equal(slices.Sorted(slices.Values(got)), slices.Sorted(slices.Values(want))) {
		t.Errorf("got\n\t%s\nwant\n\t%s", strings.Join(got, "\n\t"), strings.Join(want, "\n\t"))
	}
}

func expectError(t *testing.T, err error, code core.ErrorCode, mentions ...string) {
	t.Helper()
	fault, ok := errors.AsType[*core.Error](err)
	if !ok || fault.Code != code {
		t.Fatalf("got %v, want an error of code %s", err, code)
	}
	for _, text := range mentions {
		if !strings.Contains(fault.Error(), text) {
			t.Errorf("%q does not mention %q", fault, text)
		}
	}
}

// repeat joins n copies of a template in which %[1]d is the number of the copy and %[2]d the next.
func repeat(n int, template string) string {
	var text strings.Builder
	for i := range n {
		fmt.Fprintf(&text, template+"\n", i, i+1)
	}
	return text.String()
}
