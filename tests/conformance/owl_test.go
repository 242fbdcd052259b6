package conformance_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"w3id.org/situ/core"
	"w3id.org/situ/tests/internal/suite"
)

var owlSuites = []struct {
	folder   string
	profile  core.Profile
	counts   claimCounts
	expected suite.ExpectedFailures
}{
	{"rdfbased-rl", core.OWLRL, claimCounts{209, 0, 0, 64}, nil},
	{"rdfbased-full-negative", core.OWLRL, claimCounts{0, 5, 16, 0}, nil},
	{"rdfbased-rdfs", core.RDFS, claimCounts{35, 0, 0, 1}, nil},
	{"w3c-rl", core.OWLRL, claimCounts{30, 7, 40, 14}, beyondTheRules},
}

const (
	concludesAxiom       = "no RL rule concludes an axiom of this kind"
	concludesDifference  = "the RL rules conclude owl:differentFrom only of literals, never by contradiction"
	concludesExpression  = "the conclusion has a class expression that the premise lacks, and no rule makes new nodes"
	needsDatatypeSubsets = "no RL rule relates one datatype to another"
)

// beyondTheRules are entailments of the RDF-Based Semantics that the OWL 2 RL/RDF rules do not derive.
var beyondTheRules = suite.ExpectedFailures{
	"chain2trans1":                             concludesAxiom,
	"Disjoint_Props_via_Disjoint_Domains":      concludesAxiom,
	"Disjoint_Props_via_Disjoint_Ranges":       concludesAxiom,
	"New-Feature-ObjectPropertyChain-BJP-002":  concludesAxiom,
	"New-Feature-DisjointDataProperties-002":   concludesDifference,
	"New-Feature-DisjointObjectProperties-001": concludesDifference,
	"New-Feature-DisjointObjectProperties-002": concludesDifference,
	"owl2-rl-rules-fp-differentFrom":           concludesDifference,
	"owl2-rl-rules-ifp-differentFrom":          concludesDifference,
	"DisjointClasses-001":                      concludesExpression,
	"DisjointClasses-003":                      concludesExpression,
	"New-Feature-ObjectQCR-002":                concludesExpression,
	"WebOnt-I5.26-010":                         concludesExpression,
	"WebOnt-I5.5-005":                          concludesExpression,
	"WebOnt-I5.8-006":                          needsDatatypeSubsets,
	"WebOnt-I5.8-008":                          needsDatatypeSubsets,
	"WebOnt-I5.8-009":                          needsDatatypeSubsets,
	"New-Feature-ReflexiveProperty-001":        "no RL rule reads owl:ReflexiveProperty",
	"WebOnt-differentFrom-001":                 "no RL rule makes owl:differentFrom symmetric",
}

// owlKinds gives each kind of case its claim, and the file that holds its conclusion.
var owlKinds = map[string]struct {
	claim      claim
	conclusion string
}{
	"positive-entailment": {entails, "conclusion.nt"},
	"negative-entailment": {doesNotEntail, "non-conclusion.nt"},
	"consistency":         {isConsistent, ""},
	"inconsistency":       {isInconsistent, ""},
}

func TestOWL(t *testing.T) {
	root := suite.Shared(t, "suites/owl")
	index := string(readOWLFile(t, root, "index.tsv").text)
	for _, s := range owlSuites {
		t.Run(s.folder, func(t *testing.T) {
			var cases []entailmentCase
			for line := range strings.Lines(index) {
				columns := strings.Split(line, "\t")
				name, inSuite := strings.CutPrefix(columns[0], s.folder+"/")
				if !inSuite {
					continue
				}
				kind, known := owlKinds[columns[1]]
				if !known {
					t.Fatalf("%s has the unknown kind %s", name, columns[1])
				}
				if note := columns[5]; s.expected[name] != "" && !strings.Contains(note, "beyond-rl-rules") {
					t.Errorf("%s is listed as an expected failure, but the index does not put it beyond the rules", name)
				}
				folder := filepath.Join(root, s.folder, name)
				c := entailmentCase{name: name, profile: s.profile, claim: kind.claim, premise: readOWLFile(t, folder, "premise.nt")}
				if kind.conclusion != "" {
					c.conclusion = readOWLFile(t, folder, kind.conclusion)
				}
				cases = append(cases, c)
			}
			runEntailmentCases(t, cases, s.counts, s.expected)
		})
	}
}

func readOWLFile(t *testing.T, folder, name string) entailmentDocument {
	t.Helper()
	text, err := os.ReadFile(filepath.Join(folder, name))
	if err != nil {
		t.Fatal(err)
	}
	return entailmentDocument{text, core.Input{Name: name}}
}
