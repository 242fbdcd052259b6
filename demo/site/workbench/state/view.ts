// What the user is looking at, as far as the tabs share it.

import { signal } from "@preact/signals";
import type { Conflict, TupleClaim } from "situ";

export const TABS = [
  "timeline",
  "data",
  "why",
  "classes",
  "properties",
  "instances",
  "query",
  "rules",
  "encodings",
] as const;

export type Tab = (typeof TABS)[number];

export const tab = signal<Tab>("timeline");

/** The IRI of the entity on the timeline and on the page of an instance. */
export const entity = signal<string | undefined>(undefined);

export const openFile = signal<{ name: string; line?: number | undefined }>({ name: "" });

/** What is to be proved. A disagreement is a conflict only once the sources are merged. */
export type Question = { fact: TupleClaim | string } | { conflict: Conflict; merged: boolean };

export const question = signal<Question | undefined>(undefined);

export function askWhy(asked: Question): void {
  question.value = asked;
  tab.value = "why";
}

export function showLine(name: string, line: number | undefined): void {
  openFile.value = { name, line };
  tab.value = "data";
}

export const notice = signal<{ text: string; isWarning: boolean } | undefined>(undefined);

export function tell(text: string): void {
  notice.value = { text, isWarning: false };
}

export function warn(text: string): void {
  notice.value = { text, isWarning: true };
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

export function count(n: number, noun: string, plural = `${noun}s`): string {
  return `${n.toLocaleString("en")} ${n === 1 ? noun : plural}`;
}
