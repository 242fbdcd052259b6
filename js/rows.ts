// Results as arrays of flat objects, for table and plot libraries.

import { describeBounds, instantOf } from "./dates.js";
import { SituError } from "./error.js";
import { rowSchema, toFields } from "./options.js";
import { type Literal, type Term, type TermLike, type TripleTerm, XSD } from "./terms.js";
import { componentsOf, isTuple } from "./tuples.js";
import type { Cell, Context, Row, RowOptions } from "./types.js";

const NUMERIC =
  /^(decimal|float|double|integer|long|int|short|byte|unsigned[A-Z]\w+|(non)?(positive|negative)Integer)$/i;
const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const BOOLEANS: Record<string, boolean> = { true: true, 1: true, false: false, 0: false };
const PARTS = ["domain", "range", "extra"];

type Items = Iterable<object> | AsyncIterable<object>;

/** Collects any results of a reasoner as flat objects that all have the same keys, with null for what is missing. */
export async function toRows(
  results: Items | boolean | PromiseLike<Items | boolean>,
  options?: RowOptions,
): Promise<Row[]> {
  toFields(options, rowSchema, "toRows");
  const items = await results;
  if (typeof items !== "object" || items === null || !(Symbol.iterator in items || Symbol.asyncIterator in items)) {
    throw new SituError("option", "toRows takes results that can be iterated, such as those of facts");
  }
  const flattener = new Flattener(options?.prefixes ?? {});
  const rows: Row[] = [];
  const blank: Row = {};
  for await (const item of items) {
    if (typeof item !== "object" || item === null)
      throw new SituError("option", "toRows takes results that are objects, such as those of facts");
    const row = flattener.row(item);
    for (const key in row) blank[key] = null;
    rows.push(row);
  }
  return rows.map((row) => ({ ...blank, ...row }));
}

class Flattener {
  readonly #namespaces: [prefix: string, iri: string][];

  constructor(prefixes: Record<string, string>) {
    this.#namespaces = Object.entries(prefixes).sort(([, a], [, b]) => b.length - a.length);
  }

  row(item: object): Row {
    const row: Row = {};
    for (const [key, value] of Object.entries(item)) {
      if (isTerm(item) && (key === "termType" || key === "value")) continue;
      if (key === "context" && isGroup(value)) Object.assign(row, this.#context(value as Context));
      else if (isTuple(item) && PARTS.includes(key) && Array.isArray(value))
        Object.assign(row, this.#arguments(key, value));
      else if (isGroup(value)) Object.assign(row, this.row(value));
      else row[this.#name(key)] = this.#cell(value);
    }
    const { _start: start, _end: end } = row;
    if (start !== undefined && !("from" in item)) row.from = start ? instantOf(String(start)) : null;
    if (end !== undefined && !("until" in item)) row.until = end ? instantOf(String(end), true) : null;
    return row;
  }

  #arguments(part: string, terms: Term[]): Row {
    return Object.fromEntries(terms.map((term, i) => [`${part}${i + 1}`, this.#cell(term)]));
  }

  #context({ start, end, source, ...dimensions }: Context): Row {
    return {
      when: describeBounds(start, end) || null,
      start: start ?? null,
      end: end ?? null,
      from: start ? instantOf(start) : null,
      until: end ? instantOf(end, true) : null,
      ...this.row({ source, ...dimensions }),
    };
  }

  #cell(value: unknown): Cell {
    if (value === undefined || value === null) return null;
    if (Array.isArray(value)) return value.map((member) => this.#cell(member)).join("; ");
    if (typeof value !== "object") return value as Cell;
    if (isTerm(value) && value.termType !== "Quad") return this.#term(value);
    const { subject, predicate, object } = value as TripleTerm;
    const triple = [subject, predicate, object].map((term) => this.#cell(term)).join(" ");
    return isTerm(value) ? `<<( ${triple} )>>` : triple;
  }

  #term(term: TermLike): Cell {
    if (term.termType === "Literal") return nativeValue(term as Literal);
    if (term.termType === "BlankNode") return `_:${term.value}`;
    if (term.termType === "DefaultGraph") return null;
    return componentsOf(term)
      .map(({ value }) => this.#name(value))
      .join(" × ");
  }

  #name(iri: string): string {
    const match = this.#namespaces.find(([, namespace]) => iri.startsWith(namespace));
    return match ? `${match[0]}:${iri.slice(match[1].length)}` : iri;
  }
}

function isTerm(value: unknown): value is Term {
  return typeof (value as Partial<TermLike> | null | undefined)?.termType === "string";
}

/** An object whose members become columns of their own. */
function isGroup(value: unknown): value is object {
  return typeof value === "object" && value !== null && !Array.isArray(value) && !isTerm(value);
}

/** A number that JavaScript would change, such as a long identifier, stays text. */
function nativeValue({ value, datatype }: Literal): Cell {
  const type = datatype.value.startsWith(XSD) ? datatype.value.slice(XSD.length) : "";
  if (type === "boolean" && Object.hasOwn(BOOLEANS, value)) return BOOLEANS[value] as boolean;
  if (!NUMERIC.test(type) || !NUMBER.test(value)) return value;
  return type === "float" || type === "double" || Math.abs(Number(value)) <= Number.MAX_SAFE_INTEGER
    ? Number(value)
    : value;
}
