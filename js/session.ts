import { compileBinary } from "./binary.js";
import { Call, type Job } from "./call.js";
import { SituError } from "./error.js";
import { type Fields, Instance } from "./instance.js";
import { Queue } from "./scheduling.js";
import type { ReasonerOptions } from "./types.js";

/** An open reasoner at the level of the protocol, on which both the library and the command are built. */
export class Session {
  readonly #instance: Instance;
  readonly #queue = new Queue();

  private constructor(instance: Instance) {
    this.#instance = instance;
  }

  static async open(fields: Fields, wasm?: ReasonerOptions["wasm"]): Promise<Session> {
    const session = new Session(await Instance.create(await compileBinary(wasm)));
    await session.run({ operation: "open", fields });
    return session;
  }

  /** Queues a job that has output. Later jobs wait for its first `next`, so that must follow at once. */
  start(job: Job): Call {
    return new Call(this.#instance, this.#queue.takeTurn(), job);
  }

  /** Runs a job that has a result and no output. */
  async run<Result = void>(job: Job): Promise<Result> {
    const call = this.start(job);
    await call.next();
    return call.result as Result;
  }

  close(): void {
    this.#instance.close(new SituError("disposed", "the reasoner has been disposed of"));
  }
}
