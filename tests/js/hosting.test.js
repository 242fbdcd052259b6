import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { readFile } from "node:fs/promises";
import { test } from "node:test";
import { promisify } from "node:util";
import { createReasoner } from "situ";
import { chain, collect, createObservedReasoner, EX, LONG_WORK, reasonerWith, TRIPLE, triples } from "./support.js";

const BINARY = new URL("../../dist/situ.wasm", import.meta.url);

test("the binary may be a URL, bytes or a module", async (t) => {
  const bytes = await readFile(BINARY);
  for (const wasm of [BINARY, BINARY.href, bytes, await WebAssembly.compile(bytes)]) {
    assert.deepEqual(await triples(await reasonerWith(t, TRIPLE, { wasm })), ["a p b"]);
  }
});

test("a binary that is missing or is something else gives an error that says so", async () => {
  for (const [wasm, message] of [
    [new URL("missing.wasm", BINARY), /cannot load .*missing\.wasm/],
    [Buffer.from("<!doctype html>"), /not a WebAssembly binary/],
    [Uint8Array.of(0, 0x61, 0x73, 0x6d, 1, 0, 0, 0), /not Situ's/],
  ]) {
    await assert.rejects(createReasoner({ wasm }), { code: "wasm", message });
  }
});

test("it works with randomness that throws and a clock that reads 0", async (t) => {
  const random = t.mock.method(crypto, "getRandomValues", () => {
    throw new Error("not allowed at global scope");
  });
  t.mock.method(performance, "now", () => 0);
  t.mock.method(Date, "now", () => 0);
  const reasoner = await reasonerWith(t, LONG_WORK);
  assert.equal((await triples(reasoner, { subject: `${EX}n0` })).length, 400);
  assert.notEqual(random.mock.callCount(), 0);
});

test("reading leaves no garbage to pile up", async (t) => {
  // By this clock collecting looks costly, so Go leaves all of it to its background worker, which must get to run.
  let now = 0;
  t.mock.method(performance, "now", () => (now += 1000));
  const { reasoner, memory } = await createObservedReasoner();
  t.after(() => reasoner.dispose());
  await reasoner.load(chain(100_000));
  await reasoner.reason();
  const before = memory.buffer.byteLength;
  for (let round = 0; round < 3; round++) await collect(reasoner.facts());
  assert.ok(memory.buffer.byteLength < 2 * before, `${before} bytes have become ${memory.buffer.byteLength}`);
});

test("running out of memory kills one reasoner, which says so, and no other", async () => {
  const script = `
    import { createReasoner } from "situ";
    function* endless() {
      for (let i = 0; ; i++) yield \`<a:s> <a:p> "\${i}\${"x".repeat(100_000)}" .\\n\`;
    }
    const [doomed, other] = [await createReasoner(), await createReasoner()];
    const failures = await Promise.allSettled([doomed.load(endless()), doomed.reason()]);
    await other.load("<a:s> <a:p> <a:o> .");
    const errors = failures.map(({ reason: { code, message } }) => ({ code, message }));
    console.log(JSON.stringify({ errors, asserted: (await other.reason()).asserted }));`;
  const args = ["--wasm-max-mem-pages=1024", "--input-type=module", "--eval", script];
  const { stdout } = await promisify(execFile)(process.execPath, args, { cwd: new URL(".", import.meta.url) });
  const crashed = { code: "crashed", message: "the reasoner has crashed (out of memory) and cannot be used again" };
  assert.deepEqual(JSON.parse(stdout), { errors: [crashed, crashed], asserted: 1 });
});

test("memory levels off over 1,000 rounds of create, load and dispose", async () => {
  const script = `
    import { createReasoner } from "situ";
    const kept = [];
    async function memoryAfter(rounds) {
      for (let round = 0; round < rounds; round++) {
        const reasoner = await createReasoner();
        await reasoner.load("<a:s> <a:p> <a:o> .");
        reasoner.dispose();
        kept.push(reasoner);
      }
      gc();
      await new Promise((resolve) => setTimeout(resolve, 100));
      gc();
      const { heapUsed, external } = process.memoryUsage();
      return heapUsed + external;
    }
    console.log(JSON.stringify([await memoryAfter(200), await memoryAfter(800)]));`;
  const args = ["--expose-gc", "--input-type=module", "--eval", script];
  const { stdout } = await promisify(execFile)(process.execPath, args, { cwd: new URL(".", import.meta.url) });
  const [early, late] = JSON.parse(stdout);
  // One instance takes several MiB, so this is less than a few of the 800.
  assert.ok(late - early < 16 << 20, `${early} bytes have become ${late}`);
});

test("the limit on memory ends a load whose names swell, and the reasoner works afterwards", async (t) => {
  const reasoner = await reasonerWith(t, TRIPLE, { limits: { memoryBytes: 16 << 20 } });
  const names = Array.from({ length: 50_000 }, (_, i) => `:a${i} :p :b .`).join("");
  await assert.rejects(reasoner.load(`@prefix : <a:${"x".repeat(100_000)}> . ${names}`), { limit: "memoryBytes" });
  assert.deepEqual(await triples(reasoner), ["a p b"]);
});
