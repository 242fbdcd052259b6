import { Ending } from "../ending.js";
import { SituError } from "../error.js";
import type { Fields, Reply, Runner, Task } from "../runner.js";
import type { Progress } from "../types.js";
import { type Order, type Report, START_UP } from "./messages.js";
import { spawn, type Thread } from "./spawn.js";

interface Waiter {
  resolve(reply: Reply): void;
  onProgress: ((progress: Progress) => void) | undefined;
}

/** A copy of the binary that runs on a thread of its own. */
export class RemoteRunner implements Runner {
  readonly ended = new Ending();
  readonly #waiters = new Map<number, Waiter>();
  #lastTask = START_UP;
  readonly #thread: Thread = spawn({
    onReport: (report) => this.#hear(report),
    onFailure: (why) =>
      this.close(
        this.#lastTask === START_UP
          ? new SituError("worker", `cannot start a worker: ${why}`)
          : new SituError("crashed", `the reasoner's worker has failed (${why}) and cannot be used again`),
      ),
  });

  static async create(module: WebAssembly.Module): Promise<RemoteRunner> {
    const runner = new RemoteRunner();
    await runner.ended.race(runner.#ask(START_UP, { type: "instantiate", module }));
    return runner;
  }

  start(operation: string, fields: Fields): Task {
    const task = ++this.#lastTask;
    this.#thread.post({ type: "start", task, operation, fields });
    return {
      advance: (bytes, onProgress) => {
        // A copy, because the bytes are a view of a buffer that belongs to the caller.
        const input = bytes && new Uint8Array(bytes);
        const order = { type: "advance", task, input, progress: onProgress !== undefined } as const;
        return this.#ask(task, order, onProgress, input && [input.buffer]);
      },
      cancel: () => {
        const waiter = this.#waiters.get(task);
        if (waiter) waiter.onProgress = undefined;
        if (!this.ended.reason) this.#thread.post({ type: "cancel", task });
      },
    };
  }

  close(reason: SituError): void {
    this.ended.end(reason);
    this.#waiters.clear();
    this.#thread.stop();
  }

  #ask(task: number, order: Order, onProgress?: Waiter["onProgress"], transfer?: ArrayBuffer[]): Promise<Reply> {
    return new Promise((resolve) => {
      this.#waiters.set(task, { resolve, onProgress });
      this.#thread.setBusy(true);
      this.#thread.post(order, transfer);
    });
  }

  #hear(report: Report): void {
    if (report.type === "ended") {
      this.close(SituError.from(report.error));
    } else if (report.type === "reply") {
      this.#release(report.task)?.resolve(report.reply);
    } else {
      this.#waiters.get(report.task)?.onProgress?.(report.progress);
    }
  }

  #release(task: number): Waiter | undefined {
    const waiter = this.#waiters.get(task);
    this.#waiters.delete(task);
    this.#thread.setBusy(this.#waiters.size > 0);
    return waiter;
  }
}
