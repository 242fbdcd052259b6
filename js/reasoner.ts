import { LazyAnswer } from "./answer.js";
import { compileBinary } from "./binary.js";
import type { Job } from "./call.js";
import { SituError } from "./error.js";
import { Instance } from "./instance.js";
import { parseTerm } from "./ntriples.js";
import {
  changeSchema,
  factFields,
  graphFields,
  methodSchemas,
  patternFields,
  reasonerSchema,
  toFields,
} from "./options.js";
import {
  type ComparisonReply,
  type ConflictReply,
  decodeAdditional,
  decodeBatch,
  decodeChanges,
  decodeComparison,
  decodeConflict,
  decodeContext,
  decodeExplanation,
  decodeTuples,
  type NamedContextReply,
} from "./replies.js";
import {
  decodeHierarchy,
  decodeSignature,
  type Hierarchy,
  type HierarchyOptions,
  type Operator,
  type Signature,
} from "./schema.js";
import { Session } from "./session.js";
import { Source } from "./source.js";
import type { Purpose } from "./statements.js";
import { ResultStream } from "./stream.js";
import { defaultGraph, type NamedNode, Quad, type TermLike } from "./terms.js";
import { RemoteRunner } from "./thread/remote.js";
import type { TupleFact, TupleFilter } from "./tuples.js";
import type * as api from "./types.js";

/** Starts an empty reasoner in a WebAssembly instance of its own. */
export async function createReasoner(options?: api.ReasonerOptions): Promise<api.Reasoner> {
  const fields = toFields(options, reasonerSchema, "createReasoner");
  const runner = await (options?.worker ? RemoteRunner : Instance).create(await compileBinary(options?.wasm));
  return new Reasoner(await Session.open(runner, fields), { ...options?.limits });
}

class Reasoner implements api.Reasoner {
  readonly #session: Session;
  readonly #limits: api.Limits;
  /** Those that the binary does not know of. */
  readonly #warnings: api.Warning[] = [];

  constructor(session: Session, limits: api.Limits) {
    this.#session = session;
    this.#limits = limits;
  }

