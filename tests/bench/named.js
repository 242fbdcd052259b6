// The binary as it is shipped, but with the names of its functions.

import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { CACHE, pathTo } from "./cache.js";

export const NAMED = join(CACHE, "situ-named.wasm");

export function buildNamed() {
  execFileSync("make", ["--silent", "binary", `BINARY=${NAMED}`, "TIGHTEN_FLAGS=-names"], {
    cwd: pathTo("../.."),
    stdio: "inherit",
  });
}

/** The linker writes an underscore for each slash of a name. */
export const shorten = (name) => name.replace(/^w3id\.org_situ_(core_internal_)?/, "");

export const packageOf = (name) => shorten(name).match(/^(\w+\.(org|com)_)?[^.]*/)[0];
