// Small ontologies whose shape makes a reasoner work, as Turtle.

import { PREFIXES } from "../../js/support.js";
import { seeded, shuffled } from "./random.js";

const LINKS_IN_CHAIN = 500;

/** The Deep Taxonomy benchmark: one individual at the foot of a line of classes, each with two more superclasses. */
export function* taxonomy(depth) {
  yield `${PREFIXES}:x a :N0 .\n`;
  for (let i = 1; i <= depth; i++) yield `:N${i - 1} rdfs:subClassOf :N${i}, :I${i}, :J${i} .\n`;
}

/** Separate chains of a transitive property, so that the closure grows as the data does. The links are in no order. */
export function* chains(count) {
  const links = Array.from({ length: count * LINKS_IN_CHAIN }, (_, link) => {
    const [chain, i] = [Math.floor(link / LINKS_IN_CHAIN), link % LINKS_IN_CHAIN];
    return `:c${chain}n${i} :before :c${chain}n${i + 1} .\n`;
  });
  yield `${PREFIXES}:before a owl:TransitiveProperty .\n`;
  yield* shuffled(links, seeded(2));
}
