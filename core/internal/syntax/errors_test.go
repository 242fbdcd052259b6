package syntax_test

import (
	"strings"
	"testing"

	"w3id.org/situ/core/internal/fault"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/syntax"
)

func TestSyntaxErrors(t *testing.T) {
	const triple = "<e:s> <e:p> <e:o> ."
	for _, c := range []struct {
		file, document string
		line, column   int
		text, message  string
	}{
		{"dot.nt", triple + "\n<e:é> <e:p> <e:o>\n", 2, 18, "", `expected "." to end the statement, found the end of the line`},
		{"two.nt", triple + " " + triple, 1, 21, "<e:s>", "expected the end of the line after a statement"},
		{"quad.nt", "<e:s> <e:p> <e:o> <e:g> .\n\n", 1, 19, "<e:g>", "only N-Quads has a graph name"},
		{"turtle.nt", "@prefix e: <e:> .", 1, 1, "@prefix", "if the input is Turtle"},
		{"literal.nq", `"s" <e:p> <e:o> .`, 1, 1, `"s"`, "expected a subject (an IRI or a blank node), found `\"s\"`"},
		{"relative.nt", "<e:s> <p> <e:o> .\n\n", 1, 7, "<p>", "expected an absolute IRI"},
		{"relative.ttl", "<e:s> <p> <e:o> .\n\n", 1, 7, "<p>", "set the option baseIRI"},
		{"space.ttl", "<e:s> <e:a b> 1 .", 1, 11, "<e:a", `found a space after "<e:a"`},
		{"prefix.ttl", "\r\n\r\n<e:s> ex:p 1 .", 3, 7, "ex:p", `the unknown prefix "ex:"`},
		{"object.ttl", "<e:s> a ; .", 1, 9, ";", `expected an object (an IRI, a prefixed name, a blank node, a literal, a collection or a triple term), found ";"`},
		{"quotes.ttl", "<e:s> a “Genève” .", 1, 9, "“Genève”", `found "“Genève”"`},
		{"open.ttl", "<e:s> a 'abc .\n", 1, 9, "'abc .", "to close the string \"'abc .\", found the end of the line"},
		{"escape.ttl", "<e:s> a '''é\n 😀\\q''' .", 2, 3, `\q`, `\u \U, found \q`},
		{"surrogate.ttl", `<e:s> a "\uD800" .`, 1, 10, `\uD800`, "no surrogate"},
		{"tag.ttl", `<e:s> a "x"@en- .`, 1, 12, "@en-", "expected a language tag"},
		{"list.ttl", "<e:s> a (1 2", 1, 13, "", `expected ")" or a member`},
		{"graph.ttl", "<e:g> { }", 1, 7, "{", "only TriG has graphs"},
		{"brace.trig", "{ <e:s> a 1\n", 2, 1, "", `expected "}" to close the graph, found the end of the input`},
		{"far.ttl", strings.Repeat("<e:é> a 1 . ", 20_000) + "]", 1, 240_001, "]", "expected a subject"},
		{"latin.ttl", "# é\n<e:s> a 'Gen\xe8ve' .", 2, 13, "", "expected UTF-8, found the byte 0xE8"},
		{"cut.ttl", "# \xc3", 1, 3, "", "expected UTF-8, found the byte 0xC3"},

		{"empty.rdf", "", 1, 1, "", "expected a root element"},
		{"roots.rdf", inRDF("") + "\n<a/>", 3, 1, "<a>", "the end of the input after the root element"},
		{"cut.rdf", strings.TrimSuffix(inRDF("<e:C>"), "</rdf:RDF>"), 2, 6, "", "expected </e:C>, found the end of the input"},
		{"end.rdf", describing("<e:é>é</e:q>"), 3, 7, "</e:q>", "expected </e:é>, found </e:q>"},
		{"unquoted.rdf", describing("<e:é a=b/>"), 3, 8, "<e:é a=b", "expected well-formed XML"},
		{"prefix.rdf", describing(" <x:p/>"), 3, 2, "<x:p>", `the unknown prefix "x:"`},
		{"nameless.rdf", describing("<p/>"), 3, 1, "<p>", "an element in a namespace"},
		{"twice.rdf", describing(`<e:p e:a="" e:a=""/>`), 3, 1, "<e:p>", "a second e:a"},
		{"text.rdf", describing("\n  stray\n"), 4, 3, "stray", `expected a property element, found the text "stray"`},
		{"markup.rdf", describing("<e:p>a <e:b/></e:p>"), 3, 6, "a", `rdf:parseType="Literal"`},
		{"ampersand.rdf", describing("<e:p>R&D dept</e:p>"), 3, 7, "&D", "&amp; for an ampersand"},
		{"entity.rdf", describing("<e:p>&nbsp;</e:p>"), 3, 6, "&nbsp;", "an entity that the document itself declares"},
		{"relative.rdf", describing(`<e:p rdf:resource="#o"/>`), 3, 1, "#o", "set the option baseIRI"},
		{"both.rdf", inRDF(`<e:C rdf:about="e:s" rdf:nodeID="n"/>`), 2, 1, `rdf:nodeID="n"`, "only one of rdf:about"},
		{"tag.rdf", describing(`<e:p xml:lang="en_US"/>`), 3, 1, "en_US", "expected a language tag"},
		{"datatype.rdf", describing(`<e:p rdf:datatype="` + rdf.RDF + `langString"/>`), 3, 1, rdf.RDF + "langString", "expected xml:lang"},
		{"latin.rdf", describing("<e:p>Gen\xe8ve</e:p>"), 3, 9, "", "expected UTF-8, found the byte 0xE8"},
	} {
		t.Run(c.file, func(t *testing.T) {
			got := assertFault(t, readError(c.document, syntax.Options{Name: c.file}), fault.Syntax, c.message)
			if got.File != c.file || got.Line != c.line || got.Column != c.column || got.Text != c.text {
				t.Errorf("got %q at %s:%d:%d, want %q at %d:%d", got.Text, got.File, got.Line, got.Column, c.text, c.line, c.column)
			}
		})
	}
}

func TestForeignContentIsNamed(t *testing.T) {
	for document, cause := range map[string]string{
		"\x1f\x8b\x08\x00\x00\x00":                        "gzip data; decompress it",
		"PK\x03\x04\x14\x00":                              "zip data",
		"{\n  \"@context\": {}\n}":                        "JSON",
		`[ { "@id": "e:s" } ]`:                            "JSON",
		"<!DOCTYPE html>\n<html><p>Not found</p>":         "an HTML page",
		"<html><head><title>404</title>":                  "an HTML page",
		"Prefix(:=<e:>)\nOntology()":                      "OWL functional syntax",
		"Prefix: : <e:>\nOntology:":                       "OWL Manchester syntax",
		`<Ontology xmlns="e:" ontologyIRI="e:o"/>` + "\n": "OWL/XML",
	} {
		for _, name := range []string{"a.nt", "a.trig", "a.rdf", "a.owl"} {
			assertFault(t, readError(document, syntax.Options{Name: name}), fault.Syntax, "found "+cause)
		}
	}
	assertFault(t, readError(describing(""), syntax.Options{Name: "a.ttl"}), fault.Syntax, "try the format rdfxml")
	assertFault(t, readError("@prefix e: <e:> .", syntax.Options{Name: "a.rdf"}), fault.Syntax, "try the format turtle")
}
