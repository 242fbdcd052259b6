package table

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"

	"w3id.org/situ/core/internal/describe"
	"w3id.org/situ/core/internal/fault"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/syntax/input"
	"w3id.org/situ/core/internal/timeline"
	"w3id.org/situ/core/internal/vocab"
)

// translation turns the rows of one table into statements.
type translation struct {
	cells
	*mapping
	doc    *input.Document
	header row
	index  map[string]int  // of the columns, by name
	said   map[string]bool // the statements of the default graph that have been emitted, and the prefixes warned of

	row     row
	groups  map[string]string // of the current match of a repetition
	pending []rdf.Quad        // of the row, which is emitted whole or not at all
	facts   int               // among them

	incomplete, firstIncomplete int
}

func (t *translation) readHeader() error {
	if t.mapping == nil {
		var unused []string
		if t.mapping, unused = standardMapping(t.header); len(unused) > 0 {
			t.doc.Warn("unused-column", t.header.line, "these columns are not read: "+strings.Join(unused, ", ")+
				"; if one holds a time or a source, name it start, end, date or source, or set the option mapping")
		}
	}
	for i, heading := range t.header.cells {
		name := columnName(heading)
		if _, twice := t.index[name]; twice && slices.Contains(t.columns, name) {
			return t.doc.Fail(fault.New(fault.Syntax, "two columns are named %s", input.Quote(heading)), input.Place{Line: t.header.line, Column: i + 1}, heading)
		}
		t.index[name] = i
	}
	t.doc.Declare("name", NamePrefix)
	t.doc.Declare("row", describe.StatedPrefix)
	for name, iri := range t.mapping.prefixes {
		t.doc.Declare(name, iri)
	}
	return nil
}

func (t *translation) cell(column string) string {
	if text, matched := t.groups[column]; matched {
		return text
	}
	if i := t.index[column]; i < len(t.row.cells) {
		return unguard(t.row.cells[i])
	}
	return ""
}

func (t *translation) translate(r row) error {
	t.row, t.pending, t.facts = r, t.pending[:0], 0
	if r.unclosed {
		return t.fail(nil, errors.New("a quotation mark is not closed where its cell ends"))
	}
	if extra := (row{cells: r.cells[min(len(r.cells), len(t.header.cells)):]}); !extra.isBlank() {
		return t.fail(nil, fmt.Errorf("it has %d cells and the header %d; put a cell that holds the separator in quotation marks", len(r.cells), len(t.header.cells)))
	}
	if i := slices.IndexFunc(r.cells, func(cell string) bool { return int64(len(cell)) > t.doc.Limits.TermBytes }); i >= 0 {
		return t.doc.Fail(t.doc.Limits.TermTooLong(), input.Place{Line: r.line, Column: i + 1}, r.cells[i])
	}
	for _, b := range t.blocks {
		if err := t.repeat(b); err != nil {
			return err
		}
	}
	if t.facts == 0 {
		if t.incomplete++; t.incomplete == 1 {
			t.firstIncomplete = r.line
		}
	}
	return nil
}

func (t *translation) repeat(b *block) error {
	if t.groups = nil; b.each == nil {
		return t.apply(b)
	}
	text := t.cell(b.each.column)
	if text == "" {
		return nil
	}
	matches := b.each.pattern.FindAllStringSubmatch(text, -1)
	if matches == nil {
		return t.fail(column(b.each.column), fmt.Errorf("%s does not match the mapping's pattern", input.Quote(text)))
	}
	for _, match := range matches {
		t.groups = map[string]string{b.each.column: strings.TrimSpace(match[0])}
		for i, name := range b.each.pattern.SubexpNames() {
			t.groups[columnName(name)] = strings.TrimSpace(match[i])
		}
		if err := t.apply(b); err != nil {
			return err
		}
	}
	return nil
}

func (t *translation) apply(b *block) (err error) {
	var graph rdf.Key
	located := false
	for _, fact := range b.facts {
		if slices.ContainsFunc(fact[:], func(part template) bool { return !part.isFilled(t.cell) }) {
			continue
		}
		if !located {
			if graph, err = t.locate(b); err != nil {
				return err
			}
			located = true
		}
		if err := t.state(fact, graph); err != nil {
			return err
		}
	}
	return nil
}

// mostPairs bounds what a row can hold back before the limits see it.
const mostPairs = 10_000

// state makes a fact for each of the subjects and each of the objects in a row.
func (t *translation) state(fact [3]template, graph rdf.Key) error {
	var terms [3][]rdf.Key
	paired := false
	for at, part := range fact {
		cells := []func(string) string{t.cell}
		if len(part) == 3 && place(at) != asPredicate {
			pieces := strings.Split(t.cell(part[1]), "|")
			areIRIs := !slices.ContainsFunc(pieces, func(piece string) bool { return !strings.HasPrefix(strings.TrimSpace(piece), "http") })
			// Several names go with as many IRIs one by one.
			if paired = !areIRIs && len(pieces) == len(terms[asSubject]); paired || areIRIs && part.isCell() {
				cells = nil
				for _, piece := range slices.DeleteFunc(pieces, func(piece string) bool { return strings.TrimSpace(piece) == "" }) {
					cells = append(cells, func(string) string { return strings.TrimSpace(piece) })
				}
			}
		}
		for _, cell := range cells {
			key, err := t.termOf(part, cell, place(at))
			if err != nil {
				return t.fail(part, err)
			}
			terms[at] = append(terms[at], key)
		}
	}
	if int64(len(terms[asSubject]))*int64(len(terms[asObject])) > mostPairs {
		return t.fail(fact[asObject], fmt.Errorf("its subjects and objects make more than %d pairs", mostPairs))
	}
	for i, subject := range terms[asSubject] {
		for j, object := range terms[asObject] {
			if !paired || i == j || len(terms[asObject]) != len(terms[asSubject]) {
				t.pending, t.facts = append(t.pending, rdf.Quad{Subject: subject, Predicate: terms[asPredicate][0], Object: object, Graph: graph}), t.facts+1
			}
		}
	}
	return nil
}

