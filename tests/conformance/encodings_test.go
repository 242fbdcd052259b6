package conformance_test

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"w3id.org/situ/core"
	"w3id.org/situ/tests/internal/suite"
)

func TestReifiedLinksOfAmsterdamDecode(t *testing.T) {
	file, err := os.ReadFile(suite.Shared(t, "data/amsterdam-portraits/same-person-reified.trig"))
	if err != nil {
		t.Fatal(err)
	}
	stripped := regexp.MustCompile(`(?m)^\s*\S+\s+owl:sameAs\s+\S+ \.$`).ReplaceAllString(string(file), "")
	links := func(document string, encoding core.Encoding) int {
		r, err := core.New(core.Options{Profile: core.NoRules})
		if err != nil {
			t.Fatal(err)
		}
		options := core.LoadOptions{Encoding: encoding, OnWarning: func(w core.Warning) { t.Error(w.Message) }}
		if err := r.Load(t.Context(), strings.NewReader(document), options); err != nil {
			t.Fatal(err)
		}
		count := 0
		for fact, err := range r.Facts(t.Context(), core.Filter{Predicate: core.IRI("http://www.w3.org/2002/07/owl#sameAs")}) {
			if count++; err != nil || fact.Context.Source != fact.Graph || fact.Graph.IsZero() {
				t.Fatalf("got %v, %v, want the link in the graph that it stood in", fact, err)
			}
		}
		return count
	}
	if left, whole, alone := links(stripped, ""), links(string(file), core.Reification), links(stripped, core.Reification); left != 0 || whole != 380 || alone != 380 {
		t.Errorf("%d links are left in the stripped file; the whole one decodes to %d and the stripped one to %d, want 0, 380 and 380", left, whole, alone)
	}
}
