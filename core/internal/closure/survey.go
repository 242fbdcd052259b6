package closure

import (
	"slices"

	"w3id.org/situ/core/internal/flat"
	"w3id.org/situ/core/internal/hfc"
	"w3id.org/situ/core/internal/nary"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/store"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/vocab"
)

var operators = []term.ID{vocab.InSomeContextOf, vocab.InAllContextOf, vocab.InThisContext}

// findings are what must be known of the assertions before any rule runs.
type findings struct {
	graphs           []term.ID        // in the order of input
	sizes            []uint32         // of the graphs, by their names
	predicates       map[term.ID]bool // all that have ever been asserted
	contextual       bool             // whether the vocabulary of contexts is used, or has been
	isNary           bool
	classes, targets []term.ID // of the operators
	isTarget         map[term.Triple]bool
	inRules          map[term.ID]bool   // the constants of the user's rules
	deferred         map[*hfc.Rule]bool // by an earlier attempt
	schema           []uint32           // the quads that are not plain data
	equalities       []term.Triple      // asserted in the default graph
}

func survey(terms *term.Dictionary, quads store.Quads) *findings {
	found := &findings{
		predicates: map[term.ID]bool{}, isTarget: map[term.Triple]bool{}, inRules: map[term.ID]bool{}, schema: []uint32{},
	}
	var recent [64]term.ID // predicates, to spare most quads the map
	for n, q := range quads.All() {
		if slot := &recent[q.P%term.ID(len(recent))]; *slot != q.P {
			*slot, found.predicates[q.P] = q.P, true
		}
		found.enter(q.Graph)
		found.contextual = found.contextual || usesContextVocabulary(q.Triple)
		if !isSchema(terms, q.Triple) {
			continue
		}
		found.schema, found.isNary = append(found.schema, n), found.isNary || nary.Declares(terms, q.Triple)
		switch q.P {
		case vocab.SameAs:
			if q.Graph == term.None {
				found.equalities = append(found.equalities, q.Triple)
			}
		case vocab.InSomeContextOf, vocab.InAllContextOf, vocab.InThisContext:
			found.addTarget(q.P, q.O)
		}
	}
	for _, q := range quads.Tuples() {
		found.enter(q.Graph)
		found.isNary = true
	}
	return found
}

func usesContextVocabulary(t term.Triple) bool {
	return vocab.IsContextual(t.S) || vocab.IsContextual(t.P) || vocab.IsContextual(t.O)
}

// enter counts a statement of a graph, and reports whether it is the first.
func (f *findings) enter(graph term.ID) bool {
	if graph == term.None {
		return false
	}
	f.sizes = flat.Extend(f.sizes, int(graph)+1)
	if f.sizes[graph]++; f.sizes[graph] > 1 {
		return false
	}
	f.graphs = append(f.graphs, graph)
	return true
}

// inGraphs returns the number of statements in named graphs.
func (f *findings) inGraphs() (n int) {
	for _, graph := range f.graphs {
		n += int(f.sizes[graph])
	}
	return n
}

// count takes note of a change, and reports whether a graph has come or gone.
func (f *findings) count(change Change) (graphsChanged bool) {
	for _, q := range change.Added {
		f.predicates[q.P], f.contextual = true, f.contextual || usesContextVocabulary(q.Triple)
		graphsChanged = f.enter(q.Graph) || graphsChanged
	}
	emptied := false
	for _, q := range change.Removed {
		if q.Graph == term.None {
			continue
		}
		if f.sizes[q.Graph]--; f.sizes[q.Graph] == 0 {
			emptied = true
		}
	}
	if emptied {
		f.graphs = slices.DeleteFunc(slices.Clone(f.graphs), func(graph term.ID) bool { return f.sizes[graph] == 0 })
	}
	return graphsChanged || emptied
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
	concerns := func(id term.ID) bool { return vocab.IsContextual(id) || int(id) < len(f.sizes) && f.sizes[id] > 0 }
	for _, q := range quads.All() {
		if q.Graph == term.None && (concerns(q.S) || concerns(q.P) || concerns(q.O)) {
			return true
		}
	}
	return false
}
