package syntax_test

import (
	"bytes"
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"w3id.org/situ/core/internal/fault"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/syntax"
)

var roomy = syntax.Limits{InputBytes: 1 << 30, TermBytes: 1 << 24, Nesting: 1000}

// shorten keeps expected results readable.
var shorten = strings.NewReplacer(rdf.RDF, "rdf:", rdf.XSD, "xsd:")

func ignore(*rdf.Quad) error { return nil }

// collect returns the statements of a document, read with roomy limits unless o has others.
func collect(r io.Reader, o syntax.Options) (quads []rdf.Quad, err error) {
	if o.Limits == (syntax.Limits{}) {
		o.Limits = roomy
	}
	err = syntax.Read(r, o, func(q *rdf.Quad) error {
		quads = append(quads, rdf.Quad{
			Subject: bytes.Clone(q.Subject), Predicate: bytes.Clone(q.Predicate), Object: bytes.Clone(q.Object),
			Graph: bytes.Clone(q.Graph), Line: q.Line,
		})
		return nil
	})
	return quads, err
}

func write(t *testing.T, quads []rdf.Quad, f syntax.Format, prefixes map[string]string) string {
	t.Helper()
	var out strings.Builder
	w, err := syntax.NewWriter(&out, f, prefixes)
	if err != nil {
		t.Fatal(err)
	}
	for i := range quads {
		if err := w.Write(&quads[i]); err != nil {
			t.Fatal(err)
		}
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

// assertReads reads a document both at once and a byte at a time, and compares it with shortened N-Quads.
func assertReads(t *testing.T, document string, o syntax.Options, want ...string) {
	t.Helper()
	for _, r := range []io.Reader{strings.NewReader(document), iotest.OneByteReader(strings.NewReader(document))} {
		quads, err := collect(r, o)
		if err != nil {
			t.Fatal(err)
		}
		if got, want := shorten.Replace(write(t, quads, syntax.NQuads, nil)), strings.Join(want, " .\n")+" .\n"; got != want {
			t.Fatalf("got\n%swant\n%s", got, want)
		}
	}
}

// assertFault checks the code and the wording of err, and returns its fields.
func assertFault(t *testing.T, err error, code fault.Code, phrase string) fault.Error {
	t.Helper()
	failure, ok := errors.AsType[*fault.Error](err)
	if !ok || failure.Code != code || !strings.Contains(failure.Message, phrase) {
		t.Fatalf("got the error %v, want one of code %q that says %q", err, code, phrase)
	}
	return *failure
}

func readError(document string, o syntax.Options) error {
	_, err := collect(strings.NewReader(document), o)
	return err
}

// inRDF wraps node elements, which start on the second line.
func inRDF(nodes string) string {
	return `<rdf:RDF xmlns:rdf="` + rdf.RDF + `" xmlns:e="e:">` + "\n" + nodes + "</rdf:RDF>"
}

// describing wraps the property elements of <e:s>, which start on the third line.
func describing(properties string) string {
	return inRDF(`<rdf:Description rdf:about="e:s">` + "\n" + properties + "</rdf:Description>")
}
