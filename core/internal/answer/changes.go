package answer

import (
	"maps"
	"slices"

	"w3id.org/situ/core/internal/store"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/vocab"
	"w3id.org/situ/core/internal/world"
)

// Changes are the facts that have begun or ceased to hold, in the contexts of the newer closure. Trivial inferences
// are left out.
type Changes struct{ Appeared, Went []Fact }

// comparison finds the changes between two views, pattern by pattern.
type comparison struct {
	Changes
	old, current Reader
	known        map[term.Triple][]world.ID // where some triples held, whatever the old view says
	seen         map[term.Triple]bool
}

func newComparison(old, current View) *comparison {
	return &comparison{old: Reader{View: old}, current: Reader{View: current}, seen: map[term.Triple]bool{}}
}

// Compare returns all the changes between two closures of one dictionary. The old one may be nil.
func Compare(old, current View) Changes {
	c := newComparison(old, current)
	predicates := []term.ID{vocab.DifferentFrom}
	isListed := map[term.ID]bool{vocab.DifferentFrom: true}
	for _, v := range [...]View{current, old} {
		for n := 0; v.Closure != nil && n < v.Facts.Len(); n++ {
			if row := v.Facts.Row(uint32(n + 1)); row.IsFact() && (!isListed[row.P] || v.Facts.Equal.Shared(row.P)) {
				for name := range v.Facts.Equal.Class(row.P) {
					if !isListed[name] {
						isListed[name], predicates = true, append(predicates, name)
					}
				}
			}
		}
	}
	for _, predicate := range predicates {
		c.compare(term.Triple{P: predicate})
	}
	return c.Changes
}

func (c *comparison) compare(pattern term.Triple) {
	var order []term.Triple
	held := map[term.Triple][]world.ID{}
	if c.old.Closure != nil {
		c.old.Holdings(pattern, everywhere, func(t term.Triple, contexts []world.ID) bool {
			order, held[t] = append(order, t), slices.Clone(contexts)
			return c.current.Meter.Allows(int64(len(order)), "facts")
		})
	}
	if _, known := c.known[pattern]; known {
		order = append(order, pattern)
	}
	c.current.Holdings(pattern, everywhere, func(t term.Triple, contexts []world.ID) bool {
		defer delete(held, t)
		return c.note(t, held[t], contexts)
	})
	for _, t := range order {
		if contexts, left := held[t]; left || c.known[t] != nil {
			c.note(t, contexts, nil)
		}
	}
}

// beyond returns the part of one view's contexts that those of another do not cover. The other judges, as the
// order of values may differ between them. The result is in the terms of the current view.
func (c *comparison) beyond(from View, contexts []world.ID, other View, cover []world.ID) []world.ID {
	if len(cover) == 0 {
		other = from
	}
	if from.Facts.Worlds != other.Facts.Worlds {
		contexts = from.Facts.Worlds.Remainder(contexts, nil) // the other may not know that one lies in another
	}
	return translate(other, c.current.View, other.Facts.Worlds.Remainder(translate(from, other, contexts), cover))
}

func translate(from, to View, contexts []world.ID) []world.ID {
	if from.Facts.Worlds == to.Facts.Worlds {
		return contexts
	}
	translated := make([]world.ID, len(contexts))
	for i, id := range contexts {
		translated[i] = to.Intern(from.Spell(id))
	}
	return translated
}

func (c *comparison) note(t term.Triple, before, after []world.ID) bool {
	if known, isKnown := c.known[t]; isKnown {
		before = known
	}
	if c.seen[t] {
		return true
	}
	if c.known != nil { // the patterns of a watch may overlap
		c.seen[t] = true
	}
	if slices.Equal(before, everywhere) && slices.Equal(after, everywhere) {
		return true
	}
	for _, context := range c.beyond(c.current.View, after, c.old.View, before) {
		c.Appeared = append(c.Appeared, Fact{Triple: t, Context: context})
	}
	if len(before) > 0 {
		for _, context := range c.beyond(c.old.View, before, c.current.View, after) {
			c.Went = append(c.Went, Fact{Triple: t, Context: context})
		}
	}
	return c.current.Meter.Allows(int64(len(c.Appeared)+len(c.Went)), "changed facts")
}

// Watch follows an update of a closure in place.
type Watch struct {
	old     View // all but its table
	journal *store.Journal
	known   map[term.Triple][]world.ID
}

