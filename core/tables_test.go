package core_test

import (
	"slices"
	"strings"
	"testing"

	"w3id.org/situ/core"
)

const header = "subject,predicate,object,start,end,source\n"

func table(t *testing.T, text string, options core.LoadOptions) (subject, error) {
	t.Helper()
	s := reasoning(t, "")
	options.Name = "test.csv"
	return s, s.Load(t.Context(), strings.NewReader(text), options)
}

// rows returns the facts of a table, without the labels and the descriptions of contexts.
func (s subject) rows() []string {
	s.t.Helper()
	rows := slices.DeleteFunc(s.facts(core.Filter{}), func(row string) bool {
		return row[0] == '+' || strings.HasPrefix(row, "row:") || strings.HasPrefix(row, "name:") && strings.Contains(row, " rdfs:label ")
	})
	for i := range rows {
		rows[i] = strings.NewReplacer("<https://w3id.org/situ/name/", "", "name:", "").Replace(rows[i])
	}
	return rows
}

func TestTablesAsTheyAreSaved(t *testing.T) {
	for name, text := range map[string]string{
		"clean":        header + "Jürgen,lived in,Delft,1666-09-21,1680,Roll\n",
		"capitals":     " Source ,END,Start,Object,Predicate,Subject\rRoll,1680,21.09.1666, Delft ,lived_in,Jürgen\r",
		"semicolons":   "sep=;\r\nsubject;predicate;object;start;end;source\r\n;;;;;\r\nJürgen;lived in;Delft;21 September 1666;1680;Roll",
		"title":        "\uFEFFResidences, 1666\n\nsubject\tpredicate\tobject\tdate\tsource\n\"Jürgen\"\tlived in\tDelft\t21 Sep 1666 – 1680\tRoll\t\t\n",
		"Windows-1252": header + "J\xfcrgen,lived in,Delft,9/21/1666 0:00,1680.0,Roll\n",
	} {
		t.Run(name, func(t *testing.T) {
			s, err := table(t, text, core.LoadOptions{})
			s.must(err)
			expectRows(t, s.rows(), "Jürgen lived_in Delft | 1666-09-21/1680 source=Roll")
			expectRows(t, s.facts(core.Filter{Subject: core.IRI("https://w3id.org/situ/name/Jürgen"), Object: core.Literal("Jürgen", "http://www.w3.org/2001/XMLSchema#string")}), `name:Jürgen rdfs:label "Jürgen" | everywhere`)
		})
	}
}

func TestCells(t *testing.T) {
	for cell, want := range map[string]string{
		":b": ":b", "http://example.org/b": ":b", "<http://example.org/b>": ":b", "12": "12", "-1.5": "-1.5", "TRUE": "true",
		`"Genève"@fr`: `"Genève"@fr`, `"""a, b"""`: `"a, b"`, "21.09.1666": `"1666-09-21"^^xsd:date`, "May": "May", `"1234,5"`: "1234.5", "'=1": "%3D1",
		"1666-09-21T10:00:00-05:00": `"1666-09-21T10:00:00-05:00"^^xsd:dateTime`, "1666-09-21-05:00": `"1666-09-21-05:00"^^xsd:date`, "1666-09-05:00": "1666-09-05%3A00",
	} {
		s, err := table(t, header+":a,:p,"+cell, core.LoadOptions{})
		s.must(err)
		expectRows(t, s.rows(), ":a :p "+want+" | everywhere")
	}
}

func TestBadRows(t *testing.T) {
	for row, mention := range map[string]string{
		"a,p,b,na 1575":     `test.csv:3:4: row 3, column start: "na 1575" is not a date`,
		"a,p,b,,03/04/1666": "dateOrder",
		"a,p,b,1700,1600":   "starts after it ends",
		"a,p,b,45000":       "count of days",
		"a,p,b,1666-02-30":  "column start",
		"a,p,b,,,s,extra":   "7 cells",
		`a,p,"b,1600`:       "quotation mark",
		"a,p,29.02.1700":    "no day 29",
		"a,p,1666-04-31":    "no day 31",
		`a,p,"1,234"`:       "thousands or decimals",
		strings.Repeat("http://a|", 200) + "http://a,p," + strings.Repeat("http://b|", 200) + "http://b": "pairs",
		"a,p,b,?,?":          "at any time",
		"a,_:p,b":            "cannot be a predicate",
		"a,p,http://x/a b,,": "column object",
	} {
		text := header + "x,p,y,1600\n" + row + "\nx,p,z,1700\n"
		s, err := table(t, text, core.LoadOptions{})
		expectError(t, err, core.CodeSyntax, mention)
		expectRows(t, s.rows())
		s, err = table(t, text, core.LoadOptions{Lenient: true})
		s.must(err)
		expectRows(t, s.rows(), "x p y | 1600/..", "x p z | 1700/..")
		if skipped := s.warnings("skipped"); len(skipped) != 1 || !strings.HasPrefix(skipped[0], "row 3") {
			t.Errorf("%s: the warnings are %q", row, skipped)
		}
	}
}

