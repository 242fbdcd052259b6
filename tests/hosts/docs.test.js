// Runs the examples of the manual, and checks what it shows or says of each. A block that no entry takes fails.

import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { after, test } from "node:test";
import { format } from "node:util";
import { toRows } from "../../dist/index.js";
import { CLI, LATE_TIERING } from "../js/command.js";
import { EX, GENEVA, PREFIXES, reasonerWith } from "../js/support.js";
import { launchChromium, openPage } from "./chromium.js";
import { asBody, BLOCKS, evaluate, PAGES } from "./manual.js";
import { ROOT, serveFolder } from "./site.js";

const SAUSSURE = fs.readFileSync(join(ROOT, "demo/saussure.trig"), "utf8");
const MARRIAGE = BLOCKS.find(({ language }) => language === "tuples").text;

/** Where the commands run, and what the pages are served from. */
const folder = fs.mkdtempSync(join(tmpdir(), "situ-docs-"));
for (const [name, target] of Object.entries({
  demo: "demo",
  situ: "dist",
  "letters.trig": "demo/saussure.trig",
  "saussure.trig": "demo/saussure.trig",
  "plot.js": "demo/site/node_modules/@observablehq/plot/dist/plot.umd.min.js",
  "d3.js": "demo/site/node_modules/d3/dist/d3.min.js",
})) {
  fs.symlinkSync(join(ROOT, target), join(folder, name));
}
const [site, browser] = await Promise.all([serveFolder(folder), launchChromium()]);
after(async () => {
  await browser.close();
  site.close();
  fs.rmSync(folder, { recursive: true });
});

function shell(commands, cwd = folder) {
  const script = `situ() { "$NODE" ${LATE_TIERING} "$CLI" "$@"; }\n${commands}`;
  return spawnSync("sh", ["-ec", script], {
    cwd,
    env: { ...process.env, NODE: process.execPath, CLI },
    encoding: "utf8",
  });
}

function transcript(_, { page, text }) {
  const [, command, shown] = /^\$ (.*?)\n(.*)$/s.exec(text);
  const { stdout, stderr } = shell(command, page === "docs/recipes.md" ? join(ROOT, "demo/recipes") : folder);
  assert.equal(stderr + stdout, shown);
}

function commands(_, { text }) {
  const { status, stdout, stderr } = shell(text);
  assert.deepEqual([status, stderr], [0, ""]);
  assert.match(stdout, /Saussure/);
}

async function serving(t, { text }) {
  const [serve, ...requests] = text.trim().split("\n");
  const server = spawn(process.execPath, [LATE_TIERING, CLI, ...serve.split(" ").slice(1), "--port", "0"], {
    cwd: folder,
  });
  t.after(() => server.kill());
  const [announcement] = await Promise.race([once(server.stdout, "data"), once(server.stderr, "data")]);
  const [address] = /(?<=http:\/\/)[^\s/]+/.exec(announcement);
  for (const request of requests) {
    const [, path, type, file] =
      /^curl '?localhost:8787([^' ]*)'?(?: -H 'Content-Type: (.*)' --data-binary @(.*))?$/.exec(request);
    const posted = file && {
      method: "POST",
      headers: { "content-type": type },
      body: fs.readFileSync(join(folder, file)),
    };
    assert.match(await (await fetch(`http://${address}${path}`, posted)).text(), /GermanEmpire/);
  }
}

async function printing(_, { text }) {
  const [code, shown] = text.split("// Output:\n");
  let printed = "";
  await evaluate(code, { console: { log: (...values) => (printed += `${format(...values)}\n`) } });
  assert.equal(printed, shown.replace(/^\/\/ /gm, ""));
}

async function exporting(t, { text }) {
  assert.match(
    await evaluate(`${text} return text;`, { reasoner: await reasonerWith(t, GENEVA) }),
    /:Geneva :partOf :Empire/,
  );
}

/** Importing a file as text is wrangler's part, which workerd.test.js covers with the same lines in demo/worker. */
async function worker(_, { text }) {
  const code = text.replace(/^import data from .*/m, "").replace("export default", "return");
  const handler = await evaluate(code, { data: SAUSSURE });
  assert.match(await (await handler.fetch(new Request("http://localhost/facts"))).text(), /GermanEmpire/);
}

async function markup(t, { text }) {
  fs.writeFileSync(join(folder, "example.html"), `<!doctype html><link rel="icon" href="data:,">${text}`);
  const page = await openPage(t, browser, `${site.url}/example.html`);
  await page.getByRole("button", { name: /German ?Empire, 1876–1880/ }).waitFor();
  assert.deepEqual(page.problems, []);
}

/** Runs a script in a page, between what it takes for granted and an expression that must then be true. */
const inPage =
  (before, outcome) =>
  async (t, { text }) => {
    const page = await openPage(t, browser, site.url);
    const holds = await page.evaluate(`(async () => {
    const load = () => import("/situ/index.js");
    const trig = ${JSON.stringify(SAUSSURE)};
    const script = (src) => new Promise((onload) => document.head.append(Object.assign(document.createElement("script"), { src, onload })));
    ${before};
    ${asBody(text)
      .replace("https://example.org", "")
      .replace(/^Plot\./m, "const plot = Plot.")}
    return ${outcome};
  })()`);
    assert.deepEqual([holds, page.problems], [true, []]);
  };

const WITH_TIMELINE = `
  await import("/situ/timeline.js");
  const { shadowRoot } = document.body.appendChild(document.createElement("situ-timeline"));
  const reasoner = await (await load()).createReasoner();
  await reasoner.load(trig)`;
