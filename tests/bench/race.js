// Runs reasoners on workloads, each time in a fresh process.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { cached, filesIn, pathTo } from "./cache.js";
import { median } from "./report.js";
import { workload } from "./workloads.js";

/** N3.js and the reference need more than Node's default heap. */
const HEAP = "--max-old-space-size=12000";

/** Runs a program that prints JSON. */
export function resultOf(program, ...args) {
  return JSON.parse(execFileSync(program, args, { stdio: ["ignore", "pipe", "inherit"] }));
}

function run(contestant, path, ...flags) {
  return resultOf(process.execPath, HEAP, pathTo("contestants/run.js"), contestant, path, ...flags);
}

export function answerOf(contestant, path) {
  const { answer } = run(contestant, path, "answer");
  assert.ok(answer.facts > 0, `${contestant} finds nothing in ${path}`);
  return answer;
}

/** The reference's answer to a workload, which is slow to compute and so is kept. */
export async function expectedOf(name) {
  const path = await workload(name);
  const compute = () => JSON.stringify(answerOf("reference", path));
  return JSON.parse(readFileSync(await cached(`${name}.json`, [path, ...filesIn("contestants")], compute)));
}

/** The median of each measure. */
export function medians(runs) {
  return Object.fromEntries(Object.keys(runs[0]).map((key) => [key, median(runs.map((run) => run[key]))]));
}

/**
 * Gives the medians of each entrant, which is { contestant, workload, expected, rounds }. Its first run must give the
 * expected answer, and the others a closure of the same size. They take turns, because the speed of a machine drifts.
 */
export async function race(entrants) {
  const runs = entrants.map(() => []);
  for (let round = 0; entrants.some(({ rounds }) => round < rounds); round++) {
    for (const [i, { contestant, workload: name, expected, rounds }] of entrants.entries()) {
      if (round >= rounds) continue;
      const { answer, ...measures } = run(contestant, await workload(name), ...(round === 0 ? ["answer"] : []));
      const wrong = `${contestant} has another answer to ${name}`;
      if (round === 0) assert.deepEqual(answer, expected, `${wrong}: ${answer.facts} facts for ${expected.facts}`);
      else assert.equal(measures.size, runs[i][0].size, wrong);
      runs[i].push(measures);
    }
  }
  return runs.map(medians);
}
