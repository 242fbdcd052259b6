// The toRdf tests of w3c/json-ld-api, through the public API.

import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import jsonld from "jsonld";
import { createReasoner, SituError } from "situ";
import { shared } from "./shared.js";
import { textOf } from "./support.js";

const { folder, whenPresent } = shared("suites/json-ld");

/** The cases in which jsonld.js departs from the suite. Each fails the run if it passes. */
const EXCEPTIONS = {
  "it ignores a context that is scoped to an alias of @nest": ["tc037", "tc038"],
  "it lets a value have two types, which Situ then refuses in other words": ["ter54"],
  "it accepts a term named @context": ["ter56"],
};

const read = (path) => readFileSync(join(folder, path), "utf8");

/** Whether a case needs JSON-LD 1.0, or an option of a processor that Situ does not offer. */
function isOutOfScope({ option = {} }) {
  const { specVersion, processingMode, rdfDirection, produceGeneralizedRdf, expandContext } = option;
  return (
    [specVersion, processingMode].includes("json-ld-1.0") ||
    Boolean(rdfDirection || produceGeneralizedRdf || expandContext)
  );
}

async function canonical(input, options) {
  const reasoner = await createReasoner();
  try {
    await reasoner.load(input, options);
    const quads = await textOf(reasoner.export({ format: "nquads", only: "asserted" }));
    return await jsonld.canonize(quads, { inputFormat: "application/n-quads", canonizeOptions: { maxWorkFactor: 4 } });
  } finally {
    reasoner.dispose();
  }
}

async function passes({ input, expect, expectErrorCode, option }, baseIri) {
  const contexts = (url) => {
    const path = url.slice(baseIri.length);
    return url.startsWith(baseIri) && existsSync(join(folder, path)) ? read(path) : undefined;
  };
  try {
    const got = await canonical(read(input), { format: "jsonld", baseIRI: option?.base ?? baseIri + input, contexts });
    return !expectErrorCode && (!expect || got === (await canonical(read(expect), { format: "nquads" })));
  } catch (error) {
    if (!(error instanceof SituError)) throw error;
    const isAboutLoading = /^loading/.test(expectErrorCode) && error.message.includes("is remote");
    return Boolean(expectErrorCode) && (error.message.includes(expectErrorCode) || isAboutLoading);
  }
}

test("the toRdf suite", whenPresent, async (t) => {
  const { sequence, baseIri } = JSON.parse(read("toRdf-manifest.jsonld"));
  const cases = sequence.filter((entry) => !isOutOfScope(entry));
  const failed = [];
  for (const entry of cases) if (!(await passes(entry, baseIri))) failed.push(entry["@id"].slice(1));
  t.diagnostic(
    `${cases.length - failed.length} of ${cases.length} pass; ${sequence.length - cases.length} are out of scope`,
  );
  assert.deepEqual(failed.sort(), Object.values(EXCEPTIONS).flat().sort());
});
