package core

import (
	"cmp"
	"io"

	"w3id.org/situ/core/internal/describe"
	"w3id.org/situ/core/internal/fault"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/results"
	"w3id.org/situ/core/internal/syntax"
	"w3id.org/situ/core/internal/world"
)

// AnswerOptions say how to write an answer.
type AnswerOptions struct {
	// Format is JSON by default, or TriG for a CONSTRUCT or a DESCRIBE. It may also be a media type.
	Format Format
	// Exact writes CSV and TSV as the standard has them, without guarding text that begins like a formula.
	Exact bool
}

// Export writes the answer. A claim that does not hold everywhere goes in a minted graph, as in [Reasoner.Export].
func (a *Answer) Export(w io.Writer, options AnswerOptions) error {
	defer a.Close()
	if w = a.writable(w); a.Form == Construct || a.Form == Describe {
		return a.exportClaims(w, cmp.Or(options.Format, TriG))
	}
	format, known := results.Lookup(string(cmp.Or(options.Format, JSON)), options.Exact)
	if !known {
		return fault.New(fault.Option, "the answer of a SELECT or an ASK is written as %s, %s, %s or %s, not as %q", JSON, XML, CSV, TSV, options.Format)
	}
	if a.Form == Ask {
		holds, err := a.Boolean()
		if err != nil {
			return err
		}
		return results.WriteBoolean(w, format, holds)
	}
	q, err := a.take(Select, Select)
	if err != nil {
		return err
	}
	writer := results.NewWriter(w, format, a.Variables)
	for keys := range q.solutions {
		if err := writer.Write(keys); err != nil {
			return err
		}
	}
	if err := a.view.Meter.Err(); err != nil {
		return err
	}
	return writer.Close()
}

func (a *Answer) exportClaims(w io.Writer, name Format) error {
	format, err := syntax.ParseFormat(string(name))
	if err != nil || format == syntax.RDFXML || format == syntax.Tuples || format == syntax.Namespaces {
		return fault.New(fault.Option, "the answer of a CONSTRUCT or a DESCRIBE is written as %s, %s, %s, %s, %s or %s, not as %q", TriG, NQuads, Turtle, NTriples, CSV, TSV, name)
	}
	if format.IsTable() {
		return a.exportTable(w, format)
	}
	q, err := a.take(Construct, Describe)
	if err != nil {
		return err
	}
	writer, err := syntax.NewWriter(w, format, a.prefixes)
	if err != nil {
		return err
	}
	// Claims in contexts wait, so that those of one graph come together. If a format may have to be refused, all do.
	waiting, order := map[world.ID][][3]rdf.Key{}, []world.ID{}
	for keys, context := range q.claims {
		switch {
		case context != world.Everywhere && !format.HasGraphs():
			return losingContexts(format)
		case context == world.Everywhere && (format.HasGraphs() || !a.view.HasContexts()):
			if err := writer.Write(&rdf.Quad{Subject: keys[0], Predicate: keys[1], Object: keys[2]}); err != nil {
				return err
			}
			continue
		case waiting[context] == nil:
			order = append(order, context)
		}
		waiting[context] = append(waiting[context], keys)
	}
	if err := a.view.Meter.Err(); err != nil {
		return err
	}
	for _, quad := range a.inGraphs(order, waiting) {
		if err := writer.Write(&quad); err != nil {
			return err
		}
	}
	return writer.Close()
}

// inGraphs returns the triples of each context in its minted graph, and then all that describes those graphs.
func (a *Answer) inGraphs(order []world.ID, triples map[world.ID][][3]rdf.Key) []rdf.Quad {
	var quads, descriptions []rdf.Quad
	for _, context := range order {
		var name rdf.Key
		if context != world.Everywhere {
			var description []rdf.Quad
			name, description = a.view.Mint(context)
			descriptions = append(descriptions, description...)
		}
		for _, keys := range triples[context] {
			quads = append(quads, rdf.Quad{Subject: keys[0], Predicate: keys[1], Object: keys[2], Graph: name})
		}
	}
	for i := 0; len(descriptions) > 0 && i < len(a.view.Contexts.Dimensions); i++ {
		descriptions = append(descriptions, describe.Declare(a.view.Terms.Key(a.view.Contexts.Dimensions[i])))
	}
	return append(quads, descriptions...)
}
