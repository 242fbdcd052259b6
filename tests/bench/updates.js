// Times updates and proofs on LUBM×10, and fails unless each takes under 1% of a full run.

import assert from "node:assert/strict";
import { createReasoner } from "situ";
import { collect } from "../js/support.js";
import { universities } from "./generators/university.js";
import { median, printTable } from "./report.js";

const ROUNDS = 9;
const STATEMENTS = 100;
const MAX_SHARE = 0.01;

const texts = await collect(universities(10));
const documents = texts.map((text) => Buffer.from(text));
const data = texts.slice(1).flatMap((text) => text.split("\n").filter((line) => line.startsWith("<http://www.Dep")));

async function timed(work) {
  const start = performance.now();
  const result = await work();
  return { result, time: performance.now() - start };
}

const reasoner = await createReasoner();
const full = await timed(async () => {
  await reasoner.load(documents, { format: "ntriples" });
  return reasoner.reason();
});

const times = { delete: [], add: [], explain: [] };
for (let round = 0; round < ROUNDS; round++) {
  // A stride that is prime spreads the statements over all kinds and all universities.
  const text = Array.from(
    { length: STATEMENTS },
    (_, i) => data[((round * STATEMENTS + i) * 104_729) % data.length],
  ).join("\n");
  const deleted = await timed(() => reasoner.delete(text));
  const added = await timed(() => reasoner.add(text));
  assert.ok(deleted.result.went.length > STATEMENTS);
  assert.equal(added.result.appeared.length, deleted.result.went.length);
  // The last to appear is among the furthest from the assertions.
  const explained = await timed(() => reasoner.explain(added.result.appeared.at(-1)));
  assert.ok(explained.result.proofs[0].rule);
  times.delete.push(deleted.time);
  times.add.push(added.time);
  times.explain.push(explained.time);
}
assert.deepEqual(await reasoner.reason(), full.result);

const share = (time) => `${time.toFixed(1)} ms, ${((100 * time) / full.time).toFixed(2)}%`;
console.log(`\nLoading and closing LUBM×10 takes ${(full.time / 1000).toFixed(2)} s.`);
printTable(
  ["call", "median", "first"],
  Object.entries(times).map(([call, list]) => [call, share(median(list)), share(list[0])]),
);
for (const [call, list] of Object.entries(times))
  assert.ok(median(list) < MAX_SHARE * full.time, `${call} takes too long`);
