package core_test

import (
	"testing"

	"w3id.org/situ/core"
)

func (s subject) withRules(text string) subject {
	s.t.Helper()
	s.must(s.AddRules(text, core.RuleOptions{Name: "test.rq"}))
	return s
}

func (s subject) factsOf(predicate string) []string {
	return s.facts(core.Filter{Predicate: ex(predicate)})
}

func TestTheLetterRuleFeedsOWLAndIsFedByIt(t *testing.T) {
	s := reasoning(t, `
		:sender rdfs:subPropertyOf :from . :knows a owl:SymmetricProperty .
		:g1 situ:during "1666-09-21" ; situ:source :archive . :g1 { :m1 :sender :a ; :to :b }
		:g2 situ:during "1670" ; situ:source :archive .       :g2 { :m2 :sender :b ; :to :a }
	`).withRules(`CONSTRUCT { ?a :knows ?b } WHERE { ?m :from ?a ; :to ?b . BIND(situ:open AS ?_end) }`)
	expectRows(t, s.factsOf("knows"), "+:a :knows :b | 1666-09-21/.. source=:archive", "+:b :knows :a | 1666-09-21/.. source=:archive")
}

func TestARuleTakesABoundFromTheData(t *testing.T) {
	const rule = `CONSTRUCT { ?a :knows ?b } WHERE { ?m :from ?a ; :to ?b ; :written ?t . BIND(?t AS ?_start) BIND(situ:open AS ?_end) }`
	s := reasoning(t, `:m :from :a ; :to :b ; :written "1666-09-21"^^xsd:date .`).withRules(rule)
	expectRows(t, s.factsOf("knows"), "+:a :knows :b | 1666-09-21/..")

	s.must(s.load(`:n :from :c ; :to :d ; :written "soon" .`, core.LoadOptions{}))
	_, err := s.Reason(t.Context())
	expectError(t, err, core.CodeContext, "test.rq:1", `"soon" is not a date`)
}

func TestComputedValuesMeetTheDatatypeRules(t *testing.T) {
	s := reasoning(t, `
		[ owl:onProperty :age ; owl:someValuesFrom xsd:positiveInteger ] rdfs:subClassOf :Aged .
		:a :born 1857 ; :died 1913 . :b :born 1900 ; :died 1900 . :c :born 1900 ; :died "?" .
	`).withRules(`CONSTRUCT { ?x :age ?age } WHERE { ?x :born ?b ; :died ?d BIND(?d - ?b AS ?age) }`)
	expectRows(t, s.facts(core.Filter{Predicate: ex("age"), All: true}), "+:a :age 56 | everywhere", "+:b :age 0 | everywhere")
	expectRows(t, s.query(`SELECT * { ?x a :Aged }`), ":a")
}

func TestRulesSeeEveryNameOfAThingThatIsFoundEqualLate(t *testing.T) {
	s := reasoning(t, `:a :p :one . :b1 :q :two . :b2 owl:sameAs :b1 . :c :r :alias .`).withRules(`
		CONSTRUCT { :out :name ?n } WHERE { ?x :q :two BIND(STRAFTER(STR(?x), "org/") AS ?n) }
		CONSTRUCT { ?a owl:sameAs ?b . ?o owl:sameAs ?alias } WHERE { :out :name "b2" . ?a :p ?o . ?b :q [] . [] :r ?alias }
		CONSTRUCT { ?x :found true } WHERE { ?x :r :one }
	`)
	expectRows(t, s.query(`SELECT ?n { :out :name ?n }`), "a", "b1", "b2")
	expectRows(t, s.query(`SELECT ?x { ?x :found true }`), ":c")
}

func TestRulesThatAreRefused(t *testing.T) {
	s := reasoning(t, ":a :p :b .")
	const good = `CONSTRUCT { ?s :never ?o } { ?s :p ?o } `
	for rule, reason := range map[string]string{
		`CONSTRUCT { ?s :q ?o } { ?s :p ?o FILTER NOT EXISTS { ?o :p ?s } }`: "negation",
		`CONSTRUCT { ?s :q ?o } { ?s :p ?o MINUS { ?o :p ?s } }`:             "negation",
		`CONSTRUCT { ?s :q ?o } { ?s :p ?o OPTIONAL { ?o :p ?s } }`:          "OPTIONAL",
		`CONSTRUCT { :a :q ?n } { SELECT (COUNT(*) AS ?n) { ?s :p ?o } }`:    "aggregates",
		`CONSTRUCT { ?s :q [] } { ?s :p ?o }`:                                "blank node",
		`CONSTRUCT { ?s :q ?o } { ?s :p ?o FILTER(?_start > 1600) }`:         "order of evaluation",
		`CONSTRUCT { ?s :q ?_source } { ?s :p ?o }`:                          "order of evaluation",
		`CONSTRUCT { ?s :q ?o } { ?s :p ?o BIND(:me AS ?_source) }`:          "can bind only",
		`CONSTRUCT { ?s :q ?typo } { ?s :p ?o }`:                             "never binds ?typo",
		`CONSTRUCT { ?s :q ?r } { ?s :p ?o BIND(RAND() AS ?r) }`:             "RAND",
		`SELECT * { ?s :p ?o }`:                                              "CONSTRUCT",
	} {
		expectError(t, s.AddRules(good+rule, core.RuleOptions{}), core.CodeUnsupported, reason)
	}
	expectRows(t, s.factsOf("never"))
}

func TestARuleThatNeverEndsIsNamed(t *testing.T) {
	s := open(t, core.Options{Limits: core.Limits{Steps: 5_000_000}}, ":a :n 0 .").withRules(`
		CONSTRUCT { ?x :m ?n } WHERE { ?x :n ?n }

		# successor: counts for ever.
		CONSTRUCT { ?x :n ?next } WHERE { ?x :n ?n BIND(?n + 1 AS ?next) }
	`)
	_, err := s.Reason(t.Context())
	expectError(t, err, core.CodeLimit, "test.rq:5: the rule successor may never end", "steps")
	s.ClearRules()
	expectRows(t, s.factsOf("n"), ":a :n 0 | everywhere")
}

func TestAnOperatorFindsNothingInAContextThatHoldsNowhere(t *testing.T) {
	for date, want := range map[string][]string{"161X": nil, "161X/1630": {":always"}} {
		s := open(t, core.Options{Dates: core.Certain}, `:k situ:during "`+date+`" .
			[ owlc:onClass :C ; owlc:inThisContext :k ] rdfs:subClassOf :D .
			:g situ:during "1900" . :g { :later a :C } :always a :C .`)
		expectRows(t, s.query(`SELECT ?x { ?x a :D }`), want...)
	}
}
