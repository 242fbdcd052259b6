package table

import (
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"w3id.org/situ/core/internal/fault"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/syntax"
	"w3id.org/situ/core/internal/vocab"
)

// mapping says which facts each row of a table stands for.
type mapping struct {
	blocks   []*block
	prefixes map[string]string // that it declares
	columns  []string          // that it needs
}

// block is some facts that hold in one context.
type block struct {
	facts       [][3]template
	coordinates []coordinate
	each        *repetition
	// undatedIsUnknown says that an empty cell for the date is a date that nobody knows, and not the lack of one.
	undatedIsUnknown bool
}

type coordinate struct {
	dimension rdf.Key
	value     template
}

// repetition applies a block once for each match in a cell. The pattern's named groups serve as columns.
type repetition struct {
	column  string
	pattern *regexp.Regexp
}

// timeDimensions are the keywords, and the headings, that state a time.
var timeDimensions = map[string]string{
	"date": vocab.IRI(vocab.During), "start": vocab.IRI(vocab.Start), "end": vocab.IRI(vocab.End),
	"earlieststart": vocab.IRI(vocab.EarliestStart), "lateststart": vocab.IRI(vocab.LatestStart),
	"earliestend": vocab.IRI(vocab.EarliestEnd), "latestend": vocab.IRI(vocab.LatestEnd),
}

func builtInDimension(word string) rdf.Key {
	word = strings.NewReplacer(" ", "", "_", "").Replace(strings.ToLower(word))
	if word == "source" {
		return vocab.Key(vocab.Source)
	}
	if iri, found := timeDimensions[word]; found {
		return rdf.NewIRI(iri)
	}
	return nil
}

func parseDimension(text string, prefixes map[string]string) (rdf.Key, error) {
	dimension, err := syntax.ParseTerm(text, prefixes)
	if err == nil && dimension.Kind() != rdf.IRI {
		return nil, fmt.Errorf("a dimension must be an IRI, and is %s", text)
	}
	return dimension, err
}

var standardColumns = []string{"subject", "predicate", "object"}

// standardMapping is that of a table which needs none. It also returns the headings that it has no use for.
func standardMapping(header row) (m *mapping, unused []string) {
	b := &block{facts: [][3]template{{column("subject"), column("predicate"), column("object")}}}
	m = &mapping{blocks: []*block{b}, columns: slices.Clone(standardColumns)}
	for _, heading := range header.cells {
		name := columnName(heading)
		dimension := builtInDimension(name)
		if strings.HasPrefix(heading, "<") {
			dimension, _ = parseDimension(heading, nil) // what is no IRI is reported as unused
		}
		if dimension != nil {
			b.coordinates, m.columns = append(b.coordinates, coordinate{dimension, column(name)}), append(m.columns, name)
		} else if heading != "" && !slices.Contains(standardColumns, name) {
			unused = append(unused, heading)
		}
	}
	return m, unused
}

// parseMapping reads the text of a mapping. docs/importing.md describes it.
func parseMapping(text string, known map[string]string) (*mapping, error) {
	p := mappingParser{mapping: &mapping{prefixes: map[string]string{}}, known: maps.Clone(known), block: &block{}}
	lines := strings.Split(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text)+"\n", "\n")
	for n, line := range lines {
		if err := p.line(strings.TrimFunc(line, isBlank)); err != nil {
			return nil, fault.New(fault.Option, "line %d of the mapping: %v", n+1, err)
		}
	}
	if len(p.columns) == 0 {
		return nil, fault.New(fault.Option, "the mapping uses no column; write a fact such as {sender} :wroteTo {addressee}")
	}
	return p.mapping, nil
}

type mappingParser struct {
	*mapping
	known map[string]string
	block *block
	holes []string // of the block
}

