// The endpoint for workerd, which compiles WebAssembly only when it is imported as a module.

import wasm from "../situ.wasm";
import { createHandler as createWith } from "../worker.js";

export const createHandler: typeof createWith = (options) => createWith({ ...options, wasm: options?.wasm ?? wasm });
