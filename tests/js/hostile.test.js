import assert from "node:assert/strict";
import { after, test } from "node:test";
import { explosive, long, MODEST, nested } from "./hostile/cases.js";
import { Cell } from "./hostile/cell.js";

const cell = new Cell({ mebibytes: 384, seconds: 120 });
after(() => cell.close());

/** The fixed limits of queries, rules and regular expressions have the code "unsupported". */
async function expectEnding(job, ...outcomes) {
  const { outcome, message } = await cell.run(job);
  assert.ok(outcomes.includes(outcome), `${job.size ?? ""} ${outcome}: ${message}`);
}

// The stack is fullest just inside a limit: that of queries, where a level may count twice, or the default nesting.
for (const name of Object.keys(nested)) {
  test(`nesting ${name}`, async () => {
    for (const size of /SPARQL|rule/.test(name) ? [49, 98] : [990]) {
      await expectEnding({ name, size }, "result", "nesting", "unsupported");
    }
    await expectEnding({ name, size: 10_000 }, "nesting", "unsupported");
  });
}

for (const name of Object.keys(long)) {
  test(`${name} of great length`, async () => {
    for (const size of [98, 1000]) await expectEnding({ name, size }, "result", "unsupported");
  });
}

for (const [name, [, outcome]] of Object.entries(explosive)) {
  test(name, () => expectEnding({ name, limits: MODEST }, ...[outcome].flat()));
}
