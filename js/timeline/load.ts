// From the address of a document to the data of a timeline, through the public API.

import { createReasoner, type LoadOptions, SituError, type TupleFact } from "../index.js";
import type { TimelineData } from "./types.js";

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
      if (subject || fact.context.start || fact.context.end) facts.push(fact);
    }
    return { facts, prefixes, subject };
  } finally {
    reasoner.dispose();
  }
}

function expand(name: string, prefixes: Record<string, string>): string {
  const colon = name.indexOf(":");
  const prefix = name.slice(0, colon);
  const isPrefixed = colon >= 0 && Object.hasOwn(prefixes, prefix) && !name.startsWith("//", colon + 1);
  return isPrefixed ? prefixes[prefix] + name.slice(colon + 1) : name;
}
