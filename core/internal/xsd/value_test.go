package xsd_test

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/xsd"
)

func literals(datatype xsd.Datatype, texts ...string) []rdf.Key {
	keys := make([]rdf.Key, len(texts))
	for i, text := range texts {
		keys[i] = rdf.NewLiteral(text, datatype.IRI())
	}
	return keys
}

func tagged(text, tag string) []rdf.Key { return []rdf.Key{rdf.Key(`"` + text + `"@` + tag)} }

// values holds one line for each of many different values, with some of its spellings.
var values = [][]rdf.Key{
	slices.Concat(literals(xsd.Integer, "42", "+042"), literals(xsd.Byte, "42"), literals(xsd.Decimal, "42.", "42.00")),
	slices.Concat(literals(xsd.Integer, "0", "-0"), literals(xsd.Decimal, "-.0"), literals(xsd.UnsignedInt, "-0")),
	literals(xsd.Integer, "420"),
	literals(xsd.Integer, "-42"),
	literals(xsd.Decimal, ".5", "+0.50"),
	literals(xsd.Decimal, "-.5"),
	literals(xsd.Float, "42", "4.2e1", "420E-1"),
	literals(xsd.Float, "0", "0e99"),
	literals(xsd.Float, "-0"),
	literals(xsd.Float, "16777205.5", "16777206.5"),
	literals(xsd.Double, "42"),
	literals(xsd.Double, "16777205.5"),
	literals(xsd.Double, "INF", "+INF"),
	literals(xsd.Double, "-INF"),
	literals(xsd.Double, "NaN"),
	literals(xsd.Boolean, "true", "1"),
	literals(xsd.Boolean, "false", "0"),
	slices.Concat(literals(xsd.String, "en"), literals(xsd.Language, "en"), literals(xsd.PlainLiteral, "en@")),
	literals(xsd.Language, "EN"),
	literals(xsd.AnyURI, "en"),
	literals(xsd.AnyURI, "a/b:c"),
	slices.Concat(tagged("a@b", "de-ch"), literals(xsd.PlainLiteral, "a@b@de-CH")),
	tagged("a@b", "de-ch--ltr"),
	literals(xsd.HexBinary, "00ff", "00FF"),
	literals(xsd.Base64Binary, "AP8=", "A P 8 ="),
	literals(xsd.XMLLiteral, `<a x="1" y='"'/>`, `<a y="&quot;"  x='1'></a>`),
	literals(xsd.XMLLiteral, "1 &lt; 2<!--c--><?p q?>", "1 &#60; 2<!--c--><?p  q?>"),
	literals(xsd.DateTime, "1900-01-01T00:00:00", "1899-12-31T24:00:00.0"),
	literals(xsd.DateTime, "1900-03-01T00:00:00", "1900-02-28T24:00:00"),
	literals(xsd.DateTime, "2000-02-29T00:00:00", "2000-02-28T24:00:00"),
	slices.Concat(literals(xsd.DateTime, "1900-01-01T00:00:00Z"), literals(xsd.DateTimeStamp, "1900-01-01T00:00:00-00:00")),
	literals(xsd.DateTime, "1900-01-01T01:00:00+01:00"),
	literals(xsd.DateTime, "1900-01-01T01:00:00-01:00"),
	literals(xsd.DateTime, "1900-01-01T00:00:00.5", "1900-01-01T00:00:00.500"),
	literals(xsd.Date, "1900-01-01"),
	literals(xsd.GYear, "0000", "-0000"),
	literals(xsd.GYear, "-0043"),
	literals(xsd.GYear, "-13798000000"),
	literals(xsd.GYear, "1804-05:00"),
	literals(xsd.GYearMonth, "1804-05"),
	literals(xsd.GMonth, "--02"),
	literals(xsd.GMonthDay, "--02-29"),
	literals(xsd.GDay, "---31"),
	literals(xsd.Time, "00:00:00", "24:00:00"),
	slices.Concat(literals(xsd.Duration, "P1Y", "P12M", "P1YT0S"), literals(xsd.YearMonthDuration, "P0Y12M")),
	slices.Concat(literals(xsd.Duration, "P1D", "PT23H60M"), literals(xsd.DayTimeDuration, "PT86400.0S")),
	slices.Concat(literals(xsd.YearMonthDuration, "-P0Y"), literals(xsd.DayTimeDuration, "PT0S")),
	literals(xsd.Duration, "-P1D"),
	literals(xsd.Duration, "P1MT0.50S", "P1MT0.5S"),
}

