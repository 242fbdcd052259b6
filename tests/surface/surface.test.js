import assert from "node:assert/strict";
import { test } from "node:test";
import { recorded, SURFACES } from "./surface.js";

function assertWithin(lines, others, message) {
  const known = new Set(others);
  const strays = new Set(lines.filter((line) => !known.has(line)));
  assert.ok(strays.size === 0, [message, ...strays].join("\n  "));
}

for (const [name, current] of Object.entries(SURFACES)) {
  test(`the public surface is as in tests/surface/${name}.txt`, async () => {
    const [promised, offered] = [recorded(name), await current()];
    assertWithin(promised, offered, "These were removed or changed, but users may depend on them. Put them back:");
    assertWithin(offered, promised, "These are new. If they are to be kept for good, record them with make surface:");
  });
}
