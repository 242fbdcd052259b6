// The package exports only its N3 reasoner, so its RDFS reasoner is reached by path.

import { readFileSync } from "node:fs";
import { initSync, Reasoner } from "./node_modules/@sparq-org/eyereasoner-compat/wasm/sparq_reason_wasm.js";

const BINARY = new URL("node_modules/@sparq-org/eyereasoner-compat/wasm/sparq_reason_wasm_bg.wasm", import.meta.url);

export function startSparq() {
  const { memory } = initSync({ module: readFileSync(BINARY) });
  return { Reasoner, memory };
}
