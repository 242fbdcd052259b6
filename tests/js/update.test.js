import assert from "node:assert/strict";
import { test } from "node:test";
import { toRows } from "situ";
import { createHandler } from "situ/worker";
import { folderWith, jsonLines } from "./command.js";
import { chain, collect, createObservedReasoner, EX, GENEVA, PREFIXES, reasonerWith, triples } from "./support.js";

const IN_EMPIRE = { subject: `${EX}Geneva`, predicate: `${EX}partOf`, object: `${EX}Empire` };
const told = async (claims) =>
  (await toRows(claims, { prefixes: { "": EX } })).map((row) => `${row.subject} ${row.object} ${row.when}`);

test("a fact from facts, or spelled out, is explained", async (t) => {
  const reasoner = await reasonerWith(t, GENEVA);
  const [fact] = await collect(reasoner.facts(IN_EMPIRE));
  const explanation = await reasoner.explain(fact);
  const [{ rule, context, premises }] = explanation.proofs;
  assert.deepEqual([explanation.holds, rule, context.start], [true, "prp-trp", "1804"]);
  assert.deepEqual(
    premises.map(({ graph, line }) => [graph.value, line]),
    [
      ["", 3],
      [`${EX}g1`, 6],
      [`${EX}g2`, 7],
    ],
  );
  assert.deepEqual(await reasoner.explain(":Geneva :partOf :Empire"), explanation);
  const { holds, elsewhere } = await reasoner.explain(IN_EMPIRE, { at: { time: "1800" } });
  assert.deepEqual([holds, elsewhere], [false, [fact.context]]);
});

test("a conflict is explained", async (t) => {
  const reasoner = await reasonerWith(
    t,
    `${GENEVA} :partOf a owl:AsymmetricProperty . :g1 { :Empire :partOf :Geneva }`,
  );
  for (const conflict of await reasoner.conflicts()) {
    const { proofs } = await reasoner.explain(conflict);
    assert.deepEqual(
      proofs.map(({ rule, context, subject }) => [rule, context, subject]),
      [["prp-asyp", conflict.context, undefined]],
    );
  }
  assert.notEqual((await reasoner.reason()).conflicts, 0);
});

test("a conflict is explained even if Turtle cannot spell its facts", async (t) => {
  const text = `${PREFIXES} :born a owl:FunctionalProperty . :g { :a :born 1857, 1858 }
    :p rdfs:subPropertyOf [ a owl:IrreflexiveProperty ] . :a :p :a .`;
  const reasoner = await reasonerWith(t, text);
  const conflicts = await reasoner.conflicts();
  for (const conflict of conflicts) {
    assert.equal((await reasoner.explain(conflict)).holds, true, conflict.rule);
    // The false conclusion, that the two years are the same, is the one that does not hold.
    for (const fact of conflict.facts) {
      assert.equal((await reasoner.explain(fact)).holds, !fact.predicate.value.endsWith("#sameAs"));
    }
  }
  const { status, stdout } = folderWith(t).situ("check - --explain", text);
  assert.deepEqual([status, stdout.match(/^Proved by/gm).length, conflicts.length], [1, 2, 2]);
});

for (const worker of [false, true]) {
  test(`updates say what appeared and what went${worker ? ", in a thread" : ""}`, async (t) => {
    const reasoner = await reasonerWith(t, GENEVA, { worker });
    const [asserted, inferred] = await collect(reasoner.facts({ subject: `${EX}Geneva` }));
    await assert.rejects(reasoner.delete(inferred), { code: "not-asserted", message: /explain/ });
    const both = [":Geneva :France 1798–1813", ":Geneva :Empire 1804–1813"];
    assert.deepEqual(await told((await reasoner.delete([asserted])).went), both);
    assert.deepEqual(await told((await reasoner.add(asserted)).appeared), both);
    const { went } = await reasoner.update({
      delete: ':g2 situ:during "1804/1814" .',
      add: ':g2 situ:during "1806/1814" .',
    });
    assert.deepEqual((await told(went)).sort(), [
      ":France :Empire 1804–1805",
      ":Geneva :Empire 1804–1805",
      ":g2 1804/1814 null",
    ]);
    assert.equal((await reasoner.deleteGraph(`${EX}g2`)).went.length, 2);
  });

  test(`an aborted update changes nothing${worker ? ", in a thread" : ""}`, async (t) => {
    const reasoner = await reasonerWith(t, chain(500), { worker });
    await reasoner.reason();
    const controller = new AbortController();
    const options = { signal: controller.signal, onProgress: () => controller.abort() };
    await assert.rejects(reasoner.add(":next a owl:TransitiveProperty .", options), { code: "aborted" });
    assert.equal((await triples(reasoner)).length, 500);
  });
}

