// N3.js at its fastest: one rule for each axiom of the schema, so that no rule has to join against the schema.

import { once } from "node:events";
import { DataFactory, Reasoner, Store, StreamParser } from "n3";
import { RDF_TYPE } from "../js/support.js";

const { namedNode, quad, variable } = DataFactory;
const rdfs = (name) => namedNode(`http://www.w3.org/2000/01/rdf-schema#${name}`);
const owl = (name) => namedNode(`http://www.w3.org/2002/07/owl#${name}`);
const type = namedNode(RDF_TYPE);
const [x, y, z] = ["x", "y", "z"].map((name) => variable(name));

const rule = (premise, ...conclusion) => ({ premise, conclusion });
const isA = (member, ofClass) => quad(member, type, ofClass);

/** Loads a stream of N-Triples, closes it and returns its facts. */
export async function close(stream) {
  const store = new Store();
  await once(store.import(stream.pipe(new StreamParser({ format: "N-Triples" }))), "end");
  new Reasoner(store).reason([...rulesFor(store)]);
  return store;
}

/** The rules of OWL 2 RL that LUBM's ontology brings into play. */
function* rulesFor(store) {
  const pairs = (predicate) => store.getQuads(null, predicate).map(({ subject, object }) => [subject, object]);
  for (const [c, d] of pairs(rdfs("subClassOf"))) yield rule([isA(x, c)], isA(x, d));
  for (const [p, q] of pairs(rdfs("subPropertyOf"))) yield rule([quad(x, p, y)], quad(x, q, y));
  for (const [p, c] of pairs(rdfs("domain"))) yield rule([quad(x, p, y)], isA(x, c));
  for (const [p, c] of pairs(rdfs("range"))) yield rule([quad(x, p, y)], isA(y, c));
  for (const [p, q] of pairs(owl("inverseOf"))) {
    yield rule([quad(x, p, y)], quad(y, q, x));
    yield rule([quad(x, q, y)], quad(y, p, x));
  }
  for (const p of store.getSubjects(type, owl("TransitiveProperty"))) {
    yield rule([quad(x, p, y), quad(y, p, z)], quad(x, p, z));
  }
  const lists = store.extractLists();
  for (const [c, list] of pairs(owl("intersectionOf"))) {
    const parts = lists[list.value].map((part) => isA(x, part));
    yield rule(parts, isA(x, c));
    yield rule([isA(x, c)], ...parts);
  }

  const isUnder = (a, b, link) => a.equals(b) || store.getObjects(a, link).some((next) => isUnder(next, b, link));
  const restrictions = pairs(owl("someValuesFrom")).map(([c, filler]) => {
    return { c, filler, p: store.getObjects(c, owl("onProperty"))[0] };
  });
  for (const { c, p, filler } of restrictions) {
    yield rule([quad(x, p, y), isA(y, filler)], isA(x, c));
    for (const wider of restrictions.filter((other) => other.c !== c)) {
      if (isUnder(p, wider.p, rdfs("subPropertyOf")) && isUnder(filler, wider.filler, rdfs("subClassOf"))) {
        yield rule([isA(x, c)], isA(x, wider.c));
      }
    }
  }
}
