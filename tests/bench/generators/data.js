import { existsSync } from "node:fs";
import { shared } from "../../js/shared.js";

/** The folder of a public data set. A benchmark cannot be skipped as a test can, so its absence is an error. */
export function dataFolder(name) {
  const { folder } = shared(`data/${name}`);
  if (!existsSync(folder)) throw new Error(`${folder} is absent. Set SITU_SHARED to the folder of the public data.`);
  return folder;
}
