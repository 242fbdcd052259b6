package protocol

import (
	"io"
	"maps"

	"w3id.org/situ/core"
)

// A batch ends at whichever of these it reaches first.
const (
	batchFacts     = 2048
	batchTermBytes = 256 << 10
)

const rowWidth = 5

// The origins of facts that have no graph name.
const (
	originDefaultGraph = -1
	originInferred     = -2
)

// batchWriter writes facts in batches, one for each Write, with each distinct term spelled once in a batch.
type batchWriter struct {
	out       io.Writer
	spell     spelling
	rows      []int64
	terms     []string
	termIndex map[core.Term]int64
	termBytes int
	contexts  []core.Context
	encoded   jsonWriter
}

func newBatchWriter(out io.Writer, spell spelling) *batchWriter {
	return &batchWriter{out: out, spell: spell, termIndex: map[core.Term]int64{}}
}

func (b *batchWriter) add(fact core.Fact) error {
	b.rows = append(b.rows,
		b.term(fact.Subject), b.term(fact.Predicate), b.term(fact.Object), b.context(fact.Context), b.origin(fact))
	if len(b.rows) < batchFacts*rowWidth && b.termBytes < batchTermBytes {
		return nil
	}
	return b.flush()
}

func (b *batchWriter) term(term core.Term) int64 {
	index, known := b.termIndex[term]
	if !known {
		spelled := b.spell.term(term)
		index = int64(len(b.terms))
		b.termIndex[term] = index
		b.terms = append(b.terms, spelled)
		b.termBytes += len(spelled)
	}
	return index
}

// context looks back only a little way. Facts of one context mostly come together, and a repeat does no harm.
func (b *batchWriter) context(context core.Context) int64 {
	const lookBack = 8
	for i := len(b.contexts) - 1; i >= max(0, len(b.contexts)-lookBack); i-- {
		if sameContext(b.contexts[i], context) {
			return int64(i)
		}
	}
	b.contexts = append(b.contexts, context)
	return int64(len(b.contexts) - 1)
}

func sameContext(a, b core.Context) bool {
	return a.Start == b.Start && a.End == b.End && a.Source == b.Source && maps.Equal(a.Dimensions, b.Dimensions)
}

func (b *batchWriter) origin(fact core.Fact) int64 {
	switch {
	case fact.Inferred:
		return originInferred
	case fact.Graph.IsZero():
		return originDefaultGraph
	default:
		return b.term(fact.Graph)
	}
}

func (b *batchWriter) flush() error {
	if len(b.rows) == 0 {
		return nil
	}
	w := &b.encoded
	w.text = w.text[:0]
	w.object(func() {
		writeArray(w.key("rows"), b.rows, w.number)
		writeArray(w.key("terms"), b.terms, w.string)
		writeArray(w.key("contexts"), b.contexts, func(context core.Context) { w.context(context, b.spell) })
	})
	b.rows, b.terms, b.contexts, b.termBytes = b.rows[:0], b.terms[:0], b.contexts[:0], 0
	clear(b.termIndex)
	_, err := b.out.Write(w.text)
	return err
}
