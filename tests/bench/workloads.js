// node workloads.js [NAME...] writes the workloads into .cache/bench, unless they are there, and prints their paths.

import { existsSync, readdirSync, statSync } from "node:fs";
import { mkdir, rename, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildings } from "./generators/buildings.js";
import { prosopography } from "./generators/prosopography.js";
import { chains, taxonomy } from "./generators/shapes.js";
import { timedUniversities, universities } from "./generators/university.js";

export const CACHE = fileURLToPath(new URL("../../.cache/bench", import.meta.url));

const GENERATORS = fileURLToPath(new URL("generators", import.meta.url));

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

function isCurrent(path) {
  const modified = (file) => statSync(file).mtimeMs;
  return existsSync(path) && readdirSync(GENERATORS).every((name) => modified(join(GENERATORS, name)) < modified(path));
}

/** The path of a workload's file, whose ending tells its format. */
export async function workload(name) {
  if (!Object.hasOwn(WORKLOADS, name)) throw new Error(`The workloads are ${Object.keys(WORKLOADS).join(", ")}.`);
  const [ending, generate] = WORKLOADS[name];
  const path = join(CACHE, `${name}.${ending}`);
  if (!isCurrent(path)) {
    const unfinished = `${path}.${process.pid}`;
    await mkdir(CACHE, { recursive: true });
    // Without the flush, the disk is still busy with the file during the first run.
    await writeFile(unfinished, generate(), { flush: true });
    await rename(unfinished, path);
  }
  return path;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const names = process.argv.slice(2);
  for (const name of names.length > 0 ? names : Object.keys(WORKLOADS)) console.log(await workload(name));
}
