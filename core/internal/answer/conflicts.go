package answer

import (
	"cmp"
	"slices"
	"strings"

	"w3id.org/situ/core/internal/eval"
	"w3id.org/situ/core/internal/flat"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/rules"
	"w3id.org/situ/core/internal/store"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/vocab"
	"w3id.org/situ/core/internal/world"
)

// Conflict is a set of facts that cannot hold together.
type Conflict struct {
	Rule, Message string
	Facts         []term.Triple
	Context       world.ID
}

// Conflicts returns each conflict once for each of its longest contexts, in an order that depends only on its terms.
func (v View) Conflicts(uniqueNames bool) []Conflict {
	list := v.listConflicts()
	if uniqueNames && v.Profile == rules.OWLRL {
		list.addEquatedNames()
	}
	var conflicts []Conflict
	spell := newSpeller(v)
	for _, entry := range list.entries {
		conflict := entry.Conflict
		for i, finding := range entry.findings { // the least way to tell it does not depend on the order of input
			if facts := spell.facts(finding); i == 0 || slices.CompareFunc(facts, conflict.Facts, v.Terms.CompareTriples) < 0 {
				conflict.Facts = facts
			}
		}
		for _, conflict.Context = range v.Facts.Worlds.Remainder(entry.contexts, nil) {
			conflicts = append(conflicts, spell.withAxiom(conflict, entry.findings))
		}
		if !v.Meter.Steps(len(entry.contexts)) || !v.Meter.Allows(2*conflictWeight*int64(len(conflicts)), withConflicts) {
			return nil
		}
	}
	slices.SortFunc(conflicts, func(a, b Conflict) int {
		if order := cmp.Or(strings.Compare(a.Rule, b.Rule), slices.CompareFunc(a.Facts, b.Facts, v.Terms.CompareTriples)); order != 0 {
			return order
		}
		return v.Spell(a.Context).Compare(v.Spell(b.Context))
	})
	return conflicts
}

// CountConflicts returns the length of Conflicts(false), at a fraction of its cost.
func (v View) CountConflicts() int {
	count := 0
	for _, entry := range v.listConflicts().entries {
		count += len(v.Facts.Worlds.Remainder(entry.contexts, nil))
	}
	return count
}

// conflictList joins the reports of one conflict: a rule may find it from either side, and in many contexts.
type conflictList struct {
	View
	factSets flat.Tuples[term.ID]
	places   map[conflictKey]int
	entries  []conflictEntry
}

type conflictKey struct {
	rule  string
	facts uint32
}

type conflictEntry struct {
	Conflict
	findings []eval.Finding
	contexts []world.ID
}

// conflictWeight is the number of facts that take as much memory as an entry. Telling it takes twice that.
const (
	conflictWeight = 20
	withConflicts  = "facts, with the conflicts,"
)

func (v View) listConflicts() *conflictList {
	list := &conflictList{View: v, places: map[conflictKey]int{}}
	for _, kind := range []term.ID{vocab.Conflict, vocab.Clash} {
		for finding := range v.Engine.Findings(kind) {
			conflict := Conflict{Rule: finding.Rule.Name, Message: finding.Rule.False, Context: finding.Context}
			if kind == vocab.Clash {
				conflict.Rule, conflict.Message = "dt-diff", "two different values would have to be the same"
			}
			entry := list.add(conflict, finding.Facts(&v.Facts.Equal))
			if entry == nil {
				return list
			}
			if !slices.ContainsFunc(entry.findings, finding.SameMatch) {
				entry.findings = append(entry.findings, finding)
			}
		}
	}
	return list
}

// add notes a conflict that rests on some facts, and returns its entry, or nil when the meter has stopped.
func (l *conflictList) add(c Conflict, facts []term.Triple) *conflictEntry {
	if !l.Meter.Step() || !l.Meter.Allows(conflictWeight*int64(len(l.entries)), withConflicts) {
		return nil
	}
	key := conflictKey{c.Rule, l.factSet(facts)}
	place, known := l.places[key]
	if !known {
		place = len(l.entries)
		l.places[key] = place
		l.entries = append(l.entries, conflictEntry{Conflict: c})
	}
	entry := &l.entries[place]
	entry.contexts = append(entry.contexts, c.Context)
	return entry
}

// factSet numbers a set of facts, whatever their order and whichever way round an equality is put.
func (l *conflictList) factSet(facts []term.Triple) uint32 {
	facts = slices.Clone(facts)
	for i, t := range facts {
		if t.P == vocab.SameAs {
			facts[i].S, facts[i].O = min(t.S, t.O), max(t.S, t.O)
		}
	}
	slices.SortFunc(facts, func(a, b term.Triple) int {
		return cmp.Or(cmp.Compare(a.S, b.S), cmp.Compare(a.P, b.P), cmp.Compare(a.O, b.O))
	})
	var ids []term.ID
	for _, t := range slices.Compact(facts) {
		ids = append(ids, t.S, t.P, t.O)
	}
	return l.factSets.Intern(ids)
}

// addEquatedNames reports each two IRIs that are the same without the default graph's saying so.
func (l *conflictList) addEquatedNames() {
	var declared store.Equalities
	for _, q := range l.Quads.Match(term.Triple{P: vocab.SameAs}) {
		if q.Graph == term.None {
			declared.Merge(q.S, l.Terms.Value(q.O))
		}
	}
	for row := range l.Facts.Match(term.Triple{P: vocab.SameAs}) {
		others := l.declaredGroups(row.O, &declared)
		for group, names := range l.declaredGroups(row.S, &declared) {
			for otherGroup, otherNames := range others {
				if group != otherGroup && !l.addPairs(names, otherNames, row.Context) {
					return
				}
			}
		}
	}
}

// declaredGroups returns the IRIs of a class of equal names, grouped by the equalities that are asserted.
func (l *conflictList) declaredGroups(id term.ID, declared *store.Equalities) map[term.ID][]term.ID {
	groups := map[term.ID][]term.ID{}
	for name := range l.Facts.Equal.Class(id) {
		if l.Terms.Kind(name) == rdf.IRI {
			groups[declared.Find(name)] = append(groups[declared.Find(name)], name)
		}
	}
	return groups
}

func (l *conflictList) addPairs(names, others []term.ID, context world.ID) bool {
	for _, name := range names {
		for _, other := range others {
			equality := []term.Triple{{S: name, P: vocab.SameAs, O: other}}
			if l.Terms.Compare(name, other) > 0 {
				equality[0].S, equality[0].O = other, name
			}
			if l.add(Conflict{"unique-names", "two names are found to be the same thing", equality, context}, equality) == nil {
				return false
			}
		}
	}
	return true
}
