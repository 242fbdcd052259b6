import { createReasoner } from "situ";

export const EX = "http://example.org/";
export const RDF_TYPE = "http://www.w3.org/1999/02/22-rdf-syntax-ns#type";

/** One line, so that the line numbers of what follows are easy to tell. */
export const PREFIXES = `${[
  `@prefix : <${EX}> .`,
  "@prefix owl: <http://www.w3.org/2002/07/owl#> .",
  "@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .",
  "@prefix situ: <https://w3id.org/situ#> .",
  "@prefix owlc: <https://w3id.org/situ/owlc#> .",
].join(" ")}\n`;

export const GENEVA = `${PREFIXES}
  :partOf a owl:TransitiveProperty .
  :g1 situ:during "1798/1813" .
  :g2 situ:during "1804/1814" ; situ:source :atlas .
  :g1 { :Geneva :partOf :France }
  :g2 { :France :partOf :Empire }
`;

export const TRIPLE = `<${EX}a> <${EX}p> <${EX}b> .\n`;

/** A path of :next links, as Turtle. */
export function chain(length) {
  return PREFIXES + Array.from({ length }, (_, i) => `:n${i} :next :n${i + 1} .\n`).join("");
}

/** A short text whose closure takes many slices of work. */
export const LONG_WORK = `${chain(400)} :next a owl:TransitiveProperty .`;

/** A reasoner that has loaded the input, and is disposed of after the test. */
export async function reasonerWith(t, input = "", options = undefined) {
  const reasoner = await createReasoner(options);
  t.after(() => reasoner.dispose());
  await reasoner.load(input);
  return reasoner;
}

/** The library does not show its memory, so it is caught as the work makes an instance. */
export async function observeMemory(work) {
  const { instantiate } = WebAssembly;
  let instance;
  WebAssembly.instantiate = async (...args) => {
    instance = await instantiate(...args);
    return instance;
  };
  await work();
  WebAssembly.instantiate = instantiate;
  return instance.exports.memory;
}

export async function createObservedReasoner(options) {
  let reasoner;
  const memory = await observeMemory(async () => {
    reasoner = await createReasoner(options);
  });
  return { reasoner, memory };
}

export async function collect(iterable) {
  const items = [];
  for await (const item of iterable) items.push(item);
  return items;
}

export async function textOf(stream) {
  return (await collect(stream)).join("");
}

/** The matching facts as sorted lines of local names. */
export async function triples(reasoner, filter) {
  const facts = await collect(reasoner.facts(filter));
  return facts.map((f) => `${f.subject.value} ${f.predicate.value} ${f.object.value}`.replaceAll(EX, "")).sort();
}
