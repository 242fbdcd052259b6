package describe

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"slices"
	"strings"

	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/syntax"
	"w3id.org/situ/core/internal/timeline"
	"w3id.org/situ/core/internal/vocab"
)

// MintedPrefix begins the name of every minted graph.
const MintedPrefix = "https://w3id.org/situ/context/"

// StatedPrefix begins the name of a graph whose dates are kept as they were stated, such as that of a row of a table.
const StatedPrefix = "https://w3id.org/situ/row/"

// TimedPrefix begins the name of the graph for the valid time of a tuple.
const TimedPrefix = "https://w3id.org/situ/time/"

// IsMinted reports whether a term is a graph of any of these kinds.
func IsMinted(key rdf.Key) bool {
	return bytes.HasPrefix(key, []byte("<"+MintedPrefix)) || bytes.HasPrefix(key, []byte("<"+StatedPrefix)) ||
		bytes.HasPrefix(key, []byte("<"+TimedPrefix))
}

// Spelled is a context by its terms, so that it needs no dictionary.
type Spelled struct {
	Time   timeline.Interval
	Values []SpelledValue
}

// SpelledValue is a value of a dimension.
type SpelledValue struct{ Dimension, Value rdf.Key }

// Compare orders contexts by time, and then by their values.
func (c Spelled) Compare(other Spelled) int {
	return cmp.Or(
		cmp.Compare(c.Time.Start, other.Time.Start),
		cmp.Compare(c.Time.End, other.Time.End),
		slices.CompareFunc(c.Values, other.Values, SpelledValue.Compare),
	)
}

// Compare orders values by their dimension first.
func (v SpelledValue) Compare(other SpelledValue) int {
	return cmp.Or(bytes.Compare(v.Dimension, other.Dimension), bytes.Compare(v.Value, other.Value))
}

// Mint returns the name of the graph for a context, and the statements that describe it.
func (c Spelled) Mint() (name rdf.Key, description []rdf.Quad) {
	description = c.Describe(nil)
	return Name(MintedPrefix, description), description
}

// Describe returns the statements that give a graph this context.
func (c Spelled) Describe(graph rdf.Key) (description []rdf.Quad) {
	start, end := c.Time.Bounds()
	if start != "" {
		description = append(description, rdf.Quad{Subject: graph, Predicate: vocab.Key(vocab.Start), Object: DateLiteral(start)})
	}
	if end != "" {
		description = append(description, rdf.Quad{Subject: graph, Predicate: vocab.Key(vocab.End), Object: DateLiteral(end)})
	}
	for _, v := range c.Values {
		description = append(description, rdf.Quad{Subject: graph, Predicate: v.Dimension, Object: v.Value})
	}
	return description
}

// Name returns the name for a description, and makes it the subject of that.
//
// The name holds the first 128 bits of the SHA-256 of the description: its predicates and objects in
// N-Triples, a pair to a line, sorted. Users store these names, so this must never change.
func Name(prefix string, description []rdf.Quad) rdf.Key {
	lines := make([][]byte, len(description))
	for i, q := range description {
		lines[i] = append(syntax.AppendTerm(append(syntax.AppendTerm(nil, q.Predicate), ' '), q.Object), '\n')
	}
	slices.SortFunc(lines, bytes.Compare)
	sum := sha256.Sum256(bytes.Join(lines, nil))
	name := rdf.NewIRI(prefix + hex.EncodeToString(sum[:16]))
	for i := range description {
		description[i].Subject = name
	}
	return name
}

// Declare returns the statement that makes a property a validity dimension.
func Declare(dimension rdf.Key) rdf.Quad {
	return rdf.Quad{
		Subject:   dimension,
		Predicate: vocab.Key(vocab.SubPropertyOf),
		Object:    vocab.Key(vocab.ValidityContextExtent),
	}
}

// DateLiteral types a bound by its precision.
func DateLiteral(bound string) rdf.Key {
	precision := strings.Count(bound[1:], "-") + strings.Count(bound, "T")
	return rdf.NewLiteral(bound, dateTypes[precision])
}