// Watch begins to follow an update, before the assertions of some triples are changed.
func (v View) Watch(changing []store.Quad) *Watch {
	old := *v.Closure
	w := &Watch{old: View{&old, v.Meter}, journal: v.Facts.Record(), known: map[term.Triple][]world.ID{}}
	for _, q := range changing {
		if v.IsTrivial(q.Triple) { // it shows only where it is asserted, and that the table does not tell
			w.known[q.Triple] = v.graphContexts(q.Triple)
		}
	}
	return w
}

// CanWatch reports whether the families of facts that are answered on demand go by their own predicates alone.
func (v View) CanWatch() bool {
	return !slices.ContainsFunc([]term.ID{vocab.Type, vocab.SubClassOf, vocab.SameAs, vocab.DifferentFrom}, v.Facts.Equal.Shared)
}

// Changes ends the watch, and returns what the update has changed.
func (w *Watch) Changes(current View) Changes {
	defer w.journal.End()
	triples := w.touched(current)
	needed, patterns := slices.Clone(triples), []term.Triple{}
	var classes []term.ID
	differences := false
	for _, t := range triples {
		switch {
		case t.P == vocab.SubClassOf:
			classes = append(classes, t.S)
		case t.P == vocab.DifferentFrom:
			needed = append(needed, term.Triple{S: t.S, P: vocab.SameAs}, term.Triple{S: t.O, P: vocab.SameAs})
		case t.P == vocab.SameAs && !current.Terms.IsName(t.O):
			differences = true
		}
	}
	if len(classes) > 0 {
		needed = append(needed, term.Triple{P: vocab.SubClassOf})
	}
	if differences {
		patterns = append(patterns, term.Triple{P: vocab.DifferentFrom})
		needed = append(needed, patterns[0], term.Triple{P: vocab.SameAs})
	}
	w.old.Facts, w.old.Quads = w.journal.Before(needed), current.Quads
	patterns = append(patterns, subclassPatterns(classes, w.old, current)...)

	c := newComparison(w.old, current)
	c.known = w.known
	for _, pattern := range slices.Concat(patterns, triples) {
		if _, known := w.known[pattern]; known || pattern.P != vocab.SubClassOf || pattern.O == term.None {
			c.compare(pattern)
		}
	}
	return c.Changes
}

// touched returns, under all their names, the triples whose rows have changed.
func (w *Watch) touched(current View) (triples []term.Triple) {
	seen := map[term.Triple]bool{}
	add := func(equal *store.Equalities, stored term.Triple) {
		for t := range equal.Expand(stored, term.Triple{}) {
			if vocab.IsNote(t.P) || !current.Meter.Step() || !current.Meter.Allows(int64(len(triples)), "changed facts") {
				return
			}
			if !seen[t] {
				seen[t], triples = true, append(triples, t)
			}
		}
	}
	equal := &current.Facts.Equal
	for _, row := range w.journal.Gone() {
		add(&w.journal.Equal, row.Triple)
	}
	for row := range w.journal.New() {
		add(equal, row.Triple)
	}
	// When a class grows, the rows of its representative stand for more than they did.
	for _, name := range equal.GrownSince(w.journal.Equal.Merges()) {
		for _, pattern := range [...]term.Triple{{S: name}, {P: name}, {O: name}} {
			for row := range current.Facts.Match(pattern) {
				add(equal, row.Triple)
			}
		}
	}
	for _, t := range slices.SortedFunc(maps.Keys(w.known), current.Terms.CompareTriples) {
		add(new(store.Equalities), t)
	}
	return triples
}

// subclassPatterns asks for the superclasses of some classes, and of all that are or were below them.
func subclassPatterns(classes []term.ID, views ...View) (patterns []term.Triple) {
	seen := map[term.ID]bool{}
	for _, v := range views {
		visited := map[term.ID]bool{}
		for queue := slices.Clone(classes); len(queue) > 0 && v.Meter.Step(); queue = queue[1:] {
			class := v.Facts.Equal.Find(queue[0])
			if visited[class] {
				continue
			}
			visited[class] = true
			for name := range v.Facts.Equal.Class(class) {
				if !seen[name] {
					seen[name], patterns = true, append(patterns, term.Triple{S: name, P: vocab.SubClassOf})
				}
			}
			for row := range v.Facts.Match(term.Triple{P: vocab.SubClassOf, O: class}) {
				queue = append(queue, row.S)
			}
		}
	}
	return patterns
}
