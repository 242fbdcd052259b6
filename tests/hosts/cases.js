// Judges what a host answers for the context cases. TestCases in ../cases_test.go describes their comments.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";

const FOLDER = new URL("../cases/", import.meta.url);
const NAMESPACES = {
  "": "http://example.org/",
  rdf: "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
  rdfs: "http://www.w3.org/2000/01/rdf-schema#",
  owl: "http://www.w3.org/2002/07/owl#",
  situ: "https://w3id.org/situ#",
};

export const CASES = readdirSync(FOLDER).map((name) => {
  const text = readFileSync(new URL(name, FOLDER), "utf8");
  const has = (flag) => new RegExp(`^# (check-)?args:.*${flag}`, "m").test(text);
  return { name, text, mergeSources: has("--merge-sources"), uniqueNames: has("--unique-names") };
});

const expand = (name) =>
  name === "a" ? expand("rdf:type") : name.replace(/^(\w*):/, (_, prefix) => NAMESPACES[prefix]);

/** An RDF/JS term or its N-Triples spelling, as a bare IRI. */
const iriOf = (term) => term?.value ?? term?.replace(/^<|>$/g, "");

/** A number that grows with the first second of a date, or with 99 as the filler, with its last. */
function instant(date, filler) {
  const given = date.match(/^-\d+|\d+/g);
  return [0, 1, 1, 0, 0, 0].reduce((sum, least, i) => 100n * sum + BigInt(given[i] ?? filler ?? least), 0n);
}

export function judge({ name, text }, { facts, conflicts }) {
  const claims = [
    ...facts.map((fact) => [[fact.subject, fact.predicate, fact.object].map(iriOf).join(" "), fact.context]),
    ...conflicts.map(({ context }) => ["conflict", context]),
  ];
  const links = facts.filter(({ predicate }) => iriOf(predicate) === expand("situ:within"));
  const isWithin = (inner, outer) =>
    inner === outer || links.some((link) => iriOf(link.subject) === inner && isWithin(iriOf(link.object), outer));

  const expectations = [...text.matchAll(/^#([+-]) (.*?) \|(.*)$/gm)];
  assert.notEqual(expectations.length, 0);
  for (const [line, sign, claim, where] of expectations) {
    const pairs = where.split(" ").map((pair) => pair.split("="));
    const { time, ...values } = Object.fromEntries(pairs.map(([dimension, value]) => [expand(dimension), value]));
    const now = time ? instant(time) : Number.NEGATIVE_INFINITY;
    const isInWorld = ({ start, end, ...dimensions }) =>
      (!start || now >= instant(start)) &&
      (!end || now <= instant(end, 99)) &&
      Object.entries(dimensions).every(([key, value]) => values[key] && isWithin(expand(values[key]), iriOf(value)));
    const wanted = claim.split(" ").map(expand).join(" ");
    const holds = claims.some(([found, context]) => found === wanted && isInWorld(context));
    assert.equal(holds, sign === "+", `${name}: ${line}`);
  }
}
