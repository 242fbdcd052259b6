import assert from "node:assert/strict";
import { join } from "node:path";
import { after, test } from "node:test";
import { GENEVA, PREFIXES } from "../js/support.js";
import { CASES, judge } from "./cases.js";
import { launchChromium, openPage } from "./chromium.js";
import { ROOT, serveFolder } from "./site.js";

const DIST = join(ROOT, "dist");
const withPolicy = (policy) => serveFolder(DIST, { "content-security-policy": policy });

const browser = await launchChromium();
const sites = {
  strict: await withPolicy("script-src 'self' 'wasm-unsafe-eval'"),
  noWasm: await withPolicy("script-src 'self'"),
  noWorker: await withPolicy("worker-src 'none'"),
  notebook: await serveFolder(join(DIST, "nothing")),
  cdn: await serveFolder(DIST, { "access-control-allow-origin": "*" }),
};
after(async () => {
  await browser.close();
  for (const site of Object.values(sites)) site.close();
});

/** As many statements as LUBM(1), and a few times as many inferences. */
const UNIVERSITY = `${PREFIXES}
  :takes rdfs:domain :Student ; rdfs:range :Course ; owl:inverseOf :takenBy ; rdfs:subPropertyOf :attends .
  :Student rdfs:subClassOf :Person . :knows a owl:SymmetricProperty .
  ${Array.from({ length: 50_000 }, (_, i) => `:s${i} :takes :c${i % 999} ; :knows :s${i + 1} .`).join("\n")}`;

for (const worker of [false, true]) {
  const where = worker ? "in a Web Worker" : "in a page";

  test(`the context cases pass ${where}, under a strict policy`, async (t) => {
    const page = await openPage(t, browser, sites.strict.url);
    for (const example of CASES) {
      const answer = await page.evaluate(
        async ({ text, mergeSources, uniqueNames, worker }) => {
          const { createReasoner } = await import("/index.js");
          const reasoner = await createReasoner({ worker, mergeSources });
          await reasoner.load(text);
          const answer = {
            facts: await Array.fromAsync(reasoner.facts()),
            conflicts: await reasoner.conflicts({ uniqueNames }),
          };
          reasoner.dispose();
          return answer;
        },
        { ...example, worker },
      );
      judge(example, answer);
    }
    assert.deepEqual(page.problems, []);
  });

  test(`timers fire during long work ${where}, and an abort stops it`, async (t) => {
    const page = await openPage(t, browser, sites.strict.url);
    const seen = await page.evaluate(
      async ({ text, worker }) => {
        const { createReasoner } = await import("/index.js");
        const reasoner = await createReasoner({ worker });
        let ticks = 0;
        setInterval(() => ticks++, 1);
        await reasoner.load(text);
        const ticksInLoad = ticks;

        const controller = new AbortController();
        let reportsOfAborted = 0;
        const abortSoon = () => reportsOfAborted++ || setTimeout(() => controller.abort());
        const abort = await reasoner.reason({ signal: controller.signal, onProgress: abortSoon }).catch((e) => e.name);

        const ticksAtReports = [];
        const { asserted } = await reasoner.reason({ onProgress: () => ticksAtReports.push(ticks) });
        return { ticksInLoad, abort, reportsOfAborted, ticksAtReports, asserted };
      },
      { text: UNIVERSITY, worker },
    );
    assert.ok(seen.ticksInLoad > 0);
    assert.ok(new Set(seen.ticksAtReports).size > 2, "timers fire between the first report and the last");
    assert.equal(seen.abort, "AbortError");
    assert.ok(seen.reportsOfAborted < seen.ticksAtReports.length, "the aborted run ends early");
    assert.equal(seen.asserted, 100_006);
  });

  test(`one import from another origin is enough ${where}`, async (t) => {
    const page = await openPage(t, browser, sites.notebook.url);
    const rows = await page.evaluate(
      async ({ url, text, worker }) => {
        const { createReasoner, toRows } = await import(url);
        const reasoner = await createReasoner({ worker });
        await reasoner.load(text);
        const facts = reasoner.facts({ subject: "http://example.org/Geneva" });
        return toRows(facts, { prefixes: await reasoner.prefixes() });
      },
      { url: `${sites.cdn.url}/index.js`, text: GENEVA, worker },
    );
    assert.deepEqual(
      rows.map(({ object, when, source }) => [object, when, source]),
      [
        [":France", "1798–1813", null],
        [":Empire", "1804–1813", ":atlas"],
      ],
    );
    assert.deepEqual(page.problems, []);
  });
}

test("importing the package fetches no binary and starts no worker", async (t) => {
  const page = await openPage(t, browser, sites.strict.url);
  const requested = [];
  page.on("request", (request) => requested.push(request.url()));
  await page.evaluate(() => import("/index.js"));
  assert.ok(requested.some((url) => url.endsWith("/reasoner.js")));
  assert.deepEqual([...requested.filter((url) => !url.endsWith(".js")), ...page.workers()], []);
});

for (const [what, site, options, code, message] of [
  ["a wasm URL that returns HTML", "strict", { wasm: "/missing.wasm" }, "wasm", /missing\.wasm.*an HTML page/],
  ["a policy that forbids wasm", "noWasm", {}, "wasm", /add 'wasm-unsafe-eval' to script-src/],
  ["a policy that forbids workers", "noWorker", { worker: true }, "worker", /worker-src/],
]) {
  test(`${what} gives an error that says so`, async (t) => {
    const page = await openPage(t, browser, sites[site].url);
    const error = await page.evaluate(async (options) => {
      const { createReasoner } = await import("/index.js");
      return createReasoner(options).catch(({ code, message }) => ({ code, message }));
    }, options);
    assert.equal(error.code, code);
    assert.match(error.message, message);
  });
}

test("JSON-LD in gzip loads under a strict policy, and only then is its library fetched", async (t) => {
  const page = await openPage(t, browser, sites.strict.url);
  const seen = await page.evaluate(async () => {
    const isFetched = () => performance.getEntriesByType("resource").some(({ name }) => name.endsWith("processor.js"));
    const reasoner = await (await import("/index.js")).createReasoner();
    await reasoner.load("<a:x> <a:p> 1 .");
    const before = isFetched();
    await reasoner.load(new Blob(['{ "@id": "a:y", "a:p": 2 }']).stream().pipeThrough(new CompressionStream("gzip")));
    return { before, after: isFetched(), holds: await reasoner.entails("<a:y> <a:p> 2 .") };
  });
  assert.deepEqual([seen, page.problems], [{ before: false, after: true, holds: true }, []]);
});
