package core_test

import (
	"io"
	"strings"
	"testing"

	"w3id.org/situ/core"
)

const fuzzData = `:p a owl:TransitiveProperty . :a :name "Ann"@en, "Änne" ; :age 7, 1.5, 2e0 ; :born "1857-11-26"^^xsd:date ; owl:sameAs :ann .
:g situ:during "1798/1813" . :h situ:during "1804/.." ; situ:source :atlas . :g { :a :p :b } :h { :b :p _:c ; :says <<( :a :p 1 )>> }`

func (s subject) ask(text string) (string, error) {
	answer, err := s.Query(s.t.Context(), text, core.QueryOptions{BaseIRI: "http://example.org/"})
	if err != nil {
		return "", err
	}
	defer answer.Close()
	var out strings.Builder
	err = answer.Export(&out, core.AnswerOptions{})
	return out.String(), err
}

// A query ends in an answer or in an error with a code, and changes nothing.
func FuzzQueries(f *testing.F) {
	f.Add(`SELECT DISTINCT ?s (COUNT(DISTINCT ?o) AS ?n) (GROUP_CONCAT(?o; SEPARATOR="|") AS ?all) { ?s ?p ?o } GROUP BY ?s HAVING (SUM(?o) > 0) ORDER BY DESC(?n) LIMIT 3 OFFSET 1`)
	f.Add(`SELECT * { GRAPH ?g { ?a (:p|^:q)+/!(:r|^a)? ?b } ?g situ:start ?t OPTIONAL { ?a :age ?n FILTER(?n IN (7, 1.5)) } MINUS { ?a a [] } } VALUES ?a { :a UNDEF }`)
	f.Add(`CONSTRUCT { ?a :q [ :r (?b 1) ] } FROM :g FROM NAMED :h { { ?a :p ?b } UNION { SELECT ?a { ?a :says ?t } } FILTER NOT EXISTS { ?b :p ?a } }`)
	f.Add(`ASK { ?a :name ?n ; :born ?d ; :age ?x BIND(SUBSTR(CONCAT(UCASE(?n), STR(YEAR(?d) / -?x)), 2, ROUND(?x * 1e1)) AS ?s) FILTER(IF(BOUND(?s), xsd:integer(?x), STRLANG(?s, "de")) || ?d < NOW()) }`)
	f.Add(`BASE <a/> PREFIX e: <../> DESCRIBE e:a ?x { ?x e:p* 'x'@en--ltr }`)
	f.Fuzz(func(t *testing.T, text string) {
		s := open(t, core.Options{Limits: small}, fuzzData)
		before := s.export(core.ExportOptions{})
		_, err := s.ask(text)
		if expectOwnError(t, err); s.export(core.ExportOptions{}) != before {
			t.Error("the query has changed the facts")
		}
	})
}

// What rules conclude has a proof, and clearing them undoes it.
func FuzzConstructRules(f *testing.F) {
	f.Add(`CONSTRUCT { ?b :q ?a } WHERE { ?a :p+ ?b FILTER(?a != ?b) } CONSTRUCT WHERE { ?a :says ?t }`)
	f.Add(`CONSTRUCT { ?a :next ?m ; :has [ a :C ] } WHERE { { ?a :age ?n } UNION { ?a :name/^:name ?n } VALUES ?k { 1 2 } BIND(?n + ?k AS ?m) FILTER(?m < 9) }`)
	f.Add(`CONSTRUCT { ?a owl:sameAs ?b . ?b ?p ?o } WHERE { ?a :p ?b ; ?p ?o }`)
	f.Fuzz(func(t *testing.T, text string) {
		s := open(t, core.Options{Limits: small}, fuzzData)
		before := s.facts(core.Filter{})
		expectOwnError(t, s.AddRules(text, core.RuleOptions{Name: "fuzz.rq"}))
		expectOwnError(t, s.Export(t.Context(), io.Discard, core.ExportOptions{}))
		for fact, err := range s.Facts(t.Context(), core.Filter{Subject: ex("b")}) {
			if expectOwnError(t, err); err == nil {
				_, err = s.Explain(t.Context(), fact.Triple, core.ExplainOptions{})
				expectOwnError(t, err)
			}
		}
		s.ClearRules()
		expectRows(t, s.facts(core.Filter{}), before...)
	})
}

// Putting each match in its own place changes nothing.
func FuzzRegularExpressions(f *testing.F) {
	f.Add("Année 1857\n", `^(\w+)\s[\d\-]{2,4}.?$`, "im", `$1\$$12`)
	f.Add("a.b", `[^\W\i]|\p{Lu} \c*?`, "xs", `\\`)
	f.Add("a.b", `.`, "q", `$`)
	f.Fuzz(func(t *testing.T, text, pattern, flags, replacement string) {
		quote := func(text string) string {
			return core.Literal(strings.ToValidUTF8(text, "?"), "http://www.w3.org/2001/XMLSchema#string").String()
		}
		s := open(t, core.Options{Profile: core.NoRules, Limits: small})
		arguments := func(rest string) string {
			return "(" + quote(text) + "," + quote(pattern) + "," + rest + quote(flags) + ")"
		}
		_, err := s.ask("ASK { FILTER(REGEX" + arguments("") + ") BIND(REPLACE" + arguments(quote(replacement)+",") + " AS ?x) }")
		if expectOwnError(t, err); err != nil || strings.Contains(flags, "q") {
			return
		}
		changed, err := s.ask("ASK { FILTER(REPLACE" + arguments(`"$0",`) + " != " + quote(text) + ") }")
		if expectOwnError(t, err); strings.Contains(changed, "true") {
			t.Error("the text has changed")
		}
	})
}
