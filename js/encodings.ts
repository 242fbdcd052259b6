// The names that belong to the encodings. docs/encodings.md says what each means.

export const ENCODINGS = [
  "ndfluents",
  "ndfluents-nested",
  "ndfluents-combined",
  "4dfluents",
  "ndproperties-minus",
  "ndproperties-plus",
  "ndterms",
  "reification",
  "nary",
  "singleton",
  "companion",
  "owlc",
  "rdf12",
] as const;

/** A pattern that turns statements in contexts into plain triples. */
export type Encoding = (typeof ENCODINGS)[number];

export const PUBLICATIONS = ["wikidata", "nanopub"] as const;

/** A form in which others publish statements in contexts. It can be loaded, and not exported. */
export type Publication = (typeof PUBLICATIONS)[number];

/** All that can be decoded. */
export const DECODINGS = [...ENCODINGS, ...PUBLICATIONS];

/** An optional part of the NdFluents ontology. */
export type OntologyModule =
  | "functional-part-of"
  | "transitive-part-of"
  | "functional-extent"
  | "datatype-properties"
  | "dimension-properties"
  | "dimension-datatypes";

/** A kind of axiom about a property, which `"ndproperties-plus"` can copy. */
export type AxiomKind =
  | "domain"
  | "range"
  | "functional"
  | "inverse-functional"
  | "symmetric"
  | "asymmetric"
  | "transitive"
  | "irreflexive"
  | "inverse"
  | "subproperty"
  | "equivalent"
  | "disjoint"
  | "chain";
