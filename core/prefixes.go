package core

import (
	"context"
	"errors"
	"maps"
	"strings"

	"w3id.org/situ/core/internal/fault"
	"w3id.org/situ/core/internal/rdf"
	"w3id.org/situ/core/internal/syntax"
)

var standardPrefixes = map[string]string{
	"rdf": rdf.RDF, "rdfs": rdf.RDFS, "owl": rdf.OWL, "xsd": rdf.XSD, "situ": rdf.Situ, "owlc": rdf.OWLC, "nary": rdf.Nary,
}

// Prefixes returns the prefixes that the loaded documents declare, and rdf, rdfs, owl, xsd, situ, owlc and nary.
// Of two declarations of one prefix, the first counts.
func (r *Reasoner) Prefixes() map[string]string {
	prefixes := maps.Clone(standardPrefixes)
	maps.Copy(prefixes, r.prefixes)
	return prefixes
}

// ParseTerm reads one term as Turtle spells it, with the known Prefixes. It also takes an IRI without brackets.
func (r *Reasoner) ParseTerm(text string) (Term, error) {
	key, err := syntax.ParseTerm(text, r.Prefixes())
	return termOf(key), err
}

// ParseTriples reads triples as Turtle spells them, with the known Prefixes. The last dot may be left out, and a
// blank node keeps its label.
func (r *Reasoner) ParseTriples(text string) (triples []Triple, err error) {
	text = strings.TrimSuffix(strings.TrimSpace(text), ".")
	document := strings.NewReader(text + "\n.")
	err = r.readWithPrefixes(context.Background(), document, Input{Format: Turtle}, nil, func(q *rdf.Quad) (int, error) {
		triples = append(triples, Triple{termOf(q.Subject), termOf(q.Predicate), termOf(q.Object)})
		return len(triples), nil
	})
	if failure, ours := errors.AsType[*Error](err); ours && failure.Code == CodeSyntax && failure.Line > strings.Count(text, "\n")+1 {
		return nil, fault.New(fault.Syntax, "the text ends before its last fact has a subject, a predicate and an object")
	}
	return triples, err
}

// Abbreviate spells a term as Turtle does, with the known Prefixes, and a Cartesian type as "A × B".
func (r *Reasoner) Abbreviate(t Term) string {
	if r.short == nil {
		r.short = syntax.NewAbbreviator(r.Prefixes())
	}
	var spelled []byte
	for i, component := range t.bytes().Components() {
		if i > 0 {
			spelled = append(spelled, " × "...)
		}
		spelled = r.short.Append(spelled, component)
	}
	return string(spelled)
}

func (r *Reasoner) show(key rdf.Key) string { return r.Abbreviate(termOf(key)) }
