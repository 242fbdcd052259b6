package oracle

import (
	"fmt"
	"maps"
	"slices"

	"w3id.org/situ/core"
)

// model is the meaning of a dataset: all its worlds, each with the facts that hold in it.
type model struct {
	descriptions
	logic *logic
	// contexts holds those of every name that is used as a context.
	contexts map[term][]region
	asserted set[row]
	// worlds holds, for each combination of values, its worlds in order of time.
	worlds []*world
	// axiomatic is what follows from the empty input.
	axiomatic graph
}

// world stands for all the instants of its span, in which no context starts or ends.
type world struct {
	region
	// given is what the statements and the context operators put into the world.
	given set[triple]
	*closure
}

func newModel(statements []quad, options core.Options, fired set[string]) (*model, error) {
	var m model
	if err := m.describe(statements, options.MergeSources); err != nil {
		return nil, err
	}
	empty, err := newLogic(options.Profile, nil, fired).close(nil)
	if err != nil {
		return nil, err
	}
	m.axiomatic = empty.graph
	return m.holding(statements, newLogic(options.Profile, statements, fired))
}

// holding returns a model with the same contexts, in which these statements hold.
func (m *model) holding(statements []quad, l *logic) (*model, error) {
	other := &model{descriptions: m.descriptions, logic: l, contexts: m.contexts, axiomatic: m.axiomatic}
	other.assert(statements)
	other.enumerateWorlds()
	return other, other.closeWorlds()
}

// describe finds the names that are used as contexts, and their contexts.
func (m *model) describe(statements []quad, mergeSources bool) error {
	var defaultGraph []triple
	names, classes := set[term]{}, set[term]{}
	for _, q := range statements {
		if q.graph == none {
			defaultGraph = append(defaultGraph, q.mapped(byValue))
		} else {
			names.add(q.graph)
			classes.add(q.graph)
		}
		switch q.p {
		case inSomeContextOf, inAllContextOf:
			classes.add(q.o)
		case inThisContext:
			names.add(q.o)
		}
	}
	closed, err := newLogic(core.OWLRL, statements, set[string]{}).close(defaultGraph)
	if err != nil {
		return err
	}
	m.descriptions = descriptions{closed.graph, classes, mergeSources}
	for class := range classes {
		names.add(m.subjects(rdfType, class)...)
	}
	m.contexts = map[term][]region{none: {{span: always}}}
	for name := range names {
		if m.contexts[name], err = m.contextsOf(name); err != nil {
			return err
		}
	}
	return nil
}

// assert puts each statement in the contexts of its graph, and of the graph's members if it is a class.
func (m *model) assert(statements []quad) {
	m.asserted = set[row]{}
	for _, q := range statements {
		names := []term{q.graph}
		if q.graph != none {
			names = append(names, m.subjects(rdfType, q.graph)...)
		}
		for _, name := range names {
			for _, c := range m.contexts[name] {
				m.asserted.add(row{triple: q.triple, region: c, graph: q.graph})
			}
		}
	}
}

func (m *model) enumerateWorlds() {
	cuts := setOf(always.start, always.end)
	var choices [len(dimensions)][]term
	for _, c := range slices.Concat(slices.Collect(maps.Values(m.contexts))...) {
		cuts.add(c.start, c.end)
		for i, value := range c.values {
			if value != none {
				choices[i] = append(choices[i], m.linked(value)...)
			}
		}
	}
	for i := range choices {
		choices[i] = sorted(setOf(append(choices[i], none)...))
	}
	instants := slices.Sorted(maps.Keys(cuts))
	for _, combination := range combinations(choices) {
		if combination != m.least(combination) {
			continue
		}
		for i := range len(instants) - 1 {
			w := &world{region: region{span{instants[i], instants[i+1]}, combination}, given: set[triple]{}}
			for r := range m.asserted {
				if m.contains(r.region, w) {
					w.given.add(r.mapped(m.logic.value))
				}
			}
			m.worlds = append(m.worlds, w)
		}
	}
}

func (m *model) contains(c region, w *world) bool {
	return c.covers(w.span) && m.allInside(w.values, c.values)
}

// widerThan returns the other worlds whose facts this one inherits.
func (m *model) widerThan(w *world) []*world {
	return slices.DeleteFunc(slices.Clone(m.worlds), func(other *world) bool { return other == w || !m.contains(other.region, w) })
}

// closeWorlds lets the rules and the operators take turns until neither adds anything.
func (m *model) closeWorlds() error {
	// Many worlds are given the same statements, and can share their closure.
	closures := map[string]*closure{}
	for {
		for _, w := range m.worlds {
			given := sorted(w.given)
			key := fmt.Sprint(given)
			if closures[key] == nil {
				c, err := m.logic.close(given)
				if err != nil {
					return err
				}
				closures[key] = c
			}
			w.closure = closures[key]
		}
		if m.logic.profile != core.OWLRL || !m.applyOperators() {
			return nil
		}
	}
}

// breaksUniqueNames reports whether a world equates two IRIs that no owl:sameAs of the default graph links.
func (m *model) breaksUniqueNames(w *world) bool {
	links := graph{}
	for r := range m.asserted {
		if r.p == sameAs && r.graph == none {
			links.add(triple{r.s, sameAs, byValue(r.o)})
			links.add(triple{byValue(r.o), sameAs, r.s})
		}
	}
	return slices.ContainsFunc(w.graph[triple{none, sameAs, none}], func(t triple) bool {
		linked := reachable([]term{t.s}, func(t term) []term { return links.objects(t, sameAs) })
		return t.s.isIRI() && t.o.isIRI() && !slices.Contains(linked, t.o)
	})
}
