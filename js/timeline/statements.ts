// What a claim says, apart from where it holds: as a key to compare and as words to read.

import { type LiteralLike, type QuadLike, RDF, type TermLike } from "../terms.js";
import { componentsOf, type TupleClaim } from "../tuples.js";
import type { Claim, Context } from "../types.js";

export interface Statement {
  domain: TermLike[];
  predicate: TermLike;
  rest: TermLike[];
}

export function statementOf(claim: Claim | TupleClaim): Statement {
  if (!("domain" in claim)) return { domain: [claim.subject], predicate: claim.predicate, rest: [claim.object] };
  const { domain, predicate, range, extra, context } = claim;
  // A valid time repeats the context, and would give each interval a row of its own.
  const hasValidTime = isBound(extra.at(-2), context.start) && isBound(extra.at(-1), context.end);
  return { domain, predicate, rest: [...range, ...(hasValidTime ? extra.slice(0, -2) : extra)] };
}

function isBound(term: TermLike | undefined, bound: string | undefined): boolean {
  if (term?.termType !== "Literal") return false;
  if (!bound) return term.value === "..";
  // With `exclusiveEnd`, the tuple may name the year after the last of its context.
  return [0, 1].includes(Number.parseInt(term.value, 10) - Number.parseInt(bound, 10));
}

export function keyOf({ domain, predicate, rest }: Statement): string {
  return [predicate, ...domain, ...rest].map(termKey).join();
}

export function termKey(term: TermLike): string {
  if (term.termType === "Quad") return `(${partsOfTriple(term).map(termKey).join()})`;
  const { termType, value, language, direction, datatype } = term as LiteralLike;
  return JSON.stringify([termType, value, language, direction, datatype?.value]);
}

function partsOfTriple(term: TermLike): TermLike[] {
  const { subject, predicate, object } = term as TermLike & QuadLike;
  return [subject, predicate, object];
}

/** The source and the values of the user's dimensions. */
export function coordinatesOf({ start: _start, end: _end, ...coordinates }: Context): [string, TermLike][] {
  return Object.entries(coordinates);
}

export class Names {
  readonly #namespaces: [prefix: string, iri: string][];
  readonly #labels: ReadonlyMap<string, string> | undefined;

  constructor(prefixes: Record<string, string> = {}, labels?: ReadonlyMap<string, string>) {
    this.#labels = labels;
    this.#namespaces = Object.entries(prefixes).sort(([, a], [, b]) => b.length - a.length);
  }

  /** As short as a label needs it: an IRI without a prefix is cut to its last segment. */
  short(term: TermLike): string {
    if (term.termType === "Literal") return term.value;
    if (term.termType === "BlankNode") return `_:${term.value}`;
    if (term.termType === "Quad") return `(${partsOfTriple(term).map(this.short, this).join(" ")})`;
    if (term.value === `${RDF}type`) return "is a";
    const name = (iri: string) =>
      this.#labels?.get(iri) ?? this.#prefixed(iri) ?? iri.match(/[^/#]+(?=[/#]*$)/)?.[0] ?? iri;
    return componentsOf(term)
      .map(({ value }) => name(value))
      .join(" × ");
  }

  /** Sources often differ in their hosts alone, so theirs are kept. */
  source(term: TermLike): string {
    if (term.termType !== "NamedNode") return this.short(term);
    return this.#labels?.get(term.value) ?? this.#prefixed(term.value) ?? term.value.replace(/^https?:\/\//, "");
  }

  #prefixed(iri: string): string | undefined {
    const match = this.#namespaces.find(([, namespace]) => iri.startsWith(namespace) && iri !== namespace);
    return match && (match[0] && `${match[0]}:`) + iri.slice(match[1].length);
  }
}
