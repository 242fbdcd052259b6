// Adds what is new to the records. It never takes a line out, since users may depend on each.

import { writeFileSync } from "node:fs";
import { recorded, recordOf, SURFACES } from "./surface.js";

for (const [name, current] of Object.entries(SURFACES)) {
  const lines = new Set([...recorded(name), ...(await current())]);
  writeFileSync(recordOf(name), `${[...lines].sort().join("\n")}\n`);
}
