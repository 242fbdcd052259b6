import { close as closeWith } from "./situ.js";

export const close = (path) => closeWith(path, { profile: "rdfs" });
