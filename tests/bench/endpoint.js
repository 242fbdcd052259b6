// Measures what requests cost the endpoint, and checks that its default limits keep the worst within an isolate.

import assert from "node:assert/strict";
import { createHandler } from "situ/worker";
import { chain, observeMemory, PREFIXES } from "../js/support.js";
import { mebibytes, median, printTable } from "./report.js";

/** Of an isolate's 128 MB, this leaves room for the bodies and for JavaScript. */
const MAX_LINEAR_BYTES = 80 << 20;
const ROUNDS = 5;

const repeat = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join("\n");

/** People with five statements each, in graphs of 100 statements that each have a time and a source. */
function prosopography(statements) {
  const person = (i) =>
    `:p${i} :name "Person ${i}" ; :bornIn :t${i % 97} ; :wroteTo :p${i + 1} ; :heldOffice :o${i % 31} ; a :Regent .`;
  const graph = (g) =>
    `:g${g} situ:during "${1500 + (g % 300)}/${1520 + (g % 300)}" ; situ:source :s${g % 20} .\n:g${g} {\n${repeat(20, (i) => person(20 * g + i))}\n}`;
  const schema = ":Regent rdfs:subClassOf :Person . :wroteTo owl:inverseOf :heardFrom . :bornIn rdfs:range :Town .";
  return `${PREFIXES}${schema}\n${repeat(statements / 100, graph)}`;
}

const EXPLOSIVE = {
  "a transitive chain": `${chain(5000)} :next a owl:TransitiveProperty .`,
  "a class of equal names": chain(3000).replaceAll(":next", "owl:sameAs"),
  "a graph for each statement": PREFIXES + repeat(150_000, (i) => `:g${i}{:a${i} :p :b}`),
  "a subclass for each statement": PREFIXES + repeat(120_000, (i) => `:a${i} rdfs:subClassOf :b${i}.`),
  "a new term at every place": PREFIXES + repeat(190_000, (i) => `[] :p${i} ${i}.`),
  "long names": `@prefix : <a:${"x".repeat(100_000)}> . ${repeat(100_000, (i) => `:a${i} :p :b.`)}`,
};

async function measure(options, path, body, rounds) {
  const handler = createHandler(options);
  const times = [];
  let status;
  const memory = await observeMemory(async () => {
    for (let round = 0; round < rounds; round++) {
      const start = performance.now();
      const response = await handler(new Request(`http://localhost${path}`, body && { method: "POST", body }));
      await response.arrayBuffer();
      times.push(performance.now() - start);
      status = response.status;
    }
  });
  return { status, first: times[0], median: median(times), bytes: memory.buffer.byteLength };
}

const milliseconds = (time) => `${Math.round(time).toLocaleString("en")} ms`;
await measure({}, "/reason", prosopography(10_000), ROUNDS); // lets the engine compile its fast code

const posted = [];
for (const size of [100, 1000, 10_000, 100_000]) {
  const { status, median, bytes } = await measure({}, "/reason", prosopography(size), ROUNDS);
  assert.equal(status, 200);
  posted.push([size, milliseconds(median), mebibytes(bytes)]);
}
printTable(["statements posted to /reason", "time", "linear memory"], posted);

const served = [];
for (const size of [1000, 10_000, 100_000, 300_000]) {
  const { status, first, median, bytes } = await measure(
    { data: prosopography(size) },
    "/facts?subject=:p7",
    undefined,
    ROUNDS,
  );
  assert.equal(status, 200);
  served.push([size, milliseconds(first), `${median.toFixed(1)} ms`, mebibytes(bytes)]);
}
printTable(["statements in the dataset", "first request", "later requests", "linear memory"], served);

const worst = [];
for (const [name, body] of Object.entries(EXPLOSIVE)) worst.push({ name, ...(await measure({}, "/reason", body, 3)) });
printTable(
  ["explosive request", "status", "time", "linear memory"],
  worst.map(({ name, status, median, bytes }) => [name, status, milliseconds(median), mebibytes(bytes)]),
);
// A body that is refused unread, or for its syntax, would show nothing.
for (const { name, status, bytes } of worst) assert.ok([200, 422].includes(status) && bytes <= MAX_LINEAR_BYTES, name);
