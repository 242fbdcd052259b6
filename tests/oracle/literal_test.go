package oracle

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// datatypes are those that the reasoner says it supports.
var datatypes = terms(`rdfs:Literal rdf:PlainLiteral rdf:langString rdf:dirLangString rdf:XMLLiteral
	xsd:string xsd:normalizedString xsd:token xsd:NMTOKEN xsd:Name xsd:NCName xsd:language
	xsd:decimal xsd:integer xsd:nonNegativeInteger xsd:positiveInteger xsd:nonPositiveInteger xsd:negativeInteger
	xsd:long xsd:int xsd:short xsd:byte xsd:unsignedLong xsd:unsignedInt xsd:unsignedShort xsd:unsignedByte
	xsd:float xsd:double xsd:boolean xsd:hexBinary xsd:base64Binary xsd:anyURI
	xsd:dateTime xsd:dateTimeStamp xsd:date xsd:gYear xsd:gYearMonth xsd:gMonth xsd:gMonthDay xsd:gDay xsd:time
	xsd:duration xsd:yearMonthDuration xsd:dayTimeDuration`)

var integerBounds = map[string][2]float64{
	"xsd:integer":            {math.Inf(-1), math.Inf(1)},
	"xsd:nonNegativeInteger": {0, math.Inf(1)},
	"xsd:positiveInteger":    {1, math.Inf(1)},
	"xsd:nonPositiveInteger": {math.Inf(-1), 0},
	"xsd:negativeInteger":    {math.Inf(-1), -1},
	"xsd:long":               {math.MinInt64, math.MaxInt64},
	"xsd:int":                {math.MinInt32, math.MaxInt32},
	"xsd:short":              {math.MinInt16, math.MaxInt16},
	"xsd:byte":               {math.MinInt8, math.MaxInt8},
	"xsd:unsignedLong":       {0, math.MaxUint64},
	"xsd:unsignedInt":        {0, math.MaxUint32},
	"xsd:unsignedShort":      {0, math.MaxUint16},
	"xsd:unsignedByte":       {0, math.MaxUint8},
}

// stringPatterns is exact for ASCII without white space, which is all that the generator writes.
var stringPatterns = map[string]*regexp.Regexp{
	"xsd:NMTOKEN":  regexp.MustCompile(`^[\w.:-]+$`),
	"xsd:Name":     regexp.MustCompile(`^[a-zA-Z_:][\w.:-]*$`),
	"xsd:NCName":   regexp.MustCompile(`^[a-zA-Z_][\w.-]*$`),
	"xsd:language": regexp.MustCompile(`^[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*$`),
}

// literal is what is known of a literal's value.
type literal struct {
	value    term      // the same for all its spellings
	types    set[term] // empty if the literal is ill-typed or its datatype is not supported
	illTyped bool
}

func (l literal) known() bool { return len(l.types) > 0 }

func (t term) lexicalForm() (text, suffix string) {
	text, suffix, _ = strings.Cut(t.String()[1:], `"`)
	return text, suffix
}

// byValue gives all spellings of a value the same term, and leaves other terms alone.
func byValue(t term) term {
	if !t.isLiteral() {
		return t
	}
	return readLiteral(t).value
}

func readLiteral(t term) literal {
	text, suffix := t.lexicalForm()
	datatype := strings.TrimPrefix(suffix, "^^")
	_, isInteger := integerBounds[datatype]
	switch {
	case suffix == "" || datatype == "xsd:token":
		return readString(text)
	case suffix[0] == '@':
		return literal{value: t, types: setOf(terms("rdfs:Literal rdf:PlainLiteral rdf:langString")...)}
	case isInteger || datatype == "xsd:decimal":
		if number := readNumber(text); number.types[spelled(datatype)] {
			return number
		}
		return literal{value: t, illTyped: true}
	case datatype == "xsd:dateTime" && strings.HasSuffix(text, "Z"):
		return literal{value: t, types: setOf(terms("rdfs:Literal xsd:dateTime xsd:dateTimeStamp")...)}
	case slices.Contains(datatypes, spelled(datatype)):
		// The generator spells each value of the other datatypes in one way, and none of them has a subtype.
		return literal{value: t, types: setOf(spelled("rdfs:Literal"), spelled(datatype))}
	default:
		return literal{value: t}
	}
}

func readString(text string) literal {
	types := setOf(terms("rdfs:Literal rdf:PlainLiteral xsd:string xsd:normalizedString xsd:token")...)
	for datatype, pattern := range stringPatterns {
		if pattern.MatchString(text) {
			types.add(spelled(datatype))
		}
	}
	return literal{value: spelled(`"` + text + `"`), types: types}
}

// readNumber is exact for the few digits that the generator writes.
func readNumber(text string) literal {
	number, err := strconv.ParseFloat(text, 64)
	if err != nil {
		return literal{}
	}
	numeral, types := `"`+strconv.FormatFloat(number, 'f', -1, 64)+`"`, setOf(terms("rdfs:Literal xsd:decimal")...)
	if number != math.Trunc(number) {
		return literal{value: spelled(numeral + "^^xsd:decimal"), types: types}
	}
	for datatype, bounds := range integerBounds {
		if bounds[0] <= number && number <= bounds[1] {
			types.add(spelled(datatype))
		}
	}
	return literal{value: spelled(numeral + "^^xsd:integer"), types: types}
}
