package conformance_test

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"encoding/json"
	"encoding/xml"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"w3id.org/situ/core"
	"w3id.org/situ/tests/internal/suite"
)

const (
	xsdNamespace = "http://www.w3.org/2001/XMLSchema#"
	resultSet    = "http://www.w3.org/2001/sw/DataAccess/tests/result-set#"
)

var resultFormats = map[string]core.Format{".srx": core.XML, ".srj": core.JSON, ".csv": core.CSV, ".tsv": core.TSV}

type solution map[string]core.Term

// solutions is an answer. That of an ASK has one row, with its value under the name "boolean".
type solutions []solution

func booleanAnswer(value string) solutions {
	return solutions{{"boolean": core.Literal(strings.TrimSpace(value), xsdNamespace+"boolean")}}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func readSolutions(t *testing.T, document []byte, format core.Format) solutions {
	switch format {
	case core.XML:
		return readXML(t, document)
	case core.CSV, core.TSV:
		return readTable(t, document, format)
	default:
		return readJSON(t, document)
	}
}

func termOf(kind, value, language, datatype string) core.Term {
	switch {
	case kind == "uri":
		return core.IRI(value)
	case kind == "bnode":
		return core.Blank(value)
	case language != "":
		return core.TaggedString(value, language)
	default:
		return core.Literal(value, cmp.Or(datatype, xsdNamespace+"string"))
	}
}

func readJSON(t *testing.T, document []byte) (rows solutions) {
	var parsed struct {
		Boolean *bool
		Results struct {
			Bindings []map[string]map[string]string
		}
	}
	if must(t, json.Unmarshal(document, &parsed)); parsed.Boolean != nil {
		return booleanAnswer(strconv.FormatBool(*parsed.Boolean))
	}
	for _, bindings := range parsed.Results.Bindings {
		row := solution{}
		for name, b := range bindings {
			row[name] = termOf(b["type"], b["value"], b["xml:lang"], b["datatype"])
		}
		rows = append(rows, row)
	}
	return rows
}

func readXML(t *testing.T, document []byte) (rows solutions) {
	var parsed struct {
		Boolean string `xml:"boolean"`
		Results []struct {
			Bindings []struct {
				Name string `xml:"name,attr"`
				Term struct {
					XMLName  xml.Name
					Value    string `xml:",chardata"`
					Language string `xml:"lang,attr"`
					Datatype string `xml:"datatype,attr"`
				} `xml:",any"`
			} `xml:"binding"`
		} `xml:"results>result"`
	}
	if must(t, xml.Unmarshal(document, &parsed)); parsed.Boolean != "" {
		return booleanAnswer(parsed.Boolean)
	}
	for _, result := range parsed.Results {
		row := solution{}
		for _, b := range result.Bindings {
			row[b.Name] = termOf(b.Term.XMLName.Local, b.Term.Value, b.Term.Language, b.Term.Datatype)
		}
		rows = append(rows, row)
	}
	return rows
}

// readTable keeps each cell as its text, but for blank nodes.
func readTable(t *testing.T, document []byte, format core.Format) (rows solutions) {
	var records [][]string
	if format == core.CSV {
		var err error
		records, err = csv.NewReader(bytes.NewReader(document)).ReadAll()
		must(t, err)
	} else {
		for line := range strings.Lines(string(document)) {
			records = append(records, strings.Split(strings.TrimRight(line, "\n"), "\t"))
		}
	}
	for _, record := range records[1:] {
		row := solution{}
		for i, cell := range record {
			if row[records[0][i]] = termOf("", cell, "", ""); strings.HasPrefix(cell, "_:") {
				row[records[0][i]] = core.Blank(cell)
			}
		}
		rows = append(rows, row)
	}
	return rows
}

func readResultGraph(t *testing.T, file suite.File) (rows solutions) {
	quads, err := suite.Parse(t.Context(), file.Bytes(t), file.Input())
	must(t, err)
	objects := func(subject core.Term, property string) (found []core.Term) {
		for _, q := range quads {
			if q.Predicate.Value() == resultSet+property && (subject.IsZero() || q.Subject == subject) {
				found = append(found, q.Object)
			}
		}
		return found
	}
	for _, value := range objects(core.Term{}, "boolean") {
		return booleanAnswer(value.Value())
	}
	index := func(node core.Term) (n int) {
		for _, value := range objects(node, "index") {
			n, _ = strconv.Atoi(value.Value())
		}
		return n
	}
	nodes := objects(core.Term{}, "solution")
	slices.SortStableFunc(nodes, func(a, b core.Term) int { return index(a) - index(b) })
	for _, node := range nodes {
		row := solution{}
		for _, binding := range objects(node, "binding") {
			row[objects(binding, "variable")[0].Value()] = objects(binding, "value")[0]
		}
		rows = append(rows, row)
	}
	return rows
}

func (s solutions) distinct() (kept solutions) {
	for _, row := range s {
		if !slices.ContainsFunc(kept, func(other solution) bool { return maps.Equal(row, other) }) {
			kept = append(kept, row)
		}
	}
	return kept
}

var (
	orderedQuery     = regexp.MustCompile(`(?is)ORDER\s+BY[^}]*$`)
	computedVariable = regexp.MustCompile(`(?i)\bAS\s+\?(\w+)`)
)

// compareSolutions compares up to the labels of blank nodes, and in order if the query asks for one. The standard
// leaves open how a computed number is spelled, so that is compared by its datatype and value.
func compareSolutions(got, want solutions, query string) error {
	var computed []string
	for _, match := range computedVariable.FindAllStringSubmatch(query, -1) {
		computed = append(computed, match[1])
	}
	ordered := orderedQuery.MatchString(query)
	if a, b := got.asDataset(computed, ordered), want.asDataset(computed, ordered); !a.Isomorphic(b) {
		return fmt.Errorf("got\n%v\nwant\n%v", got, want)
	}
	return nil
}

// asDataset makes a quad of each row: its predicate spells all but the blank nodes, which its object lists.
func (s solutions) asDataset(computed []string, ordered bool) (quads suite.Dataset) {
	repeats := map[string]int{}
	for i, row := range s {
		var spelled string
		var blanks core.Term
		for _, name := range slices.Sorted(maps.Keys(row)) {
			value := row[name]
			number, err := strconv.ParseFloat(value.Value(), 64)
			switch {
			case value.Kind() == core.KindBlank:
				blanks, value = core.TripleTerm(core.Triple{Subject: value, Predicate: core.IRI(name), Object: blanks}), core.Term{}
			case err == nil && slices.Contains(computed, name) && value.Datatype() != xsdNamespace+"string" && value.Kind() == core.KindLiteral:
				value = core.Literal(fmt.Sprint(number), value.Datatype())
			}
			spelled += name + "=" + value.String() + " "
		}
		place := i
		if key := spelled + blanks.String(); !ordered {
			repeats[key]++
			place = repeats[key]
		}
		quads = append(quads, suite.Quad{Triple: core.Triple{Predicate: core.IRI(spelled + strconv.Itoa(place)), Object: blanks}})
	}
	return quads
}
