// Times Situ and N3.js on LUBM×10, each in a fresh process, and fails unless Situ is 4 times as fast.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdir, open, writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { universities } from "./generators/university.js";
import { mebibytes, median, printTable } from "./report.js";

const COPIES = 10;
const ROUNDS = 3;
const REQUIRED_SPEEDUP = 4;
/** N3.js needs more than Node's default heap. */
const HEAP_MEBIBYTES = 12_000;

const pathTo = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const INPUT = pathTo(`../../.cache/lubm-${COPIES}.nt`);

function run(contestant) {
  const args = [`--max-old-space-size=${HEAP_MEBIBYTES}`, pathTo("contestant.js"), contestant, INPUT];
  return JSON.parse(execFileSync(process.execPath, args, { stdio: ["ignore", "pipe", "inherit"] }));
}

await mkdir(dirname(INPUT), { recursive: true });
await writeFile(INPUT, universities(COPIES));
const written = await open(INPUT);
await written.sync(); // or the disk is still busy with it during the first run
await written.close();

// The two take turns, because the speed of a shared machine drifts from one minute to the next.
const rounds = Array.from({ length: ROUNDS }, () => [run("situ"), run("n3")]);
for (const [ours, theirs] of rounds) {
  assert.deepEqual(ours.answer, theirs.answer, "the two disagree, so their times mean nothing");
}
const [situ, n3] = [0, 1].map((contestant) =>
  median(
    rounds.map((round) => round[contestant]),
    (run) => run.seconds,
  ),
);

const row = (name, { seconds, peakBytes }) => [name, `${seconds.toFixed(2)} s`, mebibytes(peakBytes)];
printTable([`LUBM×${COPIES}`, "load and reason", "peak memory"], [row("Situ", situ), row("N3.js", n3)]);
const speedup = n3.seconds / situ.seconds;
console.log(`\nBoth find the same ${situ.answer.facts.toLocaleString("en")} facts about individuals.`);
const byRound = rounds.map(([ours, theirs]) => (theirs.seconds / ours.seconds).toFixed(1)).join(", ");
console.log(`Situ is ${speedup.toFixed(1)} times as fast as N3.js (by round: ${byRound}).`);
assert.ok(speedup >= REQUIRED_SPEEDUP, `Situ must be at least ${REQUIRED_SPEEDUP} times as fast`);
