import type { Encoding } from "situ";

const ABOUT: Record<Encoding, string> = {
  ndfluents: "Each thing gets a part for each context, and the statement links the parts.",
  "ndfluents-nested": "NdFluents with parts of parts, one dimension after another.",
  "ndfluents-combined": "NdFluents with one extent for all dimensions.",
  "4dfluents": "NdFluents for time alone.",
  "ndproperties-minus": "The property gets a part for each context.",
  "ndproperties-plus": "The property gets a part for each context, with copies of its axioms.",
  ndterms: "Every term gets a part for each context.",
  reification: "A node describes the statement by its subject, predicate and object.",
  nary: "A node stands between the subject and the object.",
  singleton: "Each statement has a property of its own.",
  companion: "Each statement of a subject has a numbered property, and a companion that leads to its context.",
  owlc: "The n-ary pattern in the vocabulary of OWL^C.",
  rdf12: "A node reifies the statement, which is a triple term.",
};

/** Each with what it does. */
export const ENCODINGS = Object.entries(ABOUT) as [Encoding, string][];
