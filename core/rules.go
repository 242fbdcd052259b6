package core

import (
	"w3id.org/situ/core/internal/custom"
	"w3id.org/situ/core/internal/hfc"
	"w3id.org/situ/core/internal/hfc/operator"
	"w3id.org/situ/core/internal/sparql"
)

// RuleOptions say how to read rules.
type RuleOptions struct {
	// Name is the file name, for messages and for naming the rules.
	Name string
	// BaseIRI is what relative IRIs resolve against.
	BaseIRI string
}

// AddRules adds rules that are written as SPARQL CONSTRUCT queries or in HFC's syntax: all of them, or on any error
// none. They may use the known Prefixes, and run with those of the profile, to one fixpoint.
func (r *Reasoner) AddRules(text string, options RuleOptions) error {
	settings, err := r.sparqlSettings(options.Name, options.BaseIRI)
	if err != nil {
		return err
	}
	if hfc.AreRules(options.Name, text) {
		return r.addHFCRules(text, settings)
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

func (r *Reasoner) addHFCRules(text string, settings sparql.Settings) error {
	var warnings []Warning
	added, err := hfc.ParseRules(text, r.hfcSettings(settings, &warnings))
	if err != nil {
		return err
	}
	relations := hfc.Relations{Terms: r.terms, Signatures: r.signatures, Show: r.show}
	for _, rule := range added {
		if _, err := relations.FitRule(rule); err != nil {
			return err
		}
	}
	rules, err := r.rules.WithHFC(added, r.terms)
	if err != nil {
		return err
	}
	r.rules, r.ruleWarnings = rules, append(r.ruleWarnings, warnings...)
	r.reopen()
	return nil
}

func (r *Reasoner) hfcSettings(settings sparql.Settings, warnings *[]Warning) hfc.Settings {
	return hfc.Settings{Settings: settings, Show: r.show, OnWarning: func(w Warning) { *warnings = append(*warnings, w) }}
}

// ClearRules takes back all that AddRules has added.
func (r *Reasoner) ClearRules() {
	r.rules, r.ruleSources, r.ruleWarnings = custom.Rules{}, nil, nil
	r.reopen()
}

// Operator is a name that HFC's rules and queries may call.
type Operator struct {
	Name string
	// Kind is "test", "function" or "aggregate".
	Kind string
	// Signature says what it takes and gives, as in "LMax2 integer integer → integer".
	Signature string
}

// Operators returns the tests, then the functions and then the aggregates, each in the order of their names.
func Operators() (all []Operator) {
	for _, o := range operator.All() {
		all = append(all, Operator{o.Name, string(o.Kind), o.Signature()})
	}
	return all
}
