package custom

import (
	"slices"

	"w3id.org/situ/core/internal/eval"
	"w3id.org/situ/core/internal/sparql"
	"w3id.org/situ/core/internal/term"
)

// closure returns the ways of a path under *, + or ?, and adds the rules that follow it for more than one step.
func (t *translator) closure(path *sparql.Closure) []*clause {
	s, o, from, to := t.node(path.S), t.node(path.O), t.node(path.From), t.node(path.To)
	ends, steps := t.binding(path.S, path.O), t.group(path.Step)
	var ways []*clause
	if path.Zero {
		ways = append(ways, join(ends, &clause{equal: [][2]term.ID{{s, o}}}))
	}
	if !path.Many {
		return append(ways, t.product(steps, []*clause{join(ends, &clause{equal: [][2]term.ID{{s, from}, {o, to}}})})...)
	}
	note, err := t.notePredicate(t.at)
	if err != nil {
		t.err = err
		return nil
	}
	// The notes grow away from a constant end, so that only the ways to or from it are kept.
	far, first := t.fresh(), new(clause)
	known, longer := term.Triple{S: to, P: note, O: far}, term.Triple{S: from, P: note, O: far}
	if o < eval.Variable {
		first.equal = [][2]term.ID{{to, o}}
	} else if s < eval.Variable {
		first.equal = [][2]term.ID{{from, s}}
		known, longer = term.Triple{S: far, P: note, O: from}, term.Triple{S: far, P: note, O: to}
	}
	t.conclude(t.product(steps, []*clause{first}), true, term.Triple{S: from, P: note, O: to})
	t.conclude(t.product(steps, []*clause{{premises: []term.Triple{known}}}), true, longer)
	return append(ways, join(ends, &clause{premises: []term.Triple{{S: s, P: note, O: o}}}))
}

// settle puts in the values that are known before any match: those of VALUES, and of the ends of paths that take
// no step. It returns no clause if they disagree, and two for each end that may be any node.
func (t *translator) settle(c *clause) []*clause {
	same := map[term.ID]term.ID{}
	find := func(id term.ID) term.ID {
		for same[id] != term.None {
			id = same[id]
		}
		return id
	}
	for name, sources := range c.scope {
		for _, s := range sources {
			if s.step == nil && s.term < eval.Variable {
				c.equal = append(c.equal, [2]term.ID{c.variables[name], s.term})
			}
		}
	}
	for _, pair := range c.equal {
		switch a, b := max(find(pair[0]), find(pair[1])), min(find(pair[0]), find(pair[1])); {
		case a >= eval.Variable && a != b:
			same[a] = b
		case a != b && t.terms.Value(a) != t.terms.Value(b):
			return nil
		}
	}
	c.substitute(find)

	ways := []*clause{c}
	for _, pair := range c.equal {
		if end := find(pair[0]); end >= eval.Variable && !mentions(ways[0].premises, end) && t.fits(2*len(ways)) {
			var either []*clause
			for _, premise := range []term.Triple{{S: end, P: t.fresh(), O: t.fresh()}, {S: t.fresh(), P: t.fresh(), O: end}} {
				for _, way := range ways {
					extended := *way
					extended.premises = append(slices.Clip(way.premises), premise)
					either = append(either, &extended)
				}
			}
			ways = either
		}
	}
	return ways
}

func mentions(triples []term.Triple, id term.ID) bool {
	return slices.ContainsFunc(triples, func(t term.Triple) bool { return t.S == id || t.P == id || t.O == id })
}

func (c *clause) substitute(find func(term.ID) term.ID) {
	inScope := func(old scope) scope {
		replaced := scope{}
		for name, sources := range old {
			for _, s := range sources {
				replaced[name] = append(replaced[name], source{find(s.term), s.step})
			}
		}
		return replaced
	}
	c.head, c.scope = slices.Clone(c.head), inScope(c.scope)
	for _, triples := range [...][]term.Triple{c.premises, c.head} {
		for i, t := range triples {
			triples[i] = term.Triple{S: find(t.S), P: find(t.P), O: find(t.O)}
		}
	}
	for i := range c.steps {
		c.steps[i].scope = inScope(c.steps[i].scope)
	}
}
