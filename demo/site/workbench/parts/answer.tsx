import type { ComponentChildren } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { SituError } from "situ";
import { type Failure, failureOf } from "../state/engine.js";
import { Job, type Work } from "../state/jobs.js";

export interface Answer<T> {
  /** The last good one. */
  value?: T | undefined;
  failure?: Failure | undefined;
  /** Whether the value and the failure belong to an earlier question. */
  pending: boolean;
  retry(): void;
}

/** Asks again whenever an input changes, and stops what was asked before. */
export function useAnswer<T>(label: string, ask: (work: Work) => Promise<T>, inputs: unknown[], delay = 0): Answer<T> {
  const [attempt, setAttempt] = useState(0);
  const [state, setState] = useState<{ value?: T | undefined; failure?: Failure; asked?: unknown[] }>({});
  const asked = [...inputs, attempt];
  useLayoutEffect(() => {
    const job = new Job(label);
    const run = async () => {
      try {
        const value = await job.run(async (work) => {
          if (delay > 0 && state.asked) await new Promise((resume) => setTimeout(resume, delay));
          work.signal.throwIfAborted();
          return ask(work);
        });
        job.signal.throwIfAborted();
        setState({ value, asked });
      } catch (error) {
        const isOutdated = job.signal.aborted || (error instanceof SituError && error.code === "disposed");
        if (isOutdated && !job.cancelled) return;
        const failure = job.cancelled ? { message: `${label} was cancelled.` } : failureOf(error);
        setState(({ value }) => ({ value, failure, asked }));
      }
    };
    void run();
    return () => job.abort();
  }, asked);
  const pending = !state.asked?.every((input, i) => input === asked[i]);
  return { value: state.value, failure: state.failure, pending, retry: () => setAttempt(attempt + 1) };
}

/** The last good value, below any failure since. */
export function Answered<T>({ answer, children }: { answer: Answer<T>; children(value: T): ComponentChildren }) {
  const { value, failure, retry } = answer;
  return (
    <>
      {failure && (
        <p class="problem" role="alert">
          {failure.message}{" "}
          {!failure.line && (
            <button type="button" class="link" onClick={retry}>
              Try again
            </button>
          )}
        </p>
      )}
      {value !== undefined ? children(value) : !failure && <p class="empty">Working…</p>}
    </>
  );
}