  async load(input: api.Input, options?: api.LoadOptions): Promise<void> {
    const job = { ...jobFor("load", options), source: this.#sourceOf(input, options) };
    const heard: api.Warning[] = [];
    await this.#session.run({ ...job, onWarning: (warning) => heard.push(warning) });
    this.#warnings.push(...job.source.warnings);
    // Last, as it may throw.
    for (const warning of heard) job.onWarning?.(warning);
  }

  async reason(options?: api.ReasonOptions): Promise<api.Summary> {
    const summary = await this.#session.run<api.Summary>(jobFor("reason", options));
    return { ...summary, warnings: [...this.#warnings, ...summary.warnings] };
  }

  async *facts(filter?: api.Filter): AsyncIterableIterator<api.Fact> {
    yield* this.#session.items(jobFor("facts", filter), decodeFacts);
  }

  async *tuples(filter?: TupleFilter): AsyncIterableIterator<TupleFact> {
    const decode = (batch: string) => decodeTuples(batch, parseTerm, defaultGraph) as TupleFact[];
    yield* this.#session.items(jobFor("tuples", filter), decode);
  }

  async signatures(options?: api.CallOptions): Promise<Signature[]> {
    return (await this.#session.run<Signature<string>[]>(jobFor("signatures", options))).map(decodeSignature);
  }

  async hierarchy(options?: HierarchyOptions): Promise<Hierarchy> {
    return decodeHierarchy(await this.#session.run(jobFor("hierarchy", options)));
  }

  match(...[subject, predicate, object, graph]: (TermLike | null | undefined)[]): ResultStream<Quad> {
    const job = { operation: "match", fields: patternFields({ subject, predicate, object, graph }) };
    return new ResultStream(this.#session.items(job, (batch) => [decodeFacts(batch).map(asQuad)]));
  }

  async entails(graph: api.Input, options?: api.EntailsOptions): Promise<boolean> {
    return this.#session.run({ ...jobFor("entails", options), source: this.#sourceOf(graph, options) });
  }

  async conflicts(options?: api.ConflictOptions): Promise<api.Conflict[]> {
    const replies = await this.#session.run<ConflictReply[]>(jobFor("conflicts", options));
    return replies.map((reply) => decodeConflict(reply, parseTerm));
  }

  async contexts(options?: api.CallOptions): Promise<api.NamedContext[]> {
    const replies = await this.#session.run<NamedContextReply[]>(jobFor("contexts", options));
    return replies.map(({ name, context, additional }) => ({
      name: parseTerm(name),
      context: decodeContext(context, parseTerm),
      additional: decodeAdditional(additional),
    }));
  }

  async prefixes(options?: api.CallOptions): Promise<Record<string, string>> {
    return this.#session.run(jobFor("prefixes", options));
  }

  export(options?: api.ExportOptions): ReadableStream<string> {
    return this.#session.stream(() => jobFor("export", options));
  }

  query(text: string, options?: api.QueryOptions): api.Answer {
    return new LazyAnswer(this.#session, () => jobWithText("query", text, options));
  }

  async addRules(text: string, options?: api.RuleOptions): Promise<void> {
    await this.#session.run(jobWithText("addRules", text, options));
  }

  async operators(options?: api.CallOptions): Promise<Operator[]> {
    return this.#session.run(jobFor("operators", options));
  }

  async explain(fact: unknown, options?: api.ExplainOptions): Promise<api.Explanation> {
    const job = jobFor("explain", options);
    return decodeExplanation(await this.#session.run({ ...job, fields: { ...job.fields, ...factFields(fact) } }));
  }

  add(quads: api.Input, options?: api.UpdateOptions): Promise<api.Changes> {
    return this.update({ add: quads ?? null }, options);
  }

  delete(quads: api.Input, options?: api.UpdateOptions): Promise<api.Changes> {
    return this.update({ delete: quads ?? null }, options);
  }

  async update(change: Partial<Record<"delete" | "add", unknown>>, options?: api.UpdateOptions): Promise<api.Changes> {
    const job = jobFor("update", options);
    toFields(change, changeSchema, "the change");
    const parts = (["delete", "add"] as const).filter((part) => change?.[part] !== undefined);
    if (parts.length === 0) throw new SituError("option", "update needs something to delete or to add");
    const [source, nextSource] = parts.map((part) => this.#sourceOf(change[part], options, part));
    const fields = { ...job.fields, parts: parts.join(",") };
    const changes = decodeChanges(await this.#session.run({ ...job, fields, source, nextSource }));
    this.#warnings.push(...[source, nextSource].flatMap((read) => read?.warnings ?? []));
    return changes;
  }

  async deleteGraph(name: unknown, options?: api.ReasonOptions): Promise<api.Changes> {
    return decodeChanges(await this.#session.run({ ...jobFor("deleteGraph", options), fields: graphFields(name) }));
  }

  async clearRules(options?: api.CallOptions): Promise<void> {
    await this.#session.run(jobFor("clearRules", options));
  }

  async preservation(options?: api.CallOptions): Promise<api.Preservation[]> {
    return this.#session.run(jobFor("preservation", options));
  }

  async compareEncodings(options?: api.CompareOptions): Promise<api.Comparison[]> {
    const replies = await this.#session.run<ComparisonReply[]>(jobFor("compareEncodings", options));
    return replies.map((reply) => decodeComparison(reply, parseTerm));
  }

  dispose(): void {
    this.#session.close();
  }

  #sourceOf(input: unknown, options: api.InputOptions | undefined, purpose?: Purpose): Source {
    return new Source(input, { ...options, limits: this.#limits }, purpose);
  }
}

function decodeFacts(batch: string): api.Fact[] {
  return decodeBatch(batch, parseTerm, defaultGraph) as api.Fact[];
}

function asQuad({ subject, predicate, object, graph = defaultGraph }: api.Fact): Quad {
  return new Quad(subject as NamedNode, predicate as NamedNode, object, graph);
}

type HostOptions = Pick<Job, "signal" | "onProgress" | "onWarning">;

function jobFor(operation: keyof typeof methodSchemas, options: HostOptions | undefined): Job {
  const fields = toFields(options, methodSchemas[operation], operation);
  const { signal, onProgress, onWarning } = options ?? {};
  return { operation, fields, signal, onProgress, onWarning };
}

function jobWithText(operation: "query" | "addRules", text: unknown, options: HostOptions | undefined): Job {
  if (typeof text !== "string") throw new SituError("option", `${operation} takes a string`);
  const job = jobFor(operation, options);
  return { ...job, fields: { ...job.fields, text } };
}
