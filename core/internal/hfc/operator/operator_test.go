package operator

import (
	"strings"
	"testing"

	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/syntax/tuples"
)

var shorten = strings.NewReplacer("<"+rdf.XSD, "", ">", "", `"`, "", "^^", ":")

func show(key rdf.Key) string { return shorten.Replace(string(key)) }

// values reads terms as a rule has them, with "[" before a start and "]" before an end.
func values(t *testing.T, words []string) (all []Value) {
	t.Helper()
	names := tuples.Names{Prefixes: map[string]string{"": rdf.XSD}}
	for _, word := range words {
		edge := Edge(strings.IndexByte("[]", word[0]) + 1)
		key, err := names.Term(strings.TrimLeft(word, "[]"))
		if err != nil {
			t.Fatal(err)
		}
		all = append(all, Value{Key: key, Edge: edge})
	}
	return all
}

func apply(t *testing.T, call string) string {
	t.Helper()
	words := strings.Fields(call)
	result, err := Lookup(words[0], false).Apply(values(t, words[1:]), show)
	if err != nil {
		return err.Error()
	}
	return strings.TrimSuffix(show(result.Key), ":boolean")
}

func TestEachPrefixHasItsOperators(t *testing.T) {
	anyOrder := map[string]string{
		"Equal 7 7": "true", "Equal 7 2": "false", "NotEqual 7 2": "true", "NotEqual 7 7": "false",
		"Less 2 7": "true", "Less 7 7": "false", "LessEqual 7 7": "true", "LessEqual 7 2": "false",
		"Greater 7 2": "true", "Greater 7 7": "false", "GreaterEqual 7 7": "true", "GreaterEqual 2 7": "false",
		"Min 7 2 5": "2", "Max 2 7 5": "7", "Min2 7 2": "2", "Max2 2 7": "7", "Increment 7": "8", "Decrement 7": "6",
		"IntersectionNotEmpty 2 5 5 7": "true", "IntersectionNotEmpty 2 4 5 7": "false", "IntersectionNotEmpty 5 4 2 7": "false",
	}
	onNumbers := map[string]string{"Sum 7 2": "9", "Difference 2 7": "-5", "AbsoluteDifference 2 7": "5", "Product 7 2": "14", "Quotient 8 2": "4"}
	for _, f := range families {
		for call, want := range anyOrder {
			if f.takes == dates {
				asYear := strings.NewReplacer(" 2", ` "1992"`, " 4", ` "1994"`, " 5", ` "1995"`, " 7", ` "1997"`)
				if call = asYear.Replace(call); len(want) == 1 {
					want = "199" + want
				}
			}
			if got, _, _ := strings.Cut(apply(t, f.prefix+call), ":"); got != want {
				t.Errorf("%s%s gives %s, want %s", f.prefix, call, got, want)
			}
		}
		for call, want := range onNumbers {
			if f.takes == dates {
				break
			}
			if got, _, _ := strings.Cut(apply(t, f.prefix+call), ":"); strings.TrimSuffix(got, ".0") != want {
				t.Errorf("%s%s gives %s, want %s", f.prefix, call, got, want)
			}
		}
	}
}

func TestOperators(t *testing.T) {
	for call, want := range map[string]string{
		`IQuotient -7 2`: "-3:int", `FQuotient 7 2`: "3.5:float", `Sum .1 0.2`: "0.3:decimal", `Sum 1 1e0`: "2:double", `Product 3 4`: "12:integer",
		`LDifference ]"2010"^^:gYear ["2000"^^:gYear`: "10:long", `LIncrement "985"^^:date`: "986:long",

		`Increment "1999-12"^^:gYearMonth`:      "2000-01:gYearMonth",
		`Decrement "2000-01"^^:gYearMonth`:      "1999-12:gYearMonth",
		`DaDecrement "2000-03-01+02:00"^^:date`: "2000-02-29+02:00:date",
		`DaIncrement ]"1999"^^:gYear`:           "2000-01-01:date",
		`DTDecrement ["2000"^^:gYear`:           "1999-12-31T23:59:59Z:dateTime",

		`Less ["1998"^^:gYear ["1998-06"^^:gYearMonth`: "true", `Less ]"1998-06"^^:gYearMonth ]"1998"^^:gYear`: "true",
		`Equal ["1998"^^:gYear ]"1998"^^:gYear`: "true", `Equal ["1998-06"^^:gYearMonth 1998`: "true",
		`Equal ]"1998"^^:gYear "1998-06"^^:gYearMonth`: "false",
		`Max2 1998 ["1998-06"^^:gYearMonth`:            "1998-06:gYearMonth", `Max2 ]"1998-06"^^:gYearMonth 1998`: "1998:integer",

		`Less "2016-02-15T10:00:00.25Z"^^:dateTime "2016-02-15T10:00:00.5Z"^^:dateTime`:       "true",
		`Equal "2016-02-15T10:00:00Z"^^:dateTime "2016-02-15T10:00:00.5Z"^^:dateTime`:         "false",
		`Equal "2016-02-15T11:00:00.50+01:00"^^:dateTime "2016-02-15T10:00:00.5Z"^^:dateTime`: "true",
		`Less ]"2016-02-15T10:00:00Z"^^:dateTime "2016-02-15T10:00:00.5Z"^^:dateTime`:         "false",
		`DTIncrement "2016-02-15T10:00:00.5+01:00"^^:dateTime`:                                "2016-02-15T10:00:01.5+01:00:dateTime",

		`Less "a" "b"`: "true", `Less false true`: "true", `Equal "a"@en "a"`: "false", `Equal 1 1e0`: "true", `Equals 1 1e0`: "false", `Equals 1 01`: "true",
		`IsUri x`: "true", `IsUri _:b`: "false", `IsBlankNode _:b`: "true", `IsBlankNode x`: "false", `IsAtom 1`: "true", `IsAtom x`: "false",
		`IsTrue "1"^^:boolean`: "true", `IsTrue false`: "false", `IntStringToBoolean "0"`: "false", `IntStringToBoolean "2"`: "true",
		`HasLanguageTag "a"@en "EN"`: "true", `HasLanguageTag "a"@en-GB "en"`: "false", `HasLanguageTag x "en"`: "false",
		`Concatenate "a" 1 "b"@en`: "a1b", `SContains "abc" "bc"`: "true", `SContains "bc" "abc"`: "false",
	} {
		if got := apply(t, call); got != want {
			t.Errorf("%s gives %s, want %s", call, got, want)
		}
	}
}

func TestOperatorsSayWhatTheyCannotTake(t *testing.T) {
	for call, want := range map[string]string{
		`LQuotient 1 0`: "divides by zero", `IProduct 100000 100000`: "out of range", `FProduct 1e30 1e30`: "out of range",
		`LSum 1 1.5`: "argument 2 of LSum must be an integer", `Less "NaN"^^:double 1`: "argument 1 of Less",
		`LLess ["1998-06"^^:gYearMonth 1`: "must be an integer or a year", `DTLess 1 2`: "must be a date", `Max 1 "a"`: "no order",
	} {
		if got := apply(t, call); !strings.Contains(got, want) || !strings.Contains(got, "its signature is") {
			t.Errorf("%s gives %q, want it to mention %q and the signature", call, got, want)
		}
	}
}

func TestABlankNodeIsMadeFromValues(t *testing.T) {
	one := apply(t, `MakeBlankNode x 1`)
	if same, other := apply(t, `MakeBlankNode x 01`), apply(t, `MakeBlankNode 1 x`); one != same || one == other || one[0] != '_' {
		t.Errorf("got %s, %s and %s", one, same, other)
	}
}
