package core_test

import (
	"slices"
	"strings"
	"testing"

	"w3id.org/situ/core"
)

// papersQuery is the query of section 8 of the paper on x-Protégé, as it is printed.
const papersQuery = `SELECT DISTINCT ?partner
WHERE peter marriedTo ?partner ?start ?end
FILTER GreaterEqual ?start "1998"^^xsd:gYear &
LessEqual ?end "2005"^^xsd:gYear
AGGREGATE ?noOfPartners = Count ?partner`

func TestThePapersQueryCountsPartners(t *testing.T) {
	s := withTuples(t, marriages)
	expectRows(t, s.query(papersQuery), "0")
	wider := strings.NewReplacer("1998", "1997", "2005", "2010").Replace(papersQuery)
	expectRows(t, s.query(wider), "2")

	answer, err := s.Query(t.Context(), strings.ReplaceAll(wider, "gYear", "date"), core.QueryOptions{})
	s.must(err)
	var table strings.Builder
	s.must(answer.Export(&table, core.AnswerOptions{Format: core.CSV}))
	if table.String() != "noOfPartners\r\n2\r\n" || len(answer.Warnings) == 0 || answer.Warnings[0].Code != "bare-year" {
		t.Errorf("got %q with the warnings %v", table.String(), answer.Warnings)
	}
}

func TestHFCQueries(t *testing.T) {
	s := withTuples(t, marriages, degrees, ages, `peter obtains phd stanford "1985"
liz obtains msc mit "1997"
liz obtains phd mit "2001"
lisa obtains ba mit "1979"^^xsd:date
mit owl:sameAs tech
meets rdfs:domain Person Person
peter liz meets lisa
`)
	for query, want := range map[string][]string{
		`SELECT * WHERE peter marriedTo ?y ?s ?_`:                                          {":liz 1997", ":lisa 2000"},
		`select ?y where peter marriedTo ?y`:                                               nil,
		`SELECT ?y WHERE nobody marriedTo ?y ?s ?e`:                                        nil,
		`SELECT ?y WHERE peter marriedTo ?y 2000 "2010"^^<xsd:long>`:                       {":lisa"},
		`SELECT ?x WHERE ?x obtains ?_ ?_ 1985`:                                            {":peter"},
		`SELECT ?x WHERE ?x obtains ?_ ?_ "1979"^^xsd:date`:                                {":lisa"},
		`SELECT ?x WHERE ?x hasAge 53 ?_`:                                                  {":peter"},
		`SELECT ?d WHERE peter marriedTo ?y ?s ?e & ?y obtains ?d ?_ ?s`:                   {":msc"},
		`SELECT ?x WHERE ?x obtains ?d mit ?t & ?d a Degree FILTER ?x != lisa`:             {":liz", ":liz"},
		`SELECT DISTINCT ?s WHERE ?_ obtains ?_ ?s ?_`:                                     {":mit", ":stanford"},
		`SELECTALL DISTINCT ?s WHERE ?_ obtains ?_ ?s ?_`:                                  {":mit", ":tech", ":stanford"},
		`SELECT ?x WHERE ?x obtains phd ?s ?_ FILTER Equal ?s tech`:                        {":liz"},
		`SELECT * WHERE ?a ?b meets ?c`:                                                    {":peter :liz :lisa"},
		`SELECT ?p WHERE peter ?p ?_ ?_ ?_`:                                                {":marriedTo", ":marriedTo", ":obtains"},
		`PREFIX e: <http://example.org/> SELECT ?y WHERE e:peter marriedTo ?y D 1996 2000`: {":liz"},
		`SELECT ?y WHERE peter marriedTo ?y D 1996 2000 .`:                                 {":liz"},
		"SELECT ?y WHERE peter marriedTo ?y ?s ?e # all\rFILTER ?y != liz":                 {":lisa"},
	} {
		t.Run(query, func(t *testing.T) { expectRows(t, s.query(query), want...) })
	}
}

func TestHFCQueriesKeepSourcesApart(t *testing.T) {
	s := reasoning(t, `
		:g1 situ:during "1800/1804" ; situ:source :a . :g1 { :x :p :y . :y :p :z }
		:g2 situ:during "1805/1810" ; situ:source :b . :g2 { :x :p :y . :y :p :w }
		:g3 situ:during "1800/1804" ; situ:source :c . :g3 { :x :p :y }`)
	const path = `SELECT ?z ?s ?e WHERE x p ?y ?s ?e & ?y p ?z ?_ ?_`
	expectRows(t, s.query(path), ":z 1800 1804", ":w 1805 1810")
	expectRows(t, s.query(`SELECT ?s WHERE x p y ?s ?e`), "1800", "1805")
	expectRows(t, s.query(path, core.QueryOptions{At: core.Coordinates{Source: ex("b")}}), ":w 1805 1810")
	expectRows(t, s.query(path, core.QueryOptions{At: core.Coordinates{Time: "1802"}}), ":z 1800 1804")
}

func TestAllensRelations(t *testing.T) {
	intervals := map[string]string{
		"Bf": "1 5", "M": "5 10", "O": "5 15", "Fi": "5 20", "Di": "5 25", "S": "10 15", "EA": "10 20",
		"Si": "10 25", "D": "12 15", "F": "15 20", "Oi": "15 25", "Mi": "20 25", "Af": "22 25",
	}
	s := withTuples(t)
	for name, interval := range intervals {
		s.must(s.loadLines("x p is" + name + " " + interval + "\n"))
	}
	for name := range intervals {
		expectRows(t, s.query("SELECT ?y WHERE x p ?y "+name+" 10 20"), ":is"+name)
	}
}

