// Decodes the replies of the binary. The library wants RDF/JS terms and the command wants their spelling, so each
// function takes the reader of terms.

import { parseTerm } from "./ntriples.js";
import { defaultGraph, type Term } from "./terms.js";
import type { Tuple, TupleClaim } from "./tuples.js";
import type {
  Changes,
  Claim,
  Comparison,
  Conflict,
  Context,
  Explanation,
  QueryForm,
  Step,
  Triple,
  Warning,
} from "./types.js";

type TermReader<T> = (spelled: string) => T;

/** Where a fact holds, and how it came to. */
export interface Standing<T, DefaultGraph> {
  context: Context<T>;
  inferred: boolean;
  graph?: T | DefaultGraph;
}

export type DecodedFact<T, DefaultGraph> = Triple<T> & Standing<T, DefaultGraph>;
export type DecodedTuple<T, DefaultGraph> = Tuple<T> & Standing<T, DefaultGraph>;

type ContextReply = Record<string, string>;

export interface ConflictReply {
  rule: string;
  message: string;
  context: ContextReply;
  facts: [subject: string, predicate: string, object: string][];
}

export interface NamedContextReply {
  name: string;
  context: ContextReply;
  additional: Record<string, string[]>;
}

export type Example<T> = Omit<DecodedFact<T, never>, "graph">;

export type ComparisonReply = Comparison<Triple<string> & { context: ContextReply }>;

export interface StepReply extends Partial<Triple<string>>, Partial<Tuple<string>> {
  context: ContextReply;
  rule?: string;
  reason?: string;
  premises: number[];
  graph?: string;
  file?: string;
  line?: number;
  additional?: Record<string, string[]>;
}

export interface ExplanationReply {
  steps: StepReply[];
  proofs: number[];
  elsewhere: ContextReply[];
}

type ChangedBatches = Record<"appeared" | "went", Batch[]>;

type ChangesReply = ChangedBatches & { tuples: ChangedBatches };

export interface QueryReply {
  form: QueryForm;
  variables: string[];
  holds: boolean;
  warnings: Warning[];
}

interface Batch {
  /** With their count, if the rows are solutions. */
  variables?: string[];
  count: number;
  rows: number[];
  terms: string[];
  contexts: ContextReply[];
}

const ROW_WIDTH = 5;
const ORIGIN_DEFAULT_GRAPH = -1;
const ORIGIN_INFERRED = -2;

export function decodeBatch<T, G>(reply: string, read: TermReader<T>, unnamed: G): DecodedFact<T, G>[] {
  return factsOf(JSON.parse(reply), read, unnamed);
}

export function decodeTuples<T, G>(reply: string, read: TermReader<T>, unnamed: G): DecodedTuple<T, G>[] {
  return tuplesOf(JSON.parse(reply), read, unnamed);
}

/** Solutions, or triples with their contexts. */
export function decodeAnswer<T>(reply: string, read: TermReader<T>): object[] {
  const batch: Batch = JSON.parse(reply);
  const { variables, count, rows } = batch;
  if (!variables) return claimsOf(batch, read);
  const terms = batch.terms.map((spelled) => read(spelled));
  // A copy of this has each name as its own, even __proto__.
  const blank: Record<string, T | undefined> = Object.fromEntries(variables.map((name) => [name, undefined]));
  let cell = 0;
  return Array.from({ length: count }, () => {
    const solution = { ...blank };
    for (const name of variables) solution[name] = terms[rows[cell++] as number];
    return solution;
  });
}

function claimsOf<T>(batch: Batch, read: TermReader<T>): (Triple<T> & { context: Context<T> })[] {
  return factsOf(batch, read, undefined).map(({ inferred, ...claim }) => claim);
}

export function decodeChanges({ appeared, went, tuples }: ChangesReply): Changes {
  const decode = (batches: Batch[]): Claim[] => batches.flatMap((batch) => claimsOf(batch, parseTerm));
  const decodeLonger = (batches: Batch[]): TupleClaim[] =>
    batches.flatMap((batch) => tuplesOf(batch, parseTerm, undefined).map(({ inferred, ...claim }) => claim));
  return {
    appeared: decode(appeared),
    went: decode(went),
    tuples: { appeared: decodeLonger(tuples.appeared), went: decodeLonger(tuples.went) },
  };
}

