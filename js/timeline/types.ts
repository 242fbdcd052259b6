import type { TermLike } from "../terms.js";
import type { TupleClaim, TupleFact } from "../tuples.js";
import type { Claim, Fact } from "../types.js";

/** What a timeline draws. */
export interface TimelineData {
  /** Items of `tuples` or `facts`. Each becomes a bar. */
  facts: readonly (TupleFact | Fact)[];
  /** The same question asked with `dates: "certain"`. What these leave of a bar is drawn as uncertain. */
  certain?: readonly (TupleClaim | Claim)[] | undefined;
  /** What no longer follows. What these cover of a bar is struck out. */
  gone?: readonly (TupleClaim | Claim)[] | undefined;
  /** Shortens IRIs. */
  prefixes?: Record<string, string> | undefined;
  /** What to call IRIs instead. */
  labels?: ReadonlyMap<string, string> | undefined;
  /** Left out of the labels that would begin with it. A string is an IRI. */
  subject?: string | TermLike | undefined;
  /** The IRIs of the sources, in the order of their colours. Others follow in the order they appear. */
  sources?: readonly string[] | undefined;
}

export interface TimelineEvents {
  /** `src` has been drawn. */
  load: Event;
  /** `src` could not be drawn. */
  error: ErrorEvent;
  /** A bar was activated. */
  select: CustomEvent<{ fact: TupleFact | Fact }>;
}
