import type { Source } from "./document.js";

const KEY = "situ.notebook";

/** Stored work must open in every later release, so a new version needs a reader for the old ones. */
const VERSION = 1;

/** Gives the stored cells, if there are any. Throws if there is something that this release cannot read. */
export function loadCells(): Source[] | undefined {
  const text = localStorage.getItem(KEY);
  if (text === null) return undefined;
  const { version, cells } = JSON.parse(text);
  if (version !== VERSION || !Array.isArray(cells) || !cells.every(isSource)) throw new Error("unknown format");
  return cells;
}

export function saveCells(cells: Source[]): void {
  localStorage.setItem(KEY, JSON.stringify({ version: VERSION, cells }));
}

export function forgetCells(): void {
  localStorage.removeItem(KEY);
}

function isSource(cell: Partial<Source> | null): cell is Source {
  return Number.isInteger(cell?.id) && (cell?.mode === "js" || cell?.mode === "md") && typeof cell.value === "string";
}
