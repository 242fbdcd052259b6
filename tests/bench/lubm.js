// Times Situ and N3.js on LUBM×10, each in a fresh process, and fails unless Situ is 4 times as fast.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { createReadStream, existsSync } from "node:fs";
import { mkdir, open, readdir, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { createReasoner } from "situ";
import { EX, textOf } from "../js/support.js";
import { mebibytes, printTable } from "./report.js";

const COPIES = 10;
const ROUNDS = 3;
const REQUIRED_SPEEDUP = 4;
/** N3.js needs more than Node's default heap. */
const HEAP_MEBIBYTES = 12_000;

const pathTo = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const LUBM = join(process.env.SITU_SHARED ?? pathTo("../../../shared"), "data", "lubm");
const INPUT = pathTo(`../../.cache/lubm-${COPIES}.nt`);

async function asNTriples(paths) {
  const reasoner = await createReasoner({ profile: "none" });
  for (const path of paths) await reasoner.load(createReadStream(path), { name: path, baseIRI: EX });
  const text = await textOf(reasoner.export({ format: "ntriples" }));
  reasoner.dispose();
  return text;
}

/** The ontology, and the one university of LUBM(1) under ten names. */
async function* inputText() {
  yield await asNTriples([join(LUBM, "univ-bench.ttl")]);
  const departments = (await readdir(join(LUBM, "data"))).sort();
  const university = await asNTriples(departments.map((name) => join(LUBM, "data", name)));
  for (let copy = 0; copy < COPIES; copy++) yield university.replaceAll("University0.edu", `University0-${copy}.edu`);
}

function run(contestant) {
  const args = [`--max-old-space-size=${HEAP_MEBIBYTES}`, pathTo("contestant.js"), contestant, INPUT];
  return JSON.parse(execFileSync(process.execPath, args, { stdio: ["ignore", "pipe", "inherit"] }));
}

if (!existsSync(LUBM)) {
  console.error(`LUBM(1) is not in ${LUBM}. Set SITU_SHARED to the folder that holds the public test data.`);
  process.exit(1);
}
await mkdir(dirname(INPUT), { recursive: true });
await writeFile(INPUT, inputText());
const written = await open(INPUT);
await written.sync(); // or the disk is still busy with it during the first run
await written.close();

// The two take turns, because the speed of a shared machine drifts from one minute to the next.
const rounds = Array.from({ length: ROUNDS }, () => [run("situ"), run("n3")]);
for (const [ours, theirs] of rounds) {
  assert.deepEqual(ours.answer, theirs.answer, "the two disagree, so their times mean nothing");
}
const median = (runs) => runs.toSorted((a, b) => a.seconds - b.seconds)[Math.floor(runs.length / 2)];
const [situ, n3] = [0, 1].map((contestant) => median(rounds.map((round) => round[contestant])));

const row = (name, { seconds, peakBytes }) => [name, `${seconds.toFixed(2)} s`, mebibytes(peakBytes)];
printTable([`LUBM×${COPIES}`, "load and reason", "peak memory"], [row("Situ", situ), row("N3.js", n3)]);
const speedup = n3.seconds / situ.seconds;
console.log(`\nBoth find the same ${situ.answer.facts.toLocaleString("en")} facts about individuals.`);
const byRound = rounds.map(([ours, theirs]) => (theirs.seconds / ours.seconds).toFixed(1)).join(", ");
console.log(`Situ is ${speedup.toFixed(1)} times as fast as N3.js (by round: ${byRound}).`);
assert.ok(speedup >= REQUIRED_SPEEDUP, `Situ must be at least ${REQUIRED_SPEEDUP} times as fast`);
