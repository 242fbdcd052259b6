package core

import (
	"cmp"
	"context"
	"io"

	"w3id.org/situ/core/internal/answer"
	"w3id.org/situ/core/internal/fault"
	"w3id.org/situ/core/internal/nary"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/syntax"
	"w3id.org/situ/core/internal/syntax/tuples"
	"w3id.org/situ/core/internal/vocab"
)

// exportTuples writes the format [Tuples].
func (r *Reasoner) exportTuples(ctx context.Context, w io.Writer, options ExportOptions) error {
	order, prefixes := tuples.Order(cmp.Or(options.Order, Infix)), r.Prefixes()
	if err := order.Check(); err != nil {
		return err
	}
	if options.Spelling == HFCSpelling {
		prefixes = nil
	} else if options.Spelling != "" && options.Spelling != TurtleSpelling {
		return fault.New(fault.Option, "the option spelling is %s or %s, not %q", TurtleSpelling, HFCSpelling, options.Spelling)
	}
	view, err := r.viewToEncode(ctx, options.Only != Asserted)
	if err != nil {
		return err
	}
	writer := syntax.NewTupleWriter(cancellableWriter{ctx, w}, order, prefixes)
	err = exportLines(view, options, func(graph rdf.Key, line answer.Line) error {
		return writer.Write(graph, line.Predicate, line.Arguments(), len(line.Parts[nary.Domain]))
	})
	if err != nil {
		return err
	}
	return writer.Close()
}

// exportPattern writes tuples in a format without graphs, their valid time in the n-ary pattern too.
func (r *Reasoner) exportPattern(ctx context.Context, writer *syntax.Writer, format syntax.Format, options ExportOptions) error {
	view, err := r.viewToEncode(ctx, options.Only != Asserted)
	if err != nil {
		return err
	}
	// A refusal must come before any output.
	err = exportLines(view, options, func(graph rdf.Key, _ answer.Line) error {
		if len(graph) > 0 {
			return losingContexts(format)
		}
		return nil
	})
	if err != nil {
		return err
	}
	return exportLines(view, options, func(_ rdf.Key, line answer.Line) error {
		for _, t := range line.InRDF() {
			if err := writer.Write(&rdf.Quad{Subject: t[0], Predicate: t[1], Object: t[2]}); err != nil {
				return err
			}
		}
		return nil
	})
}

func exportLines(view answer.View, options ExportOptions, write func(rdf.Key, answer.Line) error) error {
	export := answer.LineExport{Lines: view.Lines(), Write: write}
	if options.Only != Inferred {
		undated := view.Terms.Keys(view.Contexts.Undated)
		if err := export.Asserted(); err != nil {
			return err
		}
		if err := writeUndated(export.Describe, undated); err != nil {
			return err
		}
	}
	if options.Only == Asserted {
		return nil
	}
	return export.Inferred(answer.InferredOptions{All: options.All, Alone: options.Only == Inferred})
}

func isTuples(format Format) bool {
	parsed, _ := syntax.ParseFormat(string(format))
	return parsed == syntax.Tuples
}

// hasLines reports whether some assertion came from more columns than a triple has.
func (r *Reasoner) hasLines() bool {
	for q := range answer.AllAssertions(r.assertions.Snapshot()) {
		if q.P == vocab.Tuple || nary.DescribesTime(r.terms, q.Triple) {
			return true
		}
	}
	return false
}
