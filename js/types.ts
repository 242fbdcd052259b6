// The public API. docs/api.md is its manual.

import type { AxiomKind, Encoding, OntologyModule, Publication } from "./encodings.js";
import type { Hierarchy, HierarchyOptions, Operator, Signature } from "./schema.js";
import type { ResultStream, StreamLike } from "./stream.js";
import type { BlankNode, DefaultGraph, NamedNode, Quad, QuadLike, Term, TermLike } from "./terms.js";
import type { Tuple, TupleClaim, TupleFact, TupleFilter, TupleLike, TupleOrder } from "./tuples.js";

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

/** The WebAssembly binary: its address, its bytes, or the compiled module. */
export type Binary = string | URL | ArrayBuffer | ArrayBufferView | WebAssembly.Module;

export interface ReasonerOptions {
  /** The binary. By default, `situ.wasm` beside this module. */
  wasm?: Binary | undefined;
  /** Runs the reasoner in a Web Worker, or under Node in a worker thread. */
  worker?: boolean | undefined;
  /** The rules. By default, `"owl-rl"`. */
  profile?: "owl-rl" | "rdfs" | "none" | undefined;
  /** Lets facts of different sources combine. */
  mergeSources?: boolean | undefined;
  /** Reads an uncertain date at its widest, which is the default, or at its narrowest. */
  dates?: "possible" | "certain" | undefined;
  /** Leaves the last unit of an interval out, so that 1880–1891 and 1891–1913 do not overlap. */
  exclusiveEnd?: boolean | undefined;
  limits?: Limits | undefined;
}

/** Bounds on what an input may cost. */
export interface Limits {
  /** The size of one input, with its entities expanded. By default, 1 GiB. */
  inputBytes?: number | undefined;
  /** The size of one term. By default, 16 MiB. */
  termBytes?: number | undefined;
  /** The depth of brackets, elements and triple terms. By default, 1,000. */
  nesting?: number | undefined;
  /** Facts stored, asserted and inferred. By default, 20,000,000. */
  facts?: number | undefined;
  /** Facts looked at in one closure or one question. By default, 2,000,000,000. */
  steps?: number | undefined;
  /** The memory in use, checked between slices of work. By default, 3 GiB. */
  memoryBytes?: number | undefined;
}

/** A piece of a document, one quad or one tuple. */
export type Chunk = string | ArrayBuffer | ArrayBufferView | QuadLike | TupleLike;

/** A document, in UTF-8 where it is bytes, or RDF/JS quads and tuples. A string is the document itself, never its address. */
export type Input =
  | string
  | ArrayBuffer
  | ArrayBufferView
  | Blob
  | Response
  | ReadableStream<Chunk>
  | QuadLike
  | TupleLike
  | StreamLike<QuadLike>
  | Iterable<Chunk>
  | AsyncIterable<Chunk>;

export type OutputFormat = "trig" | "nquads" | "turtle" | "ntriples" | "jsonld" | "csv" | "tsv" | "tuples";
export type InputFormat = OutputFormat | "rdfxml" | "namespaces";

/** An absolute IRI. */
export type IRI = `${string}:${string}`;

/** A time and values of dimensions. What is left out is not restricted. A string value is an IRI. */
export interface Coordinates {
  /** One date, or `"start/end"` with `..` for an open side. */
  time?: string | undefined;
  source?: string | TermLike | undefined;
  [dimension: IRI]: string | TermLike | undefined;
}

export interface CallOptions {
  /** Stops the call. The reasoner still works afterwards. */
  signal?: AbortSignal | undefined;
}

export interface InputOptions extends CallOptions {
  /** A format or its media type. By default the name decides, and failing that the content. */
  format?: InputFormat | `${string}/${string}` | undefined;
  /** The name in messages. By default, that of a `File` or the address of a `Response`. */
  name?: string | undefined;
  /** What relative IRIs resolve against. By default, the address of a `Response`. */
  baseIRI?: string | undefined;
  /** Which facts the rows of a table stand for. One with the columns subject, predicate and object needs none. */
  mapping?: string | undefined;
  /** Whether the day or the month comes first in a table's dates, such as 03/04/1666. */
  dateOrder?: "dmy" | "mdy" | undefined;
  /** That of n-tuples. By default the content decides. */
  order?: TupleOrder | undefined;
  /** The remote contexts of JSON-LD. Nothing else is fetched. */
  contexts?: Contexts | undefined;
}

/** Documents with a JSON-LD context, parsed or as text, by their addresses; or a function that gets one. */
export type Contexts =
  | Record<string, object | string>
  | ((url: string) => object | string | undefined | Promise<object | string | undefined>);

export interface LoadOptions extends InputOptions {
  /** `"global"` ignores graph names. Coordinates say where the input's default graph holds. */
  context?: "global" | Coordinates | undefined;
  /** The pattern by which the input's triples stand for statements in contexts. */
  encoding?: Encoding | Publication | undefined;
  /** Keeps Wikidata's deprecated statements. */
  deprecated?: boolean | undefined;
  /** Makes the references of a Wikidata statement its sources. */
  referencesAsSources?: boolean | undefined;
  /** Skips the rows and statements that cannot be read, with a warning for each. */
  lenient?: boolean | undefined;
  /** Called once the load has succeeded, with each warning about this input. `reason` reports them too. */
  onWarning?: ((warning: Warning) => void) | undefined;
}

