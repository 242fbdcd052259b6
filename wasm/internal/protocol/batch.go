package protocol

import (
	"io"
	"iter"
	"maps"

	"w3id.org/situ/core"
)

// A batch ends at whichever of these it reaches first.
const (
	batchFacts     = 2048
	batchTermBytes = 256 << 10
)

const unbound = -1

// The origins of facts that have no graph name.
const (
	originDefaultGraph = -1
	originInferred     = -2
)

// batchWriter writes facts in batches, one for each Write, with each distinct term spelled once in a batch.
type batchWriter struct {
	out       io.Writer
	spell     spelling
	variables []string // nil unless the rows are solutions
	count     int      // of the rows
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
		b.term(fact.Subject), b.term(fact.Predicate), b.term(fact.Object), b.context(fact.Context), b.origin(fact.Inferred, fact.Graph))
	return b.endRow()
}

func (b *batchWriter) addSolution(row []core.Term) error {
	for _, term := range row {
		index := int64(unbound)
		if !term.IsZero() {
			index = b.term(term)
		}
		b.rows = append(b.rows, index)
	}
	return b.endRow()
}

func (b *batchWriter) endRow() error {
	if b.count++; b.count < batchFacts && b.termBytes < batchTermBytes {
		return nil
	}
	return b.flush()
}

// writeAll writes a sequence as facts, up to its end or its error.
func writeAll[T any](b *batchWriter, items iter.Seq2[T, error], asFact func(T) core.Fact) error {
	for item, err := range items {
		if err != nil {
			return err
		}
		if err := b.add(asFact(item)); err != nil {
			return err
		}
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

func (b *batchWriter) origin(inferred bool, graph core.Term) int64 {
	switch {
	case inferred:
		return originInferred
	case graph.IsZero():
		return originDefaultGraph
	default:
		return b.term(graph)
	}
}

func (b *batchWriter) flush() error {
	if b.count == 0 {
		return nil
	}
	w := &b.encoded
	w.text = w.text[:0]
	w.object(func() {
		if b.variables != nil {
			writeArray(w.key("variables"), b.variables, w.string)
			w.key("count").number(int64(b.count))
		}
		writeArray(w.key("rows"), b.rows, w.number)
		writeArray(w.key("terms"), b.terms, w.string)
		writeArray(w.key("contexts"), b.contexts, func(context core.Context) { w.context(context, b.spell) })
	})
	b.rows, b.terms, b.contexts, b.termBytes, b.count = b.rows[:0], b.terms[:0], b.contexts[:0], 0, 0
	clear(b.termIndex)
	_, err := b.out.Write(w.text)
	return err
}
