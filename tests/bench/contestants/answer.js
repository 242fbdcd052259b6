// What two reasoners must agree on.

import { createHash } from "node:crypto";
import { RDF_TYPE } from "../../js/support.js";

/** Days across the time of every workload. When a fact holds is compared as one bit for each. */
const DAYS = Array.from({ length: 30 }, (_, i) => `${1520 + 18 * i}-06-15`);

export const ALWAYS = 2 ** DAYS.length - 1;

/** The days from start to end, each of which is a year, a month, a day or absent. */
export function daysOf({ start = "", end = "" }) {
  return DAYS.reduce((bits, day, i) => (start <= day && day.slice(0, end.length) <= end ? bits | (1 << i) : bits), 0);
}

/** Reasoners differ in how much they say about blank nodes and in the W3C's vocabularies. */
function isCompared({ subject, predicate, object }) {
  const vocabulary = predicate.value === RDF_TYPE ? object : predicate;
  return (
    subject.termType === "NamedNode" &&
    object.termType !== "BlankNode" &&
    !/^https?:\/\/(www\.w3\.org|w3id\.org\/situ)/.test(vocabulary.value)
  );
}

/** A fact has RDF/JS terms, and may have days and a source. Facts that differ only in their days count as one. */
export async function digest(facts) {
  const held = new Map();
  for await (const fact of facts) {
    const { subject, predicate, object, source, days = ALWAYS } = fact;
    if (days === 0 || !isCompared(fact)) continue;
    const line = [subject.value, predicate.value, object.value, source?.value].join(" ");
    held.set(line, held.get(line) | days);
  }
  const hash = createHash("sha256");
  for (const line of [...held.keys()].sort()) hash.update(`${line} ${held.get(line)}\n`);
  return { facts: held.size, sha256: hash.digest("hex") };
}
