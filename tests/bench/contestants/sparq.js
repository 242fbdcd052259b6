// sparq's wasm build under RDFS. The timed call only counts the closure, which spares it writing the closure out.

import { readFileSync } from "node:fs";
import { startSparq } from "../peers/sparq.js";
import { withInput } from "./parse.js";

export function close(path) {
  const { Reasoner, memory } = startSparq();
  const text = readFileSync(path, "utf8");
  const { closureTriples } = JSON.parse(Reasoner.materializeStats(text, "ntriples", "rdfs"));
  return {
    size: closureTriples,
    linearBytes: memory.buffer.byteLength,
    // N3 allows the literal subjects that RDFS infers.
    facts: () => withInput(path, Reasoner.entailed(text, "ntriples", "rdfs"), "N3"),
  };
}
