package syntax

import (
	"bytes"
	"io"
	"slices"

	"w3id.org/situ/core/internal/fault"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/syntax/tuples"
	"w3id.org/situ/core/internal/timeline"
	"w3id.org/situ/core/internal/vocab"
)

// TupleWriter writes n-tuples, one to a line.
type TupleWriter struct {
	out   Writer
	order tuples.Order
	graph rdf.Key
}

// NewTupleWriter returns a writer of Turtle's spelling, or without prefixes of HFC's.
func NewTupleWriter(w io.Writer, order tuples.Order, prefixes map[string]string) *TupleWriter {
	writer := &TupleWriter{out: Writer{out: w}, order: order}
	writer.out.put(tuples.OrderComment + string(order) + "\n")
	if prefixes != nil {
		writer.out.declare(prefixes)
		writer.out.names.inBrackets = prefixes
		writer.out.put("\n")
	}
	return writer
}

// Write adds a tuple whose domain has so many arguments.
func (w *TupleWriter) Write(graph, predicate rdf.Key, arguments []rdf.Key, domain int) error {
	if err := w.enter(graph); err != nil {
		return err
	}
	if w.order == tuples.Prefix {
		domain = 0
	}
	if len(graph) > 0 {
		w.out.put(indent)
	}
	for _, column := range slices.Insert(slices.Clone(arguments), domain, predicate) {
		if column.Kind() == rdf.Triple && w.out.names == nil {
			return fault.New(fault.Option, "HFC's spelling cannot hold the triple term %s; use Turtle's spelling", AppendTerm(nil, column))
		}
		w.putTerm(column)
		w.out.put(" ")
	}
	if w.out.put(".\n"); len(w.out.pending) < flushSize {
		return nil
	}
	return w.out.flush()
}

func (w *TupleWriter) enter(graph rdf.Key) error {
	if bytes.Equal(graph, w.graph) {
		return nil
	}
	if w.out.names == nil {
		return fault.New(fault.Option, "HFC's spelling has no named graphs, so it would lose the context %s; use Turtle's spelling", graph)
	}
	if len(w.graph) > 0 {
		w.out.put("}\n")
	}
	if w.graph = append(w.graph[:0], graph...); len(graph) > 0 {
		w.putTerm(graph)
		w.out.put(" {\n")
	}
	return nil
}

func (w *TupleWriter) putTerm(k rdf.Key) {
	switch {
	case w.out.names == nil:
		w.out.pending = appendForHFC(w.out.pending, k)
	case bytes.Equal(k, tuples.OpenBound):
		w.out.put(timeline.OpenSide)
	case bytes.Equal(k, thingPlus):
		w.out.put("Thing+")
	default:
		w.out.putTerm(k)
	}
}

var thingPlus = vocab.Key(vocab.ThingPlus)

// hfcPrefixes are those that HFC knows without a namespace file.
var hfcPrefixes = [...]prefix{{"rdf", rdf.RDF}, {"rdfs", rdf.RDFS}, {"owl", rdf.OWL}, {"xsd", rdf.XSD}}

func appendForHFC(dst []byte, k rdf.Key) []byte {
	if k.Kind() == rdf.Literal && bytes.HasPrefix(k.Suffix(), []byte("^^")) {
		return appendForHFC(append(appendQuoted(dst, k.Value()), "^^"...), k.Suffix()[len("^^"):])
	}
	for _, p := range hfcPrefixes {
		if rest, found := bytes.CutPrefix(k, []byte("<"+p.namespace)); found && rest[0] != '/' {
			return append(append(dst, "<"+p.name+":"...), rest...)
		}
	}
	return AppendTerm(dst, k)
}

// Close ends the document and writes what is pending.
func (w *TupleWriter) Close() error {
	if err := w.enter(nil); err != nil {
		return err
	}
	return w.out.flush()
}
