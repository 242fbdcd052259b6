import type { Job } from "./call.js";
import { parseTerm } from "./ntriples.js";
import { answerSchema, toFields } from "./options.js";
import { decodeAnswer, type QueryReply } from "./replies.js";
import type { Session } from "./session.js";
import type { Answer, AnswerOptions, Claim, Results, Solution } from "./types.js";

/** A query that runs each time it is iterated or exported, and the first time it is awaited. */
export class LazyAnswer implements Answer {
  readonly #session: Session;
  readonly #job: () => Job;
  #results: Promise<Results> | undefined;

  /** The job is made late, so that bad options fail where every other error does. */
  constructor(session: Session, job: () => Job) {
    this.#session = session;
    this.#job = job;
  }

  async *[Symbol.asyncIterator](): AsyncIterator<Solution & Claim> {
    const reply = yield* this.#session.items<Solution & Claim, QueryReply>(this.#job(), decode);
    // An ASK is true when it has a solution, so it is iterated as a SELECT of no variables.
    if (reply.holds) yield {} as Solution & Claim;
  }

  // biome-ignore lint/suspicious/noThenProperty: awaiting the answer is what runs the query
  then<A = Results, B = never>(
    onResults?: ((results: Results) => A | PromiseLike<A>) | null,
    onError?: ((error: unknown) => B | PromiseLike<B>) | null,
  ): Promise<A | B> {
    this.#results ??= this.#collect();
    return this.#results.then(onResults, onError);
  }

  catch<B = never>(onError?: ((error: unknown) => B | PromiseLike<B>) | null): Promise<Results | B> {
    return this.then(undefined, onError);
  }

  finally(onSettled?: (() => void) | null): Promise<Results> {
    return this.then().finally(onSettled);
  }

  export(options?: AnswerOptions): ReadableStream<string> {
    return this.#session.stream(() => {
      const job = this.#job();
      return { ...job, fields: { ...job.fields, ...toFields(options, answerSchema, "export"), give: "document" } };
    });
  }

  async #collect(): Promise<Results> {
    const call = this.#session.start(this.#job());
    const items: (Solution & Claim)[] = [];
    for (let batch = await call.next(); batch !== undefined; batch = await call.next()) items.push(...decode(batch));
    const { form, variables, holds } = call.result as QueryReply;
    if (form === "ask") return holds;
    return Object.defineProperties(items, { form: { value: form }, variables: { value: variables } }) as Results;
  }
}

function decode(batch: string): (Solution & Claim)[] {
  return decodeAnswer(batch, parseTerm) as (Solution & Claim)[];
}
