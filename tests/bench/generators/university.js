// The Lehigh University Benchmark, without contexts and with them.

import { createReadStream } from "node:fs";
import { readdir } from "node:fs/promises";
import { join } from "node:path";
import { createReasoner } from "situ";
import { EX, textOf } from "../../js/support.js";
import { dataFolder } from "./data.js";
import { seeded } from "./random.js";

const CONTEXTS = 10_000;
const DAYS_IN_YEAR = 365;

async function asNTriples(paths) {
  const reasoner = await createReasoner({ profile: "none" });
  for (const path of paths) await reasoner.load(createReadStream(path), { name: path, baseIRI: EX });
  const text = await textOf(reasoner.export({ format: "ntriples" }));
  reasoner.dispose();
  return text;
}

/** The ontology and the one university of LUBM(1), or with more copies that university under as many names. */
export async function* universities(copies) {
  const folder = dataFolder("lubm");
  yield await asNTriples([join(folder, "univ-bench.ttl")]);
  const departments = (await readdir(join(folder, "data"))).sort();
  const university = await asNTriples(departments.map((name) => join(folder, "data", name)));
  for (let copy = 0; copy < copies; copy++) {
    yield copies === 1 ? university : university.replaceAll("University0.edu", `University0-${copy}.edu`);
  }
}

/**
 * The same as N-Quads, with each statement of the data in a context drawn at random, so that the premises of a join
 * nearly always differ in theirs. A context starts on a day of the 1900s and lasts 20 to 80 years: three pairs in four overlap.
 */
export async function* timedUniversities(copies) {
  const below = seeded(1);
  const date = (day) => new Date(Date.UTC(1900, 0, 1 + day)).toISOString().slice(0, 10);
  const texts = universities(copies);
  yield (await texts.next()).value;
  for (let context = 0; context < CONTEXTS; context++) {
    const start = below(100 * DAYS_IN_YEAR);
    const end = start + 20 * DAYS_IN_YEAR + below(60 * DAYS_IN_YEAR);
    yield `<${EX}g${context}> <https://w3id.org/situ#during> "${date(start)}/${date(end)}" .\n`;
  }
  for await (const text of texts) yield text.replaceAll(" .\n", () => ` <${EX}g${below(CONTEXTS)}> .\n`);
}
