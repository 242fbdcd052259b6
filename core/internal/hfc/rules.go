package hfc

import (
	"strconv"
	"strings"

	"w3id.org/situ/core/internal/fault"
	"w3id.org/situ/core/internal/sparql"
	"w3id.org/situ/core/internal/syntax/input"
)

// ParseRules reads a file of rules.
func ParseRules(text string, settings Settings) (rules []*Rule, err error) {
	err = read(text, settings, func(p *parser, lines []string) {
		var (
			block   [][]word // the lines of the current rule
			comment []string // the lines above it
		)
		finish := func() {
			if len(block) > 0 {
				rules = append(rules, p.rule(block, strings.Join(comment, " ")))
			}
			block, comment = nil, nil
		}
		for i, line := range lines {
			switch words := p.words(line, i+1); {
			case strings.TrimSpace(line) == "":
				finish()
			case len(words) == 0 && len(block) == 0:
				comment = append(comment, strings.TrimSpace(strings.TrimLeft(line, "#/ \t")))
			case len(words) == 0:
			case len(block) == 0 && isKeyword(words[0].text, prefixKeywords...):
				endOfLine(p.prefix(words))
			case len(block) > 0 && words[0].text[0] == '$':
				finish()
				fallthrough
			default:
				block = append(block, words)
			}
		}
		if finish(); len(rules) == 0 {
			fail(fault.Syntax, word{at: sparql.Place{File: p.Name, Place: input.Place{Line: 1, Column: 1}}}, "expected a rule")
		}
	})
	return rules, err
}

func endOfLine(rest []word) {
	if len(rest) > 0 {
		expect("the end of the line", rest[0], rest)
	}
}

// section is a part of a rule, after its name and its priority.
type section int

const (
	body section = iota
	head
	tests
	actions
)

var sectionNames = [...]string{"a pattern", "an arrow", "@test", "@action"}

// opens returns the section that a word begins, or the body if it begins none.
func opens(w word) section {
	switch {
	case isArrow(w.text):
		return head
	case w.text == sectionNames[tests]:
		return tests
	case w.text == sectionNames[actions]:
		return actions
	default:
		return body
	}
}

func (p *parser) rule(lines [][]word, about string) *Rule {
	r := &Rule{At: lines[0][0].at, About: about, Priority: lastPriority}
	lastLine := lines[len(lines)-1]
	sections := split(r.readTitle(lines), lastLine[len(lastLine)-1])
	p.slots, p.used = map[string]int{}, 0
	for _, words := range sections[body] {
		r.Body = append(r.Body, p.pattern(words, p.binding))
	}
	for _, words := range sections[tests] {
		r.Calls = append(r.Calls, p.test(words))
	}
	for _, words := range sections[actions] {
		action := p.assignment(words, false, p.bound)
		if !p.isUnbound(words[0]) {
			fail(fault.Unsupported, words[0], "%s is bound already; an action binds a new variable", words[0].text)
		}
		action.Results[0] = p.binding(words[0])
		r.Calls = append(r.Calls, action)
	}
	for _, words := range sections[head] {
		r.Head = append(r.Head, p.pattern(words, p.concluded))
	}
	r.Slots = p.used
	return r
}

// readTitle reads the name and the priority, and returns the lines after them.
func (r *Rule) readTitle(lines [][]word) [][]word {
	r.Name = "line " + strconv.Itoa(r.At.Line)
	if r.At.File != "" {
		r.Name = r.At.File + ":" + strconv.Itoa(r.At.Line)
	}
	if first := lines[0]; first[0].text[0] == '$' {
		name := make([]string, len(first))
		for i, w := range first {
			name[i] = w.text
		}
		if r.Name, r.IsNamed, lines = strings.TrimSpace(strings.Join(name, " ")[1:]), true, lines[1:]; r.Name == "" {
			expect("the name of the rule", first[0], nil)
		}
	}
	if len(lines) == 0 || lines[0][0].text != "&priority" {
		return lines
	}
	words := lines[0]
	priority, err := strconv.ParseInt(words[min(1, len(words)-1)].text, 10, 32)
	if err != nil {
		expect("an integer", words[0], words[1:])
	}
	endOfLine(words[2:])
	r.Priority = int(priority)
	return lines[1:]
}

// split sorts the lines of a rule into its sections.
func split(lines [][]word, last word) (sections [actions + 1][][]word) {
	current := body
	for _, words := range lines {
		switch next := opens(words[0]); {
		case next == body && len(sections[current]) == mostPatterns:
			fail(fault.Unsupported, words[0], "a part of a rule has at most %d lines", mostPatterns)
		case next == body:
			sections[current] = append(sections[current], words)
		case current <= head && len(sections[current]) == 0:
			expect(sectionNames[body], words[0], words)
		case current == body && next != head:
			expect(sectionNames[head], words[0], words)
		case next <= current:
			fail(fault.Syntax, words[0], "%s cannot follow %s; an empty line ends a rule", words[0].text, sectionNames[current])
		default:
			endOfLine(words[1:])
			current = next
		}
	}
	switch {
	case len(sections[body]) == 0 || current == head && len(sections[head]) == 0:
		expect(sectionNames[body], last, nil)
	case current == body:
		fail(fault.Syntax, word{at: last.end()}, "expected an arrow on a line of its own before the rule ends, as it does at an empty line")
	}
	return sections
}

// concluded reads a column of the head.
func (p *parser) concluded(w word) Argument {
	if p.isUnbound(w) {
		fail(fault.Unsupported, w, "the rule never binds %s; for a new blank node, bind it with the action MakeBlankNode", w.text)
	}
	return p.binding(w)
}
