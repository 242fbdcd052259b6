package xsd_test

import (
	"bytes"
	"strings"
	"testing"

	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/xsd"
)

// The canonical literal of a value is valid, canonical, and of the same datatypes.
func FuzzValues(f *testing.F) {
	for _, sample := range xsd.Samples() {
		f.Add(string(sample.Value()))
	}
	for _, seed := range []string{"-01.50E+3", "9999-12-31T24:00:00.0-14:00", "-P1Y13M40DT25H61M1.50S", "QU Jj", "<a b='&lt;'><!--c--></a>", "x@en"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for datatype := range xsd.Datatype(xsd.Count) {
			literal := rdf.NewLiteral(strings.ToValidUTF8(text, "?"), datatype.IRI())
			canonical, status := xsd.Canonical(literal)
			if status != xsd.Valid {
				continue
			}
			again, status := xsd.Canonical(canonical)
			if status != xsd.Valid || !bytes.Equal(again, canonical) || xsd.Types(canonical) != xsd.Types(literal) || !xsd.Types(literal).Has(datatype) {
				t.Errorf("%q becomes %q, and then %q", literal, canonical, again)
			}
		}
	})
}
