// Spells what the forms do as edits.

import type { IRI, TermLike, TupleFact } from "situ";
import { argumentsOf, isDatatype, type Names, SITU, spell, XSD } from "../names.js";

/** The predicate and the arguments, each spelled, and perhaps in a graph. */
export function statement(terms: string[], graph = ""): string {
  const line = `${terms.join(" ")} .\n`;
  return graph ? `${graph} {\n${line}}\n` : line;
}

/** A statement of nothing but IRIs, the predicate first. */
export function axiom(...iris: string[]): string {
  return statement(iris.map((iri) => `<${iri}>`));
}

export function restate(fact: TupleFact): string {
  return statement([fact.predicate, ...argumentsOf(fact)].map(spell), fact.graph && spell(fact.graph));
}

/** Spells what is typed into the field for an argument of some type. */
export function readArgument(text: string, type: TermLike, names: Names): string {
  if (!isDatatype(type.value)) return `<${names.read(text)}>`;
  const isOpen = type.value === `${XSD}AnyType` || !type.value.startsWith(XSD);
  if (isOpen) return /^[+-]?\d+(\.\d+)?$/.test(text.trim()) ? text.trim() : JSON.stringify(text);
  if (type.value === `${XSD}string`) return JSON.stringify(text);
  const year = type.value === `${XSD}gYear` ? /^(-?)(\d+)$/.exec(text.trim()) : null;
  return `${JSON.stringify(year ? `${year[1]}${year[2]?.padStart(4, "0")}` : text.trim())}^^<${type.value}>`;
}

/** Spells a side of a valid time, which is open if it is empty. */
export function readBound(text: string): string {
  const bound = text.trim() || "..";
  return /^-?\d+$/.test(bound) ? bound : JSON.stringify(bound);
}

export interface Coordinates {
  start: string;
  end: string;
  /** IRIs, by their dimension. */
  values: [IRI, string][];
}

/** A graph for some coordinates, whose name depends on them alone, and the statements that describe it. */
export function graphFor({ start, end, values }: Coordinates): { graph: string; description: string } {
  const bounds = Object.entries({ start, end }).filter(([, date]) => date.trim());
  const pairs = [
    ...bounds.map(([bound, date]) => [`<${SITU}${bound}>`, JSON.stringify(date.trim())] as const),
    ...values.map(([dimension, value]) => [`<${dimension}>`, `<${value}>`] as const),
  ];
  if (pairs.length === 0) return { graph: "", description: "" };
  const parts = [start.trim() || "open", end.trim() || "open", ...values.flat()];
  const graph = `<https://w3id.org/situ/form/${parts.map(encodeURIComponent).join("/")}>`;
  return { graph, description: pairs.map(([property, value]) => statement([property, graph, value])).join("") };
}
