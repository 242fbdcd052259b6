package core

import "w3id.org/situ/core/internal/encoding"

// Encoding names a pattern that turns statements in contexts into plain triples.
type Encoding string

// The encodings.
const (
	NdFluents         Encoding = "ndfluents"          // a part of each individual in each context, with several extents
	NdFluentsNested   Encoding = "ndfluents-nested"   // parts of parts, one level for each dimension
	NdFluentsCombined Encoding = "ndfluents-combined" // one compound context for each part
	FourDFluents      Encoding = "4dfluents"          // temporal parts only
	NdPropertiesMinus Encoding = "ndproperties-minus" // a property for each property and context
	NdPropertiesPlus  Encoding = "ndproperties-plus"  // the same, with copies of the property's axioms
	NdTerms           Encoding = "ndterms"            // a term for each term and context, the schema included
	Reification       Encoding = "reification"
	NAry              Encoding = "nary"
	Singleton         Encoding = "singleton"
	Companion         Encoding = "companion"
	OWLC              Encoding = "owlc"  // the contextual relations of the OWL^C paper
	RDF12             Encoding = "rdf12" // reifiers and triple terms
)

// The forms in which others publish. They can be loaded, and not exported.
const (
	Wikidata         Encoding = encoding.Wikidata
	Nanopublications Encoding = encoding.Nanopublication
)

// Encodings returns all the encodings that can be exported.
func Encodings() []Encoding { return convert[Encoding](encoding.Names()) }

// Module names an optional part of the NdFluents ontology.
type Module string

// The modules, with the number of each in the NdFluents paper.
const (
	FunctionalPartOf    Module = "functional-part-of"   // from Ontology 3; it equates the wholes of equal parts
	TransitivePartOf    Module = "transitive-part-of"   // Ontology 5
	FunctionalExtent    Module = "functional-extent"    // Ontology 6
	DatatypeProperties  Module = "datatype-properties"  // Ontology 7
	DimensionProperties Module = "dimension-properties" // Ontology 8, for each dimension
	DimensionDatatypes  Module = "dimension-datatypes"  // Ontology 9, for each dimension
)

// AxiomKind names a kind of axiom about a property.
type AxiomKind string

// The kinds of axiom that [NdPropertiesPlus] copies. The first four can draw conclusions outside the context.
const (
	DomainAxioms            AxiomKind = "domain"
	RangeAxioms             AxiomKind = "range"
	FunctionalAxioms        AxiomKind = "functional"
	InverseFunctionalAxioms AxiomKind = "inverse-functional"
	SymmetricAxioms         AxiomKind = "symmetric"
	AsymmetricAxioms        AxiomKind = "asymmetric"
	TransitiveAxioms        AxiomKind = "transitive"
	IrreflexiveAxioms       AxiomKind = "irreflexive"
	InverseAxioms           AxiomKind = "inverse"
	SubpropertyAxioms       AxiomKind = "subproperty"
	EquivalentAxioms        AxiomKind = "equivalent"
	DisjointAxioms          AxiomKind = "disjoint"
	ChainAxioms             AxiomKind = "chain"
)

// Preservation is a cell of the table of pD* rules by encodings.
type Preservation struct {
	Rule     string
	Encoding Encoding
	// Computed is "P" when the rule is preserved, "NC" when its conclusion follows only outside the context, and
	// "-" when it does not follow. A "!" after it says that a statement in a context has a consequence outside.
	Computed string
	// Published is the cell in the NdProperties paper, and "" when that has no column for the encoding.
	Published string
}

// Differs reports whether the papers give another value.
func (p Preservation) Differs() bool { return p.Published != "" && p.Published != p.Computed }

// Comparison says what an encoding does to the loaded data, in the hands of a plain OWL RL reasoner.
type Comparison struct {
	Encoding Encoding
	// Refusal says why the encoding cannot take the data. If it is set, the rest is zero.
	Refusal string
	// Triples is the size of the encoded assertions with the ontology, and FreshTerms the number of their terms
	// that the data does not have.
	Triples, FreshTerms int
	// Kept and Lost divide the inferred facts that hold only in a context. Leaked are the facts that the plain
	// reasoner finds where they do not hold.
	Kept, Lost, Leaked Tally
}

// Tally counts facts.
type Tally struct {
	Count   int
	Example *Fact // nil when there is none
}

func convert[To, From ~string](names []From) []To {
	if names == nil {
		return nil
	}
	converted := make([]To, len(names))
	for i, name := range names {
		converted[i] = To(name)
	}
	return converted
}
