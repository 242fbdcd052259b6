package custom

import (
	"slices"

	"w3id.org/situ/core/internal/hfc"
	"w3id.org/situ/core/internal/term"
)

// HFC returns the rules that are HFC's. They do not compile to clauses, as they need passes between the runs.
func (r Rules) HFC() []*hfc.Rule { return r.chained }

// HasHFC reports whether there are any.
func (r Rules) HasHFC() bool { return len(r.chained) > 0 }

// WithHFC returns these rules and some more. Unless it fails, it adds their terms to the dictionary.
func (r Rules) WithHFC(rules []*hfc.Rule, terms *term.Dictionary) (Rules, error) {
	r.chained, r.constants = slices.Concat(r.chained, rules), slices.Clip(r.constants)
	named := map[string]bool{}
	for _, rule := range r.chained {
		if rule.IsNamed && named[rule.Name] {
			return r, refuse(rule.At, "there is a rule of the name %s already", rule.Name)
		}
		named[rule.Name] = true
	}
	for _, rule := range rules {
		for _, a := range slices.Concat(slices.Concat(rule.Body, rule.Head)...) {
			if a.Term != nil {
				r.constants = append(r.constants, terms.Intern(a.Term))
			}
		}
	}
	return r, nil
}
