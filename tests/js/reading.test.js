import assert from "node:assert/strict";
import { test } from "node:test";
import { DataFactory, Parser } from "n3";
import { collect, EX, GENEVA, PREFIXES, RDF_TYPE, reasonerWith, textOf, triples } from "./support.js";

const { namedNode, literal, quad, defaultGraph } = DataFactory;
const PART_OF = `${EX}partOf`;

test("a fact has RDF/JS terms and its context, and a graph if it is asserted", async (t) => {
  const reasoner = await reasonerWith(t, GENEVA);
  const [asserted, inferred, ...rest] = await collect(reasoner.facts({ subject: `${EX}Geneva` }));
  assert.deepEqual(rest, []);

  assert.equal(asserted.inferred, false);
  assert.ok(asserted.graph.equals(namedNode(`${EX}g1`)));
  assert.deepEqual(asserted.context, { start: "1798", end: "1813" });

  assert.deepEqual(Object.keys(inferred), ["subject", "predicate", "object", "context", "inferred"]);
  assert.ok(namedNode(`${EX}Empire`).equals(inferred.object));
  assert.deepEqual(JSON.parse(JSON.stringify(inferred.context)), {
    start: "1804",
    end: "1813",
    source: { termType: "NamedNode", value: `${EX}atlas` },
  });

  const [global] = await collect(reasoner.facts({ subject: namedNode(PART_OF), predicate: RDF_TYPE, object: null }));
  assert.ok(global.graph.equals(defaultGraph()));
  assert.deepEqual(global.context, {});
});

test("every kind of term comes back as it went in, and finds its own fact", async (t) => {
  const p = namedNode(`${EX}p`);
  const objects = [
    namedNode(`${EX}Genève/😀`),
    literal(""),
    literal('\uFEFF"quoted" \\u0041 \\ \n\r\t\0\x1b\x7f\u2028 😀 )>>'),
    literal("01", namedNode("http://www.w3.org/2001/XMLSchema#integer")),
    literal("Genève", "fr-ch"),
    literal("جنيف", { language: "ar", direction: "rtl" }),
    quad(p, p, quad(p, p, literal('a "b" )>> c', "en"))),
  ];
  const quads = objects.map((object, i) => quad(namedNode(`${EX}s${i}`), p, object));
  const reasoner = await reasonerWith(t, quads, { profile: "none" });
  for (const [i, object] of objects.entries()) {
    const [fact, ...rest] = await collect(reasoner.facts({ object }));
    assert.deepEqual([fact.subject.value, rest], [`${EX}s${i}`, []]);
    assert.deepEqual(
      objects.map((other) => fact.object.equals(other)),
      objects.map((other) => other === object),
    );
    assert.ok(object.equals(fact.object));
  }
});

test("a blank node of one answer can be asked about in the next", async (t) => {
  const reasoner = await reasonerWith(t, `${PREFIXES} :a :knows [ :name "Bally" ] . [] :name "Meillet" .`);
  const [{ object }] = await collect(reasoner.facts({ predicate: `${EX}knows` }));
  assert.equal(object.termType, "BlankNode");
  assert.deepEqual(await triples(reasoner, { subject: object }), [`${object.value} name Bally`]);
});

test("at keeps what overlaps, and with throughout what covers", async (t) => {
  const reasoner = await reasonerWith(t, GENEVA);
  const partOf = (filter) => triples(reasoner, { predicate: PART_OF, ...filter });
  assert.deepEqual(await partOf({ at: { time: "1800" } }), ["Geneva partOf France"]);
  assert.deepEqual(await partOf({ at: { source: `${EX}gazette` } }), ["Geneva partOf France"]);
  assert.equal((await partOf({ at: { time: "1810/1814" } })).length, 3);
  assert.deepEqual(await partOf({ at: { time: "1810/1814" }, throughout: true }), ["France partOf Empire"]);
});

test("a dimension of the user's own is keyed by its IRI", async (t) => {
  const reasoner = await reasonerWith(
    t,
    `${PREFIXES}
    :place rdfs:subPropertyOf owlc:validityContextExtent .
    :scribe rdfs:subPropertyOf owlc:additionalContextExtent .
    :g :place :Geneva ; situ:start "1891" ; :scribe "Riedlinger" .
    :g { :Saussure :taught :Sanskrit }`,
  );
  const taughtIn = (place) => triples(reasoner, { predicate: `${EX}taught`, at: { [`${EX}place`]: EX + place } });
  assert.deepEqual(await taughtIn("Geneva"), ["Saussure taught Sanskrit"]);
  assert.deepEqual(await taughtIn("Paris"), []);

  const { context, additional } = (await reasoner.contexts()).find(({ name }) => name.value === `${EX}g`);
  assert.deepEqual(Object.keys(context), ["start", `${EX}place`]);
  assert.equal(context[`${EX}place`].value, `${EX}Geneva`);
  assert.ok(additional[`${EX}scribe`][0].equals(literal("Riedlinger")));
});

