// The Lehigh University Benchmark, as N-Triples.

import { createReadStream, existsSync } from "node:fs";
import { readdir } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { createReasoner } from "situ";
import { EX, textOf } from "../js/support.js";

export const LUBM = join(
  process.env.SITU_SHARED ?? fileURLToPath(new URL("../../../shared", import.meta.url)),
  "data",
  "lubm",
);

if (!existsSync(LUBM)) {
  console.error(`LUBM(1) is not in ${LUBM}. Set SITU_SHARED to the folder that holds the public test data.`);
  process.exit(1);
}

async function asNTriples(paths) {
  const reasoner = await createReasoner({ profile: "none" });
  for (const path of paths) await reasoner.load(createReadStream(path), { name: path, baseIRI: EX });
  const text = await textOf(reasoner.export({ format: "ntriples" }));
  reasoner.dispose();
  return text;
}

/** The ontology and the one university of LUBM(1), or with more copies that university under as many names. */
export async function* universities(copies) {
  yield await asNTriples([join(LUBM, "univ-bench.ttl")]);
  const departments = (await readdir(join(LUBM, "data"))).sort();
  const university = await asNTriples(departments.map((name) => join(LUBM, "data", name)));
  for (let copy = 0; copy < copies; copy++) {
    yield copies === 1 ? university : university.replaceAll("University0.edu", `University0-${copy}.edu`);
  }
}
