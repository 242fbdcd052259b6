// Package results writes the answers of SELECT and ASK in the formats of the SPARQL standard.
package results

import (
	"io"
	"strings"

	"w3id.org/situ/core/internal/rdf"
)

// Format is a way to spell an answer.
type Format interface {
	head(dst []byte, variables []string) []byte
	row(dst []byte, variables []string, values []rdf.Key, first bool) ([]byte, error)
	tail() string
	boolean(value string) string
}

// Lookup returns the format that goes by a name or a media type. Unless it is exact, a table guards the cells
// that a spreadsheet would run as formulas.
func Lookup(name string, exact bool) (format Format, known bool) {
	switch strings.ToLower(name) {
	case "json", "srj", "application/sparql-results+json", "application/json":
		return jsonFormat{}, true
	case "xml", "srx", "application/sparql-results+xml", "application/xml":
		return xmlFormat{}, true
	case "csv", "text/csv":
		return csvFormat{exact}, true
	case "tsv", "text/tab-separated-values":
		return tsvFormat{exact}, true
	default:
		return nil, false
	}
}

// WriteBoolean writes the answer of an ASK.
func WriteBoolean(w io.Writer, format Format, value bool) error {
	_, err := io.WriteString(w, format.boolean(map[bool]string{false: "false", true: "true"}[value]))
	return err
}

const flushSize = 64 << 10

// Writer writes solutions as they come.
type Writer struct {
	out       io.Writer
	format    Format
	variables []string
	pending   []byte
	started   bool
}

// NewWriter returns a writer that has written nothing yet.
func NewWriter(out io.Writer, format Format, variables []string) *Writer {
	return &Writer{out: out, format: format, variables: variables, pending: format.head(nil, variables)}
}

// Write adds a solution, in which nil is unbound.
func (w *Writer) Write(values []rdf.Key) (err error) {
	w.pending, err = w.format.row(w.pending, w.variables, values, !w.started)
	if w.started = true; err == nil && len(w.pending) >= flushSize {
		_, err = w.out.Write(w.pending)
		w.pending = w.pending[:0]
	}
	return err
}

// Close ends the document.
func (w *Writer) Close() error {
	_, err := w.out.Write(append(w.pending, w.format.tail()...))
	return err
}

// annotation returns a literal's language and direction, or else its datatype unless that is xsd:string.
func annotation(literal rdf.Key) (tag, direction, datatype string) {
	tagBytes, directionBytes := literal.Language()
	if len(tagBytes) == 0 && len(literal.Suffix()) > 0 {
		datatype = literal.Datatype()
	}
	return string(tagBytes), string(directionBytes), datatype
}

var positions = [...]string{"subject", "predicate", "object"}

func partsOf(triple rdf.Key) [3]rdf.Key {
	subject, predicate, object := triple.Parts()
	return [...]rdf.Key{subject, predicate, object}
}

// kindNames are the same in JSON and XML.
var kindNames = map[rdf.Kind]string{rdf.IRI: "uri", rdf.Blank: "bnode", rdf.Literal: "literal", rdf.Triple: "triple"}
