// Package table reads facts from the rows of CSV and TSV files, and writes facts as such rows.
package table

import (
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"w3id.org/situ/core/internal/fault"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/syntax/input"
	"w3id.org/situ/core/internal/timeline"
)

// Reader reads one table.
type Reader struct {
	cells   cells
	mapping *mapping // nil for the standard columns
}

// NewReader checks a mapping, which may be empty. The prefixes may be used in it and in cells.
func NewReader(mappingText string, order timeline.Order, prefixes map[string]string) (_ *Reader, err error) {
	if order != "" && order != timeline.DayFirst && order != timeline.MonthFirst {
		return nil, fault.New(fault.Option, "the option dateOrder is %s or %s, not %q", timeline.DayFirst, timeline.MonthFirst, order)
	}
	r := &Reader{cells: cells{prefixes: map[string]string{"name": namePrefix}, order: order}}
	maps.Copy(r.cells.prefixes, prefixes)
	if mappingText != "" {
		if r.mapping, err = parseMapping(mappingText, r.cells.prefixes); err != nil {
			return nil, err
		}
		maps.Copy(r.cells.prefixes, r.mapping.prefixes)
	}
	return r, nil
}

func (r *Reader) wanted() []string {
	if r.mapping == nil {
		return standardColumns
	}
	return r.mapping.columns
}

// Recognises reports whether the start of a document has the header of a table that can be read.
func (r *Reader) Recognises(head string) bool {
	// RDF may well mention the same words, but not without an IRI or a directive before them.
	before, _, _ := strings.Cut(head, "<")
	_, _, missing := findHeader(before, r.wanted())
	return len(missing) == 0 && !strings.HasPrefix(strings.TrimSpace(head), "#")
}

// Read calls emit for each statement that a table stands for.
func (r *Reader) Read(doc *input.Document, emit func(*rdf.Quad) error) error {
	text, err := readAll(doc)
	if err != nil {
		return err
	}
	rows, header, missing := findHeader(text, r.wanted())
	if rows == nil {
		return doc.Fail(r.noHeader(header, missing), input.Place{Line: header.line}, "")
	}
	t := &translation{cells: r.cells, mapping: r.mapping, doc: doc, header: header, index: map[string]int{}, said: map[string]bool{}}
	t.onPrefix = t.warnOfPrefix
	if err := t.readHeader(); err != nil {
		return err
	}
	for current, ok := rows.next(); ok; current, ok = rows.next() {
		if current.isBlank() || slices.Equal(current.cells, header.cells) {
			continue
		}
		switch err := t.translate(current); {
		case doc.CanSkip(err):
			doc.Skip(err, "the row is")
		case err != nil:
			return err
		default:
			if err := t.flush(emit); err != nil {
				return err
			}
		}
	}
	if t.incomplete > 0 {
		doc.Warn("empty-cell", t.firstIncomplete, fmt.Sprintf("rows that make no fact because a cell is empty: %d, the first one here", t.incomplete))
	}
	return nil
}

func (r *Reader) noHeader(closest row, missing []string) *fault.Error {
	found, remedy := strings.Join(closest.cells, ", "), "for any other table, set the option mapping"
	if r.mapping != nil {
		remedy = "the mapping names them"
	}
	return fault.New(fault.Syntax, "expected a header with the columns %s, found %s; %s", strings.Join(missing, ", "), input.Quote(found), remedy)
}

func readAll(doc *input.Document) (string, error) {
	var text []byte
	for buffer := make([]byte, 64<<10); ; {
		n, err := doc.Fill(buffer)
		if text = append(text, buffer[:n]...); errors.Is(err, io.EOF) {
			return string(text), nil
		}
		if err != nil {
			return "", doc.Locate(err, input.Place{Line: 1, Column: 1}.After(text))
		}
	}
}