export function decodeAdditional(reply: Record<string, string[]>): Record<string, Term[]> {
  return Object.fromEntries(Object.entries(reply).map(([iri, values]) => [iri, values.map(parseTerm)]));
}

export function decodeExplanation(reply: ExplanationReply): Explanation {
  const steps: Step[] = [];
  const stepAt = (index: number) => steps[index] as Step;
  for (const step of reply.steps) {
    const { subject, predicate, object, domain, range, extra, graph, context, premises, additional, ...rest } = step;
    const terms = Object.entries({ subject, predicate, object, domain, range, extra, graph }).flatMap(
      ([key, spelled]) =>
        spelled ? [[key, Array.isArray(spelled) ? spelled.map(parseTerm) : parseTerm(spelled)]] : [],
    );
    steps.push({
      ...(additional && { graph: defaultGraph, additional: decodeAdditional(additional) }),
      ...Object.fromEntries(terms),
      context: decodeContext(context, parseTerm),
      ...rest,
      premises: premises.map(stepAt),
    });
  }
  const elsewhere = reply.elsewhere.map((context) => decodeContext(context, parseTerm));
  return { holds: reply.proofs.length > 0, proofs: reply.proofs.map(stepAt), steps, elsewhere };
}

function factsOf<T, G>(batch: Batch, read: TermReader<T>, unnamed: G): DecodedFact<T, G>[] {
  const terms = batch.terms.map((spelled) => read(spelled));
  const contexts = batch.contexts.map((context) => decodeContext(context, read));
  const cell = (index: number) => batch.rows[index] as number;
  const facts: DecodedFact<T, G>[] = [];
  for (let row = 0; row < batch.rows.length; row += ROW_WIDTH) {
    const origin = cell(row + 4);
    const fact: DecodedFact<T, G> = {
      subject: terms[cell(row)] as T,
      predicate: terms[cell(row + 1)] as T,
      object: terms[cell(row + 2)] as T,
      context: contexts[cell(row + 3)] as Context<T>,
      inferred: origin === ORIGIN_INFERRED,
    };
    if (!fact.inferred) fact.graph = origin === ORIGIN_DEFAULT_GRAPH ? unnamed : (terms[origin] as T);
    facts.push(fact);
  }
  return facts;
}

function tuplesOf<T, G>(batch: Batch, read: TermReader<T>, unnamed: G): DecodedTuple<T, G>[] {
  const terms = batch.terms.map((spelled) => read(spelled));
  const contexts = batch.contexts.map((context) => decodeContext(context, read));
  let cell = 0;
  const next = () => batch.rows[cell++] as number;
  const part = () => Array.from({ length: next() }, () => terms[next()] as T);
  const tuples: DecodedTuple<T, G>[] = [];
  while (cell < batch.rows.length) {
    const [predicate, context, origin] = [terms[next()] as T, contexts[next()] as Context<T>, next()];
    const inferred = origin === ORIGIN_INFERRED;
    const tuple: DecodedTuple<T, G> = { predicate, domain: part(), range: part(), extra: part(), context, inferred };
    if (!inferred) tuple.graph = origin === ORIGIN_DEFAULT_GRAPH ? unnamed : (terms[origin] as T);
    tuples.push(tuple);
  }
  return tuples;
}

/** The result is frozen, because facts share it. */
export function decodeContext<T>(reply: ContextReply, read: TermReader<T>): Context<T> {
  const isDate = (key: string) => key === "start" || key === "end";
  const entries = Object.entries(reply).map(([key, value]) => [key, isDate(key) ? value : read(value)]);
  return Object.freeze(Object.fromEntries(entries));
}

export function decodeConflict<T>({ rule, message, context, facts }: ConflictReply, read: TermReader<T>): Conflict<T> {
  return {
    rule,
    message,
    context: decodeContext(context, read),
    facts: facts.map(([s, p, o]) => ({ subject: read(s), predicate: read(p), object: read(o) })),
  };
}

export function decodeComparison<T>(reply: ComparisonReply, read: TermReader<T>): Comparison<Example<T>> {
  const examples = Object.entries(reply.examples).map(([outcome, { subject, predicate, object, context }]) => [
    outcome,
    {
      subject: read(subject),
      predicate: read(predicate),
      object: read(object),
      context: decodeContext(context, read),
      inferred: true,
    },
  ]);
  return { ...reply, examples: Object.fromEntries(examples) };
}
