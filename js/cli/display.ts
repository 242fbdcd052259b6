// Facts and conflicts for people to read. Terms and dimensions arrive with their prefixes.

import { compareStarts, describeBounds } from "../dates.js";
import type { DecodedFact, DecodedTuple, Standing } from "../replies.js";
import type { Tuple } from "../tuples.js";
import type { Conflict, Context, IRI, Triple } from "../types.js";
import { align } from "./table.js";

export type SpelledFact = DecodedFact<string, undefined>;

type Column<Fact> = [heading: string, cell: (fact: Fact) => string];

const collator = new Intl.Collator("en", { numeric: true });

export function factTable(facts: SpelledFact[]): Iterable<string> {
  return table(facts, compareTriples, [
    ["subject", (fact) => fact.subject],
    ["predicate", predicateOf],
    ["object", (fact) => fact.object],
  ]);
}

export function tupleTable(tuples: DecodedTuple<string, undefined>[]): Iterable<string> {
  const joined = tuples.map((tuple) => ({ ...tuple, ...joinParts(tuple) }));
  return table(joined, (a, b) => compareTriples(a, b) || compareText(a.extras, b.extras), [
    ["domain", (tuple) => tuple.subject],
    ["predicate", predicateOf],
    ["range", (tuple) => tuple.object],
    ["extra", (tuple) => tuple.extras],
  ]);
}

function joinParts({ domain, range, extra }: Tuple<string>) {
  return { subject: domain.join(" "), object: range.join(" "), extras: extra.map(withPlainDate).join(" ") };
}

/** A sorted table, with a column for each dimension that some fact restricts. */
function table<Fact extends Standing<string, undefined>>(
  facts: Fact[],
  compare: (a: Fact, b: Fact) => number,
  terms: Column<Fact>[],
): Iterable<string> {
  const dimensions = new Set(facts.flatMap(({ context }) => dimensionsOf(context)));
  const candidates: Column<Fact>[] = [
    ...terms,
    ["when", ({ context }) => describeBounds(context.start, context.end)],
    ["according to", ({ context }) => context.source ?? ""],
    ...[...dimensions].sort(compareText).map((name): Column<Fact> => [name, ({ context }) => context[name] ?? ""]),
    ["how", ({ inferred }) => (inferred === undefined ? "" : inferred ? "inferred" : "asserted")],
  ];
  const columns = candidates.filter(([, cell]) => facts.some(cell));
  const rows = facts
    .toSorted((a, b) => compare(a, b) || compareContexts(a.context, b.context))
    .map((fact) => columns.map(([, cell]) => cell(fact)));
  return align([columns.map(([heading]) => heading), ...rows]);
}

const DATE = /^"(-?\d{4,}(?:-\d\d){0,2})"\^\^xsd:(?:gYear|gYearMonth|date)$/;

function withPlainDate(term: string): string {
  return term.replace(DATE, (_, date: string) => describeBounds(date, date));
}

/** The solutions in their own order, with dates as a historian writes them. */
export function solutionTable(variables: string[], solutions: Record<string, string | undefined>[]): Iterable<string> {
  const cell = (term = "") => withPlainDate(term);
  return align([variables, ...solutions.map((solution) => variables.map((name) => cell(solution[name])))]);
}

/** A paragraph for each conflict, and then their number. */
export function* conflictReport(conflicts: Conflict<string>[]): Iterable<string> {
  const sorted = conflicts.toSorted(
    (a, b) => compareContexts(a.context, b.context) || compareText(a.message, b.message),
  );
  for (const { rule, message, context, facts } of sorted) {
    yield `${message} (${rule})`;
    yield `  ${describeContext(context)}:`;
    const rows = facts.toSorted(compareTriples).map((fact) => [fact.subject, predicateOf(fact), fact.object]);
    for (const line of align(rows)) yield `    ${line}`;
    yield "";
  }
  yield `${conflicts.length === 0 ? "No" : conflicts.length} ${conflicts.length === 1 ? "conflict" : "conflicts"}.`;
}

export function predicateOf({ predicate }: { predicate: string }): string {
  return predicate === "rdf:type" ? "a" : predicate;
}

function dimensionsOf({ start, end, source, ...dimensions }: Context<string>): IRI[] {
  return Object.keys(dimensions) as IRI[];
}

export function describeContext(context: Context<string>): string {
  const parts = [
    describeBounds(context.start, context.end),
    context.source && `according to ${context.source}`,
    ...dimensionsOf(context).map((name) => `${name} ${context[name]}`),
  ];
  return parts.filter(Boolean).join(", ") || "in every context";
}

function compareText(a: string, b: string): number {
  return a === b ? 0 : collator.compare(a, b);
}

/** Puts what a subject is before what else is said of it. */
function compareTriples(a: Triple<string>, b: Triple<string>): number {
  return (
    compareText(a.subject, b.subject) ||
    Number(predicateOf(b) === "a") - Number(predicateOf(a) === "a") ||
    compareText(a.predicate, b.predicate) ||
    compareText(a.object, b.object)
  );
}

function compareContexts(a: Context<string>, b: Context<string>): number {
  return compareStarts(a.start, b.start) || compareText(describeContext(a), describeContext(b));
}
