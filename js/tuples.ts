// Relations of any arity. docs/tuples.md says what they mean.

import { SituError } from "./error.js";
import { type BlankNode, type DefaultGraph, NamedNode, type Term, type TermLike } from "./terms.js";
import type { CallOptions, Context, WorldOptions } from "./types.js";

/** Whether the predicate of a line stands after the domain, or first. */
export type TupleOrder = "infix" | "prefix";

/** A statement of a relation of any arity. An axiom has the components of its Cartesian types as arguments. */
export interface Tuple<T = Term> {
  predicate: T;
  domain: T[];
  range: T[];
  /** A valid time is the last two, with the string `".."` for an open side. */
  extra: T[];
}

/** A tuple with terms from any RDF/JS library. Without a graph it stands in the default graph. */
export interface TupleLike<T = TermLike> {
  readonly predicate: T;
  readonly domain: readonly T[];
  readonly range: readonly T[];
  readonly extra?: readonly T[] | undefined;
  readonly graph?: TermLike | undefined;
}

export interface TupleClaim extends Tuple {
  context: Context;
}

export interface TupleFact extends TupleClaim {
  inferred: boolean;
  /** The graph that asserts the tuple. An inferred one has none. */
  graph?: NamedNode | BlankNode | DefaultGraph;
}

/** A string is an IRI. A term that is left out, or null, matches any. */
export interface TupleFilter extends WorldOptions, CallOptions {
  predicate?: string | TermLike | null | undefined;
  /** The first argument. */
  subject?: string | TermLike | null | undefined;
  /** Any argument. */
  argument?: string | TermLike | null | undefined;
  /** Includes trivial inferences, such as `x owl:sameAs x`. */
  all?: boolean | undefined;
}

export function isTuple(value: unknown): value is TupleLike {
  return typeof value === "object" && value !== null && "predicate" in value && "domain" in value;
}

/** Returns the domain, the range and the extras, or throws a TypeError that says what they must be. */
export function partsOf<T>({ domain, range, extra = [] }: TupleLike<T>): [T[], T[], T[]] {
  if (!Array.isArray(domain) || !Array.isArray(range) || !Array.isArray(extra) || !domain.length || !range.length) {
    throw new TypeError("a tuple's domain, range and extra are arrays of terms, and only extra may be empty");
  }
  return [domain, range, extra];
}

// The spelling of core/internal/rdf/tuple.go.
const PRODUCT = "https://w3id.org/situ/nary/product?of=";
const JOINT = "&of=";
const RESERVED = /[%#&[\]]/g;
const ESCAPED = /%(25|23|26|5B|5D)/g;

/** The IRI that stands for the product of some classes and datatypes. That of one is its own. A string is an IRI. */
export function cartesianType(components: readonly (string | TermLike)[]): NamedNode {
  const iris = Array.isArray(components) ? components.map(iriOf) : [];
  if (iris.length === 0 || !iris.every((iri): iri is string => iri !== undefined && !isProduct(iri))) {
    throw new SituError("option", "cartesianType takes an array of the IRIs of single classes and datatypes");
  }
  if (iris.length === 1) return new NamedNode(iris[0] as string);
  return new NamedNode(PRODUCT + iris.map((iri) => iri.replace(RESERVED, encodeURIComponent)).join(JOINT));
}

/** The components of a Cartesian type. Any other term is its own only component. A string is an IRI. */
export function componentsOf<T extends TermLike = NamedNode>(term: string | T): (T | NamedNode)[] {
  const iri = iriOf(term);
  if (iri === undefined || !isProduct(iri)) return [typeof term === "string" ? new NamedNode(term) : term];
  const components = iri.slice(PRODUCT.length).split(JOINT);
  return components.map((component) => new NamedNode(component.replace(ESCAPED, decodeURIComponent)));
}

function iriOf(term: string | TermLike | undefined): string | undefined {
  if (typeof term === "string") return term;
  return term?.termType === "NamedNode" ? term.value : undefined;
}

function isProduct(iri: string): boolean {
  return iri.startsWith(PRODUCT) && iri.includes(JOINT);
}
