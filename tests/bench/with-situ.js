import { createReasoner } from "situ";

/** Loads a stream of N-Triples, closes it and returns its facts. */
export async function close(stream) {
  const reasoner = await createReasoner();
  await reasoner.load(stream, { format: "ntriples" });
  await reasoner.reason();
  return reasoner.facts();
}
