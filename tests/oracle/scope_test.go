package oracle

import (
	"errors"
	"slices"

	"w3id.org/situ/core"
)

// This file holds all that the comparison leaves out.

// errOutOfScope marks a scenario that is not judged. The test fails if there are more than a few.
var errOutOfScope = errors.New("the scenario is out of scope")

// These keep out the scenarios in which nearly every term equals every other.
const (
	largestClosure = 2500
	mostSolutions  = 200_000 // in one round of the rules
)

// reserved are the terms that must equal no other, or descriptions could say anything at all.
var reserved = setOf(slices.Concat(contextClasses, periods, starts, ends, dimensions[:], editions, places, sources,
	terms(`:g3 :town :from :scribe rdf:nil owl:differentFrom situ:start situ:end situ:during situ:within
		owlc:validityContextExtent owlc:additionalContextExtent`))...)

// checkScope refuses a closure that equates a reserved term or a list cell, by which lists could become cyclic.
//
// It also refuses a name that equals both a literal of known value and one without. The reasoner does not draw
// conclusions from the difference of every two literals, which would carry over to the latter. For the same
// reason, the generator never uses owl:differentFrom as an ordinary property.
func (l *logic) checkScope(c *closure) error {
	isKnown := func(t term) bool { return l.literals[t].known() }
	for _, t := range c.graph[triple{p: sameAs}] {
		if t.s != t.o && (reserved[t.s] || c.has(triple{s: t.s, p: spelled("rdf:rest")})) ||
			t.o.isLiteral() && !isKnown(t.o) && slices.ContainsFunc(c.objects(t.s, sameAs), isKnown) {
			return errOutOfScope
		}
	}
	return nil
}

// optional reports whether a row may be missing even when all are asked for. Each has a literal for its subject.
func (s *scenario) optional(r row) bool {
	if !r.s.isLiteral() {
		return false
	}
	if s.options.Profile == core.RDFS {
		// Each reasoner picks its own values to keep the datatypes from being empty.
		return s.isNewLiteral(r.s)
	}
	// The differences among literals are too many to list. And the reasoner draws conclusions from a literal being
	// the same as itself only where a fact mentions it, which shows if owl:sameAs is used as an ordinary property.
	return r.p == differentFrom || slices.ContainsFunc(s.statements, func(q quad) bool { return q.s == sameAs || q.o == sameAs })
}

func (s *scenario) isNewLiteral(t term) bool {
	return t.isLiteral() && !slices.ContainsFunc(s.statements, func(q quad) bool { return byValue(q.o) == byValue(t) })
}