func TestCanonicalKeysAreEqualExactlyForEqualValues(t *testing.T) {
	lineOf := map[string]int{}
	for line, spellings := range values {
		want, _ := xsd.Canonical(spellings[0])
		if other, taken := lineOf[string(want)]; taken {
			t.Errorf("%s and %s have the same value", spellings[0], values[other][0])
		}
		lineOf[string(want)] = line
		for _, spelling := range append(spellings, want) {
			if got, status := xsd.Canonical(spelling); status != xsd.Valid || !bytes.Equal(got, want) {
				t.Errorf("Canonical(%s) = %s, %d; want %s, valid", spelling, got, status, want)
			}
			if got, want := names(xsd.Types(spelling)), names(xsd.Types(want)); got != want {
				t.Errorf("Types(%s) = %s; want %s", spelling, got, want)
			}
		}
	}
}

func TestLiteralsWithoutAValue(t *testing.T) {
	byStatus := map[xsd.Status][]rdf.Key{
		xsd.IllTyped: slices.Concat(
			literals(xsd.Integer, "", "+", "+-1", "1.0", " 3 ", "1_000", "0x10"),
			literals(xsd.Decimal, ".", "1e1", "1.2.3"),
			literals(xsd.Byte, "128", "-129"),
			literals(xsd.UnsignedLong, "-1", "18446744073709551616"),
			literals(xsd.NegativeInteger, "-0"),
			literals(xsd.Float, "1e40", "1e-50", "1e", "e1", "Inf", "-NaN", "0x1p2", "1e1_0"),
			literals(xsd.Boolean, "TRUE"),
			literals(xsd.String, "\x00", "a\uFFFF"),
			literals(xsd.NormalizedString, "a\tb"),
			literals(xsd.Token, " a", "a ", "a  b"),
			literals(xsd.NMToken, "", "a×b"),
			literals(xsd.Name, ".a"),
			literals(xsd.NCName, "a:b"),
			literals(xsd.Language, "en-", "e1", "abcdefghi"),
			literals(xsd.PlainLiteral, "a", "a@12"),
			literals(xsd.LangString, "a"),
			literals(xsd.AnyURI, ":a", "1a:b"),
			literals(xsd.HexBinary, "0", "0g", "0gg0"),
			literals(xsd.Base64Binary, "AP8", "AP9=", "AP8=\n", " AP8="),
			literals(xsd.XMLLiteral, "<", "<a>", "</a>", "<a></b>", "&nbsp;", `<a x="" x=""/>`, "<!DOCTYPE a>", "<?xml ?>"),
			literals(xsd.Date, "1900-02-29", "1900-13-01", "1900-04-31", "900-01-01", "01900-01-01", "1900-1-1"),
			literals(xsd.GYear, "1900+14:01", "1900+0100", "1900z", "+1900", "1900-"),
			literals(xsd.Time, "24:00:01", "24:00:00.1", "00:60:00", "00:00:60", "00:00:00.", "00:00"),
			literals(xsd.DateTimeStamp, "1900-01-01T00:00:00"),
			literals(xsd.Duration, "P", "PT", "P1YT", "1Y", "P1M1Y", "P1S", "P1.5D", "PT1.5M", "PT1.S", "PT1M.5S", "P-1D"),
			literals(xsd.YearMonthDuration, "P1Y0D"),
			literals(xsd.DayTimeDuration, "P0M1D"),
		),
		xsd.Unknown: slices.Concat(
			[]rdf.Key{rdf.NewLiteral("1", "http://example.org/metres")},
			literals(xsd.Literal, "a"),
			literals(xsd.GYear, "99999999999999999999"),
			literals(xsd.Duration, "P9999999999999999D", "P99999999999999999999M"),
		),
	}
	for want, keys := range byStatus {
		for _, key := range keys {
			if got, status := xsd.Canonical(key); status != want || !bytes.Equal(got, key) || xsd.Types(key) != 0 {
				t.Errorf("Canonical(%q) = %q, %d, of types %q; want it back, %d, of none",
					key, got, status, names(xsd.Types(key)), want)
			}
		}
	}
}

