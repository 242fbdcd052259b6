// The library for workerd, which compiles WebAssembly only when it is imported as a module.

import { createReasoner as createWith } from "../reasoner.js";
import wasm from "../situ.wasm";

export * from "../index.js";

export const createReasoner: typeof createWith = (options) => createWith({ ...options, wasm: options?.wasm ?? wasm });
