import { type ErrorCode, type ErrorDetails, SituError } from "./error.js";
import { type CallEvent, EventKind, type Fields, type Instance } from "./instance.js";
import { letHostRun, type Turn } from "./scheduling.js";
import type { Source } from "./source.js";
import type { Progress, Warning } from "./types.js";

/** An operation of the protocol, with all that it needs from the host. */
export interface Job {
  operation: string;
  fields?: Fields;
  source?: Source;
  signal?: AbortSignal | undefined;
  onProgress?: ((progress: Progress) => void) | undefined;
  /** For an operation whose result is its warnings. */
  onWarning?: ((warning: Warning) => void) | undefined;
}

/** Frees the snapshot of a call whose reader has dropped it half way. Not every host has the means. */
const abandoned =
  typeof FinalizationRegistry === "undefined"
    ? undefined
    : new FinalizationRegistry<[WeakRef<Instance>, number]>(([instance, id]) => instance.deref()?.cancel(id));

/** Drives one job through the instance: feeds it input, passes on its progress and hands out its output. */
export class Call {
  /** The parsed result, once `next` has returned undefined. */
  result: unknown;
  readonly #instance: Instance;
  readonly #turn: Turn;
  readonly #job: Job;
  readonly #decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  readonly #cancellation = new AbortController();
  #id: number | undefined;

  constructor(instance: Instance, turn: Turn, job: Job) {
    this.#instance = instance;
    this.#turn = turn;
    this.#job = job;
  }

  /** Runs the call up to its next piece of output, or to its end. */
  async next(): Promise<string | undefined> {
    try {
      this.#id ??= await this.#begin();
      return await this.#advance(this.#id);
    } catch (error) {
      this.cancel();
      throw error;
    } finally {
      // From its first output on, a call reads a snapshot. So a reader that is slow, or gone, holds nobody up.
      this.#turn.end();
    }
  }

  /** Stops the call and frees what it holds. It is safe at any time, and more than once. */
  cancel(): void {
    this.#cancellation.abort();
    if (this.#id !== undefined) this.#instance.cancel(this.#id);
    this.#job.source?.close();
  }

  throwIfStopped(): void {
    this.#instance.ended.throwIfAborted();
    const { signal } = this.#job;
    if (signal?.aborted || this.#cancellation.signal.aborted) {
      throw new SituError("aborted", "the call was aborted", { cause: signal?.reason });
    }
  }

  async #begin(): Promise<number> {
    const { operation, fields, source } = this.#job;
    await this.#wait(this.#turn.ready);
    if (source) await this.#wait(source.ready(), this.#instance.ended);
    this.throwIfStopped();
    const id = this.#instance.start(operation, source?.describe(fields) ?? fields ?? {});
    abandoned?.register(this, [new WeakRef(this.#instance), id]);
    return id;
  }

  async #advance(id: number): Promise<string | undefined> {
    let inputBytes = 0;
    for (;;) {
      await letHostRun();
      this.throwIfStopped();
      const event = this.#instance.resume(id, inputBytes);
      switch (event.kind) {
        case EventKind.input:
          inputBytes = await this.#feed(event);
          break;
        case EventKind.progress:
          this.#job.onProgress?.(JSON.parse(this.#text(event)));
          break;
        case EventKind.output:
          return this.#text(event);
        case EventKind.done:
          this.result = JSON.parse(this.#text(event));
          this.#passOnWarnings();
          return undefined;
        case EventKind.failed:
          throw parseError(this.#text(event));
      }
    }
  }

  #passOnWarnings(): void {
    const { onWarning } = this.#job;
    if (!onWarning) return;
    for (const warning of this.result as Warning[]) onWarning(warning);
  }

  async #feed(buffer: CallEvent): Promise<number> {
    const { source } = this.#job;
    if (!source) return 0;
    await this.#wait(source.ready(), this.#instance.ended);
    this.throwIfStopped();
    return source.moveInto(this.#instance.bytes(buffer));
  }

  /** A piece of an export may end inside a character, which the decoder then keeps for the next. */
  #text(event: CallEvent): string {
    return this.#decoder.decode(this.#instance.bytes(event), { stream: true });
  }

  /** Waits for something that may never come, or until the call is stopped. */
  async #wait(promise: Promise<void>, alsoStoppedBy?: AbortSignal): Promise<void> {
    this.throwIfStopped();
    const signals = [this.#job.signal, this.#cancellation.signal, alsoStoppedBy];
    let wake = () => {};
    try {
      await new Promise<void>((resolve, reject) => {
        wake = () => resolve();
        for (const signal of signals) signal?.addEventListener("abort", wake);
        promise.then(resolve, reject);
      });
    } finally {
      for (const signal of signals) signal?.removeEventListener("abort", wake);
    }
  }
}

function parseError(reply: string): SituError {
  const { code, message, ...details }: { code: ErrorCode; message: string } & ErrorDetails = JSON.parse(reply);
  return new SituError(code, message, details);
}
