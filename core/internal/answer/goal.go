package answer

import (
	"slices"

	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/term"
)

// Goal is a graph whose blank nodes are variables.
type Goal struct {
	terms     *term.Dictionary
	atoms     []goalAtom
	variables map[string]int
}

// node is a term, a variable, or a triple term with variables in it.
type node struct {
	term     term.ID
	variable int // from 1
	parts    *[3]node
}

type goalAtom struct {
	nodes     [3]node
	variables []int
}

// NewGoal returns an empty goal. It adds its terms to the dictionary.
func NewGoal(terms *term.Dictionary) *Goal { return &Goal{terms: terms, variables: map[string]int{}} }

// Len returns the number of triples.
func (g *Goal) Len() int { return len(g.atoms) }

// Add adds a triple.
func (g *Goal) Add(subject, predicate, object rdf.Key) {
	var a goalAtom
	a.nodes = g.nodes(&a, subject, predicate, object)
	g.atoms = append(g.atoms, a)
}

// AddKnown adds a triple or a tuple that has no variables.
func (g *Goal) AddKnown(t term.Triple) {
	g.atoms = append(g.atoms, goalAtom{nodes: [3]node{{term: t.S}, {term: t.P}, {term: t.O}}})
}

func (g *Goal) nodes(in *goalAtom, subject, predicate, object rdf.Key) [3]node {
	return [3]node{g.node(in, subject), g.node(in, predicate), g.node(in, object)}
}

func (g *Goal) node(in *goalAtom, key rdf.Key) node {
	switch {
	case key.Kind() == rdf.Blank:
		if g.variables[string(key)] == 0 {
			g.variables[string(key)] = len(g.variables) + 1
		}
		in.variables = append(in.variables, g.variables[string(key)])
		return node{variable: g.variables[string(key)]}
	case key.HasBlank():
		subject, predicate, object := key.Parts()
		parts := g.nodes(in, subject, predicate, object)
		return node{parts: &parts}
	default:
		return node{term: g.terms.Intern(key)}
	}
}

// components splits the goal into parts that share no variable, so that each is searched once. In a part,
// each atom after the first shares a variable with an earlier one.
func (g *Goal) components() [][]*goalAtom {
	atoms := make([]*goalAtom, len(g.atoms))
	for i := range g.atoms {
		atoms[i] = &g.atoms[i]
	}
	slices.SortStableFunc(atoms, func(a, b *goalAtom) int { return len(a.variables) - len(b.variables) })
	users := make([][]*goalAtom, len(g.variables)+1)
	for _, a := range atoms {
		for _, variable := range a.variables {
			users[variable] = append(users[variable], a)
		}
	}
	var components [][]*goalAtom
	placed := map[*goalAtom]bool{}
	for _, first := range atoms {
		if !placed[first] {
			placed[first] = true
			components = append(components, spread([]*goalAtom{first}, users, placed))
		}
	}
	return components
}

// spread adds to a component the atoms that its variables lead to.
func spread(component []*goalAtom, users [][]*goalAtom, placed map[*goalAtom]bool) []*goalAtom {
	for i := 0; i < len(component); i++ {
		for _, variable := range component[i].variables {
			for _, a := range users[variable] {
				if !placed[a] {
					placed[a] = true
					component = append(component, a)
				}
			}
			users[variable] = nil
		}
	}
	return component
}
