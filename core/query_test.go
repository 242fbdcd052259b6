package core_test

import (
	"cmp"
	"io"
	"slices"
	"strings"
	"testing"

	"w3id.org/situ/core"
)

const ghent = `
	:g1 situ:during "1600/1620" . :g1 { :x :livedIn :Ghent }
	:g2 situ:during "1615/1640" . :g2 { :y :livedIn :Ghent }
	:g3 situ:during "1650/1660" . :g3 { :z :livedIn :Ghent }
`

// try returns the rows of an answer, with "-" for what is unbound and literals as their text.
func (s subject) try(query string, options core.QueryOptions) (rows []string, err error) {
	answer, err := s.Query(s.t.Context(), query, options)
	if err != nil {
		return nil, err
	}
	if answer.Form == core.Construct || answer.Form == core.Describe {
		for claim, err := range answer.Claims() {
			if err != nil {
				return nil, err
			}
			rows = append(rows, s.show(claim.Triple)+" | "+showContext(claim.Context))
		}
		return rows, nil
	}
	for row, err := range answer.Solutions() {
		if err != nil {
			return nil, err
		}
		cells := make([]string, len(row))
		for i, term := range row {
			if cells[i] = cmp.Or(s.Abbreviate(term), "-"); term.Kind() == core.KindLiteral {
				cells[i] = term.Value()
			}
		}
		rows = append(rows, strings.Join(cells, " "))
	}
	return rows, nil
}

func (s subject) query(query string, options ...core.QueryOptions) []string {
	s.t.Helper()
	rows, err := s.try(query, append(options, core.QueryOptions{})[0])
	s.must(err)
	return rows
}

func TestQueriesInTime(t *testing.T) {
	s := reasoning(t, ghent, `
		:g4 situ:during "1621/1625-06" . :g4 { :x :livedIn :Ghent }
		:g5 situ:during "1605/1609" .    :g5 { :x :marriedTo :w }
		:g6 situ:during "1700/1710" .    :g6 { :z :livedIn :Ghent }
		:g7 situ:start "1630" .          :g7 { :Ghent :in :Flanders }
		:Flanders :in :Europe .
	`)
	for query, want := range map[string][]string{
		`SELECT ?who ?_start ?_end { :x :livedIn ?p . ?who :livedIn ?p FILTER(?who != :x) }`:                          {":y 1615 1625-06"},
		`SELECT * { ?who :livedIn :Ghent }`:                                                                           {":x", ":y", ":z"},
		`SELECT (COUNT(*) AS ?n) { ?who :livedIn :Ghent }`:                                                            {"3"},
		`SELECT ?_start { :z :livedIn :Ghent }`:                                                                       {"1650", "1700"},
		`SELECT ?w ?_start ?_end { :x :livedIn ?p OPTIONAL { :x :marriedTo ?w } }`:                                    {":w 1605 1609", "- 1600 1604", "- 1610 1625-06"},
		`SELECT ?_start ?_end { ?who :livedIn ?p MINUS { ?who :marriedTo [] } FILTER(?who = :x) }`:                    {"1600 1604", "1610 1625-06"},
		`SELECT ?_start ?_end { :y :livedIn ?p FILTER NOT EXISTS { :x :livedIn ?p } }`:                                {"1625-07 1640"},
		`SELECT ?met ?_end { :y :livedIn ?p BIND(EXISTS { :x :livedIn ?p } AS ?met) }`:                                {"true 1625-06", "false 1640"},
		`SELECT ?p ?_start ?_end { :y :livedIn/:in* ?p }`:                                                             {":Ghent 1615 1640", ":Flanders 1630 1640", ":Europe 1630 1640"},
		`SELECT ?p ?_start ?_end { ?p :in :Flanders }`:                                                                {":Ghent 1630 -"},
		`SELECT ?who (MIN(?_start) AS ?a) (MAX(?_end) AS ?b) { ?who :livedIn [] } GROUP BY ?who HAVING(COUNT(*) > 1)`: {":z 1650 1710"},
		`SELECT (MAX(?_end) AS ?last) { :Ghent :in|^:livedIn ?o }`:                                                    {"-"},
		`SELECT ?who ?_end { { SELECT DISTINCT ?p { [] :livedIn ?p } } ?p :in ?who }`:                                 {":Flanders 1640", ":Flanders 1660", ":Flanders 1710"},
		`SELECT ?who { ?who :livedIn [] FILTER(?_start <= 1625 && ?_end >= "1625"^^xsd:gYear) }`:                      {":x", ":y"},
		`SELECT ?who { ?who :livedIn [] FILTER(?_end > "1640-06-01"^^xsd:date && ?_start < "1620") }`:                 {":y"},
		`CONSTRUCT { ?a :met :y } { ?a :livedIn ?p . :y :livedIn ?p FILTER(?a != :y) }`:                               {":x :met :y | 1615/1625-06"},
		`DESCRIBE :z`: {":z :livedIn :Ghent | 1650/1660", ":z :livedIn :Ghent | 1700/1710"},
		`SELECT ?who ?_end FROM :g1 FROM :g2 { ?who :livedIn [] }`:                   {":x 1620", ":y 1640"},
		`SELECT ?a ?b { GRAPH :g1 { ?a :livedIn ?p } GRAPH :g3 { ?b :livedIn ?p } }`: {":x :z"},
	} {
		t.Run(query, func(t *testing.T) { expectRows(t, subject{s.Reasoner, t}.query(query), want...) })
	}
	at := core.QueryOptions{At: core.Coordinates{Time: "1705"}}
	expectRows(t, s.query(`SELECT ?who ?_start ?_end { ?who :livedIn [] }`, at), ":z 1700 1710")
	expectRows(t, s.query(`SELECT (COUNT(*) AS ?n) { ?who :livedIn [] }`, at), "1")
}

