// Package custom turns the user's CONSTRUCT queries into rules of the evaluator, and keeps HFC's rules beside them.
//
// A query becomes one clause for each way through its unions and tables. The triple patterns of a clause are the
// premises of a rule, and its filters and assignments are computed once those have matched. A path under + or * has
// rules of its own, which keep notes.
package custom

import (
	"slices"
	"strconv"
	"strings"

	"w3id.org/situ/core/internal/fault"
	"w3id.org/situ/core/internal/hfc"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/sparql"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/vocab"
)

// maxClauses bounds what all rules together may expand to.
const maxClauses = 20_000

// maxParts bounds the premises, steps and variables that are copied on the way there, as that cannot be paused.
const maxParts = 1 << 23

// Rules are all the user's rules. The zero value has none, and a copy may be extended without harm to the original.
type Rules struct {
	clauses   []*clause
	constants []term.ID
	paths     int // note predicates in use
	parts     int // copied so far
	chained   []*hfc.Rule
}

// rule is what the clauses of one query share.
type rule struct {
	name, about string
	at          sparql.Place
	base        string
	namesOpen   bool // its text has situ:open
}

// Len returns the number of clauses and of HFC's rules.
func (r Rules) Len() int { return len(r.clauses) + len(r.chained) }

// Constants returns the terms that the premises and conclusions name.
func (r Rules) Constants() []term.ID { return r.constants }

// With returns these rules and some more. It adds their terms to the dictionary.
func (r Rules) With(queries []*sparql.Query, terms *term.Dictionary) (Rules, error) {
	r.clauses, r.constants = slices.Clip(r.clauses), slices.Clip(r.constants)
	for _, q := range queries {
		if err := check(q); err != nil {
			return r, err
		}
		t := translator{Rules: &r, terms: terms, rule: ruleOf(q), variables: map[string]term.ID{}}
		if err := t.translate(q); err != nil {
			return r, err
		}
	}
	return r, nil
}

// ruleOf names a rule by the comment above it, if that is one word or begins with one and a colon, and else by its place.
func ruleOf(q *sparql.Query) *rule {
	r := &rule{about: q.Comment, at: q.At, base: q.Base}
	name, about, _ := strings.Cut(q.Comment, ":")
	switch line := strconv.Itoa(q.At.Line); {
	case name != "" && !strings.Contains(name, " "):
		r.name, r.about = name, strings.TrimSpace(about)
	case q.At.File != "":
		r.name = q.At.File + ":" + line
	default:
		r.name = "line " + line
	}
	return r
}

var openBound = rdf.NewIRI(rdf.Situ + "open")

func refuse(at sparql.Place, format string, args ...any) error {
	return at.Errorf(fault.Unsupported, format, args...)
}

// notePredicate returns a predicate that no other path has.
func (r *Rules) notePredicate(at sparql.Place) (term.ID, error) {
	if r.paths == vocab.Paths {
		return term.None, refuse(at, "the rules may have at most %d paths under + or *", vocab.Paths)
	}
	r.paths++
	return vocab.Path(r.paths - 1), nil
}
