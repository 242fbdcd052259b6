import { Ending } from "./ending.js";
import { type ErrorData, SituError } from "./error.js";
import type { QueryReply } from "./replies.js";
import type { Fields, Runner, Task } from "./runner.js";
import type { Turn } from "./scheduling.js";
import type { Source } from "./source.js";
import type { Progress, Warning } from "./types.js";

/** An operation of the protocol, with all that it needs from the host. */
export interface Job {
  operation: string;
  fields?: Fields;
  source?: Source | undefined;
  /** An input that follows the end of the first. */
  nextSource?: Source | undefined;
  signal?: AbortSignal | undefined;
  onProgress?: ((progress: Progress) => void) | undefined;
  /** For an operation whose result is its warnings, or has them. */
  onWarning?: ((warning: Warning) => void) | undefined;
}

/** Frees the snapshot of a call whose reader has dropped it half way. Not every host has the means. */
const abandoned =
  typeof FinalizationRegistry === "undefined" ? undefined : new FinalizationRegistry<Task>((task) => task.cancel());

/** The operations that report progress and change the assertions. */
const UPDATES = ["update", "deleteGraph"];

/** Drives one job through the binary: feeds it input, passes on its progress and hands out its output. */
export class Call {
  /** The parsed result, once `next` has returned undefined. */
  result: unknown;
  readonly #runner: Runner;
  readonly #turn: Turn;
  readonly #job: Job;
  readonly #stopped = new Ending();
  #task: Task | undefined;
  /** The one that was read last. */
  #source: Source | undefined;
  #sourceHasEnded = false;
  /** What `onProgress` has thrown. */
  #thrown: { error: unknown } | undefined;

  constructor(runner: Runner, turn: Turn, job: Job) {
    this.#runner = runner;
    this.#turn = turn;
    this.#job = job;
    this.#source = job.source;
  }

  /** Runs the call up to its next piece of output, or to its end. */
  async next(): Promise<string | undefined> {
    const abort = () => this.cancel();
    this.#job.signal?.addEventListener("abort", abort);
    try {
      this.#task ??= await this.#begin();
      return await this.#advance(this.#task);
    } catch (error) {
      this.cancel();
      throw this.#thrown ? this.#thrown.error : error;
    } finally {
      this.#job.signal?.removeEventListener("abort", abort);
      // From its first output on, a call reads a snapshot. So a reader that is slow, or gone, holds nobody up.
      this.#turn.end();
    }
  }

  /** Stops the call and frees what it holds. It is safe at any time, and more than once. */
  cancel(): void {
    this.#stopped.end(new SituError("aborted", "the call was aborted", { cause: this.#job.signal?.reason }));
    this.#task?.cancel();
    this.#job.source?.close();
    this.#job.nextSource?.close();
    abandoned?.unregister(this);
  }

  throwIfStopped(): void {
    this.#runner.ended.throwIfEnded();
    if (this.#job.signal?.aborted) this.cancel();
    this.#stopped.throwIfEnded();
  }

  async #begin(): Promise<Task> {
    const { operation, fields, source, nextSource } = this.#job;
    await this.#wait(() => this.#turn.ready);
    if (source) await this.#wait(() => Promise.all([source.ready(), nextSource?.ready()]));
    this.throwIfStopped();
    const next = Object.entries(nextSource?.describe(fields) ?? {}).map(([name, value]) => [`next.${name}`, value]);
    const task = this.#runner.start(operation, { ...fields, ...source?.describe(fields), ...Object.fromEntries(next) });
    abandoned?.register(this, task, this);
    return task;
  }

  async #advance(task: Task): Promise<string | undefined> {
    const onProgress = this.#job.onProgress && ((progress: Progress) => this.#report(progress));
    let input: Uint8Array | undefined;
    for (;;) {
      this.throwIfStopped();
      // After a stop the task still has the last word: on another thread it may have made its change already.
      const reply = await this.#runner.ended.race(task.advance(input, onProgress));
      if (reply.kind !== "done" || (this.#thrown && !UPDATES.includes(this.#job.operation))) this.throwIfStopped();
      switch (reply.kind) {
        case "input":
          input = await this.#take(reply.room);
          break;
        case "output":
          return reply.text;
        case "done":
          this.#finish(JSON.parse(reply.text));
          return undefined;
        case "failed":
          throw this.#failure(JSON.parse(reply.text));
        case "cancelled":
          throw this.#stopped.reason;
      }
    }
  }

  #report(progress: Progress): void {
    const { onProgress } = this.#job;
    try {
      onProgress?.(progress);
    } catch (error) {
      this.#thrown = { error };
      this.cancel();
    }
  }

  #failure(error: ErrorData): SituError {
    // The binary does not know of JSON-LD, which is read and written here.
    const message = error.message.replace(/^unknown format .*; the formats are /, "$&jsonld, ");
    const known = { ...error, message };
    return SituError.from(this.#source?.locate(known) ?? known);
  }

  #finish(result: unknown): void {
    abandoned?.unregister(this);
    this.result = result;
    const { onWarning, source } = this.#job;
    if (!onWarning) return;
    const warnings: Warning[] = Array.isArray(result) ? result : (result as QueryReply).warnings;
    for (const warning of [...(source?.warnings ?? []), ...warnings]) onWarning(warning);
  }

  async #take(room: number): Promise<Uint8Array | undefined> {
    if (this.#sourceHasEnded) this.#source = this.#job.nextSource ?? this.#source;
    const source = this.#source;
    if (source) await this.#wait(() => source.ready());
    const bytes = source?.take(room);
    this.#sourceHasEnded = bytes?.length === 0;
    return bytes;
  }

  /** Waits for something that may never come, or until the call is stopped. */
  #wait<T>(begin: () => Promise<T>): Promise<T> {
    this.throwIfStopped();
    return this.#runner.ended.race(this.#stopped.race(begin()));
  }
}
