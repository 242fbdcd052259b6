package oracle

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"w3id.org/situ/core"
)

// trial is one scenario, as both reasoners have taken it.
type trial struct {
	*scenario
	model   *model
	subject subject
	// shown and all are the subject's rows without a filter, and with the trivial ones.
	shown, all []row
}

// checks are the properties, from the most basic to the most particular. A scenario is shrunk against one of them.
var checks = []struct {
	name string
	run  func(*trial) error
}{
	{"loading", (*trial).load},
	{"worlds", (*trial).checkWorlds},
	{"conflicts", (*trial).checkConflicts},
	{"entailment", (*trial).checkGoals},
	{"rows", (*trial).checkRows},
	{"trivial rows", (*trial).checkTrivialRows},
	{"filters", (*trial).checkFilters},
	{"order of input", (*trial).checkOrder},
	{"export", (*trial).checkExport},
	{"proofs", (*trial).checkProofs},
	{"updates", (*trial).checkUpdates},
}

func (t *trial) load() (err error) {
	if err := t.subject.load(document(t.statements)); err != nil {
		return err
	}
	if t.shown, err = t.subject.rows(core.Filter{}); err != nil {
		return err
	}
	t.all, err = t.subject.rows(core.Filter{All: true})
	t.all = slices.DeleteFunc(t.all, t.optional)
	return err
}

// checkRefusal is the only check for a scenario whose descriptions are wrong.
func (t *trial) checkRefusal(reason error) error {
	switch err := t.subject.load(document(t.statements)); {
	case err == nil:
		return fmt.Errorf("accepted, although %w", reason)
	case isContextError(err):
		return nil
	default:
		return err
	}
}

func isContextError(err error) bool {
	fault, isFault := errors.AsType[*core.Error](err)
	return isFault && fault.Code == core.CodeContext
}

func (t *trial) checkWorlds() error { return compareWorlds(t.shown, t.model) }

// compareWorlds cuts each world out of the rows, and compares the facts that are not trivial.
func compareWorlds(rows []row, m *model) error {
	byContext := map[region][]triple{}
	for _, r := range rows {
		byContext[r.region] = append(byContext[r.region], r.mapped(m.logic.value))
	}
	telling := m.everything()
	maps.DeleteFunc(telling, func(fact triple, _ bool) bool { return m.trivial(fact) })
	for _, w := range m.worlds {
		got, want := set[triple]{}, set[triple]{}
		for c, facts := range byContext {
			if m.contains(c, w) {
				got.add(facts...)
			}
		}
		maps.DeleteFunc(got, func(fact triple, _ bool) bool { return w.has(fact) && !telling[fact] })
		for fact := range telling {
			if w.has(fact) {
				want.add(fact)
			}
		}
		if err := compare(got, want); err != nil {
			return fmt.Errorf("in the world %s: %w", w.region, err)
		}
	}
	return nil
}

func compare[T printable](got, want set[T]) error {
	if maps.Equal(got, want) {
		return nil
	}
	only := func(in, notIn set[T]) string {
		const most = 8
		rest := slices.DeleteFunc(sorted(in), func(item T) bool { return notIn[item] })
		return fmt.Sprintf("%d\n%s", len(rest), lines(rest[:min(len(rest), most)]))
	}
	return fmt.Errorf("missing %sunwanted %s", only(want, got), only(got, want))
}

func compareRows(got, want []row) error {
	seen := set[row]{}
	for _, r := range got {
		if seen[r] {
			return fmt.Errorf("shown twice: %s", r)
		}
		seen.add(r)
	}
	return compare(seen, setOf(want...))
}

func (t *trial) checkRows() error {
	want := slices.DeleteFunc(t.model.inferredRows(), func(r row) bool { return t.model.trivial(r.triple) })
	return t.compareWithModel(t.shown, want)
}

func (t *trial) checkTrivialRows() error {
	return t.compareWithModel(t.all, slices.DeleteFunc(t.model.inferredRows(), t.optional))
}

// compareWithModel takes inferred rows by value, but every spelling must be one of the input.
func (t *trial) compareWithModel(rows, wantInferred []row) error {
	spellings := map[term]set[term]{}
	for _, q := range t.statements {
		if value := byValue(q.o); spellings[value] == nil {
			spellings[value] = setOf(q.o)
		} else {
			spellings[value].add(q.o)
		}
	}
	var got, shares []row
	for _, r := range rows {
		shared := false
		for _, part := range r.terms() {
			if part.isLiteral() && !spellings[byValue(part)][part] {
				return fmt.Errorf("respelled: %s", r)
			}
			shared = shared || len(spellings[byValue(part)]) > 1
		}
		switch {
		case r.inferred && shared:
			shares = append(shares, r)
			continue
		case r.inferred:
			r.triple = r.mapped(byValue)
		}
		got = append(got, r)
	}
	return compareRows(append(got, t.pooled(shares)...), slices.AppendSeq(wantInferred, maps.Keys(t.model.asserted)))
}

