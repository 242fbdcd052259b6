export type { AxiomKind, Encoding, OntologyModule } from "./encodings.js";
export { type ErrorCode, SituError } from "./error.js";
export { createReasoner } from "./reasoner.js";
export type { BlankNode, DefaultGraph, Literal, NamedNode, QuadLike, Term, TermLike, TripleTerm } from "./terms.js";
export type * from "./types.js";
