import assert from "node:assert/strict";
import { EventEmitter, once } from "node:events";
import { test } from "node:test";
import { DataFactory, Parser, Store } from "n3";
import { collect, EX, GENEVA, LONG_WORK, PREFIXES, reasonerWith, textOf, triples } from "./support.js";

const { namedNode, literal, variable, defaultGraph, quad } = DataFactory;
const ex = (name) => namedNode(EX + name);

async function storeOf(stream) {
  const store = new Store();
  await once(store.import(stream), "end");
  return store;
}

test("match gives the quads of an export, for every shape of pattern", async (t) => {
  const reasoner = await reasonerWith(t, `${GENEVA} :Geneva owl:sameAs :Genf ; :name "Genève"@fr .`);
  const exported = new Store(new Parser().parse(await textOf(reasoner.export())));
  for (const { subject, predicate, object, graph } of exported) {
    for (let shape = 0; shape < 16; shape++) {
      const pattern = [subject, predicate, object, graph].map((term, i) => (shape & (1 << i) ? term : null));
      const found = await collect(reasoner.match(...pattern));
      assert.equal(found.length, exported.countQuads(...pattern));
      assert.ok(
        found.every((ours) =>
          exported.getQuads(...pattern).some((theirs) => ours.equals(theirs) && theirs.equals(ours)),
        ),
      );
    }
  }
});

test("a variable matches anything, and a term that the data lacks nothing", async (t) => {
  const reasoner = await reasonerWith(t, GENEVA);
  assert.equal((await collect(reasoner.match(ex("Geneva"), variable("p"), undefined, variable("g")))).length, 2);
  assert.deepEqual(await collect(reasoner.match(ex("Geneva"), null, null, defaultGraph())), []);
  assert.deepEqual(await collect(reasoner.match(null, null, literal("nowhere"))), []);
  assert.deepEqual(await collect(reasoner.match(null, null, null, ex("nowhere"))), []);
});

test("the stream of match flows, or is read piece by piece", async (t) => {
  const reasoner = await reasonerWith(t, LONG_WORK);
  assert.equal((await storeOf(reasoner.match(null, ex("next")))).size, 80_200);

  const stream = reasoner.match(null, ex("next"));
  let count = 0;
  stream.on("readable", () => {
    while (stream.read()) count++;
  });
  await once(stream, "end");
  assert.equal(count, 80_200);
});

test("the stream of match reports an error", async (t) => {
  const reasoner = await reasonerWith(t, `${PREFIXES} :g situ:start "soon" . :g { :a :p :b }`);
  await assert.rejects(storeOf(reasoner.match()), { code: "context" });
});

test("match loads into another reasoner with its contexts, and an inferred fact is refused", async (t) => {
  const source = await reasonerWith(t, GENEVA);
  const copy = await reasonerWith(t, source.match(), { profile: "none" });
  const [{ context }] = await collect(copy.facts({ subject: ex("Geneva"), object: ex("Empire") }));
  assert.deepEqual([context.start, context.end, context.source.value], ["1804", "1813", `${EX}atlas`]);
  await assert.rejects(copy.load(source.facts()), { code: "input", message: /would lose its context/ });
});

test("a stream that is only an event emitter loads", async (t) => {
  const ready = [];
  const stream = Object.assign(new EventEmitter(), { read: () => ready.shift() ?? null });
  const produce = () => {
    ready.push(quad(ex("a"), ex("p"), ex("b")));
    stream.emit("readable");
    setImmediate(() => stream.emit("end"));
  };
  const reasoner = await reasonerWith(t);
  setImmediate(produce);
  await reasoner.load(stream);
  assert.deepEqual(await triples(reasoner), ["a p b"]);
});
