package expr

import (
	"bytes"
	"cmp"
	"math"
	"math/big"
	"strconv"
	"strings"

	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/syntax/lexical"
	"w3id.org/situ/core/internal/xsd"
)

// rank orders the numeric types as they are promoted.
type rank uint8

const (
	integerRank rank = iota
	decimalRank
	floatRank
	doubleRank
)

var datatypeOfRank = [...]xsd.Datatype{xsd.Integer, xsd.Decimal, xsd.Float, xsd.Double}

const (
	// mostDigits bounds an exact number, as a few multiplications can make one that takes hours to print.
	// Passing it is an overflow, which is an error of the expression.
	mostDigits = 2000
	// quotientDigits is the precision of a quotient that never ends.
	quotientDigits = 24
	// smallLimit bounds the integers that a float64 adds exactly.
	smallLimit = 1e15
)

// number is exact up to decimalRank. A small integer and a floating-point number need no big.Rat.
type number struct {
	rank  rank
	float float64
	big   *big.Rat
}

var integerSuffix = typed("", xsd.Integer).Suffix()

// smallInteger is the quick way to read the most common kind of number.
func smallInteger(key rdf.Key) (number, bool) {
	if digits := key.Value(); !bytes.Equal(key.Suffix(), integerSuffix) || len(digits) == 0 || !lexical.IsDigit(digits[len(digits)-1]) {
		return number{}, false
	}
	n, err := strconv.ParseInt(string(key.Value()), 10, 64)
	return number{float: float64(n)}, err == nil && math.Abs(float64(n)) < smallLimit
}

// readNumber reads a valid spelling of a numeric datatype.
func readNumber(spelled string, datatype xsd.Datatype) (number, bool) {
	switch {
	case datatype == xsd.Float || datatype == xsd.Double:
		n := number{rank: floatRank + rank(datatype-xsd.Float)}
		n.float, _ = strconv.ParseFloat(spelled, n.bits())
		return n, true
	case len(spelled) > mostDigits:
		return number{}, false
	}
	exact, ok := new(big.Rat).SetString(spelled)
	if datatype == xsd.Decimal {
		return number{rank: decimalRank, big: exact}, ok
	}
	return number{big: exact}, ok
}

func numberOf(key rdf.Key) (number, bool) {
	v := Read(key, NoEdge)
	return v.number, v.class == numeric
}

// Integer returns a count as a term.
func Integer[N int | int64](n N) rdf.Key { return typed(strconv.FormatInt(int64(n), 10), xsd.Integer) }

func (n number) bits() int { return 32 << (n.rank - floatRank) }

func (n number) isExact() bool { return n.rank <= decimalRank }

func (n number) isNaN() bool { return math.IsNaN(n.float) }

func (n number) isTrue() bool { return n.compare(number{}) != 0 && !n.isNaN() }

// exact returns a finite number as a fraction.
func (n number) exact() *big.Rat {
	if n.big != nil {
		return n.big
	}
	return new(big.Rat).SetFloat64(n.float)
}

// as returns the nearest floating-point number of a rank.
func (n number) as(r rank) float64 {
	f := n.float
	if n.big != nil {
		f, _ = n.big.Float64()
	}
	if r == floatRank {
		return float64(float32(f))
	}
	return f
}

func (n number) compare(other number) int {
	if r := max(n.rank, other.rank); r > decimalRank || n.big == nil && other.big == nil {
		return cmp.Compare(n.as(r), other.as(r))
	}
	return n.exact().Cmp(other.exact())
}

// calculate applies +, -, * or /. It fails on an exact division by zero.
func calculate(op byte, a, b number) (number, bool) {
	result := number{rank: max(a.rank, b.rank)}
	if small := a.big == nil && b.big == nil && op != '/'; small || !result.isExact() {
		result.float = calculateFloats(op, a.as(result.rank), b.as(result.rank))
		if !result.isExact() || math.Abs(result.float) < smallLimit {
			return result, true
		}
	}
	result.float, result.big = 0, new(big.Rat)
	switch x, y := a.exact(), b.exact(); {
	case op == '+':
		result.big.Add(x, y)
	case op == '-':
		result.big.Sub(x, y)
	case op == '*':
		result.big.Mul(x, y)
	case y.Sign() == 0:
		return result, false
	default:
		result.rank = decimalRank
		result.big.Quo(x, y)
	}
	return result, true
}

func calculateFloats(op byte, x, y float64) float64 {
	switch op {
	case '+':
		return x + y
	case '-':
		return x - y
	case '*':
		return x * y
	default:
		return x / y
	}
}

// floor returns the greatest whole number that is not above n, in the same type.
func (n number) floor() number {
	if n.big == nil {
		return number{rank: n.rank, float: math.Floor(n.float)}
	}
	return number{rank: n.rank, big: new(big.Rat).SetInt(new(big.Int).Div(n.big.Num(), n.big.Denom()))}
}

func (n number) negated() number {
	if n.big == nil {
		return number{rank: n.rank, float: -n.float}
	}
	return number{rank: n.rank, big: new(big.Rat).Neg(n.big)}
}

// key returns the canonical literal, or nil on an overflow.
func (n number) key() rdf.Key {
	var spelled string
	switch {
	case !n.isExact():
		spelled = n.scientific()
	case n.big == nil && n.rank == integerRank:
		return Integer(int64(n.float))
	default:
		if spelled = n.digits(); n.rank == decimalRank && !strings.Contains(spelled, ".") {
			spelled += ".0"
		}
	}
	if len(spelled) > mostDigits {
		return nil
	}
	return typed(spelled, datatypeOfRank[n.rank])
}

// digits spells a finite number without an exponent or needless zeros.
func (n number) digits() string {
	if !n.isExact() {
		return strconv.FormatFloat(n.as(n.rank), 'f', -1, n.bits())
	}
	places, ends := n.exact().FloatPrec()
	if !ends {
		places += quotientDigits
	}
	return n.exact().FloatString(places)
}

func (n number) scientific() string {
	spelled := strconv.FormatFloat(n.as(n.rank), 'E', -1, n.bits())
	mantissa, exponent, finite := strings.Cut(spelled, "E")
	if !finite {
		return strings.NewReplacer("+Inf", "INF", "Inf", "INF").Replace(spelled)
	}
	if !strings.Contains(mantissa, ".") {
		mantissa += ".0"
	}
	power, _ := strconv.Atoi(exponent)
	return mantissa + "E" + strconv.Itoa(power)
}
