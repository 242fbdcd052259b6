package table

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"w3id.org/situ/core/internal/describe"
	"w3id.org/situ/core/internal/fault"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/syntax/input"
)

// translation turns the rows of one table into statements.
type translation struct {
	cells
	*mapping
	doc    *input.Document
	header row
	index  map[string]int  // of the columns, by name
	said   map[string]bool // the statements of the default graph that have been emitted, and the prefixes warned of

	row       row
	groups    map[string]string // of the current match of a repetition
	pending   []rdf.Quad        // of the row, which is emitted whole or not at all
	facts     int               // among them
	pairs     int               // among the facts, those that come from cells of several terms
	heldBytes int               // of the pending statements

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
	t.doc.Declare("name", namePrefix)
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
	t.row, t.pending, t.facts, t.pairs, t.heldBytes = r, t.pending[:0], 0, 0, 0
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
		t.groups = b.each.groups(match)
		if err := t.apply(b); err != nil {
			return err
		}
		if t.doc.Limits.Overdrawn(t.heldBytes) {
			return t.doc.Fail(t.doc.Limits.ExpandsTooFar(), input.Place{Line: t.row.line}, "")
		}
	}
	return nil
}

// groups returns the cells that a match gives. Alternatives in a pattern may use one name for their groups.
func (r *repetition) groups(match []string) map[string]string {
	groups := map[string]string{}
	for i, name := range r.pattern.SubexpNames() {
		name = columnName(name)
		groups[name] = cmp.Or(groups[name], strings.TrimSpace(match[i]))
	}
	if _, isGroup := groups[r.column]; !isGroup {
		groups[r.column] = strings.TrimSpace(match[0])
	}
	return groups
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
	var terms [3][]rdf.Key // nil for an empty place in a cell of several
	paired := false
	for at, part := range fact {
		cells := []func(string) string{t.cell}
		if len(part) == 3 && place(at) != asPredicate {
			pieces := strings.Split(t.cell(part[1]), "|")
			areIRIs := !slices.ContainsFunc(pieces, func(piece string) bool { return !strings.HasPrefix(strings.TrimSpace(piece), "http") })
			// Several names go with as many IRIs one by one.
			if paired = !areIRIs && len(pieces) == len(terms[asSubject]); paired || areIRIs && part.isCell() {
				cells = nil
				for _, piece := range pieces {
					cells = append(cells, func(string) string { return strings.TrimSpace(piece) })
				}
			}
		}
		terms[at] = make([]rdf.Key, len(cells))
		for i, cell := range cells {
			if !part.isFilled(cell) {
				continue
			}
			var err error
			if terms[at][i], err = t.termOf(part, cell, place(at)); err != nil {
				return t.fail(part, err)
			}
		}
	}
	for i, subject := range terms[asSubject] {
		objects := terms[asObject]
		if paired {
			objects = objects[i : i+1]
		}
		if len(terms[asSubject])+len(objects) > 2 {
			if t.pairs += len(objects); t.pairs > mostPairs {
				return t.fail(fact[asObject], fmt.Errorf("its subjects and objects make more than %d pairs", mostPairs))
			}
		}
		for _, object := range objects {
			if object != nil {
				t.hold(rdf.Quad{Subject: subject, Predicate: terms[asPredicate][0], Object: object, Graph: graph})
				t.facts++
			}
		}
	}
	return nil
}

func (t *translation) hold(quads ...rdf.Quad) {
	for _, q := range quads {
		t.heldBytes += q.Size()
	}
	t.pending = append(t.pending, quads...)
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
		t.hold(quads...)
	}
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
