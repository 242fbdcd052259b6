import assert from "node:assert/strict";
import { test } from "node:test";
import { ENCODINGS } from "../../dist/encodings.js";
import { folderWith, jsonLines } from "./command.js";
import { collect, EX, GENEVA, LONG_WORK, PREFIXES, reasonerWith, textOf } from "./support.js";

const BIRTHPLACES = `${PREFIXES} :bornIn a owl:FunctionalProperty .
  :biography { :Saussure :bornIn :Geneva } :memoir { :Saussure :bornIn :Vufflens }`;
const HALF_STATEMENT = `${PREFIXES} @prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .
  :half a rdf:Statement ; rdf:subject :Geneva ; rdf:predicate :partOf .`;
const AXIOM_IN_CONTEXT = `${PREFIXES} :g situ:during "1810" . :g { :Canton rdfs:subClassOf :Place . :Geneva a :Canton }`;

const GENEVA_ASSERTED = ["France Empire 1804 1814 atlas", "Geneva France 1798 1813"];
const GENEVA_INFERRED = "Geneva Empire 1804 1813 atlas";

function summarize({ subject, object, context: { start, end, source } }) {
  return [subject.value, object.value, start, end, source?.value].filter(Boolean).join(" ").replaceAll(EX, "");
}

/** What a document asserts with :partOf, and where. */
async function partsIn(t, document, encoding) {
  const reasoner = await reasonerWith(t);
  await reasoner.load(document, { encoding });
  const facts = await collect(reasoner.facts({ predicate: `${EX}partOf` }));
  return facts
    .filter((fact) => !fact.inferred)
    .map(summarize)
    .sort();
}

test("an encoded export loads back, with the inferred facts only on request", async (t) => {
  const reasoner = await reasonerWith(t, GENEVA);
  const encoding = "ndfluents";
  assert.deepEqual(await partsIn(t, reasoner.export({ encoding, format: "ntriples" }), encoding), GENEVA_ASSERTED);
  assert.deepEqual(
    await partsIn(t, reasoner.export({ encoding, inferred: true }), encoding),
    [...GENEVA_ASSERTED, GENEVA_INFERRED].sort(),
  );
});

test("ontology, modules and axioms decide which axioms are written", async (t) => {
  const reasoner = await reasonerWith(t, GENEVA);
  const count = async (word, options) => (await textOf(reasoner.export(options))).split(word).length - 1;
  assert.notEqual(await count("subPropertyOf", { encoding: "ndfluents", ontology: true }), 0);
  assert.equal(await count("subPropertyOf", { encoding: "ndfluents", ontology: false }), 0);

  // The data itself has one transitive property, in two contexts.
  for (const [options, transitive] of [
    [{ encoding: "ndfluents" }, 1],
    [{ encoding: "ndfluents", modules: ["datatype-properties", "transitive-part-of"] }, 2],
    [{ encoding: "ndproperties-plus" }, 3],
    [{ encoding: "ndproperties-plus", axioms: ["range", "transitive"] }, 3],
    [{ encoding: "ndproperties-plus", axioms: [] }, 1],
  ]) {
    assert.equal(await count("TransitiveProperty", options), transitive, JSON.stringify(options));
  }
});

test("onWarning hears of what a load cannot place and an export cannot carry", async (t) => {
  const reasoner = await reasonerWith(t, AXIOM_IN_CONTEXT);
  const warnings = [];
  const onWarning = (warning) => warnings.push(warning);
  await textOf(reasoner.export({ encoding: "ndfluents", onWarning }));
  assert.match(warnings.pop().message, /reif/);

  await reasoner.load(HALF_STATEMENT, { encoding: "reification", name: "half.ttl", onWarning });
  assert.match(warnings[0].message, /half/);
  assert.equal(warnings[0].file, "half.ttl");
  assert.deepEqual((await reasoner.reason()).warnings.slice(0, warnings.length), warnings);
});

test("an encoded export reads a snapshot, whatever is loaded in the middle of it", async (t) => {
  const statements = Array.from({ length: 1000 }, (_, i) => `:n${i} :next :n${i + 1} .`).join("\n");
  const reasoner = await reasonerWith(t, `${PREFIXES} :g { ${statements} }`);
  const options = { encoding: "ndfluents", format: "ntriples" };
  const undisturbed = await textOf(reasoner.export(options));
  const pieces = [];
  for await (const piece of reasoner.export(options)) {
    pieces.push(piece);
    await assert.rejects(reasoner.load(`${PREFIXES} :g { :x :y :z } oops`), { code: "syntax" });
    await reasoner.load(`${PREFIXES} :g { :late :next :m${pieces.length} }`);
  }
  assert.ok(pieces.length > 2);
  assert.ok(pieces.join("") === undisturbed);
});

