import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { get } from "node:http";
import { test } from "node:test";
import { setImmediate } from "node:timers/promises";
import { createHandler } from "situ/worker";
import { CLI, folderWith } from "./command.js";
import { chain, EX, GENEVA, LONG_WORK, observeMemory, PREFIXES, TRIPLE } from "./support.js";

const endpoint = (options) => {
  const handler = createHandler(options);
  return (path, init) => handler(new Request(`http://localhost${path}`, init));
};
const post = (body, headers = {}) => ({ method: "POST", body, headers, duplex: "half" });
const ask = endpoint({ data: GENEVA });

test("the format is the best that the client takes and that keeps the contexts", async () => {
  for (const [body, accept, type] of [
    [GENEVA, "*/*", "application/trig"],
    [TRIPLE, "text/*, application/trig;q=0.5", "text/turtle; charset=utf-8"],
    [GENEVA, "text/turtle, application/n-quads;q=0.5", "application/n-quads"],
    [GENEVA, "application/trig;q=0, */*", "application/n-quads"],
  ]) {
    assert.equal((await ask("/reason", post(body, { accept }))).headers.get("content-type"), type);
  }
});

test("what is encoded decodes", async () => {
  const encoded = await (await ask("/encode?as=ndfluents&inferred", post(GENEVA))).text();
  const decoded = await (await ask("/decode?from=ndfluents", post(encoded))).text();
  const facts = await (
    await endpoint({ data: decoded, profile: "none" })("/facts?subject=:Geneva&object=:Empire")
  ).json();
  assert.deepEqual(
    facts.map(({ context }) => context),
    [{ start: "1804", end: "1813", source: `<${EX}atlas>` }],
  );
});