func names(types xsd.Set) string {
	var found []string
	for d := range xsd.Datatype(xsd.Count) {
		if _, name, _ := strings.Cut(d.IRI(), "#"); types.Has(d) {
			found = append(found, name)
		}
	}
	return strings.Join(found, " ")
}

func TestTypes(t *testing.T) {
	for want, keys := range map[string][]rdf.Key{
		"Literal decimal": literals(xsd.Decimal, "1.5"),
		"Literal decimal integer nonPositiveInteger negativeInteger long int short": literals(xsd.Decimal, "-129.0"),
		"Literal decimal integer nonNegativeInteger positiveInteger unsignedLong":   literals(xsd.Integer, "9223372036854775808"),
		"Literal PlainLiteral string normalizedString token NMTOKEN Name NCName":    literals(xsd.String, "Genève"),
		"Literal PlainLiteral langString":                                           tagged("a", "en"),
		"Literal dirLangString":                                                     tagged("a", "en--ltr"),
		"Literal dateTime dateTimeStamp":                                            literals(xsd.DateTime, "1900-01-01T00:00:00Z"),
		"Literal duration yearMonthDuration":                                        literals(xsd.Duration, "P1Y0D"),
	} {
		if got := names(xsd.Types(keys[0])); got != want {
			t.Errorf("Types(%s) = %s; want %s", keys[0], got, want)
		}
	}
}

func TestStringsAreCanonicalWithoutAllocating(t *testing.T) {
	for _, key := range []rdf.Key{rdf.Key(`"Genève"`), rdf.Key(`"Genève"@fr`)} {
		if n := testing.AllocsPerRun(10, func() { xsd.Canonical(key) }); n != 0 {
			t.Errorf("Canonical(%s) allocates %v times", key, n)
		}
	}
}

func TestSamplesTellDatatypesApart(t *testing.T) {
	// Every value of the table above is a witness that the samples must match.
	witnesses := slices.Concat(values...)
	samples := xsd.Samples()
	for a := range xsd.Datatype(xsd.Count) {
		if got, _ := xsd.Lookup(a.IRI()); got != a {
			t.Errorf("Lookup(%s) = %s", a.IRI(), got.IRI())
		}
		for b := range xsd.Datatype(xsd.Count) {
			inBoth := func(k rdf.Key) bool { return xsd.Types(k).Has(a) && xsd.Types(k).Has(b) }
			onlyInA := func(k rdf.Key) bool { return xsd.Types(k).Has(a) && !xsd.Types(k).Has(b) }
			onlyInB := func(k rdf.Key) bool { return !xsd.Types(k).Has(a) && xsd.Types(k).Has(b) }
			switch {
			case (a == b || slices.ContainsFunc(witnesses, inBoth)) && !slices.ContainsFunc(samples, inBoth):
				t.Errorf("no sample is in both %s and %s", a.IRI(), b.IRI())
			case slices.ContainsFunc(witnesses, onlyInA) && !slices.ContainsFunc(samples, onlyInA):
				t.Errorf("no sample is in %s and not in %s", a.IRI(), b.IRI())
			case a != b && !slices.ContainsFunc(samples, onlyInA) && !slices.ContainsFunc(samples, onlyInB):
				t.Errorf("no sample tells %s from %s", a.IRI(), b.IRI())
			}
		}
	}
}
