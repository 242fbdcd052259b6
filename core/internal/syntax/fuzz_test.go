package syntax_test

import (
	"bytes"
	"errors"
	"strings"
	"testing"

	"w3id.org/situ/core/internal/fault"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/syntax"
)

var fuzzPrefixes = map[string]string{"": "e:", "h": "http://h/", "xsd": rdf.XSD}

// withLabel gives invented blank nodes labels that can be written, as a loader does.
func withLabel(k rdf.Key) rdf.Key {
	switch k.Kind() {
	case rdf.Blank:
		return bytes.Replace(k, []byte("#"), []byte("n"), 1)
	case rdf.Triple:
		subject, predicate, object := k.Parts()
		return rdf.AppendTriple(nil, withLabel(subject), predicate, withLabel(object))
	default:
		return k
	}
}

// Any input is either rejected with a place, or read as statements that survive being written and read again.
func FuzzRoundTrip(f *testing.F) {
	for _, parts := range longDocuments {
		f.Add(longDocument(parts, 2))
	}
	f.Add("PREFIX : <e:> :a\\.b :%41 '\\u0000\\uFFFF\\\"', 1.0, -1e0, false, '1.'^^<" + rdf.XSD + "decimal> .")
	f.Add(inUTF16("\ufeff<s> <p> <<( [] a '😀'@ar--rtl )>> .", true))
	f.Add(withDTD(`<!ENTITY a "&b;&#38;lt;"><!ENTITY b 'x'>`, `<e:p rdf:ID="i" xml:lang="en">&a;</e:p><rdf:li rdf:resource="a b" e:q="&a;"/>`))
	f.Add(declaring("latin1", "\xe9<![CDATA[<]]>"))
	f.Add(describing(`<e:p rdf:parseType="Literal"><e:b a="1"/></e:p><e:p rdf:parseType="Collection"><e:C rdf:nodeID="n"/></e:p>` +
		`<e:p rdf:version="1.2" rdf:annotation="r" rdf:parseType="Triple"><e:C/></e:p>`))
	f.Fuzz(func(t *testing.T, document string) {
		limits := syntax.Limits{InputBytes: 1 << 16, TermBytes: 1 << 12, Nesting: 20}
		quads, err := collect(strings.NewReader(document), syntax.Options{BaseIRI: "http://h/a/b", Limits: limits})
		if err != nil {
			if failure, ok := errors.AsType[*fault.Error](err); !ok || failure.Line == 0 || failure.Column == 0 {
				t.Fatalf("an error without a place: %v", err)
			}
			return
		}
		for i := range quads {
			q := &quads[i]
			q.Subject, q.Object, q.Graph = withLabel(q.Subject), withLabel(q.Object), withLabel(q.Graph)
		}
		want := write(t, quads, syntax.NQuads, nil)
		for _, format := range []syntax.Format{syntax.NQuads, syntax.TriG} {
			written := write(t, quads, format, fuzzPrefixes)
			again, err := collect(strings.NewReader(written), syntax.Options{Format: format})
			if got := write(t, again, syntax.NQuads, nil); err != nil || got != want {
				t.Fatalf("wrote\n%sand read\n%swith the error %v, want\n%s", written, got, err, want)
			}
		}
	})
}

func FuzzParseTerm(f *testing.F) {
	for _, seed := range []string{"h:a", "urn:x:y", "1.0", "'a\\n'@en", "<<( _:a a :o )>>"} {
		f.Add(seed)
	}
	names := syntax.NewAbbreviator(fuzzPrefixes)
	f.Fuzz(func(t *testing.T, text string) {
		key, err := syntax.ParseTerm(text, fuzzPrefixes)
		if err != nil {
			return
		}
		for _, spelling := range [][]byte{syntax.AppendTerm(nil, key), names.Append(nil, key)} {
			if again, err := syntax.ParseTerm(string(spelling), fuzzPrefixes); err != nil || !bytes.Equal(again, key) {
				t.Fatalf("%q is spelled %s, which reads as %q with the error %v", key, spelling, again, err)
			}
		}
	})
}
