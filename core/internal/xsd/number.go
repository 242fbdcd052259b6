package xsd

import (
	"cmp"
	"strconv"
	"strings"
)

// integerRanges bounds the datatypes derived from xsd:integer. An empty bound is open.
var integerRanges = [...]struct {
	datatype        Datatype
	least, greatest string
}{
	{NonNegativeInteger, "0", ""},
	{PositiveInteger, "1", ""},
	{NonPositiveInteger, "", "0"},
	{NegativeInteger, "", "-1"},
	{Long, "-9223372036854775808", "9223372036854775807"},
	{Int, "-2147483648", "2147483647"},
	{Short, "-32768", "32767"},
	{Byte, "-128", "127"},
	{UnsignedLong, "0", "18446744073709551615"},
	{UnsignedInt, "0", "4294967295"},
	{UnsignedShort, "0", "65535"},
	{UnsignedByte, "0", "255"},
}

func readInteger(text string) (value, Status) {
	if strings.Contains(text, ".") {
		return value{}, IllTyped
	}
	return readDecimal(text)
}

func readDecimal(text string) (value, Status) {
	sign, whole, fraction, ok := splitDecimal(text)
	if !ok {
		return value{}, IllTyped
	}
	whole = cmp.Or(strings.TrimLeft(whole, "0"), "0")
	fraction = strings.TrimRight(fraction, "0")
	switch {
	case fraction != "":
		return primitive(sign+whole+"."+fraction, Decimal), Valid
	case whole == "0":
		return integer(whole), Valid
	default:
		return integer(sign + whole), Valid
	}
}

// integer returns the value of a canonical numeral.
func integer(numeral string) value {
	types := Decimal.set() | Integer.set()
	for _, r := range &integerRanges {
		types |= r.datatype.setIf((r.least == "" || compareIntegers(r.least, numeral) <= 0) &&
			(r.greatest == "" || compareIntegers(numeral, r.greatest) <= 0))
	}
	return value{text: numeral, datatype: Integer, types: types}
}

// compareIntegers orders canonical numerals of any length.
func compareIntegers(a, b string) int {
	byMagnitude := cmp.Or(cmp.Compare(len(a), len(b)), cmp.Compare(a, b))
	switch aNegative, bNegative := a[0] == '-', b[0] == '-'; {
	case aNegative && bNegative:
		return -byMagnitude
	case aNegative:
		return -1
	case bNegative:
		return 1
	default:
		return byMagnitude
	}
}

// floatReader reads the floating-point numbers of one width. A numeral that is too large or too small for it is
// ill-typed, as the OWL 2 RL test suite demands, where XML Schema 1.1 would round it to infinity or zero.
func floatReader(datatype Datatype, bits int) reader {
	return func(text string) (value, Status) {
		switch text {
		case "INF", "+INF", "-INF", "NaN":
			return primitive(strings.TrimPrefix(text, "+"), datatype), Valid
		}
		mantissa := text
		if e := strings.IndexAny(text, "eE"); e >= 0 {
			mantissa = text[:e]
			if _, exponent := cutSign(text[e+1:]); !allDigits(exponent) {
				return value{}, IllTyped
			}
		}
		if _, _, _, ok := splitDecimal(mantissa); !ok {
			return value{}, IllTyped
		}
		number, err := strconv.ParseFloat(text, bits)
		if underflow := number == 0 && strings.ContainsAny(mantissa, "123456789"); err != nil || underflow {
			return value{}, IllTyped
		}
		return primitive(strconv.FormatFloat(number, 'E', -1, bits), datatype), Valid
	}
}

func readBoolean(text string) (value, Status) {
	switch text {
	case "true", "1":
		return primitive("true", Boolean), Valid
	case "false", "0":
		return primitive("false", Boolean), Valid
	default:
		return value{}, IllTyped
	}
}

// splitDecimal takes a decimal numeral apart. Either run of digits may be empty, but not both.
func splitDecimal(text string) (sign, whole, fraction string, ok bool) {
	sign, unsigned := cutSign(text)
	whole, fraction, _ = strings.Cut(unsigned, ".")
	return sign, whole, fraction, len(whole)+len(fraction) > 0 && allDigits(whole) && allDigits(fraction)
}

// cutSign removes a leading sign, and returns it if it is a minus.
func cutSign(text string) (sign, rest string) {
	if strings.HasPrefix(text, "-") {
		return "-", text[1:]
	}
	return "", strings.TrimPrefix(text, "+")
}

// cutDigits splits text after the digits that it starts with.
func cutDigits(text string) (digits, rest string) {
	n := 0
	for n < len(text) && isDigit(rune(text[n])) {
		n++
	}
	return text[:n], text[n:]
}

func allDigits(text string) bool {
	_, rest := cutDigits(text)
	return rest == ""
}

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

// IsDigits reports whether a text is one or more decimal digits.
func IsDigits(text string) bool { return text != "" && allDigits(text) }