test("all shows trivial inferences", async (t) => {
  const reasoner = await reasonerWith(t, `${PREFIXES} :a :p :b .`);
  const filter = { subject: `${EX}a`, object: `${EX}a` };
  assert.deepEqual(await triples(reasoner, filter), []);
  assert.deepEqual(await triples(reasoner, { ...filter, all: true }), ["a http://www.w3.org/2002/07/owl#sameAs a"]);
});

test("reason gives counts and warnings", async (t) => {
  const reasoner = await reasonerWith(t, GENEVA);
  assert.deepEqual(await reasoner.reason(), { asserted: 6, inferred: 1, conflicts: 0, warnings: [] });

  await reasoner.load(`${PREFIXES} :ontology owl:imports :other .`, { name: "imports.ttl" });
  const [warning] = (await reasoner.reason()).warnings;
  assert.equal(typeof warning.code, "string");
  assert.match(warning.message, /other/);
});

test("entails asks for one world, or with throughout for all", async (t) => {
  const reasoner = await reasonerWith(t, GENEVA);
  const goal = `${PREFIXES} :Geneva :partOf [ :partOf :Empire ] .`;
  const source = `${EX}atlas`;
  assert.equal(await reasoner.entails(goal), true);
  assert.equal(await reasoner.entails(goal, { at: { time: "1800" } }), false);
  assert.equal(await reasoner.entails(goal, { at: { time: "1800/1810", source } }), true);
  assert.equal(await reasoner.entails(goal, { at: { time: "1800/1810", source }, throughout: true }), false);
  assert.equal(await reasoner.entails([quad(namedNode(`${EX}Geneva`), namedNode(PART_OF), namedNode(EX))]), false);
});

test("a conflict has its rule, facts and context", async (t) => {
  const reasoner = await reasonerWith(
    t,
    `${PREFIXES} :Canton owl:disjointWith :Department . :g1 situ:end "1812" . :g2 situ:start "1810" .
    :g1 { :Geneva a :Department } :g2 { :Geneva a :Canton }`,
  );
  const [{ rule, message, context, facts }, ...rest] = await reasoner.conflicts();
  assert.deepEqual([rule, context, rest], ["cax-dw", { start: "1810", end: "1812" }, []]);
  assert.notEqual(message, "");
  assert.ok(facts.some((f) => f.subject.value === `${EX}Geneva` && f.object.value === `${EX}Canton`));
});

test("mergeSources with uniqueNames lists where sources disagree", async (t) => {
  const trig = `${PREFIXES} :bornIn a owl:FunctionalProperty .
    :a { :Rubens :bornIn :Siegen } :b { :Rubens :bornIn :Cologne }`;
  const apart = await reasonerWith(t, trig);
  const merged = await reasonerWith(t, trig, { mergeSources: true });
  assert.deepEqual(await apart.conflicts({ uniqueNames: true }), []);
  assert.deepEqual(await merged.conflicts(), []);
  assert.equal((await merged.conflicts({ uniqueNames: true }))[0].rule, "unique-names");
});

test("the profile chooses the rules", async (t) => {
  const trig = `${PREFIXES} :p rdfs:subPropertyOf :q ; a owl:SymmetricProperty . :a :p :b .`;
  for (const [profile, expected] of [
    ["none", []],
    ["rdfs", ["a q b"]],
    ["owl-rl", ["a q b", "b q a"]],
  ]) {
    assert.deepEqual(await triples(await reasonerWith(t, trig, { profile }), { predicate: `${EX}q` }), expected);
  }
});

test("an export is a stream of text that another parser reads", async (t) => {
  const reasoner = await reasonerWith(t, GENEVA);
  const graphsOf = async (options) => {
    const quads = new Parser().parse(await textOf(reasoner.export(options)));
    return quads.filter((q) => q.predicate.value === PART_OF).map((q) => q.graph.value);
  };
  assert.equal((await graphsOf()).length, 3);
  assert.deepEqual((await graphsOf({ format: "nquads", only: "asserted" })).sort(), [`${EX}g1`, `${EX}g2`]);

  await reasoner.load(`${PREFIXES} :g3 situ:during "1804/1813" ; situ:source :atlas . :g3 { :a :b :c }`);
  assert.notDeepEqual(await graphsOf({ only: "inferred" }), [`${EX}g3`]);
  assert.deepEqual(await graphsOf({ only: "inferred", reuseGraphs: true }), [`${EX}g3`]);
  await assert.rejects(textOf(reasoner.export({ format: "turtle" })), { code: "option" });
});

test("a long export keeps its characters whole", async (t) => {
  const line = `<${EX}a> <${EX}p> "${"é語😀".repeat(100_000)}" .\n`;
  const reasoner = await reasonerWith(t, line);
  assert.ok((await textOf(reasoner.export({ format: "ntriples" }))) === line);
});
