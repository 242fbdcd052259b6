import { existsSync, readdirSync, statSync } from "node:fs";
import { mkdir, rename, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const CACHE = fileURLToPath(new URL("../../.cache/bench", import.meta.url));

export const pathTo = (relative) => fileURLToPath(new URL(relative, import.meta.url));

export const filesIn = (folder) => readdirSync(pathTo(folder)).map((name) => pathTo(`${folder}/${name}`));

/** The path of a file in the cache. It is written anew if any of its sources has changed since. */
export async function cached(name, sources, makeContents) {
  const path = join(CACHE, name);
  const modified = (file) => statSync(file).mtimeMs;
  if (existsSync(path) && sources.every((source) => modified(source) < modified(path))) return path;

  const unfinished = `${path}.${process.pid}`;
  await mkdir(CACHE, { recursive: true });
  // Without the flush, the disk is still busy with the file during the first run.
  await writeFile(unfinished, makeContents(), { flush: true });
  await rename(unfinished, path);
  return path;
}
