import type { Job } from "../call.js";
import { messageOf, SituError } from "../error.js";
import { parseTerm } from "../ntriples.js";
import type { Session } from "../session.js";
import { defaultGraph, NamedNode, type Term } from "../terms.js";
import type { ProcessorQuad } from "./processor.js";

const QUAD = /^([^ ]+) ([^ ]+) (<<\(.*\)>>|".*"[^ ]*|[^ ]+)(?: ([^ ]+))? \.$/s;

export function isJSONLD(format: unknown): boolean {
  return /^\s*(\.?json-?ld|application\/ld\+json)\s*(;|$)/i.test(String(format));
}

/** Runs a job that writes RDF, and gives its output as one document of JSON-LD, compacted with the known prefixes. */
export async function writeJSONLD(session: Session, job: Job): Promise<string> {
  // Both calls are queued at once, as the next in the queue may be waiting for this document.
  const [quads, prefixes] = await Promise.all([
    join(session.output({ ...job, fields: { ...job.fields, format: "nquads" } })),
    session.run<Record<string, string>>({ operation: "prefixes", signal: job.signal }),
  ]);
  // A prefix that is also the scheme of an IRI would change that IRI.
  const used = Object.entries(prefixes).filter(
    ([name, iri]) => quads.includes(`<${iri}`) && !quads.includes(`<${name}:`),
  );
  const context = Object.fromEntries(used.map(([name, iri]) => [name || "@vocab", iri]));
  const { default: processor } = await import("./processor.js");
  const options = { base: null, documentLoader: () => Promise.reject(new Error("nothing is fetched")) };
  try {
    const expanded = await processor.fromRDF(quads.split("\n").filter(Boolean).map(readQuad), options);
    return `${JSON.stringify(await processor.compact(expanded, context, options), undefined, 2)}\n`;
  } catch (cause) {
    const message = `JSON-LD 1.1 cannot hold this data; write trig (${messageOf(cause)})`;
    throw new SituError("option", message, { cause });
  }
}

async function join(pieces: AsyncIterable<string>): Promise<string> {
  let text = "";
  for await (const piece of pieces) text += piece;
  return text;
}

/** The library's own reader compares each quad with all before it. */
function readQuad(line: string): ProcessorQuad {
  const terms = QUAD.exec(line)?.slice(1).filter(Boolean).map(parseTerm);
  const [subject, predicate, object, graph] = terms as [Term, Term, Term, Term?];
  if (object.termType === "Quad") throw new Error("it has triple terms");
  if (object.termType === "Literal" && object.direction) throw new Error("it has text directions");
  // The library takes the value of a graph's name as it is, which would make a label a relative IRI.
  const name = graph?.termType === "BlankNode" ? new NamedNode(`_:${graph.value}`) : graph;
  return { subject, predicate, object, graph: name ?? defaultGraph };
}