func (t *translation) termOf(part template, cell func(string) string, at place) (key rdf.Key, err error) {
	label := ""
	if part.isCell() || len(part) == 1 && part[0] == "a" {
		key, label, err = t.term(part.fill(cell, verbatim), at)
	} else {
		key, err = spellTerm(part, cell, t.cells.prefixes)
	}
	switch {
	case err != nil:
		return nil, err
	case at == asPredicate && key.Kind() != rdf.IRI, at == asSubject && key.Kind() != rdf.IRI && key.Kind() != rdf.Blank:
		return nil, fmt.Errorf("%s cannot be a %s", key, standardColumns[at])
	case label != "":
		t.imply(rdf.Quad{Subject: key, Predicate: rdfsLabel, Object: rdf.NewLiteral(label, rdf.XSD+"string")})
	}
	return key, nil
}

// imply adds what a row needs beside its facts.
func (t *translation) imply(quads ...rdf.Quad) {
	if !t.doc.FactsOnly {
		t.pending = append(t.pending, quads...)
	}
}

func isTime(dimension rdf.Key) bool {
	return bytes.HasPrefix(dimension.Value(), []byte(rdf.Situ)) && string(dimension.Value()) != vocab.IRI(vocab.Source)
}

// locate describes the context of a block, and returns the name of its graph.
func (t *translation) locate(b *block) (rdf.Key, error) {
	var description []rdf.Quad
	period := timeline.Unbounded
	for _, c := range b.coordinates {
		value, err := t.coordinate(b, c)
		if err != nil {
			return nil, t.fail(c.value, err)
		}
		if value == nil {
			continue
		}
		if bound, isBound := describe.BoundOf(c.dimension); isBound {
			date, err := timeline.ParseEstimate(string(value.Value()))
			if period = period.With(bound, date); err == nil && period.Reversed() {
				err = errors.New("the row starts after it ends")
			}
			if err != nil {
				return nil, t.fail(c.value, err)
			}
		}
		if !bytes.HasPrefix(c.dimension.Value(), []byte(rdf.Situ)) {
			t.imply(describe.Declare(c.dimension))
		}
		description = append(description, rdf.Quad{Predicate: c.dimension, Object: value})
	}
	if len(description) == 0 {
		return nil, nil
	}
	name := describe.Name(describe.StatedPrefix, description)
	t.imply(description...)
	return name, nil
}

// coordinate returns nil for one that the row leaves open.
func (t *translation) coordinate(b *block, c coordinate) (rdf.Key, error) {
	text, filled := c.value.fill(t.cell, verbatim), c.value.isFilled(t.cell)
	_, isBound := describe.BoundOf(c.dimension)
	switch {
	case !filled && b.undatedIsUnknown && string(c.dimension.Value()) == vocab.IRI(vocab.During):
		return t.date(timeline.UnknownDate)
	case !filled, isTime(c.dimension) && text == timeline.OpenSide:
		return nil, nil
	case isBound && text == "?" && t.hasDate(b):
		return t.date(timeline.UnknownDate)
	case isTime(c.dimension):
		return t.date(text)
	default:
		return t.termOf(c.value, t.cell, asValue)
	}
}

// hasDate reports whether some bound of a block has more than a question mark.
func (t *translation) hasDate(b *block) bool {
	return slices.ContainsFunc(b.coordinates, func(c coordinate) bool {
		_, isBound := describe.BoundOf(c.dimension)
		return isBound && c.value.isFilled(t.cell) && strings.Trim(c.value.fill(t.cell, verbatim), "?.") != ""
	})
}

func (t *translation) flush(emit func(*rdf.Quad) error) error {
	for i := range t.pending {
		q := &t.pending[i]
		if q.Line = t.row.line; q.Graph == nil {
			spelled := string(slices.Concat(q.Subject, q.Predicate, q.Object))
			if t.said[spelled] {
				continue
			}
			t.said[spelled] = true
		}
		if err := emit(q); err != nil {
			return err
		}
	}
	return nil
}

// fail places an error in the current row, and at the first cell of a template.
func (t *translation) fail(at template, cause error) error {
	where, place, text := fmt.Sprint("row ", t.row.number), input.Place{Line: t.row.line}, ""
	if len(at) > 1 {
		heading := at[1]
		if i, isColumn := t.index[at[1]]; isColumn {
			heading, place.Column = t.header.cells[i], i+1
		}
		where, text = where+", column "+heading, t.cell(at[1])
	}
	return t.doc.Fail(fault.New(fault.Syntax, "%s: %v", where, cause), place, text)
}

func (t *translation) warnOfPrefix(prefix string) {
	if !t.said[prefix] {
		t.said[prefix] = true
		t.doc.Warn("unknown-prefix", t.row.line, fmt.Sprintf("the prefix %q is not known, so cells that begin with it are read as names; load a file that declares it first", prefix+":"))
	}
}
