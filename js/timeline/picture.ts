// Arranges facts as rows, lanes and bars, without regard to pixels.

import { describeBounds } from "../dates.js";
import { NamedNode, type TermLike } from "../terms.js";
import type { TupleClaim } from "../tuples.js";
import type { Claim } from "../types.js";
import { extentOf } from "./axis.js";
import { compareSpans, cut, isTimeless, overlaps, type Span, spanOf } from "./spans.js";
import { coordinatesOf, keyOf, Names, type Statement, statementOf, termKey } from "./statements.js";
import type { TimelineData } from "./types.js";

type AnyFact = TimelineData["facts"][number];

export interface Source {
  name: string;
  /** Its place among the colours, from 0. */
  rank: number;
}

/** A stretch of a bar that is drawn in one way. */
export interface Piece extends Span {
  uncertain: boolean;
  gone: boolean;
}

export interface Bar extends Span {
  fact: AnyFact;
  /** The same for the same fact in the next picture. */
  key: string;
  pieces: Piece[];
  when: string;
  source: Source | undefined;
  /** The values of the user's dimensions, in words. */
  dimensions: string[];
}

/** One statement. */
export interface Row {
  /** In full, whereas the label may leave out the subject. */
  text: string;
  label: { domain: string; predicate: string; rest: string };
  bars: Bar[];
}

/** Bars of one row that do not overlap, in the order of time. */
export interface Lane {
  row: Row;
  rowIndex: number;
  isFirst: boolean;
  bars: Bar[];
}

export interface Picture {
  /** The key of the subject, if there is one. */
  subject: string | undefined;
  lanes: Lane[];
  bars: Bar[];
  extent: Span | undefined;
}

export function pictureOf(data: TimelineData): Picture {
  const names = new Names(data.prefixes, data.labels);
  const subject =
    data.subject && termKey(typeof data.subject === "string" ? new NamedNode(data.subject) : data.subject);
  const sourceOf = sourceRegister(data.sources ?? [], names);
  const certain = data.certain && new Cover(data.certain);
  const gone = new Cover(data.gone ?? []);
  const rows = new Map<string, Row>();

  for (const fact of data.facts) {
    const { context } = fact;
    const statement = statementOf(fact);
    const key = keyOf(statement);
    const row = rows.get(key) ?? rowOf(statement, subject, names);
    const span = spanOf(context);
    const coordinates = coordinatesOf(context);
    const place = placeOf(fact);
    rows.set(key, row);
    row.bars.push({
      ...span,
      fact,
      key: [key, context.start, context.end, fact.inferred, fact.graph?.value, ...place].join(),
      pieces: piecesOf(span, certain?.within(key, place, span) ?? [span], gone.within(key, place, span)),
      when: describeBounds(context.start, context.end) || "always",
      source: context.source && sourceOf(context.source),
      dimensions: coordinates
        .filter(([dimension]) => dimension !== "source")
        .map(([dimension, value]) => `${names.short(new NamedNode(dimension))} ${names.short(value)}`),
    });
  }

  const ordered = inOrder([...rows.values()]);
  const bars = ordered.flatMap((row) => row.bars);
  const spans = bars.flatMap(({ pieces }) => (pieces.length === 1 ? pieces.filter((p) => !isTimeless(p)) : pieces));
  return { subject, lanes: ordered.flatMap(lanesOf), bars, extent: extentOf(spans) };
}

function sourceRegister(iris: readonly string[], names: Names): (term: TermLike) => Source {
  const sources = new Map<string, Source>();
  const sourceOf = (term: TermLike) => {
    const source = sources.get(term.value) ?? { name: names.source(term), rank: sources.size };
    sources.set(term.value, source);
    return source;
  };
  for (const iri of iris) sourceOf(new NamedNode(iri));
  return sourceOf;
}

function rowOf({ domain, predicate, rest }: Statement, subject: string | undefined, names: Names): Row {
  const list = (terms: TermLike[]) => terms.map(names.short, names).join(", ");
  const label = { domain: list(domain), predicate: names.short(predicate), rest: list(rest) };
  const text = `${label.domain} ${label.predicate} ${label.rest}`;
  if (domain.map(termKey).join() === subject) label.domain = "";
  return { text, label, bars: [] };
}

function placeOf({ context }: Claim | TupleClaim): string[] {
  return coordinatesOf(context).map(([dimension, value]) => dimension + termKey(value));
}

/** Claims by their statement, to find those that bear on a bar. */
class Cover {
  readonly #claims = new Map<string, (Span & { place: string[] })[]>();

  constructor(claims: readonly (Claim | TupleClaim)[]) {
    for (const claim of claims) {
      const key = keyOf(statementOf(claim));
      const same = this.#claims.get(key) ?? [];
      same.push({ ...spanOf(claim.context), place: placeOf(claim) });
      this.#claims.set(key, same);
    }
  }

  /** A claim that names no source covers the bars of every source, and so for each dimension. */
  within(key: string, place: string[], span: Span): Span[] {
    const claims = this.#claims.get(key) ?? [];
    return claims.filter((claim) => overlaps(claim, span) && claim.place.every((value) => place.includes(value)));
  }
}

function piecesOf(span: Span, certain: Span[], gone: Span[]): Piece[] {
  const pieces: Piece[] = [];
  for (const part of cut(span, [...certain, ...gone])) {
    const isIn = (spans: Span[]) => spans.some((other) => overlaps(other, part));
    const piece = { ...part, uncertain: !isIn(certain), gone: isIn(gone) };
    const last = pieces.at(-1);
    if (last?.uncertain === piece.uncertain && last.gone === piece.gone) last.until = piece.until;
    else pieces.push(piece);
  }
  return pieces;
}

/** By their first timed bar, with the rows that have none at the end. Ties keep the asserted first. */
function inOrder(rows: Row[]): Row[] {
  const byTime = (a: Bar, b: Bar) =>
    Number(isTimeless(a)) - Number(isTimeless(b)) ||
    compareSpans(a, b) ||
    Number(a.fact.inferred) - Number(b.fact.inferred);
  for (const { bars } of rows) bars.sort(byTime);
  return rows.sort((a, b) => byTime(a.bars[0] as Bar, b.bars[0] as Bar) || (a.text < b.text ? -1 : 1));
}

function lanesOf(row: Row, rowIndex: number): Lane[] {
  const lanes: Bar[][] = [];
  const ends: number[] = [];
  for (const bar of row.bars) {
    const free = ends.findIndex((end) => end <= bar.from);
    const index = free < 0 ? lanes.push([]) - 1 : free;
    lanes[index]?.push(bar);
    ends[index] = bar.until;
  }
  return lanes.map((bars, i) => ({ row, rowIndex, isFirst: i === 0, bars }));
}
