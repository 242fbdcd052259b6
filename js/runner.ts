// The seam between a call and the binary, which may run on this thread or on another.

import type { Ending } from "./ending.js";
import type { SituError } from "./error.js";
import type { Progress } from "./types.js";

/** The fields of a request. One that is undefined is not sent. */
export type Fields = Record<string, string | boolean | undefined>;

/** Why a task has stopped. */
export type Reply =
  { kind: "input"; room: number } | { kind: "output" | "done" | "failed"; text: string } | { kind: "cancelled" };

/** A call inside the binary. */
export interface Task {
  /**
   * Works up to the next reply. After a reply that asks for input, no bytes mean that the input has ended.
   * `onProgress` must not throw.
   */
  advance(input: Uint8Array | undefined, onProgress: ((progress: Progress) => void) | undefined): Promise<Reply>;
  /** Safe at any time, and more than once. */
  cancel(): void;
}

/** One running copy of the binary. */
export interface Runner {
  readonly ended: Ending;
  start(operation: string, fields: Fields): Task;
  close(reason: SituError): void;
}
