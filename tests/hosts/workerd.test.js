import assert from "node:assert/strict";
import { after, test } from "node:test";
import { SparqlEndpointFetcher } from "fetch-sparql-endpoint";
import { chain, collect, EX, PREFIXES, TRIPLE } from "../js/support.js";
import { CASES, judge } from "./cases.js";
import { startWorker } from "./workerd.js";

const [demo, fixture] = await Promise.all([startWorker(), startWorker("tests/js/fixtures/worker.js")]);
after(() => Promise.all([demo.stop(), fixture.stop()]));

const post = (body, headers = {}) => ({ method: "POST", body, headers, duplex: "half" });

/** A body without a length, whose pieces come with pauses, so that requests interleave. */
async function* trickle(...pieces) {
  for (const piece of pieces) {
    yield Buffer.from(piece);
    await new Promise((resolve) => setTimeout(resolve, 1));
  }
}

test("a Worker reasons at global scope, where randomness throws and the clock reads 0", async () => {
  const seen = await (await fixture.fetch("/start-up")).json();
  assert.deepEqual(seen, { randomnessThrows: true, entailed: true, later: true });
});

test("the context cases pass in workerd", async () => {
  for (const example of CASES)
    judge(example, await (await fixture.fetch("/case", post(JSON.stringify(example)))).json());
});

test("after a trap the next request works", async () => {
  for (const [path, init] of [["/facts"], ["/reason", post(TRIPLE)]]) {
    const before = await (await fixture.fetch(path, init)).text();
    await fixture.fetch("/trap-next");
    const failed = await fixture.fetch(path, init);
    assert.deepEqual([failed.status, (await failed.json()).code], [500, "crashed"]);
    assert.equal(await (await fixture.fetch(path, init)).text(), before);
  }
});

test("by default, a request that is too big for the isolate is refused", async () => {
  const big = await demo.fetch("/reason", post(trickle(...Array(5).fill(`#${"x".repeat(1 << 20)}\n`))));
  assert.deepEqual([big.status, (await big.json()).limit], [413, "inputBytes"]);
  const explosive = await demo.fetch("/reason", post(`${chain(5000)} :next a owl:TransitiveProperty .`));
  assert.deepEqual([explosive.status, (await explosive.json()).limit], [422, "facts"]);
  const wordy = await demo.fetch("/reason", post(chain(3000).replaceAll(":next", "owl:sameAs")));
  assert.deepEqual([wordy.status, (await wordy.json()).limit], [422, "outputBytes"]);
});

test("the endpoint fetches nothing", async () => {
  const imports = await demo.fetch("/check", post(`${PREFIXES} :o a owl:Ontology ; owl:imports <${fixture.url}/o> .`));
  assert.equal(imports.status, 200);
  const entity = `<!DOCTYPE r [<!ENTITY e SYSTEM "${fixture.url}/e">]>
    <r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#"><r:Bag><r:li>&e;</r:li></r:Bag></r:RDF>`;
  assert.equal((await demo.fetch("/check", post(entity))).status, 400);
  assert.deepEqual(demo.fetched, []);
});

test("1,000 good and bad requests, 20 at a time, each get their own answer", async () => {
  const schema = (n) => `${PREFIXES} :C${n} rdfs:subClassOf :D${n} . :C${n} owl:disjointWith :E${n} .`;
  const ask = async (status, path, init) => {
    const response = await demo.fetch(path, init);
    const text = await response.text();
    assert.equal(response.status, status, text);
    return text;
  };
  const numbersIn = (text) => [...new Set(text.match(/(?<=example\.org\/[A-Za-z]|:[A-Za-z])\d+/g))].map(Number);
  const kinds = [
    async (n) => {
      const text = await ask(
        200,
        "/reason",
        post(trickle(schema(n), `:x${n} a :C${n} .`), { accept: "application/n-quads" }),
      );
      assert.match(text, new RegExp(`<${EX}x${n}> \\S+type> <${EX}D${n}>`));
      assert.deepEqual(numbersIn(text), [n]);
    },
    async (n) => {
      const { conflicts } = JSON.parse(await ask(200, "/check", post(`${schema(n)} :x${n} a :C${n}, :E${n} .`)));
      assert.deepEqual([conflicts.length, numbersIn(JSON.stringify(conflicts))], [1, [n]]);
    },
    async (n) => {
      const year = 1800 + (n % 150);
      const facts = JSON.parse(await ask(200, `/facts?subject=:Bally&predicate=a&time=${year}`));
      assert.equal(facts.length, Number(year >= 1913 && year <= 1939));
    },
    async (n) =>
      assert.deepEqual(numbersIn(await ask(200, "/encode?as=rdf12", post(`${PREFIXES} :g${n} { :a${n} :p :b }`))), [n]),
    async (n) =>
      assert.equal(JSON.parse(await ask(400, "/reason", post(trickle("\n".repeat(n), "<a:a> oops")))).line, n + 1),
    async (n) =>
      assert.match(
        await ask(422, "/check", post(`${PREFIXES} :g${n} situ:start "?" . :g${n} { :a :p :b }`)),
        new RegExp(`:g${n}\\b`),
      ),
    async (n) => assert.match(await ask(404, `/n${n}`), new RegExp(`/n${n};`)),
    async (n) =>
      assert.match(await ask(415, "/reason", post("", { "content-type": `image/x${n}` })), new RegExp(`x${n};`)),
  ];
  let next = 0;
  const client = async () => {
    for (let n = next++; n < 1000; n = next++) await kinds[n % kinds.length](n);
  };
  await Promise.all(Array.from({ length: 20 }, client));
});

test("a SPARQL client queries the Worker", async () => {
  const query = "SELECT ?who ?_start { ?who a :Professor FILTER(?_source = :register) } ORDER BY ?_start";
  const prefixed = `PREFIX : <${EX}> ${query}`;
  for (const method of ["GET", "POST"]) {
    const rows = await collect(
      await new SparqlEndpointFetcher({ method }).fetchBindings(`${demo.url}/sparql`, prefixed),
    );
    assert.deepEqual(
      rows.map(({ who, _start }) => `${who.value} ${_start.value}`),
      [`${EX}Saussure 1891`, `${EX}Bally 1913`],
    );
  }
  const client = new SparqlEndpointFetcher();
  assert.equal(await client.fetchAsk(`${demo.url}/sparql`, "ASK { :Saussure :livedIn :France }"), true);
  assert.equal((await collect(await client.fetchTriples(`${demo.url}/sparql`, "DESCRIBE :Paris"))).length, 1);
});

test("a posted table is reasoned over", async () => {
  const table = "subject,predicate,object,date\nAnna,a,Regent,168X/1700\nRegent,rdfs:subClassOf,Person,\n";
  const answer = await demo.fetch("/reason?only=inferred&dates=certain", post(table, { "content-type": "text/csv" }));
  assert.match(await answer.text(), /name:Anna a name:Person.*situ:start "1689"/s);
});
