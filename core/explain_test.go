package core_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"w3id.org/situ/core"
)

func (s subject) explain(fact string, at core.Coordinates) core.Explanation {
	s.t.Helper()
	triples, err := s.ParseTriples(fact)
	s.must(err)
	explanation, err := s.Explain(s.t.Context(), triples[0], core.ExplainOptions{At: at})
	s.must(err)
	return explanation
}

// steps returns each as "s p o | context | rule", or for an assertion with its line in place of a rule.
func (s subject) steps(e core.Explanation) (rows []string) {
	for _, step := range e.Steps {
		grounds := step.Rule
		if grounds == "" {
			grounds = fmt.Sprint(step.File, ":", step.Line)
		}
		rows = append(rows, strings.TrimSpace(s.show(step.Triple))+" | "+showContext(step.Context)+" | "+grounds)
	}
	return rows
}

// leaves returns the assertions of an explanation as TriG.
func (s subject) leaves(e core.Explanation) (document string) {
	for _, step := range e.Steps {
		if step.Rule == "" {
			document += s.Abbreviate(step.Graph) + " { " + s.show(step.Triple) + " }\n"
		}
	}
	return document
}

func TestAJoinedIntervalHasAProofForEachPart(t *testing.T) {
	s := reasoning(t, `:p rdfs:domain :C . :scribe rdfs:subPropertyOf owlc:additionalContextExtent .
		:g1 situ:during "1800/1804" ; :scribe :anna . :g1 { :x :p :a }
		:g2 situ:during "1805/1810" . :g2 { :x :p :b }`)
	e := s.explain(":x a :C", core.Coordinates{})
	expectRows(t, s.steps(e),
		":p rdfs:domain :C | everywhere | test.trig:4",
		":x :p :a | 1800/1804 | test.trig:5", ":x rdf:type :C | 1800/1804 | prp-dom",
		":x :p :b | 1805/1810 | test.trig:6", ":x rdf:type :C | 1805/1810 | prp-dom")
	if len(e.Proofs) != 2 || e.Proofs[0].Premises[0] != e.Proofs[1].Premises[0] {
		t.Errorf("want two proofs that share their axiom, got %v", e.Proofs)
	}
	if leaf := e.Proofs[0].Premises[1]; leaf.Graph != ex("g1") || !slices.Equal(leaf.Additional["http://example.org/scribe"], []core.Term{ex("anna")}) {
		t.Errorf("the leaf is %+v", leaf)
	}
	if e := s.explain(":x a :C", core.Coordinates{Time: "1807"}); len(e.Proofs) != 1 {
		t.Errorf("got %d proofs for 1807", len(e.Proofs))
	}
	if e := s.explain(":x a :C", core.Coordinates{Time: "1900"}); e.Holds() || len(e.Elsewhere) != 1 || e.Elsewhere[0].String() != "1800/1810" {
		t.Errorf("for 1900, got %+v", e)
	}
	if e := s.explain(":unheard :of :this", core.Coordinates{}); e.Holds() || len(e.Elsewhere) > 0 {
		t.Errorf("got %+v", e)
	}
}

func TestAProofIsShort(t *testing.T) {
	s := reasoning(t, `:x a :n0 . :n0 rdfs:subClassOf :n50 .`+repeat(50, ":n%d rdfs:subClassOf :n%d ."))
	if e := s.explain(":x a :n50", core.Coordinates{}); len(e.Steps) != 3 {
		t.Errorf("got %q", s.steps(e))
	}
}

func TestEqualitiesAndConflictsAreExplained(t *testing.T) {
	s := reasoning(t, `:mother a owl:FunctionalProperty .
		:k :mother :m .
		:k :mother :n .
		:m a :Queen .
		:n a :Peasant .
		:Queen owl:disjointWith :Peasant .`)
	premises := []string{
		":mother rdf:type owl:FunctionalProperty | everywhere | test.trig:4",
		":k :mother :m | everywhere | test.trig:5", ":k :mother :n | everywhere | test.trig:6",
		":m owl:sameAs :n | everywhere | prp-fp", ":m rdf:type :Queen | everywhere | test.trig:7",
	}
	expectRows(t, s.steps(s.explain(":n a :Queen", core.Coordinates{})), append(premises, ":n rdf:type :Queen | everywhere | eq-rep-s")...)

	conflicts, err := s.Conflicts(t.Context(), core.ConflictOptions{})
	s.must(err)
	e, err := s.ExplainConflict(t.Context(), conflicts[0])
	s.must(err)
	expectRows(t, s.steps(e), append(premises,
		":n rdf:type :Peasant | everywhere | test.trig:8", ":Queen owl:disjointWith :Peasant | everywhere | test.trig:9", " | everywhere | cax-dw")...)
}

