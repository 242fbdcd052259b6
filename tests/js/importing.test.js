import assert from "node:assert/strict";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { folderWith } from "./command.js";
import { collect, EX, GENEVA, PREFIXES, reasonerWith, TRIPLE, textOf } from "./support.js";

const CONTEXT = "https://example.org/context";
const REMOTE = JSON.stringify({ "@context": CONTEXT, "@id": `${EX}a`, p: "Genève" });
const DEFINITION = { "@context": { p: `${EX}p` } };
const INLINE = JSON.stringify({ ...DEFINITION, "@id": `${EX}a`, p: "Genève" });

const objects = async (reasoner) => (await collect(reasoner.facts({ predicate: `${EX}p` }))).map((f) => f.object.value);
const bytewise = (bytes) => [...bytes].map((byte) => Uint8Array.of(byte));

test("each way to save a document gives the same fact", async (t) => {
  const table = `subject;predicate;object\n${EX}a;${EX}p;"Genève"@fr`;
  for (const text of [INLINE, `\n [${INLINE}]`, table, `<${EX}a> <${EX}p> "Genève" .`]) {
    const utf16 = Buffer.from(`\uFEFF${text}`, "utf16le");
    const latin = Buffer.from(text, "latin1");
    for (const input of [text, `\uFEFF${text}`, utf16, latin, gzipSync(text), bytewise(gzipSync(utf16))]) {
      const reasoner = await reasonerWith(t, input);
      assert.deepEqual(await objects(reasoner), ["Genève"]);
      const { warnings } = await reasoner.reason();
      assert.deepEqual(
        warnings.map(({ code }) => code),
        input === latin ? ["encoding"] : [],
      );
    }
  }
});

test("gzip that is cut short, or unpacks too far, loads nothing", async (t) => {
  const reasoner = await reasonerWith(t, "", { limits: { inputBytes: 100_000 } });
  await assert.rejects(reasoner.load(gzipSync(TRIPLE).subarray(0, -4)), { code: "input" });
  for (const start of [TRIPLE, INLINE]) {
    await assert.rejects(reasoner.load(gzipSync(start + " ".repeat(1e6))), { code: "limit", limit: "inputBytes" });
  }
  assert.deepEqual(await objects(reasoner), []);
});

test("a remote context comes only from the caller", async (t) => {
  const fetching = t.mock.method(globalThis, "fetch", () => Promise.reject(new Error("nothing may be fetched")));
  for (const contexts of [{ [CONTEXT]: DEFINITION }, async () => JSON.stringify(DEFINITION)]) {
    const reasoner = await reasonerWith(t);
    await reasoner.load(REMOTE, { contexts });
    assert.deepEqual(await objects(reasoner), ["Genève"]);
    await assert.rejects(reasoner.load(REMOTE), { code: "option", message: /example.org\/context.*option contexts/ });
    await assert.rejects(reasoner.load(REMOTE, { contexts: () => Promise.reject(new Error("offline")) }), /offline/);
  }
  assert.equal(fetching.mock.callCount(), 0);
});

test("what JSON-LD leaves out is reported, and what is not JSON is refused", async (t) => {
  const reasoner = await reasonerWith(t);
  const warnings = [];
  await reasoner.load(JSON.stringify({ "@id": `${EX}a`, born: 1600 }), { onWarning: (w) => warnings.push(w) });
  assert.match(warnings[0].message, /"born"/);
  await reasoner.load(`{"${EX}p": 9007199254740993}`, { onWarning: (w) => warnings.push(w) });
  assert.match(warnings.at(-1).message, /large integer/);
  await assert.rejects(reasoner.load('{"a": }', { name: "a.json" }), { code: "syntax", file: "a.json" });
  await assert.rejects(reasoner.load(`"${CONTEXT}"`, { format: "jsonld" }), { code: "syntax" });
});

test("exports and constructed facts load again with their contexts", async (t) => {
  const reasoner = await reasonerWith(t, GENEVA, { worker: true });
  const places = async (of) =>
    (await collect(of.facts({ predicate: `${EX}partOf` })))
      .map((f) => JSON.stringify([f.subject, f.object, f.context]))
      .sort();
  for (const format of ["jsonld", "csv", "tsv"]) {
    for (const exporter of [reasoner, reasoner.query("CONSTRUCT WHERE { ?a :partOf ?b }")]) {
      assert.deepEqual(
        await places(await reasonerWith(t, await textOf(exporter.export({ format })))),
        await places(reasoner),
      );
    }
  }
  await reasoner.load(`<${EX}a> <${EX}p> <<( <${EX}a> <${EX}p> <${EX}b> )>> .`);
  await assert.rejects(textOf(reasoner.export({ format: "jsonld" })), /triple terms/);
});

test("the command names the flag that settles an input", (t) => {
  const { situ } = folderWith(t, {
    "A.CSV": "subject,predicate,object,date\na,p,b,03/04/1666\n",
    "b.csv": "who,where\na,b\n",
    "c.json": REMOTE,
  });
  assert.match(situ("facts A.CSV").stderr, /A.CSV:2:4: row 2, column date: .*--date-order/);
  assert.match(situ("facts A.CSV --date-order dmy").stdout, /3 April 1666/);
  assert.match(situ("facts A.CSV --lenient").stderr, /warning: A.CSV:2: .*the row is skipped/);
  assert.match(situ("facts b.csv").stderr, /--mapping FILE/);
  assert.match(situ("facts c.json").stderr, /https:\/\/example.org\/context.*--context URL=FILE/);
});

test("a caller may fill the same buffer again for each piece", async (t) => {
  function* reusing(bytes) {
    const buffer = Buffer.alloc(1);
    for (const byte of bytes) yield buffer.fill(byte);
  }
  for (const bytes of [Buffer.from(` ${INLINE}`), gzipSync(INLINE)]) {
    assert.deepEqual(await objects(await reasonerWith(t, reusing(bytes))), ["Genève"]);
  }
});

test("JSON-LD keeps a blank graph name, and any label and text", async (t) => {
  const text = 'a "b" <c> .\n\u2028';
  const doc = `${PREFIXES} _:g situ:during "1800" . _:g { _:a😀 :p ${JSON.stringify(text)} }`;
  const exported = await textOf((await reasonerWith(t, doc)).export({ format: "jsonld" }));
  const facts = await collect((await reasonerWith(t, exported)).facts({ predicate: `${EX}p` }));
  assert.deepEqual(
    facts.map(({ object, context }) => [object.value, context.start]),
    [[text, "1800"]],
  );
});

test("the doubles of JSON-LD keep their values, and as text their spelling", async (t) => {
  const double = (value) => ({ "@value": value, "@type": "http://www.w3.org/2001/XMLSchema#double" });
  const values = [1e-7, 0.1 + 0.2, 7, double(8), double("INF"), double("1.50")];
  const reasoner = await reasonerWith(t, JSON.stringify({ "@id": `${EX}a`, [`${EX}p`]: values }));
  assert.deepEqual(await objects(reasoner), ["1.0E-7", "3.0000000000000004E-1", "7", "8.0E0", "INF", "1.50"]);
});