const HAS_BARS = `await new Promise(requestAnimationFrame).then(() => new Promise(requestAnimationFrame)).then(() => /Leipzig/.test(shadowRoot.textContent))`;

/** Checks that a line is among the results: their cells, as `toRows` gives them, with spaces between. */
async function assertShows(reasoner, results, expected) {
  const rows = await toRows(results, { prefixes: await reasoner.prefixes() });
  const cells = (row) => Object.values(row).filter((cell) => cell !== null && !(cell instanceof Date));
  assert.match(rows.map((row) => cells(row).join(" ")).join("\n"), expected);
}

const data =
  (expected, more = "") =>
  async (t, { language, text }) => {
    const reasoner = await reasonerWith(t);
    const prefixes = `${PREFIXES}@prefix xsd: <http://www.w3.org/2001/XMLSchema#> . @prefix nary: <https://w3id.org/situ/nary#> .`;
    await reasoner.load(language === "tuples" ? text : `${prefixes}\n${text}${more}`);
    await assertShows(reasoner, reasoner.tuples(), expected);
  };

const query =
  (input, expected, options) =>
  async (t, { text }) => {
    const reasoner = await reasonerWith(t, input, options);
    await assertShows(reasoner, reasoner.query(text), expected);
  };

const rule =
  (input, expected) =>
  async (t, { text }) => {
    const reasoner = await reasonerWith(t, input);
    await reasoner.addRules(text);
    await assertShows(reasoner, reasoner.tuples(), expected);
  };

const PRESIDENT = `:term a :PastTerm ; situ:during "1861/1865" . :term { :Lincoln a :President }`;
const LETTER = `${PREFIXES} :g situ:during "1666" . :g { :letter :from :Spener ; :to :Spizel }`;
const NEIGHBOURS = `@prefix : <${EX}> .
  livesIn nary:extra xsd:gYear xsd:gYear\nneighbourOf nary:extra xsd:gYear xsd:gYear
  peter livesIn rome 1990 1999\nliz livesIn rome 1995 2005`;

/** By language and text, how a block is run or why it is not. The first entry that fits is taken. */
const EXAMPLES = [
  ["console", /^\$ situ /, transcript],
  ["sh", /^situ serve/, serving],
  ["sh", /^situ /, commands],
  ["sh", /^make /, "these targets build the tree that the tests are running in"],
  ["sh", /^go test /, "make test runs the same test on fewer scenarios"],
  ["ebnf", /./, "it is a grammar"],
  ["js", /^\/\/ Output:$/m, printing],
  ["js", /TextEncoderStream/, exporting],
  ["js", /"situ\/worker"/, worker],
  ["js", /@comunica\//, "comunica.test.js runs it, as the library is slow to load"],
  ["js", /fetch\("letters.trig"\)/, inPage("", "(await reasoner.reason()).inferred > 0")],
  ["js", /"situ-timeline"/, inPage(WITH_TIMELINE, HAS_BARS)],
  [
    "js",
    /Plot\.barX/,
    inPage('await script("d3.js"); await script("plot.js")', 'plot.querySelectorAll("rect").length > 9'),
  ],
  ["html", /<situ-timeline/, markup],
  ["turtle", /:Saussure/, data(/:livedIn :Saussure :GermanEmpire .*1876–1880.* :biography/)],
  ["turtle", /:Geneva/, data(/:partOf :Geneva :Empire .*1804–1813.* :atlas/)],
  ["turtle", /:President/, data(/rdf:type :Lincoln :FormerPresident/, PRESIDENT)],
  ["turtle", /nary:Tuple/, data(/^(?=.*:obtains :peter :phd :stanford 1985)(?=.*:marriedTo :peter :liz [^\n]*1997)/s)],
  ["tuples", /marriedTo/, data(/^(?=.*:marriedTo :liz :peter [^\n]*1997–1999)(?=.*rdf:type :stanford :School)/s)],
  ["sparql", /^SELECT/m, query(SAUSSURE, /:Saussure :Geneva 1891 1913/, { mergeSources: true })],
  ["sparql", /^CONSTRUCT/m, rule(LETTER, /:knows :Spener :Spizel .*from 1666/)],
  ["hfc", /^\$neighbours/m, rule(NEIGHBOURS, /:neighbourOf :peter :liz .*1995–1999/)],
  ["hfc", /^SELECT/, query(MARRIAGE, /^1$/)],
];

for (const block of BLOCKS) {
  const [, , run] =
    EXAMPLES.find(([language, pattern]) => language === block.language && pattern.test(block.text)) ?? [];
  if (typeof run === "string") continue;
  test(`the example at ${block.page}:${block.line}`, async (t) => {
    assert.ok(run, "add an entry to EXAMPLES that runs it, or says why it cannot be run");
    await run(t, block);
  });
}

test("every link leads to a file, and to a heading of it", () => {
  const anchorOf = (heading) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, "")
      .replaceAll(" ", "-");
  const anchors = new Set(
    PAGES.flatMap(({ page, prose }) =>
      [...prose.matchAll(/^#+ (.*)/gm)].map(([, text]) => `${page}#${anchorOf(text)}`),
    ),
  );
  const broken = PAGES.flatMap(({ page, prose }) =>
    [...prose.matchAll(/\]\((?!\w+:)([^)#\s]*)(#[^)\s]*)?\)/g)]
      .filter(([, path, anchor]) => {
        const target = path ? join(dirname(page), path) : page;
        return anchor ? !anchors.has(target + anchor) : !fs.existsSync(join(ROOT, target));
      })
      .map(([link]) => `${page}: ${link}`),
  );
  assert.deepEqual(broken, []);
});
