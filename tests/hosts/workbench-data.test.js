// Real files in the workbench. How long they take is a benchmark's business; here only few rows may be in the page.

import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { shared } from "../js/shared.js";
import { ROOT } from "./site.js";
import { serveWorkbench } from "./workbench.js";

const open = serveWorkbench();
const { folder: DATA, whenPresent } = shared("data");

async function assertVirtual(user, list, least) {
  const rows = user.list(list).getByRole("listitem");
  assert.ok(Number(await rows.first().getAttribute("aria-setsize")) >= least, list);
  assert.ok((await rows.count()) < 80, list);
}

test("Spener's letters", whenPresent, async (t) => {
  const user = await open(t);
  const recipe = (name) => join(ROOT, "demo/recipes", name);
  await user.open(join(DATA, "spener-letters/letters.csv"), recipe("letters.map"), recipe("letters.rq"));
  await assertVirtual(user, "Facts", 356);
  await user.tab("Timeline");
  await assertVirtual(user, "Entities", 200);
  assert.match(await user.page.getByRole("heading", { level: 2 }).first().innerText(), /Spener/);
  const bars = await user.bars();
  assert.ok(bars.length > 5 && bars.length < 600, `${bars.length} bars`);
});

test("LUBM(1)", whenPresent, async (t) => {
  const user = await open(t);
  const departments = readdirSync(join(DATA, "lubm/data")).map((name) => join(DATA, "lubm/data", name));
  await user.open(join(DATA, "lubm/univ-bench.ttl"), ...departments);
  await user.press("All facts");
  await assertVirtual(user, "Facts", 130_000);
  await user.tab("Instances");
  await assertVirtual(user, "Instances", 17_000);
});
