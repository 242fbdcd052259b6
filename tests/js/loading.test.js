import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:http";
import { Readable } from "node:stream";
import { test } from "node:test";
import { DataFactory, Parser, Store, StreamParser } from "n3";
import { SituError } from "situ";
import { chain, collect, EX, GENEVA, PREFIXES, reasonerWith, TRIPLE, triples } from "./support.js";

const { blankNode, literal, namedNode, quad, variable } = DataFactory;

const TEXT = `<${EX}a> <${EX}p> "é😀" .\n`;
const BYTES = new TextEncoder().encode(TEXT);
const QUADS = new Parser().parse(TEXT);

const inputs = {
  "a string": () => TEXT,
  "an ArrayBuffer": () => BYTES.slice().buffer,
  "a view of part of a buffer": () => new DataView(Uint8Array.of(0, ...BYTES, 0).buffer, 1, BYTES.length),
  "a Blob": () => new Blob([TEXT]),
  "a Response": () => new Response(TEXT),
  "a web stream of single bytes": () => ReadableStream.from([...BYTES].map((byte) => Uint8Array.of(byte))),
  "a web stream of UTF-16 units and empty chunks": () => ReadableStream.from(["", ...TEXT.split(""), ""]),
  "a Node stream": () => Readable.from([Buffer.from(BYTES)]),
  "an array of quads": () => QUADS,
  "an RDF/JS dataset": () => new Store(QUADS),
  "an RDF/JS stream": () => Readable.from([TEXT]).pipe(new StreamParser()),
};

for (const [kind, input] of Object.entries(inputs)) {
  test(`load takes ${kind}`, async (t) => {
    assert.deepEqual(await triples(await reasonerWith(t, input())), ["a p é😀"]);
  });
}

test("empty inputs load as nothing", async (t) => {
  const reasoner = await reasonerWith(t);
  for (const input of [[], new Uint8Array(), new Blob(), new Response(null)]) await reasoner.load(input);
  assert.equal((await reasoner.reason()).asserted, 0);
});

test("blank nodes keep their identity within a load, whatever their labels, and are fresh in the next", async (t) => {
  const p = namedNode(`${EX}p`);
  const quads = ["a b", "a_32_b", "a b"].map((label, i) => quad(blankNode(label), p, literal(String(i))));
  const reasoner = await reasonerWith(t, quads);
  await reasoner.load(quads);
  const facts = await collect(reasoner.facts());
  assert.deepEqual([facts.length, new Set(facts.map((fact) => fact.subject.value)).size], [6, 4]);
});

test("context places the default graph, or ignores graph names", async (t) => {
  const reasoner = await reasonerWith(t);
  await reasoner.load(TRIPLE, { context: { time: "1891/1913", source: `${EX}register` } });
  await reasoner.load(`${PREFIXES} :g { :c :q :d }`, { context: "global" });
  const [{ context }] = await collect(reasoner.facts({ predicate: `${EX}p` }));
  assert.deepEqual([context.start, context.end, context.source.value], ["1891", "1913", `${EX}register`]);
  assert.deepEqual((await collect(reasoner.facts({ predicate: `${EX}q` })))[0].context, {});
});

test("the format comes from the option, the media type or the name", async (t) => {
  const reasoner = await reasonerWith(t);
  const syntax = { code: "syntax" };
  await assert.rejects(reasoner.load(GENEVA, { format: "nquads" }), syntax);
  await assert.rejects(reasoner.load(GENEVA, { name: "geneva.nq" }), { ...syntax, file: "geneva.nq" });
  await assert.rejects(reasoner.load(new File([GENEVA], "geneva.nt")), { ...syntax, file: "geneva.nt" });
  await assert.rejects(reasoner.load(new Blob([GENEVA], { type: "application/n-quads; charset=utf-8" })), syntax);
  await reasoner.load(new File([GENEVA], "geneva.nt"), { format: "application/trig" });
  await reasoner.load(new Blob([GENEVA], { type: "text/plain" }));
});

test("a Response gives its address as name and base, and an error page is not parsed", async (t) => {
  const pages = { "/good.ttl?v=1": "<a> <b> <c> .", "/bad.ttl?v=1": "<a> <b> ." };
  const server = createServer(({ url }, response) => response.writeHead(url in pages ? 200 : 404).end(pages[url]));
  await once(server.listen(0, "127.0.0.1"), "listening");
  t.after(() => server.close().closeAllConnections());
  const site = `http://127.0.0.1:${server.address().port}/`;

  const reasoner = await reasonerWith(t, await fetch(`${site}good.ttl?v=1`));
  assert.deepEqual(await triples(reasoner), [`${site}a ${site}b ${site}c`]);
  await assert.rejects(reasoner.load(await fetch(`${site}bad.ttl?v=1`)), { code: "syntax", file: `${site}bad.ttl` });
  await assert.rejects(reasoner.load(await fetch(`${site}gone.ttl`)), { code: "input", message: /404/ });
});

