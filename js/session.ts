import { Call, type Job } from "./call.js";
import { SituError } from "./error.js";
import { isJSONLD, writeJSONLD } from "./jsonld/write.js";
import type { Fields, Runner } from "./runner.js";
import { Queue } from "./scheduling.js";

/** An open reasoner at the level of the protocol, on which the library, the command and the endpoint are built. */
export class Session {
  readonly #runner: Runner;
  readonly #queue = new Queue();

  private constructor(runner: Runner) {
    this.#runner = runner;
  }

  static async open(runner: Runner, fields: Fields): Promise<Session> {
    const session = new Session(runner);
    try {
      await session.run({ operation: "open", fields });
    } catch (error) {
      session.close();
      throw error;
    }
    return session;
  }

  /** Whether it has been closed or has crashed. */
  get ended(): boolean {
    return this.#runner.ended.reason !== undefined;
  }

  /** Queues a job that has output. Later jobs wait for its first `next`, so that must follow at once. */
  start(job: Job): Call {
    return new Call(this.#runner, this.#queue.takeTurn(), job);
  }

  /** Runs a job that has a result and no output. */
  async run<Result = void>(job: Job): Promise<Result> {
    const call = this.start(job);
    await call.next();
    return call.result as Result;
  }

  /** The pieces of a job's output. The job is queued when the first is asked for. */
  async *output(job: Job): AsyncIterableIterator<string> {
    yield* this.items(job, (text) => [text]);
  }

  /** The items in the pieces of a job's output. An abort takes effect at the next item. */
  async *items<Item, Result = unknown>(
    job: Job,
    decode: (text: string) => Iterable<Item>,
  ): AsyncGenerator<Item, Result> {
    const call = this.start(job);
    try {
      for (let text = await call.next(); text !== undefined; text = await call.next()) {
        for (const item of decode(text)) {
          call.throwIfStopped();
          yield item;
        }
      }
      return call.result as Result;
    } finally {
      call.cancel();
    }
  }

  /** The pieces of a document that a job writes, in one of the binary's formats or as JSON-LD. */
  async *document(job: Job): AsyncIterableIterator<string> {
    if (isJSONLD(job.fields?.format)) yield await writeJSONLD(this, job);
    else yield* this.output(job);
  }

  /** A job's output as a stream, through which all errors come. */
  stream(job: () => Job): ReadableStream<string> {
    let call: Call | undefined;
    const pull = async (stream: ReadableStreamDefaultController<string>) => {
      if (!call) {
        const first = job();
        if (isJSONLD(first.fields?.format)) {
          stream.enqueue(await writeJSONLD(this, first));
          return stream.close();
        }
        call = this.start(first);
      }
      const text = await call.next();
      if (text === undefined) stream.close();
      else stream.enqueue(text);
    };
    // The first piece is fetched at once, so that the job keeps its place among the calls.
    return new ReadableStream({ start: pull, pull, cancel: () => call?.cancel() });
  }

  close(): void {
    this.#runner.close(new SituError("disposed", "the reasoner has been disposed of"));
  }
}
