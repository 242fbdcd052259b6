package core

import (
	"context"
	"io"

	"w3id.org/situ/core/internal/answer"
	"w3id.org/situ/core/internal/syntax"
	"w3id.org/situ/core/internal/table"
)

func newTable(w io.Writer, format syntax.Format, view answer.View) (*table.Writer, error) {
	layout := table.Layout{Delimiter: ',', ExclusiveEnd: view.Reading.ExclusiveEnd}
	if format == syntax.TSV {
		layout.Delimiter = '\t'
	}
	for _, dimension := range view.Contexts.Dimensions {
		layout.Dimensions = append(layout.Dimensions, view.Terms.Key(dimension))
	}
	return table.NewWriter(w, layout)
}

// exportTable writes a row for each fact in each of its contexts.
func (r *Reasoner) exportTable(ctx context.Context, w io.Writer, format syntax.Format, options ExportOptions) error {
	view, everywhere, err := r.viewAt(ctx, Coordinates{}, false)
	if err != nil {
		return err
	}
	writer, err := newTable(cancellableWriter{ctx, w}, format, view)
	if err != nil {
		return err
	}
	for fact := range view.Everything(answer.Filter{At: everywhere, All: options.All}) {
		if options.Only != "" && fact.Inferred != (options.Only == Inferred) || fact.Inferred && !view.IsWritable(fact.Triple) {
			continue
		}
		for _, triple := range answer.InRDF(view.Terms, fact.Triple) {
			if err := writer.Write(triple, view.Spell(fact.Context)); err != nil {
				return err
			}
		}
	}
	if err := view.Meter.Err(); err != nil {
		return err
	}
	return writer.Close()
}

// exportTable writes a row for each claim.
func (a *Answer) exportTable(w io.Writer, format syntax.Format) error {
	q, err := a.take(Construct, Describe)
	if err != nil {
		return err
	}
	writer, err := newTable(w, format, a.view)
	if err != nil {
		return err
	}
	for keys, context := range q.claims {
		if err := writer.Write(keys, a.view.Spell(context)); err != nil {
			return err
		}
	}
	if err := a.view.Meter.Err(); err != nil {
		return err
	}
	return writer.Close()
}
