package syntax_test

import (
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"w3id.org/situ/core/internal/fault"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/syntax"
)

func TestReadTriG(t *testing.T) {
	assertReads(t, `
		@prefix : <e:> .
		BASE <http://h/a/b>
		:s a <../C> ; :p 'x'^^<`+rdf.XSD+`string>, "y"@EN-gb--rtl, 1.50, (_:l) .
		:g { [ :p """a"\tb""" ] :q :a\.b ~ :r }`, syntax.Options{Format: syntax.TriG},
		"<e:s> <rdf:type> <http://h/C>",
		`<e:s> <e:p> "x"`,
		`<e:s> <e:p> "y"@en-gb--rtl`,
		`<e:s> <e:p> "1.50"^^<xsd:decimal>`,
		"_:#1 <rdf:first> _:l",
		"_:#1 <rdf:rest> <rdf:nil>",
		"<e:s> <e:p> _:#1",
		`_:#2 <e:p> "a\"\tb" <e:g>`,
		"_:#2 <e:q> <e:a.b> <e:g>",
		"<e:r> <rdf:reifies> <<( _:#2 <e:q> <e:a.b> )>> <e:g>")
}

func TestLineIsThatOfTheObject(t *testing.T) {
	for _, c := range []struct {
		document string
		want     []int
	}{
		{"<e:s> <e:p> <e:o> .\n\n# comment\n<e:s> <e:p> \"\\n\" .\n<e:s> <e:p> <e:o> .\n", []int{1, 4, 5}},
		{"<e:s>\n<e:p> '''a\nb''',\n2\n.", []int{2, 4}},
		{describing("<e:p>a\nb</e:p>\n<e:p\n/>"), []int{3, 5}},
	} {
		for _, lineEnd := range []string{"\n", "\r\n", "\r"} {
			document := strings.ReplaceAll(c.document, "\n", lineEnd)
			quads, err := collect(strings.NewReader(document), syntax.Options{})
			var got []int
			for _, q := range quads {
				got = append(got, q.Line)
			}
			if err != nil || !slices.Equal(got, c.want) {
				t.Errorf("%q: lines %v and error %v, want %v", document, got, err, c.want)
			}
		}
	}
}

func TestPrefixes(t *testing.T) {
	known, declared := map[string]string{"k": "known:", "d": "old:"}, map[string]string{}
	o := syntax.Options{BaseIRI: "http://h/", Prefixes: known, OnPrefix: func(name, iri string) { declared[name] = iri }}
	assertReads(t, "@prefix d: <d#> . k:s k:p d:o .", o, "<known:s> <known:p> <http://h/d#o>")
	assertReads(t, describing("<e:p/>"), o, `<e:s> <e:p> ""`)
	if want := (map[string]string{"d": "http://h/d#", "e": "e:", "rdf": rdf.RDF}); !maps.Equal(declared, want) {
		t.Errorf("declared %v, want %v", declared, want)
	}
	if known["d"] != "old:" {
		t.Error("the caller's map was changed")
	}
}

func TestChoiceOfFormat(t *testing.T) {
	const triple, quad, graph = "<e:s> <e:p> <e:o> .\n", "<e:s> <e:p> <e:o> <e:g> .\n", "<e:g> { <e:s> <e:p> 1 }"
	manyTriples := strings.Repeat(triple, 10_000)
	for _, c := range []struct {
		name     string
		format   syntax.Format
		document string
		accepted bool
	}{
		{"a.ttl", "application/trig", graph, true},
		{"a.TTL", "", graph, false},
		{"a.Nt", "", quad, false},
		{"a.nq", "", quad, true},
		{"a.rdf", "", triple, false},
		{"a.owl", "", graph, true},
		{"a.xml", "", triple, true},
		{"a.n3", "", describing(""), true},
		{"a.txt", "", "\n<!--c-->" + describing(""), true},
		{"", "", "", true},
		{"", "", "<html> <p> <o> .", true},
		{"", "", "<?xml> <p> <o> .", true},
		{"", "", manyTriples + quad, true},
		{"", "", manyTriples + `<e:s> <e:p> "\n" _:g .`, true},
		{"", "", manyTriples + graph, true},
		{"", "", "VERSION \"1.2\"\n" + quad, true},
		{"", "", manyTriples + "<e:s> <e:p>\n<e:o> ; a <e:C> .", true},
		// Once a document is known to be Turtle, a fourth term is a missing comma and not a graph.
		{"", "", "@base <e:> .\n" + quad + triple, false},
		{"", "", "<e:s> a <e:o> <e:g> .", false},
		{"", "", "<e:s> <e:p> <o> <e:g> .", false},
	} {
		err := readError(c.document, syntax.Options{Name: c.name, Format: c.format, BaseIRI: "http://h/"})
		if (err == nil) != c.accepted {
			t.Errorf("%q, %q, %q: got the error %v", c.name, c.format, strings.TrimPrefix(c.document, manyTriples), err)
		}
	}
}

func TestParseFormat(t *testing.T) {
	for name, want := range map[string]syntax.Format{
		"TTL": syntax.Turtle, "text/Turtle; charset=utf-8": syntax.Turtle, "N-Quads": syntax.NQuads,
		".nt": syntax.NTriples, "RDF/XML": syntax.RDFXML, "application/trig": syntax.TriG,
	} {
		if got, err := syntax.ParseFormat(name); got != want || err != nil {
			t.Errorf("ParseFormat(%q) = %q, %v", name, got, err)
		}
	}
	assertFault(t, readError("", syntax.Options{Format: "turtel"}), fault.Option, `"turtel"; the formats are ntriples, nquads, turtle, trig, rdfxml, csv, tsv, tuples and namespaces`)
}

func TestBaseMustBeAbsolute(t *testing.T) {
	assertFault(t, readError("", syntax.Options{BaseIRI: "data/"}), fault.Option, `baseIRI is "data/", which is not absolute`)
}

func TestErrorsOfTheCallerComeBackUnchanged(t *testing.T) {
	documents := []string{"<e:s> <e:p> <e:o> .\n\n\n", "<e:s> a (1), 2 .", describing("<e:p/>"), inUTF16("\ufeff<e:s> a 1 .", false)}
	for _, theirs := range []error{io.ErrUnexpectedEOF, fmt.Errorf("connection lost: %w", io.EOF), fault.New(fault.Limit, "theirs")} {
		message := theirs.Error()
		for _, document := range documents {
			o := syntax.Options{Name: "name", Limits: roomy}
			errs := []error{syntax.Read(strings.NewReader(document), o, func(*rdf.Quad) error { return theirs })}
			for _, n := range []int{0, len(document) - 3, len(document)} {
				errs = append(errs, syntax.Read(io.MultiReader(strings.NewReader(document[:n]), iotest.ErrReader(theirs)), o, ignore))
			}
			for i, err := range errs {
				if !errors.Is(err, theirs) || err.Error() != message {
					t.Errorf("%q, case %d: got %v, want %v", document, i, err, message)
				}
			}
		}
	}
}

type stalled struct{}

func (stalled) Read([]byte) (int, error) { return 0, nil }

func TestReaderThatMakesNoProgress(t *testing.T) {
	if _, err := collect(stalled{}, syntax.Options{}); !errors.Is(err, io.ErrNoProgress) {
		t.Errorf("got %v", err)
	}
}
