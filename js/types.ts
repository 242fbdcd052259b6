// The types of the API, of which index.ts chooses the public ones. docs/api.md is their manual.

export type * from "./types/options.js";
export type * from "./types/reasoner.js";
export type * from "./types/results.js";
