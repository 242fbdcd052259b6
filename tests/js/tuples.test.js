import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { cartesianType, componentsOf, toRows } from "situ";
import { createHandler } from "situ/worker";
import { folderWith, jsonLines, success } from "./command.js";
import { collect, EX, reasonerWith, textOf } from "./support.js";

const PETER = readFileSync(new URL("../../demo/peter.tuples", import.meta.url), "utf8");
const XSD = "http://www.w3.org/2001/XMLSchema#";

const iri = (value) => ({ termType: "NamedNode", value });
const ex = (name) => iri(EX + name);
const year = (value) => ({ termType: "Literal", value, datatype: iri(`${XSD}gYear`) });
const obtains = (who, ...range) => ({
  predicate: ex("obtains"),
  domain: [ex(who)],
  range: range.map(ex),
  extra: [year("1990")],
});

const local = ({ value }) => value.replace(/.*[/#]/, "");
const nameOf = (term) => componentsOf(term).map(local).join("×");
const told = ({ predicate, domain, range, extra }) =>
  `${local(predicate)}(${[domain, range, extra].map((part) => part.map(local).join(" ")).join("; ")})`;
const listed = async (reasoner, filter) => (await collect(reasoner.tuples(filter))).map(told).sort();

test("tuples come with their parts, and are filtered by any argument", async (t) => {
  const reasoner = await reasonerWith(t, PETER);
  assert.deepEqual(await listed(reasoner, { argument: `${EX}stanford` }), [
    "obtains(peter; phd stanford; 1985)",
    "type(stanford; School; )",
  ]);
  assert.deepEqual(await listed(reasoner, { predicate: ex("hasAge") }), ["hasAge(peter; 53; 2015-11-20)"]);
  const [back, ...more] = await collect(reasoner.tuples({ predicate: ex("marriedTo"), subject: ex("liz") }));
  assert.deepEqual(
    [told(back), back.context, back.inferred, more],
    ["marriedTo(liz; peter; 1997 1999)", { start: "1997", end: "1999" }, true, []],
  );
  assert.deepEqual(await listed(reasoner, { predicate: ex("marriedTo"), subject: ex("peter"), at: { time: "2005" } }), [
    "marriedTo(peter; lisa; 2000 2010)",
  ]);
});

test("all that tuples gives as asserted can be copied to another reasoner, and deleted", async (t) => {
  const reasoner = await reasonerWith(
    t,
    `${PETER}:cv {\n_:x :obtains :msc :mit "1980"^^xsd:gYear\n:bob :marriedTo :ann 1990 ..\n}`,
  );
  await reasoner.load(`@prefix : <${EX}> . @prefix situ: <https://w3id.org/situ#> .
    :g situ:during "1970/1980" . :g { :peter :livesIn :Rome }
    :ann :doubts <<( :bob :says "a )>> b" )>> .`);
  const asserted = (await collect(reasoner.tuples())).filter(({ inferred }) => !inferred);
  const copy = await reasonerWith(t);
  await copy.add(asserted);
  assert.deepEqual(await listed(copy), await listed(reasoner));
  await assert.rejects(copy.add(":a :p <<( :s :p :o 1", { format: "tuples" }), {
    code: "syntax",
    message: /triple term/,
  });
  await reasoner.delete(asserted);
  assert.deepEqual(await listed(reasoner), []);
});

test("updates take tuples among quads, and say which appeared and went", async (t) => {
  const reasoner = await reasonerWith(t, PETER);
  const quad = { subject: ex("liz"), predicate: ex("knows"), object: ex("lisa") };
  const added = await reasoner.add(new Set([quad, { ...obtains("liz", "msc", "mit"), graph: ex("cv") }]));
  assert.deepEqual(added.tuples.appeared.map(told), ["obtains(liz; msc mit; 1990)"]);
  assert.deepEqual([...new Set(added.appeared.map(({ object }) => local(object)))].sort(), [
    "Degree",
    "Person",
    "School",
    "lisa",
  ]);
  const [{ graph }] = await collect(reasoner.tuples({ predicate: ex("obtains"), subject: ex("liz") }));
  assert.equal(graph.value, `${EX}cv`);
  const { tuples } = await reasoner.update({
    delete: ':peter :obtains :phd :stanford "1985"^^xsd:gYear',
    add: obtains("peter", "phd", "mit"),
  });
  assert.deepEqual(
    [tuples.went.map(told), tuples.appeared.map(told)],
    [["obtains(peter; phd stanford; 1985)"], ["obtains(peter; phd mit; 1990)"]],
  );
});

test("tuples stream in and out across batches", async (t) => {
  const reasoner = await reasonerWith(t, PETER);
  const many = Array.from({ length: 2500 }, (_, i) => ({ ...obtains(`n${i}`, "msc", "mit"), graph: ex("cv") }));
  await reasoner.load(many.values());
  const found = await collect(reasoner.tuples({ predicate: ex("obtains"), argument: ex("mit") }));
  assert.deepEqual(found.map(told), many.map(told));
  const mixed = [...many.map(({ domain }) => ({ subject: domain[0], predicate: ex("p"), object: ex("o") })), many[0]];
  await assert.rejects(reasoner.load(mixed.values()), { code: "input", message: /give it first, or give an array/ });
  await reasoner.load(mixed);
});

test("a tuple that does not fit is refused, with its number", async (t) => {
  const reasoner = await reasonerWith(t, PETER);
  const good = { ...obtains("liz", "msc", "mit"), graph: ex("cv") };
  await assert.rejects(reasoner.add([good, obtains("liz", "msc")]), {
    code: "signature",
    line: 2,
    message: /too few.*:Degree × :School/,
  });
  await assert.rejects(reasoner.add({ ...good, domain: ex("liz") }), { code: "input", message: /arrays of terms/ });
  await assert.rejects(reasoner.explain({ ...good, range: [] }), { code: "option", message: /arrays of terms/ });
  await assert.rejects(reasoner.add({ ...good, graph: undefined, context: { source: ex("cv") } }), /lose its context/);
  assert.deepEqual(await listed(reasoner, { argument: ex("mit") }), []);
});

test("explain takes a tuple or its line, and its steps may be tuples", async (t) => {
  const reasoner = await reasonerWith(t, `${PETER}:obtains rdfs:subPropertyOf :earns`);
  const [earns] = await collect(reasoner.tuples({ predicate: ex("earns") }));
  for (const fact of [earns, ':peter :earns :phd :stanford "1985"^^xsd:gYear']) {
    const [proof] = (await reasoner.explain(fact)).proofs;
    const premise = proof.premises.find(({ domain }) => domain);
    assert.deepEqual(
      [told(proof), proof.rule, told(premise), premise.line],
      [told(earns), "rdfs7x", "obtains(peter; phd stanford; 1985)", 24],
    );
  }
  assert.equal((await reasoner.explain(obtains("peter", "phd", "stanford"))).holds, false);
  await assert.rejects(reasoner.explain(":peter :earns :phd :stanford no:year"), /prefix no:/);
});

test("signatures and hierarchies are those of the paper's figures", async (t) => {
  const reasoner = await reasonerWith(t, PETER);
  const signatures = (await reasoner.signatures()).map((s) => [
    told({ ...s, predicate: s.property }),
    s.kind,
    s.validTime,
    s.characteristics,
  ]);
  assert.deepEqual(signatures, [
    ["hasAge(Person; int; date)", "datatype", false, []],
    ["marriedTo(Person; Person; gYear gYear)", "object", true, ["symmetric"]],
    ["obtains(Person; Degree School; gYear)", "object", false, []],
  ]);
  const childrenOf = (nodes, parent) =>
    nodes.filter(({ parents }) => parents.map(nameOf).includes(parent)).map(({ term }) => nameOf(term));
  const { classes, properties } = await reasoner.hierarchy();
  assert.deepEqual(childrenOf(classes, "ThingPlus"), ["AnyType", "Thing", "AnyType×AnyType", "Thing×Thing"]);
  assert.deepEqual(childrenOf(classes, "AnyType×AnyType"), ["gYear×gYear"]);
  assert.deepEqual(childrenOf(properties, "ObjectProperty"), ["marriedTo", "obtains"]);
  const empty = await (await reasonerWith(t)).hierarchy();
  assert.deepEqual(
    empty.classes.map(({ term }) => local(term)),
    ["ThingPlus", "AnyType", "Thing"],
  );
});

test("cartesianType and componentsOf spell types as the reasoner does", async (t) => {
  const components = [`${EX}a#b`, `${EX}c?x=%23&of=é`, "http://[::1]/d"];
  const reasoner = await reasonerWith(t);
  await reasoner.add({
    predicate: iri("http://www.w3.org/2000/01/rdf-schema#range"),
    domain: [ex("p")],
    range: components.map(iri),
  });
  const node = (await reasoner.hierarchy()).classes.find(({ term }) => term.equals(cartesianType(components)));
  assert.deepEqual(
    node.components.map(({ value }) => value),
    components,
  );
  assert.deepEqual(componentsOf(node.term), node.components);
  assert.equal(cartesianType([ex("A")]).value, `${EX}A`);
  for (const bad of [[], [year("1990"), ex("A")], [node.term, ex("A")]])
    assert.throws(() => cartesianType(bad), { code: "option" });
});

test("an export in prefix order is read back, and toRows has a column for each argument", async (t) => {
  const reasoner = await reasonerWith(t, PETER);
  const text = await textOf(reasoner.export({ format: "tuples", order: "prefix", only: "asserted" }));
  assert.match(text, /^:obtains :peter :phd :stanford /m);
  const copy = await reasonerWith(t, text);
  const [row] = await toRows(copy.tuples({ predicate: ex("hasAge") }), { prefixes: await copy.prefixes() });
  assert.deepEqual([row.predicate, row.domain1, row.range1, row.extra1], [":hasAge", ":peter", 53, "2015-11-20"]);
});

test("the command lists, explains and writes tuples", (t) => {
  const { situ, read } = folderWith(t, { "peter.tuples": PETER });
  const [{ range }] = jsonLines(situ("tuples peter.tuples --predicate :obtains --json"));
  assert.deepEqual(range, [`<${EX}phd>`, `<${EX}stanford>`]);
  assert.match(situ("facts peter.tuples").stderr, /no triples; situ tuples lists them/);
  assert.match(
    situ(["explain", "peter.tuples", "--fact", ":phd a :Degree"]).stdout,
    /:peter :obtains :phd :stanford "1985"\S+ .*peter.tuples:24/,
  );
  assert.equal(situ(["explain", "peter.tuples", "--fact", ":liz :marriedTo :peter 1997 2005"]).status, 1);
  assert.equal(situ("reason peter.tuples --order prefix --spelling hfc -o out.tuples").stderr, "");
  assert.match(read("out.tuples"), /^<\S*obtains> <\S*peter> <\S*phd> /m);
  const [schema] = jsonLines(situ("schema out.tuples --json"));
  assert.deepEqual([schema.classes[0].term, schema.signatures.length], ["<https://w3id.org/situ/nary#ThingPlus>", 3]);
});

test("the command loads a namespace file first", (t) => {
  const { situ } = folderWith(t, {
    "a.nt": "<ex:gives> <ex:ann> <ex:bob> <ex:book> .\n",
    "a.ns": `&short2long\nex ${EX}\n`,
  });
  assert.deepEqual(
    situ("tuples a.nt a.ns --order prefix"),
    success("domain  predicate  range   extra    how", "ex:ann  ex:gives   ex:bob  ex:book  asserted"),
  );
});

test("the command runs HFC's rules and queries", (t) => {
  const { situ } = folderWith(t, {
    "peter.tuples": PETER,
    "alumni.rdl": "$alumni\n?who :obtains ?degree ?school ?year\n->\n?school :graduated ?who ?year\n",
  });
  const query = "SELECT ?school ?year WHERE ?school :graduated :peter ?year";
  assert.deepEqual(
    situ(["query", "peter.tuples", "--rules", "alumni.rdl", "-q", query]),
    success("school     year", ":stanford  1985"),
  );
});

test("operators lists what a query may call", async (t) => {
  const reasoner = await reasonerWith(t, PETER);
  const operators = await reasoner.operators();
  assert.deepEqual(
    operators.find(({ name }) => name === "LMax2"),
    { name: "LMax2", kind: "function", signature: "LMax2 integer integer → integer" },
  );
  const [{ n }] = await reasoner.query(
    "SELECT ?who WHERE :peter :marriedTo ?who ?start ?end AGGREGATE ?n = Count ?who",
  );
  assert.equal(n.value, "2");
});

test("a query's warnings reach the caller", async (t) => {
  const reasoner = await reasonerWith(t, PETER);
  const warnings = [];
  const query = 'SELECT ?age WHERE :peter :hasAge ?age ?when FILTER GreaterEqual ?when "1985"^^xsd:date';
  await reasoner.query(query, { onWarning: ({ message }) => warnings.push(message) });
  assert.match(warnings.join(), /year/);
});

test("the endpoint takes tuples", async () => {
  const handler = createHandler();
  const post = (body) =>
    handler(
      new Request("http://localhost/reason", {
        method: "POST",
        headers: { "content-type": "application/x-n-tuples" },
        body,
      }),
    );
  assert.match(await (await post(PETER)).text(), /:stanford a :School/);
  const refusal = await post(`${PETER}:peter :obtains :phd`);
  const { code, line } = await refusal.json();
  assert.deepEqual([refusal.status, code, line], [422, "signature", 26]);
});
