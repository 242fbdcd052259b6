// node workloads.js [NAME...] writes the workloads into .cache/bench, unless they are there, and prints their paths.

import { fileURLToPath } from "node:url";
import { cached, filesIn } from "./cache.js";
import { buildings } from "./generators/buildings.js";
import { prosopography } from "./generators/prosopography.js";
import { chains, taxonomy } from "./generators/shapes.js";
import { timedUniversities, universities } from "./generators/university.js";

const WORKLOADS = {
  "lubm-1": ["nt", () => universities(1)],
  "lubm-10": ["nt", () => universities(10)],
  "lubm-1-timed": ["nq", () => timedUniversities(1)],
  "lubm-10-timed": ["nq", () => timedUniversities(10)],
  "brick-1": ["nt", () => buildings(1)],
  "brick-10": ["nt", () => buildings(10)],
  "taxonomy-10k": ["ttl", () => taxonomy(10_000)],
  "taxonomy-100k": ["ttl", () => taxonomy(100_000)],
  "chains-1": ["ttl", () => chains(1)],
  "chains-10": ["ttl", () => chains(10)],
  "prosopography-100k": ["trig", () => prosopography(100_000)],
  "prosopography-500k": ["trig", () => prosopography(500_000)],
  "prosopography-1m": ["trig", () => prosopography(1_000_000)],
};

/** The path of a workload's file, whose ending tells its format. */
export async function workload(name) {
  if (!Object.hasOwn(WORKLOADS, name)) throw new Error(`The workloads are ${Object.keys(WORKLOADS).join(", ")}.`);
  const [ending, generate] = WORKLOADS[name];
  return cached(`${name}.${ending}`, filesIn("generators"), generate);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const names = process.argv.slice(2);
  for (const name of names.length > 0 ? names : Object.keys(WORKLOADS)) console.log(await workload(name));
}
