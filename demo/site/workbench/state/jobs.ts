// The work that is under way, so that the status bar can show it and cancel it.

import { signal } from "@preact/signals";
import type { Progress } from "situ";
import { count } from "./view.js";

export interface Work {
  signal: AbortSignal;
  onProgress(progress: Progress): void;
  /** Says what is being done now. */
  report(detail: string): void;
}

export class Job implements Work {
  readonly label: string;
  readonly detail = signal("");
  readonly #controller = new AbortController();
  readonly signal = this.#controller.signal;
  /** Whether the user has stopped it, and not a newer job. */
  cancelled = false;

  constructor(label: string) {
    this.label = label;
  }

  report = (detail: string): void => {
    this.detail.value = detail;
  };

  onProgress = ({ facts, steps }: Progress): void => this.report(`${count(facts, "fact")}, ${count(steps, "step")}`);

  async run<T>(work: (job: Work) => Promise<T>): Promise<T> {
    jobs.value = [...jobs.peek(), this];
    try {
      return await work(this);
    } finally {
      jobs.value = jobs.peek().filter((job) => job !== this);
    }
  }

  abort(): void {
    this.#controller.abort();
  }
}

export const jobs = signal<Job[]>([]);

export function cancelAll(): void {
  for (const job of jobs.value) {
    job.cancelled = true;
    job.abort();
  }
}

export async function collect<T>(items: AsyncIterable<T>, keep: (item: T) => boolean = () => true): Promise<T[]> {
  const kept: T[] = [];
  for await (const item of items) if (keep(item)) kept.push(item);
  return kept;
}
