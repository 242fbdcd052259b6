package closure

import (
	"w3id.org/situ/core/internal/hfc"
	"w3id.org/situ/core/internal/hfc/chain"
	"w3id.org/situ/core/internal/rdf"
)

// chain runs HFC's rules. They begin when all else has ended, so that the intervals they see have grown as far as they can.
func (c *Closure) chain() (err error) {
	if !c.Rules.HasHFC() {
		return nil
	}
	show := func(key rdf.Key) string { return c.Show(c.Terms.Intern(key)) }
	c.Chained, err = chain.Run(c.Rules.HFC(), chain.Host{
		Relations: hfc.Relations{Terms: c.Terms, Signatures: c.Signatures, Show: show},
		Engine:    c.Engine, TermBytes: c.TermBytes, Close: c.rules.Close, OnLiteral: c.noteLiteral, Deferred: c.found.deferred,
	})
	return err
}

// deferHasty makes some rules wait for the others in the next attempt, and reports whether there are any.
func (f *findings) deferHasty(rules []*hfc.Rule) bool {
	for _, rule := range rules {
		if f.deferred == nil {
			f.deferred = map[*hfc.Rule]bool{}
		}
		f.deferred[rule] = true
	}
	return len(rules) > 0
}
