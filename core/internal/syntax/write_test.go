package syntax_test

import (
	"errors"
	"io"
	"strings"
	"testing"

	"w3id.org/situ/core/internal/fault"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/syntax"
)

func TestWriteGroups(t *testing.T) {
	const document = `@prefix : <e:> .

:s a :C,
        :D ;
    :p 1 .

:t :p <<( :s :p "x"@en )>> .

:g {
    :t :p true ;
        :q _:a,
            _:b .

    _:a :q <other:o> .
}

_:h {
    _:a :q :o .
}

_:a :q :o .
`
	quads, err := collect(strings.NewReader(document), syntax.Options{})
	if err != nil {
		t.Fatal(err)
	}
	if got := write(t, quads, syntax.TriG, map[string]string{"": "e:", "_bad": "other:", "relative": "o/"}); got != document {
		t.Errorf("got\n%s", got)
	}
}

func TestAppendTermEscapes(t *testing.T) {
	key := rdf.NewLiteral("\x00\b\t\n\v\f\r\"'\\\x7fé\ufffd\ufffe\uffff", "e:t")
	if got, want := string(syntax.AppendTerm([]byte("x "), key)), `x "\u0000\b\t\n\u000B\f\r\"'\\\u007Fé`+"\ufffd"+`\uFFFE\uFFFF"^^<e:t>`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestAbbreviator(t *testing.T) {
	a := syntax.NewAbbreviator(map[string]string{"long": "http://h/", "i": "http://h/", "h": "http://h/", "deep": "http://h/a", "xsd": rdf.XSD})
	for want, key := range map[string]rdf.Key{
		"":                    nil,
		"h:":                  rdf.NewIRI("http://h/"),
		"h:1é":                rdf.NewIRI("http://h/1é"),
		"deep:b":              rdf.NewIRI("http://h/ab"),
		"h:a-b":               rdf.NewIRI("http://h/a-b"),
		"<http://h/b.>":       rdf.NewIRI("http://h/b."),
		"<http://h/b/c>":      rdf.NewIRI("http://h/b/c"),
		"+01":                 rdf.NewLiteral("+01", rdf.XSD+"integer"),
		"1e0":                 rdf.NewLiteral("1e0", rdf.XSD+"double"),
		`"1"`:                 rdf.NewLiteral("1", rdf.XSD+"string"),
		`""^^xsd:integer`:     rdf.NewLiteral("", rdf.XSD+"integer"),
		`"1"^^xsd:decimal`:    rdf.NewLiteral("1", rdf.XSD+"decimal"),
		`"1."^^xsd:decimal`:   rdf.NewLiteral("1.", rdf.XSD+"decimal"),
		`"1.5"^^xsd:double`:   rdf.NewLiteral("1.5", rdf.XSD+"double"),
		`"1"^^xsd:boolean`:    rdf.NewLiteral("1", rdf.XSD+"boolean"),
		`"true"^^xsd:integer`: rdf.NewLiteral("true", rdf.XSD+"integer"),
	} {
		if got := string(a.Append(nil, key)); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestWriterRefusals(t *testing.T) {
	_, err := syntax.NewWriter(io.Discard, syntax.RDFXML, nil)
	assertFault(t, err, fault.Option, "can only be read")
	term := rdf.NewIRI("e:g")
	for _, f := range []syntax.Format{syntax.NTriples, syntax.Turtle} {
		w, err := syntax.NewWriter(io.Discard, f, nil)
		if err != nil {
			t.Fatal(err)
		}
		assertFault(t, w.Write(&rdf.Quad{Subject: term, Predicate: term, Object: term, Graph: term}), fault.Option, "named graph <e:g>")
	}
}

type fullDisk struct{}

var errFull = errors.New("no space left")

func (fullDisk) Write([]byte) (int, error) { return 0, errFull }

func TestWriterStreamsAndReportsItsError(t *testing.T) {
	w, err := syntax.NewWriter(fullDisk{}, syntax.Turtle, nil)
	term := rdf.NewIRI("e:x")
	for i := 0; i < 10_000 && err == nil; i++ {
		err = w.Write(&rdf.Quad{Subject: term, Predicate: term, Object: term})
	}
	if !errors.Is(err, errFull) || !errors.Is(w.Close(), errFull) {
		t.Errorf("got %v", err)
	}
}
