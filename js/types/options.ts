// What the calls of a reasoner take.

import type { AxiomKind, Encoding, OntologyModule, Publication } from "../encodings.js";
import type { StreamLike } from "../stream.js";
import type { QuadLike, TermLike } from "../terms.js";
import type { TupleLike, TupleOrder } from "../tuples.js";
import type { IRI, Progress, Warning } from "./results.js";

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

export interface AnswerOptions {
  /** By default `"json"`, or `"trig"` for a CONSTRUCT or a DESCRIBE. */
  format?: "json" | "xml" | "csv" | "tsv" | Exclude<OutputFormat, "tuples"> | undefined;
  /** Writes CSV and TSV as the standard has them, without guarding text that begins like a formula. */
  exact?: boolean | undefined;
}

export interface UpdateOptions extends InputOptions, ReasonOptions {}

export interface ExplainOptions extends CallOptions {
  /** Keeps the part of the fact's contexts that overlaps these coordinates. */
  at?: Coordinates | undefined;
}

export interface RowOptions {
  /** Shortens IRIs with these prefixes, such as those of `reasoner.prefixes()`. */
  prefixes?: Record<string, string> | undefined;
}
