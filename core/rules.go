package core

import (
	"w3id.org/situ/core/internal/custom"
	"w3id.org/situ/core/internal/sparql"
)

// RuleOptions say how to read rules.
type RuleOptions struct {
	// Name is the file name, for messages and for naming the rules.
	Name string
	// BaseIRI is what relative IRIs resolve against.
	BaseIRI string
}

// AddRules adds rules that are written as SPARQL CONSTRUCT queries: all of them, or on any error none. They may use
// the known Prefixes, and run with those of the profile, to one fixpoint.
func (r *Reasoner) AddRules(text string, options RuleOptions) error {
	settings, err := r.sparqlSettings(options.Name, options.BaseIRI)
	if err != nil {
		return err
	}
	queries, err := sparql.ParseAll(text, settings)
	if err != nil {
		return err
	}
	known := r.terms.Len()
	rules, err := r.rules.With(queries, r.terms)
	if err != nil {
		r.terms.Truncate(known)
		return err
	}
	r.rules, r.ruleSources = rules, append(r.ruleSources, queries...)
	r.reopen()
	return nil
}

// ClearRules takes back all that AddRules has added.
func (r *Reasoner) ClearRules() {
	r.rules, r.ruleSources = custom.Rules{}, nil
	r.reopen()
}
