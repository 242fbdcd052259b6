// node profile.js WORKLOAD prints where Situ spends its time in loading and closing it.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { CACHE, pathTo } from "./cache.js";
import { buildNamed, packageOf, shorten } from "./named.js";
import { resultOf } from "./race.js";
import { megabytes, printTable, seconds } from "./report.js";
import { workload } from "./workloads.js";

const name = process.argv[2];
const input = await workload(name);
buildNamed();

const file = `${name}.cpuprofile`;
const flags = ["--cpu-prof", `--cpu-prof-dir=${CACHE}`, `--cpu-prof-name=${file}`];
const run = resultOf(process.execPath, ...flags, pathTo("contestants/run.js"), "situ-named", input);
const { nodes, samples, timeDeltas } = JSON.parse(readFileSync(join(CACHE, file)));
const frames = new Map(nodes.map(({ id, callFrame }) => [id, callFrame]));
const total = timeDeltas.reduce((sum, time) => sum + time);

function printSelfTimes(heading, rows, keyOf) {
  const times = new Map();
  for (const [i, id] of samples.entries()) {
    const { functionName, url } = frames.get(id);
    const key = keyOf(functionName.replace(/^\$/, ""), url.startsWith("wasm:"));
    times.set(key, (times.get(key) ?? 0) + timeDeltas[i]);
  }
  const longest = [...times].sort((a, b) => b[1] - a[1]).slice(0, rows);
  printTable(
    [heading, "self time", "share"],
    longest.map(([key, time]) => [key, `${Math.round(time / 1000)} ms`, `${((100 * time) / total).toFixed(1)}%`]),
  );
}

printSelfTimes("function", 40, (name, isGo) => (isGo ? shorten(name) : `JavaScript ${name}`));
printSelfTimes("package", 20, (name, isGo) => (isGo ? packageOf(name) : name.startsWith("(") ? name : "JavaScript"));
console.log(
  `\nLoad ${seconds(run.loadSeconds)}, reason ${seconds(run.reasonSeconds)}, linear memory ${megabytes(run.linearBytes)}.`,
);
console.log(`The whole profile is in ${join(CACHE, file)}.`);
