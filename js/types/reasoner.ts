// What a reasoner does.

import type { Hierarchy, HierarchyOptions, Operator, Signature } from "../schema.js";
import type { ResultStream } from "../stream.js";
import type { Quad, TermLike } from "../terms.js";
import type { TupleFact, TupleFilter, TupleLike } from "../tuples.js";
import type {
  AnswerOptions,
  CallOptions,
  CompareOptions,
  ConflictOptions,
  EntailsOptions,
  ExplainOptions,
  ExportOptions,
  Filter,
  Input,
  LoadOptions,
  QueryOptions,
  ReasonOptions,
  RuleOptions,
  UpdateOptions,
} from "./options.js";
import type {
  Changes,
  Claim,
  Comparison,
  Conflict,
  Explanation,
  Fact,
  NamedContext,
  Preservation,
  Results,
  Solution,
  Summary,
  Triple,
} from "./results.js";

/** A store of statements and all that follows from them. Calls run one at a time, in the order they were made. */
export interface Reasoner {
  /** Adds a document, all of it or nothing. Its blank nodes are distinct from those of every other load. */
  load(input: Input, options?: LoadOptions): Promise<void>;
  /** Closes the store under the rules. Every read does this by itself when needed. */
  reason(options?: ReasonOptions): Promise<Summary>;
  /** The facts that match, as they are when the iteration begins. */
  facts(filter?: Filter): AsyncIterableIterator<Fact>;
  /** The facts of any arity that match, triples included, as they are when the iteration begins. */
  tuples(filter?: TupleFilter): AsyncIterableIterator<TupleFact>;
  /** One for each property that is declared or used and not built in, in the order of their IRIs. */
  signatures(options?: CallOptions): Promise<Signature[]>;
  /** The named classes and the properties, each with its direct parents. */
  hierarchy(options?: HierarchyOptions): Promise<Hierarchy>;
  /** The quads of an export that fit a pattern. This makes the reasoner an RDF/JS `Source`. */
  match(
    subject?: TermLike | null,
    predicate?: TermLike | null,
    object?: TermLike | null,
    graph?: TermLike | null,
  ): ResultStream<Quad>;
  /** Whether all triples of the graph hold together in one world that `at` keeps. Blank nodes are existential. */
  entails(graph: Input, options?: EntailsOptions): Promise<boolean>;
  /** A SPARQL 1.1 or HFC query. Await it for all results, iterate it to stream them, or export it as a document. */
  query(text: string, options?: QueryOptions): Answer;
  /** Adds rules that are written as SPARQL CONSTRUCT queries or in HFC's language, all of them or none. */
  addRules(text: string, options?: RuleOptions): Promise<void>;
  /** Takes back all the rules that were added. */
  clearRules(options?: CallOptions): Promise<void>;
  /** The tests, functions and aggregates of HFC's rules and queries. The loaded data plays no part. */
  operators(options?: CallOptions): Promise<Operator[]>;
  /** Proves a fact or a conflict from the assertions. A string is a triple or a tuple, with the loaded prefixes. */
  explain(
    fact: Triple<TermLike | string> | TupleLike<TermLike | string> | Conflict | string,
    options?: ExplainOptions,
  ): Promise<Explanation>;
  /** Adds statements, and says what follows. A blank node's label means the node that results show under it. */
  add(quads: Input, options?: UpdateOptions): Promise<Changes>;
  /** Takes statements back, and says what no longer follows. */
  delete(quads: Input, options?: UpdateOptions): Promise<Changes>;
  /** Deletes and adds in one step, as correcting a date needs. */
  update(change: { delete?: Input | undefined; add?: Input | undefined }, options?: UpdateOptions): Promise<Changes>;
  /** Takes back all the statements of a named graph. */
  deleteGraph(name: string | TermLike, options?: ReasonOptions): Promise<Changes>;
  /** The sets of facts that cannot hold together. */
  conflicts(options?: ConflictOptions): Promise<Conflict[]>;
  /** Each context with its coordinates. */
  contexts(options?: CallOptions): Promise<NamedContext[]>;
  /** The prefixes that the loaded documents declare, and the built-in ones. */
  prefixes(options?: CallOptions): Promise<Record<string, string>>;
  /** The facts as a document. */
  export(options?: ExportOptions): ReadableStream<string>;
  /** Which rules of pD* each encoding preserves, rule by rule. The loaded data plays no part. */
  preservation(options?: CallOptions): Promise<Preservation[]>;
  /** What each encoding costs on the loaded data, and what a plain OWL RL reasoner then makes of it. */
  compareEncodings(options?: CompareOptions): Promise<Comparison[]>;
  /** Frees the memory. Unfinished and later calls fail. */
  dispose(): void;
}

export interface Answer extends Pick<Promise<Results>, "then" | "catch" | "finally">, AsyncIterable<Solution & Claim> {
  /** The answer as a document. */
  export(options?: AnswerOptions): ReadableStream<string>;
}
