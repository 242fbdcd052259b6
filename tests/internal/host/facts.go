package host

import (
	"context"
	"encoding/json"
	"slices"
)

// Context holds "start", "end", "source" and the IRIs of other dimensions, as far as they are restricted.
type Context map[string]string

// Fact is a triple of terms in N-Triples syntax, with a context in which it holds.
type Fact struct {
	Triple  [3]string
	Context Context
}

// Facts returns the facts that match a filter.
func (r *Reasoner) Facts(ctx context.Context, filter Fields) ([]Fact, error) {
	const rowWidth = 5
	var facts []Fact
	collect := func(data []byte) error {
		var batch struct {
			Rows     []int
			Terms    []string
			Contexts []Context
		}
		if err := json.Unmarshal(data, &batch); err != nil {
			return err
		}
		for row := range slices.Chunk(batch.Rows, rowWidth) {
			triple := [3]string{batch.Terms[row[0]], batch.Terms[row[1]], batch.Terms[row[2]]}
			facts = append(facts, Fact{triple, batch.Contexts[row[3]]})
		}
		return nil
	}
	err := r.Call(ctx, Request{Operation: "facts", Fields: filter, OnOutput: collect}, nil)
	return facts, err
}
