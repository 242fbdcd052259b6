package suite

import (
	"bytes"
	"context"
	"maps"
	"slices"
	"strings"

	"w3id.org/situ/core"
)

// Quad is a triple with the name of its graph, which is the zero term for the default graph.
type Quad struct {
	core.Triple
	Graph core.Term
}

// Dataset is a set of quads.
type Dataset []Quad

// Load returns a reasoner without rules that holds one document.
func Load(ctx context.Context, document []byte, in core.Input) (*core.Reasoner, error) {
	r, err := core.New(core.Options{Profile: core.NoRules})
	if err != nil {
		return nil, err
	}
	return r, r.Load(ctx, bytes.NewReader(document), core.LoadOptions{Input: in})
}

// Parse returns what a document asserts.
func Parse(ctx context.Context, document []byte, in core.Input) (Dataset, error) {
	r, err := Load(ctx, document, in)
	if err != nil {
		return nil, err
	}
	var quads Dataset
	for fact, err := range r.Facts(ctx, core.Filter{All: true}) {
		if err != nil {
			return nil, err
		}
		if !fact.Inferred {
			quads = append(quads, Quad{fact.Triple, fact.Graph})
		}
	}
	return quads, nil
}

// String returns the quads one to a line, sorted.
func (d Dataset) String() string {
	lines := make([]string, len(d))
	for i, q := range d {
		lines[i] = q.Subject.String() + " " + q.Predicate.String() + " " + q.Object.String() + " " + q.Graph.String()
	}
	slices.Sort(lines)
	return strings.Join(lines, "\n")
}

// Isomorphic reports whether two datasets are the same but for the labels of their blank nodes.
// It searches by backtracking, which suits the small datasets of test suites.
func (d Dataset) Isomorphic(other Dataset) bool {
	return len(d) == len(other) && renaming{}.embeds(d, other)
}

// renaming pairs blank nodes one to one. It holds each pair under both of its ends.
type renaming map[end]core.Term

type end struct {
	node     core.Term
	isTarget bool
}

// embeds reports whether r can be extended so as to turn each quad of from into its own one of to.
func (r renaming) embeds(from, to Dataset) bool {
	if len(from) == 0 {
		return true
	}
	q := from[0]
	for i, candidate := range to {
		if q.Predicate != candidate.Predicate {
			continue
		}
		extended := maps.Clone(r)
		if extended.pairTriples(q.Triple, candidate.Triple) && extended.pair(q.Graph, candidate.Graph) &&
			extended.embeds(from[1:], slices.Concat(to[:i], to[i+1:])) {
			return true
		}
	}
	return false
}

func (r renaming) pairTriples(a, b core.Triple) bool {
	return a.Predicate == b.Predicate && r.pair(a.Subject, b.Subject) && r.pair(a.Object, b.Object)
}

// pair extends r so that it turns a into b, and reports whether it could.
func (r renaming) pair(a, b core.Term) bool {
	switch {
	case a.Kind() == core.KindTriple && b.Kind() == core.KindTriple:
		return r.pairTriples(a.Triple(), b.Triple())
	case a.Kind() != core.KindBlank || b.Kind() != core.KindBlank:
		return a == b
	}
	source, target := end{a, false}, end{b, true}
	if r[source].IsZero() && r[target].IsZero() {
		r[source], r[target] = b, a
	}
	return r[source] == b
}
