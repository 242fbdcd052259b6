// The public API of situ/worker. docs/endpoint.md is its manual.

import type { Limits, LoadOptions, ReasonerOptions, RuleOptions } from "../types.js";

/** A `fetch` handler. */
export interface Handler {
  (request: Request): Promise<Response>;
  /** The same function, for hosts that want an object. */
  fetch(request: Request): Promise<Response>;
  /** Loads and closes the dataset now, instead of at the first request for it, and throws what that throws. */
  ready(): Promise<void>;
}

/** The options of a reasoner hold for the dataset, and for the requests that do not say otherwise. */
export interface HandlerOptions
  extends Pick<ReasonerOptions, "wasm" | "profile" | "mergeSources" | "dates" | "exclusiveEnd"> {
  /** The dataset that `/facts` and `/sparql` serve. */
  data?: DataFile | readonly DataFile[] | undefined;
  /** Rules as `addRules` takes them, for the dataset. */
  rules?: RuleFile | readonly RuleFile[] | undefined;
  /** What one request may cost. The defaults keep it within an isolate of 128 MB. */
  limits?: RequestLimits | undefined;
  /** The origins whose pages may read the answers: `true` or `"*"` for all. By default, none. */
  cors?: boolean | string | readonly string[] | undefined;
}

export type Content = string | ArrayBuffer | ArrayBufferView;

/** A document, alone or with the options to load it. */
export type DataFile = Content | ({ content: Content } & Omit<LoadOptions, "signal">);

export type RuleFile = string | ({ text: string } & Omit<RuleOptions, "signal">);

export interface RequestLimits extends Limits {
  /** The size of the bodies of all the requests that are under way. */
  heldBytes?: number | undefined;
  /** The size of the answer to a posted document. */
  outputBytes?: number | undefined;
}
