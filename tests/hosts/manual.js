// The README and the pages of docs/, and their fenced blocks.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./site.js";

const FENCED = /^ *```(\w*)\n(.*?)^ *```$/gms;
const AsyncFunction = (async () => {}).constructor;

export const PAGES = ["README.md", ...readdirSync(join(ROOT, "docs")).map((name) => `docs/${name}`)]
  .filter((page) => page.endsWith(".md"))
  .map((page) => {
    const text = readFileSync(join(ROOT, page), "utf8");
    return { page, text, prose: text.replace(FENCED, "") };
  });

export const BLOCKS = PAGES.flatMap(({ page, text: whole }) =>
  [...whole.matchAll(FENCED)].map(({ 1: language, 2: text, index }) => {
    return { page, line: whole.slice(0, index).split("\n").length, language, text };
  }),
);

/** An example as the body of an async function. */
export const asBody = (code) => code.replace(/^import (\{.*\}) from (".*");$/gm, "const $1 = await load($2);");

/** Runs an example with these variables in scope. */
export function evaluate(code, variables = {}) {
  const scope = {
    load: (name) => import(name.replace(/^situ$/, "situ/index").replace(/^situ\/(.*)/, "../../dist/$1.js")),
    ...variables,
  };
  return new AsyncFunction(...Object.keys(scope), asBody(code))(...Object.values(scope));
}
