import assert from "node:assert/strict";
import { test } from "node:test";
import { toRows } from "situ";
import { EX, GENEVA, PREFIXES, reasonerWith } from "./support.js";

test("facts become flat objects with the same keys", async (t) => {
  const reasoner = await reasonerWith(t, GENEVA);
  const rows = await toRows(reasoner.facts({ subject: `${EX}Geneva` }), { prefixes: await reasoner.prefixes() });
  assert.deepEqual(rows[1], {
    subject: ":Geneva",
    predicate: ":partOf",
    object: ":Empire",
    when: "1804–1813",
    start: "1804",
    end: "1813",
    from: new Date("1804-01-01"),
    until: new Date("1814-01-01"),
    source: ":atlas",
    inferred: true,
    graph: null,
  });
  assert.deepEqual(Object.keys(rows[0]), Object.keys(rows[1]));
});

test("early years stay early, and years beyond Date keep their text", async (t) => {
  const reasoner = await reasonerWith(t, `${PREFIXES} :g situ:during "-13798000000/0044" . :g { :a :p :b }`);
  const [{ start, from, until }] = await toRows(reasoner.facts({ predicate: `${EX}p` }));
  assert.deepEqual([start, from, until], ["-13798000000", null, new Date("0045-01-01")]);
});

test("literals become JavaScript values where that changes nothing", async (t) => {
  const reasoner = await reasonerWith(
    t,
    `${PREFIXES} :a :p 7, 1.5, false, "7", 12345678901234567890, <<( :a :p 1 )>> .`,
  );
  const rows = await toRows(reasoner.facts({ predicate: `${EX}p` }), { prefixes: { "": EX } });
  assert.deepEqual(
    rows.map(({ object }) => object),
    [7, 1.5, false, "7", "12345678901234567890", "<<( :a :p 1 )>>"],
  );
});

test("conflicts and contexts become rows too", async (t) => {
  const reasoner = await reasonerWith(t, `${GENEVA} :p a owl:IrreflexiveProperty . :g1 { :a :p :a }`);
  const prefixes = await reasoner.prefixes();
  const [conflict] = await toRows(reasoner.conflicts(), { prefixes });
  assert.deepEqual([conflict.when, conflict.facts], ["1798–1813", ":p rdf:type owl:IrreflexiveProperty; :a :p :a"]);
  assert.deepEqual(
    (await toRows(reasoner.contexts(), { prefixes })).map(({ name }) => name),
    [":g1", ":g2"],
  );
  await assert.rejects(toRows(reasoner.reason()), { code: "option" });
  await assert.rejects(toRows(reasoner.export()), { code: "option" });
});

test("variables may be named as the parts of a tuple", async (t) => {
  const reasoner = await reasonerWith(t, `${PREFIXES} :p rdfs:domain :C .`);
  const answer = reasoner.query(
    "SELECT * { ?predicate rdfs:domain ?domain OPTIONAL { ?predicate rdfs:range ?range } }",
  );
  assert.deepEqual(await toRows(answer, { prefixes: { "": EX } }), [{ predicate: ":p", domain: ":C", range: null }]);
});
