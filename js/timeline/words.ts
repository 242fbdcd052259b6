// What a bar shows by its shape and colour, in words for its tooltip and its accessible name.

import { type DateParts, describeBounds } from "../dates.js";
import type { Bar, Piece } from "./picture.js";
import { DAY, dateAt, type Span, secondsOf } from "./spans.js";

export interface Marker extends Span {
  label: string;
}

/** All but the statement itself. */
export function detailsOf(bar: Bar): string[] {
  const { when, source, dimensions, fact, pieces } = bar;
  const note = (words: string, kept: Piece[]) => {
    if (kept.length === 0) return [];
    return kept.length === pieces.length ? [words] : [`${words}: ${kept.map(describeSpan).join(" and ")}`];
  };
  const uncertain = pieces.filter((piece) => piece.uncertain);
  const gone = pieces.filter((piece) => piece.gone);
  return [
    when,
    ...(source ? [`according to ${source.name}`] : []),
    ...dimensions,
    fact.inferred ? "inferred" : "asserted",
    ...note("uncertain", uncertain),
    ...note("no longer follows", gone),
  ];
}

function describeSpan({ from, until }: Span): string {
  return describeBounds(boundAt(from, from), boundAt(until, until - Math.max(1, Math.abs(until) * 1e-15)));
}

/** The date of `within`, at the coarsest precision of which `edge` is a boundary. */
function boundAt(edge: number, within: number): string | undefined {
  if (!Number.isFinite(edge)) return undefined;
  const isBoundary = (precision: number) => secondsOf(dateAt(edge).slice(0, precision) as DateParts) === edge;
  const precision = [1, 2, 3].find(isBoundary);
  const date = dateAt(within).slice(0, precision).join("-");
  return precision ? date : date + new Date((within % DAY) * 1000).toISOString().slice(10, 19);
}
