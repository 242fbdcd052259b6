package oracle

import (
	"context"
	"fmt"
	"io"
	"strings"

	"w3id.org/situ/core"
)

var namespaces = [][2]string{
	{":", "http://example.org/"},
	{"rdf:", "http://www.w3.org/1999/02/22-rdf-syntax-ns#"},
	{"rdfs:", "http://www.w3.org/2000/01/rdf-schema#"},
	{"owl:", "http://www.w3.org/2002/07/owl#"},
	{"xsd:", "http://www.w3.org/2001/XMLSchema#"},
	{"situ:", "https://w3id.org/situ#"},
	{"owlc:", "https://w3id.org/situ/owlc#"},
}

var trig = core.Input{Format: core.TriG}

func document[T fmt.Stringer](statements []T) io.Reader {
	var text strings.Builder
	for _, namespace := range namespaces {
		fmt.Fprintf(&text, "@prefix %s <%s> .\n", namespace[0], namespace[1])
	}
	return strings.NewReader(text.String() + lines(statements))
}

func lines[T fmt.Stringer](items []T) string {
	var text strings.Builder
	for _, item := range items {
		fmt.Fprintf(&text, "\t%s\n", item)
	}
	return text.String()
}

func expand(name string) string {
	for _, namespace := range namespaces {
		if local, found := strings.CutPrefix(name, namespace[0]); found {
			return namespace[1] + local
		}
	}
	return name
}

func (t term) public() core.Term {
	switch {
	case t == none:
		return core.Term{}
	case t.isBlank():
		return core.Blank(strings.TrimPrefix(t.String(), "_:"))
	case t.isIRI():
		return core.IRI(expand(t.String()))
	}
	switch text, suffix := t.lexicalForm(); {
	case suffix == "":
		return core.Literal(text, expand("xsd:string"))
	case suffix[0] == '@':
		return core.TaggedString(text, suffix[1:])
	default:
		return core.Literal(text, expand(strings.TrimPrefix(suffix, "^^")))
	}
}

func termOf(t core.Term) term {
	if t.IsZero() {
		return none
	}
	text := t.String()
	for _, namespace := range namespaces {
		if before, local, found := strings.Cut(text, "<"+namespace[1]); found {
			return spelled(before + namespace[0] + strings.TrimSuffix(local, ">"))
		}
	}
	return spelled(text)
}

func tripleOf(t core.Triple) triple {
	return triple{termOf(t.Subject), termOf(t.Predicate), termOf(t.Object)}
}

// contextOf reads a context, and insists that its bounds are at their coarsest exact precision.
func contextOf(shown core.Context) (region, error) {
	time, err := readBounds(shown.Start, shown.End)
	if err != nil {
		return region{}, err
	}
	if start, end := time.bounds(); start != shown.Start || end != shown.End {
		return region{}, fmt.Errorf("%s is shown as %s/%s", time, shown.Start, shown.End)
	}
	c, read := region{time, values{termOf(shown.Source)}}, 0
	for i := 1; i < len(dimensions); i++ {
		if value, restricted := shown.Dimensions[expand(dimensions[i].String())]; restricted {
			c.values[i] = termOf(value)
			read++
		}
	}
	if read != len(shown.Dimensions) {
		return region{}, fmt.Errorf("unknown dimension in %v", shown.Dimensions)
	}
	return c, nil
}

func (c region) public() core.Coordinates {
	at := core.Coordinates{Source: c.values[0].public(), Dimensions: map[string]core.Term{}}
	if c.span != always {
		at.Time = c.span.String()
	}
	for i := 1; i < len(dimensions); i++ {
		if c.values[i] != none {
			at.Dimensions[expand(dimensions[i].String())] = c.values[i].public()
		}
	}
	return at
}

// subject is the reasoner under test, spoken to in the oracle's own terms.
type subject struct {
	*core.Reasoner
	ctx context.Context
}

func newSubject(ctx context.Context, options core.Options) (subject, error) {
	// Far above what any scenario needs, but low enough that a rule that loops is caught at once.
	options.Limits.Steps = 50_000_000
	r, err := core.New(options)
	return subject{r, ctx}, err
}

// load reads a document, and closes the store.
func (s subject) load(document io.Reader) error {
	if err := s.Load(s.ctx, document, core.LoadOptions{Input: trig}); err != nil {
		return err
	}
	_, err := s.Reason(s.ctx)
	return err
}

func (s subject) rows(filter core.Filter) ([]row, error) {
	var rows []row
	for fact, err := range s.Facts(s.ctx, filter) {
		if err != nil {
			return nil, err
		}
		c, err := contextOf(fact.Context)
		if err != nil {
			return nil, err
		}
		rows = append(rows, row{tripleOf(fact.Triple), c, fact.Inferred, termOf(fact.Graph)})
	}
	return rows, nil
}
