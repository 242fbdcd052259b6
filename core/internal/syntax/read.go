// Package syntax reads and writes the syntaxes of RDF 1.1 and 1.2, as streams of [rdf.Quad].
package syntax

import (
	"io"

	"w3id.org/situ/core/internal/fault"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/syntax/input"
	"w3id.org/situ/core/internal/syntax/rdfxml"
	"w3id.org/situ/core/internal/syntax/tuples"
	"w3id.org/situ/core/internal/syntax/turtle"
)

// Limits bound what reading may cost. The caller sets all three.
type Limits struct {
	InputBytes int64 // size of the input, with its entities expanded
	TermBytes  int64 // size of a term, both as written and as a key
	Nesting    int64 // depth of brackets, elements and entities
}

// Options say how to read a document.
type Options struct {
	// Name is the file name, for messages and for telling the format.
	Name string
	// Format is anything that [ParseFormat] knows. If it is empty, the name decides, and failing that the content.
	Format  Format
	BaseIRI string
	Limits  Limits
	// Prefixes may be used without being declared. The map is not changed.
	Prefixes map[string]string
	// OnPrefix, if set, is told of each prefix that the document declares.
	OnPrefix  func(name, iri string)
	OnWarning func(fault.Warning)
	// Lenient skips, with a warning, each row or statement that cannot be read. RDF/XML is still read whole or not at all.
	Lenient bool
	// OnSkip, if set, is told what may have been the subject of a skipped statement of the default graph.
	OnSkip func(subject []byte)
	// Rename, if set, returns the label under which a blank node of the document is going to be stored.
	Rename func(blank rdf.Key) rdf.Key
	// FactsOnly leaves out the labels and the descriptions that the rows of a table imply, which other rows may share.
	FactsOnly bool
	// Tables must be set if the document may be one.
	Tables TableReader
	// Tuples must be set if the document may be of those, which [tuples.Read] gives as quads of their own kind.
	Tuples *tuples.Options
}

// TableReader reads CSV and TSV.
type TableReader interface {
	// Recognises reports whether a document that starts so is a table.
	Recognises(head string) bool
	Read(doc *input.Document, emit func(*rdf.Quad) error) error
}

// Read calls emit for each statement of a document. The quad and its keys are valid only during the call.
//
// Blank nodes keep their labels, and those without one are named _:#1, _:#2 and so on.
// Errors of r and of emit are returned as they are; any other is a [*fault.Error].
func Read(r io.Reader, o Options, emit func(*rdf.Quad) error) (err error) {
	format := formatOfFile(o.Name)
	if o.Format != "" {
		if format, err = ParseFormat(string(o.Format)); err != nil {
			return err
		}
	}
	if o.BaseIRI != "" {
		if problem := iriProblem(o.BaseIRI); problem != "" {
			return fault.New(fault.Option, "the option baseIRI is %s, which %s", input.Quote(o.BaseIRI), problem)
		}
	}
	doc := input.Open(r, input.Settings{
		Name:      o.Name,
		BaseIRI:   o.BaseIRI,
		Limits:    input.Limits(o.Limits),
		Prefixes:  o.Prefixes,
		OnPrefix:  o.OnPrefix,
		OnWarning: o.OnWarning,
		Lenient:   o.Lenient,
		FactsOnly: o.FactsOnly,
		OnSkip:    o.OnSkip,
		Rename:    o.Rename,
	})
	if format == "" && looksLikeXML(doc.Head()) {
		format = RDFXML
	}
	if o.Tables != nil && (format.IsTable() || format == "" && o.Tables.Recognises(doc.Head())) {
		return explain(o.Tables.Read(doc, emit), CSV, doc.Head())
	}
	if o.Format == "" && o.Tuples != nil {
		format = sniffTuples(doc, format, o.Tuples.Prefixes)
	}
	switch {
	case format == Namespaces:
		return tuples.ReadNamespaces(doc)
	case format == Tuples && o.Tuples == nil:
		return fault.New(fault.Option, "an encoding is made of triples, so it cannot be read from the format %s", Tuples)
	}
	if doc.Lenient && foreignContent(doc.Head()) != "" {
		doc.Lenient = false // to skip all of it would hide the cause
	}
	if format == Tuples {
		return explain(tuples.Read(doc, *o.Tuples, emit), format, doc.Head())
	}
	return explain(readAs(format, doc, emit), format, doc.Head())
}

func readAs(format Format, doc *input.Document, emit func(*rdf.Quad) error) error {
	switch format {
	case NTriples:
		return turtle.Read(doc, turtle.NTriples, emit)
	case NQuads:
		return turtle.Read(doc, turtle.NQuads, emit)
	case Turtle:
		return turtle.Read(doc, turtle.Turtle, emit)
	case TriG:
		return turtle.Read(doc, turtle.TriG, emit)
	case RDFXML:
		return rdfxml.Read(doc, emit)
	default:
		return turtle.Read(doc, turtle.Any, emit)
	}
}
