// eye-js with generic rules, which it runs faster than specialised ones. Its time includes writing the inferences as text.

import { readFileSync } from "node:fs";
import { n3reasoner } from "../peers/eye.js";
import { withInput } from "./parse.js";

const GENERIC_RULES = readFileSync(new URL("generic.n3", import.meta.url), "utf8");

export async function close(path) {
  const inferred = await n3reasoner([readFileSync(path, "utf8"), GENERIC_RULES]);
  return { size: inferred.length, facts: () => withInput(path, inferred, "N3") };
}
