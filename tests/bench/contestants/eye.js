// eye-js with generic rules. It gives its inferences as text, and has no way to keep them without.

import { readFileSync } from "node:fs";
import { n3reasoner } from "../peers/eye.js";
import { withInput } from "./parse.js";

const GENERIC_RULES = readFileSync(new URL("generic.n3", import.meta.url), "utf8");

export async function closeWith(path, rules) {
  const inferred = await n3reasoner([readFileSync(path, "utf8"), rules]);
  return { size: inferred.length, facts: () => withInput(path, inferred, "N3") };
}

export const close = (path) => closeWith(path, GENERIC_RULES);
