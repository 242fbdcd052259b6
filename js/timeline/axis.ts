// Which stretch of time is shown, and where its ticks stand.

import { describeDate, MONTHS } from "../dates.js";
import { DAY, dateAt, type Span, secondsOf, YEAR } from "./spans.js";

interface Tick {
  at: number;
  label: string;
}

const CLOCK_STEPS = [1, 5, 15, 60, 300, 900, 3600, 3 * 3600, 6 * 3600, 12 * 3600];
const DAYS_OF_MONTH = [
  { step: 1, keeps: () => true },
  { step: 2, keeps: (day: number) => day % 2 === 1 && day < 29 },
  { step: 7, keeps: (day: number) => day % 7 === 1 && day < 29 },
  { step: 14, keeps: (day: number) => day === 1 || day === 15 },
];
/** In characters, as the room for the axis is. */
const LEAST_SPACING = 10;
const GAP = 3;
/** As shares of the time between the first bound and the last. */
const MARGIN = 0.03;
const OPEN_MARGIN = 0.1;

/** All bounds of the spans, with a margin that is wider where one runs on. Undefined if there are no bounds. */
export function extentOf(spans: Span[]): Span | undefined {
  const bounds = spans.flatMap(({ from, until }) => [from, until]);
  const finite = bounds.filter(Number.isFinite);
  if (finite.length === 0) return undefined;
  const from = finite.reduce((a, b) => Math.min(a, b));
  const until = finite.reduce((a, b) => Math.max(a, b));
  // A lone bound has no length to go by. Far from today, numbers are too coarse for a short one.
  const length = Math.max(until - from || 40 * YEAR, Math.abs(from) * 1e-12);
  const margin = (open: number) => length * (from === until || bounds.includes(open) ? OPEN_MARGIN : MARGIN);
  return { from: from - margin(-Infinity), until: until + margin(Infinity) };
}

/** The finest round ticks whose labels fit into `room` characters. */
export function ticksOf(extent: Span, room: number): Tick[] {
  const length = extent.until - extent.from;
  for (const [step, make] of scales(extent)) {
    const spacing = (step / length) * Math.max(room, LEAST_SPACING);
    if (spacing < LEAST_SPACING) continue;
    const ticks = make().filter(({ at }) => extent.from <= at && at <= extent.until);
    if (ticks.every(({ label }) => label.length + GAP <= spacing)) return ticks;
  }
  return [];
}

/** Each step between ticks, from fine to coarse, with the way to make them. */
function* scales(extent: Span): Generator<[step: number, make: () => Tick[]]> {
  for (const step of CLOCK_STEPS) yield [step, () => multiples(extent, step).map((at) => clockTick(at, step))];
  for (const { step, keeps } of DAYS_OF_MONTH) {
    const days = () => multiples(extent, DAY).filter((at) => keeps(dateAt(at)[2]));
    yield [step * DAY, () => days().map(dayTick)];
  }
  for (const step of [1, 2, 3, 6]) yield [(step * YEAR) / 12, () => monthTicks(extent, step)];
  for (let power = 1; power < 1e15; power *= 10) {
    for (const step of [power, 2 * power, 5 * power]) yield [step * YEAR, () => yearTicks(extent, step)];
  }
}

function multiples({ from, until }: Span, step: number): number[] {
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.floor(until / step) - first + 1 }, (_, i) => (first + i) * step);
}

function clockTick(at: number, step: number): Tick {
  if (at % DAY === 0) return dayTick(at);
  return { at, label: new Date((at % DAY) * 1000).toISOString().slice(11, step < 60 ? 19 : 16) };
}

function dayTick(at: number): Tick {
  const [, month, day] = dateAt(at);
  return { at, label: `${day} ${shortMonth(month)}` };
}

function monthTicks({ from, until }: Span, step: number): Tick[] {
  const [year] = dateAt(from);
  return multiples({ from: 0, until: (dateAt(until)[0] - year + 1) * 12 }, step).map((months) => ({
    at: secondsOf([year, months + 1]),
    label: months % 12 === 0 ? describeDate([year + months / 12]) : shortMonth((months % 12) + 1),
  }));
}

/** Round years are those that a historian writes: 500 BCE is the year -499, and 1 CE stands in for a year zero. */
function yearTicks({ from, until }: Span, step: number): Tick[] {
  const [first, last] = [dateAt(from)[0], dateAt(until)[0]];
  const round = multiples({ from: first - 1, until: last }, step);
  const years = new Set(round.map((year) => (year < 0 ? year + 1 : year || 1)));
  // With a step of two, 1 CE and 2 CE would crowd each other.
  if (step === 2) years.delete(1);
  return [...years].map((year) => ({ at: secondsOf([year]), label: describeDate([year], first < 1 ? " CE" : "") }));
}

function shortMonth(month: number): string {
  return (MONTHS[month - 1] as string).slice(0, 3);
}

/** What the ticks of a short extent leave unsaid: its year, or its day. */
export function headingOf({ from, until }: Span): string {
  if (until - from > 2 * YEAR) return "";
  // The margins of a whole year would bring in its neighbours.
  const margin = (until - from) * MARGIN;
  const [first, last] = [from + margin, until - margin].map((at) =>
    describeDate(until - from < 2 * DAY ? dateAt(at) : [dateAt(at)[0]]),
  );
  return first === last ? `${first}` : `${first} – ${last}`;
}
