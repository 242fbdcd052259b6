// The public suites and real data, which are not part of the repository.

import { existsSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const SHARED = process.env.SITU_SHARED ?? fileURLToPath(new URL("../../../shared", import.meta.url));

/** The path of a folder, and the options that skip a test if it is absent. */
export function shared(name) {
  const folder = join(SHARED, name);
  return { folder, whenPresent: { skip: !existsSync(folder) && `${folder} is absent` } };
}
