package nary

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"slices"
	"strconv"
	"strings"

	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/store"
	"w3id.org/situ/core/internal/syntax"
	"w3id.org/situ/core/internal/syntax/tuples"
	"w3id.org/situ/core/internal/term"
	"w3id.org/situ/core/internal/vocab"
)

// In the W3C's pattern for n-ary relations, the first argument links to a container that has the others:
//
//	peter obtains c .  c a nary:Tuple ; nary:value phd ; nary:value2 stanford ; nary:value3 "1985" .
//
// A valid time is nary:starts and nary:ends, as in the papers. A literal cannot link to anything, so a container
// has it as nary:subject, and the predicate as nary:relation. Users store all this, so it must never change.

const containerPrefix = "https://w3id.org/situ/nary/tuple/"

func accessor(name string) rdf.Key { return rdf.NewIRI(rdf.Nary + name) }

func valueName(place int) string {
	if place == 1 {
		return "value"
	}
	return "value" + strconv.Itoa(place)
}

// Pattern returns the triples for a tuple, given its predicate and arguments, and the bounds of its valid time if any.
func Pattern(columns, bounds []rdf.Key) [][3]rdf.Key {
	hash := sha256.New()
	for _, column := range slices.Concat(columns, bounds) {
		hash.Write(append(syntax.AppendTerm(nil, column), ' '))
	}
	container := rdf.NewIRI(containerPrefix + hex.EncodeToString(hash.Sum(nil)[:16]))
	triples := [][3]rdf.Key{{columns[1], columns[0], container}}
	if columns[1].Kind() == rdf.Literal {
		triples = [][3]rdf.Key{{container, accessor("relation"), columns[0]}, {container, accessor("subject"), columns[1]}}
	}
	triples = append(triples, [3]rdf.Key{container, rdf.Type, accessor("Tuple")})
	for i, argument := range columns[2:] {
		triples = append(triples, [3]rdf.Key{container, accessor(valueName(i + 1)), argument})
	}
	for i, bound := range bounds {
		if !bytes.Equal(bound, tuples.OpenBound) {
			triples = append(triples, [3]rdf.Key{container, accessor([]string{"starts", "ends"}[i]), bound})
		}
	}
	return triples
}

// ValuePredicate marks a container.
var ValuePredicate = accessor(valueName(1))

// container is a node in a graph, with what is said of it.
type container struct {
	members map[string]term.ID // by the local name of the accessor
	link    *store.Quad
	line    uint32
	broken  bool
	tuple   []term.ID
}

// Fold puts a tuple in place of the statements of each container. It leaves those that are not quite the pattern, and
// returns the line of each.
func Fold(terms *term.Dictionary, quads []store.Quad) (folded []store.Quad, left []uint32) {
	type place struct{ node, graph term.ID }
	value, containers := terms.Lookup(ValuePredicate), map[place]*container{}
	var all []*container
	for _, q := range quads {
		if at := (place{q.S, q.Graph}); q.P == value && containers[at] == nil {
			containers[at] = &container{members: map[string]term.ID{}, line: q.Line}
			all = append(all, containers[at])
		}
	}
	if len(all) == 0 {
		return quads, nil
	}
	for i, q := range quads {
		if c := containers[place{q.S, q.Graph}]; c != nil {
			c.take(terms, q.Triple)
		}
		if c := containers[place{q.O, q.Graph}]; c != nil {
			c.link, c.broken = &quads[i], c.broken || c.link != nil && c.link.Triple != q.Triple
		}
	}
	for _, c := range all {
		if c.tuple = c.columns(terms); c.tuple == nil {
			left = append(left, c.line)
		}
	}
	for _, q := range quads {
		switch own, linked := containers[place{q.S, q.Graph}], containers[place{q.O, q.Graph}]; {
		case own != nil && own.tuple != nil && q.P == value:
			q.Triple = vocab.OfTuple(terms.InternTuple(own.tuple))
		case own != nil && own.tuple != nil, linked != nil && linked.tuple != nil:
			continue
		}
		folded = append(folded, q)
	}
	return folded, left
}

func (c *container) take(terms *term.Dictionary, t term.Triple) {
	if t.P == vocab.Type && bytes.HasPrefix(terms.Key(t.O).Value(), []byte(rdf.Nary)) {
		return
	}
	name, isAccessor := strings.CutPrefix(string(terms.Key(t.P).Value()), rdf.Nary)
	earlier := c.members[name]
	c.members[name], c.broken = t.O, c.broken || !isAccessor || earlier != term.None && earlier != t.O
}

// columns returns those of the tuple, or nil if something would be lost.
func (c *container) columns(terms *term.Dictionary) []term.ID {
	take := func(name string) term.ID {
		defer delete(c.members, name)
		return c.members[name]
	}
	var columns []term.ID
	if c.link != nil {
		columns = []term.ID{c.link.P, c.link.S}
	} else {
		columns = []term.ID{take("relation"), take("subject")}
	}
	for next := take(valueName(1)); next != term.None; next = take(valueName(len(columns) - 1)) {
		columns = append(columns, next)
	}
	if bounds := []term.ID{take("starts"), take("ends")}; bounds[0] != term.None || bounds[1] != term.None {
		for _, bound := range bounds {
			if bound == term.None {
				bound = terms.Intern(tuples.OpenBound)
			}
			columns = append(columns, bound)
		}
	}
	if c.broken || len(c.members) > 0 || len(columns) < 3 || len(columns) > vocab.Columns-2 || slices.Contains(columns, term.None) || terms.Kind(columns[0]) != rdf.IRI {
		return nil
	}
	return columns
}
