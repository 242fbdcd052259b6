import { createReasoner, toRows } from "situ";
import { html } from "./html.js";
import { MarkdownRenderer } from "./kit.js";
import { table } from "./table.js";

/** The names that every cell can use, each loaded when one first does. All come from this site. */
export const library = {
  createReasoner: () => createReasoner,
  toRows: () => toRows,
  table: () => table,
  html: () => html,
  md: () => MarkdownRenderer(),
  Plot: () => import("@observablehq/plot"),
};

/** A `createReasoner` whose reasoners work off the page's thread, and last until the cell runs again or is removed. */
export function createReasonerUntil(invalidation: Promise<void>): typeof createReasoner {
  return async (options) => {
    const reasoner = await createReasoner({ worker: true, ...options });
    invalidation.then(() => reasoner.dispose());
    return reasoner;
  };
}
