// Times the 14 LUBM queries in Situ and in oxigraph on the same closure, and fails unless Situ's total is lower.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createReasoner } from "situ";
import { textOf } from "../js/support.js";
import { dataFolder } from "./generators/data.js";
import { universities } from "./generators/university.js";
import oxigraph from "./peers/oxigraph.js";
import { median, printTable } from "./report.js";

const ROUNDS = 7;

const reasoner = await createReasoner();
await reasoner.load(universities(1));
const store = new oxigraph.Store();
store.load(await textOf(reasoner.export({ format: "ntriples" })), { format: "application/n-triples" });

// Each gives the text of every term, so neither is spared the crossing into JavaScript.
const binding = ([name, term]) => [name, term.value];
const contestants = [
  async (query) => (await reasoner.query(query)).map((row) => Object.entries(row).map(binding)),
  (query) => store.query(query).map((row) => Array.from(row, binding)),
];

const rows = [];
for (let number = 1; number <= 14; number++) {
  const query = readFileSync(join(dataFolder("lubm"), "queries", `q${number}.rq`), "utf8");
  const times = contestants.map(() => []);
  const answers = [];
  for (let round = 0; round < ROUNDS; round++) {
    for (const [i, ask] of contestants.entries()) {
      const start = performance.now();
      answers[i] = await ask(query);
      times[i].push(performance.now() - start);
    }
  }
  const [ours, theirs] = answers.map((answer) => answer.map((row) => row.sort().join(" ")).sort());
  assert.deepEqual(ours, theirs, `the two disagree on query ${number}`);
  rows.push([number, ours.length, ...times.map((list) => median(list))]);
}
const [situ, theirs] = [2, 3].map((column) => rows.reduce((sum, row) => sum + row[column], 0));
printTable(
  ["query", "solutions", "Situ", "oxigraph"],
  [...rows, ["all", "", situ, theirs]].map(([number, count, ...times]) => [
    number,
    count,
    ...times.map((time) => `${time.toFixed(1)} ms`),
  ]),
);
assert.ok(situ < theirs, "Situ must take less time than oxigraph");
