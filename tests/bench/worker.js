// Checks that 500,000 facts in contexts fit in a Worker. workerd does not enforce the limit locally, nor show its heap,
// so the heap is measured under Node, which has the same engine.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { startWorker } from "../hosts/workerd.js";
import { expectedOf, race } from "./race.js";
import { megabytes, printTable } from "./report.js";
import { atMost } from "./targets.js";
import { workload } from "./workloads.js";

const NAME = "prosopography-500k";

async function closeInWorkerd(path) {
  const worker = await startWorker("tests/bench/contestants/in-workerd.js");
  try {
    const response = await worker.fetch("/", { method: "POST", body: readFileSync(path) });
    assert.ok(response.ok, await response.clone().text());
    return await response.json();
  } finally {
    await worker.stop();
  }
}

const expected = await expectedOf(NAME);
const [node] = await race([{ contestant: "situ-worker", workload: NAME, expected, rounds: 1 }]);
const workerd = await closeInWorkerd(await workload(NAME));
assert.equal(workerd.size, node.size, "the closure in workerd has another size");

printTable(
  ["workload", "facts stored", "linear memory in workerd", "in Node", "JavaScript's heap"],
  [[NAME, node.size, ...[workerd.linearBytes, node.linearBytes, node.heapBytes].map(megabytes)]],
);
const bytes = Math.max(workerd.linearBytes, node.linearBytes) + node.heapBytes;
atMost(`Linear memory and heap on ${NAME}`, bytes / 1e6, 128, " MB");
