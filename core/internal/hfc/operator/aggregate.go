package operator

import (
	"bytes"
	"cmp"
	"math/big"
	"slices"

	"w3id.org/situ/core/internal/xsd"
)

type fold = func(rows [][]Value) ([][]Value, error)

func aggregate(name string, f fold, result, parameter *sort) *Operator {
	return &Operator{Name: name, Kind: Aggregate, parameters: []*sort{parameter}, result: result, fold: f}
}

func aggregates() []*Operator {
	all := []*Operator{
		aggregate("Count", func(rows [][]Value) ([][]Value, error) { return cell(integer(len(rows)).as(xsd.Int)) }, integers, terms).repeating(),
		aggregate("CountDistinct", countDistinct, integers, terms).repeating(),
		aggregate("Identity", func(rows [][]Value) ([][]Value, error) { return rows, nil }, nil, terms).repeating(),
		aggregate("Sort", sorting(+1), nil, terms).repeating(),
		aggregate("SortR", sorting(-1), nil, terms).repeating(),
	}
	for _, f := range families {
		takes := cmp.Or(f.takes, ordered)
		all = append(all, aggregate(f.prefix+"Min", choosing(-1), takes, takes), aggregate(f.prefix+"Max", choosing(+1), takes, takes))
		if takes = cmp.Or(f.takes, amounts); takes != dates {
			all = append(all, aggregate(f.prefix+"Sum", f.sum, takes, takes), aggregate(f.prefix+"Mean", f.mean, takes, takes))
		}
	}
	return all
}

// cell returns the table of one value.
func cell(v Value, err error) ([][]Value, error) { return [][]Value{{v}}, err }

func countDistinct(rows [][]Value) ([][]Value, error) {
	seen := map[string]bool{}
	for _, row := range rows {
		seen[Identify(row)] = true
	}
	return cell(integer(len(seen)).as(xsd.Int))
}

func total(rows [][]Value) number {
	sum := integer(0)
	for _, row := range rows {
		sum = sum.with((*big.Rat).Add, row[0].number())
	}
	return sum
}

func (f family) sum(rows [][]Value) ([][]Value, error) { return cell(total(rows).as(f.gives)) }

func (f family) mean(rows [][]Value) ([][]Value, error) {
	if len(rows) == 0 {
		return nil, nil
	}
	mean, _ := total(rows).over(integer(len(rows)))
	return cell(mean.as(f.gives))
}

func choosing(sign int) fold {
	return func(rows [][]Value) ([][]Value, error) {
		if len(rows) == 0 {
			return nil, nil
		}
		return cell(extreme(sign, slices.Concat(rows...)...))
	}
}

// sorting orders rows by their last column, and names by their spelling.
func sorting(sign int) fold {
	return func(rows [][]Value) (_ [][]Value, err error) {
		slices.SortStableFunc(rows, func(first, second []Value) int {
			a, b := first[len(first)-1], second[len(second)-1]
			if !a.isLiteral() && !b.isLiteral() {
				return sign * bytes.Compare(a.Key.Value(), b.Key.Value())
			}
			// As starts, a year and the days inside it have an order.
			order, unordered := compare(a.asBound(Start), b.asBound(Start))
			err = cmp.Or(err, unordered)
			return sign * order
		})
		return rows, err
	}
}
