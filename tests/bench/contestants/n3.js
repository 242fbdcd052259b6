// N3.js at its fastest, with rules specialised to the schema.

import { once } from "node:events";
import { Reasoner, Store } from "n3";
import { quadsIn } from "./parse.js";
import { rulesFor } from "./rules.js";

export async function close(path) {
  const store = new Store();
  await once(store.import(quadsIn(path, "N-Triples")), "end");
  new Reasoner(store).reason([...rulesFor(store)]);
  return { size: store.size, facts: () => store };
}
