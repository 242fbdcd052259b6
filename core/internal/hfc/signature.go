package hfc

import (
	"slices"

	"w3id.org/situ/core/internal/fault"
	"w3id.org/situ/core/internal/hfc/operator"
	"w3id.org/situ/core/internal/nary"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/vocab"
)

// The numbers of columns of a triple and of a valid time.
const (
	TripleWidth = 3
	TimeWidth   = 2
)

// Relations are the signatures that patterns must fit.
type Relations struct {
	Terms      *term.Dictionary
	Signatures nary.Signatures
	Show       operator.Show
}

// Of returns the signature of the relation of a pattern, or nil if it has none or is a variable.
func (r Relations) Of(p Pattern) *nary.Signature {
	return r.Signatures.Of(r.lookUp(p[PredicateColumn]))
}

func (r Relations) lookUp(a Argument) term.ID {
	if a.Term == nil {
		return term.None
	}
	return r.Terms.Lookup(a.Term)
}

// IsTriple reports whether a pattern has three columns.
func (p Pattern) IsTriple() bool { return len(p) == TripleWidth }

// Untimed returns how many columns of a pattern are sure to be no valid time.
func (r Relations) Untimed(p Pattern) int {
	if s := r.Of(p); s != nil {
		return s.Stored().Len() + 1
	}
	if len(p) < TripleWidth+TimeWidth {
		return len(p)
	}
	return len(p) - TimeWidth
}

// Fit checks a pattern against the signature of its relation, and returns it with its dates typed as in a stored
// tuple. A relation takes the columns of a stored tuple, with or without two more for a valid time.
func (r Relations) Fit(p Pattern) (Pattern, *fault.Error) {
	s, predicate := r.Of(p), p[PredicateColumn]
	if predicate.Term != nil && predicate.Term.Kind() != rdf.IRI {
		return nil, predicate.At.Errorf(fault.Signature, "the predicate must be an IRI, and is %s", r.Show(predicate.Term))
	}
	if s == nil {
		return p, nil
	}
	stored := r.Untimed(p)
	if len(p) != stored && len(p) != stored+TimeWidth {
		return nil, predicate.At.Errorf(fault.Signature, "%s", s.Miscount(predicate.Term, len(p)-1, r.Show))
	}
	p = slices.Clone(p)
	for i, a := range p {
		if i == PredicateColumn || a.Term == nil {
			continue
		}
		place := max(i-1, 0)
		if place < s.Len() {
			if problem := s.Mistyped(predicate.Term, place, a.Term, r.Show); problem != "" {
				return nil, a.At.Errorf(fault.Signature, "%s", problem)
			}
		}
		if i < stored {
			p[i].Term = s.Typed(place, a.Term)
		} else if !nary.IsBound(a.Term) {
			return nil, a.At.Errorf(fault.Signature, "two more arguments than %s has are a valid time, and %s is no date; its signature is %s",
				r.Show(predicate.Term), r.Show(a.Term), s.Spell(r.Show))
		}
	}
	return p, nil
}

// arrange moves the predicate to its column from where it is written, which is after the domain.
func (r Relations) arrange(p Pattern) (Pattern, *fault.Error) {
	if s, predicate := r.Of(p), p[PredicateColumn]; s != nil && s.Shape[nary.Domain] != PredicateColumn {
		return nil, predicate.At.Errorf(fault.Signature, "%s stands after the %d arguments of its domain, and here after 1; its signature is %s",
			r.Show(predicate.Term), s.Shape[nary.Domain], s.Spell(r.Show))
	} else if id := r.lookUp(predicate); s != nil || id != term.None && vocab.IsBuiltIn(id) || r.Signatures.StandsAt(id, PredicateColumn, len(p)-1) {
		return p, nil
	}
	for i := PredicateColumn + 1; i < len(p)-1; i++ {
		id := r.lookUp(p[i])
		if s := r.Signatures.Of(id); s != nil && s.Shape[nary.Domain] == i || r.Signatures.StandsAt(id, i, len(p)-1) {
			return slices.Concat(p[:1], p[i:i+1], p[1:i], p[i+1:]), nil
		}
	}
	return p, nil
}

// FitAll fits some patterns as they are written.
func (r Relations) FitAll(patterns []Pattern) (all []Pattern, _ error) {
	for _, p := range patterns {
		fitted, err := r.arrange(p)
		if err == nil {
			fitted, err = r.Fit(fitted)
		}
		if err != nil {
			return nil, err
		}
		all = append(all, fitted)
	}
	return all, nil
}

// FitRule returns a rule whose patterns are fitted.
func (r Relations) FitRule(rule *Rule) (_ *Rule, err error) {
	fitted := *rule
	if fitted.Body, err = r.FitAll(rule.Body); err == nil {
		fitted.Head, err = r.FitAll(rule.Head)
	}
	return &fitted, err
}
