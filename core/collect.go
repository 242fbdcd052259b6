package core

import (
	"w3id.org/situ/core/internal/closure"
	"w3id.org/situ/core/internal/custom"
	"w3id.org/situ/core/internal/nary"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/vocab"
)

// Deleting leaves garbage in tables that only grow. Once there is as much of it as there is of use, they are made
// anew, which spreads the cost of that over the deletions.
const (
	leastGarbageRows  = 1 << 14
	leastGarbageBytes = 1 << 20
	bytesOfQuad       = 64
)

// collect frees the space of what updates have deleted, when that is worth it.
func (r *Reasoner) collect(last closure.Change) {
	for _, q := range last.Removed {
		r.garbage += bytesOfQuad + int64(len(r.terms.Key(q.O)))
	}
	if r.garbage > leastGarbageBytes+2*bytesOfQuad*int64(r.assertions.Snapshot().Len()) {
		r.renumber()
		r.reopen()
	} else if facts := r.closed.Facts; facts.Removed() > leastGarbageRows+facts.Len()/2 {
		r.reopen()
	}
}

// renumber moves the assertions and the rules to a dictionary that has only their terms.
func (r *Reasoner) renumber() {
	terms := vocab.NewDictionary()
	rules, err := custom.Rules{}.With(r.ruleSources, terms)
	if err == nil {
		rules, err = rules.WithHFC(r.rules.HFC(), terms)
	}
	if err != nil {
		return // they were accepted before
	}
	assertions := r.assertions.Copy(func(id term.ID) term.ID { return terms.Intern(r.terms.Key(id)) })
	signatures := nary.Signatures{}
	for predicate, signature := range r.signatures {
		signatures[terms.Intern(r.terms.Key(predicate))] = signature
	}
	r.signatures = signatures
	r.terms, r.rules, r.assertions, r.garbage = terms, rules, assertions, 0
}
