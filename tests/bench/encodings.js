// Checks that facts in contexts encode and decode in time and memory that grow linearly.

import assert from "node:assert/strict";
import { createReadStream, rmSync } from "node:fs";
import { mkdir, stat, writeFile } from "node:fs/promises";
import { createObservedReasoner, EX, PREFIXES } from "../js/support.js";
import { mebibytes, printTable } from "./report.js";

const ENCODINGS = ["ndfluents", "reification"];
const SIZES = [62_500, 250_000, 1_000_000];
const PEOPLE_IN_CONTEXT = 20;
const LINKS_OF_PERSON = 5;
const FACTS_IN_CONTEXT = PEOPLE_IN_CONTEXT * LINKS_OF_PERSON;
const SOURCES = 50;

/** Over sizes that span a factor of 16, linear growth keeps the cost of a fact level; quadratic raises it 16-fold. */
const MAX_COST_RATIO = 2;

const CACHE = new URL("../../.cache/", import.meta.url);
const ENCODED = new URL(`encoded-${process.pid}.ttl`, CACHE);

/** No two graphs have the same context. */
function contextOf(graph) {
  const start = 1001 + Math.floor(graph / SOURCES);
  return { start, end: start + 5, source: `s${graph % SOURCES}` };
}

/** The people of a graph stand in a ring, and each knows the next few. Half of them are in the next graph too. */
function* linksOf(graph) {
  const person = (i) => `n${(graph * PEOPLE_IN_CONTEXT) / 2 + (i % PEOPLE_IN_CONTEXT)}`;
  for (let i = 0; i < PEOPLE_IN_CONTEXT; i++) {
    for (let step = 1; step <= LINKS_OF_PERSON; step++) yield [person(i), person(i + step)];
  }
}

function* document(size) {
  yield PREFIXES;
  for (let graph = 0; graph < size / FACTS_IN_CONTEXT; graph++) {
    const { start, end, source } = contextOf(graph);
    const links = Array.from(linksOf(graph), ([subject, object]) => `:${subject} :knows :${object} .\n`);
    yield `:g${graph} situ:during "${start}/${end}" ; situ:source :${source} .\n:g${graph} {\n${links.join("")}}\n`;
  }
}

async function checkFacts(reasoner, size) {
  const missing = new Set();
  for (let graph = 0; graph < size / FACTS_IN_CONTEXT; graph++) {
    const { start, end, source } = contextOf(graph);
    for (const link of linksOf(graph)) missing.add([...link, start, end, source].join(" "));
  }
  for await (const { subject, object, context } of reasoner.facts({ predicate: `${EX}knows` })) {
    const fact = [subject.value, object.value, context.start, context.end, context.source?.value];
    assert.ok(missing.delete(fact.join(" ").replaceAll(EX, "")), `a fact too many: ${fact}`);
  }
  assert.equal(missing.size, 0, "facts are missing");
}

/** Does the work in a fresh reasoner, which the caller disposes of. */
async function measure(size, work) {
  const { reasoner, memory } = await createObservedReasoner();
  const bytesWhenEmpty = memory.buffer.byteLength;
  const start = performance.now();
  await work(reasoner);
  const seconds = (performance.now() - start) / 1000;
  // Linear memory never shrinks, so its size now is its peak.
  const bytes = memory.buffer.byteLength;
  return { reasoner, seconds, bytes, costs: { time: seconds / size, memory: (bytes - bytesWhenEmpty) / size } };
}

async function roundTrip(encoding, size) {
  const onWarning = ({ message }) => assert.fail(message);
  const encode = await measure(size, async (reasoner) => {
    await reasoner.load(document(size), { format: "trig" });
    await writeFile(ENCODED, reasoner.export({ encoding, onWarning }));
  });
  encode.reasoner.dispose();
  const decode = await measure(size, (reasoner) =>
    reasoner.load(createReadStream(ENCODED, { highWaterMark: 1 << 20 }), { format: "turtle", encoding, onWarning }),
  );
  await checkFacts(decode.reasoner, size);
  decode.reasoner.dispose();
  const { size: fileBytes } = await stat(ENCODED);
  return { size, fileBytes, encode, decode };
}

await mkdir(CACHE, { recursive: true });
process.on("exit", () => rmSync(ENCODED, { force: true }));
for (const encoding of ENCODINGS) {
  const runs = [];
  for (const size of SIZES) runs.push(await roundTrip(encoding, size));
  printTable(
    [`${encoding}, facts`, "Turtle", "load and encode", "linear memory", "decode", "linear memory"],
    runs.map(({ size, fileBytes, encode, decode }) => [
      size,
      mebibytes(fileBytes),
      ...[encode, decode].flatMap(({ seconds, bytes }) => [`${seconds.toFixed(2)} s`, mebibytes(bytes)]),
    ]),
  );
  for (const step of ["encode", "decode"]) {
    for (const cost of ["time", "memory"]) {
      const ratio = runs.at(-1)[step].costs[cost] / runs[0][step].costs[cost];
      assert.ok(ratio <= MAX_COST_RATIO, `${encoding} takes more than linear ${cost} to ${step}`);
    }
  }
}
