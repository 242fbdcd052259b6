// Situ as a Worker has it: the binary compiled beforehand, and the input in small pieces. It also measures JavaScript's
// heap, which slows it, so its times mean nothing.

import { createReadStream, readFileSync } from "node:fs";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { close as closeWith } from "./situ.js";

const SAMPLE_MILLISECONDS = 500;

setFlagsFromString("--expose-gc");
const collectGarbage = runInNewContext("gc");

/** An isolate that nears its limit collects its garbage too. */
function liveBytes() {
  collectGarbage();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

export async function close(path) {
  const wasm = await WebAssembly.compile(readFileSync(new URL(import.meta.resolve("situ/situ.wasm"))));
  // Buffers are freed a collection late, and the binary's bytes are not the Worker's.
  collectGarbage();
  const samples = [liveBytes()];
  const sampler = setInterval(() => samples.push(liveBytes()), SAMPLE_MILLISECONDS);
  const result = await closeWith(path, { wasm }, createReadStream(path));
  clearInterval(sampler);
  return { ...result, heapBytes: Math.max(...samples, liveBytes()) };
}
