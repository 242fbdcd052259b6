package conformance_test

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"testing"

	"w3id.org/situ/core"
	"w3id.org/situ/tests/internal/suite"
)

// syntaxCounts are the numbers of entries of each kind, so that a manifest read only in part cannot pass.
type syntaxCounts struct{ positive, negative, evaluation, canonical int }

var syntaxSuites = []struct {
	folder string
	format core.Format
	counts syntaxCounts
}{
	{"rdf11/rdf-n-triples", core.NTriples, syntaxCounts{41, 29, 0, 0}},
	{"rdf11/rdf-n-quads", core.NQuads, syntaxCounts{53, 34, 0, 0}},
	{"rdf11/rdf-turtle", core.Turtle, syntaxCounts{74, 94, 145, 0}},
	{"rdf11/rdf-trig", core.TriG, syntaxCounts{98, 115, 143, 0}},
	{"rdf11/rdf-xml", core.RDFXML, syntaxCounts{0, 40, 126, 0}},
	{"rdf12/rdf-n-triples", core.NTriples, syntaxCounts{7, 22, 0, 41}},
	{"rdf12/rdf-n-quads", core.NQuads, syntaxCounts{7, 20, 0, 41}},
	{"rdf12/rdf-turtle", core.Turtle, syntaxCounts{41, 33, 29, 0}},
	{"rdf12/rdf-trig", core.TriG, syntaxCounts{24, 11, 25, 0}},
	{"rdf12/rdf-xml", core.RDFXML, syntaxCounts{0, 2, 29, 0}},
}

func TestSyntax(t *testing.T) {
	for _, s := range syntaxSuites {
		t.Run(s.folder, func(t *testing.T) {
			var cases []suite.Case
			var counts syntaxCounts
			for _, entry := range suite.Entries(t, "rdf/"+s.folder) {
				c := syntaxCase{entry, s.format}
				var check func(*testing.T) error
				switch kind := entry.Type; {
				case strings.HasSuffix(kind, "PositiveSyntax"):
					counts.positive++
					check = c.isAccepted
				case strings.Contains(kind, "Negative"):
					counts.negative++
					check = c.isRejected
				case strings.HasSuffix(kind, "Eval"):
					counts.evaluation++
					check = c.givesItsResult
				case strings.HasSuffix(kind, "C14N"):
					counts.canonical++
					check = c.isWrittenCanonically
				default:
					t.Fatalf("%s has the unknown type %s", entry.Name, kind)
				}
				cases = append(cases, suite.Case{Name: entry.Name, Check: check})
			}
			if counts != s.counts {
				t.Errorf("found the entries %+v, want %+v", counts, s.counts)
			}
			suite.Run(t, cases, nil)
		})
	}
}

type syntaxCase struct {
	suite.Entry
	format core.Format
}

func (c syntaxCase) input() core.Input {
	return core.Input{Format: c.format, BaseIRI: c.Action().IRI}
}

func (c syntaxCase) parse(t *testing.T) (suite.Dataset, error) {
	return suite.Parse(t.Context(), c.Action().Bytes(t), c.input())
}

// isAccepted asks more than the suites do: the same dataset must come when the format is told from the content,
// and after a round trip through TriG.
func (c syntaxCase) isAccepted(t *testing.T) error {
	want, err := c.parse(t)
	if err != nil {
		return err
	}
	if err := readsAs(t, want, c.Action().Bytes(t), core.Input{BaseIRI: c.Action().IRI}); err != nil {
		return fmt.Errorf("with the format told from the content: %w", err)
	}
	written, err := c.export(t, core.TriG)
	if err != nil {
		return err
	}
	if err := readsAs(t, want, written, core.Input{Format: core.TriG}); err != nil {
		return fmt.Errorf("once written as\n%s\n%w", written, err)
	}
	return nil
}

func (c syntaxCase) isRejected(t *testing.T) error {
	_, err := suite.Load(t.Context(), c.Action().Bytes(t), c.input())
	if err == nil {
		return errors.New("accepted")
	}
	if e, ok := errors.AsType[*core.Error](err); !ok || e.Code != core.CodeSyntax || e.Line == 0 || e.Column == 0 {
		return fmt.Errorf("rejected, but not by a syntax error with a place: %w", err)
	}
	return nil
}

func (c syntaxCase) givesItsResult(t *testing.T) error {
	result, _ := c.Result()
	want, err := suite.Parse(t.Context(), result.Bytes(t), result.Input())
	if err != nil {
		return err
	}
	if err := readsAs(t, want, c.Action().Bytes(t), c.input()); err != nil {
		return err
	}
	return c.isAccepted(t)
}

func (c syntaxCase) isWrittenCanonically(t *testing.T) error {
	got, err := c.export(t, c.format)
	if err != nil {
		return err
	}
	result, _ := c.Result()
	if want := result.Bytes(t); !bytes.Equal(got, want) {
		return fmt.Errorf("got\n%swant\n%s", got, want)
	}
	return nil
}

func (c syntaxCase) export(t *testing.T, format core.Format) ([]byte, error) {
	return convert(t, c.Action().Bytes(t), c.input(), format)
}

func convert(t *testing.T, document []byte, in core.Input, format core.Format) ([]byte, error) {
	r, err := suite.Load(t.Context(), document, in)
	if err != nil {
		return nil, err
	}
	var written bytes.Buffer
	err = r.Export(t.Context(), &written, core.ExportOptions{Format: format, Only: core.Asserted})
	return written.Bytes(), err
}

func readsAs(t *testing.T, want suite.Dataset, document []byte, in core.Input) error {
	got, err := suite.Parse(t.Context(), document, in)
	if err != nil {
		return err
	}
	if !got.Isomorphic(want) {
		return fmt.Errorf("got\n%s\nwant\n%s", got, want)
	}
	return nil
}
