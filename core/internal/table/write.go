package table

import (
	"bufio"
	"bytes"
	"io"
	"slices"
	"strings"

	"w3id.org/situ/core/internal/describe"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/results"
	"w3id.org/situ/core/internal/syntax"
	"w3id.org/situ/core/internal/timeline"
	"w3id.org/situ/core/internal/vocab"
	"w3id.org/situ/core/internal/xsd"
)

// Layout says how a table is written.
type Layout struct {
	Delimiter byte
	// Dimensions are the user's own. Each gets a column.
	Dimensions []rdf.Key
	// ExclusiveEnd writes as the end the first unit that is left out.
	ExclusiveEnd bool
}

// Writer writes facts as a table that [Reader] reads back without a mapping.
type Writer struct {
	Layout
	out  *bufio.Writer
	line []byte
}

// NewWriter begins a table with its header.
func NewWriter(w io.Writer, layout Layout) (*Writer, error) {
	header := []string{"subject", "predicate", "object", "start", "end", "source"}
	for _, dimension := range layout.Dimensions {
		header = append(header, string(syntax.AppendTerm(nil, dimension)))
	}
	layout.Dimensions = slices.Concat([]rdf.Key{vocab.Key(vocab.Source)}, layout.Dimensions)
	writer := &Writer{Layout: layout, out: bufio.NewWriter(w)}
	return writer, writer.row(header)
}

// Write writes one fact, unless the other rows imply it.
func (w *Writer) Write(triple [3]rdf.Key, context describe.Spelled) error {
	isLabel := bytes.Equal(triple[1], rdfsLabel) && bytes.Equal(triple[2], rdf.NewLiteral(spellCell(triple[0], asSubject), rdf.XSD+"string"))
	isEverywhere := context.Time == timeline.Always && len(context.Values) == 0
	if isLabel && isEverywhere && nameOf(triple[0]) == string(triple[2].Value()) || describe.IsMinted(triple[0]) {
		return nil
	}
	start, end := context.Time.Bounds()
	if w.ExclusiveEnd && end != "" {
		end, _ = timeline.Interval{Start: context.Time.End, End: timeline.Always.End}.Bounds()
	}
	row := []string{spellCell(triple[0], asSubject), spellCell(triple[1], asPredicate), spellCell(triple[2], asObject), spellBound(start), spellBound(end)}
	for _, dimension := range w.Dimensions {
		cell := ""
		if i := slices.IndexFunc(context.Values, func(v describe.SpelledValue) bool { return bytes.Equal(v.Dimension, dimension) }); i >= 0 {
			cell = spellCell(context.Values[i].Value, asValue)
		}
		row = append(row, cell)
	}
	return w.row(row)
}

// Close writes what is still buffered.
func (w *Writer) Close() error { return w.out.Flush() }

func (w *Writer) row(cells []string) error {
	w.line = w.line[:0]
	for _, cell := range cells {
		w.line = append(results.AppendCSV(w.line, results.Guard(cell)), w.Delimiter)
	}
	_, err := w.out.Write(append(w.line[:len(w.line)-1], '\r', '\n'))
	return err
}

// spellCell returns the plainest text that reads back as the term, whichever prefixes the reader knows.
func spellCell(key rdf.Key, at place) string {
	name := nameOf(key)
	if strings.Contains(name, ":") && !strings.Contains(name, " ") {
		name = ""
	}
	for _, text := range []string{name, string(key.Value())} {
		if text == "" || text != strings.TrimFunc(text, isBlank) || strings.Contains(text, "|") {
			continue
		}
		if read, _, err := (cells{}).term(text, at); err == nil && bytes.Equal(read, key) {
			return text
		}
	}
	return string(syntax.AppendTerm(nil, key))
}

// spellBound marks a long year, which would be taken for a spreadsheet's count of days.
func spellBound(date string) string {
	if len(date) > len("YYYY") && xsd.IsDigits(date) {
		return "Y" + date
	}
	return date
}
