import { readFileSync } from "node:fs";
import { NAMED } from "../named.js";
import { close as closeWith } from "./situ.js";

export const close = (path) => closeWith(path, { wasm: readFileSync(NAMED) });
