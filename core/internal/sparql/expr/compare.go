package expr

import (
	"bytes"
	"cmp"

	"w3id.org/situ/core/internal/xsd"
)

// test applies one of the six comparisons.
func (env *Env) test(op string, a, b Value) truth {
	if !env.Meter.Steps((len(a.Key)+len(b.Key))/bytesInStep) || a.class == unbound || b.class == unbound {
		return unknown
	}
	if a.class == numeric && b.class == numeric && (a.number.isNaN() || b.number.isNaN()) {
		return truthIf(op == "!=")
	}
	order, ordered := env.order(&a, &b)
	switch {
	case ordered:
		return truthIf(order < 0 && (op[0] == '<' || op == "!=") || order > 0 && (op[0] == '>' || op == "!=") ||
			order == 0 && op[len(op)-1] == '=' && op != "!=")
	case op == "=":
		return equal(&a, &b)
	case op == "!=":
		return equal(&a, &b).not()
	default:
		return unknown
	}
}

// order compares two values, if "<" is defined for them.
func (env *Env) order(a, b *Value) (order int, ordered bool) {
	switch {
	case a.class == date && a.edge != NoEdge && b.edge == NoEdge:
		return compareBound(a, b)
	case b.class == date && b.edge != NoEdge && a.edge == NoEdge:
		order, ordered = compareBound(b, a)
		return -order, ordered
	case a.class != b.class:
		return 0, false
	case a.class == date && env.Plain && !a.moment.isOrderedInXSD(&b.moment):
		return 0, false
	default:
		return compareWithin(a, b)
	}
}

func compareWithin(a, b *Value) (order int, ordered bool) {
	switch a.class {
	case numeric:
		return a.number.compare(b.number), true
	case date:
		return cmp.Or(cmp.Compare(a.second(), b.second()), cmp.Compare(a.moment.Fraction, b.moment.Fraction)), true
	case boolean:
		return cmp.Compare(truthIf(a.isTrue()), truthIf(b.isTrue())), true
	case text:
		return bytes.Compare(a.Key.Value(), b.Key.Value()), true
	default:
		return 0, false
	}
}

// equal is "=" for two values without an order. It is unknown where they might be equal unbeknown to us.
func equal(a, b *Value) truth {
	switch {
	case bytes.Equal(a.Key, b.Key):
		return yes
	case !a.isLiteral() || !b.isLiteral() || a.class == tagged || b.class == tagged:
		return no
	case a.class == noValue || b.class == noValue:
		return unknown
	case a.class == date && b.class == date && a.moment.Datatype == b.moment.Datatype:
		return unknown // only one has a time zone
	default:
		first, _ := xsd.Canonical(a.Key)
		second, _ := xsd.Canonical(b.Key)
		return truthIf(bytes.Equal(first, second))
	}
}

// Compare is the total order of ORDER BY, MIN and MAX.
func Compare(a, b *Value) int {
	if a.class != b.class {
		return cmp.Compare(a.class, b.class)
	}
	if order, ordered := compareWithin(a, b); ordered {
		return order
	}
	return cmp.Or(bytes.Compare(a.Key.Value(), b.Key.Value()), bytes.Compare(a.Key, b.Key))
}