func TestAQuestionMarkIsAnUnknownBound(t *testing.T) {
	s, err := table(t, header+"a,p,b,1600,?", core.LoadOptions{})
	s.must(err)
	expectRows(t, s.rows(), "a p b | 1600/..")
}

func TestDateOrder(t *testing.T) {
	for order, want := range map[core.DateOrder]string{core.DayFirst: "1666-04-03", core.MonthFirst: "1666-03-04"} {
		s, err := table(t, "subject,predicate,object,date\na,p,b,03/04/1666", core.LoadOptions{Input: core.Input{DateOrder: order}})
		s.must(err)
		expectRows(t, s.rows(), "a p b | "+want)
	}
}

func TestWhatATableLeavesOutIsReported(t *testing.T) {
	s, err := table(t, "subject,predicate,object,year\na,p,,1600\na,p,foaf:b,1600", core.LoadOptions{})
	s.must(err)
	for _, code := range []string{"unused-column", "empty-cell", "unknown-prefix"} {
		if len(s.warnings(code)) != 1 {
			t.Errorf("no warning of the code %s among %v", code, s.summary().Warnings)
		}
	}
	_, err = table(t, "who;where\na;b", core.LoadOptions{})
	expectError(t, err, core.CodeSyntax, "who, where", "mapping")
}

func TestMappings(t *testing.T) {
	const text = "ID,Full name,Terms,Friend,Place\n1,A B,Wwh 1600/1610; Oz 1620,http://example.org/x|http://example.org/y,Delft\n2,C,,,\n"
	const mapping = `:p{id} :name "{full name}"@nl  # a comment
		:p{id} :knows {friend}

		:p{id} :servedIn :{body} .
		each {terms} "(?P<body>\w+) (?P<term>[^;]+)"
		date {term}
		source :roll
		in :place :{place}`
	s, err := table(t, text, core.LoadOptions{Input: core.Input{Mapping: mapping}})
	s.must(err)
	expectRows(t, s.rows(), `:p1 :name "A B"@nl | everywhere`, `:p2 :name "C"@nl | everywhere`, ":p1 :knows :x | everywhere", ":p1 :knows :y | everywhere",
		":p1 :servedIn :Wwh | 1600/1610 source=:roll :place=:Delft", ":p1 :servedIn :Oz | 1620 source=:roll :place=:Delft",
		":place rdfs:subPropertyOf owlc:validityContextExtent | everywhere")
	for bad, mention := range map[string]string{
		"{id} :p": "line 1", "{id} no:p {id}": "no:", "{id} :p {id}\n\ndate {terms}": "has no fact", ":a :p :b": "no column", "{id} :p {id": "line 1",
		"{id} :p {id}\neach {terms} \"ab": "regular expression", "{id} :p {id}\nin \"place\" {place}": "must be an IRI",
	} {
		_, err = table(t, text, core.LoadOptions{Input: core.Input{Mapping: bad}})
		expectError(t, err, core.CodeOption, mention)
	}
	_, err = table(t, text, core.LoadOptions{Input: core.Input{Mapping: "{id} :p {born}"}})
	expectError(t, err, core.CodeSyntax, "columns born")
}

func TestAnExportedTableLoadsAgain(t *testing.T) {
	const data = `@prefix name: <https://w3id.org/situ/name/> . :place rdfs:subPropertyOf owlc:validityContextExtent .
		:g situ:start -43 ; situ:end 12000 ; situ:source "Roll; 2" ; :place :Delft .
		:g { :a :p "=1+1", "a\r\nb", " padded ", "", -5, 1.50, "x"@en, "1666-09-21"^^xsd:date, "a|b", <urn:x>, <tag:y>, _:b, name:%3DSUM, name:12, name:%27%3D }`
	original := reasoning(t, data)
	for _, format := range []core.Format{core.CSV, core.TSV} {
		exported := original.export(core.ExportOptions{Format: format})
		again, err := table(t, exported, core.LoadOptions{})
		again.must(err)
		expectRows(t, again.facts(core.Filter{Subject: ex("a")}), original.facts(core.Filter{Subject: ex("a")})...)
		if cells := strings.ReplaceAll(exported, "\t", ","); !strings.Contains(cells, ",'=SUM,-0043,") || !strings.Contains(cells, ",-5,") {
			t.Errorf("a formula must be guarded, and a number or a date must not:\n%s", exported)
		}
	}
}

func TestAStrayByteIsNoCodePage(t *testing.T) {
	_, err := table(t, header+"a\xff,lived in,Genève", core.LoadOptions{})
	expectError(t, err, core.CodeSyntax, "0xFF")
}

