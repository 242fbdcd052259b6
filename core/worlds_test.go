package core_test

// Queries and rules are checked world by world, against the same text on that world's plain triples.

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"w3id.org/situ/core"
)

const firstYear, years = 1601, 5

// region is a world, or a context in which a zero field is open.
type region struct {
	start, end int
	source     string
}

func (c region) holdsIn(w region) bool {
	within := c.source == "" || c.source == w.source || c.source == ":s" && w.source == ":part"
	return within && c.start <= w.start && (c.end == 0 || w.start <= c.end)
}

type generator struct {
	*rand.Rand
	sources   []string
	negation  bool
	variables int
}

func newGenerator(seed uint64, withSources bool) *generator {
	g := &generator{Rand: rand.New(rand.NewPCG(seed, 0)), sources: []string{""}}
	if withSources {
		g.sources = []string{"", "", ":s", ":t", ":part"}
	}
	return g
}

func (g *generator) pick(choices ...string) string { return choices[g.IntN(len(choices))] }

func (g *generator) thing() string { return g.pick(":a", ":b", ":c", ":d") }

func (g *generator) property() string { return g.pick(":p", ":q", ":r") }

type statement struct {
	triple string
	region
}

func (g *generator) statement() statement {
	s := statement{triple: g.thing() + " " + g.property() + " " + g.thing()}
	switch g.IntN(16) {
	case 0:
		s.triple = g.property() + " a " + g.pick("owl:TransitiveProperty", "owl:SymmetricProperty", "owl:FunctionalProperty")
	case 1:
		s.triple = g.property() + " " + g.pick("rdfs:subPropertyOf", "owl:inverseOf") + " " + g.property()
	}
	if g.IntN(4) > 0 {
		s.start = firstYear + g.IntN(years)
		s.end, s.source = s.start+g.IntN(years), g.pick(g.sources...)
	}
	return s
}

func (g *generator) statements() []statement {
	statements := make([]statement, 6+g.IntN(10))
	for i := range statements {
		statements[i] = g.statement()
	}
	return statements
}

func (g *generator) worlds() (worlds []region) {
	for year := firstYear - 1; year <= firstYear+years; year++ {
		for _, source := range slices.Compact(slices.Clone(g.sources)) {
			worlds = append(worlds, region{start: year, source: source})
		}
	}
	return worlds
}

func inContexts(statements []statement) string {
	text := ":part situ:within :s .\n"
	for i, s := range statements {
		if s.start == 0 {
			text += s.triple + " .\n"
			continue
		}
		if text += fmt.Sprintf(":g%d { %s } :g%[1]d situ:during \"%[3]d/%d\" .\n", i, s.triple, s.start, s.end); s.source != "" {
			text += fmt.Sprintf(":g%d situ:source %s .\n", i, s.source)
		}
	}
	return text
}

// inWorld keeps the descriptions, as they are facts too.
func inWorld(statements []statement, w region) (text string) {
	for line := range strings.Lines(inContexts(statements)) {
		if before, _, isGraph := strings.Cut(line, " { "); isGraph {
			_, after, _ := strings.Cut(line, " } ")
			var i int
			if _, err := fmt.Sscanf(before, ":g%d", &i); err == nil && statements[i].holdsIn(w) {
				text += statements[i].triple + " .\n"
			}
			line = after
		}
		text += line
	}
	return text
}

func (g *generator) variable() string { return g.pick("?x", "?y", "?z") }

func (g *generator) node() string { return g.pick(g.variable(), g.variable(), g.variable(), g.thing()) }

func (g *generator) path(depth int) string {
	switch kind := g.IntN(12); {
	case depth == 0 || kind > 4:
		return g.property()
	case kind == 0:
		return "^(" + g.path(depth-1) + ")"
	case kind == 1:
		return "(" + g.path(depth-1) + g.pick("/", "|") + g.path(depth-1) + ")"
	case kind == 2:
		return "(" + g.path(depth-1) + ")+"
	default:
		return "(" + g.property() + "/(" + g.path(depth-1) + ")" + g.pick("*", "?") + ")"
	}
}

