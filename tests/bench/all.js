// node all.js PART... runs each benchmark to its end, and then prints each target as met or missed.

import { fork } from "node:child_process";
import { once } from "node:events";
import { pathTo } from "./cache.js";
import { printTable } from "./report.js";
import { MISSED_STATUS } from "./targets.js";

const rows = [];
for (const part of process.argv.slice(2)) {
  console.log(`\n## ${part}`);
  const verdicts = [];
  const child = fork(pathTo(`${part}.js`)).on("message", (verdict) => verdicts.push(verdict));
  const [status] = await once(child, "close");
  rows.push(...verdicts.map(({ measure, target, figure, verdict }) => [measure, target, figure, verdict]));
  const hasFailed = status !== 0 && status !== MISSED_STATUS;
  if (hasFailed || verdicts.length === 0)
    rows.push([`${part}.js`, "passes its checks", "", hasFailed ? "FAILED" : "met"]);
  if (status !== 0) process.exitCode = 1;
}

console.log("\n## Targets");
printTable(["measure", "target", "figure", "verdict"], rows);
