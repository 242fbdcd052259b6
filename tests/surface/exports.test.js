// exports/ holds what the first release wrote for a few sources. Users keep such files, so these are never rewritten.
// NAME.ENCODING.EXTENSION and NAME.EXTENSION are exports of NAME.source.*.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { ENCODINGS } from "../../dist/encodings.js";
import { EX, reasonerWith, textOf } from "../js/support.js";

const FOLDER = new URL("exports/", import.meta.url);
const FILES = readdirSync(FOLDER);
const FORMATS = { ttl: "turtle" };

const read = (name) => readFileSync(new URL(name, FOLDER), "utf8");
const mintedIn = (text) => [...new Set(text.match(/[^\s<>",]*[0-9a-f]{16}[^\s<>",]*/g))].sort();

async function loading(t, name, encoding) {
  const reasoner = await reasonerWith(t);
  await reasoner.load(read(name), { name, encoding });
  return reasoner;
}

/** What holds of the user's own things, and where. The names of graphs, and what is asserted, may differ. */
async function claimsOf(reasoner) {
  const claims = new Set();
  for await (const { predicate, domain, range, extra, context } of reasoner.tuples()) {
    if (!domain[0].value.startsWith(EX) || /\/g\d$/.test(domain[0].value)) continue;
    const { start, end, source } = context;
    claims.add(JSON.stringify([predicate, domain, range, extra, start, end, source]));
  }
  assert.notEqual(claims.size, 0);
  return [...claims].sort();
}

for (const name of FILES.filter((file) => !file.includes(".source."))) {
  const [, stem, encoding, extension] = /^(\w+)\.(?:(.*)\.)?(\w+)$/.exec(name);
  const source = FILES.find((file) => file.startsWith(`${stem}.source.`));

  test(`${name} loads to the facts of its source, which still mints the same names`, async (t) => {
    const [original, reloaded] = [await loading(t, source), await loading(t, name, encoding)];
    assert.deepEqual(await claimsOf(reloaded), await claimsOf(original));
    const written = await textOf(original.export({ format: FORMATS[extension] ?? extension, encoding }));
    assert.deepEqual(mintedIn(written), mintedIn(read(name)));
  });
}

test("every encoding has an export", () => {
  assert.deepEqual(
    ENCODINGS.filter((encoding) => !FILES.some((file) => file.includes(`.${encoding}.`))),
    [],
  );
});
