// What the calls of a reasoner give.

import type { Encoding } from "../encodings.js";
import type { BlankNode, DefaultGraph, NamedNode, Term } from "../terms.js";
import type { Tuple, TupleClaim } from "../tuples.js";

/** An absolute IRI. */
export type IRI = `${string}:${string}`;

/** Where something holds. What is left out is not restricted, so `{}` is everywhere and always. */
export interface Context<T = Term> {
  /** Inclusive, at its coarsest exact precision: `1804`, `1804-05`, `1804-05-18` or `1804-05-18T12:00:00Z`. */
  readonly start?: string;
  /** Inclusive, and spelled as `start` is. */
  readonly end?: string;
  readonly source?: T;
  readonly [dimension: IRI]: T;
}

export interface Triple<T = Term> {
  subject: T;
  predicate: T;
  object: T;
}

export interface Fact extends Triple {
  context: Context;
  inferred: boolean;
  /** The graph that asserts the fact. An inferred fact has none. */
  graph?: NamedNode | BlankNode | DefaultGraph;
}

export interface Conflict<T = Term> {
  /** The name of the rule in the OWL 2 RL specification, or `"unique-names"`. */
  rule: string;
  /** What is wrong, in plain words. */
  message: string;
  context: Context<T>;
  facts: Triple<T>[];
}

export interface NamedContext {
  name: Term;
  context: Context;
  /** The values of the dimensions that take no part in reasoning. */
  additional: Record<IRI, Term[]>;
}

/**
 * `P`: the rule is preserved. `NC`: its conclusion follows only outside the context. `-`: it does not follow.
 * A `!` says that a statement in a context has a consequence outside.
 */
export type Verdict = `${"P" | "NC" | "-"}${"" | "!"}`;

/** A cell of the table of rules by encodings. */
export interface Preservation {
  rule: string;
  encoding: Encoding;
  computed: Verdict;
  /** The cell in the NdProperties paper, if that has a column for the encoding. */
  published?: Verdict;
  /** Whether the paper gives another value. */
  differs: boolean;
}

/** What becomes of an inference when a plain OWL RL reasoner is given the encoded data. */
export type Outcome = "kept" | "lost" | "leaked";

export interface Comparison<Example = Fact> {
  encoding: Encoding;
  /** Why the encoding cannot take the data. The counts are then zero. */
  refusal?: string;
  /** The size of the encoded assertions, with the ontology. */
  triples: number;
  /** The terms of those triples that the data does not have. */
  freshTerms: number;
  /** Inferences in a context that the plain reasoner finds too. */
  kept: number;
  /** Inferences in a context that it misses. */
  lost: number;
  /** Facts that it finds where they do not hold. */
  leaked: number;
  /** One fact for each count that is not zero. */
  examples: { [outcome in Outcome]?: Example };
}

export interface Summary {
  /** Distinct quads loaded. */
  asserted: number;
  /** Inferred facts that are stored and not trivial. */
  inferred: number;
  conflicts: number;
  warnings: Warning[];
}

/** Something in the data that does not stop the work, but may not do what its author meant. */
export interface Warning {
  code: string;
  message: string;
  file?: string;
  line?: number;
}

export interface Progress {
  /** Facts looked at so far. */
  steps: number;
  /** Facts stored so far. */
  facts: number;
  /** Stored facts whose consequences are still to be drawn. */
  pending: number;
}

/** A row of a SELECT, by the names of its variables. One that is unbound is undefined. */
export type Solution = Record<string, Term | undefined>;

/** What a CONSTRUCT or a DESCRIBE gives. */
export interface Claim extends Triple {
  context: Context;
}

export type QueryForm = "select" | "ask" | "construct" | "describe";

/** True or false for an ASK. The items of any other form are typed as both kinds, as only the query's text tells. */
export type Results = boolean | ((Solution & Claim)[] & { form: QueryForm; variables: string[] });

/** What an update has done to the facts, asserted or inferred. Trivial inferences are left out. */
export interface Changes {
  /** The facts that now hold where they did not. */
  appeared: Claim[];
  /** The facts that no longer hold throughout a context in which they did. */
  went: Claim[];
  /** The same for the facts that are no triples. */
  tuples: { appeared: TupleClaim[]; went: TupleClaim[] };
}

export interface Explanation {
  holds: boolean;
  /** The last step of a proof for each part of where the fact holds. */
  proofs: Step[];
  /** All steps of the proofs, each once and after its premises. */
  steps: Step[];
  /** Where the fact does hold, if not at the coordinates that were asked for. */
  elsewhere: Context[];
}

/** A triple or a tuple in a context, with the reason why it holds there. The last step of a conflict has no terms. */
export interface Step extends Partial<Triple>, Partial<Tuple> {
  context: Context;
  /** The name of a rule in its specification, its paper or your file. An assertion has none. */
  rule?: string;
  /** The rule in plain words. */
  reason?: string;
  premises: Step[];
  /** Where an assertion stands. */
  graph?: NamedNode | BlankNode | DefaultGraph;
  file?: string;
  line?: number;
  /** The values of an assertion's graph in the dimensions that take no part in reasoning. */
  additional?: Record<IRI, Term[]>;
}

export type Cell = string | number | boolean | Date | null;

/** A result as a flat object. */
export type Row = Record<string, Cell>;