func TestABoundStaysOneUnderAnotherName(t *testing.T) {
	s := reasoning(t, ghent, `:g4 situ:start 1630 . :g4 { :w :livedIn :Ghent }`)
	for pattern, want := range map[string][]string{
		`?s :livedIn [] BIND(?_end AS ?e) FILTER(?e >= 1625)`:                                                      {":y", ":z"},
		`{ SELECT ?s (MAX(?_end) AS ?e) { ?s :livedIn [] } GROUP BY ?s } FILTER(?e > "1640-06-01")`:                {":y", ":z"},
		`{ ?s :livedIn [] BIND(?_end AS ?e) } UNION { BIND(:v AS ?s) BIND(1700 AS ?e) } FILTER(?e > 1625)`:         {":v", ":y", ":z"},
		`{ ?s :livedIn [] BIND(?_start AS ?t) } UNION { ?s :livedIn [] BIND(?_end AS ?t) } FILTER(?t < "1615-06")`: {":x", ":y"},
		`?s :livedIn [] BIND(?_end AS ?e) FILTER EXISTS { BIND(?e AS ?f) FILTER(?f >= 1625) }`:                     {":y", ":z"},
		`?s :livedIn [] FILTER(COALESCE(?_end, 9999) >= 1625)`:                                                     {":w", ":y", ":z"},
		`?s :livedIn [] FILTER(IF(BOUND(?_end), ?_end, "9999"^^xsd:gYear) >= "1640-06-01"^^xsd:date)`:              {":w", ":y", ":z"},
	} {
		t.Run(pattern, func(t *testing.T) { expectRows(t, subject{s.Reasoner, t}.query("SELECT ?s {"+pattern+"}"), want...) })
	}
}

func TestWhatHavingAndOrderSee(t *testing.T) {
	s := reasoning(t, ghent, `:a :n 1, 2 . :b :n 5 .`)
	for query, want := range map[string][]string{
		`SELECT ?s { ?s :n ?o } HAVING(?o > 4)`:                                          {":b"},
		`SELECT ?s { ?s :n ?o } GROUP BY ?s HAVING(?o > 4)`:                              {":b"},
		`SELECT ?s { ?s :n ?o } GROUP BY ?s ORDER BY ?o`:                                 {":a", ":b"},
		`SELECT ?s { ?s :n ?o } GROUP BY ?s ORDER BY DESC(?o)`:                           {":b", ":a"},
		`SELECT ?s (-SUM(?o) AS ?o) { ?s :n ?o } GROUP BY ?s ORDER BY ?o`:                {":b -5", ":a -3"},
		`SELECT ?s { ?s :livedIn [] } GROUP BY ?s HAVING(?_start > 1610) ORDER BY ?_end`: {":y", ":z"},
		`SELECT ?p (COUNT(*) AS ?n) { [] :livedIn ?p } GROUP BY ?p HAVING(?_end = 1640)`: {":Ghent 3"},
	} {
		if got := s.query(query); !slices.Equal(got, want) {
			t.Errorf("%s: got %q, want %q", query, got, want)
		}
	}
	_, err := s.try(`SELECT ?o { ?s :n ?o } GROUP BY (STR(?o) AS ?o)`, core.QueryOptions{})
	expectError(t, err, core.CodeSyntax, "?o is in use already")
}