export interface ReasonOptions extends CallOptions {
  /** Called every few milliseconds of work. */
  onProgress?: ((progress: Progress) => void) | undefined;
}

export interface WorldOptions {
  /** Keeps what overlaps these coordinates. */
  at?: Coordinates | undefined;
  /** Keeps only what covers `at`. */
  throughout?: boolean | undefined;
}

/** A string is an IRI. A term that is left out, or null, matches any. */
export interface Filter extends WorldOptions, CallOptions {
  subject?: string | TermLike | null | undefined;
  predicate?: string | TermLike | null | undefined;
  object?: string | TermLike | null | undefined;
  /** Includes trivial inferences, such as `x owl:sameAs x`. */
  all?: boolean | undefined;
}

export interface EntailsOptions extends InputOptions, WorldOptions {}

export interface ConflictOptions extends CallOptions {
  /** Also reports two IRIs found equal that no asserted `owl:sameAs` of the default graph links. */
  uniqueNames?: boolean | undefined;
}

export interface ExportOptions extends CallOptions {
  /** By default, `"trig"`, or `"turtle"` with an encoding. A format that would lose a context is refused. */
  format?: OutputFormat | undefined;
  /** That of n-tuples. By default, `"infix"`. */
  order?: TupleOrder | undefined;
  /** Whether n-tuples have Turtle's names and numbers, which is the default, or are as HFC reads them. */
  spelling?: "turtle" | "hfc" | undefined;
  only?: "asserted" | "inferred" | undefined;
  /** Includes trivial inferences. */
  all?: boolean | undefined;
  /** Puts an inferred fact in the user's graph, where one has exactly its context. */
  reuseGraphs?: boolean | undefined;
  /** Writes the contexts as plain triples. `inferred`, `ontology`, `modules` and `axioms` need one. */
  encoding?: Encoding | undefined;
  /** Encodes the inferred facts as well as the asserted ones. */
  inferred?: boolean | undefined;
  /** False leaves out the ontology of the pattern. */
  ontology?: boolean | undefined;
  /** Optional parts of the NdFluents ontology. */
  modules?: readonly OntologyModule[] | undefined;
  /** The kinds of axiom that `"ndproperties-plus"` copies. By default, all; an empty array means none. */
  axioms?: readonly AxiomKind[] | undefined;
  /** Called before the stream closes, with each warning about what the pattern could not carry. */
  onWarning?: ((warning: Warning) => void) | undefined;
}

export interface CompareOptions extends ReasonOptions {
  /** All of them, when none is given. */
  encodings?: readonly Encoding[] | undefined;
}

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

export interface RuleOptions extends CallOptions {
  /** The file name in messages. */
  name?: string | undefined;
  /** What relative IRIs resolve against. */
  baseIRI?: string | undefined;
}

export interface QueryOptions extends RuleOptions, ReasonOptions {
  /** Keeps the solutions that overlap these coordinates. */
  at?: Coordinates | undefined;
  /** Gives the standard's semantics on the dataset that an export shows, without contexts. */
  plain?: boolean | undefined;
  /** Includes trivial inferences. */
  all?: boolean | undefined;
  /** Called once the answer is complete, with each warning about the text of an HFC query. */
  onWarning?: ((warning: Warning) => void) | undefined;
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

export interface Answer extends Pick<Promise<Results>, "then" | "catch" | "finally">, AsyncIterable<Solution & Claim> {
  /** The answer as a document. */
  export(options?: AnswerOptions): ReadableStream<string>;
}

export interface AnswerOptions {
  /** By default `"json"`, or `"trig"` for a CONSTRUCT or a DESCRIBE. */
  format?: "json" | "xml" | "csv" | "tsv" | Exclude<OutputFormat, "tuples"> | undefined;
  /** Writes CSV and TSV as the standard has them, without guarding text that begins like a formula. */
  exact?: boolean | undefined;
}

export interface UpdateOptions extends InputOptions, ReasonOptions {}

/** What an update has done to the facts, asserted or inferred. Trivial inferences are left out. */
export interface Changes {
  /** The facts that now hold where they did not. */
  appeared: Claim[];
  /** The facts that no longer hold throughout a context in which they did. */
  went: Claim[];
  /** The same for the facts that are no triples. */
  tuples: { appeared: TupleClaim[]; went: TupleClaim[] };
}

export interface ExplainOptions extends CallOptions {
  /** Keeps the part of the fact's contexts that overlaps these coordinates. */
  at?: Coordinates | undefined;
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

export interface RowOptions {
  /** Shortens IRIs with these prefixes, such as those of `reasoner.prefixes()`. */
  prefixes?: Record<string, string> | undefined;
}