func TestAggregatesOfHFC(t *testing.T) {
	s := reasoning(t, `:a :n 10 . :b :n 9 . :c :n 9 . :d :n 2 .`)
	for aggregates, want := range map[string][]string{
		`?c = Count ?n & ?d = CountDistinct ?n`:        {"4 3"},
		`?s = LSum ?n & ?m = LMean ?n & ?d = DMean ?n`: {"30 7 7.5"},
		`?l = LMin ?n & ?g = Max ?n & ?m = Mean ?n`:    {"2 10 7.5"},
		`?y ?m = Sort ?x ?n`:                           {":d 2", ":b 9", ":c 9", ":a 10"},
		`?y = SortR ?x & ?c = Count ?x`:                {":d 4", ":c 4", ":b 4", ":a 4"},
		`?y = Identity ?x`:                             {":a", ":b", ":c", ":d"},
	} {
		if got := s.query("SELECT * WHERE ?x n ?n AGGREGATE " + aggregates); !slices.Equal(got, want) {
			t.Errorf("%s gives %q, want %q", aggregates, got, want)
		}
	}
	expectRows(t, s.query("SELECT * WHERE ?x none ?n AGGREGATE ?s = Sum ?n"), "0")
	expectRows(t, s.query("SELECT * WHERE ?x none ?n AGGREGATE ?m = Mean ?n"))
}

func TestBadHFCQueries(t *testing.T) {
	const start = "SELECT ?y WHERE peter marriedTo ?y ?s ?e\n"
	s := withTuples(t, marriages, degrees)
	for _, c := range []struct {
		query          string
		code           core.ErrorCode
		place, mention string
	}{
		{"SELECT WHERE ?x p ?y", core.CodeSyntax, "1:8", "* or a variable"},
		{"SELECTALL ?x", core.CodeSyntax, "1:13", "expected WHERE"},
		{start + "&", core.CodeSyntax, "2:2", "expected a pattern"},
		{start + "FILTER IsUri ?y FILTER IsUri ?y", core.CodeSyntax, "2:17", "once each"},
		{start + "AGGREGATE ?n = Count ?y & ?n = Count ?y", core.CodeSyntax, "2:27", "two results"},
		{"SELECT ?x WHERE { ?x :p ?y", core.CodeSyntax, "1:27", "}"},
		{"SELECT ?y WHERE peter marriedTo ?y ?s", core.CodeSignature, "1:23", "too few arguments: :marriedTo has 3 here"},
		{"SELECT ?y WHERE peter obtains ?y ?s ?t ?u", core.CodeSignature, "1:23", "too many arguments"},
		{start + "FILTER Less ?s", core.CodeSignature, "2:8", "Less value value"},
		{start + "FILTER LLess ?y 3", core.CodeSignature, "2:8", "argument 1 of LLess must be an integer or a year, and is :li"},
		{start + `FILTER Less ?s "soon"`, core.CodeSignature, "2:8", "no order"},
		{start + "AGGREGATE ?n = Count ?s", core.CodeSignature, "2:22", "?s is not selected"},
		{start + "AGGREGATE ?n ?m = Count ?y", core.CodeSignature, "2:11", "number of results"},
		{start + "AGGREGATE ?n = LSum ?y", core.CodeSignature, "2:16", "LSum integer → integer"},
		{start + "AGGREGATE ?n = LGetLatest ?y", core.CodeUnsupported, "2:16", "aggregate LGetLatest is not supported"},
		{start + "FILTER UDTLess ?s ?e", core.CodeUnsupported, "2:8", "operator UDTLess is not supported"},
		{start + "FILTER ?s == ?e", core.CodeUnsupported, "2:11", "=="},
		{start + "FILTER NOT IsUri ?y", core.CodeUnsupported, "2:8", "NOT"},
		{"SELECT ?x WHERE ?x p ?y limit 10", core.CodeUnsupported, "1:25", "limit 10"},
		{"SELECT ?x WHERE ?x p ?y order by ?x", core.CodeUnsupported, "1:25", "order by"},
		{"ASK ?x p ?y", core.CodeUnsupported, "1:1", "ASK"},
		{"SELECT ?z WHERE ?x p ?y", core.CodeUnsupported, "1:8", "nothing binds ?z"},
		{"SELECT ?x WHERE [1, 2] ?x p ?y", core.CodeUnsupported, "1:17", "a range"},
	} {
		t.Run(c.mention, func(t *testing.T) {
			_, err := s.try(c.query, core.QueryOptions{Name: "q"})
			expectError(t, err, c.code, "q:"+c.place+":", c.mention)
		})
	}
	_, err := s.try(start, core.QueryOptions{Plain: true})
	expectError(t, err, core.CodeOption, "not plain")
}

func TestAnHFCQueryMeetsTheLimits(t *testing.T) {
	s := open(t, core.Options{Limits: small}, repeat(100, ":n%d :p :n%d ."))
	_, err := s.try("SELECT * WHERE ?a p ?b & ?c p ?d & ?e p ?f & ?g p ?h", core.QueryOptions{})
	expectError(t, err, core.CodeLimit, "limits.facts")
}

func FuzzHFCQueries(f *testing.F) {
	f.Add(papersQuery)
	f.Add(`PREFIX e: <http://example.org/> SELECTALL * WHERE ?x ?p ?y Oi 1990 "1998-06" & ?x obtains ?_ ?_ ?t FILTER ?x != e:liz AGGREGATE ?a ?b = Sort ?x ?t & ?m = LMean ?t`)
	f.Fuzz(func(t *testing.T, text string) {
		s := open(t, core.Options{Limits: small}, "")
		s.must(s.loadLines(marriages + degrees + ages + "peter obtains phd stanford 1985\n"))
		_, err := s.try(text, core.QueryOptions{})
		expectOwnError(t, err)
	})
}
