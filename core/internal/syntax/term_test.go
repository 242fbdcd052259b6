package syntax_test

import (
	"testing"

	"w3id.org/situ/core/internal/fault"
	"w3id.org/situ/core/internal/syntax"
)

var typedPrefixes = map[string]string{"": "e:", "ex": "http://h/", "tag": "http://tags/", "http": "http://www.w3.org/2011/http#"}

func TestParseTerm(t *testing.T) {
	for text, want := range map[string]string{
		"<http://h/x>":         "<http://h/x>",
		" http://h/x?a=b#c.\n": "<http://h/x?a=b#c.>",
		"urn:x:y":              "<urn:x:y>",
		"mailto:a@h":           "<mailto:a@h>",
		"tag:x":                "<http://tags/x>",
		"ex:Genève":            "<http://h/Genève>",
		":":                    "<e:>",
		"a":                    "<rdf:type>",
		"_:b":                  "_:b",
		"-1857":                `"-1857"^^<xsd:integer>`,
		"true":                 `"true"^^<xsd:boolean>`,
		"'a b'@FR":             `"a b"@fr`,
		`"1"^^ex:t`:            `"1"^^<http://h/t>`,
		"<<( :s a 'o' )>>":     `<<( <e:s> <rdf:type> "o" )>>`,
	} {
		key, err := syntax.ParseTerm(text, typedPrefixes)
		if got := shorten.Replace(string(syntax.AppendTerm(nil, key))); got != want || err != nil {
			t.Errorf("ParseTerm(%q) = %s, %v; want %s", text, got, err, want)
		}
	}
}

func TestParseTermErrors(t *testing.T) {
	for text, message := range map[string]string{
		"":                 "expected a term",
		"Saussure":         `found "Saussure"`,
		"foaf:name":        `unknown prefix "foaf:"`,
		":a :b":            "expected the end of the term",
		"<x>":              "relative IRI <x>",
		"http://h/a b":     `forbidden character " "`,
		"[]":               "expected a term",
		"(1)":              "expected a term",
		"<< :s :p :o >>":   "expected a term",
		"<<( [] :p :o )>>": "needs a label",
		"'\xff'":           "expected UTF-8",
	} {
		_, err := syntax.ParseTerm(text, typedPrefixes)
		assertFault(t, err, fault.Option, message)
	}
}

func TestCheckIRI(t *testing.T) {
	if err := syntax.CheckIRI("x-y+z.1:é#"); err != nil {
		t.Error(err)
	}
	for iri, message := range map[string]string{
		"": "not absolute", "//h/a:b": "not absolute", "1a:b": "not absolute", "e:a\n": `character "\n"`, "e:\xff": "UTF-8",
	} {
		assertFault(t, syntax.CheckIRI(iri), fault.Option, message)
	}
}
