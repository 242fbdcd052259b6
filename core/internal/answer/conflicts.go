package answer

import (
	"cmp"
	"slices"
	"strings"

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
	list := conflictList{View: v, places: map[conflictKey]int{}}
	spell := newSpeller(v)
	for finding := range v.Engine.Findings(vocab.Conflict) {
		list.add(Conflict{finding.Rule.Name, finding.Rule.False, spell.premises(finding), finding.Context})
	}
	for finding := range v.Engine.Findings(vocab.Clash) {
		equality := term.Triple{S: finding.Literals[0], P: vocab.SameAs, O: finding.Literals[1]}
		facts := append(spell.premises(finding), equality)
		list.add(Conflict{"dt-diff", "two different values would have to be the same", facts, finding.Context})
	}
	if uniqueNames && v.Profile == rules.OWLRL {
		list.addEquatedNames()
	}
	return list.sorted()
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
	contexts []world.ID
}

func (l *conflictList) add(c Conflict) {
	l.Meter.Step()
	key := conflictKey{c.Rule, l.factSet(c.Facts)}
	place, known := l.places[key]
	if !known {
		place = len(l.entries)
		l.places[key] = place
		l.entries = append(l.entries, conflictEntry{Conflict: c})
	}
	entry := &l.entries[place]
	entry.contexts = append(entry.contexts, c.Context)
	if slices.CompareFunc(c.Facts, entry.Facts, l.compareTriples) < 0 {
		entry.Facts = c.Facts
	}
}

// factSet numbers a set of facts, whatever their order and whichever way round an equality is put.
func (l *conflictList) factSet(facts []term.Triple) uint32 {
	facts = slices.Clone(facts)
	for i, t := range facts {
		if t.P == vocab.SameAs {
			facts[i].S, facts[i].O = min(t.S, t.O), max(t.S, t.O)
		}
	}
	slices.SortFunc(facts, l.compareTriples)
	var ids []term.ID
	for _, t := range slices.Compact(facts) {
		ids = append(ids, t.S, t.P, t.O)
	}
	return l.factSets.Intern(ids)
}

func (l *conflictList) sorted() []Conflict {
	slices.SortFunc(l.entries, func(a, b conflictEntry) int {
		return cmp.Or(strings.Compare(a.Rule, b.Rule), slices.CompareFunc(a.Facts, b.Facts, l.compareTriples))
	})
	var conflicts []Conflict
	for _, entry := range l.entries {
		contexts := l.Facts.Worlds.Remainder(entry.contexts, nil)
		slices.SortFunc(contexts, l.compareContexts)
		for _, entry.Context = range contexts {
			conflicts = append(conflicts, entry.Conflict)
		}
	}
	return conflicts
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
			if !l.Meter.Step() || !l.Meter.Allows(conflictWeight*int64(len(l.entries)), "facts, with the conflicts,") {
				return false
			}
			equality := term.Triple{S: name, P: vocab.SameAs, O: other}
			l.add(Conflict{"unique-names", "two names are found to be the same thing", []term.Triple{equality}, context})
		}
	}
	return true
}

// conflictWeight is the number of facts that take as much memory as a conflict.
const conflictWeight = 8

func (v View) compareTriples(a, b term.Triple) int {
	return cmp.Or(v.Terms.Compare(a.S, b.S), v.Terms.Compare(a.P, b.P), v.Terms.Compare(a.O, b.O))
}

func (v View) compareContexts(a, b world.ID) int {
	return v.Spell(a).Compare(v.Spell(b))
}
