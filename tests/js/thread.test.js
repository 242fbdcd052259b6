import assert from "node:assert/strict";
import { test } from "node:test";
import { chain, EX, GENEVA, LONG_WORK, PREFIXES, reasonerWith, TRIPLE, textOf, triples } from "./support.js";

const inThread = (t, input) => reasonerWith(t, input, { worker: true });

test("a reasoner in a thread answers as one on this thread does", async (t) => {
  const bytes = Buffer.from(GENEVA + chain(20_000));
  const [here, there] = [await reasonerWith(t, bytes), await inThread(t, bytes)];
  assert.notEqual(bytes.length, 0, "the caller keeps its bytes");
  assert.equal(await textOf(there.export()), await textOf(here.export()));
  await assert.rejects(there.load("\n<a:a> oops", { name: "x.ttl" }), { code: "syntax", file: "x.ttl", line: 2 });
});

test("it works after an abort, and after onProgress has thrown", async (t) => {
  const reasoner = await inThread(t, LONG_WORK);
  const controller = new AbortController();
  await assert.rejects(reasoner.reason({ signal: controller.signal, onProgress: () => controller.abort() }), {
    code: "aborted",
  });
  await reasoner.load(TRIPLE);
  await assert.rejects(reasoner.reason({ onProgress: () => assert.fail("mine") }), { message: "mine" });
  assert.equal((await triples(reasoner, { subject: `${EX}n0` })).length, 400);
});

test("an update that is stopped too late resolves, as its change has been made", async (t) => {
  const axiom = `${PREFIXES} :next a owl:TransitiveProperty .`;
  for (const stop of [(controller) => controller.abort(), () => assert.fail("mine")]) {
    const reasoner = await inThread(t, chain(100));
    await reasoner.reason();
    const controller = new AbortController();
    const onProgress = t.mock.fn(() => {
      // Lets the thread finish before it hears of the stop.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 500);
      stop(controller);
    });
    const [{ status }] = await Promise.allSettled([reasoner.add(axiom, { signal: controller.signal, onProgress })]);
    assert.equal(onProgress.mock.callCount(), 1);
    assert.equal(await reasoner.entails(axiom), status === "fulfilled");
  }
});

test("dispose fails the calls in progress and those to come", async (t) => {
  const reasoner = await inThread(t, LONG_WORK);
  const disposed = { code: "disposed", message: "the reasoner has been disposed of" };
  await assert.rejects(reasoner.reason({ onProgress: () => reasoner.dispose() }), disposed);
  await assert.rejects(reasoner.load(TRIPLE), disposed);
});
