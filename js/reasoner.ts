import type { Call, Job } from "./call.js";
import { parseTerm } from "./ntriples.js";
import { methodSchemas, reasonerSchema, toFields } from "./options.js";
import {
  type ComparisonReply,
  type ConflictReply,
  decodeBatch,
  decodeComparison,
  decodeConflict,
  decodeContext,
  type NamedContextReply,
} from "./replies.js";
import { Session } from "./session.js";
import { Source } from "./source.js";
import { defaultGraph } from "./terms.js";
import type * as api from "./types.js";

/** Starts an empty reasoner in a WebAssembly instance of its own. */
export async function createReasoner(options?: api.ReasonerOptions): Promise<api.Reasoner> {
  const fields = toFields(options, reasonerSchema, "createReasoner");
  return new Reasoner(await Session.open(fields, options?.wasm));
}

class Reasoner implements api.Reasoner {
  readonly #session: Session;

  constructor(session: Session) {
    this.#session = session;
  }

  async load(input: api.Input, options?: api.LoadOptions): Promise<void> {
    await this.#session.run({ ...jobFor("load", options), source: new Source(input, options?.name) });
  }

  async reason(options?: api.ReasonOptions): Promise<api.Summary> {
    return this.#session.run(jobFor("reason", options));
  }

  async *facts(filter?: api.Filter): AsyncIterableIterator<api.Fact> {
    const call = this.#session.start(jobFor("facts", filter));
    try {
      for (let batch = await call.next(); batch !== undefined; batch = await call.next()) {
        for (const fact of decodeBatch(batch, parseTerm, defaultGraph)) {
          call.throwIfStopped();
          yield fact as api.Fact;
        }
      }
    } finally {
      call.cancel();
    }
  }

  async entails(graph: api.Input, options?: api.EntailsOptions): Promise<boolean> {
    return this.#session.run({ ...jobFor("entails", options), source: new Source(graph, options?.name) });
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
      additional: Object.fromEntries(Object.entries(additional).map(([iri, values]) => [iri, values.map(parseTerm)])),
    }));
  }

  export(options?: api.ExportOptions): ReadableStream<string> {
    let call: Call | undefined;
    const pull = async (stream: ReadableStreamDefaultController<string>) => {
      call ??= this.#session.start(jobFor("export", options));
      const text = await call.next();
      if (text === undefined) stream.close();
      else stream.enqueue(text);
    };
    // The first piece is fetched at once, so that the export keeps its place among the calls.
    return new ReadableStream({ start: pull, pull, cancel: () => call?.cancel() });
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
}

type HostOptions = Pick<Job, "signal" | "onProgress" | "onWarning">;

function jobFor(operation: keyof typeof methodSchemas, options: HostOptions | undefined): Job {
  const fields = toFields(options, methodSchemas[operation], operation);
  const { signal, onProgress, onWarning } = options ?? {};
  return { operation, fields, signal, onProgress, onWarning };
}
