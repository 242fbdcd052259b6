package answer

import (
	"iter"

	"w3id.org/situ/core/internal/store"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/world"
)

// AnyGraph matches the default graph and every named one.
const AnyGraph = term.Max

// Minted holds the graphs that an export of a closure would make up, and their descriptions.
type Minted struct {
	names        []term.ID
	nameOf       map[world.ID]term.ID
	descriptions store.Assertions
}

// Mint names the contexts of the inferences, and adds those names and their descriptions to the dictionary.
// The result is incomplete if the meter stops.
func (v View) Mint() *Minted {
	m := &Minted{nameOf: map[world.ID]term.ID{world.Everywhere: term.None}}
	if len(v.Contexts.Names) == 0 {
		return m
	}
	for fact := range v.Inferences(term.Triple{}, false) {
		if _, named := m.nameOf[fact.Context]; named {
			continue
		}
		key, description := v.Spell(fact.Context).Mint()
		name := v.Terms.Intern(key)
		m.nameOf[fact.Context], m.names = name, append(m.names, name)
		for _, q := range description {
			// It is there already if the input was itself an export.
			if t := (term.Triple{S: name, P: v.Terms.Intern(q.Predicate), O: v.Terms.Intern(q.Object)}); !v.Quads.Has(t, term.None) {
				m.descriptions.Stage(store.Quad{Triple: t})
			}
		}
	}
	m.descriptions.Commit("")
	return m
}

// Names returns the names of the minted graphs.
func (m *Minted) Names() []term.ID { return m.names }

// Exported yields, each with its graph, the triples of an export that fit a pattern by their spelling.
// The graph None is the default one.
func (v View) Exported(minted *Minted, pattern term.Triple, graph term.ID) iter.Seq2[term.Triple, term.ID] {
	return func(yield func(term.Triple, term.ID) bool) {
		offer := func(t term.Triple, in term.ID) bool {
			return v.Meter.Step() && (graph != AnyGraph && in != graph || yield(t, in))
		}
		for _, quads := range [...]store.Quads{v.Quads, minted.descriptions.Snapshot()} {
			for _, q := range quads.Match(pattern) {
				if !offer(q.Triple, q.Graph) {
					return
				}
			}
		}
		for fact := range v.Inferences(pattern, false) {
			if !offer(fact.Triple, minted.nameOf[fact.Context]) {
				return
			}
		}
	}
}
