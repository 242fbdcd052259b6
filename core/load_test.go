package core_test

import (
	"context"
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"w3id.org/situ/core"
)

func TestFailedLoadLeavesNoTrace(t *testing.T) {
	r := reasoning(t, `:a :p [ :q 1 ] .`)
	before := r.export(core.ExportOptions{})

	bad := `@prefix new: <urn:new:> . new:x :p [], "bad"^^xsd:int . ` + repeat(5000, `:s%d :p :o%d .`)
	expectError(t, r.load(bad+":a :p .", core.LoadOptions{}), core.CodeSyntax, "test.trig:5004:7")
	broken := errors.New("the disk is gone")
	stream := io.MultiReader(strings.NewReader(prologue+bad), iotest.ErrReader(broken))
	if err := r.Load(t.Context(), stream, core.LoadOptions{}); !errors.Is(err, broken) {
		t.Errorf("got %v, want the reader's error", err)
	}

	if after := r.export(core.ExportOptions{}); after != before {
		t.Errorf("the store changed from\n%s\nto\n%s", before, after)
	}
	r.must(r.load(`:s7 :p [] .`, core.LoadOptions{}))
	expectRows(t, r.facts(core.Filter{Predicate: ex("p")}), ":a :p _:b1 | everywhere", ":s7 :p _:b2 | everywhere")
}

func TestBlankNodesBelongToTheirLoad(t *testing.T) {
	const document = `_:x :p <<( _:x :q _:x )>> .`
	expectRows(t, reasoning(t, document, document).facts(core.Filter{}),
		"_:x :p <<( _:x :q _:x )>> | everywhere", "_:b1 :p <<( _:b1 :q _:b1 )>> | everywhere")
}

func TestRepeatedQuadsCountOnce(t *testing.T) {
	if got := reasoning(t, `:a :p :b, :b . :g { :a :p :b }`, `:a :p :b .`).summary().Asserted; got != 2 {
		t.Errorf("got %d asserted quads, want 2", got)
	}
}

func TestLoadIntoContext(t *testing.T) {
	at := &core.Coordinates{Time: "1800/1810", Source: ex("atlas"), Dimensions: map[string]core.Term{"http://example.org/place": ex("Bern")}}
	const where = "1800/1810 source=:atlas :place=:Bern"
	for name, test := range map[string]struct {
		options core.LoadOptions
		want    []string
	}{
		"global":      {core.LoadOptions{Global: true}, []string{":a :p :b | everywhere", ":c :p :d | everywhere"}},
		"coordinates": {core.LoadOptions{Context: at}, []string{":a :p :b | " + where, ":c :p :d | source=:g"}},
		"both":        {core.LoadOptions{Global: true, Context: at}, []string{":a :p :b | " + where, ":c :p :d | " + where}},
	} {
		t.Run(name, func(t *testing.T) {
			r := reasoning(t)
			r.must(r.load(`:a :p :b . :g { :c :p :d }`, test.options))
			expectRows(t, r.facts(core.Filter{Predicate: ex("p")}), test.want...)
		})
	}
}

func TestLoadKeepsADimensionAdditional(t *testing.T) {
	r := reasoning(t, `:note rdfs:subPropertyOf owlc:additionalContextExtent .`)
	at := &core.Coordinates{Time: "1800", Dimensions: map[string]core.Term{"http://example.org/note": ex("n")}}
	r.must(r.load(`:a :p :b .`, core.LoadOptions{Context: at}))
	expectRows(t, r.facts(core.Filter{Predicate: ex("p")}), ":a :p :b | 1800")
}

func TestBadOptions(t *testing.T) {
	_, err := core.New(core.Options{Profile: "owl"})
	expectError(t, err, core.CodeOption, "owl-rl")
	_, err = core.New(core.Options{Limits: core.Limits{Steps: -1}})
	expectError(t, err, core.CodeOption, "limits.steps")

	r := reasoning(t, `:g { :a :p :b }`)
	expectError(t, r.load("", core.LoadOptions{Context: &core.Coordinates{Time: "soon"}}), core.CodeOption, "soon")
	expectError(t, r.load("", core.LoadOptions{Context: &core.Coordinates{Source: core.IRI("a b")}}), core.CodeOption, "a b")
	expectError(t, r.Export(t.Context(), io.Discard, core.ExportOptions{Only: "new"}), core.CodeOption, "inferred")
	expectError(t, r.Export(t.Context(), io.Discard, core.ExportOptions{Format: core.Turtle}), core.CodeOption, "lose the contexts")
	_, err = r.Entails(t.Context(), strings.NewReader(`:g { :a :p :b }`), core.EntailsOptions{})
	expectError(t, err, core.CodeOption, "option at")
	unknown := core.Coordinates{Dimensions: map[string]core.Term{"http://example.org/plaec": ex("Bern")}}
	_, err = r.Entails(t.Context(), strings.NewReader(""), core.EntailsOptions{At: unknown})
	expectError(t, err, core.CodeOption, ":plaec", "time, source")
	merged := open(t, core.Options{MergeSources: true})
	_, err = merged.Entails(t.Context(), strings.NewReader(""), core.EntailsOptions{At: core.Coordinates{Source: ex("g")}})
	expectError(t, err, core.CodeOption, "sources are merged")
}

var longChain = `:p a owl:TransitiveProperty .` + repeat(400, `:n%d :p :n%d .`)

func TestLimitsGiveNoPartialAnswer(t *testing.T) {
	for limit, limits := range map[string]core.Limits{"limits.facts": {Facts: 5000}, "limits.steps": {Steps: 5000}} {
		r := open(t, core.Options{Limits: limits}, longChain)
		for range 2 {
			_, err := r.Reason(t.Context())
			expectError(t, err, core.CodeLimit, limit, "5000")
		}
		for _, err := range r.Facts(t.Context(), core.Filter{}) {
			expectError(t, err, core.CodeLimit, limit)
		}
		if got := strings.Count(r.export(core.ExportOptions{Format: core.NTriples, Only: core.Asserted}), "\n"); got != 401 {
			t.Errorf("%s: got %d assertions back, want 401", limit, got)
		}
	}
	expectError(t, open(t, core.Options{Limits: core.Limits{Facts: 10}}).load(longChain, core.LoadOptions{}), core.CodeLimit, "limits.facts")
}

func TestWorksAfterCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	r := open(t, core.Options{OnProgress: func(core.Progress) { cancel() }}, longChain)
	if _, err := r.Reason(ctx); !errors.Is(err, context.Canceled) {
		t.Fatalf("got %v, want the cancellation", err)
	}
	if got, want := r.summary().Inferred, 400*399/2; got != want {
		t.Errorf("got %d inferred facts, want %d", got, want)
	}
}

func TestLoopOverFactsSeesASnapshot(t *testing.T) {
	r := reasoning(t, `:p rdfs:subPropertyOf :q . :a :p :b .`)
	var rows []string
	for fact, err := range r.Facts(t.Context(), core.Filter{Subject: ex("a")}) {
		r.must(err)
		r.must(r.load(`:a :q :b ; :p [] .`, core.LoadOptions{}))
		r.summary()
		rows = append(rows, r.show(fact.Triple))
	}
	expectRows(t, rows, ":a :p :b", ":a :q :b")
}
