package operator

import (
	"cmp"
	"errors"
	"math"
	"math/big"
	"strconv"
	"strings"

	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/xsd"
)

const (
	mostDigits    = 1000 // keeps one step of arithmetic short
	decimalPlaces = 24   // of a quotient that does not come out even
)

var (
	errZero  = errors.New("it divides by zero")
	errRange = errors.New("the result is out of range")
)

// number is a finite number. Arithmetic is exact, and only its result is rounded to a datatype.
type number struct {
	*big.Rat
	datatype xsd.Datatype // Integer, Decimal or Double
}

func (v Value) isInteger() bool { return v.isNumber() && v.is(xsd.Integer) }

func (v Value) isNumber() bool {
	if v.Edge != NoEdge || !v.isLiteral() || len(v.Key.Value()) > mostDigits {
		return false
	}
	types := xsd.Types(v.Key)
	if types.Has(xsd.Float) || types.Has(xsd.Double) {
		f := v.float()
		return !math.IsNaN(f) && !math.IsInf(f, 0)
	}
	return types.Has(xsd.Decimal)
}

func (v Value) float() float64 {
	bits := 64
	if v.is(xsd.Float) {
		bits = 32
	}
	f, _ := strconv.ParseFloat(strings.TrimSpace(v.text()), bits) // what is out of range is infinite
	return f
}

// number reads a number or a year.
func (v Value) number() number {
	if year, isYear := v.year(); isYear {
		return number{big.NewRat(year, 1), xsd.Integer}
	}
	if !v.is(xsd.Decimal) {
		return number{new(big.Rat).SetFloat64(v.float()), xsd.Double}
	}
	whole, fraction, _ := strings.Cut(strings.TrimSpace(v.text()), ".")
	digits, _ := new(big.Int).SetString(whole+fraction, 10)
	scale := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(len(fraction))), nil)
	n := number{new(big.Rat).SetFrac(digits, scale), xsd.Integer}
	if v.Key.Datatype() == xsd.Decimal.IRI() {
		n.datatype = xsd.Decimal
	}
	return n
}

// wider returns the datatype that holds the values of both.
func wider(a, b xsd.Datatype) xsd.Datatype {
	if a == xsd.Double || b == xsd.Integer {
		return a
	}
	return b
}

// as spells a number in a datatype, or in its own for xsd.Literal. An integer drops the remainder.
func (n number) as(datatype xsd.Datatype) (Value, error) {
	var text string
	switch datatype = cmp.Or(datatype, n.datatype); datatype {
	case xsd.Float:
		f, _ := n.Float32()
		text = strconv.FormatFloat(float64(f), 'g', -1, 32)
	case xsd.Double:
		f, _ := n.Float64()
		text = strconv.FormatFloat(f, 'g', -1, 64)
	case xsd.Decimal:
		places, exact := n.FloatPrec()
		if !exact {
			places = decimalPlaces
		}
		text = n.FloatString(max(places, 1))
	default:
		text = new(big.Int).Quo(n.Num(), n.Denom()).String()
	}
	if v := (Value{Key: rdf.NewLiteral(text, datatype.IRI())}); v.isNumber() {
		return v, nil
	}
	return Value{}, errRange
}

func (n number) over(divisor number) (number, error) {
	if divisor.Sign() == 0 {
		return n, errZero
	}
	return number{new(big.Rat).Quo(n.Rat, divisor.Rat), wider(wider(n.datatype, divisor.datatype), xsd.Decimal)}, nil
}

func (n number) with(operation func(z, x, y *big.Rat) *big.Rat, other number) number {
	return number{operation(new(big.Rat), n.Rat, other.Rat), wider(n.datatype, other.datatype)}
}

func integer(n int) number { return number{big.NewRat(int64(n), 1), xsd.Integer} }

func distance(z, x, y *big.Rat) *big.Rat { return z.Abs(z.Sub(x, y)) }

// amounts are what arithmetic without a prefix takes.
var amounts = &sort{"number", "a number or a year", func(v Value) bool { return v.isNumber() || v.isYear() }}

func arithmetic() (all []*Operator) {
	for _, f := range families {
		steps := cmp.Or(f.takes, bounds)
		all = append(all, function(f.prefix+"Increment", f.step(+1), steps, steps), function(f.prefix+"Decrement", f.step(-1), steps, steps))
		if f.takes == dates {
			continue
		}
		takes := cmp.Or(f.takes, amounts)
		binary := func(name string, operation func(z, x, y *big.Rat) *big.Rat) *Operator {
			return function(f.prefix+name, func(v []Value) (Value, error) {
				return v[0].number().with(operation, v[1].number()).as(f.gives)
			}, takes, takes, takes)
		}
		all = append(all,
			binary("Sum", (*big.Rat).Add), binary("Difference", (*big.Rat).Sub), binary("Product", (*big.Rat).Mul),
			binary("AbsoluteDifference", distance), function(f.prefix+"Quotient", f.quotient, takes, takes, takes),
		)
	}
	return all
}

func (f family) quotient(v []Value) (Value, error) {
	n, err := v[0].number().over(v[1].number())
	if err != nil {
		return Value{}, err
	}
	return n.as(f.gives)
}

func (f family) step(by int) func([]Value) (Value, error) {
	return func(v []Value) (Value, error) {
		if f.takes != integers && v[0].isDate() {
			return v[0].sharpened(f.gives).neighbour(by)
		}
		return v[0].number().with((*big.Rat).Add, integer(by)).as(f.gives)
	}
}
