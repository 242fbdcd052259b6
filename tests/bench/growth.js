// Checks that two inputs whose full closure is quadratic close in memory that grows linearly.

import assert from "node:assert/strict";
import { collect, createObservedReasoner, EX, PREFIXES, RDF_TYPE } from "../js/support.js";
import { mebibytes, printTable } from "./report.js";

const SAME_AS = "http://www.w3.org/2002/07/owl#sameAs";
const SUBCLASS_OF = "http://www.w3.org/2000/01/rdf-schema#subClassOf";

/** Over sizes that span a factor of 8, linear growth keeps the cost of a link level, and quadratic raises it 8-fold. */
const MAX_COST_RATIO = 2;

const shapes = [
  {
    name: "owl:sameAs chain",
    sizes: [10_000, 20_000, 40_000, 80_000],
    link: "owl:sameAs",
    seed: ":n0 :p :o .",
    async checkAnswers(reasoner, size) {
      assert.equal(await count(reasoner, { subject: `${EX}n${size}`, predicate: SAME_AS }), size);
      assert.equal(await count(reasoner, { predicate: `${EX}p` }), size + 1);
      assert.equal(await reasoner.entails(`${PREFIXES} :n0 owl:sameAs :o .`), false);
    },
  },
  {
    name: "class hierarchy",
    sizes: [25_000, 50_000, 100_000, 200_000],
    link: "rdfs:subClassOf",
    seed: ":x a :n0 .",
    async checkAnswers(reasoner, size) {
      assert.equal(await count(reasoner, { subject: `${EX}x`, predicate: RDF_TYPE }), size + 1);
      assert.equal(await count(reasoner, { subject: `${EX}n0`, predicate: SUBCLASS_OF }), size);
      assert.equal(await reasoner.entails(`${PREFIXES} :n1 rdfs:subClassOf :n${size} .`), true);
      assert.equal(await reasoner.entails(`${PREFIXES} :n${size} rdfs:subClassOf :n1 .`), false);
    },
  },
];

async function count(reasoner, filter) {
  return (await collect(reasoner.facts(filter))).length;
}

async function measure({ link, seed, checkAnswers }, size) {
  const input = PREFIXES + seed + Array.from({ length: size }, (_, i) => `\n:n${i} ${link} :n${i + 1} .`).join("");
  const { reasoner, memory } = await createObservedReasoner();
  const bytesWhenEmpty = memory.buffer.byteLength;
  const start = performance.now();
  await reasoner.load(input);
  await reasoner.reason();
  const seconds = (performance.now() - start) / 1000;
  await checkAnswers(reasoner, size);
  // Linear memory never shrinks, so its size now is its peak.
  const bytes = memory.buffer.byteLength;
  reasoner.dispose();
  return { size, seconds, bytes, cost: (bytes - bytesWhenEmpty) / size };
}

for (const shape of shapes) {
  const runs = [];
  for (const size of shape.sizes) runs.push(await measure(shape, size));
  printTable(
    [shape.name, "load and reason", "linear memory", "bytes a link"],
    runs.map((run) => [run.size, `${run.seconds.toFixed(2)} s`, mebibytes(run.bytes), Math.round(run.cost)]),
  );
  assert.ok(runs.at(-1).cost <= MAX_COST_RATIO * runs[0].cost, `the ${shape.name} takes more than linear memory`);
}
