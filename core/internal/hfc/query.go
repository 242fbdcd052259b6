package hfc

import (
	"slices"

	"w3id.org/situ/core/internal/fault"
	"w3id.org/situ/core/internal/hfc/operator"
	"w3id.org/situ/core/internal/xsd"
)

// ParseQuery reads a text of which [IsQuery] is true.
func ParseQuery(text string, settings Settings) (q *Query, err error) {
	err = read(text, settings, func(p *parser, lines []string) {
		var words []word
		for i, line := range lines {
			words = append(words, p.words(line, i+1)...)
		}
		for isKeyword(words[0].text, prefixKeywords...) {
			words = p.prefix(words)
		}
		q = p.query(words)
	})
	return q, err
}

var clauseKeywords = []string{"WHERE", "FILTER", "AGGREGATE"}

// untilClause cuts some words before the first keyword of a clause.
func untilClause(words []word) (before, rest []word) {
	for i, w := range words {
		if isKeyword(w.text, clauseKeywords...) {
			return words[:i], words[i:]
		}
	}
	return words, nil
}

// clause returns the items of the clause that some words begin with, if that has this keyword, and the words after it.
func clause(words []word, keyword, item string) (items [][]word, rest []word) {
	if len(words) == 0 || !isKeyword(words[0].text, keyword) {
		return nil, words
	}
	inside, rest := untilClause(words[1:])
	start := 1
	for i := 1; i <= len(inside)+1; i++ {
		if i <= len(inside) && words[i].text != "&" {
			continue
		}
		if i == start {
			expect(item, words[i-1], words[i:])
		}
		if len(items) == mostPatterns {
			fail(fault.Unsupported, words[start], "a clause of a query has at most %d items", mostPatterns)
		}
		items, start = append(items, words[start:i:i]), i+1
	}
	return items, rest
}

func (p *parser) query(words []word) *Query {
	if isKeyword(words[0].text, "ASK") {
		fail(fault.Unsupported, words[0], "HFC's ASK is not supported; use SELECT, or SPARQL's ASK with braces")
	}
	for _, w := range words {
		if slices.Contains([]string{"NOT", "OPTIONAL", "UNION", "ORDER", "GROUP", "LIMIT"}, w.text) {
			fail(fault.Unsupported, w, "%s is not supported in an HFC query", w.text)
		}
	}
	q := &Query{AllNames: isKeyword(words[0].text, "SELECTALL")}
	if q.Distinct = len(words) > 1 && isKeyword(words[1].text, "DISTINCT"); q.Distinct {
		words = words[1:]
	}
	selected := 1
	for selected < len(words) && (isVariable(words[selected]) || words[selected].text == "*") {
		selected++
	}
	if selected == 1 {
		expect("* or a variable", words[0], words[1:])
	}
	patterns, rest := clause(words[selected:], "WHERE", "a pattern")
	if len(patterns) == 0 {
		expect("WHERE", words[selected-1], rest)
	}
	for _, item := range patterns {
		p.where(q, item)
	}
	q.Selected = p.selection(q, words[1:selected])
	filters, rest := clause(rest, "FILTER", "a test")
	for _, item := range filters {
		q.Filters = append(q.Filters, p.test(item))
	}
	aggregates, rest := clause(rest, "AGGREGATE", "an aggregate")
	for _, item := range aggregates {
		p.aggregate(q, item)
	}
	if len(rest) > 0 {
		fail(fault.Syntax, rest[0], "WHERE, FILTER and AGGREGATE stand once each, in that order; join their items with &")
	}
	q.Slots = p.used
	return q
}

// where reads a pattern. One that ends with a relation of Allen's and an interval gets time columns and a filter.
func (p *parser) where(q *Query, words []word) {
	if first := words[0].text[0]; first == '[' || first == '(' {
		fail(fault.Unsupported, words[0], "a range before a pattern is not supported; compare its column after FILTER")
	}
	for i := TripleWidth; i+1 < len(words); i++ {
		// In lower case these are also bare names, so only the word after one tells.
		if next := words[i+1].text; isKeyword(words[i].text, "LIMIT", "OFFSET") && xsd.IsDigits(next) || isKeyword(words[i].text, "ORDER", "GROUP") && isKeyword(next, "BY") {
			fail(fault.Unsupported, words[i], "%s %s is not supported in an HFC query", words[i].text, next)
		}
	}
	end := len(withoutDot(words))
	at := end - TimeWidth - 1
	if at < TripleWidth || operator.Allen(words[at].text) == nil {
		q.Where = append(q.Where, p.pattern(words, p.binding))
		return
	}
	name, hidden := words[at], word{"?" + wildcard, words[at].at}
	pattern := p.pattern(append(words[:at:at], hidden, hidden), p.binding)
	filter := p.call(operator.Allen(name.text), name, slices.Concat([]word{hidden, hidden}, words[at+1:end]), func(w word) Argument {
		if w == hidden {
			return Argument{}
		}
		return p.bound(w)
	})
	copy(filter.Arguments, pattern[at:])
	q.Where, q.Filters = append(q.Where, pattern), append(q.Filters, filter)
}

func named(name string) func(Argument) bool { return func(a Argument) bool { return a.Name == name } }

func (p *parser) selection(q *Query, words []word) (selected []Argument) {
	if len(words) == 1 && words[0].text == "*" {
		for _, a := range slices.Concat(q.Where...) {
			if a.Term == nil && a.Name != wildcard && !slices.ContainsFunc(selected, named(a.Name)) {
				selected = append(selected, a)
			}
		}
		return selected
	}
	for _, w := range words {
		if !isVariable(w) {
			expect("either * or variables", w, []word{w})
		}
		if slices.ContainsFunc(selected, named(variable(w).Name)) {
			fail(fault.Syntax, w, "%s is selected twice", w.text)
		}
		selected = append(selected, p.bound(w))
	}
	return selected
}

func (p *parser) aggregate(q *Query, words []word) {
	c := p.assignment(words, true, func(w word) Argument {
		if !isVariable(w) {
			fail(fault.Signature, w, "an aggregate takes selected variables, not %s", w.text)
		}
		a := variable(w)
		if a.Slot = slices.IndexFunc(q.Selected, named(a.Name)); a.Slot < 0 {
			fail(fault.Signature, w, "an aggregate takes selected variables, and %s is not selected", w.text)
		}
		return a
	})
	for i, result := range c.Results {
		isTaken := func(other Call) bool { return slices.ContainsFunc(other.Results, named(result.Name)) }
		if slices.ContainsFunc(q.Aggregates, isTaken) || slices.ContainsFunc(c.Results[:i], named(result.Name)) {
			fail(fault.Syntax, words[i], "%s names two results", words[i].text)
		}
	}
	q.Aggregates = append(q.Aggregates, c)
}