test("warnings come with the answer", async () => {
  const response = await ask("/reason", post(`${PREFIXES} :A rdfs:subClassOf [ owl:unionOf ( :B :C ) ] .`));
  assert.equal(response.headers.get("situ-warnings"), "1");
  assert.match(await response.text(), /^# warning: 2: .*\n@prefix/);
});

test("the charset of a request is obeyed", async () => {
  const body = Buffer.from('<a:s> <a:p> "Genève" .', "latin1");
  assert.match(
    await (await ask("/reason", post(body, { "content-type": "text/turtle; charset=ISO-8859-1" }))).text(),
    /Genève/,
  );
});

test("facts come as an array or as lines, however many", async () => {
  const large = endpoint({ data: [{ content: Buffer.from(LONG_WORK), format: "turtle" }, TRIPLE] });
  assert.equal((await (await large("/facts?predicate=:next")).json()).length, 80_200);
  assert.deepEqual(await (await large("/facts?predicate=:none")).json(), []);
  const lines = await (
    await ask("/facts?subject=:Geneva&time=1800", { headers: { accept: "application/x-ndjson" } })
  ).text();
  assert.equal(JSON.parse(lines).object, `<${EX}France>`);
});

test("each fault has its status and is a problem document", async () => {
  const small = endpoint({ limits: { inputBytes: 5000, facts: 500 } });
  const endless = new ReadableStream({ pull: (stream) => stream.enqueue(new Uint8Array(100).fill(32)) });
  for (const [status, detail, response] of [
    [400, /^2:7: /, ask("/reason", post("\n<a:a> oops"))],
    [400, /no parameter "onyl"/, ask("/reason?onyl=inferred", post(TRIPLE))],
    [400, /needs the parameter as, one of ndfluents/, ask("/encode", post(TRIPLE))],
    [400, /is not a date/, ask("/facts?time=soon")],
    [400, /given twice/, ask("/facts?time=1800&time=1900")],
    [404, /POST \/reason/, ask("/")],
    [404, /no dataset/, small("/facts")],
    [405, /takes POST/, ask("/reason")],
    [406, /application\/trig/, ask("/reason", post(TRIPLE, { accept: "text/html" }))],
    [406, /has contexts/, ask("/reason", post(GENEVA, { accept: "text/turtle" }))],
    [413, /5000/, small("/reason", post("", { "content-length": "5001" }))],
    [413, /5000/, small("/reason", post(endless))],
    [415, /set Content-Type/, ask("/reason", post(new URLSearchParams({ a: "b" })))],
    [415, /gzip/, ask("/reason", post(TRIPLE, { "content-encoding": "gzip" }))],
    [422, /limit of 500$/, small("/check", post(`${chain(99)} :next a owl:TransitiveProperty .`))],
    [422, /:g/, ask("/check", post(`${PREFIXES} :g situ:during "1900/1800" . :g { :a :p :b }`))],
  ]) {
    const problem = await (await response).json();
    assert.deepEqual([(await response).status, problem.status], [status, status], problem.detail);
    assert.equal((await response).headers.get("content-type"), "application/problem+json");
    assert.match(problem.detail, detail);
  }
});

test("concurrent bodies share a budget, and a stalled one gives way", async () => {
  const small = endpoint({ limits: { heldBytes: 2500 } });
  const body = TRIPLE.padEnd(1000);
  const statuses = async (bodies) =>
    (await Promise.all(bodies.map((body) => small("/reason", post(body))))).map(({ status }) => status).sort();
  assert.deepEqual(await statuses([body, body, body]), [200, 200, 503]);
  assert.deepEqual(await statuses([body.repeat(3)]), [200]);

  const { readable, writable } = new TransformStream();
  const writer = writable.getWriter();
  const stalled = small("/reason", post(readable));
  await writer.write(Buffer.from(body.repeat(2)));
  await setImmediate();
  assert.deepEqual(await statuses([body, body]), [200, 200]);
  await writer.close();
  assert.deepEqual([(await stalled).status, (await stalled).headers.get("retry-after")], [503, "1"]);
});

test("a broken dataset is the operator's fault, and is not quoted", async (t) => {
  const log = t.mock.method(console, "error", () => {});
  const response = await endpoint({ data: "secret" })("/facts");
  assert.equal(response.status, 500);
  assert.doesNotMatch(await response.text(), /secret/);
  assert.equal(log.mock.callCount(), 1);
  await assert.rejects(createHandler({ data: "secret" }).ready(), { code: "syntax" });
});

test("only the chosen origins may read answers, errors included", async () => {
  const allowed = async (cors, origin, method = "GET") =>
    (await endpoint({ cors })("/reason", { method, headers: { origin } })).headers.get("access-control-allow-origin");
  assert.equal(await allowed(undefined, "https://a.example"), null);
  assert.equal(await allowed(true, "https://a.example", "OPTIONS"), "*");
  assert.equal(await allowed(["https://a.example"], "https://a.example"), "https://a.example");
  assert.equal(await allowed(["https://a.example"], "https://b.example"), null);
});

test("bad options are refused at once", () => {
  for (const options of [
    { date: "" },
    { data: 1 },
    { data: { content: "", fromat: "" } },
    { cors: "https://a.example/" },
  ]) {
    assert.throws(() => createHandler(options), { code: "option" });
  }
});

test("situ serve runs the handler on loopback", async (t) => {
  const { cwd } = folderWith(t, { "geneva.trig": GENEVA });
  const server = spawn(process.execPath, [CLI, "serve", "geneva.trig", "--port", "0"], { cwd });
  t.after(() => server.kill());
  const [url] = /http:\/\/127\.0\.0\.1:\d+/.exec(await once(server.stderr, "data"));

  assert.equal((await (await fetch(`${url}/facts?subject=:Geneva`)).json()).length, 2);
  const tooBig = await fetch(`${url}/reason`, post(new Blob([" ".repeat(8 << 20)]).stream()));
  assert.equal((await tooBig.json()).status, 413);
  assert.match(
    await (await fetch(`${url}/reason`, post(" ".repeat(1 << 20) + GENEVA))).text(),
    /:Geneva :partOf :Empire/,
  );
  const [foreign] = await once(get(`${url}/facts`, { headers: { host: "a.example" } }), "response");
  assert.equal(foreign.resume().statusCode, 400);
});

test("grouping a million quads of an answer takes little more memory than they do", async () => {
  const memory = await observeMemory(async () => {
    const response = await endpoint()("/reason", post(chain(3000).replaceAll(":next", "owl:sameAs")));
    assert.equal((await response.json()).limit, "outputBytes");
  });
  assert.ok(memory.buffer.byteLength <= 40 << 20, `${memory.buffer.byteLength} bytes`);
});
