package core_test

import (
	"strings"
	"testing"

	"w3id.org/situ/core"
)

func TestReadingEqualitiesRespellsNoValue(t *testing.T) {
	const data, reader = `:p a owl:FunctionalProperty . :d :p :d , 1.0 . :e :size 1 . `, `owl:sameAs rdfs:subPropertyOf :q .`
	s := reasoning(t, data+reader)
	same := core.Filter{Subject: ex("d"), Predicate: core.IRI("http://www.w3.org/2002/07/owl#sameAs")}
	want := reasoning(t, data).facts(same)
	if len(want) != 1 || !strings.Contains(want[0], "1.0") {
		t.Fatalf("got %q", want)
	}
	expectRows(t, s.facts(same), want...)
	_, err := s.Delete(t.Context(), strings.NewReader(reader), core.Input{})
	s.must(err)
	expectRows(t, s.facts(same), want...)
}

func TestThroughoutKeepsOnlyRowsThatCoverTogether(t *testing.T) {
	s := reasoning(t, `:r rdfs:subPropertyOf :q . :a :r 1 . :g situ:end 1802 . :g { :a :q 1.0 }`)
	for at, want := range map[string]int{"1801/1802": 1, "1802/1803": 0, "1803/1804": 1} {
		if got := s.facts(core.Filter{Predicate: ex("q"), At: core.Coordinates{Time: at}, Throughout: true}); len(got) != want {
			t.Errorf("throughout %s: got %q, want %d rows", at, got, want)
		}
	}
}
