// What rests on a source.

import type { Claim, Conflict, TupleClaim } from "situ";
import { SITU, spell } from "../names.js";
import { build } from "./build.js";
import { collect, type Work } from "./jobs.js";
import type { Result } from "./result.js";

export function asTuple({ subject, predicate, object, context }: Claim): TupleClaim {
  return { predicate, domain: [subject], range: [object], extra: [], context };
}

/** What no longer follows without some sources, given by their spelling. A graph stays while it has another. */
export async function lostWithout(result: Result, off: ReadonlySet<string>, work: Work): Promise<TupleClaim[]> {
  if (off.size === 0) return [];
  const isSilenced = (graph: string) => {
    const sources = result.sourcesOfGraphs.get(graph) ?? [];
    return sources.length > 0 && sources.every((source) => off.has(spell(source)));
  };
  const { signal, onProgress } = work;
  const reasoner = await build(result.inputs, work);
  try {
    const statements = await collect(reasoner.tuples({ signal }), ({ graph, predicate, domain, range }) => {
      if (!graph) return false;
      const isCredit = predicate.value === `${SITU}source` && range.some((source) => off.has(spell(source)));
      return isSilenced(spell(graph)) || (isCredit && !domain.some((name) => isSilenced(spell(name))));
    });
    if (statements.length === 0) return [];
    const { went, tuples } = await reasoner.delete(statements, { signal, onProgress });
    return [...went.map(asTuple), ...tuples.went].filter(({ predicate }) => !predicate.value.startsWith(SITU));
  } finally {
    reasoner.dispose();
  }
}

/** The conflicts that arise only when all sources are believed at once. */
export async function disagreements(result: Result, work: Work): Promise<Conflict[]> {
  if (result.sources.length < 2) return [];
  const options = { uniqueNames: true, signal: work.signal };
  const [apart, merged] = [
    await result.variant({ mergeSources: false }, work),
    await result.variant({ mergeSources: true }, work),
  ];
  const key = ({ rule, facts }: Conflict) =>
    rule + facts.map(({ subject, predicate, object }) => [subject, predicate, object].map(spell)).sort();
  const withinOne = new Set((await apart.conflicts(options)).map(key));
  return (await merged.conflicts(options)).filter((conflict) => !withinOne.has(key(conflict)));
}
