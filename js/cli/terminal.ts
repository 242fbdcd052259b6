// All that the command prints goes through this module.

import { once } from "node:events";
import { messageOf, SituError, withPlace } from "../error.js";
import { escapeCharacter } from "../ntriples.js";
import type { Progress, Warning } from "../types.js";

/** There is a conflict, or the fact does not hold. */
export const EXIT_NO = 1;
export const EXIT_ERROR = 2;

const WRITE_LENGTH = 1 << 16;
const PROGRESS_MILLISECONDS = 200;
const CLEAR_LINE = "\r\x1b[K";

/** Control characters other than tabs and line ends, and those that reorder the text around them. */
const UNSAFE = /(?!\r\n)[^\P{Cc}\n\t]|[\u202A-\u202E\u2066-\u2069]/gu;

/** The binary's messages name options as the library spells them. */
const FLAG_SPELLINGS: [RegExp, string][] = [
  [/the option limits\.(\w+)/, "it with --limit $1=N"],
  [/the option context: "global" \(--global FILE\)/, "--global FILE"],
  [/the option contexts/, "--context URL=FILE"],
  [/set the option mapping/, "give --mapping FILE"],
  [/the option dateOrder/, "the option --date-order"],
  [/the options deprecated and referencesAsSources/, "--deprecated and --references-as-sources"],
  [/the option (order|spelling)\b/, "the option --$1"],
  [/the option baseIRI/, "the option --base"],
  [/the option mergeSources/, "the option --merge-sources"],
];

/** In RDF and in JSON such characters stand only inside strings and IRIs, where the escape means the same. */
export function printable(text: string): string {
  return text.replace(UNSAFE, escapeCharacter);
}

export async function print(text: string): Promise<void> {
  if (!process.stdout.write(printable(text))) await once(process.stdout, "drain");
}

/** A piece may end between the two characters of a line end, and a carriage return alone would be escaped. */
export async function printPieces(pieces: Iterable<string> | AsyncIterable<string>): Promise<void> {
  let held = "";
  for await (const piece of pieces) {
    const text = held + piece;
    held = text.endsWith("\r") ? "\r" : "";
    await print(text.slice(0, text.length - held.length));
  }
  await print(held);
}

export async function printLines(lines: Iterable<string>): Promise<void> {
  let pending = "";
  for (const line of lines) {
    pending += `${line}\n`;
    if (pending.length < WRITE_LENGTH) continue;
    await print(pending);
    pending = "";
  }
  await print(pending);
}

export function note(message: string): void {
  process.stderr.write(`situ: ${printable(message)}\n`);
}

const reportedWarnings = new Set<string>();

/** Reasoning repeats the warnings of the loads, so one that has been printed is passed over. */
export function reportWarning(warning: Warning): void {
  const line = `warning: ${withPlace(warning, withFlags(warning.message))}`;
  if (!reportedWarnings.has(line)) note(line);
  reportedWarnings.add(line);
}

export function reportError(error: unknown): void {
  const text = error instanceof SituError && error.text ? `\n${error.text.trimEnd().replace(/^/gm, "    ")}` : "";
  note(withFlags(messageOf(error)) + text);
}

function withFlags(message: string): string {
  return FLAG_SPELLINGS.reduce((text, [option, flag]) => text.replace(option, flag), message);
}

/** Shows a line of progress during long work, if a person is watching. */
export async function withProgress<T>(work: (onProgress?: (progress: Progress) => void) => Promise<T>): Promise<T> {
  if (!process.stderr.isTTY) return work();
  let lastShown = performance.now();
  try {
    return await work(({ facts, pending }) => {
      if (performance.now() - lastShown < PROGRESS_MILLISECONDS) return;
      lastShown = performance.now();
      const counts = `${facts.toLocaleString("en")} facts, ${pending.toLocaleString("en")} to go`;
      process.stderr.write(`${CLEAR_LINE}Reasoning: ${counts}`);
    });
  } finally {
    process.stderr.write(CLEAR_LINE);
  }
}
