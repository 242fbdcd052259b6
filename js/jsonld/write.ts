import type { Job } from "../call.js";
import { messageOf, SituError } from "../error.js";
import type { Session } from "../session.js";

export function isJSONLD(format: unknown): boolean {
  return /^\s*(\.?json-?ld|application\/ld\+json)\s*(;|$)/i.test(String(format));
}

/** Runs a job that writes RDF, and gives its output as one document of JSON-LD, compacted with the known prefixes. */
export async function writeJSONLD(session: Session, job: Job): Promise<string> {
  let quads = "";
  for await (const text of session.output({ ...job, fields: { ...job.fields, format: "nquads" } })) quads += text;
  const prefixes = await session.run<Record<string, string>>({ operation: "prefixes", signal: job.signal });
  // A prefix that is also the scheme of an IRI would change that IRI.
  const used = Object.entries(prefixes).filter(
    ([name, iri]) => quads.includes(`<${iri}`) && !quads.includes(`<${name}:`),
  );
  const context = Object.fromEntries(used.map(([name, iri]) => [name || "@vocab", iri]));
  const { default: processor } = await import("./processor.js");
  const options = { base: null, documentLoader: () => Promise.reject(new Error("nothing is fetched")) };
  try {
    const expanded = await processor.fromRDF(quads, { ...options, format: "application/n-quads" });
    return `${JSON.stringify(await processor.compact(expanded, context, options), undefined, 2)}\n`;
  } catch (cause) {
    const message = `JSON-LD 1.1 cannot hold this data, as with triple terms or text directions; write trig (${messageOf(cause)})`;
    throw new SituError("option", message, { cause });
  }
}
