// Times native core beside reasonable, a reasoner in Rust from PyPI. There is no target.

import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { CACHE, pathTo } from "./cache.js";
import { digest } from "./contestants/answer.js";
import { quadsIn } from "./contestants/parse.js";
import { expectedOf, medians, resultOf } from "./race.js";
import { printTable, seconds } from "./report.js";
import { skip } from "./targets.js";
import { workload } from "./workloads.js";

const ROUNDS = 3;
const WORKLOADS = ["brick-1", "brick-10", "lubm-1"];

/** reasonable lacks scm-svf1, by which LUBM's research assistants are employees. */
const NOT_IN_REASONABLE = "http://www.lehigh.edu/~zhp2/2004/0401/univ-bench.owl#Employee";

const VENV = join(CACHE, "venv");

function installReasonable() {
  if (spawnSync("python3", ["-m", "venv", VENV]).status !== 0) return undefined;
  const python = join(VENV, "bin/python");
  execFileSync(python, ["-m", "pip", "-qq", "install", "-r", pathTo("native/requirements.txt")], { stdio: "inherit" });
  return [python, pathTo("native/with_reasonable.py")];
}

function buildCore(folder) {
  const program = join(folder, "native");
  execFileSync("go", ["build", "-o", program, "."], { cwd: pathTo("native"), stdio: "inherit" });
  return [program];
}

async function* sharedFacts(path) {
  for await (const quad of quadsIn(path, "N3")) if (quad.object.value !== NOT_IN_REASONABLE) yield quad;
}

async function compare(name, core, reasonable, folder) {
  const input = await workload(name);
  // reasonable reads N-Triples only under the name of Turtle.
  const [asTurtle, ours, theirs] = [`${name}.ttl`, "ours.nt", "theirs.nt"].map((file) => join(folder, file));
  symlinkSync(input, asTurtle);

  resultOf(...core, input, ours);
  resultOf(...reasonable, asTurtle, theirs);
  assert.deepEqual(await digest(quadsIn(ours)), await expectedOf(name), `core is wrong on ${name}`);
  assert.deepEqual(await digest(sharedFacts(ours)), await digest(sharedFacts(theirs)), `the two disagree on ${name}`);

  const rounds = Array.from({ length: ROUNDS }, () => [resultOf(...core, input), resultOf(...reasonable, asTurtle)]);
  const [situ, peer] = [0, 1].map((i) => medians(rounds.map((round) => round[i])));
  return [
    name,
    seconds(situ.seconds),
    seconds(peer.seconds),
    (peer.seconds / situ.seconds).toFixed(1),
    seconds(peer.converting),
  ];
}

mkdirSync(CACHE, { recursive: true });
const reasonable = installReasonable();
if (reasonable) {
  const folder = mkdtempSync(join(CACHE, "native-"));
  process.on("exit", () => rmSync(folder, { recursive: true }));
  const core = buildCore(folder);
  const rows = [];
  for (const name of WORKLOADS) rows.push(await compare(name, core, reasonable, folder));
  printTable(["workload", "core", "reasonable", "times core's", "left out for making Python objects"], rows);
} else {
  skip("Native core beside reasonable", "there is no python3 with venv");
}
