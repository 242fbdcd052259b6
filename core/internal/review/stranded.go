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
	settled := map[[2]term.ID]bool{}   // a graph, and a term that it has an axiom about or whose use has been looked at
	for n, q := range r.Schema() {
		if q.Graph == term.None {
			continue
		}
		for _, defined := range r.definedBy(q.Triple) {
			if pair := [2]term.ID{q.Graph, defined}; !settled[pair] {
				if settled[pair] = true; r.Contexts.IsUndescribed(q.Graph) {
					definers[defined] = append(definers[defined], n)
				}
			}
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
		if q.Graph == term.None || vocab.IsBuiltIn(used) || definers[used] == nil || settled[[2]term.ID{q.Graph, used}] {
			continue
		}
		if settled[[2]term.ID{q.Graph, used}] = true; !r.meter.Steps(len(definers[used])) {
			return
		}
		definers[used] = slices.DeleteFunc(definers[used], func(n uint32) bool {
			graph := r.Quads.At(n).Graph
			if !warned[graph] && !r.reaches(graph, q.Graph) {
				warned[graph] = true
				r.warnStranded(n, used, q.Graph)
			}
			return warned[graph]
		})
	}
}

func (r *report) warnStranded(axiom uint32, used, user term.ID) {
	q := r.Quads.At(axiom)
	file, _ := r.Quads.Place(axiom)
	r.warn("stranded-axioms", file, axiom, func() string {
		return fmt.Sprintf("nothing describes the graph %s, so it is its own source, and its axioms about %s do not reach %s;"+
			` to make them hold everywhere, load it with the option context: "global" (--global FILE)`,
			r.Show(q.Graph), r.Show(used), r.Show(user))
	})
}

// reaches reports whether the statements of two graphs hold together in some world.
func (r *report) reaches(graph, other term.ID) bool {
	return slices.ContainsFunc(r.Contexts.OfGraph(other), func(context world.ID) bool {
		return r.Facts.Worlds.Meet(context, r.Contexts.Of(graph)[0]) != world.Nowhere
	})
}

// definedBy returns the classes and properties whose use has consequences through a triple.
func (r *report) definedBy(t term.Triple) []term.ID {
	switch t.P {
	case vocab.SubClassOf, vocab.SubPropertyOf, vocab.Domain, vocab.Range, vocab.HasKey, vocab.IntersectionOf:
		return []term.ID{t.S}
	case vocab.EquivalentClass, vocab.EquivalentProperty, vocab.DisjointWith, vocab.PropertyDisjointWith, vocab.InverseOf, vocab.ComplementOf:
		return []term.ID{t.S, t.O}
	case vocab.OnProperty, vocab.SomeValuesFrom, vocab.OnClass, vocab.OperatorOnClass, vocab.OperatorOnProperty:
		return []term.ID{t.O}
	case vocab.First:
		if r.Facts.Has(term.Triple{S: t.S, P: vocab.CellOf}) {
			return []term.ID{t.O}
		}
	case vocab.Type:
		if vocab.FunctionalProperty <= t.O && t.O <= vocab.TransitiveProperty {
			return []term.ID{t.S}
		}
	}
	return nil
}