func (p *mappingParser) line(line string) error {
	if line == "" {
		return p.endBlock()
	}
	words := splitWords(line)
	if len(words) == 0 {
		return nil
	}
	keyword := strings.ToLower(words[0])
	switch dimension := builtInDimension(keyword); {
	case len(words) == 3 && (keyword == "@prefix" || keyword == "prefix") && strings.HasSuffix(words[1], ":"):
		namespace, err := syntax.ParseTerm(words[2], nil)
		name := strings.TrimSuffix(words[1], ":")
		p.prefixes[name], p.known[name] = string(namespace.Value()), string(namespace.Value())
		return err
	case len(words) == 3 && keyword == "each":
		return p.repeat(words[1], words[2])
	case len(words) == 2 && dimension != nil:
		return p.locate(dimension, words[1])
	case len(words) == 3 && keyword == "in":
		dimension, err := parseDimension(words[1], p.known)
		return errors.Join(err, p.locate(dimension, words[2]))
	case len(words) == 3:
		s, sErr := p.term(words[0])
		v, vErr := p.term(words[1])
		o, oErr := p.term(words[2])
		p.block.facts = append(p.block.facts, [3]template{s, v, o})
		return errors.Join(sErr, vErr, oErr)
	default:
		return fmt.Errorf("expected three terms, or date, start, end, source, in, each or @prefix, found %q", line)
	}
}

func (p *mappingParser) locate(dimension rdf.Key, word string) error {
	read := p.term
	if isTime(dimension) {
		read, word = p.template, strings.Trim(word, `"`)
	}
	value, err := read(word)
	p.block.coordinates = append(p.block.coordinates, coordinate{dimension, value})
	return err
}

func (p *mappingParser) repeat(cell, pattern string) error {
	t, err := p.template(cell)
	if err != nil || !t.isCell() || p.block.each != nil || len(pattern) < 2 || pattern[0] != '"' || pattern[len(pattern)-1] != '"' {
		return errors.New(`a block may have one line of the form: each {column} "regular expression"`)
	}
	compiled, err := regexp.Compile(pattern[1 : len(pattern)-1])
	p.block.each = &repetition{t[1], compiled}
	return err
}

// term is template, for one that must spell a term whatever its cells hold.
func (p *mappingParser) term(word string) (template, error) {
	t, err := p.template(word)
	if err == nil && !t.isCell() && word != "a" {
		sample := "x"
		if t[0] == "<" {
			sample = "urn:x"
		}
		_, err = spellTerm(t, func(string) string { return sample }, p.known)
	}
	return t, err
}

func (p *mappingParser) template(word string) (template, error) {
	var t template
	for {
		text, rest, opens := strings.Cut(word, "{")
		if t = append(t, text); !opens {
			return t, nil
		}
		name, after, closes := strings.Cut(rest, "}")
		if !closes {
			return nil, fmt.Errorf(`expected "}" after %q`, "{"+rest)
		}
		t, p.holes, word = append(t, columnName(name)), append(p.holes, columnName(name)), after
	}
}

func (p *mappingParser) endBlock() error {
	b := p.block
	if len(b.facts) == 0 && (len(b.coordinates) > 0 || b.each != nil) {
		return errors.New("the block that ends here has no fact; an empty line parts a date or a source from its facts")
	}
	for _, name := range p.holes {
		isGroup := b.each != nil && name != b.each.column &&
			slices.ContainsFunc(b.each.pattern.SubexpNames(), func(group string) bool { return columnName(group) == name })
		if !isGroup && !slices.Contains(p.columns, name) {
			p.columns = append(p.columns, name)
		}
	}
	b.undatedIsUnknown = true
	p.blocks, p.block, p.holes = append(p.blocks, b), &block{}, nil
	return nil
}

// splitWords cuts a line at the spaces outside braces and quotation marks, and drops a comment and a final dot.
func splitWords(line string) (words []string) {
	start, closer := 0, byte(0)
	line += " "
	for i := 0; i < len(line) && (i > start || line[i] != '#'); i++ {
		switch c := line[i]; {
		case c == '\\' && closer == '"':
			i++
		case c == closer:
			closer = 0
		case closer != 0:
		case c == '"':
			closer = '"'
		case c == '{':
			closer = '}'
		case c == ' ' || c == '\t':
			if word := line[start:i]; word != "" && word != "." {
				words = append(words, word)
			}
			start = i + 1
		}
	}
	if closer != 0 {
		words = append(words, strings.TrimSpace(line[start:]))
	}
	return words
}
