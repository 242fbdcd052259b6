import assert from "node:assert/strict";
import { test } from "node:test";
import { chain, collect, EX, LONG_WORK, PREFIXES, reasonerWith, TRIPLE, textOf, triples } from "./support.js";

/** More facts than one batch holds, and more text than one piece of an export. */
const MANY = 10_000;

/** A stream that gives one triple and then never another. The promise resolves when the load waits for more. */
function stalledStream() {
  let stream;
  const stalled = new Promise((resolve) => {
    stream = new ReadableStream({ start: (s) => s.enqueue(TRIPLE), pull: () => resolve() }, { highWaterMark: 0 });
  });
  return { stream, stalled };
}

test("calls run in the order they were made, and one that fails holds up no other", async (t) => {
  const reasoner = await reasonerWith(t);
  const [before, , failed, exported, , after] = await Promise.allSettled([
    reasoner.reason(),
    reasoner.load(new Blob([TRIPLE])),
    reasoner.load("not RDF"),
    textOf(reasoner.export({ format: "ntriples" })),
    reasoner.load(chain(2)),
    triples(reasoner),
  ]);
  assert.equal(before.value.asserted, 0);
  assert.equal(failed.reason.code, "syntax");
  assert.equal(exported.value, TRIPLE);
  assert.deepEqual(after.value, ["a p b", "n0 next n1", "n1 next n2"]);
});

test("an iteration reads a snapshot, while calls inside it see the present", async (t) => {
  const reasoner = await reasonerWith(t, chain(MANY));
  let count = 0;
  for await (const { subject } of reasoner.facts()) {
    if (count++ % 3000 !== 0) continue;
    await reasoner.load(`${PREFIXES} <${subject.value}> :seen ${count} .`);
    assert.equal((await triples(reasoner, { subject, predicate: `${EX}seen` })).length, 1);
  }
  assert.equal(count, MANY);
});

test("an iteration or an export that is dropped holds up nothing", async (t) => {
  const reasoner = await reasonerWith(t, chain(MANY));
  reasoner.facts();
  reasoner.export();
  await reasoner.facts().next();
  await reasoner.export().getReader().read();
  await reasoner.export().cancel();
  for await (const _ of reasoner.facts()) break;
  await reasoner.load(TRIPLE);
  assert.equal((await reasoner.reason()).asserted, MANY + 1);
});

test("a reasoner can load what it is giving out", async (t) => {
  const reasoner = await reasonerWith(t, chain(MANY));
  async function* reversed() {
    for await (const fact of reasoner.facts()) yield { ...fact, subject: fact.object, object: fact.subject };
  }
  await reasoner.load(reversed());
  await reasoner.load(reasoner.export().pipeThrough(new TextEncoderStream()));
  assert.equal((await reasoner.reason()).asserted, 2 * MANY);
});

test("a reasoner can take its own match and its own JSON-LD", async (t) => {
  const reasoner = await reasonerWith(t, TRIPLE);
  await reasoner.load(reasoner.export({ format: "jsonld" }));
  assert.equal((await reasoner.delete(reasoner.match())).went.length, 1);
});

test("reasoning reports progress, stops on an abort and can then be finished", async (t) => {
  const reasoner = await reasonerWith(t, LONG_WORK);
  const controller = new AbortController();
  const onProgress = t.mock.fn(() => controller.abort("enough"));
  const aborted = { name: "AbortError", code: "aborted", cause: "enough" };
  await assert.rejects(reasoner.reason({ signal: controller.signal, onProgress }), aborted);
  assert.equal(onProgress.mock.callCount(), 1);
  assert.deepEqual(Object.keys(onProgress.mock.calls[0].arguments[0]), ["steps", "facts", "pending"]);

  await assert.rejects(reasoner.contexts({ signal: controller.signal }), aborted);
  assert.equal((await triples(reasoner, { subject: `${EX}n0` })).length, 400);
});

test("an error of onProgress stops the call and comes back as it is", async (t) => {
  const reasoner = await reasonerWith(t, LONG_WORK);
  await assert.rejects(reasoner.reason({ onProgress: () => assert.fail("mine") }), { message: "mine" });
  assert.equal(await reasoner.entails(`${PREFIXES} :n0 :next :n400 .`), true);
});

test("the host's other tasks run during long work", async (t) => {
  const reasoner = await reasonerWith(t, LONG_WORK);
  let now = performance.now();
  t.mock.method(performance, "now", () => (now += 1000));
  const controller = new AbortController();
  const onProgress = () => setImmediate(() => controller.abort());
  await assert.rejects(reasoner.reason({ signal: controller.signal, onProgress }), { code: "aborted" });
});

test("an abort ends a load that waits for input, and a call that waits for its turn", async (t) => {
  const reasoner = await reasonerWith(t);
  const { stream, stalled } = stalledStream();
  const [first, second] = [new AbortController(), new AbortController()];
  const loading = reasoner.load(stream, { signal: first.signal });
  const queued = reasoner.reason({ signal: second.signal });
  const last = triples(reasoner);
  await stalled;
  second.abort();
  await assert.rejects(queued, { code: "aborted" });
  first.abort();
  await assert.rejects(loading, { code: "aborted" });
  assert.deepEqual(await last, []);
});

test("an abort ends an iteration at the next fact", async (t) => {
  const reasoner = await reasonerWith(t, chain(3));
  const controller = new AbortController();
  const facts = reasoner.facts({ signal: controller.signal });
  await facts.next();
  controller.abort();
  await assert.rejects(facts.next(), { code: "aborted" });
});

test("dispose fails the calls that are unfinished and all later ones", async (t) => {
  const reasoner = await reasonerWith(t, chain(3));
  const facts = reasoner.facts();
  await facts.next();
  const { stream, stalled } = stalledStream();
  const unfinished = [reasoner.load(stream), reasoner.reason()];
  await stalled;
  reasoner.dispose();
  reasoner.dispose();
  const later = [facts.next(), reasoner.load(TRIPLE), collect(reasoner.facts()), collect(reasoner.export())];
  await Promise.all([...unfinished, ...later].map((call) => assert.rejects(call, { code: "disposed" })));
});

test("reasoners share nothing", async (t) => {
  const [first, second] = await Promise.all([reasonerWith(t, TRIPLE), reasonerWith(t, chain(1))]);
  assert.deepEqual(await triples(first), ["a p b"]);
  first.dispose();
  assert.deepEqual(await triples(second), ["n0 next n1"]);
});
