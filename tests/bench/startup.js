// Times Situ and eye-js from the import to the first answer on a ten-line input.

import assert from "node:assert/strict";
import { pathTo } from "./cache.js";
import { resultOf } from "./race.js";
import { median, printTable } from "./report.js";
import { atMost } from "./targets.js";

const ROUNDS = 7;

const times = { situ: [], eye: [] };
for (let round = 0; round < ROUNDS; round++) {
  for (const [contestant, list] of Object.entries(times)) {
    const { milliseconds, classes } = resultOf(process.execPath, pathTo("contestants/first-answer.js"), contestant);
    assert.deepEqual(classes, ["Human", "Mortal", "Philosopher", "Teacher"], `${contestant} has a wrong answer`);
    list.push(milliseconds);
  }
}
const [situ, eye] = [median(times.situ), median(times.eye)];
printTable(
  ["", "Situ", "eye-js"],
  [["import to first answer", ...[situ, eye].map((time) => `${Math.round(time)} ms`)]],
);
atMost("Situ's time to a first answer over eye-js's", situ / eye, 0.5);
