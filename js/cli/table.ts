import { escapeCharacter } from "../ntriples.js";
import { printable } from "./terminal.js";

/** A longer cell pushes the rest of its own line aside, so that one long literal does not widen every line. */
const MAX_ALIGNED_WIDTH = 72;
const GAP = "  ";

const ZERO_WIDTH = /[\p{Mn}\p{Me}\p{Cf}]/u;
const DOUBLE_WIDTH =
  /[\u1100-\u115F\u2E80-\uA4CF\uAC00-\uD7A3\uF900-\uFAFF\uFF01-\uFF60\u{20000}-\u{3FFFD}\p{Emoji_Presentation}]/u;

/** Lays rows out in columns, one line for each. */
export function* align(rows: string[][]): Iterable<string> {
  const cells = rows.map((row) => row.map((cell) => printable(cell).replace(/[\t\n]/g, escapeCharacter)));
  const widths: number[] = [];
  for (const row of cells) {
    row.forEach((cell, column) => {
      const width = widthOf(cell);
      widths[column] = Math.max(widths[column] ?? 0, width > MAX_ALIGNED_WIDTH ? 0 : width);
    });
  }
  const pad = (cell: string, column: number) => cell + " ".repeat(Math.max(0, (widths[column] ?? 0) - widthOf(cell)));
  for (const row of cells) yield row.map(pad).join(GAP).trimEnd();
}

/** How many columns of a terminal the text takes. */
function widthOf(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  let width = 0;
  for (const character of text) {
    if (!ZERO_WIDTH.test(character)) width += DOUBLE_WIDTH.test(character) ? 2 : 1;
  }
  return width;
}
