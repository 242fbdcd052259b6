// The signatures, the hierarchies and the operators, and how to read them from the binary's replies.

import { parseTerm } from "./ntriples.js";
import type { NamedNode } from "./terms.js";
import type { CallOptions, Coordinates } from "./types.js";

/** Whether a property relates individuals to individuals, to literals, or neither. Its extras do not count. */
export type PropertyKind = "object" | "datatype" | "mixed";

export type Characteristic =
  "functional" | "inverse-functional" | "symmetric" | "asymmetric" | "transitive" | "reflexive" | "irreflexive";

/** Each argument has the most specific type that is stated or inherited, or else `owl:Thing` or `xsd:AnyType`. */
export interface Signature<T = NamedNode> {
  property: T;
  kind: PropertyKind;
  domain: T[];
  range: T[];
  extra: T[];
  /** Whether the extras are the start and the end of an interval. */
  validTime: boolean;
  characteristics: Characteristic[];
}

export interface HierarchyOptions extends CallOptions {
  /** Keeps the axioms that overlap these coordinates. Those that are kept are taken together. */
  at?: Coordinates | undefined;
}

/** In each list the root comes first, and the others follow in the order of their IRIs. */
export interface Hierarchy<T = NamedNode> {
  classes: HierarchyNode<T>[];
  properties: HierarchyNode<T>[];
}

export interface HierarchyNode<T = NamedNode> {
  term: T;
  /** The direct ones, stated or inferred. They never form a cycle. */
  parents: T[];
  equivalents: T[];
  /** Those of a Cartesian type. Any other term has none. */
  components: T[];
}

/** A name that HFC's rules and queries may call. */
export interface Operator {
  name: string;
  kind: "test" | "function" | "aggregate";
  /** What it takes and gives, as in `"LMax2 integer integer → integer"`. */
  signature: string;
}

const name = (spelled: string) => parseTerm(spelled) as NamedNode;

export function decodeSignature(reply: Signature<string>): Signature {
  const { property, domain, range, extra } = reply;
  return {
    ...reply,
    property: name(property),
    domain: domain.map(name),
    range: range.map(name),
    extra: extra.map(name),
  };
}

export function decodeHierarchy({ classes, properties }: Hierarchy<string>): Hierarchy {
  return { classes: classes.map(decodeNode), properties: properties.map(decodeNode) };
}

function decodeNode({ term, parents, equivalents, components }: HierarchyNode<string>): HierarchyNode {
  return {
    term: name(term),
    parents: parents.map(name),
    equivalents: equivalents.map(name),
    components: components.map(name),
  };
}
