package oracle

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"w3id.org/situ/core"
)

// checkOrder shuffles the statements and loads them in parts, closing the store after each.
func (t *trial) checkOrder() error {
	random := rand.New(rand.NewPCG(t.number, 1))
	shuffled := slices.Clone(t.statements)
	random.Shuffle(len(shuffled), func(i, j int) { shuffled[i], shuffled[j] = shuffled[j], shuffled[i] })
	parts := make([][]quad, 1+random.IntN(3))
	// Blank nodes are fresh in each load, so they must all be in one.
	partWithBlanks := random.IntN(len(parts))
	for _, q := range shuffled {
		part := random.IntN(len(parts))
		if q.s.isBlank() || q.o.isBlank() {
			part = partWithBlanks
		}
		parts[part] = append(parts[part], q)
	}
	other, err := newSubject(t.subject.ctx, t.options)
	if err != nil {
		return err
	}
	for _, part := range parts {
		// A part of the descriptions may be ambiguous where the whole is not.
		if err := other.load(document(part)); err != nil && !isContextError(err) {
			return err
		}
	}
	rows, err := other.rows(core.Filter{})
	if err == nil {
		err = compareRows(rows, t.shown)
	}
	if err != nil {
		return fmt.Errorf("loaded as %v: %w", parts, err)
	}
	return nil
}

func (t *trial) checkExport() error {
	var export bytes.Buffer
	options := core.ExportOptions{Format: core.TriG, ReuseGraphs: t.number%2 == 1}
	if err := t.subject.Export(t.subject.ctx, &export, options); err != nil {
		return err
	}
	if err := t.compareExport(export.String()); err != nil {
		return fmt.Errorf("%w\nafter loading this export:\n%s", err, &export)
	}
	return nil
}

// compareExport expects every asserted row where it was, and in every world the same facts, plus the descriptions
// of the minted graphs and what follows from those.
func (t *trial) compareExport(export string) error {
	other, err := newSubject(t.subject.ctx, t.options)
	if err != nil {
		return err
	}
	if err := other.load(strings.NewReader(export)); err != nil {
		return err
	}
	rows, err := other.rows(core.Filter{})
	if err != nil {
		return err
	}
	reloaded := setOf(rows...)
	for r := range t.model.asserted {
		if !reloaded[r] {
			return fmt.Errorf("lost: %s", r)
		}
	}
	statements := slices.Clone(t.statements)
	for _, r := range rows {
		// Only a minted name has none of the scenario's prefixes.
		if !r.inferred && r.graph == none && strings.HasPrefix(r.s.String(), "<") {
			statements = append(statements, quad{triple: r.triple})
		}
	}
	want := t.model
	if len(statements) > len(t.statements) {
		if want, err = want.holding(statements, newLogic(t.options.Profile, statements, set[string]{})); err != nil {
			return err
		}
	}
	return compareWorlds(rows, want)
}
