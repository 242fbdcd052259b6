import assert from "node:assert/strict";
import { test } from "node:test";
import { toRows } from "situ";
import { createHandler } from "situ/worker";
import { folderWith, success } from "./command.js";
import { chain, collect, EX, GENEVA, reasonerWith, textOf } from "./support.js";

const WHOLES = "SELECT ?whole ?_start ?_source { :Geneva :partOf ?whole } ORDER BY ?_start";
const CONTAINS = "CONSTRUCT { ?whole :contains :Geneva } WHERE { :Geneva :partOf ?whole }";
const ENDLESS = "{ ?a :next ?b . ?c :next ?d . ?e :next ?f . ?g :next ?h }";

test("an answer is awaited, iterated or exported", async (t) => {
  const reasoner = await reasonerWith(t, GENEVA);
  const answer = reasoner.query(WHOLES);
  const solutions = await answer;
  assert.deepEqual([solutions.form, solutions.variables], ["select", ["whole", "_start", "_source"]]);
  assert.deepEqual([solutions[0].whole.value, solutions[0]._source], [`${EX}France`, undefined]);
  assert.deepEqual(await collect(answer), solutions);
  assert.equal(
    await textOf(answer.export({ format: "csv" })),
    `whole,_start,_source\r\n${EX}France,1798,\r\n${EX}Empire,1804,${EX}atlas\r\n`,
  );
  assert.deepEqual((await toRows(answer))[1], {
    whole: `${EX}Empire`,
    _start: "1804",
    _source: `${EX}atlas`,
    from: new Date("1804"),
  });
});

test("ASK gives a boolean, and CONSTRUCT triples with their contexts", async (t) => {
  const reasoner = await reasonerWith(t, GENEVA);
  const ask = (time) => reasoner.query("ASK { :Geneva :partOf :Empire }", { at: { time } });
  assert.deepEqual([await ask("1800"), await ask("1810")], [false, true]);
  const [{ subject, context }] = await reasoner.query(CONTAINS, { at: { time: "1800" } });
  assert.deepEqual([subject.value, context], [`${EX}France`, { start: "1798", end: "1813" }]);
  await assert.rejects(reasoner.query("SELECT * {\n ?s ?p }"), { code: "syntax", line: 2, column: 8, text: "}" });
});

test("results stream, an abort stops a runaway query, and the store still answers", async (t) => {
  const reasoner = await reasonerWith(t, chain(1000));
  for await (const solution of reasoner.query(`SELECT * ${ENDLESS}`)) if (solution.h) break;
  const controller = new AbortController();
  const options = { signal: controller.signal, onProgress: () => controller.abort() };
  await assert.rejects(reasoner.query(`SELECT (COUNT(*) AS ?n) ${ENDLESS}`, options), { code: "aborted" });
  assert.equal((await reasoner.query("SELECT * { :n0 :next+ ?n }")).length, 1000);
});

test("the deepest queries that are allowed fit the host's stack", async (t) => {
  const reasoner = await reasonerWith(t, `${chain(300)} :n0 owl:sameAs :first .`);
  const links = (count, link) => Array.from({ length: count }, (_, i) => link(`?n${i} ?p${i} ?n${i + 1} .`)).join(" ");
  for (const pattern of [
    links(245, (link) => link),
    links(80, (link) => `{ ${link} FILTER(!BOUND(?none)) }`),
    `FILTER(${"ABS(".repeat(95)}1${")".repeat(95)})`,
    `${"FILTER EXISTS { ".repeat(48)}${"}".repeat(48)}`,
  ]) {
    assert.equal(await reasoner.query(`ASK { VALUES ?n0 { :n1 } ${pattern} }`), true);
  }
});

test("rules are added and taken back", async (t) => {
  const reasoner = await reasonerWith(t, GENEVA);
  await reasoner.addRules(CONTAINS);
  assert.equal(await reasoner.query("ASK { :Empire :contains :Geneva }"), true);
  await reasoner.clearRules();
  assert.equal(await reasoner.query("ASK { :Empire :contains :Geneva }"), false);
});

test("situ query takes a text or a file, and --rules", (t) => {
  const { situ, read } = folderWith(t, { "g.trig": GENEVA, "q.rq": WHOLES, "r.rq": CONTAINS });
  const table = success("whole    _start  _source", ":France  1798", ":Empire  1804    :atlas");
  assert.deepEqual(situ(["query", "g.trig", "--query", WHOLES]), table);
  assert.deepEqual(situ("query g.trig --query q.rq"), table);
  assert.match(situ("query g.trig -q q.rq --to csv").stdout, /^whole,_start,_source\r\n/);
  situ("query g.trig -q q.rq -o out.json");
  assert.equal(JSON.parse(read("out.json")).results.bindings.length, 2);
  assert.deepEqual(situ(["query", "g.trig", "--rules", "r.rq", "-q", "ASK { :Empire :contains [] }"]), success("yes"));
  assert.match(situ("query g.trig -q missing.rq").stderr, /missing\.rq: cannot read/);
});

test("/sparql follows the protocol", async () => {
  const handler = createHandler({ data: [GENEVA, chain(100)], limits: { steps: 100_000 } });
  const ask = (search, init) => handler(new Request(`http://localhost/sparql?${new URLSearchParams(search)}`, init));
  const post = (body, type) => ({ method: "POST", body, headers: type && { "content-type": type } });
  const count = async (response) => (await (await response).json()).results.bindings.length;
  assert.equal(await count(ask({ query: WHOLES })), 2);
  assert.equal(await count(ask({}, post(new URLSearchParams({ query: WHOLES, time: "1800" })))), 1);
  assert.equal(await count(ask({ "default-graph-uri": `${EX}g1` }, post(WHOLES, "application/sparql-query"))), 1);
  for (const [status, response] of [
    [200, ask({ query: CONTAINS }, { headers: { accept: "text/turtle, application/n-quads;q=0.1" } })],
    [406, ask({ query: CONTAINS }, { headers: { accept: "text/turtle" } })],
    [406, ask({ query: CONTAINS }, { headers: { accept: "text/csv" } })],
    [400, ask({})],
    [400, ask({ query: WHOLES }, post(WHOLES, "application/sparql-query"))],
    [400, ask({}, post("CLEAR ALL", "application/sparql-update"))],
    [400, ask({ query: "SELECT * { SERVICE <a:b> {} }" })],
    [415, ask({}, post(WHOLES))],
    [422, ask({ query: `SELECT (COUNT(*) AS ?n) ${ENDLESS}` })],
  ]) {
    assert.equal((await response).status, status, await (await response).text());
  }
});
