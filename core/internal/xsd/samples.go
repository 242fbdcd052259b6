package xsd

import "w3id.org/situ/core/internal/rdf"

// Samples returns a few valid literals that tell the datatypes apart: every datatype has one, two datatypes
// that overlap share one, and where A is not a subset of B, one lies in A and not in B.
func Samples() []rdf.Key {
	samples := []rdf.Key{rdf.Key(`"a"@en`), rdf.Key(`"a"@ar--rtl`)}
	add := func(datatype Datatype, texts ...string) {
		for _, text := range texts {
			samples = append(samples, rdf.NewLiteral(text, datatype.IRI()))
		}
	}
	add(XMLLiteral, "<a></a>")
	add(String, "\n", " ", "a b", "1", ":", "_", "a")
	add(Decimal, "0.5")
	add(Integer, "-100000000000000000000", "-1", "0", "1", "100000000000000000000")
	for _, r := range integerRanges {
		if r.least != "" && r.least[0] == '-' {
			add(Integer, r.least)
		}
		if r.least != "" && r.greatest != "" {
			add(Integer, r.greatest)
		}
	}
	add(Float, "NaN")
	add(Double, "NaN")
	add(Boolean, "true")
	add(HexBinary, "00")
	add(Base64Binary, "AA==")
	add(AnyURI, "a")
	add(DateTime, "2000-01-01T00:00:00", "2000-01-01T00:00:00Z")
	add(Date, "2000-01-01")
	add(GYear, "2000")
	add(GYearMonth, "2000-01")
	add(GMonth, "--01")
	add(GMonthDay, "--01-01")
	add(GDay, "---01")
	add(Time, "00:00:00")
	add(Duration, "PT0S", "P1M", "PT1S", "P1MT1S")
	return samples
}
