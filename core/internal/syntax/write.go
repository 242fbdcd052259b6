package syntax

import (
	"bytes"
	"io"

	"w3id.org/situ/core/internal/fault"
	"w3id.org/situ/core/internal/rdf"
)

const (
	flushSize = 32 << 10
	indent    = "    "
	typeKey   = "<" + rdf.RDF + "type>"
)

// Writer writes statements as they come. N-Triples and N-Quads are canonical. Turtle and TriG group consecutive
// statements that share a graph, a subject or a predicate, so their order decides how compact the result is.
type Writer struct {
	out     io.Writer
	format  Format
	names   *Abbreviator // nil for N-Triples and N-Quads
	pending []byte
	err     error // the first error of out

	graph, subject, predicate rdf.Key // of the statement that is still open; no subject if none is
	started                   bool    // whether anything stands above, to be set apart by an empty line
}

// NewWriter returns a writer of any format but RDF/XML. Turtle and TriG declare and use the prefixes.
func NewWriter(w io.Writer, f Format, prefixes map[string]string) (*Writer, error) {
	f, err := ParseFormat(string(f))
	if err != nil {
		return nil, err
	}
	if f == RDFXML || f == Namespaces {
		return nil, fault.New(fault.Option, "the format %s can only be read; write %s, %s, %s or %s", f, NTriples, NQuads, Turtle, TriG)
	}
	if f.IsTable() || f == Tuples {
		return nil, fault.New(fault.Option, "the format %s has columns for the contexts, so it takes no encoding", f)
	}
	writer := &Writer{out: w, format: f}
	if f == Turtle || f == TriG {
		writer.declare(prefixes)
	}
	return writer, nil
}

func (w *Writer) declare(prefixes map[string]string) {
	w.names = NewAbbreviator(prefixes)
	for _, p := range declarable(prefixes) {
		w.put("@prefix " + p.name + ": <" + p.namespace + "> .\n")
		w.started = true
	}
}

// Write adds a statement. It keeps no reference to q or its keys.
func (w *Writer) Write(q *rdf.Quad) error {
	if w.err != nil {
		return w.err
	}
	if len(q.Graph) > 0 && !w.format.HasGraphs() {
		return fault.New(fault.Option, "the format %s cannot hold the named graph %s; write %s or %s",
			w.format, AppendTerm(nil, q.Graph), TriG, NQuads)
	}
	if w.names == nil {
		w.putLine(q)
	} else {
		w.putGrouped(q)
	}
	if len(w.pending) < flushSize {
		return nil
	}
	return w.flush()
}

// Close ends the document and writes what is pending. It does not close the underlying writer.
func (w *Writer) Close() error {
	w.endGraph()
	return w.flush()
}

func (w *Writer) flush() error {
	if w.err == nil && len(w.pending) > 0 {
		_, w.err = w.out.Write(w.pending)
	}
	w.pending = w.pending[:0]
	return w.err
}

func (w *Writer) put(text string) { w.pending = append(w.pending, text...) }

func (w *Writer) putLine(q *rdf.Quad) {
	for _, term := range [...]rdf.Key{q.Subject, q.Predicate, q.Object, q.Graph} {
		if len(term) > 0 {
			w.pending = append(AppendTerm(w.pending, term), ' ')
		}
	}
	w.put(".\n")
}

func (w *Writer) putGrouped(q *rdf.Quad) {
	if !bytes.Equal(q.Graph, w.graph) {
		w.endGraph()
		w.beginGraph(q.Graph)
	}
	switch {
	case !bytes.Equal(q.Subject, w.subject):
		w.endSubject()
		w.beginSubject(q.Subject)
		w.beginPredicate(q.Predicate)
	case !bytes.Equal(q.Predicate, w.predicate):
		w.put(" ;\n")
		w.putIndent(1)
		w.beginPredicate(q.Predicate)
	default:
		w.put(",\n")
		w.putIndent(2)
	}
	w.putTerm(q.Object)
}

func (w *Writer) putTerm(k rdf.Key) { w.pending = w.names.Append(w.pending, k) }

func (w *Writer) putIndent(levels int) {
	if len(w.graph) > 0 {
		levels++
	}
	for range levels {
		w.put(indent)
	}
}

func (w *Writer) putGap() {
	if w.started {
		w.put("\n")
	}
	w.started = true
}

func (w *Writer) beginGraph(name rdf.Key) {
	if len(name) == 0 {
		return
	}
	w.graph = append(w.graph, name...)
	w.putGap()
	w.putTerm(name)
	w.put(" {\n")
	w.started = false
}

func (w *Writer) endGraph() {
	w.endSubject()
	if len(w.graph) > 0 {
		w.put("}\n")
		w.graph = w.graph[:0]
	}
}

func (w *Writer) beginSubject(subject rdf.Key) {
	w.subject = append(w.subject, subject...)
	w.putGap()
	w.putIndent(0)
	w.putTerm(subject)
	w.put(" ")
}

func (w *Writer) endSubject() {
	if len(w.subject) > 0 {
		w.put(" .\n")
		w.subject = w.subject[:0]
	}
}

func (w *Writer) beginPredicate(predicate rdf.Key) {
	w.predicate = append(w.predicate[:0], predicate...)
	if string(predicate) == typeKey {
		w.put("a")
	} else {
		w.putTerm(predicate)
	}
	w.put(" ")
}
