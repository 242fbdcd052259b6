package expr

import (
	"math"
	"strings"

	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/xsd"
)

// cast returns the function that a datatype names, or nil.
func cast(name string) function {
	target, known := xsd.Lookup(name)
	if !known || target < xsd.String {
		return nil
	}
	return func(c *call) rdf.Key {
		v := Read(c.args[0], NoEdge)
		spelled, ok := respell(&v, target)
		if !ok {
			return nil
		}
		switch result := Read(typed(spelled, target), NoEdge); {
		case result.class == noValue:
			return nil
		case result.class == boolean:
			return Boolean(result.isTrue())
		case result.class == numeric && datatypeOfRank[result.number.rank] == target:
			return result.number.key()
		default:
			return result.Key
		}
	}
}

// respell returns a value as the target would spell it, though it may not be in the target's range.
func respell(v *Value, target xsd.Datatype) (spelled string, ok bool) {
	switch toText := target <= xsd.Language; {
	case v.class == numeric && toText:
		return numberAsText(v.number), true
	case v.class == boolean && toText:
		return string(Boolean(v.isTrue()).Value()), true
	case toText:
		return v.text(), str(v.Key) != nil
	case v.class == text:
		return strings.TrimSpace(v.text()), true
	case v.class == boolean && (isNumeric(target) || target == xsd.Boolean):
		return map[bool]string{false: "0", true: "1"}[v.isTrue()], true
	case v.class == numeric && target == xsd.Boolean:
		return string(Boolean(v.number.isTrue()).Value()), true
	case v.class == numeric && isNumeric(target):
		return numberAs(v.number, target)
	case v.class == date && xsd.DateTime <= target && target <= xsd.Time:
		fields := v.moment.Moment
		if fields.Datatype = target; target == xsd.DateTimeStamp {
			fields.Datatype = xsd.DateTime
		} else if target != xsd.DateTime && target != xsd.Time {
			fields.Fraction = ""
		}
		return fields.String(), true
	default:
		return v.text(), v.class == otherValue && v.datatype == target
	}
}

func numberAsText(n number) string {
	if size := math.Abs(n.float); n.isExact() || size == 0 || 1e-6 <= size && size < 1e6 {
		return n.digits()
	}
	return n.scientific()
}

func numberAs(n number, target xsd.Datatype) (spelled string, ok bool) {
	switch {
	case target == xsd.Float || target == xsd.Double:
		return number{rank: floatRank + rank(target-xsd.Float), float: n.as(doubleRank)}.scientific(), true
	case n.isNaN() || math.IsInf(n.float, 0):
		return "", false
	case target == xsd.Decimal:
		return n.digits(), true
	default:
		whole, _, _ := strings.Cut(n.digits(), ".")
		return whole, true
	}
}