test("a syntax error has its place and text, and leaves the store as it was", async (t) => {
  const reasoner = await reasonerWith(t, TRIPLE);
  const error = await reasoner.load(`${PREFIXES}:c :p :d .\n:é :p :f oops .`, { name: "in.ttl" }).catch((e) => e);
  assert.ok(error instanceof SituError);
  assert.deepEqual([error.code, error.file, error.line, error.column], ["syntax", "in.ttl", 3, 10]);
  assert.match(error.message, /^in\.ttl:3:10: .*expected/);
  assert.match(error.text, /oops/);
  assert.deepEqual(await triples(reasoner), ["a p b"]);
});

test("a failing stream leaves the store as it was", async (t) => {
  const reasoner = await reasonerWith(t, TRIPLE);
  const cause = new Error("connection lost");
  async function* failing(...chunks) {
    yield* chunks;
    throw cause;
  }
  await assert.rejects(reasoner.load(failing()), { code: "input", cause });
  await assert.rejects(reasoner.load(failing(chain(10_000))), { code: "input", cause });
  assert.deepEqual(await triples(reasoner), ["a p b"]);
});

test("a failed load cancels its stream", async (t) => {
  const reasoner = await reasonerWith(t);
  const cancel = t.mock.fn();
  const endless = new ReadableStream({ pull: (stream) => stream.enqueue("not RDF\n".repeat(1000)), cancel });
  await assert.rejects(reasoner.load(endless), { code: "syntax" });
  assert.equal(cancel.mock.callCount(), 1);
});

test("what is not RDF is refused", async (t) => {
  const reasoner = await reasonerWith(t);
  const p = namedNode(`${EX}p`);
  const used = new Response(TRIPLE);
  await used.text();
  for (const input of [undefined, 42, {}, [42], used, [TRIPLE, ...QUADS], [quad(variable("x"), p, p)]]) {
    await assert.rejects(reasoner.load(input), { code: "input" });
  }
  await assert.rejects(reasoner.load([quad(p, p, literal("x", `en .\n${TRIPLE}#`))]), { code: "input" });
  await assert.rejects(reasoner.load([quad(p, p, namedNode(`${EX}b> <${EX}g`))]), { code: "syntax" });
  await assert.rejects(reasoner.load(Uint8Array.of(...BYTES.subarray(0, -5), ...BYTES.subarray(-4))), {
    code: "syntax",
  });
  assert.deepEqual(await triples(reasoner), []);
});

test("what only leads to a document is refused, with the way to give it", async (t) => {
  const reasoner = await reasonerWith(t);
  for (const [input, code, message] of [
    ["./data/letters.trig", "syntax", /not its address/],
    ["letters.ttl", "syntax", /not its address/],
    [`${EX}letters`, "syntax", /not its address/],
    [":a", "syntax", /":"$/],
    [new URL(EX), "input", /not its address/],
    [Promise.resolve(TRIPLE), "input", /await/],
    [{ "@id": `${EX}a` }, "input", /JSON\.stringify/],
  ]) {
    await assert.rejects(reasoner.load(input), { code, message });
  }
});

test("an onWarning that throws does not take the warning from reason", async (t) => {
  const reasoner = await reasonerWith(t);
  await assert.rejects(reasoner.load('{ "born": 1600 }', { onWarning: () => assert.fail("mine") }), /mine/);
  assert.match((await reasoner.reason()).warnings[0]?.message, /"born"/);
});

test("each limit gives an error that names it", async (t) => {
  const input = `${chain(60)} :next a owl:TransitiveProperty . :a :p [ :p [ :p [ :p "${"x".repeat(200)}" ] ] ] .`;
  const limits = { inputBytes: 500, termBytes: 100, nesting: 2, facts: 1000, steps: 100 };
  for (const [limit, value] of Object.entries(limits)) {
    const work = reasonerWith(t, input, { limits: { [limit]: value } }).then((reasoner) => collect(reasoner.facts()));
    await assert.rejects(work, { code: "limit", limit, message: new RegExp(`limits\\.${limit}`) });
  }
});

test("a context that cannot be read is named", async (t) => {
  const work = reasonerWith(t, `${PREFIXES} :g situ:start "soon" . :g { :a :p :b }`).then((r) => r.reason());
  await assert.rejects(work, { code: "context", message: /soon/ });
});

test("a string is not decoded again for what its XML declaration says", async (t) => {
  const xml = `<?xml version="1.0" encoding="ISO-8859-1"?>
    <r:Description xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:e="${EX}" r:about="${EX}a" e:p="Genève"/>`;
  for (const input of [xml, ["", ...xml], Buffer.from(xml, "latin1")]) {
    assert.deepEqual(await triples(await reasonerWith(t, input)), ["a p Genève"]);
  }
});
