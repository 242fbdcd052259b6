import { deserialize, serialize, toNotebook } from "./kit.js";

/** A cell as it is written: JavaScript, or prose in Markdown. */
export interface Source {
  id: number;
  mode: "js" | "md";
  value: string;
}

/** Reads a file in Notebook Kit's format. */
export function readNotebook(text: string): { title: string; cells: Source[] } {
  const { title, cells } = deserialize(text);
  return { title, cells: cells.map(({ id, mode, value }) => ({ id, mode: mode === "md" ? "md" : "js", value })) };
}

export function writeNotebook(title: string, cells: Source[]): string {
  return serialize(toNotebook({ title, cells }));
}
