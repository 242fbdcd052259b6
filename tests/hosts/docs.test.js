// Runs the examples of the manual and compares what they print with what the manual shows.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { CLI } from "./command.js";

const ROOT = new URL("../../", import.meta.url);

function examplesOf(page, pattern) {
  const examples = [...readFileSync(new URL(page, ROOT), "utf8").matchAll(pattern)];
  assert.notEqual(examples.length, 0);
  return examples;
}

function outputOf(folder, ...args) {
  const { stdout, stderr } = spawnSync(process.execPath, args, { cwd: new URL(folder, ROOT), encoding: "utf8" });
  return stderr + stdout;
}

test("the examples of docs/api.md", () => {
  for (const [, code, shown] of examplesOf("docs/api.md", /^```js\n(.*?)\/\/ Output:\n(.*?)^```/gms)) {
    assert.equal(outputOf(".", "--input-type=module", "--eval", code), shown.replace(/^\/\/ /gm, ""));
  }
});

for (const [page, folder] of [
  ["docs/cli.md", "."],
  ["docs/recipes.md", "demo/recipes"],
]) {
  test(`the examples of ${page}`, () => {
    for (const [, args, shown] of examplesOf(page, /^```console\n\$ situ (.*?)\n(.*?)^```/gms)) {
      assert.equal(outputOf(folder, CLI, ...args.match(/'[^']*'|\S+/g).map((arg) => arg.replace(/^'|'$/g, ""))), shown);
    }
  });
}