func TestQueriesBySourceAndDimension(t *testing.T) {
	s := reasoning(t, `
		:place rdfs:subPropertyOf owlc:validityContextExtent .
		:Geneva situ:within :Alps, :Switzerland .
		:x a :Person . :bornIn rdfs:range :Town .
		:a { :x :bornIn :Cologne } :b { :x :bornIn :Siegen }
		:g1 :place :Alps . :g1 { :x :skis true }
		:g2 :place :Switzerland . :g2 { :x :votes true }
	`)
	expectRows(t, s.query(`SELECT ?p ?_source { :x :bornIn ?p . ?p a :Town }`), ":Cologne :a", ":Siegen :b")
	expectRows(t, s.query(`SELECT * { :x :bornIn ?p, ?q FILTER(?p != ?q) }`))
	expectRows(t, s.query(`SELECT ?_source (COUNT(*) AS ?n) { :x a|:bornIn ?o } GROUP BY ?_source`), "- 1", ":a 1", ":b 1")
	expectRows(t, s.query(`SELECT ?_place { :x :skis ?a ; :votes ?b }`), ":Geneva")
	expectRows(t, s.query(`SELECT ?_place { :x :skis ?a FILTER NOT EXISTS { :x :votes ?b } }`), ":Alps")
	expectRows(t, s.query(`SELECT ?p ?s { GRAPH ?g { ?p a :Town } ?g situ:source ?s }`), ":Cologne :a", ":Siegen :b")

	const notInSiegen = `SELECT ?who { ?who a :Person MINUS { ?who :bornIn :Siegen } }`
	expectRows(t, s.query(notInSiegen))
	expectRows(t, s.query(notInSiegen, core.QueryOptions{At: core.Coordinates{Source: ex("a")}}), ":x")
	expectRows(t, s.query(notInSiegen, core.QueryOptions{Plain: true}), ":x")
}

