package core_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"w3id.org/situ/core"
)

// pairing is a tuple of a relation from two arguments to two, or with the relation "=" an equality of a and c.
type pairing struct{ relation, a, b, c, d, extra string }

// naiveClosure applies Figure 1 to the tuples of one world: p is transitive, q symmetric and below p, f functional,
// and r the inverse of p.
func naiveClosure(held map[pairing]bool) map[pairing]bool {
	for size := -1; size != len(held); {
		size = len(held)
		all := slices.Collect(maps.Keys(held))
		for _, x := range all {
			exchange := func(relation string) { held[pairing{relation, x.c, x.d, x.a, x.b, x.extra}] = true }
			switch x.relation {
			case "q":
				exchange("q")
				held[pairing{"p", x.a, x.b, x.c, x.d, x.extra}] = true
			case "p":
				exchange("r")
			case "r":
				exchange("p")
			case "=":
				exchange("=")
			}
			for _, y := range all {
				for _, conclusion := range joined(x, y) {
					held[conclusion] = true
				}
			}
		}
	}
	return held
}

func joined(x, y pairing) (conclusions []pairing) {
	alike := x.relation == y.relation && x.extra == y.extra
	switch {
	case x.relation == "=":
		for _, column := range []*string{&y.a, &y.b, &y.c, &y.d} {
			if *column == x.a {
				*column = x.c
				conclusions = append(conclusions, y)
				*column = x.a
			}
		}
	case alike && x.relation == "p" && x.c == y.a && x.d == y.b:
		return []pairing{{"p", x.a, x.b, y.c, y.d, x.extra}}
	case alike && x.relation == "f" && x.a == y.a && x.b == y.b:
		return []pairing{{relation: "=", a: x.c, c: y.c}, {relation: "=", a: x.d, c: y.d}}
	}
	return conclusions
}

func TestTuplesAgreeWithANaiveReasonerInEveryYear(t *testing.T) {
	const first, years = 1800, 4
	schema := "p a owl:TransitiveProperty\nq a owl:SymmetricProperty\nq rdfs:subPropertyOf p\nf a owl:FunctionalProperty\nr owl:inverseOf p\n"
	for _, relation := range []string{"p", "f"} {
		schema += relation + " rdfs:domain A B\n" + relation + " rdfs:range A B\n" + relation + " nary:extraArity 1\n"
	}
	for seed := range uint64(60) {
		random, text := rand.New(rand.NewPCG(seed, 1)), schema
		pick := func(letters string) string { return string(letters[random.IntN(len(letters))]) }
		worlds := [years]map[pairing]bool{{}, {}, {}, {}}
		for i := range 7 {
			x := pairing{pick("ppqrff"), pick("stu"), pick("vw"), pick("stu"), pick("vw"), pick("112")}
			start, end := 0, years-1
			line := fmt.Sprintf("%s %s %s %s %s %s\n", x.a, x.b, x.relation, x.c, x.d, x.extra)
			if random.IntN(3) > 0 {
				start = random.IntN(years)
				end = start + random.IntN(years-start)
				line = fmt.Sprintf("g%d situ:during \"%d/%d\"\ng%[1]d {\n%[4]s}\n", i, first+start, first+end, line)
			}
			for text += line; start <= end; start++ {
				worlds[start][x] = true
			}
		}
		s := withTuples(t, text)
		for year, held := range worlds {
			var want []string
			for x := range naiveClosure(held) {
				if x.relation != "=" {
					want = append(want, fmt.Sprintf("%s %s %s %s %s @%s", x.a, x.b, x.relation, x.c, x.d, x.extra))
				}
			}
			at := core.Coordinates{Time: fmt.Sprint(first + year)}
			got := slices.DeleteFunc(assertedOrNot(s.tupleRows(core.TupleFilter{At: at})), func(row string) bool { return strings.Contains(row, ":") })
			if expectRows(t, got, want...); t.Failed() {
				t.Fatalf("seed %d, in %s:\n%s", seed, at.Time, text)
			}
			for i := 0; i < len(got); i += 9 {
				tuple, err := s.ParseTuple(strings.ReplaceAll(got[i], "@", ""))
				s.must(err)
				if explanation, err := s.ExplainTuple(t.Context(), tuple, core.ExplainOptions{At: at}); !explanation.Holds() {
					t.Fatalf("seed %d: no proof of %s in %s: %v\n%s", seed, got[i], at.Time, err, text)
				}
			}
		}
	}
}
