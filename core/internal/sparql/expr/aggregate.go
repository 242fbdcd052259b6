package expr

import (
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/sparql"
)

// Tally is the state of one aggregate for one group. Its zero value has seen nothing.
type Tally struct {
	count  int64
	failed bool
	sum    number
	best   *Value // of MIN, MAX and SAMPLE
	joined []byte
}

// Add takes in a value of the aggregate's argument. One that is unbound is passed over.
func (t *Tally) Add(env *Env, aggregate *sparql.Expr, key rdf.Key, edge Edge) {
	if key == nil {
		// An open bound lies beyond every date, so no date is the extreme.
		t.failed = t.failed || aggregate.Op == "MIN" && edge == StartEdge || aggregate.Op == "MAX" && edge == EndEdge
		return
	}
	switch t.count++; aggregate.Op {
	case "SUM", "AVG":
		n, ok := numberOf(key)
		t.sum, _ = calculate('+', t.sum, n)
		t.failed = t.failed || !ok
	case "MIN", "MAX", "SAMPLE":
		v := Read(key, edge)
		if t.best == nil || aggregate.Op == "MIN" && Compare(&v, t.best) < 0 || aggregate.Op == "MAX" && Compare(&v, t.best) > 0 {
			t.best = &v
		}
	case "GROUP_CONCAT":
		if t.failed = t.failed || str(key) == nil || !env.fits(len(t.joined)); t.failed {
			return
		}
		if t.count > 1 {
			t.joined = append(t.joined, aggregate.Separator...)
		}
		t.joined = append(t.joined, key.Value()...)
	}
}

// Result returns the value of the aggregate.
func (t *Tally) Result(aggregate *sparql.Expr) rdf.Key {
	switch {
	case t.failed:
		return nil
	case aggregate.Op == "COUNT":
		return Integer(t.count)
	case aggregate.Op == "GROUP_CONCAT":
		return plain(string(t.joined))
	case aggregate.Op == "AVG" && t.count > 0:
		mean, _ := calculate('/', t.sum, number{float: float64(t.count)})
		return mean.key()
	case aggregate.Op == "SUM" || aggregate.Op == "AVG":
		return t.sum.key()
	case t.best == nil:
		return nil
	default:
		return t.best.Key
	}
}
