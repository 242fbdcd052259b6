import { createReadStream } from "node:fs";
import { Parser, StreamParser } from "n3";

/** The quads of a file, as N3.js reads them. */
export function quadsIn(path, format) {
  return createReadStream(path, { highWaterMark: 1 << 20 }).pipe(new StreamParser({ format }));
}

/** The closure, for a reasoner that gives only what it inferred from the file. */
export async function* withInput(path, inferred, format) {
  yield* quadsIn(path);
  yield* new Parser({ format }).parse(inferred);
}
