// Measures the gzipped binary, and prints where its bytes go. Each row is gzipped alone, so the rows add up only roughly.

import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { pathTo } from "./cache.js";
import { buildNamed, NAMED, packageOf } from "./named.js";
import { printTable } from "./report.js";
import { functionsOf, sectionsOf } from "./sections.js";
import { atMost } from "./targets.js";

const gzipped = (bytes) => gzipSync(bytes, { level: 9 }).length;

function printLargest(heading, count, parts) {
  const rows = Array.from(parts, ([name, bytes]) => [name, bytes.length, gzipped(bytes)]);
  printTable([heading, "bytes", "gzipped"], rows.sort((a, b) => b[2] - a[2]).slice(0, count));
}

const shipped = readFileSync(pathTo("../../dist/situ.wasm"));
printLargest("section", 5, [["all", shipped], ...sectionsOf(shipped)]);

buildNamed();
const packages = new Map();
for (const { name, body } of functionsOf(readFileSync(NAMED))) {
  if (!packages.has(packageOf(name))) packages.set(packageOf(name), []);
  packages.get(packageOf(name)).push(body);
}
printLargest(
  "code of package",
  40,
  Array.from(packages, ([name, bodies]) => [name, Buffer.concat(bodies)]),
);

atMost("The gzipped binary", gzipped(shipped) / 1e6, 1.6, " MB");
