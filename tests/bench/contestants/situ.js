import { createReadStream } from "node:fs";
import { createObservedReasoner, RDF_TYPE } from "../../js/support.js";
import { daysOf } from "./answer.js";

export async function close(path, options, input = createReadStream(path, { highWaterMark: 1 << 20 })) {
  const { reasoner, memory } = await createObservedReasoner(options);
  const started = performance.now();
  await reasoner.load(input, { name: path });
  const loaded = performance.now();
  const { asserted, inferred } = await reasoner.reason();
  return {
    size: asserted + inferred,
    loadSeconds: (loaded - started) / 1000,
    reasonSeconds: (performance.now() - loaded) / 1000,
    // Linear memory never shrinks, so its size now is its peak.
    linearBytes: memory.buffer.byteLength,
    facts: () => factsOf(reasoner),
  };
}

/** Property by property, to leave out rdfs:subClassOf, of which a deep taxonomy has billions. */
async function* factsOf(reasoner) {
  for (const predicate of [RDF_TYPE, ...(await reasoner.signatures()).map(({ property }) => property)]) {
    for await (const fact of reasoner.facts({ predicate })) {
      const { subject, object, context } = fact;
      yield { subject, predicate: fact.predicate, object, source: context.source, days: daysOf(context) };
    }
  }
}
