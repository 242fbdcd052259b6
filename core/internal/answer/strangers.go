package answer

import (
	"slices"

	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/rules"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/vocab"
	"w3id.org/situ/core/internal/world"
)

// Strangers returns the IRIs of a goal that some world does not mention, if that can matter. RDFS has something
// to say of any name, but it takes a closure of its own to find out what. That is worth making only if some
// triple of the goal holds of a stand-in: a built-in name, of which all is true that is true of a stranger.
func (v View) Strangers(goal *Goal) []term.ID {
	if v.Profile != rules.RDFS {
		return nil
	}
	var strangers []term.ID
	matters := false
	for _, a := range goal.atoms {
		for _, n := range a.nodes {
			if v.isStranger(n.term) {
				strangers = append(strangers, n.term)
				matters = matters || v.Entails(&Goal{atoms: []goalAtom{v.withStandIn(a, n.term)}, variables: goal.variables}, Scope{})
			}
		}
	}
	if !matters {
		return nil
	}
	slices.Sort(strangers)
	return slices.Compact(strangers)
}

func (v View) isStranger(id term.ID) bool {
	if v.Terms.Kind(id) != rdf.IRI {
		return false
	}
	for row := range v.Facts.Match(term.Triple{S: id, P: vocab.Type, O: vocab.Resource}) {
		if row.Context == world.Everywhere {
			return false
		}
	}
	return true
}

func (v View) withStandIn(a goalAtom, stranger term.ID) goalAtom {
	standIn := vocab.Nil
	if rules.IsMembershipProperty(v.Terms.Key(stranger)) {
		standIn = vocab.FirstMember
	}
	for i := range a.nodes {
		if a.nodes[i].term == stranger {
			a.nodes[i].term = standIn
		}
	}
	return a
}
