package conformance_test

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"testing"

	"w3id.org/situ/core"
	"w3id.org/situ/tests/internal/suite"
)

// claim is what a case says of its premise.
type claim int

const (
	entails claim = iota
	doesNotEntail
	isConsistent
	isInconsistent
)

// claimCounts are the numbers of cases that make each claim, so that a suite read only in part cannot pass.
type claimCounts [isInconsistent + 1]int

type entailmentDocument struct {
	text []byte
	core.Input
}

type entailmentCase struct {
	name                string
	profile             core.Profile
	claim               claim
	premise, conclusion entailmentDocument
}

// check holds the premise of every entailment to be consistent, so that none passes because anything follows.
func (c entailmentCase) check(t *testing.T) error {
	r, err := core.New(core.Options{Profile: c.profile})
	if err != nil {
		t.Fatal(err)
	}
	if err := r.Load(t.Context(), bytes.NewReader(c.premise.text), core.LoadOptions{Input: c.premise.Input}); err != nil {
		t.Fatal(err)
	}
	conflicts, err := r.Conflicts(t.Context(), core.ConflictOptions{})
	switch {
	case err != nil:
		t.Fatal(err)
	case c.claim == isInconsistent && len(conflicts) == 0:
		return errors.New("no conflict is found")
	case c.claim != isInconsistent && len(conflicts) > 0:
		return fmt.Errorf("the premise is found inconsistent by %s: %s", conflicts[0].Rule, conflicts[0].Message)
	case c.claim == isInconsistent || c.claim == isConsistent:
		return nil
	}
	entailed, err := r.Entails(t.Context(), bytes.NewReader(c.conclusion.text), core.EntailsOptions{Input: c.conclusion.Input})
	if err != nil {
		t.Fatal(err)
	}
	if entailed != (c.claim == entails) {
		return fmt.Errorf("the conclusion is entailed: %t, want %t", entailed, !entailed)
	}
	return nil
}

func runEntailmentCases(t *testing.T, cases []entailmentCase, want claimCounts, expected suite.ExpectedFailures) {
	t.Helper()
	var counts claimCounts
	var runnable []suite.Case
	for _, c := range cases {
		counts[c.claim]++
		runnable = append(runnable, suite.Case{Name: c.name, Check: c.check})
	}
	if counts != want {
		t.Errorf("found %v cases of entailment, non-entailment, consistency and inconsistency, want %v", counts, want)
	}
	suite.Run(t, runnable, expected)
}

const (
	overflowIsIllTyped = "it rounds 1E400 to infinity, where rdfbased-rl demands that such a numeral be ill-typed"
	needsCounting      = "it rests on two datatypes sharing only one value, and no RDFS rule counts values"
	needsJSON          = "the optional datatype rdf:JSON is not recognised, so its literals are compared by spelling"
)

var semanticsSuites = []struct {
	folder   string
	counts   claimCounts
	expected suite.ExpectedFailures
}{
	{"rdf11/rdf-mt", claimCounts{18, 20, 3, 7}, suite.ExpectedFailures{
		"datatypes-non-well-formed-literal-1": "it asks that xsd:integer not be recognised, and it always is",
		"float-infinity":                      overflowIsIllTyped,
		"double-infinity":                     overflowIsIllTyped,
	}},
	{"rdf11/rdf-mt/az-tests", claimCounts{5, 1, 2, 6}, suite.ExpectedFailures{
		"inconsistent-recognizing-integer": "no RDFS rule says that a class cannot be an integer",
		"only-one-class":                   needsCounting,
		"only-one-property":                needsCounting,
		"same-as-one":                      needsCounting,
	}},
	{"rdf12/rdf-semantics", claimCounts{20, 8, 0, 1}, suite.ExpectedFailures{
		"json-object-unordered": needsJSON,
		"json-round-same":       needsJSON,
		"json-infinity":         needsJSON,
	}},
}

// regimes gives each entailment regime the weakest profile that has its rules.
var regimes = map[string]core.Profile{
	"simple":    core.NoRules,
	"RDF":       core.RDFS,
	"RDFS":      core.RDFS,
	"RDFS-Plus": core.OWLRL,
}

func TestSemantics(t *testing.T) {
	for _, s := range semanticsSuites {
		t.Run(s.folder, func(t *testing.T) {
			var cases []entailmentCase
			for _, entry := range suite.Entries(t, "rdf/"+s.folder) {
				cases = append(cases, semanticsCase(t, entry))
			}
			runEntailmentCases(t, cases, s.counts, s.expected)
		})
	}
}

func semanticsCase(t *testing.T, entry suite.Entry) entailmentCase {
	t.Helper()
	read := func(file suite.File) entailmentDocument {
		if entry.Name == "same-as-one" { // the manifest has the wrong ending for its files
			file.IRI = strings.TrimSuffix(file.IRI, ".nt") + ".ttl"
		}
		return entailmentDocument{file.Bytes(t), file.Input()}
	}
	regime := entry.Value(suite.Manifest + "entailmentRegime").Value()
	c := entailmentCase{name: entry.Name, profile: regimes[regime], premise: read(entry.Action())}
	if c.profile == "" {
		t.Fatalf("%s has the unknown regime %q", entry.Name, regime)
	}
	// Simple entailment that recognises datatypes is D-entailment, which needs their rules.
	if c.profile == core.NoRules && len(entry.List(suite.Manifest+"recognizedDatatypes")) > 0 {
		c.profile = core.RDFS
	}
	// The result is a graph, or else false, which only an inconsistent premise entails.
	result, isGraph := entry.Result()
	switch positive := entry.Type == "PositiveEntailmentTest"; {
	case isGraph && positive:
		c.claim, c.conclusion = entails, read(result)
	case isGraph:
		c.claim, c.conclusion = doesNotEntail, read(result)
	case positive:
		c.claim = isInconsistent
	default:
		c.claim = isConsistent
	}
	return c
}