test("compareEncodings covers every encoding, with counts, examples and refusals", async (t) => {
  const reasoner = await reasonerWith(t, BIRTHPLACES);
  const comparisons = await reasoner.compareEncodings();
  assert.deepEqual(
    comparisons.map(({ encoding }) => encoding),
    ENCODINGS,
  );
  assert.deepEqual(
    comparisons.filter(({ refusal }) => refusal).map(({ encoding }) => encoding),
    ["4dfluents"],
  );

  const [singleton, ndfluents] = await reasoner.compareEncodings({ encodings: ["singleton", "ndfluents"] });
  assert.ok(singleton.leaked > 0 && singleton.triples > singleton.freshTerms && singleton.freshTerms > 0);
  assert.equal(singleton.examples.leaked.subject.termType, "NamedNode");
  assert.deepEqual([ndfluents.leaked, ndfluents.examples], [0, {}]);
});

test("compareEncodings reports progress and can be aborted", async (t) => {
  const reasoner = await reasonerWith(t, LONG_WORK);
  const controller = new AbortController();
  const comparing = reasoner.compareEncodings({ signal: controller.signal, onProgress: () => controller.abort() });
  await assert.rejects(comparing, { code: "aborted" });
});

test("situ preservation shows the cells of preservation(), and the published value where it differs", async (t) => {
  const reasoner = await reasonerWith(t);
  const cells = await reasoner.preservation();
  assert.equal(cells.filter((cell) => "published" in cell).length, 138);
  assert.ok(cells.some((cell) => cell.differs));

  const { situ } = folderWith(t);
  const [headings, ...rows] = situ("preservation")
    .stdout.split("\n")
    .map((line) => line.split(/ {2,}/));
  for (const { rule, encoding, computed, published = computed } of cells) {
    const shown = rows.find((row) => row[0] === rule)[headings.indexOf(encoding)];
    assert.equal(shown, published === computed ? computed : `${computed} [${published}]`);
  }
});

test("situ encode converts between encodings, and situ decode writes only the assertions", async (t) => {
  const { situ, read } = folderWith(t, { "g.trig": GENEVA });
  const quiet = { status: 0, stdout: "", stderr: "" };
  assert.deepEqual(situ("encode g.trig --as nary -o nary.nt"), quiet);
  assert.deepEqual(situ("encode nary.nt --decode nary --as singleton -o singleton.ttl"), quiet);
  assert.match(read("singleton.ttl"), /singletonPropertyOf/);
  assert.deepEqual(await partsIn(t, situ("decode singleton.ttl --from singleton").stdout), GENEVA_ASSERTED);
});

test("situ encode passes on its options", async (t) => {
  const reasoner = await reasonerWith(t, GENEVA);
  const { situ } = folderWith(t);
  for (const [flags, options] of [
    [
      "--as ndproperties-plus --inferred --no-ontology --axioms none",
      { encoding: "ndproperties-plus", inferred: true, ontology: false, axioms: [] },
    ],
    [
      "--as ndfluents --module datatype-properties --module transitive-part-of",
      { encoding: "ndfluents", modules: ["datatype-properties", "transitive-part-of"] },
    ],
  ]) {
    assert.equal(situ(`encode - ${flags}`, GENEVA).stdout, await textOf(reasoner.export(options)));
  }
});

test("encode and decode draw no inferences in contexts unless asked to", (t) => {
  const links = Array.from({ length: 100 }, (_, i) => `:n${i} :next :n${i + 1} .`).join(" ");
  const { situ } = folderWith(t, { "in.trig": `${PREFIXES} :next a owl:TransitiveProperty . :g { ${links} }` });
  assert.equal(situ("encode in.trig --as nary --limit facts=2000 -o out.ttl").status, 0);
  assert.equal(situ("decode out.ttl --from nary --limit facts=2000").status, 0);
  assert.match(situ("encode in.trig --as nary --limit facts=2000 --inferred").stderr, /--limit facts=N/);
});

test("a warning is printed once, whether or not the command reasons", (t) => {
  const { situ } = folderWith(t, { "half.ttl": HALF_STATEMENT, "axiom.trig": AXIOM_IN_CONTEXT });
  const decoding = situ("decode half.ttl --from reification").stderr;
  assert.match(decoding, /^situ: warning: half\.ttl.*half/);
  assert.equal(situ("check half.ttl --decode reification").stderr, decoding);
  assert.match(situ("encode axiom.trig --as ndfluents").stderr, /^situ: warning: .*reif.*\n$/);
});

test("situ compare gives examples with their contexts, and says why an encoding refuses", (t) => {
  const { situ } = folderWith(t, { "g.trig": GENEVA });
  const [{ lost, examples }] = jsonLines(situ("compare g.trig --as reification --json"));
  assert.equal(lost, 1);
  assert.deepEqual(examples.lost, {
    subject: `<${EX}Geneva>`,
    predicate: `<${EX}partOf>`,
    object: `<${EX}Empire>`,
    context: { start: "1804", end: "1813", source: `<${EX}atlas>` },
    inferred: true,
  });
  assert.match(situ("compare g.trig --as 4dfluents").stdout, /^4dfluents( +-){5}\n\n4dfluents\n {2}refused: .*source/m);
});
