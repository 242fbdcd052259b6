package table

import (
	"slices"
	"strings"
	"unicode"
)

// row is one record of a table.
type row struct {
	number, line int // as a spreadsheet and as a text editor count it
	cells        []string
	unclosed     bool // a quotation mark in it is never closed
}

func (r row) isBlank() bool {
	return !slices.ContainsFunc(r.cells, func(cell string) bool { return cell != "" })
}

// splitter cuts text into rows. Unlike encoding/csv it takes any line end, and keeps a cell such as "Genève"@fr whole.
type splitter struct {
	rest         string
	delimiter    byte
	number, line int // so far
}

func (s *splitter) next() (r row, ok bool) {
	if s.rest == "" {
		return r, false
	}
	s.number, s.line = s.number+1, s.line+1
	r = row{number: s.number, line: s.line}
	for more := true; more; {
		r.cells = append(r.cells, strings.TrimFunc(s.cell(&r), isBlank))
		if more = s.rest != "" && s.rest[0] == s.delimiter; more {
			s.rest = s.rest[1:]
		}
	}
	s.rest = strings.TrimPrefix(strings.TrimPrefix(s.rest, "\r"), "\n")
	return r, true
}

func isBlank(r rune) bool {
	return unicode.IsSpace(r) || r == '\uFEFF' || r == '\u200B' || r == '\x1A' || r == 0
}

var lineEnds = strings.NewReplacer("\r\n", "\n", "\r", "\n", `""`, `"`)

func (s *splitter) cell(r *row) string {
	if inner, quoted := strings.CutPrefix(strings.TrimLeft(s.rest, " "), `"`); quoted {
		end := closingQuote(inner)
		after := strings.TrimLeft(inner[end+1:], " ")
		if end >= 0 && s.cellEnd(after) == 0 {
			text := lineEnds.Replace(inner[:end])
			s.rest, s.line = after, s.line+strings.Count(text, "\n")
			return text
		}
		// A quotation that ends within its cell is part of the text.
		r.unclosed = r.unclosed || end < 0 || end > s.cellEnd(inner)
	}
	end := s.cellEnd(s.rest)
	text := s.rest[:end]
	s.rest = s.rest[end:]
	return text
}

func (s *splitter) cellEnd(text string) int {
	for i := range len(text) {
		if c := text[i]; c == s.delimiter || c == '\n' || c == '\r' {
			return i
		}
	}
	return len(text)
}

// closingQuote returns the index of the first quotation mark that is not doubled, or -1.
func closingQuote(text string) int {
	for i := 0; i < len(text); i++ {
		if text[i] != '"' {
			continue
		}
		if !strings.HasPrefix(text[i:], `""`) {
			return i
		}
		i++
	}
	return -1
}

// columnName is what two spellings of a heading have in common. It also drops the marks of a SPARQL variable.
func columnName(heading string) string {
	return strings.ToLower(strings.Join(strings.Fields(strings.TrimLeft(heading, "?_")), " "))
}

// findHeader looks, under each delimiter, for the first row that has all of some columns. It returns a splitter that
// stands after that row, or failing that the row that comes closest and the columns that it lacks.
func findHeader(text string, wanted []string) (after *splitter, header row, missing []string) {
	const titleRows = 30
	missing = wanted
	for _, delimiter := range []byte(",;\t|") {
		s := &splitter{rest: text, delimiter: delimiter}
		for r, ok := s.next(); ok && r.number <= titleRows; r, ok = s.next() {
			lacking := slices.DeleteFunc(slices.Clone(wanted), func(name string) bool {
				return slices.ContainsFunc(r.cells, func(heading string) bool { return columnName(heading) == name })
			})
			// Under a wrong delimiter a whole row is one cell.
			if len(lacking) < len(missing) || len(lacking) == len(missing) && len(r.cells) > len(header.cells) {
				header, missing = r, lacking
			}
			if len(lacking) == 0 {
				return s, r, nil
			}
		}
	}
	return nil, header, missing
}
