// What a page and its worker thread say to each other. Tasks are numbered by the page, and 0 is the start-up.

import type { ErrorData } from "../error.js";
import type { Fields, Reply } from "../runner.js";
import type { Progress } from "../types.js";

export const START_UP = 0;

export type Order =
  | { type: "instantiate"; module: WebAssembly.Module }
  | { type: "start"; task: number; operation: string; fields: Fields }
  | { type: "advance"; task: number; input: Uint8Array | undefined; progress: boolean }
  | { type: "cancel"; task: number };

export type Report =
  | { type: "reply"; task: number; reply: Reply }
  | { type: "progress"; task: number; progress: Progress }
  | { type: "ended"; error: ErrorData };
