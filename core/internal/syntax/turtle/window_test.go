package turtle

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/syntax/input"
)

// trace returns each statement of a document with its line, and then the error.
func trace(text string, dialect Dialect, window int) (events []string) {
	doc := input.Open(strings.NewReader(text), input.Settings{
		BaseIRI: "http://base/",
		Limits:  input.Limits{InputBytes: 1 << 20, TermBytes: 200, Nesting: 20},
	})
	err := newParser(doc, dialect, window, func(q *rdf.Quad) error {
		events = append(events, fmt.Sprintf("%d: %q %q %q %q", q.Line, q.Subject, q.Predicate, q.Object, q.Graph))
		return nil
	}).document()
	return append(events, fmt.Sprint(err))
}

// verdict leaves out the part of a message that quotes the input, as that may end with the window.
func verdict(events []string) []string {
	events[len(events)-1], _, _ = strings.Cut(events[len(events)-1], ", found")
	return events
}

// A small window rarely holds a whole line, so this also holds the shortcut against the parser.
func FuzzSizeOfWindowDoesNotMatter(f *testing.F) {
	for _, seed := range []string{
		"<a:s> <a:p> \"é\"@EN-gb--rtl .\r\n_:a.b <a:p> _:c.\r\n\r\n<a:s>\t<a:p> \"1\"^^<a:t> <a:g> . # ü\r<a:s> <a:p> 1 .\n",
		"<a:s> <a:p> \"x\"^^<http://www.w3.org/2001/XMLSchema#string> .\n<a:s> <a:p> \"\\u00e9\\n\" _:g .\n<a:s> <a:p> <o> .\n\n",
		"<a:s> <a:p> <<( _:a <a:p> \"😀\" )>> .\n<a:s> <a:p> \"x\"@en--LTR .\n\n",
		"@prefix : <a:> . :s a :o.........x\\. , 1.e+3, -.5, true; :p '''a\r\n''b\n''', ( [ :p () ] ) ~ :r {| :p << :a :b :c >> |}.\n:é :é ] .",
		"PREFIX p: <x/>\nGRAPH p:g {\n<a:s> <a:p> <a:o> .\n<a:s> <a:p> <a:o>\n}\n<a:s> <a:p> <a:o> .\n[] { p:a p:b p:c }",
		"<a:s> <a:p> \"" + strings.Repeat("long ", 50) + "\" .\n\n",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for dialect := range Any + 1 {
			want := trace(text, dialect, windowSize)
			if strings.Contains(want[len(want)-1], "expected UTF-") {
				return // how much is emitted before bad bytes depends on how far the reader looks
			}
			want = verdict(want)
			for window := 2 * lookahead; window < 6*lookahead; window++ {
				if got := verdict(trace(text, dialect, window)); !slices.Equal(got, want) {
					t.Fatalf("dialect %d, window %d:\n%s\nwant\n%s", dialect, window, strings.Join(got, "\n"), strings.Join(want, "\n"))
				}
			}
		}
	})
}

func TestShortcutTakesOrdinaryLines(t *testing.T) {
	for _, line := range []string{
		"<http://e/s> <https://e/p> <urn:é> .\n",
		"_:a <a:p> _:b _:g.\r\n",
		"<a:s>\t<a:p>\t\"é\"@de-CH <a:g> . \n",
		"<a:s> <a:p> \"1\"^^<a:t> .\n",
	} {
		if n := plainLine([]byte(line+"<next"), new(rdf.Quad), true); n != len(line) {
			t.Errorf("took %d bytes of %q", n, line)
		}
	}
}
