// Package encoding turns statements in contexts into plain triples, and back.
//
// There are two families of pattern. Those in which each statement gets a node link that node to the name of the
// statement's graph, whose description passes through with the rest of the default graph. Those in which terms get
// parts have one part for each term and context, whichever graphs that context came from.
package encoding

import (
	"slices"
	"strings"

	"w3id.org/situ/core/internal/fault"
)

// pattern is one encoding. A value serves one run.
type pattern interface {
	// role returns what a term of the pattern's own vocabulary does, and 0 for any other.
	role(iri string) role
	// encode writes a statement that does not hold everywhere.
	encode(e *encoder, s Statement)
	// ontology writes the pattern's axioms, once all statements have been encoded.
	ontology(e *encoder)
	decode(d *decoder)
}

// Options choose an encoding and tune it.
type Options struct {
	Name       string
	NoOntology bool
	Modules    []string // of NdFluents
	Axioms     []string // that NdProperties copies; nil for all
}

type entry struct {
	name string
	make func(Options) (pattern, error)
}

var registry = []entry{
	{"ndfluents", fluents(severalExtents)},
	{"ndfluents-nested", fluents(nested)},
	{"ndfluents-combined", fluents(combined)},
	{"4dfluents", fluents(timeOnly)},
	{"ndproperties-minus", propertiesMinus},
	{"ndproperties-plus", propertiesPlus},
	{"ndterms", allTerms},
	{"reification", fixed(reification{})},
	{"nary", fixed(nary{})},
	{"singleton", fixed(singleton{})},
	{"companion", func(o Options) (pattern, error) { return new(companion), o.refuseTuning() }},
	{"owlc", fixed(contextualRelation{})},
	{"rdf12", fixed(reifier{})},
}

// Names returns the names of the encodings.
func Names() []string {
	names := make([]string, len(registry))
	for i, e := range registry {
		names[i] = e.name
	}
	return names
}

// Check reports options that are unknown, or do not go together.
func (o Options) Check() error {
	_, err := o.pattern()
	return err
}

func (o Options) pattern() (pattern, error) {
	if published[o.Name] != nil {
		return nil, fault.New(fault.Option, "the encoding %s can only be read", o.Name)
	}
	if err := checkNames("encoding", []string{o.Name}, Names()); err != nil {
		return nil, err
	}
	return registry[slices.Index(Names(), o.Name)].make(o)
}

func fixed(p pattern) func(Options) (pattern, error) {
	return func(o Options) (pattern, error) { return p, o.refuseTuning() }
}

func (o Options) refuseTuning() error {
	if err := o.refuseModules(); err != nil {
		return err
	}
	return o.refuseAxioms()
}

func (o Options) refuseModules() error {
	if len(o.Modules) > 0 {
		return fault.New(fault.Option, "the encoding %s has no optional modules; those of NdFluents do", o.Name)
	}
	return nil
}

func (o Options) refuseAxioms() error {
	if o.Axioms != nil {
		return fault.New(fault.Option, "only ndproperties-plus has a choice of axioms, and %s does not", o.Name)
	}
	return nil
}

func checkNames(what string, given, known []string) error {
	for _, name := range given {
		if !slices.Contains(known, name) {
			return fault.New(fault.Option, "unknown %s %q; it is one of %s", what, name, strings.Join(known, ", "))
		}
	}
	return nil
}