func (g *generator) group(depth int) string {
	text := g.node() + " " + g.path(2) + " " + g.node() + " . "
	for range g.IntN(3) {
		switch kind := g.IntN(9); {
		case kind == 0:
			text += fmt.Sprintf("FILTER(%s %s %s) ", g.variable(), g.pick("=", "!="), g.node())
		case kind == 1:
			text += fmt.Sprintf("VALUES %s { %s %s } ", g.variable(), g.thing(), g.thing())
		case kind == 2:
			g.variables++
			text += fmt.Sprintf("BIND(%s AS ?v%d) FILTER(!BOUND(?v%[2]d) || ?v%[2]d != %[3]s) ", g.node(), g.variables, g.thing())
		case kind == 3 && depth > 0:
			text += g.group(depth-1) + " UNION " + g.group(depth-1)
		case kind > 5 && depth > 0 && g.negation:
			text += g.pick("OPTIONAL", "OPTIONAL", "MINUS", "FILTER EXISTS", "FILTER NOT EXISTS") + g.group(depth-1)
		default:
			text += g.node() + " " + g.path(2) + " " + g.node() + " . "
		}
	}
	return "{ " + text + "} "
}

// cut returns, as a set, the rows that hold in a world. Each ends in its start, end and source.
func cut(rows []string, w region) (kept []string) {
	for _, row := range rows {
		cells := strings.Fields(row)
		at := cells[len(cells)-3:]
		c := region{source: strings.Trim(at[2], "-")}
		_, _ = fmt.Sscan(at[0], &c.start) // an open bound stays zero
		_, _ = fmt.Sscan(at[1], &c.end)
		if c.holdsIn(w) {
			kept = append(kept, strings.Join(cells[:len(cells)-3], " "))
		}
	}
	return asSet(kept)
}

func asSet(rows []string) []string { return slices.Compact(slices.Sorted(slices.Values(rows))) }

func TestAnAnswerCutToAWorldIsThePlainAnswerThere(t *testing.T) {
	answered := 0
	for seed := range uint64(80) {
		g := newGenerator(seed, seed%2 == 0)
		g.negation = seed%2 == 1
		statements := g.statements()
		whole, answers := reasoning(t, inContexts(statements)), map[string][]string{}
		for range 10 {
			pattern := g.group(2)
			answers[pattern] = whole.query("SELECT ?x ?y ?z ?_start ?_end ?_source " + pattern)
			answered += min(1, len(answers[pattern]))
		}
		for _, w := range g.worlds() {
			plain := reasoning(t, inWorld(statements, w))
			for pattern, rows := range answers {
				got, want := cut(rows, w), asSet(plain.query("SELECT ?x ?y ?z "+pattern, core.QueryOptions{Plain: true}))
				if !slices.Equal(got, want) {
					t.Fatalf("seed %d, in %v\n%s%s\ngot  %q\nwant %q", seed, w, inContexts(statements), pattern, got, want)
				}
			}
		}
	}
	if answered < 200 {
		t.Errorf("only %d queries had a solution", answered)
	}
}

func (g *generator) rules() (rules []string) {
	for range 2 {
		rules = append(rules, fmt.Sprintf("CONSTRUCT { ?x %s ?y } { ?x %s ?y %s}\n", g.property(), g.path(2), g.group(1)))
	}
	return rules
}

func TestRulesGiveInEachWorldWhatRepeatedQueriesDo(t *testing.T) {
	const everything = "{ VALUES ?p { :p :q :r } ?s ?p ?o }"
	concluded := 0
	for seed := range uint64(100) {
		g := newGenerator(seed, seed%2 == 0)
		statements, rules := g.statements(), g.rules()
		rows := reasoning(t, inContexts(statements)).withRules(strings.Join(rules, "")).query("SELECT ?s ?p ?o ?_start ?_end ?_source " + everything)
		for _, w := range g.worlds() {
			plain, known := reasoning(t, inWorld(statements, w)), -1
			var want []string
			for ; len(want) != known; want = asSet(plain.query("SELECT ?s ?p ?o " + everything)) {
				concluded += min(1, max(0, known))
				known = len(want)
				for _, rule := range rules {
					plain.must(plain.load(strings.ReplaceAll(strings.Join(plain.query(rule), "\n"), "| everywhere", "."), core.LoadOptions{}))
				}
			}
			if got := cut(rows, w); !slices.Equal(got, want) {
				t.Fatalf("seed %d, in %v\n%s%s\ngot  %q\nwant %q", seed, w, inContexts(statements), rules, got, want)
			}
		}
	}
	if concluded < 20 {
		t.Errorf("only %d worlds needed another round", concluded)
	}
}
