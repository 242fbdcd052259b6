package custom

import (
	"maps"
	"slices"

	"w3id.org/situ/core/internal/eval"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/sparql"
	"w3id.org/situ/core/internal/sparql/expr"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/timeline"
	"w3id.org/situ/core/internal/world"
)

// A new term is charged far more than it costs to make, so that a rule which makes them without end meets the
// limit on steps long before memory runs out.
const (
	stepsOfTerm = 1000
	stepsOfByte = 8
)

// Host is what rules need of the closure that they run in.
type Host struct {
	Engine    *eval.Engine
	TermBytes int64
	// OnLiteral hears of each literal that a rule computes for a conclusion.
	OnLiteral func(term.ID)
	Reading   timeline.Reading
	// Doubts are the periods of the contexts that have a value of vocab.Doubt, by that value.
	Doubts map[term.ID][]timeline.Period
	// HasDoubts reports whether any context is in doubt, even if none is kept apart.
	HasDoubts func() bool
	Findings  *Findings
}

// Compile returns the rules for one evaluator.
func (r Rules) Compile(host Host) []eval.Rule {
	host.Findings.Vanished = map[Vanished]bool{}
	compiled := make([]eval.Rule, len(r.clauses))
	for i, c := range r.clauses {
		rule := &compiled[i]
		rule.Own = &eval.Own{Name: c.name, About: c.about, File: c.at.File, Line: c.at.Line}
		if !c.isNote {
			rule.Name = c.name
		}
		for _, t := range c.premises {
			// The differences between all literals are as many as they are dull.
			if premise := eval.T(t.S, t.P, t.O); t.P >= eval.Variable {
				rule.Body = append(rule.Body, premise.Unless("dt-diff"))
			} else {
				rule.Body = append(rule.Body, premise)
			}
		}
		for _, t := range c.head {
			rule.Head = append(rule.Head, eval.T(t.S, t.P, t.O))
		}
		if len(c.steps) > 0 || c.setsBounds() {
			p := newComputation(c, host)
			if rule.Compute = p.run; c.setsBounds() {
				rule.Sources = p.sources
			}
		}
		rule.Head = slices.DeleteFunc(rule.Head, func(a eval.Atom) bool { return !c.binds(a.S) || !c.binds(a.P) || !c.binds(a.O) })
	}
	return slices.DeleteFunc(compiled, func(rule eval.Rule) bool { return len(rule.Head) == 0 })
}

// binds reports whether a term of the head has a value in this clause.
func (c *clause) binds(id term.ID) bool {
	return id < eval.Variable || mentions(c.premises, id) ||
		slices.ContainsFunc(c.steps, func(s step) bool { return s.target != nil && c.variables[s.target.Variable] == id })
}

// computation finishes the matches of one clause.
type computation struct {
	*clause
	Host
	env     expr.Env
	inputs  []term.ID                // the variables of the premises that it reads
	values  map[term.ID]term.ID      // of the inputs, each one name out of its class
	results map[*sparql.Expr]rdf.Key // of the BINDs
	funcs   []expr.Func              // by step
}

func newComputation(c *clause, host Host) *computation {
	p := &computation{clause: c, Host: host, values: map[term.ID]term.ID{}, results: map[*sparql.Expr]rdf.Key{}}
	p.env = expr.Env{TermBytes: host.TermBytes, Base: c.base}
	note := func(sources []source) {
		for _, s := range sources {
			if s.term >= eval.Variable {
				p.values[s.term] = term.None
			}
		}
	}
	for _, s := range c.steps {
		f, _ := p.env.Compile(s.Expr, func(leaf *sparql.Expr) (expr.Func, expr.EdgeFunc) {
			sources := s.scope[leaf.Variable]
			note(sources)
			return func() rdf.Key { return p.first(sources) }, expr.NoEdge.Fixed
		})
		if p.funcs = append(p.funcs, f); s.target != nil {
			note(c.scope[s.target.Variable])
		}
	}
	for _, name := range boundVariables {
		note(c.scope[name])
	}
	p.inputs = slices.Sorted(maps.Keys(p.values))
	return p
}

func (p *computation) valueOf(s source) rdf.Key {
	switch {
	case s.step != nil:
		return p.results[s.step]
	case s.term >= eval.Variable:
		return p.Engine.Facts.Terms.Key(p.values[s.term])
	default:
		return p.Engine.Facts.Terms.Key(s.term)
	}
}

func (p *computation) first(sources []source) rdf.Key {
	for _, s := range sources {
		if value := p.valueOf(s); value != nil {
			return value
		}
	}
	return nil
}

func (p *computation) run(match eval.Match, conclude func(world.ID)) {
	p.env.Meter = p.Engine.Meter
	p.choose(match, p.inputs, conclude)
}

// choose tries each name of the inputs. A row has one for a class of equal names, but a function tells them apart.
func (p *computation) choose(match eval.Match, inputs []term.ID, conclude func(world.ID)) {
	if len(inputs) == 0 {
		if p.Engine.Meter.Step() && p.passes() {
			p.finish(match, conclude)
		}
		return
	}
	equal, matched := &p.Engine.Facts.Equal, match.Value(inputs[0])
	if match.Exact || !equal.Shared(matched) {
		p.values[inputs[0]] = matched
		p.choose(match, inputs[1:], conclude)
		return
	}
	for _, name := range slices.Collect(equal.Class(matched)) {
		if p.values[inputs[0]] = name; p.Engine.Meter.Step() {
			p.choose(match, inputs[1:], conclude)
		}
	}
}

// passes runs the steps, and reports whether the filters hold and each BIND agrees with the rest of the pattern.
func (p *computation) passes() bool {
	for i, s := range p.steps {
		if s.target != nil {
			p.results[s.Expr] = p.funcs[i]()
		} else if !p.funcs[i].Holds() {
			return false
		}
	}
	for _, s := range p.steps {
		if s.target == nil || p.results[s.Expr] == nil {
			continue
		}
		for _, other := range p.scope[s.target.Variable] {
			if value := p.valueOf(other); value != nil && !term.SameValue(value, p.results[s.Expr]) {
				return false
			}
		}
	}
	return true
}

func (p *computation) finish(match eval.Match, conclude func(world.ID)) {
	for _, s := range p.steps {
		if s.target == nil {
			continue
		}
		if id := p.variables[s.target.Variable]; mentions(p.head, id) && !mentions(p.premises, id) {
			match.Set(id, p.intern(p.first(p.scope[s.target.Variable])))
		}
	}
	if p.setsBounds() {
		p.concludeInTime(match, conclude)
	} else {
		conclude(match.Context)
	}
}

func (p *computation) intern(key rdf.Key) term.ID {
	terms := p.Engine.Facts.Terms
	if key == nil {
		return term.None
	}
	if terms.Lookup(key) == term.None {
		p.Engine.Meter.Steps(stepsOfTerm + stepsOfByte*len(key))
	}
	id := terms.Intern(key)
	if key.Kind() == rdf.Literal {
		p.OnLiteral(id)
	}
	return id
}
