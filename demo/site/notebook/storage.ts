import type { Source } from "./document.js";

const KEY = "situ.notebook";

/** Stored work must open in every later release, so a new version needs a reader for the old ones. */
const VERSION = 1;

/** What was stored when this tab last read or wrote it. */
let known: string | null = null;

/** Gives the stored cells, if there are any. Throws if there is something that this release cannot read. */
export function loadCells(): Source[] | undefined {
  known = localStorage.getItem(KEY);
  if (known === null) return undefined;
  const { version, cells } = JSON.parse(known);
  if (version !== VERSION || !Array.isArray(cells) || !cells.every(isSource)) throw new Error("unknown format");
  return cells;
}

/** Gives false, and stores nothing, if that would write over another tab's work. */
export function saveCells(cells: Source[]): boolean {
  const stored = localStorage.getItem(KEY);
  if (stored !== null && stored !== known) return false;
  const text = JSON.stringify({ version: VERSION, cells });
  localStorage.setItem(KEY, text);
  known = text;
  return true;
}

export function forgetCells(): void {
  localStorage.removeItem(KEY);
}

function isSource(cell: Partial<Source> | null): cell is Source {
  return Number.isInteger(cell?.id) && (cell?.mode === "js" || cell?.mode === "md") && typeof cell.value === "string";
}
