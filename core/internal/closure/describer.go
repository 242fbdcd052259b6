package closure

import (
	"slices"

	"w3id.org/situ/core/internal/budget"
	"w3id.org/situ/core/internal/describe"
	"w3id.org/situ/core/internal/rules"
	"w3id.org/situ/core/internal/store"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/vocab"
)

// The contexts are read from the closure of the default graph alone. At first that is the beginning of the one
// table. Once there are updates it has a table of its own, the describer, which is made when it is first needed.

// redescribe reads the contexts again, if a change may bear on them.
func (c *Closure) redescribe(change Change, graphsChanged bool, meter *budget.Meter) error {
	removed, added := place(change.Removed, nil), place(change.Added, nil)
	stale := graphsChanged || len(removed)+len(added) > 0
	switch {
	case !stale:
		return nil
	case c.describer != nil:
		d := c.describer
		journal := d.Facts.Record()
		d.Quads, d.Graphs, d.literals = c.Quads, c.Graphs, nil
		if err := d.apply(removed, added, meter); err != nil {
			return err
		}
		stale = graphsChanged || c.bearsOnContexts(journal, d)
		journal.End()
	case !graphsChanged && len(c.Graphs) == 0 && !c.found.contextual:
		return nil
	}
	if err := c.makeDescriber(meter); err != nil || !stale {
		return err
	}
	order := c.Facts.Worlds.Order
	model, err := c.readContexts(c.describer, meter)
	if err != nil {
		return err
	}
	sameMembers := func(class term.ID) bool { return slices.Equal(c.Contexts.OfMembers(class), model.OfMembers(class)) }
	sameTarget := func(name term.ID) bool { return slices.Equal(c.Contexts.Of(name), model.Of(name)) }
	if !order.Equal(&c.Facts.Worlds.Order) || !all(c.found.classes, sameMembers) || !all(c.found.targets, sameTarget) {
		return ErrStartOver
	}
	if c.Contexts = model; c.needsWitness() {
		return ErrStartOver
	}
	return nil
}

func all(ids []term.ID, holds func(term.ID) bool) bool {
	return !slices.ContainsFunc(ids, func(id term.ID) bool { return !holds(id) })
}

func (c *Closure) makeDescriber(meter *budget.Meter) (err error) {
	if c.describer == nil {
		in := c.Input
		in.Profile, in.ContextsOnly = rules.OWLRL, true
		found, current := *c.found, survey(c.Terms, c.Quads)
		found.schema, found.equalities = current.schema, current.equalities
		c.describer, err = closeDefaultGraph(in, &found, meter)
	}
	return err
}

func (c *Closure) bearsOnContexts(journal *store.Journal, describer *Closure) bool {
	equal := &describer.Facts.Equal
	matters := func(row *store.Row) bool {
		if vocab.IsNote(row.P) {
			return false
		}
		isDimension := slices.Contains(c.Contexts.Dimensions, row.P)
		return isDimension || row.P == vocab.SubPropertyOf || row.P == vocab.SameAs || c.Contexts.WouldDescribe(row.Triple) ||
			equal.Shared(row.P) || row.P == vocab.Type && equal.Shared(row.O) || c.Contexts.Of(row.S) != nil || describe.IsAboutTime(c.Terms.Key(row.P))
	}
	return journal.Equal.Merges() != equal.Merges() ||
		slices.ContainsFunc(journal.Gone(), matters) || slices.ContainsFunc(slices.Collect(journal.New()), matters)
}

func (c *Closure) readContexts(from *Closure, meter *budget.Meter) (*describe.Model, error) {
	return describe.Read(describe.Input{
		Facts: from.Facts, Graphs: c.found.graphs, Classes: c.found.classes, Targets: c.found.targets,
		MergeSources: c.MergeSources, Worlds: c.Facts.Worlds, Meter: meter, Show: c.Show, Quads: c.Quads,
		Reading: c.Reading, KeepsDoubts: c.isWitness, Skipped: c.Skipped,
	})
}

// StrayDescriptions returns the rows that would describe a context, had they followed from the default graph alone.
func (c *Closure) StrayDescriptions(meter *budget.Meter) []*store.Row {
	first := c.defaultRows + 1
	if c.updated {
		first = 1
	}
	var stray []*store.Row
	for n := first; n <= c.Facts.Len(); n++ {
		if row := c.Facts.Row(uint32(n)); row.IsFact() && c.Contexts.WouldDescribe(row.Triple) {
			stray = append(stray, row)
		}
	}
	if !c.updated || len(stray) == 0 {
		return stray
	}
	if c.makeDescriber(meter) != nil {
		c.describer = nil
		return nil // the meter has the error
	}
	return slices.DeleteFunc(stray, func(row *store.Row) bool { return c.describer.Facts.Has(row.Triple) })
}
