import assert from "node:assert/strict";
import { test } from "node:test";
import { QueryEngine } from "@comunica/query-sparql-rdfjs";
import { EX, GENEVA, LONG_WORK, reasonerWith } from "../js/support.js";
import { BLOCKS, evaluate } from "./manual.js";

async function select(reasoner, query) {
  const prefixes = `PREFIX : <${EX}> PREFIX situ: <https://w3id.org/situ#>`;
  const rows = await (await new QueryEngine().queryBindings(`${prefixes} ${query}`, { sources: [reasoner] })).toArray();
  return rows.map((row) => Object.fromEntries([...row].map(([name, term]) => [name.value, term.value])));
}

test("Comunica joins an inference with the description of its context", async (t) => {
  const query =
    "SELECT ?whole ?start ?source { GRAPH ?g { :Geneva :partOf ?whole } ?g situ:start ?start ; situ:source ?source }";
  assert.deepEqual(await select(await reasonerWith(t, GENEVA), query), [
    { whole: `${EX}Empire`, start: "1804", source: `${EX}atlas` },
  ]);
});

test("Comunica reads an answer of many batches, whole or in part", async (t) => {
  const reasoner = await reasonerWith(t, LONG_WORK);
  assert.equal((await select(reasoner, "SELECT * { ?a :next ?b } LIMIT 3")).length, 3);
  assert.deepEqual(await select(reasoner, "SELECT (COUNT(*) AS ?n) { ?a :next ?b }"), [{ n: "80200" }]);
});

test("the example of the manual", async (t) => {
  const { text } = BLOCKS.find((block) => block.text.includes("@comunica/"));
  const bindings = await evaluate(`${text} return bindings;`, { reasoner: await reasonerWith(t, GENEVA) });
  assert.equal((await bindings.toArray()).length, 3);
});
