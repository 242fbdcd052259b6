// node contestant.js situ|n3 FILE closes a LUBM file, and prints the time, the memory and a digest of the answer.

import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { RDF_TYPE } from "../js/support.js";

const ONTOLOGY = "http://www.lehigh.edu/~zhp2/2004/0401/univ-bench.owl#";

/** The facts that both must find: those about individuals, in the ontology's own classes and properties. */
function isCompared({ subject, predicate, object }) {
  const vocabulary = predicate.value === RDF_TYPE ? object : predicate;
  return subject.termType === "NamedNode" && vocabulary.value.startsWith(ONTOLOGY);
}

async function digest(facts) {
  const lines = new Set();
  for await (const fact of facts) {
    if (isCompared(fact)) lines.add(`${fact.subject.value} ${fact.predicate.value} ${fact.object.value}\n`);
  }
  const hash = createHash("sha256");
  for (const line of [...lines].sort()) hash.update(line);
  return { facts: lines.size, sha256: hash.digest("hex") };
}

const [name, path] = process.argv.slice(2);
const { close } = await import(`./with-${name}.js`);

const start = performance.now();
const facts = await close(createReadStream(path, { highWaterMark: 1 << 20 }));
const seconds = (performance.now() - start) / 1000;
const peakBytes = process.resourceUsage().maxRSS * 1024;

console.log(JSON.stringify({ seconds, peakBytes, answer: await digest(facts) }));
