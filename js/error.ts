/** The kinds of error. They are stable across releases. */
export type ErrorCode =
  /** The input is not in the format it was read as. */
  | "syntax"
  /** A limit was passed. */
  | "limit"
  /** An argument is unknown, malformed or unfit for the data. */
  | "option"
  /** The description of a context is unreadable or contradicts itself. */
  | "context"
  /** A tuple, rule or query does not fit the signature of a relation, or the signatures contradict each other. */
  | "signature"
  /** A query or rule is well formed, but asks for something that is refused. */
  | "unsupported"
  /** What was to be deleted holds, but is not asserted in that graph. */
  | "not-asserted"
  /** The input could not be read. */
  | "input"
  /** The call's signal was aborted. */
  | "aborted"
  /** The reasoner has been disposed of. */
  | "disposed"
  /** The WebAssembly binary could not be found, compiled or started. */
  | "wasm"
  /** The worker thread could not be started. */
  | "worker"
  /** The WebAssembly instance has stopped for good, most often for want of memory. */
  | "crashed"
  /** A fault in Situ itself. */
  | "internal";

/** Where something stands in an input. */
export interface Place {
  file?: string | undefined;
  line?: number | undefined;
  column?: number | undefined;
}

export interface ErrorDetails extends Place {
  text?: string | undefined;
  limit?: string | undefined;
  cause?: unknown;
}

/** An error as it crosses from the binary or from another thread. */
export interface ErrorData extends ErrorDetails {
  code: ErrorCode;
  message: string;
}

/** The one class of error. Its message begins with `file:line:column`, as far as those are known. */
export class SituError extends Error {
  readonly code: ErrorCode;
  /** The name of the input. */
  declare readonly file?: string;
  /** From 1. */
  declare readonly line?: number;
  /** In characters, from 1. */
  declare readonly column?: number;
  /** The offending text. */
  declare readonly text?: string;
  /** The limit that was passed, such as `"facts"`. */
  declare readonly limit?: string;

  /** @internal */
  static from({ code, message, ...details }: ErrorData): SituError {
    return new SituError(code, message, details);
  }

  constructor(code: ErrorCode, message: string, { cause, ...details }: ErrorDetails = {}) {
    super(withPlace(details, message), cause === undefined ? {} : { cause });
    // Web developers tell an abort by its name.
    this.name = code === "aborted" ? "AbortError" : "SituError";
    this.code = code;
    Object.assign(this, Object.fromEntries(Object.entries(details).filter(([, value]) => value !== undefined)));
  }
}

export function withPlace({ file, line, column }: Place, message: string): string {
  const place = [file, line, column].filter(Boolean).join(":");
  return place ? `${place}: ${message}` : message;
}

export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}
