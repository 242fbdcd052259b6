package review

import (
	"fmt"
	"slices"

	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/vocab"
	"w3id.org/situ/core/internal/world"
)

// strandedAxioms finds a vocabulary that was published in a graph of its own. That makes it a source, and
// keeps it from the data that it was loaded for.
func (r *report) strandedAxioms() {
	definers := map[term.ID][]uint32{} // for a class or property, an axiom about it from each undescribed graph
	for n, q := range r.Quads.All() {
		if q.Graph == term.None || !isAxiom(q.Triple) || !r.Contexts.IsUndescribed(q.Graph) {
			continue
		}
		if others := definers[q.S]; len(others) == 0 || r.Quads.At(others[len(others)-1]).Graph != q.Graph {
			definers[q.S] = append(others, n)
		}
	}
	if len(definers) == 0 {
		return
	}
	warned := map[term.ID]bool{}
	for _, q := range r.Quads.All() {
		used := q.P
		if q.P == vocab.Type {
			used = q.O
		}
		if q.Graph == term.None || vocab.IsBuiltIn(used) || definers[used] == nil {
			continue
		}
		definers[used] = slices.DeleteFunc(definers[used], func(n uint32) bool {
			graph := r.Quads.At(n).Graph
			if !warned[graph] && !r.reaches(graph, q.Graph) {
				warned[graph] = true
				r.warnStranded(n, q.Graph)
			}
			return warned[graph]
		})
	}
}

func (r *report) warnStranded(axiom uint32, user term.ID) {
	q := r.Quads.At(axiom)
	file, _ := r.Quads.Place(axiom)
	r.warn("stranded-axioms", file, axiom, func() string {
		return fmt.Sprintf("nothing describes the graph %s, so it is its own source, and its axioms about %s do not reach %s;"+
			` to make them hold everywhere, load it with the option context: "global" (--global FILE)`,
			r.Show(q.Graph), r.Show(q.S), r.Show(user))
	})
}

// reaches reports whether the statements of two graphs hold together in some world.
func (r *report) reaches(graph, other term.ID) bool {
	return slices.ContainsFunc(r.Contexts.OfGraph(other), func(context world.ID) bool {
		return r.Facts.Worlds.Meet(context, r.Contexts.Of(graph)[0]) != world.Nowhere
	})
}

// isAxiom reports whether a triple gives a meaning to the class or property that is its subject.
func isAxiom(t term.Triple) bool {
	switch t.P {
	case vocab.SubClassOf, vocab.SubPropertyOf, vocab.Domain, vocab.Range, vocab.EquivalentClass, vocab.EquivalentProperty,
		vocab.DisjointWith, vocab.PropertyDisjointWith, vocab.InverseOf, vocab.PropertyChainAxiom, vocab.HasKey,
		vocab.IntersectionOf, vocab.UnionOf, vocab.ComplementOf, vocab.OneOf:
		return true
	case vocab.Type:
		return vocab.FunctionalProperty <= t.O && t.O <= vocab.TransitiveProperty
	default:
		return false
	}
}
