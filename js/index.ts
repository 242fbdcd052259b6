export { describeInterval } from "./dates.js";
export type { AxiomKind, Encoding, OntologyModule, Publication } from "./encodings.js";
export { type ErrorCode, SituError } from "./error.js";
export { createReasoner } from "./reasoner.js";
export { toRows } from "./rows.js";
export type {
  Characteristic,
  Hierarchy,
  HierarchyNode,
  HierarchyOptions,
  Operator,
  PropertyKind,
  Signature,
} from "./schema.js";
export type { ResultStream } from "./stream.js";
export type {
  BlankNode,
  DefaultGraph,
  Literal,
  NamedNode,
  Quad,
  QuadLike,
  Term,
  TermLike,
  TripleTerm,
} from "./terms.js";
export {
  cartesianType,
  componentsOf,
  type Tuple,
  type TupleClaim,
  type TupleFact,
  type TupleFilter,
  type TupleLike,
  type TupleOrder,
} from "./tuples.js";
export type * from "./types.js";
