// Package chain runs HFC's rules in the evaluator.
//
// A pattern of three columns is an atom. A longer one matches records, which are made between runs. That a record has
// the longest interval, or that two names differ, may turn out untrue later. So each rule is audited at the end: all
// that it has concluded must still follow from the matches that are left.
package chain

import (
	"cmp"
	"slices"

	"w3id.org/situ/core/internal/eval"
	"w3id.org/situ/core/internal/fault"
	"w3id.org/situ/core/internal/hfc"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/vocab"
	"w3id.org/situ/core/internal/world"
)

// What is new is charged far more than it costs to make, so that a rule without end meets the limit on steps long
// before memory runs out.
const (
	stepsOfTerm    = 1000
	stepsOfByte    = 8
	stepsOfContext = 500
	stepsOfRecord  = 200
)

// Host is what rules need of the closure that they run in.
type Host struct {
	hfc.Relations
	Engine    *eval.Engine
	TermBytes int64
	// Close draws all conclusions from the facts so far.
	Close func() error
	// OnLiteral hears of each literal that a rule concludes as an object.
	OnLiteral func(term.ID)
	// Deferred are the rules that begin only when all others have ended, one after the other.
	Deferred map[*hfc.Rule]bool
}

// Outcome is what the rules have to tell besides their conclusions.
type Outcome struct {
	Warnings []fault.Warning
	// Hasty are the rules that failed their audit, and may pass it if they are deferred.
	Hasty []*hfc.Rule
}

type chainer struct {
	Host
	Outcome
	records records
	warned  map[fault.Warning]bool
}

// Run closes a closed table under some more rules.
func Run(rules []*hfc.Rule, host Host) (Outcome, error) {
	c := &chainer{Host: host, warned: map[fault.Warning]bool{}}
	c.records = records{engine: host.Engine, wanted: map[shape]bool{}, byName: map[term.ID]*record{}, current: map[term.Triple][]*record{}}
	c.records.explain()
	var clauses []*clause
	for _, rule := range c.inOrder(rules) {
		fitted, err := c.FitRule(rule)
		if err != nil {
			return Outcome{}, err
		}
		for _, head := range fitted.Head {
			clauses = append(clauses, c.compile(rule, fitted.Body, head))
		}
	}
	if err := c.settle(); err != nil {
		return Outcome{}, err
	}
	for i, next := range clauses {
		next.begun = c.revision()
		c.Engine.Activate(next.program, world.Everywhere)
		if i+1 < len(clauses) && c.runTogether(next.rule, clauses[i+1].rule) {
			continue
		}
		if err := c.settle(); err != nil {
			return Outcome{}, err
		}
	}
	for _, done := range clauses {
		c.audit(done)
	}
	return c.Outcome, c.Engine.Meter.Err()
}

// inOrder returns the rules that are on, in the order in which they begin.
func (c *chainer) inOrder(rules []*hfc.Rule) []*hfc.Rule {
	rules = slices.Clone(rules)
	slices.SortStableFunc(rules, func(a, b *hfc.Rule) int { return cmp.Compare(a.Priority, b.Priority) })
	var early, late []*hfc.Rule
	for _, rule := range rules {
		if c.Deferred[rule] {
			late = append(late, rule)
		} else if rule.Priority > 0 {
			early = append(early, rule)
		}
	}
	return append(early, late...)
}

func (c *chainer) runTogether(rule, next *hfc.Rule) bool {
	return rule == next || rule.Priority == next.Priority && !c.Deferred[next]
}

// settle runs the active rules until neither they nor the records have anything to add.
func (c *chainer) settle() error {
	for {
		if err := c.Close(); err != nil {
			return err
		}
		if c.records.update(); c.Engine.Facts.Pending() == 0 {
			return c.Engine.Meter.Err()
		}
	}
}

// revision changes whenever a match may have become untrue.
func (c *chainer) revision() int { return c.records.revisions + c.Engine.Facts.Equal.Merges() }

// warn gives at most one warning of a kind for a line.
func (c *chainer) warn(code, file string, line int, message string) {
	if w := (fault.Warning{Code: code, File: file, Line: line}); !c.warned[w] {
		c.warned[w] = true
		w.Message = message
		c.Warnings = append(c.Warnings, w)
	}
}

// audit finds out whether all that a clause has concluded follows from the finished table.
func (c *chainer) audit(done *clause) {
	done.ended = true
	defer func() { done.drawn = nil }()
	if len(done.drawn) == 0 || done.begun == c.revision() {
		return
	}
	drawn := c.byFact(done.drawn)
	done.drawn = map[conclusion]bool{}
	c.Engine.Repeat(done.program)
	upheld := c.byFact(done.drawn)
	for t, contexts := range drawn {
		// An equality may well rest on the test that its names differ.
		if t.P == vocab.SameAs || len(c.Engine.Facts.Worlds.Remainder(contexts, upheld[t])) == 0 {
			continue
		}
		if !c.Deferred[done.rule] {
			c.Hasty = append(c.Hasty, done.rule)
		}
		c.warn("rule-order", done.rule.At.File, done.rule.At.Line, "the rule "+done.rule.Name+" has drawn a conclusion from an interval that grew later, or from names that were "+
			"found equal later; the conclusion stays. If another rule caused that, give it a smaller &priority")
		return
	}
}

// byFact groups conclusions by their facts, in terms of representatives.
func (c *chainer) byFact(conclusions map[conclusion]bool) map[term.Triple][]world.ID {
	equal, contexts := &c.Engine.Facts.Equal, map[term.Triple][]world.ID{}
	for drawn := range conclusions {
		t := equal.Normal(drawn.Triple)
		if t.P == vocab.Tuple && equal.Any() {
			columns := c.Terms.Columns(t.S)
			for i, column := range columns {
				columns[i] = equal.Find(column)
			}
			t.S = c.Terms.InternTuple(columns)
		}
		t = c.Terms.Values(t)
		contexts[t] = append(contexts[t], drawn.context)
	}
	return contexts
}
