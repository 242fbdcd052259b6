import assert from "node:assert/strict";
import { test } from "node:test";
import { createReasoner } from "situ";
import { collect, EX, reasonerWith, TRIPLE, triples } from "./support.js";

const refusals = [
  [() => createReasoner({ mergeSource: true }), /no option "mergeSource"/],
  [() => createReasoner({ toString: true }), /no option "toString"/],
  [() => createReasoner({ mergeSources: "yes" }), /true or false/],
  [() => createReasoner({ profile: "owl-dl" }), /owl-dl/],
  [() => createReasoner({ limits: { seconds: 1 } }), /no option "seconds"/],
  [() => createReasoner({ limits: { facts: 0 } }), /limits\.facts must be a positive integer/],
  [() => createReasoner({ wasm: 42 }), /wasm must be/],
  [(r) => r.load(TRIPLE, "turtle"), /options of load must be a plain object/],
  [(r) => r.load(TRIPLE, { base: EX }), /no option "base"/],
  [(r) => r.load(TRIPLE, { format: "docx" }), /"docx".*jsonld/],
  [(r) => r.load(TRIPLE, { context: "local" }), /"global" or coordinates/],
  [(r) => r.reason({ signal: true }), /AbortSignal/],
  [(r) => r.reason({ onProgress: true }), /function/],
  [(r) => collect(r.facts({ graph: EX })), /no option "graph"/],
  [(r) => collect(r.facts({ subject: "Geneva" })), /absolute IRI/],
  [(r) => collect(r.facts({ subject: 42 })), /RDF\/JS term/],
  [(r) => collect(r.facts({ at: new Date() })), /at must be a plain object/],
  [(r) => collect(r.facts({ at: { place: EX } })), /a dimension is time, source or an absolute IRI/],
  [(r) => collect(r.facts({ at: { time: 1810 } })), /time must be a string/],
  [(r) => collect(r.facts({ at: { time: "soon" } })), /soon/],
  [(r) => r.entails(TRIPLE, { all: true }), /no option "all"/],
  [(r) => r.conflicts({ unique: true }), /no option "unique"/],
  [(r) => r.contexts({ all: true }), /no option "all"/],
  [(r) => collect(r.export({ only: "true" })), /true/],
  [(r) => collect(r.export({ prefixes: {} })), /no option "prefixes"/],
  [(r) => r.load(TRIPLE, { encoding: "fluents" }), /"fluents".*ndfluents.*rdf12/],
  [(r) => r.load(TRIPLE, { onWarning: true }), /function/],
  [(r) => collect(r.export({ encoding: "fluents" })), /"fluents".*ndfluents.*rdf12/],
  [(r) => collect(r.export({ ontology: false })), /encoding/],
  [(r) => collect(r.export({ encoding: "nary", ontology: "no" })), /ontology must be true or false/],
  [(r) => collect(r.export({ encoding: "ndproperties-plus", axioms: ["domain,range"] })), /array of names/],
  [(r) => r.compareEncodings({ encodings: "nary" }), /array of names/],
  [(r) => r.compareEncodings({ encodings: ["fluents"] }), /"fluents".*ndfluents.*rdf12/],
];

test("a bad option is an error that says what is wrong, and the reasoner goes on", async (t) => {
  const reasoner = await reasonerWith(t, TRIPLE);
  for (const [attempt, message] of refusals) {
    await assert.rejects(attempt(reasoner), { name: "SituError", code: "option", message }, String(attempt));
  }
  assert.deepEqual(await triples(reasoner), ["a p b"]);
});

test("an option that is undefined counts as left out", async (t) => {
  const reasoner = await reasonerWith(t, TRIPLE, { profile: undefined, limits: { facts: undefined } });
  assert.deepEqual(await triples(reasoner, { subject: undefined, at: { time: undefined } }), ["a p b"]);
});
