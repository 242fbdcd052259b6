// The rules of OWL 2 RL that the workloads bring into play, one for each axiom, so that none joins against the schema.

import { DataFactory } from "n3";
import { RDF_TYPE } from "../../js/support.js";

const { namedNode, quad, variable } = DataFactory;
const rdfs = (name) => namedNode(`http://www.w3.org/2000/01/rdf-schema#${name}`);
const owl = (name) => namedNode(`http://www.w3.org/2002/07/owl#${name}`);
const type = namedNode(RDF_TYPE);
const [x, y, z] = ["x", "y", "z"].map((name) => variable(name));

const rule = (premise, ...conclusion) => ({ premise, conclusion });
const isA = (member, ofClass) => quad(member, type, ofClass);

/** Whether rulesFor may read the quad. */
export function isSchema({ predicate, object }) {
  return (predicate.equals(type) ? object : predicate).value.startsWith("http://www.w3.org/");
}

/** The store is one of N3.js, and so is the form of the rules. */
export function* rulesFor(store) {
  const pairs = (predicate) => store.getQuads(null, predicate).map(({ subject, object }) => [subject, object]);
  const bothWays = (predicate) => pairs(predicate).flatMap((pair) => [pair, pair.toReversed()]);
  const propertyOf = (restriction) => store.getObjects(restriction, owl("onProperty"))[0];
  const lists = store.extractLists();

  for (const [c, d] of [...pairs(rdfs("subClassOf")), ...bothWays(owl("equivalentClass"))]) {
    yield rule([isA(x, c)], isA(x, d));
  }
  for (const [p, q] of pairs(rdfs("subPropertyOf"))) yield rule([quad(x, p, y)], quad(x, q, y));
  for (const [p, c] of pairs(rdfs("domain"))) yield rule([quad(x, p, y)], isA(x, c));
  for (const [p, c] of pairs(rdfs("range"))) yield rule([quad(x, p, y)], isA(y, c));
  for (const [p, q] of bothWays(owl("inverseOf"))) yield rule([quad(x, p, y)], quad(y, q, x));
  for (const p of store.getSubjects(type, owl("SymmetricProperty"))) yield rule([quad(x, p, y)], quad(y, p, x));
  for (const p of store.getSubjects(type, owl("TransitiveProperty"))) {
    yield { ...rule([quad(x, p, y), quad(y, p, z)], quad(x, p, z)), isTransitivity: true };
  }
  for (const [p, list] of pairs(owl("propertyChainAxiom"))) {
    const links = lists[list.value].map((link, i) => quad(variable(`n${i}`), link, variable(`n${i + 1}`)));
    yield rule(links, quad(links[0].subject, p, links.at(-1).object));
  }
  for (const [c, list] of pairs(owl("intersectionOf"))) {
    const parts = lists[list.value].map((part) => isA(x, part));
    yield rule(parts, isA(x, c));
    yield rule([isA(x, c)], ...parts);
  }
  for (const [c, value] of pairs(owl("hasValue"))) {
    yield rule([isA(x, c)], quad(x, propertyOf(c), value));
    yield rule([quad(x, propertyOf(c), value)], isA(x, c));
  }

  const isUnder = (a, b, link) => a.equals(b) || store.getObjects(a, link).some((next) => isUnder(next, b, link));
  const restrictions = pairs(owl("someValuesFrom")).map(([c, filler]) => ({ c, filler, p: propertyOf(c) }));
  for (const { c, p, filler } of restrictions) {
    yield rule([quad(x, p, y), isA(y, filler)], isA(x, c));
    for (const wider of restrictions.filter((other) => other.c !== c)) {
      if (isUnder(p, wider.p, rdfs("subPropertyOf")) && isUnder(filler, wider.filler, rdfs("subClassOf"))) {
        yield rule([isA(x, c)], isA(x, wider.c));
      }
    }
  }
}