// pooled merges the rows of a value that is inferred in several spellings. Each spelling has rows of its own,
// which a wider row of another spelling does not cut short.
func (t *trial) pooled(rows []row) []row {
	var instants []row
	for _, r := range rows {
		fact := r.mapped(byValue)
		rivals := slices.DeleteFunc(slices.Clone(rows), func(other row) bool {
			return other.values == r.values || other.triple == r.triple || other.mapped(byValue) != fact
		})
		for _, w := range t.model.worlds {
			coversWorld := func(rival row) bool { return t.model.contains(rival.region, w) }
			if w.values == r.values && w.overlaps(r.span) && !slices.ContainsFunc(rivals, coversWorld) {
				instants = append(instants, row{triple: fact, region: w.region, inferred: true})
			}
		}
	}
	return joined(instants)
}

func (t *trial) checkConflicts() error {
	for _, uniqueNames := range []bool{false, t.options.Profile == core.OWLRL} {
		conflicts, err := t.subject.Conflicts(t.subject.ctx, core.ConflictOptions{UniqueNames: uniqueNames})
		if err != nil {
			return err
		}
		reported := map[*world]set[string]{}
		for _, w := range t.model.worlds {
			reported[w] = set[string]{}
		}
		for _, conflict := range conflicts {
			c, err := contextOf(conflict.Context)
			if err != nil {
				return err
			}
			for _, w := range t.model.worldsAt(c) {
				reported[w].add(conflict.Rule)
			}
		}
		for _, w := range t.model.worlds {
			if err := t.compareConflicts(w, reported[w], uniqueNames); err != nil {
				return fmt.Errorf("in the world %s: %w", w.region, err)
			}
		}
	}
	return nil
}

// compareConflicts lets one conflict stand for others that follow from it, but none may name a rule that holds.
func (t *trial) compareConflicts(w *world, reported set[string], uniqueNames bool) error {
	if want := uniqueNames && t.model.breaksUniqueNames(w); reported["unique-names"] != want {
		return fmt.Errorf("a breach of unique names is reported: %t; want %t", !want, want)
	}
	delete(reported, "unique-names")
	wrong := len(reported) == 0 && len(w.violated) > 0
	for name := range reported {
		wrong = wrong || !w.violated[name]
	}
	if wrong {
		return fmt.Errorf("the conflicts are %v; want %v", slices.Sorted(maps.Keys(reported)), slices.Sorted(maps.Keys(w.violated)))
	}
	return nil
}

func (t *trial) checkGoals() error {
	m, err := t.modelForGoals()
	if err != nil {
		return err
	}
	for _, g := range t.goals {
		if !t.model.answerable(g.place) || slices.ContainsFunc(g.statements, func(q quad) bool { return t.isNewLiteral(q.o) }) {
			continue
		}
		options := core.EntailsOptions{Input: trig, At: g.at.public(), Throughout: g.throughout}
		got, err := t.subject.Entails(t.subject.ctx, document(g.statements), options)
		if err != nil {
			return fmt.Errorf("%s: %w", g, err)
		}
		if want := m.entails(g); got != want {
			return fmt.Errorf("entails %s: got %t; want %t", g, got, want)
		}
	}
	return nil
}

// modelForGoals adds that, under RDFS, every name denotes a resource even if only a goal mentions it.
func (t *trial) modelForGoals() (*model, error) {
	if t.options.Profile != core.RDFS {
		return t.model, nil
	}
	statements := slices.Clone(t.statements)
	for _, g := range t.goals {
		for _, q := range g.statements {
			for _, name := range q.terms() {
				if name.isIRI() {
					statements = append(statements, quad{triple: triple{name, rdfType, spelled("rdfs:Resource")}})
				}
			}
		}
	}
	return t.model.holding(statements, t.model.logic)
}

func (t *trial) checkFilters() error {
	for _, f := range t.filters {
		if !t.model.answerable(f.place) {
			continue
		}
		got, err := t.subject.rows(core.Filter{
			Subject: f.pattern.s.public(), Predicate: f.pattern.p.public(), Object: f.pattern.o.public(),
			At: f.at.public(), Throughout: f.throughout, All: f.all,
		})
		if err == nil {
			err = compareRows(slices.DeleteFunc(got, t.optional), t.filtered(f))
		}
		if err != nil {
			return fmt.Errorf("filter %s: %w", f, err)
		}
	}
	return nil
}

func (t *trial) filtered(f filter) []row {
	rows := t.shown
	if f.all {
		rows = t.all
	}
	byFact := map[triple][]row{}
	for _, r := range t.all {
		byFact[r.triple] = append(byFact[r.triple], r)
	}
	return slices.DeleteFunc(slices.Clone(rows), func(r row) bool { return !t.model.keeps(f, r, byFact[r.triple]) })
}
