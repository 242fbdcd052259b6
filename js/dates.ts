// Intervals as a historian writes them: 1891–1913, 44 BCE, 18 May 1804.

import { SituError } from "./error.js";

/** Year, month, day, hour, minute and second, as far as the precision goes. Year 0 is 1 BCE. */
export type DateParts = [year: number, ...finer: number[]];

export const MONTHS = "January February March April May June July August September October November December".split(
  " ",
);
const FIRST_MOMENT = [1, 1, 0, 0, 0];
const BOUND = /^-?\d+(-(0[1-9]|1[0-2])(-(0[1-9]|[12]\d|3[01])(T\d\d(:\d\d){0,2}Z?)?)?)?$/;

/** The `start` and `end` of a context as a historian writes them. Empty if it has neither. */
export function describeInterval(start: string | undefined, end: string | undefined): string {
  return describeBounds(checkBound(start), checkBound(end));
}

/** A tuple's valid time has ".." for an open side. */
function checkBound(bound: unknown): string | undefined {
  if (bound === undefined || bound === null || bound === "" || bound === "..") return undefined;
  if (typeof bound === "string" && BOUND.test(bound)) return bound;
  throw new SituError(
    "option",
    'describeInterval takes the bounds of a context: strings such as "1804" or "1804-05-18"',
  );
}

/** For bounds that the reasoner has given, which need no check. */
export function describeBounds(start: string | undefined, end: string | undefined): string {
  if (start && end) return describeSpan(parseDate(start), parseDate(end));
  if (start) return `from ${describeDate(parseDate(start))}`;
  return end ? `until ${describeDate(parseDate(end))}` : "";
}

/** Orders intervals by their start. One that is open comes first. */
export function compareStarts(a: string | undefined, b: string | undefined): number {
  if (!a || !b) return Number(Boolean(a)) - Number(Boolean(b));
  const second = extend(parseDate(b), FIRST_MOMENT);
  return extend(parseDate(a), FIRST_MOMENT).reduce((order, part, i) => order || part - (second[i] ?? 0), 0);
}

export function parseDate(date: string): DateParts {
  return (date.match(/^-\d+|\d+/g) ?? []).map(Number) as DateParts;
}

function describeSpan(start: DateParts, end: DateParts): string {
  if (start[0] === end[0]) {
    // Each bound comes at its own coarsest precision, so the single day 1 May 1804 is "1804-05" to "1804-05-01".
    const precision = Math.max(start.length, end.length);
    const first = describeDate(extend(start, FIRST_MOMENT, precision));
    const last = describeDate(extend(end, lastMoment(end), precision));
    return first === last ? first : `${first} – ${last}`;
  }
  const first = describeDate(start);
  const last = describeDate(end, start[0] < 1 ? " CE" : "");
  const wholeYears = start.length === 1 && end.length === 1;
  const oneEra = start[0] > 0 || end[0] < 1;
  return wholeYears && oneEra ? `${first.replace(" BCE", "")}–${last}` : `${first} – ${last}`;
}

function extend(date: DateParts, finer: number[], precision?: number): DateParts {
  return [...date, ...finer.slice(date.length - 1)].slice(0, precision) as DateParts;
}

function lastMoment([year, month = 12]: DateParts): number[] {
  // The calendar repeats every 400 years, which brings any year within the range of Date.
  const daysInMonth = new Date(Date.UTC(2000 + (year % 400), month, 0)).getUTCDate();
  return [12, daysInMonth, 23, 59, 59];
}

export function describeDate([year, month, day, ...time]: DateParts, commonEra = ""): string {
  const count = year > 0 ? year : 1 - year;
  const yearText = (count < 10_000 ? String(count) : count.toLocaleString("en")) + (year > 0 ? commonEra : " BCE");
  const clock = time.length > 0 && `${time.map((part) => String(part).padStart(2, "0")).join(":")} UTC`;
  return [day, month && MONTHS[month - 1], yearText, clock].filter(Boolean).join(" ");
}

/** The first instant of a date, or with `after` the first one after it. Null beyond the range of `Date`. */
export function instantOf(date: string, after = false): Date | null {
  const parts = parseDate(date);
  if (after) parts.push((parts.pop() as number) + 1);
  const [year, month = 1, day = 1, hour = 0, minute = 0, second = 0] = parts;
  // The constructor and Date.UTC would take the year 44 for 1944.
  const instant = new Date(0);
  instant.setUTCFullYear(year, month - 1, day);
  instant.setUTCHours(hour, minute, second);
  return Number.isNaN(instant.getTime()) ? null : instant;
}