func TestDeletingARowLeavesTheContextOfItsNeighbours(t *testing.T) {
	s, err := table(t, header+"a,p,b,1600\na,p,c,1600", core.LoadOptions{})
	s.must(err)
	_, err = s.Update(t.Context(), core.Update{
		Delete: strings.NewReader(header + "a,p,b,1600"),
		Add:    strings.NewReader("subject,predicate,object,start,note\na,p,d,1700,new"),
	})
	s.must(err)
	expectRows(t, s.rows(), "a p c | 1600/..", "a p d | 1700/..")
	if len(s.warnings("unused-column")) != 1 {
		t.Errorf("the warnings of the update are lost: %v", s.summary().Warnings)
	}
}

func TestNamesGoWithSubjectsByTheirPlace(t *testing.T) {
	s, err := table(t, header+"http://example.org/a|http://example.org/b|http://example.org/c,:p,A||C", core.LoadOptions{})
	s.must(err)
	expectRows(t, s.rows(), ":a :p A | everywhere", ":c :p C | everywhere")
}

func TestAHeadingThatIsNoIRIIsNoDimension(t *testing.T) {
	s, err := table(t, "subject,predicate,object,<<( <e:a> <e:b> <e:c> )>>\na,p,b,x", core.LoadOptions{})
	s.must(err)
	expectRows(t, s.rows(), "a p b | everywhere")
	expectRows(t, s.warningCodes(), "unused-column")
}

func TestGroupsThatShareAName(t *testing.T) {
	options := core.LoadOptions{Input: core.Input{Mapping: "{id} :p {term}\n" + `each {term} "(?P<term>[a-z]+)|\((?P<term>[A-Z]+)\)"`}}
	s, err := table(t, "id,term\nx,a (B)", options)
	s.must(err)
	expectRows(t, s.rows(), "x :p a | everywhere", "x :p B | everywhere")
	_, err = table(t, "id,other\nx,a", options)
	expectError(t, err, core.CodeSyntax, "columns term")
}

func TestARowHoldsBackOnlySoMuch(t *testing.T) {
	options := core.LoadOptions{Input: core.Input{Name: "test.csv", Mapping: "{s} :p {o}\n" + `each {n} "x"`}}
	many := strings.Repeat("http://a|", 50) + "http://a"
	_, err := table(t, "s,o,n\n"+many+","+many+","+strings.Repeat("x", 100), options)
	expectError(t, err, core.CodeSyntax, "pairs")
	s := open(t, core.Options{Limits: core.Limits{InputBytes: 100_000, TermBytes: 2000}}, "")
	err = s.Load(t.Context(), strings.NewReader("s,o,n\n"+strings.Repeat("a", 1000)+",b,"+strings.Repeat("x", 1000)), options)
	expectError(t, err, core.CodeLimit, "test.csv:2", "expanded input")
}

func TestACodePageIsToldWhereverItsFirstLetterStands(t *testing.T) {
	const row = "\na,p,Ren"
	for length := 64<<10 - 2; length <= 64<<10; length++ {
		s, err := table(t, header+strings.Repeat(" ", length-len(header+row))+row+"\xe9e", core.LoadOptions{})
		s.must(err)
		expectRows(t, s.rows(), "a p Renée | everywhere")
	}
}

func TestAnExportedTableKeepsTheContextOfALabel(t *testing.T) {
	original, err := table(t, header+`Anna,rdfs:label,"""Anna""",1680,1700,Roll`, core.LoadOptions{})
	original.must(err)
	again, err := table(t, original.export(core.ExportOptions{Format: core.CSV}), core.LoadOptions{})
	again.must(err)
	anna := core.Filter{Subject: core.IRI("https://w3id.org/situ/name/Anna")}
	expectRows(t, again.facts(anna), original.facts(anna)...)
}

func TestRowsKeepTheirOwnContextInALoadThatHasOne(t *testing.T) {
	const text = "subject,predicate,object,start,end,<http://example.org/place>\n:a,:p,:b,1600,1610,:Delft\n:a,:p,:c"
	s, err := table(t, text, core.LoadOptions{Context: &core.Coordinates{Source: ex("archive")}})
	s.must(err)
	expectRows(t, s.facts(core.Filter{Predicate: ex("p")}), ":a :p :b | 1600/1610 :place=:Delft", ":a :p :c | source=:archive")
	expectRows(t, s.warningCodes())
}

func TestABlankSourceBelongsToItsTable(t *testing.T) {
	s, err := table(t, header+":a,:p,:b,1600,,_:s", core.LoadOptions{})
	s.must(err)
	s.must(s.Load(t.Context(), strings.NewReader(header+":a,:p,:c,1600,,_:s"), core.LoadOptions{}))
	expectRows(t, s.rows(), ":a :p :b | 1600/.. source=_:s", ":a :p :c | 1600/.. source=_:b1")
	_, err = s.Delete(t.Context(), strings.NewReader(header+":a,:p,:c,1600,,_:b1"), core.Input{})
	s.must(err)
	expectRows(t, s.rows(), ":a :p :b | 1600/.. source=_:s")
}
