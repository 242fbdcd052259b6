package core

import (
	"cmp"
	"context"
	"io"

	"w3id.org/situ/core/internal/answer"
	"w3id.org/situ/core/internal/fault"
	"w3id.org/situ/core/internal/store"
	"w3id.org/situ/core/internal/syntax"
	"w3id.org/situ/core/internal/term"
)

// Export writes the asserted quads where they were, and the inferred facts beside them: those that hold
// everywhere in the default graph, the others in minted graphs that the default graph describes.
//
// With an Encoding it writes plain triples instead.
//
// An export of only the assertions needs no reasoning, so it works even when reasoning fails.
func (r *Reasoner) Export(ctx context.Context, w io.Writer, options ExportOptions) error {
	format, err := options.format()
	if err != nil {
		return err
	}
	defer r.assertions.Read()()
	if options.Encoding != "" {
		return r.encode(ctx, w, format, options)
	}
	if format.IsTable() {
		return r.exportTable(ctx, w, format, options)
	}
	if format == syntax.Tuples {
		return r.exportTuples(ctx, w, options)
	}
	writer, err := syntax.NewWriter(cancellableWriter{ctx, w}, format, r.Prefixes())
	if err != nil {
		return err
	}
	if !format.HasGraphs() && r.hasLines() {
		if err := r.exportPattern(ctx, writer, format, options); err != nil {
			return err
		}
		return writer.Close()
	}
	var view answer.View
	if options.Only != Asserted {
		if view, err = r.view(ctx); err != nil {
			return err
		}
	}
	quads := r.assertions.Snapshot()
	if !format.HasGraphs() && losesContexts(quads, view, options) {
		return losingContexts(format)
	}
	export := answer.Export{Terms: r.terms, Writer: writer, Grouped: format == syntax.Turtle || format == syntax.TriG}
	if options.Only != Inferred {
		undated := r.undated(ctx)
		if err := export.Asserted(quads); err != nil {
			return err
		}
		if err := writeUndated(writer.Write, undated); err != nil {
			return err
		}
	}
	if options.Only != Asserted {
		inferred := answer.InferredOptions{All: options.All, ReuseGraphs: options.ReuseGraphs, Alone: options.Only == Inferred}
		if err := export.Inferred(view, inferred); err != nil {
			return err
		}
	}
	if err := export.Flush(); err != nil {
		return err
	}
	return writer.Close()
}

// format checks the options that every export has, and returns its format.
func (o ExportOptions) format() (syntax.Format, error) {
	switch {
	case o.Only != "" && o.Only != Asserted && o.Only != Inferred:
		return "", fault.New(fault.Option, "unknown selection %q for only; it is %s or %s", o.Only, Asserted, Inferred)
	case (o.Order != "" || o.Spelling != "") && !isTuples(o.Format):
		return "", fault.New(fault.Option, "the options order and spelling need the format %s", Tuples)
	case o.Encoding != "":
		return syntax.ParseFormat(string(cmp.Or(o.Format, Turtle)))
	case o.WithInferred || o.NoOntology || len(o.Modules) > 0 || o.Axioms != nil:
		return "", fault.New(fault.Option, "the options inferred, ontology, modules and axioms need an encoding")
	default:
		return syntax.ParseFormat(string(cmp.Or(o.Format, TriG)))
	}
}

func losingContexts(format syntax.Format) error {
	return fault.New(fault.Option, "the format %s has no named graphs, so it would lose the contexts; use %s, %s or an encoding", format, TriG, NQuads)
}

func losesContexts(quads store.Quads, view answer.View, options ExportOptions) bool {
	if options.Only != Inferred {
		for _, q := range quads.All() {
			if q.Graph != term.None {
				return true
			}
		}
	}
	return options.Only != Asserted && view.InfersInContexts(options.All)
}

// cancellableWriter refuses output once its context has ended.
type cancellableWriter struct {
	ctx context.Context
	io.Writer
}

func (c cancellableWriter) Write(output []byte) (int, error) {
	if err := c.ctx.Err(); err != nil {
		return 0, err
	}
	return c.Writer.Write(output)
}
