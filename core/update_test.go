package core_test

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"

	"w3id.org/situ/core"
)

// changed returns changes as "+s p o | context" and "-s p o | context".
func (s subject) changed(changes core.Changes, err error) (rows []string) {
	s.t.Helper()
	s.must(err)
	for sign, claims := range map[string][]core.Claim{"+": changes.Appeared, "-": changes.Went} {
		for _, claim := range claims {
			rows = append(rows, sign+s.show(claim.Triple)+" | "+showContext(claim.Context))
		}
	}
	return rows
}

func (s subject) tryUpdate(deleted, added string) (core.Changes, error) {
	return s.Update(s.t.Context(), core.Update{Delete: strings.NewReader(deleted), Add: strings.NewReader(added), Input: core.Input{Format: core.TriG}})
}

func (s subject) update(deleted, added string) []string {
	s.t.Helper()
	return s.changed(s.tryUpdate(deleted, added))
}

func TestAFactStaysUntilItsLastSupportIsGone(t *testing.T) {
	s := reasoning(t, `:A rdfs:subClassOf :C . :B rdfs:subClassOf :C . :x a :A, :B .`)
	expectRows(t, s.update(`:x a :A .`, ""), "-:x rdf:type :A | everywhere")
	expectRows(t, s.update(`:x a :B .`, ""), "-:x rdf:type :B | everywhere", "-:x rdf:type :C | everywhere")
}

func TestACycleDoesNotKeepItselfAlive(t *testing.T) {
	s := reasoning(t, `:A owl:equivalentClass :B . :p a owl:SymmetricProperty . :x a :A ; :p :y .`)
	expectRows(t, s.update(`:x a :A ; :p :y .`, ""),
		"-:x rdf:type :A | everywhere", "-:x rdf:type :B | everywhere", "-:x :p :y | everywhere", "-:y :p :x | everywhere")
}

func TestDeletingWhatMadeTwoThingsEqualSeparatesThem(t *testing.T) {
	s := reasoning(t, `:a owl:sameAs :b . :a :p :o . :mother a owl:FunctionalProperty . :k :mother :m, :n .`)
	expectRows(t, s.update(`:a owl:sameAs :b .`, ""), "-:a owl:sameAs :b | everywhere", "-:b owl:sameAs :a | everywhere", "-:b :p :o | everywhere")
	expectRows(t, s.update(`:k :mother :n .`, ""), "-:k :mother :n | everywhere", "-:m owl:sameAs :n | everywhere", "-:n owl:sameAs :m | everywhere")
}

func TestAxiomsAreAddedAndDeleted(t *testing.T) {
	s := reasoning(t, `:A rdfs:subClassOf :B . :C rdfs:subClassOf :D . :x a :A .`)
	const axiom = `:B rdfs:subClassOf :C .`
	var added, deleted []string
	for _, fact := range []string{":A rdfs:subClassOf :C", ":A rdfs:subClassOf :D", ":B rdfs:subClassOf :C", ":B rdfs:subClassOf :D", ":x rdf:type :C", ":x rdf:type :D"} {
		added, deleted = append(added, "+"+fact+" | everywhere"), append(deleted, "-"+fact+" | everywhere")
	}
	expectRows(t, s.update("", axiom), added...)
	expectRows(t, s.update(axiom, ""), deleted...)
}

func TestACorrectedDateMovesWhatFollows(t *testing.T) {
	s := reasoning(t, `:p rdfs:domain :C . :g situ:start "1800" ; situ:end "1810" . :g { :x :p :y }`)
	expectRows(t, s.update(`:g situ:end "1810" .`, `:g situ:end "1812" .`),
		`-:g situ:end "1810" | everywhere`, `+:g situ:end "1812" | everywhere`, "+:x :p :y | 1811/1812", "+:x rdf:type :C | 1811/1812")
	expectRows(t, s.changed(s.DeleteGraph(t.Context(), ex("g"))), "-:x :p :y | 1800/1812", "-:x rdf:type :C | 1800/1812")
	if warnings := s.summary().Warnings; len(warnings) > 0 {
		t.Errorf("warns of %v", warnings)
	}
}

func TestOnlyAnAssertionCanBeDeleted(t *testing.T) {
	s := reasoning(t, `:A rdfs:subClassOf :C . :x a :A . :g { :y a :A }`)
	before := s.facts(core.Filter{})
	_, err := s.tryUpdate(":x a :A .\n:x a :C .", "")
	expectError(t, err, core.CodeNotAsserted, "2: :x rdf:type :C is only inferred", "explain")
	_, err = s.tryUpdate(":y a :A .", "")
	expectError(t, err, core.CodeNotAsserted, "in the graph :g, not in the default graph")
	_, err = s.DeleteGraph(t.Context(), ex("h"))
	expectError(t, err, core.CodeOption, "no loaded graph")
	expectRows(t, s.update(":never :was :so .", ""))
	expectRows(t, s.facts(core.Filter{}), before...)
}

