package review

import (
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/vocab"
)

// tuples finds the axioms about relations of more arguments that only the rules for triples could use.
func (r *report) tuples() {
	isNary := map[term.ID]bool{}
	for n, q := range r.Quads.Tuples() {
		predicate := r.Terms.Columns(q.S)[0]
		if isNary[predicate] = true; vocab.IsBuiltIn(predicate) && predicate != vocab.Label && predicate != vocab.Comment {
			r.warn("outside-profile", "built-in tuple", n, func() string {
				return "a tuple of " + r.Show(predicate) + " with extras that are no valid time is kept, but nothing follows from it"
			})
		}
	}
	if len(isNary) == 0 {
		return
	}
	for n, q := range r.Schema() {
		relation := term.None
		switch {
		case q.P == vocab.OnProperty || q.P == vocab.First || q.P == vocab.AssertionProperty || q.P == vocab.OperatorOnProperty,
			q.P == vocab.PropertyDisjointWith && isNary[q.O]:
			relation = q.O
		case q.P == vocab.PropertyDisjointWith || q.P == vocab.PropertyChainAxiom,
			q.P == vocab.Type && (q.O == vocab.AsymmetricProperty || q.O == vocab.IrreflexiveProperty):
			relation = q.S
		}
		if isNary[relation] {
			r.warn("outside-profile", "tuple", n, func() string {
				return r.showTriple(q.Triple) + " does not apply to the tuples of " + r.Show(relation) + ", as its rule is for triples alone"
			})
		}
	}
}
