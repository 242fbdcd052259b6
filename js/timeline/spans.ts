// Time as a line of numbers: seconds since 1970, for any year.

import { type DateParts, parseDate } from "../dates.js";

/** From its first instant to the first one after it. An open side is infinite. */
export interface Span {
  from: number;
  until: number;
}

export const DAY = 86_400;
/** The calendar repeats every 400 years, which brings any year within the range of Date. */
const CYCLE = 146_097 * DAY;
export const YEAR = CYCLE / 400;

const DATE = /^-?\d{4,}(-(0[1-9]|1[0-2])(-(0[1-9]|[12]\d|3[01])(T\d\d:\d\d(:\d\d)?Z?)?)?)?$/;

/** A part may overflow into the one before it. */
export function secondsOf([year, month = 1, day = 1, hour = 0, minute = 0, second = 0]: DateParts): number {
  const cycles = Math.floor(year / 400) - 5;
  return Date.UTC(year - cycles * 400, month - 1, day, hour, minute, second) / 1000 + cycles * CYCLE;
}

export function dateAt(seconds: number): [year: number, month: number, day: number] {
  const cycles = Math.floor(seconds / CYCLE);
  const date = new Date((seconds - cycles * CYCLE) * 1000);
  return [date.getUTCFullYear() + cycles * 400, date.getUTCMonth() + 1, date.getUTCDate()];
}

export function spanOf({ start, end }: { start?: string | undefined; end?: string | undefined }): Span {
  return { from: start ? secondsOf(parseDate(start)) : -Infinity, until: end ? secondsOf(next(end)) : Infinity };
}

function next(date: string): DateParts {
  const parts = parseDate(date);
  parts.push((parts.pop() as number) + 1);
  return parts;
}

/** Reads one date, or `start/end` with `..` for an open side. */
export function parseInterval(text: string): { start: string | undefined; end: string | undefined } | undefined {
  // A slider gives the year 800 without its leading zero.
  const sides = text.split("/").map((side) => side.trim().replace(/(?<=^-?)\d+/, (year) => year.padStart(4, "0")));
  if (sides.length > 2 || !sides.every((side) => side === ".." || DATE.test(side))) return undefined;
  const [start, end] = [sides[0], sides.at(-1)].map((side) => (side === ".." ? undefined : side));
  return (start || end) && overlaps(spanOf({ start }), spanOf({ end })) ? { start, end } : undefined;
}

export function overlaps(a: Span, b: Span): boolean {
  return a.from < b.until && b.from < a.until;
}

export function isTimeless({ from, until }: Span): boolean {
  return from === -Infinity && until === Infinity;
}

/** Subtraction would give NaN for two open starts. */
export function compareSpans(a: Span, b: Span): number {
  const compare = (x: number, y: number) => Number(x > y) - Number(x < y);
  return compare(a.from, b.from) || compare(a.until, b.until);
}

/** Cuts a span wherever one of the others begins or ends within it. */
export function cut(span: Span, others: Span[]): Span[] {
  const inner = others.flatMap(({ from, until }) => [from, until]).filter((at) => span.from < at && at < span.until);
  const starts = [span.from, ...[...new Set(inner)].sort((a, b) => a - b)];
  return starts.map((from, i) => ({ from, until: starts[i + 1] ?? span.until }));
}
