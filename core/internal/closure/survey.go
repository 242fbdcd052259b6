package closure

import (
	"slices"

	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/store"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/vocab"
)

var operators = []term.ID{vocab.InSomeContextOf, vocab.InAllContextOf, vocab.InThisContext}

// findings are what must be known of the assertions before any rule runs.
type findings struct {
	graphs           []term.ID // in the order of input
	isGraph          map[term.ID]bool
	classes, targets []term.ID // of the operators
	isTarget         map[term.Triple]bool
	inRules          map[term.ID]bool // the constants of the user's rules
	schema           []uint32         // the quads that are not plain data
	equalities       []term.Triple    // asserted in the default graph
}

func survey(terms *term.Dictionary, quads store.Quads) *findings {
	found := &findings{isGraph: map[term.ID]bool{}, isTarget: map[term.Triple]bool{}, inRules: map[term.ID]bool{}}
	last := term.None
	for n, q := range quads.All() {
		if q.Graph != last && q.Graph != term.None && !found.isGraph[q.Graph] {
			found.isGraph[q.Graph] = true
			found.graphs = append(found.graphs, q.Graph)
		}
		last = q.Graph
		if !isSchema(terms, q.Triple) {
			continue
		}
		found.schema = append(found.schema, n)
		switch q.P {
		case vocab.SameAs:
			if q.Graph == term.None {
				found.equalities = append(found.equalities, q.Triple)
			}
		case vocab.InSomeContextOf, vocab.InAllContextOf, vocab.InThisContext:
			found.addTarget(q.P, q.O)
		}
	}
	return found
}

// isSchema reports whether a triple uses the built-in vocabulary for more than to name the class of a thing.
func isSchema(terms *term.Dictionary, t term.Triple) bool {
	return vocab.IsBuiltIn(t.P) && (t.P != vocab.Type || vocab.IsBuiltIn(t.O) || terms.Kind(t.O) == rdf.Blank)
}

// addTarget notes what an operator looks into, and reports whether that is new.
func (f *findings) addTarget(operator, target term.ID) bool {
	use := term.Triple{P: operator, O: target}
	if f.isTarget[use] {
		return false
	}
	f.isTarget[use] = true
	if operator == vocab.InThisContext {
		f.targets = append(f.targets, target)
	} else {
		f.classes = append(f.classes, target)
	}
	return true
}

func (f *findings) addDerivedTargets(facts *store.Facts) (added bool) {
	for _, operator := range operators {
		for row := range facts.Match(term.Triple{P: operator}) {
			for target := range facts.Equal.Class(row.O) {
				added = f.addTarget(operator, target) || added
			}
		}
	}
	return added
}

// isPinned reports whether the rules refer to a name, or the operators find their contexts by it.
func (f *findings) isPinned(name term.ID) bool {
	return vocab.IsBuiltIn(name) || f.inRules[name] ||
		slices.ContainsFunc(operators, func(operator term.ID) bool { return f.isTarget[term.Triple{P: operator, O: name}] })
}

// mayDescribe reports whether the default graph mentions anything that has to do with contexts.
func (f *findings) mayDescribe(quads store.Quads) bool {
	concerns := func(id term.ID) bool { return vocab.IsContextual(id) || f.isGraph[id] }
	for _, q := range quads.All() {
		if q.Graph == term.None && (concerns(q.S) || concerns(q.P) || concerns(q.O)) {
			return true
		}
	}
	return false
}
