// Checks the options of the public API and turns them into the fields of a request. Whether a value of the right
// type makes sense is for the binary to say.

import { messageOf, SituError } from "./error.js";
import type { HandlerOptions, RequestLimits } from "./http/types.js";
import { spellIRI, spellTerm } from "./ntriples.js";
import type { Fields } from "./runner.js";
import type { HierarchyOptions } from "./schema.js";
import type { TermLike } from "./terms.js";
import { isTuple, partsOf, type TupleFilter, type TupleLike } from "./tuples.js";
import type {
  AnswerOptions,
  CallOptions,
  CompareOptions,
  Conflict,
  ConflictOptions,
  EntailsOptions,
  ExplainOptions,
  ExportOptions,
  Filter,
  Limits,
  LoadOptions,
  QueryOptions,
  ReasonerOptions,
  ReasonOptions,
  RowOptions,
  RuleOptions,
  UpdateOptions,
} from "./types.js";

/** Checks the value of one option, which is not undefined, and returns the fields that it stands for. */
type Option = (value: unknown, name: string) => Fields;
type Schema<Options> = Record<keyof Options, Option>;

const ABSOLUTE_IRI = /^[a-z][a-z0-9+.-]*:/i;
const POSITIONS = ["subject", "predicate", "object"];

export function toFields(options: unknown, schema: Record<string, Option>, owner: string): Fields {
  if (options === undefined) return {};
  const fields: Fields = {};
  for (const [name, value] of entriesOf(options, `the options of ${owner}`)) {
    const option = Object.hasOwn(schema, name) ? schema[name] : undefined;
    if (!option) {
      throw new SituError("option", `${owner} has no option "${name}"; it has ${Object.keys(schema).join(", ")}`);
    }
    if (value !== undefined) Object.assign(fields, option(value, name));
  }
  return fields;
}

function entriesOf(value: unknown, name: string): [string, unknown][] {
  if (Object.prototype.toString.call(value) !== "[object Object]") throw mustBe(name, "a plain object");
  return Object.entries(value as object);
}

function mustBe(name: string, expected: string): SituError {
  return new SituError("option", `${name} must be ${expected}`);
}

const text: Option = (value, name) => {
  if (typeof value !== "string") throw mustBe(name, "a string");
  return { [name]: value };
};

const flag: Option = (value, name) => {
  if (typeof value !== "boolean") throw mustBe(name, "true or false");
  return { [name]: value };
};

/** The request puts commas between names, so a name cannot hold one. */
const names: Option = (value, name) => {
  const isName = (item: unknown) => typeof item === "string" && /^[^,]+$/.test(item);
  if (!Array.isArray(value) || !value.every(isName)) throw mustBe(name, "an array of names");
  return { [name]: value.join(",") };
};

const ontology: Option = (value, name) => ({ noOntology: !flag(value, name)[name] });

const limit: Option = (value, name) => {
  if (!Number.isSafeInteger(value) || (value as number) < 1) throw mustBe(`limits.${name}`, "a positive integer");
  return { [name]: String(value) };
};

const term: Option = (value, name) => {
  if (typeof value === "string") {
    if (!ABSOLUTE_IRI.test(value)) throw mustBe(name, `an absolute IRI or an RDF/JS term, not "${value}"`);
    return { [name]: spellIRI(value) };
  }
  try {
    return { [name]: spellTerm(value as TermLike) };
  } catch (cause) {
    throw new SituError("option", `${name}: ${messageOf(cause)}`);
  }
};

const pattern: Option = (value, name) => (value === null ? {} : term(value, name));

const coordinates: Option = (value, name) => {
  const fields: Fields = {};
  for (const [dimension, coordinate] of entriesOf(value, name)) {
    const builtIn = dimension === "time" || dimension === "source";
    if (!builtIn && !ABSOLUTE_IRI.test(dimension)) {
      throw new SituError("option", `${name} has "${dimension}"; a dimension is time, source or an absolute IRI`);
    }
    if (coordinate === undefined) continue;
    const option = dimension === "time" ? text : term;
    Object.assign(fields, option(coordinate, builtIn ? dimension : spellIRI(dimension)));
  }
  return fields;
};

const context: Option = (value, name) => {
  if (value === "global") return { global: true };
  if (typeof value !== "object") throw mustBe(name, '"global" or coordinates');
  return coordinates(value, name);
};

/** An option that stays on the host's side. */
function hostOption(expected: string, accepts: (value: unknown) => boolean): Option {
  return (value, name) => {
    if (!accepts(value)) throw mustBe(name, expected);
    return {};
  };
}

const signal = hostOption("an AbortSignal", (value) => value instanceof AbortSignal);
const callback = hostOption("a function", (value) => typeof value === "function");
const contexts = hostOption(
  "a function, or an object of contexts by their addresses",
  (value) => typeof value === "function" || entriesOf(value, "contexts") !== undefined,
);
const input = { format: text, name: text, baseIRI: text, mapping: text, dateOrder: text, order: text, contexts };
const reasoning = { profile: text, mergeSources: flag, dates: text, exclusiveEnd: flag };
const world = { at: coordinates, throughout: flag };

export const limitSchema: Schema<Limits> = {
  inputBytes: limit,
  termBytes: limit,
  nesting: limit,
  facts: limit,
  steps: limit,
  memoryBytes: limit,
};

export const reasonerSchema: Schema<ReasonerOptions> = {
  wasm: () => ({}), // checked when it is compiled
  worker: hostOption("true or false", (value) => typeof value === "boolean"),
  ...reasoning,
  limits: (value, name) => toFields(value, limitSchema, name),
};

