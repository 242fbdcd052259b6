// Runs the examples of the manual and compares what they print with what the manual shows.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { test } from "node:test";

const ROOT = new URL("../../", import.meta.url);

function examplesOf(page, pattern) {
  const examples = [...readFileSync(new URL(page, ROOT), "utf8").matchAll(pattern)];
  assert.notEqual(examples.length, 0);
  return examples;
}

function outputOf(...args) {
  const { stdout, stderr } = spawnSync(process.execPath, args, { cwd: ROOT, encoding: "utf8" });
  return stderr + stdout;
}

test("the examples of docs/api.md", () => {
  for (const [, code, shown] of examplesOf("docs/api.md", /^```js\n(.*?)\/\/ Output:\n(.*?)^```/gms)) {
    assert.equal(outputOf("--input-type=module", "--eval", code), shown.replace(/^\/\/ /gm, ""));
  }
});

test("the examples of docs/cli.md", () => {
  for (const [, args, shown] of examplesOf("docs/cli.md", /^```console\n\$ situ (.*?)\n(.*?)^```/gms)) {
    assert.equal(outputOf("dist/cli.js", ...args.match(/'[^']*'|\S+/g).map((arg) => arg.replace(/^'|'$/g, ""))), shown);
  }
});
