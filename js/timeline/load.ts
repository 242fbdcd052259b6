// From the address of a document to the data of a timeline, through the public API.

import { createReasoner, type LoadOptions, type Reasoner, SituError, type TupleFact } from "../index.js";
import type { TimelineData } from "./types.js";

const LABEL = "http://www.w3.org/2000/01/rdf-schema#label";

export interface Request {
  src: string;
  subject: string | undefined;
  format: LoadOptions["format"];
  encoding: LoadOptions["encoding"];
  mergeSources: boolean;
  signal: AbortSignal;
  report(status: string): void;
}

export async function loadTimeline(request: Request): Promise<TimelineData> {
  const { src, signal, report } = request;
  report("Loading…");
  const response = await fetch(src, { signal }).catch((cause) => {
    throw new SituError("input", `${src} could not be fetched`, { cause });
  });
  // One reading after the other, so that only one store is in memory.
  const possible = await read(response.clone(), "possible", request);
  const certain = await read(response, "certain", request);
  return { ...possible, certain: certain.facts };
}

async function read(response: Response, dates: "possible" | "certain", request: Request): Promise<TimelineData> {
  const { format, encoding, mergeSources, signal, report } = request;
  const reasoner = await createReasoner({ worker: true, mergeSources, dates });
  try {
    await reasoner.load(response, { format, encoding, signal });
    const task = dates === "possible" ? "Reasoning" : "Finding what is certain";
    await reasoner.reason({
      signal,
      onProgress: ({ facts }) => report(`${task}… ${facts.toLocaleString("en")} facts`),
    });
    const prefixes = await reasoner.prefixes({ signal });
    const subject = request.subject && expand(request.subject, prefixes);
    const facts: TupleFact[] = [];
    for await (const fact of reasoner.tuples({ argument: subject, signal })) {
      if (fact.context.start || fact.context.end || (subject && fact.predicate.value !== LABEL)) facts.push(fact);
    }
    return { facts, prefixes, labels: await labelsOf(reasoner, signal), subject };
  } finally {
    reasoner.dispose();
  }
}

/** Takes one in the page's language if there is one. */
async function labelsOf(reasoner: Reasoner, signal: AbortSignal): Promise<Map<string, string>> {
  const labels = new Map<string, string>();
  const wanted = document.documentElement.lang.split("-")[0];
  for await (const { subject, object } of reasoner.facts({ predicate: LABEL, signal })) {
    if (object.termType !== "Literal" || !object.value.trim()) continue;
    if (!labels.has(subject.value) || object.language.split("-")[0] === wanted) labels.set(subject.value, object.value);
  }
  return labels;
}

function expand(name: string, prefixes: Record<string, string>): string {
  const colon = name.indexOf(":");
  const prefix = name.slice(0, colon);
  const isPrefixed = colon >= 0 && Object.hasOwn(prefixes, prefix) && !name.startsWith("//", colon + 1);
  return isPrefixed ? prefixes[prefix] + name.slice(colon + 1) : name;
}
