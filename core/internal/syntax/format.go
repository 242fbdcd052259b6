package syntax

import (
	"path"
	"strings"

	"w3id.org/situ/core/internal/fault"
)

// Format names a syntax of RDF.
type Format string

// The formats.
const (
	NTriples   Format = "ntriples"
	NQuads     Format = "nquads"
	Turtle     Format = "turtle"
	TriG       Format = "trig"
	RDFXML     Format = "rdfxml"
	CSV        Format = "csv"
	TSV        Format = "tsv"
	Tuples     Format = "tuples"
	Namespaces Format = "namespaces"
)

// ParseFormat returns the format that goes by a name, a file ending or a media type, in any letter case.
func ParseFormat(name string) (Format, error) {
	alias, _, _ := strings.Cut(strings.ToLower(name), ";")
	switch strings.TrimPrefix(strings.TrimSpace(alias), ".") {
	case "ntriples", "n-triples", "nt", "application/n-triples":
		return NTriples, nil
	case "nquads", "n-quads", "nq", "application/n-quads", "text/x-nquads":
		return NQuads, nil
	case "turtle", "ttl", "text/turtle", "application/x-turtle", "n3", "text/n3":
		return Turtle, nil
	case "trig", "application/trig", "application/x-trig":
		return TriG, nil
	case "rdfxml", "rdf/xml", "rdf-xml", "rdf+xml", "rdf", "xml", "application/rdf+xml", "application/xml", "text/xml":
		return RDFXML, nil
	case "csv", "text/csv":
		return CSV, nil
	case "tsv", "tab", "text/tab-separated-values":
		return TSV, nil
	case "tuples", "ntuples", "n-tuples", "application/x-n-tuples":
		return Tuples, nil
	case "namespaces", "ns":
		return Namespaces, nil
	default:
		return "", fault.New(fault.Option, "unknown format %q; the formats are %s, %s, %s, %s, %s, %s, %s, %s and %s",
			name, NTriples, NQuads, Turtle, TriG, RDFXML, CSV, TSV, Tuples, Namespaces)
	}
}

// HasGraphs reports whether the format can name graphs.
func (f Format) HasGraphs() bool { return f == NQuads || f == TriG }

// IsTable reports whether the format has rows and columns.
func (f Format) IsTable() bool { return f == CSV || f == TSV }

// formatOfFile returns the format that a file name promises, or "". Endings such as .owl, .n3 and .xml promise
// nothing: they are found on files of every format.
func formatOfFile(name string) Format {
	switch strings.ToLower(path.Ext(name)) {
	case ".nt", ".ntriples":
		return NTriples
	case ".nq", ".nquads":
		return NQuads
	case ".ttl", ".turtle":
		return Turtle
	case ".trig":
		return TriG
	case ".rdf", ".rdfxml":
		return RDFXML
	case ".csv":
		return CSV
	case ".tsv", ".tab":
		return TSV
	case ".tuples":
		return Tuples
	case ".ns", ".yml", ".yaml":
		return Namespaces
	default:
		return ""
	}
}
