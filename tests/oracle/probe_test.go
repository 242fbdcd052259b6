package oracle

import (
	"cmp"
	"fmt"
	"slices"
)

// place says where a question is asked.
type place struct {
	at         region
	throughout bool
}

func (p place) String() string { return fmt.Sprintf("at %s, throughout: %t", p.at, p.throughout) }

// filter is a question for Facts.
type filter struct {
	pattern triple
	place
	all bool
}

func (f filter) String() string {
	return fmt.Sprintf("%q %s, all: %t", f.pattern.terms(), f.place, f.all)
}

// goal is a question for Entails. Its blank nodes are variables.
type goal struct {
	statements []quad
	place
}

func (g goal) String() string { return fmt.Sprint(g.statements, " ", g.place) }

// probe draws questions about what the model holds, and about what it narrowly fails to hold.
func (g *generator) probe(m *model) (filters []filter, goals []goal) {
	var shown, hidden []triple
	for _, t := range sorted(m.everything()) {
		switch {
		case isWitness(t.s):
		case m.trivial(t) || reserved[t.o]:
			hidden = append(hidden, t)
		default:
			shown = append(shown, t)
		}
	}
	fact := func() triple {
		t := triple{pick(g, individuals), pick(g, properties), pick(g, individuals)}
		if pool := pick(g, [][]triple{shown, shown, shown, hidden}); len(pool) > 0 {
			t = pick(g, pool)
		}
		if g.chance(15) {
			t.s = pick(g, slices.Concat(individuals, classes))
		}
		return t.mapped(g.respell)
	}
	for range 8 {
		pattern := fact().mapped(func(t term) term { return pick(g, []term{t, none}) })
		filters = append(filters, filter{pattern, g.place(m), g.chance(25)})
	}
	for range 16 {
		facts := []triple{fact(), fact(), fact()}
		goals = append(goals, goal{g.generalise(facts[:pick(g, []int{1, 1, 2, 3})]), g.place(m)})
	}
	return filters, goals
}

// respell picks one of the spellings that the dataset has for a value.
func (g *generator) respell(value term) term {
	var spellings []term
	for _, q := range g.statements {
		if byValue(q.o) == value {
			spellings = append(spellings, q.o)
		}
	}
	if len(spellings) == 0 {
		return value
	}
	return pick(g, spellings)
}

func (m *model) everything() set[triple] {
	facts := set[triple]{}
	for _, w := range m.worlds {
		facts.add(w.all()...)
	}
	return facts
}

func (g *generator) place(m *model) place {
	p := place{at: region{span: always}, throughout: g.chance(35)}
	if g.chance(30) {
		return p
	}
	if time, err := readSpan(textOf(pick(g, periods))); err == nil && g.chance(70) {
		p.at.span = time
	}
	for i, value := range pick(g, m.worlds).values {
		if g.chance(60) {
			p.at.values[i] = value
		}
	}
	return p
}

// generalise turns facts into a graph that can be written: some terms, and all literal subjects, become blank nodes.
func (g *generator) generalise(facts []triple) []quad {
	blanks := map[term]term{}
	var statements []quad
	for _, t := range facts {
		for _, candidate := range []term{t.s, t.o} {
			if blanks[candidate] == none && (candidate == t.s && t.s.isLiteral() || g.chance(20)) {
				blanks[candidate] = spelled(fmt.Sprint("_:any", len(blanks)))
			}
		}
		if !t.p.isIRI() {
			t.p = pick(g, properties)
		}
		statements = append(statements, quad{triple: triple{cmp.Or(blanks[t.s], t.s), t.p, cmp.Or(blanks[t.o], t.o)}})
	}
	return statements
}