func TestAnUpdateThatFailsLeavesTheStoreAsItWas(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	armed := false
	s := open(t, core.Options{Limits: core.Limits{Facts: 50_000}, OnProgress: func(core.Progress) {
		if armed {
			cancel()
		}
	}}, repeat(400, ":n%d :next :n%d ."), `:g situ:start "1800" . :g { :a :p :b }`)
	before := s.facts(core.Filter{})
	const transitive = `:next a owl:TransitiveProperty .`

	_, err := s.tryUpdate(`:g { :a :p :b }`, transitive)
	expectError(t, err, core.CodeLimit, "facts")
	_, err = s.tryUpdate("", `:g situ:start "1900" .`)
	expectError(t, err, core.CodeContext, "two different starts")
	_, err = s.tryUpdate(`:g { :a :p :b }`, `:c :p`)
	expectError(t, err, core.CodeSyntax)
	expectRows(t, s.facts(core.Filter{}), before...)

	armed = true
	if _, err := s.Add(ctx, strings.NewReader(transitive), core.Input{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want the cancellation", err)
	}
	expectRows(t, s.facts(core.Filter{}), before...)
}

func TestAnUpdateMendsAStoreThatCannotBeClosed(t *testing.T) {
	s := reasoning(t, `:g situ:start "soon" . :g { :a :p :b }`)
	expectRows(t, s.update(`:g situ:start "soon" .`, ""), "+:a :p :b | source=:g")
}

func TestALoopSeesTheStoreAsItWasWhileItDeletes(t *testing.T) {
	s := reasoning(t, `:p owl:inverseOf :q .`+repeat(20, ":n%d :p :n%d ."))
	seen := 0
	for fact, err := range s.Facts(t.Context(), core.Filter{}) {
		s.must(err)
		if seen++; fact.Predicate == ex("p") {
			s.update(s.show(fact.Triple)+" .", "")
		}
	}
	if expectRows(t, s.factsOf("q")); seen != 41 {
		t.Errorf("the loop saw %d facts, want 41", seen)
	}
}

func TestBlankNodesOfAnUpdateAreTheStoresOwn(t *testing.T) {
	s := reasoning(t, `_:x :p :a .`)
	expectRows(t, s.update(`_:x :p :a .`, `_:x :p :b . [] :p :c .`), "-_:x :p :a | everywhere", "+_:x :p :b | everywhere", "+_:b1 :p :c | everywhere")
}

func TestUpdatesAndProofsWithTheUsersRules(t *testing.T) {
	const everything = "SELECT ?s ?p ?o ?_start ?_end ?_source { VALUES ?p { :p :q :r } ?s ?p ?o }"
	for seed := range uint64(80) {
		g := newGenerator(seed, seed%2 == 0)
		statements, rules := g.statements(), strings.Join(g.rules(), "")
		if seed%4 < 2 {
			rules += "CONSTRUCT { ?x :q ?y } { ?x :p ?y BIND(" + g.pick("situ:open", "1603") + " AS " + g.pick("?_start", "?_end") + ") }"
		}
		lines := asSet(strings.SplitAfter(strings.ReplaceAll(inContexts(statements), "} ", "}\n"), "\n"))[1:]
		s, present := reasoning(t, strings.Join(lines, "")).withRules(rules), slices.Clone(lines)
		for range 5 {
			if line := g.pick(lines...); slices.Contains(present, line) {
				s.update(line, "")
				present = slices.DeleteFunc(present, func(other string) bool { return other == line })
			} else {
				s.update("", line)
				present = append(present, line)
			}
			want := asSet(reasoning(t, strings.Join(present, "")).withRules(rules).query(everything))
			if got := asSet(s.query(everything)); !slices.Equal(got, want) {
				t.Fatalf("seed %d\n%s%s\ngot  %q\nwant %q", seed, present, rules, got, want)
			}
		}
		descriptions := strings.Join(slices.DeleteFunc(present, func(line string) bool { return !strings.Contains(line, "situ:") }), "")
		for fact, err := range s.Facts(t.Context(), core.Filter{Predicate: ex("q")}) {
			s.must(err)
			explanation := s.explain(s.show(fact.Triple), core.Coordinates{})
			again := reasoning(t, descriptions+s.leaves(explanation)).withRules(rules)
			if query := "SELECT ?_start ?_end ?_source { " + s.show(fact.Triple) + " }"; !slices.Equal(asSet(again.query(query)), asSet(s.query(query))) {
				t.Fatalf("seed %d: %s does not follow from\n%s%s", seed, query, s.leaves(explanation), rules)
			}
		}
	}
}

func TestDeletingAGraphSparesTheOthersThatAreSaidToBeInIt(t *testing.T) {
	s := reasoning(t, `PREFIX n: <https://w3id.org/situ/nary#>
		:h n:inGraph :h . :k { :g n:inGraph :h } :g { :a :p :b } :h { :a :p :c }`)
	_, err := s.DeleteGraph(t.Context(), ex("h"))
	s.must(err)
	expectRows(t, s.facts(core.Filter{Subject: ex("a")}), ":a :p :b | source=:g")
	if asserted := s.summary().Asserted; asserted != 3 {
		t.Errorf("%d statements are left, want 3", asserted)
	}
}

func TestOrderingValuesDoesNotReportAFactThatShowsAsBefore(t *testing.T) {
	const within = `:Geneva situ:within :Switzerland .`
	s := reasoning(t, `:place rdfs:subPropertyOf owlc:validityContextExtent . :wide :place :Switzerland . :narrow :place :Geneva .
		:wide { :A owl:sameAs :b } :narrow { :D rdfs:subClassOf :A }
		:b owl:equivalentClass :a . :A rdfs:subClassOf :D .`)
	for _, row := range slices.Concat(s.update("", within), s.update(within, "")) {
		if strings.Contains(row, ":a rdfs:subClassOf :D") {
			t.Errorf("got %s, but it holds in all Switzerland before and after", row)
		}
	}
}

func TestALiteralThatIsGoneLeavesNoConflict(t *testing.T) {
	const equality = `:b owl:sameAs "-300"^^xsd:int .`
	s := reasoning(t, `owl:sameAs rdfs:range xsd:string .`, equality)
	before := s.conflicts()
	if len(before) == 0 {
		t.Fatal("an integer passes for a string")
	}
	s.update(equality, "")
	expectRows(t, s.conflicts())
	s.update("", equality)
	expectRows(t, s.conflicts(), before...)
}
