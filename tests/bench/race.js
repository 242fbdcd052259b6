// Runs reasoners on workloads, each time in a fresh process.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { median } from "./report.js";
import { workload } from "./workloads.js";

/** N3.js and the reference need more than Node's default heap. */
const HEAP = "--max-old-space-size=12000";

export const pathTo = (relative) => fileURLToPath(new URL(relative, import.meta.url));

/** Runs a program that prints JSON. */
export function resultOf(program, ...args) {
  return JSON.parse(execFileSync(program, args, { stdio: ["ignore", "pipe", "inherit"] }));
}

async function run(contestant, name, ...flags) {
  return resultOf(process.execPath, HEAP, pathTo("contestants/run.js"), contestant, await workload(name), ...flags);
}

export async function answerOf(contestant, name) {
  const { answer } = await run(contestant, name, "answer");
  assert.ok(answer.facts > 0, `${contestant} finds nothing in ${name}`);
  return answer;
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
    for (const [i, { contestant, workload, expected, rounds }] of entrants.entries()) {
      if (round >= rounds) continue;
      const { answer, ...measures } = await run(contestant, workload, ...(round === 0 ? ["answer"] : []));
      const wrong = `${contestant} has another answer to ${workload}`;
      if (round === 0) assert.deepEqual(answer, expected, `${wrong}: ${answer.facts} facts for ${expected.facts}`);
      else assert.equal(measures.size, runs[i][0].size, wrong);
      runs[i].push(measures);
    }
  }
  return runs.map(medians);
}