export const requestLimitSchema: Schema<RequestLimits> = { ...limitSchema, heldBytes: limit, outputBytes: limit };

const isOrigin = (value: unknown) => typeof value === "string" && /^(\*|[a-z][a-z0-9+.-]*:\/\/[^/\sA-Z]+)$/.test(value);

export const handlerSchema: Schema<HandlerOptions> = {
  wasm: reasonerSchema.wasm,
  data: () => ({}), // checked file by file
  rules: () => ({}), // likewise
  ...reasoning,
  limits: (value, name) => toFields(value, requestLimitSchema, name),
  cors: hostOption(
    'true, "*" or origins such as "https://example.org", with no path',
    (value) => typeof value === "boolean" || [value].flat().every(isOrigin),
  ),
};

export const changeSchema = { delete: () => ({}), add: () => ({}) }; // checked as they are read

export const answerSchema: Schema<AnswerOptions> = { format: text, exact: flag };

export const rowSchema: Schema<RowOptions> = {
  prefixes: hostOption("an object of IRIs", (value) =>
    entriesOf(value, "prefixes").every(([, iri]) => typeof iri === "string"),
  ),
};

/** The fields for what `explain` is asked about. */
export function factFields(fact: unknown): Fields {
  if (typeof fact === "string") return { fact };
  if (typeof fact !== "object" || fact === null)
    throw mustBe("the fact", "a triple, a tuple, the text of either, or a conflict");
  if (isTuple(fact)) return tupleFields(fact);
  const spell = (triple: object) => POSITIONS.map((name) => term(Reflect.get(triple, name), name)[name]).join("\n");
  if (!("facts" in fact)) return { triples: spell(fact) };
  const { rule, message, facts, context } = fact as Conflict;
  if (!Array.isArray(facts) || !context) throw mustBe("a conflict", "one that conflicts has given");
  const { start = "..", end = "..", ...values } = context;
  return {
    rule,
    message,
    triples: facts.map(spell).join("\n"),
    ...coordinates({ time: `${start}/${end}`, ...values }, "context"),
  };
}

function tupleFields(tuple: TupleLike): Fields {
  let parts: TermLike[][];
  try {
    parts = partsOf(tuple);
  } catch (cause) {
    throw new SituError("option", messageOf(cause));
  }
  const [domain, range, extra] = parts.map((part) => part.map((given) => term(given, "argument").argument).join("\n"));
  return { ...term(tuple.predicate, "predicate"), domain, range, extra };
}

export function graphFields(name: unknown): Fields {
  return term(name, "graph");
}

/** The fields for the arguments of `match`, in which a variable matches anything. */
export function patternFields(terms: Record<string, TermLike | null | undefined>): Fields {
  const fields = Object.entries(terms).map(([name, given]) => {
    if (given === undefined || given === null || given.termType === "Variable") return {};
    return name === "graph" && given.termType === "DefaultGraph" ? { defaultGraph: true } : term(given, name);
  });
  return Object.assign({}, ...fields);
}

/** The options of each method, which is named after its operation. */
export const methodSchemas = {
  load: {
    ...input,
    context,
    encoding: text,
    deprecated: flag,
    referencesAsSources: flag,
    lenient: flag,
    onWarning: callback,
    signal,
  } satisfies Schema<LoadOptions>,
  reason: { signal, onProgress: callback } satisfies Schema<ReasonOptions>,
  facts: {
    subject: pattern,
    predicate: pattern,
    object: pattern,
    ...world,
    all: flag,
    signal,
  } satisfies Schema<Filter>,
  tuples: {
    predicate: pattern,
    subject: pattern,
    argument: pattern,
    ...world,
    all: flag,
    signal,
  } satisfies Schema<TupleFilter>,
  signatures: { signal } satisfies Schema<CallOptions>,
  hierarchy: { at: coordinates, signal } satisfies Schema<HierarchyOptions>,
  entails: { ...input, ...world, signal } satisfies Schema<EntailsOptions>,
  conflicts: { uniqueNames: flag, signal } satisfies Schema<ConflictOptions>,
  contexts: { signal } satisfies Schema<CallOptions>,
  query: {
    at: coordinates,
    plain: flag,
    all: flag,
    name: text,
    baseIRI: text,
    signal,
    onProgress: callback,
    onWarning: callback,
  } satisfies Schema<QueryOptions>,
  addRules: { name: text, baseIRI: text, signal } satisfies Schema<RuleOptions>,
  explain: { at: coordinates, signal } satisfies Schema<ExplainOptions>,
  update: { ...input, signal, onProgress: callback } satisfies Schema<UpdateOptions>,
  deleteGraph: { signal, onProgress: callback } satisfies Schema<ReasonOptions>,
  clearRules: { signal } satisfies Schema<CallOptions>,
  operators: { signal } satisfies Schema<CallOptions>,
  prefixes: { signal } satisfies Schema<CallOptions>,
  export: {
    format: text,
    order: text,
    spelling: text,
    only: text,
    all: flag,
    reuseGraphs: flag,
    encoding: text,
    inferred: flag,
    ontology,
    modules: names,
    axioms: names,
    onWarning: callback,
    signal,
  } satisfies Schema<ExportOptions>,
  preservation: { signal } satisfies Schema<CallOptions>,
  compareEncodings: { encodings: names, signal, onProgress: callback } satisfies Schema<CompareOptions>,
};
