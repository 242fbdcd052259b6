import { asBytes, compileBinary } from "../binary.js";
import { SituError } from "../error.js";
import { Instance } from "../instance.js";
import { handlerSchema, methodSchemas, toFields } from "../options.js";
import type { Fields } from "../runner.js";
import { Queue } from "../scheduling.js";
import { Session } from "../session.js";
import { Source } from "../source.js";
import { HeldBodies } from "./holding.js";
import { Problem } from "./problem.js";
import type { DataFile, HandlerOptions, RuleFile } from "./types.js";

/** docs/benchmarks.md has the measurements behind these. */
const DEFAULT_LIMITS = {
  inputBytes: 4 << 20,
  heldBytes: 16 << 20,
  outputBytes: 16 << 20,
  termBytes: 1 << 20,
  nesting: 100,
  facts: 200_000,
  steps: 20_000_000,
  memoryBytes: 40 << 20,
};

type FileWithOptions = Extract<DataFile, { content: unknown }>;

/** The reasoners behind a handler: one for the dataset, and one that the posted documents take turns on. */
export class Service {
  readonly limits: typeof DEFAULT_LIMITS;
  readonly bodies: HeldBodies;
  readonly #wasm: HandlerOptions["wasm"];
  readonly #rules: Fields;
  readonly #files: FileWithOptions[];
  readonly #ruleFiles: Fields[];
  readonly #queue = new Queue();
  #dataset: Promise<Session> | undefined;
  #scratch: Session | undefined;

  constructor(options: HandlerOptions = {}) {
    const { profile, mergeSources, dates, exclusiveEnd, ...limits } = toFields(options, handlerSchema, "createHandler");
    this.limits = { ...DEFAULT_LIMITS, ...Object.fromEntries(Object.entries(limits).map(([k, v]) => [k, Number(v)])) };
    this.bodies = new HeldBodies(this.limits.heldBytes);
    this.#wasm = options.wasm;
    this.#rules = { profile, mergeSources, dates, exclusiveEnd };
    this.#files = [options.data ?? []].flat().map(checkFile);
    this.#ruleFiles = [options.rules ?? []].flat().map(checkRules);
  }

  get hasDataset(): boolean {
    return this.#files.length > 0;
  }

  /** The dataset, closed. It is made once, and again only after a crash. */
  async dataset(): Promise<Session> {
    this.#dataset ??= this.#closeDataset();
    const attempt = this.#dataset;
    const session = await attempt.catch((error: unknown) => {
      // Bad data stays bad, but a binary that could not be had may be there next time.
      if (error instanceof SituError && (error.code === "wasm" || error.code === "crashed")) this.#dataset = undefined;
      throw error;
    });
    if (!session.ended) return session;
    if (this.#dataset === attempt) this.#dataset = undefined;
    return this.dataset();
  }

  /** The dataset for a request, whose fault it is not if that fails. */
  async servedDataset(): Promise<Session> {
    if (!this.hasDataset) throw new Problem(404, "not-found", "this endpoint has no dataset");
    return this.dataset().catch((cause: unknown) => {
      throw new Error("the dataset cannot be served", { cause });
    });
  }

  /**
   * Lends an empty reasoner to one piece of work at a time. All share one instance, as memory that an instance has
   * taken comes back only when the host's collector gets round to it.
   */
  async withScratch<T>(rules: Fields, work: (session: Session) => Promise<T>): Promise<T> {
    const chosen = Object.entries(this.#rules).map(([name, fallback]) => [name, rules[name] ?? fallback]);
    const fields: Fields = { ...Object.fromEntries(chosen), ...this.#limitFields() };
    const turn = this.#queue.takeTurn();
    try {
      await turn.ready;
      if (!this.#scratch || this.#scratch.ended) this.#scratch = await this.#open({});
      await this.#scratch.run({ operation: "open", fields });
      return await work(this.#scratch);
    } finally {
      turn.end();
    }
  }

  #limitFields(): Fields {
    const { heldBytes, outputBytes, ...limits } = this.limits;
    return Object.fromEntries(Object.entries(limits).map(([name, limit]) => [name, String(limit)]));
  }

  async #open(fields: Fields): Promise<Session> {
    return Session.open(await Instance.create(await compileBinary(this.#wasm)), fields);
  }

  async #closeDataset(): Promise<Session> {
    const session = await this.#open(this.#rules);
    for (const { content, ...options } of this.#files) {
      const fields = toFields(options, methodSchemas.load, "data");
      const source = new Source(content, options);
      await session.run({ operation: "load", fields, source, onWarning: options.onWarning });
    }
    for (const fields of this.#ruleFiles) await session.run({ operation: "addRules", fields });
    await session.run({ operation: "reason" });
    await session.run({ operation: "limit", fields: this.#limitFields() });
    return session;
  }
}

function checkFile(file: DataFile): FileWithOptions {
  const isContent = (value: unknown) => typeof value === "string" || asBytes(value) !== undefined;
  const { content, ...options } = (isContent(file) ? { content: file } : { ...(file as object) }) as FileWithOptions;
  if (!isContent(content)) {
    throw new SituError(
      "option",
      "data must be a string, bytes, an object with one as its content, or an array of such",
    );
  }
  toFields(options, methodSchemas.load, "data");
  return { content, ...options };
}

function checkRules(file: RuleFile): Fields {
  const { text, ...options } = typeof file === "string" ? { text: file } : { ...file };
  if (typeof text !== "string") {
    throw new SituError("option", "rules must be a string, an object with one as its text, or an array of such");
  }
  return { text, ...toFields(options, methodSchemas.addRules, "rules") };
}
