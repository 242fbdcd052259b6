package conformance_test

import (
	"bytes"
	"errors"
	"fmt"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"

	"w3id.org/situ/core"
	"w3id.org/situ/tests/internal/suite"
)

const (
	testQuery   = "http://www.w3.org/2001/sw/DataAccess/tests/test-query#"
	description = "http://www.w3.org/ns/sparql-service-description#"
)

var sparqlSuites = []struct {
	manifest string
	count    int
	expected suite.ExpectedFailures
}{
	{"sparql10/manifest.ttl", 482, nil},
	{"sparql11/manifest-sparql11-query.ttl", 328, suite.ExpectedFailures{
		"cast/cast-decimal": `expects the data's "0E1" respelled as "0.0", where terms keep their spelling`,
	}},
	{"sparql11/manifest-sparql11-results.ttl", 10, suite.ExpectedFailures{
		"csv-tsv-res/tsv03": "expects the data's 1.0E6 respelled as 1.0e6, where terms keep their spelling",
	}},
}

func TestSPARQL(t *testing.T) {
	for _, s := range sparqlSuites {
		t.Run(s.manifest, func(t *testing.T) {
			var cases []suite.Case
			for _, entry := range suite.EntriesOf(t, "sparql/"+s.manifest) {
				c := sparqlCase{Entry: entry, profile: core.NoRules}
				check := c.givesItsResult
				if strings.HasPrefix(entry.Type, "PositiveSyntax") {
					check = c.isAccepted
				} else if strings.HasPrefix(entry.Type, "NegativeSyntax") {
					check = c.isRejected
				}
				cases = append(cases, suite.Case{Name: entry.Folder + "/" + entry.Name, Check: check})
			}
			if len(cases) != s.count {
				t.Errorf("found %d entries, want %d", len(cases), s.count)
			}
			suite.Run(t, cases, s.expected)
		})
	}
}

func TestSPARQLEntailment(t *testing.T) {
	for _, regime := range []struct {
		name     string
		profile  core.Profile
		count    int
		expected suite.ExpectedFailures
	}{
		{"RDFS", core.RDFS, 36, nil},
		{"OWL-RDF-Based", core.OWLRL, 39, suite.ExpectedFailures{
			"sparqldl-11": "needs OWL DL or Full: no RL rule turns the domain of a property into the range of its inverse",
			"sparqldl-12": "is for OWL DL or Full, and leaves out the anonymous class that scm-dom1 gives as a domain",
		}},
	} {
		t.Run(regime.name, func(t *testing.T) {
			var cases []suite.Case
			for _, entry := range suite.Entries(t, "sparql/sparql11/entailment") {
				regimes := entry.At(suite.Manifest + "action").List(description + "entailmentRegime")
				if slices.Contains(regimes, core.IRI("http://www.w3.org/ns/entailment/"+regime.name)) {
					cases = append(cases, suite.Case{Name: entry.Name, Check: sparqlCase{entry, regime.profile}.givesItsResult})
				}
			}
			if len(cases) != regime.count {
				t.Errorf("found %d entries, want %d", len(cases), regime.count)
			}
			suite.Run(t, cases, regime.expected)
		})
	}
}

type sparqlCase struct {
	suite.Entry
	profile core.Profile
}

func (c sparqlCase) ask(t *testing.T, r *core.Reasoner, query suite.File) (*core.Answer, error) {
	return r.Query(t.Context(), string(query.Bytes(t)), core.QueryOptions{BaseIRI: query.IRI, Plain: true, All: true})
}

// syntaxError returns the error of a query if its syntax is at fault. It may well name a graph or a function that is not there.
func (c sparqlCase) syntaxError(t *testing.T) error {
	r, err := core.New(core.Options{Profile: core.NoRules})
	if err != nil {
		t.Fatal(err)
	}
	_, err = c.ask(t, r, c.Action())
	failure, ours := errors.AsType[*core.Error](err)
	switch {
	case ours && failure.Code == core.CodeSyntax:
		return err
	case err != nil && (!ours || failure.Code != core.CodeUnsupported && failure.Code != core.CodeOption):
		t.Fatal(err)
	}
	return nil
}

func (c sparqlCase) isAccepted(t *testing.T) error { return c.syntaxError(t) }

func (c sparqlCase) isRejected(t *testing.T) error {
	if c.syntaxError(t) == nil {
		return errors.New("the query is accepted")
	}
	return nil
}

var fromClause = regexp.MustCompile(`(?im)^\s*FROM\s+(?:NAMED\s+)?<(.*)>`)

// load reads the default graph as it is, and each named graph under its file's IRI.
func (c sparqlCase) load(t *testing.T, query suite.File) (*core.Reasoner, error) {
	r, err := core.New(core.Options{Profile: c.profile})
	action := c.At(suite.Manifest + "action")
	for _, data := range action.Values(testQuery + "data") {
		file := suite.File{IRI: data.Value()}
		err = errors.Join(err, r.Load(t.Context(), bytes.NewReader(file.Bytes(t)), core.LoadOptions{Input: file.Input()}))
	}
	names := action.Values(testQuery + "graphData")
	for _, match := range fromClause.FindAllSubmatch(query.Bytes(t), -1) {
		if name := core.IRI(query.IRI[:strings.LastIndex(query.IRI, "/")+1] + string(match[1])); !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	for _, name := range names {
		file := suite.File{IRI: name.Value()}
		quads, parseErr := suite.Parse(t.Context(), file.Bytes(t), file.Input())
		var text strings.Builder
		for _, q := range quads {
			fmt.Fprintln(&text, q.Subject, q.Predicate, q.Object, name, ".")
		}
		options := core.LoadOptions{Input: core.Input{Format: core.NQuads}}
		err = errors.Join(err, parseErr, r.Load(t.Context(), strings.NewReader(text.String()), options))
	}
	return r, err
}

func (c sparqlCase) givesItsResult(t *testing.T) error {
	query := suite.File{IRI: c.At(suite.Manifest + "action").Value(testQuery + "query").Value()}
	r, err := c.load(t, query)
	if err != nil {
		return err
	}
	answer, err := c.ask(t, r, query)
	if err != nil {
		return err
	}
	result, _ := c.Result()
	if answer.Form == core.Construct {
		return constructs(t, answer, result)
	}
	// The answer is compared as it is written, in the format of the expected result where that is one of ours.
	format, ours := resultFormats[path.Ext(result.IRI)]
	var written bytes.Buffer
	if err := answer.Export(&written, core.AnswerOptions{Format: format, Exact: true}); err != nil {
		return err
	}
	got := readSolutions(t, written.Bytes(), format)
	var want solutions
	if ours {
		want = readSolutions(t, result.Bytes(t), format)
	} else {
		want = readResultGraph(t, result)
	}
	if c.Value(suite.Manifest+"resultCardinality") == core.IRI(suite.Manifest+"LaxCardinality") {
		got, want = got.distinct(), want.distinct()
	}
	return compareSolutions(got, want, string(query.Bytes(t)))
}

func constructs(t *testing.T, answer *core.Answer, result suite.File) error {
	var got suite.Dataset
	for claim, err := range answer.Claims() {
		if err != nil {
			return err
		}
		got = append(got, suite.Quad{Triple: claim.Triple})
	}
	want, err := suite.Parse(t.Context(), result.Bytes(t), result.Input())
	if err == nil && !got.Isomorphic(want) {
		return fmt.Errorf("got\n%s\nwant\n%s", got, want)
	}
	return err
}