func TestTheUsersRuleIsNamedInAProof(t *testing.T) {
	s := reasoning(t, `:g situ:during "1666" . :g { :a :wroteTo :b }`).withRules(
		"# acquaintance: whoever wrote knows from then on\nCONSTRUCT { ?a :knows ?b } { ?a :wroteTo ?b BIND(situ:open AS ?_end) }")
	e := s.explain(":a :knows :b", core.Coordinates{Time: "1700"})
	expectRows(t, s.steps(e), ":a :wroteTo :b | 1666 | test.trig:4", ":a :knows :b | 1666/.. | acquaintance")
	if reason := e.Proofs[0].Reason; reason != "whoever wrote knows from then on" {
		t.Errorf("the reason is %q", reason)
	}
}

func TestLongChainsAreExplained(t *testing.T) {
	for link, fact := range map[string]string{"owl:sameAs": ":n3000 a :n0", "rdfs:subClassOf": ":n0 a :n3000"} {
		s := open(t, core.Options{Limits: core.Limits{Steps: 20_000_000}}, ":n0 a :n0 ."+repeat(3000, ":n%d "+link+" :n%d ."))
		if leaves := strings.Count(s.leaves(s.explain(fact, core.Coordinates{})), "\n"); leaves != 3001 {
			t.Errorf("%s rests on %d statements", fact, leaves)
		}
	}
}

func TestARuleMadeFromAListHasAProofWhenItEquatesItsOwnNames(t *testing.T) {
	for _, document := range []string{
		`rdf:type a owl:FunctionalProperty . :C a :C, :D . :E owl:intersectionOf (:C :D :C) .`,
		`:p a owl:FunctionalProperty ; owl:propertyChainAxiom (:q :r) . :C :q :x . :x :r :q . :C :p :D . :q :s :C . :D :s :C .`,
		`:s :s :C . :C a :E ; :k 1 . :E a :E ; :k 1 ; owl:hasKey (:k) .`,
	} {
		s := reasoning(t, document)
		for fact, err := range s.Facts(t.Context(), core.Filter{}) {
			s.must(err)
			if e, err := s.Explain(t.Context(), fact.Triple, core.ExplainOptions{}); err != nil {
				t.Errorf("%s: %v", s.show(fact.Triple), err)
			} else if !reasoning(t, s.leaves(e)).entails(s.show(fact.Triple)+" .", core.EntailsOptions{}) {
				t.Errorf("%s does not follow from the leaves of its proof", s.show(fact.Triple))
			}
		}
	}
}

func TestAConflictByARuleMadeFromAListRestsOnItsAxiom(t *testing.T) {
	for _, document := range []string{
		`:K owl:hasKey (:id) . :u a :K ; :id 1 ; owl:sameAs 5 . :v a :K ; :id 1 ; owl:sameAs 6 .`,
		`owl:sameAs owl:propertyChainAxiom (:p :q) . :a owl:sameAs 5 ; :p :b . :b :q 6 .`,
	} {
		s := reasoning(t, document)
		conflicts, err := s.Conflicts(t.Context(), core.ConflictOptions{})
		if err != nil || len(conflicts) == 0 {
			t.Fatalf("got %v, %v", conflicts, err)
		}
		for _, conflict := range conflicts {
			e, err := s.ExplainConflict(t.Context(), conflict)
			if s.must(err); len(reasoning(t, s.leaves(e)).conflicts()) == 0 {
				t.Errorf("no conflict follows from\n%s", s.leaves(e))
			}
		}
	}
}

func TestNamesFoundEqualAreExplained(t *testing.T) {
	s := reasoning(t, `:born a owl:FunctionalProperty . :x :born :p, :q .`)
	conflicts, err := s.Conflicts(t.Context(), core.ConflictOptions{UniqueNames: true})
	s.must(err)
	e, err := s.ExplainConflict(t.Context(), conflicts[0])
	s.must(err)
	expectRows(t, s.steps(e), ":born rdf:type owl:FunctionalProperty | everywhere | test.trig:4",
		":x :born :p | everywhere | test.trig:4", ":x :born :q | everywhere | test.trig:4",
		":p owl:sameAs :q | everywhere | prp-fp", " | everywhere | unique-names")
}

func TestHalfAFactIsNotBlamedOnTheDotThatWasLeftOut(t *testing.T) {
	_, err := reasoning(t, `:a :p :b .`).ParseTriples(":a :p")
	expectError(t, err, core.CodeSyntax, "the text ends before")
}
