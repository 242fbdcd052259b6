package rules

import (
	"w3id.org/situ/core/internal/eval"
	"w3id.org/situ/core/internal/graph"
	"w3id.org/situ/core/internal/store"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/vocab"
	"w3id.org/situ/core/internal/world"
)

// cycleFinder supplies as much of scm-sco as scm-eqc2 needs: the superclasses of a class that lie on a cycle with it.
type cycleFinder struct {
	engine *eval.Engine
	stale  bool // the hierarchy has grown since the last search
}

func (f *cycleFinder) watch() rule {
	return rule{Body: atoms{directly(c1, c2)}, Act: func(eval.Match) { f.stale = true }, Undo: f.forget}
}

// forget has all cycles found again.
func (f *cycleFinder) forget(eval.Match) {
	if !f.stale {
		f.engine.Doubt(term.Triple{P: vocab.Reaches}, world.Everywhere)
	}
	f.stale = true
}

// settle finds the cycles without regard to contexts, and then follows the paths on each with regard to them.
func (f *cycleFinder) settle() {
	if !f.stale {
		return
	}
	f.stale = false
	var links []graph.Edge[term.ID]
	for row := range f.engine.Facts.Match(term.Triple{P: vocab.SubClassOf}) {
		links = append(links, graph.Edge[term.ID]{From: row.S, To: row.O})
	}
	f.engine.Meter.Steps(len(links))
	for _, cycle := range graph.Cycles(links) {
		onCycle := make(map[term.ID]bool, len(cycle))
		for _, class := range cycle {
			onCycle[class] = true
		}
		for _, class := range cycle {
			f.noteReach(store.Paths{Start: class, Predicate: vocab.SubClassOf, Among: onCycle})
		}
	}
}

func (f *cycleFinder) noteReach(paths store.Paths) {
	for _, super := range f.engine.Facts.Follow(paths, f.engine.Meter) {
		for _, context := range super.Contexts {
			f.engine.Derive("", term.Triple{S: paths.Start, P: vocab.Reaches, O: super.Term}, context)
		}
	}
}
