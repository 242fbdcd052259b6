package hfc

import (
	"slices"

	"w3id.org/situ/core/internal/fault"
	"w3id.org/situ/core/internal/hfc/operator"
)

// test reads "?x != term" or "Operator argument…".
func (p *parser) test(words []word) Call {
	if len(words) > 1 && words[1].text == "!=" {
		return p.call(operator.Lookup("NotEqual", false), words[1], slices.Concat(words[:1], words[2:]), p.bound)
	}
	if len(words) > 1 && words[1].text == "==" {
		fail(fault.Unsupported, words[1], "== is not supported; use the test Equal")
	}
	if isVariable(words[0]) {
		variable(words[0])
		expect("!=", words[0], words[1:])
	}
	o := lookUp(words[0], false)
	if o.Kind != operator.Test {
		fail(fault.Signature, words[0], "%s is a function, not a test; its signature is %s", o.Name, o.Signature())
	}
	return p.call(o, words[0], words[1:], p.bound)
}

// assignment reads "?result… = Operator argument…". The results have no slots yet.
func (p *parser) assignment(words []word, aggregate bool, argument func(word) Argument) Call {
	sign := slices.IndexFunc(words, func(w word) bool { return !isVariable(w) })
	switch {
	case sign == 0:
		expect("a variable for the result", words[0], words)
	case sign < 0:
		expect("=", words[len(words)-1], nil)
	case words[sign].text != "=":
		expect("=", words[sign-1], words[sign:])
	case sign == len(words)-1:
		expect("the name of an operator", words[sign], nil)
	}
	name := words[sign+1]
	c := p.call(lookUp(name, aggregate), name, words[sign+2:], argument)
	if wanted := c.Operator.Results(len(c.Arguments)); sign != wanted {
		fail(fault.Signature, words[0], "the number of results of %s must be %d here, and is %d; its signature is %s", name.text, wanted, sign, c.Operator.Signature())
	}
	for _, w := range words[:sign] {
		c.Results = append(c.Results, variable(w))
	}
	return c
}

func lookUp(name word, aggregate bool) *operator.Operator {
	o, other := operator.Lookup(name.text, aggregate), operator.Lookup(name.text, !aggregate)
	switch {
	case o != nil:
	case other != nil && aggregate:
		fail(fault.Unsupported, name, "%s is a %s, not an aggregate", name.text, other.Kind)
	case other != nil:
		fail(fault.Unsupported, name, "%s is an aggregate, so it stands only after the AGGREGATE of a query", name.text)
	case aggregate:
		fail(fault.Unsupported, name, "the aggregate %s is not supported", name.text)
	default:
		fail(fault.Unsupported, name, "the operator %s is not supported", name.text)
	}
	return o
}

func (p *parser) call(o *operator.Operator, name word, words []word, argument func(word) Argument) Call {
	c := Call{At: name.at, Operator: o, termBytes: p.Limits.TermBytes}
	for _, w := range words {
		c.Arguments = append(c.Arguments, argument(w))
	}
	if problem := o.Miscount(len(words)); problem != "" {
		fail(fault.Signature, name, "%s", problem)
	}
	for i, a := range c.Arguments {
		if a.Term == nil {
			continue
		}
		if problem := o.Mistyped(i, operator.Value{Key: a.Term}, p.Show); problem != "" {
			fail(fault.Signature, words[i], "%s", problem)
		}
	}
	return c
}