test("each part of an update is read in its own format", async (t) => {
  const [subject, predicate, object, graph] = ["a", "p", "b", "g"].map((name) => ({
    termType: "NamedNode",
    value: EX + name,
  }));
  const quad = { subject, predicate, object, graph };
  const tuple = { predicate, domain: [subject], range: [object], graph };
  const table = (name) => new File([`subject,predicate,object\n:a,:p,:${name}\n`], "t.csv");
  for (const [before, change, options, after] of [
    [":g { :a :p :b }", { delete: quad, add: ":a :p :c" }, { format: "tuples" }, "a p c"],
    [":g { :a :p :b }", { delete: tuple, add: ":a :p :c" }, { format: "tuples", order: "infix" }, "a p c"],
    [":a :p :c .", { delete: table("c"), add: quad }, undefined, "a p b"],
    [
      ":a :p :b .",
      { delete: JSON.stringify({ "@id": `${EX}a`, [`${EX}p`]: { "@id": `${EX}b` } }), add: table("c") },
      undefined,
      "a p c",
    ],
    ["", { add: [tuple] }, { order: "infix" }, "a p b"],
  ]) {
    const reasoner = await reasonerWith(t, PREFIXES + before);
    await reasoner.update(change, options);
    assert.deepEqual(await triples(reasoner, { subject }), [after]);
  }
});

test("a blank node of a result can be deleted", async (t) => {
  const reasoner = await reasonerWith(t, `${PREFIXES} [] :p _:é-1, _:a😀‿b .`);
  await reasoner.delete(reasoner.facts());
  assert.deepEqual(await triples(reasoner), []);
});

test("in JSON-LD too, a label means the node that has it, and a node without one is new", async (t) => {
  const reasoner = await reasonerWith(t, `${PREFIXES} _:x :name "Ann" . _:b0 :name "Bo" .`);
  for (const name of ["Cy", "Di"]) await reasoner.add(JSON.stringify({ [`${EX}name`]: name }));
  await reasoner.delete(JSON.stringify({ "@id": "_:x", [`${EX}name`]: "Ann" }));
  const facts = await collect(reasoner.facts());
  assert.deepEqual(
    facts.map(({ object }) => object.value),
    ["Bo", "Cy", "Di"],
  );
  assert.equal(new Set(facts.map(({ subject }) => subject.value)).size, 3);
});

test("the space of deleted facts is used again", async (t) => {
  const { reasoner, memory } = await createObservedReasoner();
  t.after(() => reasoner.dispose());
  await reasoner.load(`${PREFIXES} :p rdfs:domain :C .`);
  const churn = async (from, to) => {
    for (let round = from; round < to; round++) {
      const text = Array.from(
        { length: 1000 },
        (_, i) => `:s${round}-${i} :p "${round} ${i} ${"x".repeat(200)}" .`,
      ).join("");
      await reasoner.add(text);
      await reasoner.delete(text);
    }
    return memory.buffer.byteLength;
  };
  const [early, late] = [await churn(0, 15), await churn(15, 75)];
  // Without reuse, the later rounds would take 20 MiB more.
  assert.ok(late - early < 6 << 20, `${early} bytes have become ${late}`);
});

test("situ explain and /explain", async (t) => {
  const { situ } = folderWith(t, { "g.trig": GENEVA });
  const fact = ":Geneva :partOf :Empire";
  const [printed] = jsonLines(situ(["explain", "g.trig", "--fact", fact, "--json"]));
  const served = await createHandler({ data: { content: GENEVA, name: "g.trig" } })(
    new Request(`http://localhost/explain?fact=${fact}`),
  );
  assert.deepEqual(await served.json(), printed);
  assert.deepEqual(printed.steps[printed.proofs[0]].premises, [0, 1, 2]);
  const { status, stdout } = situ(["explain", "g.trig", "--fact", fact, "--at", "time=1800"]);
  assert.deepEqual([status, stdout], [1, "It does not hold there, but it does:\n  1804–1813, according to :atlas\n"]);
});