func TestDatesOfAnyPrecisionAreOrderedOnTheTimeline(t *testing.T) {
	s := reasoning(t, `:a :on "-0043-03-15"^^xsd:date, "-0100"^^xsd:gYear, "1804"^^xsd:gYear, "0014-08"^^xsd:gYearMonth, "1803-12-31T23:00:00Z"^^xsd:dateTime .`)
	want := []string{"-0043-03-15", "0014-08", "1803-12-31T23:00:00Z", "1804"}
	if got := s.query(`SELECT ?d { :a :on ?d FILTER(?d > "-0050"^^xsd:gYear) } ORDER BY ?d`); !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestQueriesSeeEqualNamesAndHideTrivialFacts(t *testing.T) {
	s := reasoning(t, `:a owl:sameAs :b ; :p :c . :C a owl:Class ; rdfs:subClassOf :D . :D rdfs:subClassOf :E . :k a owl:Thing .`)
	expectRows(t, s.query(`SELECT ?s { ?s :p :c }`), ":a", ":b")
	expectRows(t, s.query(`SELECT * { ?s owl:sameAs ?o }`), ":a :b", ":b :a")
	expectRows(t, s.query(`SELECT * { ?s a owl:Thing }`), ":k")
	expectRows(t, s.query(`SELECT * { :C rdfs:subClassOf ?o }`), ":D", ":E")
	expectRows(t, s.query(`SELECT * { :C rdfs:subClassOf ?o }`, core.QueryOptions{All: true}), ":C", ":D", ":E", "owl:Thing")
}

func TestFunctionsBeyondTheSuites(t *testing.T) {
	s := reasoning(t, "")
	for expression, want := range map[string]string{
		`REGEX("Genève", "^\\w+$")`:                "true",
		`REPLACE("abc", "(b)", "$1x\\$")`:          "abx$c",
		`999999999999999 * 999999999999999`:        "999999999999998000000000000001",
		`REPLACE("abc", "(b)", "$01$12$02")`:       "abb2c",
		`0.1 + 0.2`:                                "0.3",
		`1 / 3`:                                    "0.333333333333333333333333",
		`ROUND(-2.5)`:                              "-2.0",
		`YEAR("-0043"^^xsd:gYear)`:                 "-43",
		`MONTH("1804"^^xsd:gYear)`:                 "-",
		`xsd:gYear("1804-05-18"^^xsd:date)`:        "1804",
		`xsd:byte(200)`:                            "-",
		`YEAR(NOW()) > 2025`:                       "true",
		strings.Repeat("false || ", 5000) + "true": "true",
	} {
		expectRows(t, s.query("SELECT ("+expression+" AS ?v) {}"), want)
	}
}

func TestALabelMakesOneBlankNodeInEachSolution(t *testing.T) {
	s := reasoning(t, `:a :p :b . :b :p :c .`)
	for pattern, want := range map[string]string{`:a :p* ?x`: "3", `{} UNION {}`: "2", `?x :p []`: "2", `VALUES ?x { 1 2 }`: "2"} {
		expectRows(t, s.query(`SELECT (COUNT(DISTINCT ?b) AS ?n) {`+pattern+`
			BIND(BNODE("k") AS ?b) BIND(IF(EXISTS { :a :p [] }, BNODE("k"), 0) AS ?c) FILTER(?b = ?c) }`), want)
	}
}

func TestAConstantIsNoStepFromItselfInANestedPath(t *testing.T) {
	s := reasoning(t, `:a :p :b .`)
	expectRows(t, s.query(`SELECT ?x { :stranger (:p*)+ ?x }`), ":stranger")
	expectRows(t, s.query(`SELECT ?x { ?x ((:q|:p?)+)+ :stranger }`), ":stranger")
	expectRows(t, s.query(`SELECT ?x { VALUES ?s { :stranger } ?s (:p*)+ ?x }`))
}

func TestXMLRefusesACharacterThatItCannotHold(t *testing.T) {
	for _, object := range []string{`"\u0001"`, `<<( :a :p <<( :a :p "\u0001" )>> )>>`} {
		answer, err := reasoning(t, ":a :says "+object+" .").Query(t.Context(), `SELECT ?o { :a :says ?o }`, core.QueryOptions{})
		if err != nil {
			t.Fatal(err)
		}
		expectError(t, answer.Export(io.Discard, core.AnswerOptions{Format: core.XML}), core.CodeOption, "XML cannot")
	}
}

func TestBadQueries(t *testing.T) {
	s := reasoning(t, ghent)
	for query, want := range map[string]struct {
		code    core.ErrorCode
		mention string
	}{
		"SELECT *\n{ ?s :p ?o ?s }":                         {core.CodeSyntax, `2:12: expected ".", ";", "," or "}", found "?s"`},
		`SELECT * { ?s nope:p ?o }`:                         {core.CodeSyntax, "a prefix that"},
		`SELECT * { SERVICE <a:b> { } }`:                    {core.CodeUnsupported, "SERVICE"},
		`INSERT DATA { :a :p :b }`:                          {core.CodeUnsupported, "INSERT is SPARQL Update"},
		`SELECT * FROM :nowhere { }`:                        {core.CodeOption, "fetches nothing"},
		`SELECT ?_sorce { ?s ?p ?o }`:                       {core.CodeOption, "?_end, ?_source, ?_start"},
		`SELECT * { ?_source :p ?o }`:                       {core.CodeUnsupported, "BIND(?_source AS ?source)"},
		`SELECT * { FILTER(:mine(1)) }`:                     {core.CodeUnsupported, "no function"},
		`SELECT * { FILTER REGEX("aa", "(a)\\1") }`:         {core.CodeUnsupported, "regular expression"},
		"ASK " + strings.Repeat("{", 5000):                  {core.CodeUnsupported, "levels deep"},
		"ASK {" + repeat(300, "?a%[1]d :p ?a%[2]d .") + "}": {core.CodeUnsupported, "at most 250"},
	} {
		_, err := s.try(query, core.QueryOptions{})
		expectError(t, err, want.code, want.mention)
	}
}

func TestARunawayQueryMeetsALimitAndLeavesTheStoreUsable(t *testing.T) {
	s := open(t, core.Options{Limits: core.Limits{Steps: 1_000_000, Facts: 10_000}}, repeat(200, ":n%d :next :n%d ."))
	const product = `?a :next ?b . ?c :next ?d . ?e :next ?f . ?g :next ?h`
	for query, limit := range map[string]string{
		`SELECT (COUNT(*) AS ?n) {` + product + `}`:                                                "steps",
		`SELECT * {` + product + `} ORDER BY ?a`:                                                   "facts",
		`CONSTRUCT { [] :p ?a } {` + product + `}`:                                                 "facts",
		`ASK { BIND("xx" AS ?s0) ` + repeat(40, "BIND(CONCAT(?s%[1]d, ?s%[1]d) AS ?s%[2]d)") + `}`: "limits.",
	} {
		_, err := s.try(query, core.QueryOptions{})
		expectError(t, err, core.CodeLimit, limit)
	}
	if rows := s.query(`SELECT ?a {` + product + `} LIMIT 2`); len(rows) != 2 {
		t.Errorf("got %q, want two rows", rows)
	}
}

func TestAJoinOnALiteralDoesNotReadTheEqualities(t *testing.T) {
	const n = 2000
	s := open(t, core.Options{Limits: core.Limits{Steps: 200 * n}}, repeat(n, `:a%[1]d owl:sameAs :b%[1]d . :c%[1]d :name "%[2]d" .`))
	expectRows(t, s.query(`SELECT (COUNT(*) AS ?k) { ?c :name ?n . ?d ?p ?n }`), "2000")
}

func TestTablesGuardFormulasUnlessExact(t *testing.T) {
	s := reasoning(t, "")
	const query = `SELECT ?v { VALUES ?v { "=1+1" "@home" "'-x" "a;=b" -5 "-0043"^^xsd:gYear "-0043-03-15" } }`
	for options, want := range map[core.AnswerOptions]string{
		{Format: core.CSV}:              `v '=1+1 '@home ''-x "a;=b" -5 -0043 -0043-03-15`,
		{Format: core.CSV, Exact: true}: `v =1+1 @home '-x "a;=b" -5 -0043 -0043-03-15`,
		{Format: core.TSV}:              `?v "'=1+1" "'@home" "''-x" "a;=b" -5 "-0043"^^<http://www.w3.org/2001/XMLSchema#gYear> "-0043-03-15"`,
	} {
		answer, err := s.Query(t.Context(), query, core.QueryOptions{})
		s.must(err)
		var out strings.Builder
		s.must(answer.Export(&out, options))
		if got := strings.Join(strings.Fields(out.String()), " "); got != want {
			t.Errorf("%+v: got %s, want %s", options, got, want)
		}
	}
}

func TestAConstructedDocumentLoadsWithItsContexts(t *testing.T) {
	s := reasoning(t, `:place rdfs:subPropertyOf owlc:validityContextExtent . :g :place :Ghent ; situ:during "1600" . :g { :a :p :b } :c :p :d .`)
	export := func(format core.Format) (string, error) {
		answer, err := s.Query(t.Context(), `CONSTRUCT { ?o :q ?s } { ?s :p ?o }`, core.QueryOptions{})
		s.must(err)
		var out strings.Builder
		err = answer.Export(&out, core.AnswerOptions{Format: format})
		return out.String(), err
	}
	document, err := export(core.TriG)
	s.must(err)
	expectRows(t, reasoning(t, document).facts(core.Filter{Predicate: ex("q")}), ":b :q :a | 1600 :place=:Ghent", ":d :q :c | everywhere")
	document, err = export(core.Turtle)
	if expectError(t, err, core.CodeOption, "would lose the contexts"); document != "" {
		t.Errorf("wrote %q before refusing", document)
	}
}

func TestTheExampleOfGhent(t *testing.T) {
	rows := reasoning(t, ghent).query(`SELECT ?who ?_start ?_end { :x :livedIn ?p . ?who :livedIn ?p FILTER(?who != :x) }`)
	expectRows(t, rows, ":y 1615 1620")
}
