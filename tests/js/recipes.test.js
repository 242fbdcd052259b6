// The recipes of docs/recipes.md on the real files. docs.test.js runs them on the samples.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { createReasoner } from "situ";
import { shared } from "./shared.js";
import { collect, EX, RDF_TYPE } from "./support.js";

const { folder, whenPresent } = shared("data");
const recipe = (name) => readFileSync(new URL(`../../demo/recipes/${name}`, import.meta.url), "utf8");
const real = (name) => readFileSync(join(folder, name));

async function loading(t, name, { rules, dates, ...options } = {}) {
  const reasoner = await createReasoner({ dates });
  t.after(() => reasoner.dispose());
  await reasoner.load(real(name), { name, ...options });
  if (rules) await reasoner.addRules(recipe(rules));
  return reasoner;
}

test("Spener's letters", whenPresent, async (t) => {
  const mapping = `${recipe("letters.map")}\n:letter{edition}-{key} :on "{senderDate}"\n\n{addresseeID} :received :letter{edition}-{key}`;
  for (const dates of ["possible", "certain"]) {
    const reasoner = await loading(t, "spener-letters/letters.csv", { mapping, rules: "letters.rq", dates });
    const count = async (where) =>
      Number((await reasoner.query(`SELECT (COUNT(DISTINCT ?l) AS ?n) { ${where} }`))[0].n.value);
    // Of the 2,435 rows, two are the same letter under the same key.
    assert.equal(await count("?l :on ?date"), 2434);
    assert.ok((await reasoner.reason()).warnings.every(({ code }) => code === "empty-time"));
    assert.equal(await count("?l :on ?date MINUS { ?who :received ?l }"), 689);
    const known = await collect(reasoner.facts({ subject: "http://d-nb.info/gnd/118616099", predicate: `${EX}knows` }));
    const spizel = known.filter(({ object }) => object.value === "http://d-nb.info/gnd/118616315");
    assert.deepEqual(
      spizel.map(({ context }) => ({ ...context })),
      [{ start: "1666-09-21" }],
    );
    assert.deepEqual(
      known.filter(({ object, context }) => !context.start || object.value.includes("/situ/name/")),
      [],
    );
  }
});

test("the regents who held office together", whenPresent, async (t) => {
  const pairs = async (name, options) => {
    const rows = await (await loading(t, `amsterdam-portraits/${name}`, options)).query(recipe("colleagues.rq"));
    return new Set(rows.map(({ one, other }) => [one, other].map(({ value }) => /\d+$/.exec(value)[0]).join()));
  };
  for (const [name, options] of [
    ["regenten.trig", { rules: "offices.rq" }],
    ["regenten.csv", { mapping: recipe("regents.map") }],
  ]) {
    const [possible, certain] = [await pairs(name, options), await pairs(name, { ...options, dates: "certain" })];
    // The first regent served for some part of 1631; the second and the fourth from then into 1632.
    assert.deepEqual([possible.has("1,2"), certain.has("1,2"), certain.has("2,4")], [true, false, true]);
    assert.deepEqual(
      [...certain].filter((pair) => !possible.has(pair)),
      [],
    );
  }
});

test("the birth dates of Constantine", whenPresent, async (t) => {
  const births = async (deprecated) => {
    const reasoner = await loading(t, "wikidata/Q8413.ttl", { encoding: "wikidata", deprecated });
    return (await reasoner.query(recipe("births.rq"))).map(
      ({ born, statedIn }) => `${born.value} ${/Q\d+/.exec(statedIn.value)}`,
    );
  };
  assert.deepEqual(await births(true), [
    "0272-02-27 Q124024367",
    "0274 Q25401004",
    "0274-02-27 Q24445898",
    "[0201..0300] Q124024367",
  ]);
  assert.deepEqual(await births(false), ["0272-02-27 Q124024367", "[0201..0300] Q124024367"]);
});

test("influences in Bufalini's notebook, and other nanopublications", whenPresent, async (t) => {
  const rows = await (await loading(t, "bufalini/all.nq", { encoding: "nanopub" })).query(recipe("influences.rq"));
  const last = ({ value }) => value.split("/").at(-1);
  // Its 40 assertions of influence are about 36 pairs.
  assert.equal(new Set(rows.map(({ influence, on }) => `${last(influence)} ${last(on)}`)).size, 36);
  assert.ok(rows.every(({ _source }) => _source.value.includes("/person/")));
  for (const name of readdirSync(join(folder, "nanopubs")).filter((file) => file.endsWith(".trig"))) {
    const contexts = await (await loading(t, `nanopubs/${name}`, { encoding: "nanopub" })).contexts();
    assert.ok(
      contexts.length > 0 &&
        contexts.every(({ name, context }) => /assertion/i.test(name.value) && context.source && !context.start),
      name,
    );
  }
});

test("PeriodO's two files give the same periods", whenPresent, async (t) => {
  const periods = async (name) => {
    const facts = await collect(
      (await loading(t, `periodo/${name}`, { rules: "periods.rq" })).facts({ predicate: `${EX}goesBy` }),
    );
    return facts.map(({ object, context }) => `${object.value} ${context.start}/${context.end}`).sort();
  };
  const fromTurtle = await periods("initial-data.ttl");
  assert.ok(fromTurtle.includes("Etruscan -0615/-0508") && fromTurtle.includes("Early Mycenaean -1699/-1400"));
  assert.deepEqual(await periods("initial-data.json"), fromTurtle);
});

test("Linked Art records reason with CIDOC CRM", whenPresent, async (t) => {
  const reasoner = await loading(t, "cidoc-crm/crm.nq", { context: "global" });
  const contexts = () => real("linked-art/context-linked-art.json").toString();
  for (const name of ["ans-coin", "getty-irises", "nga-70182"])
    await reasoner.load(real(`linked-art/${name}.json`), { contexts });
  const actors = await collect(
    reasoner.facts({ predicate: RDF_TYPE, object: "http://www.cidoc-crm.org/cidoc-crm/E39_Actor" }),
  );
  assert.ok(
    actors.some(({ subject, inferred }) => inferred && subject.value === "http://nomisma.org/id/philip_iii_arrhidaeus"),
  );
});
