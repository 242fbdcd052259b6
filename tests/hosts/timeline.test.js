import assert from "node:assert/strict";
import fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import axe from "axe-core";
import { createReasoner } from "../../dist/index.js";
import { collect, EX, PREFIXES } from "../js/support.js";
import { launchChromium, openPage } from "./chromium.js";
import { ROOT, serveFolder } from "./site.js";

const HEAD = `<!doctype html><html lang="en"><meta charset="utf-8"><title>Timeline</title><link rel="icon" href="data:,">
  <meta name="color-scheme" content="light dark"><script type="module" src="situ/timeline.js"></script>`;
const FILES = {
  "saussure.html": `${HEAD}<situ-timeline src="saussure.trig" subject=":Saussure"></situ-timeline>`,
  "empty.html": `${HEAD}<situ-timeline></situ-timeline><button>after</button>`,
  "saussure.trig": fs.readFileSync(join(ROOT, "demo/saussure.trig")),
  "rome.trig": `${PREFIXES}
    :a situ:during "-0026/0014" . :a { :Augustus :ruled :Rome }
    :b situ:during "001X/0037" . :b { :Tiberius :ruled :Rome }
    :Rome :liesOn :Tiber .`,
  "ghent.csv": `${PREFIXES}
    :livedIn owl:propertyChainAxiom ( :livedIn :partOf ) .
    << :x :livedIn :Ghent >> situ:during "1600/1620" ; situ:source :diary .
    << :Ghent :partOf :Flanders >> situ:during "1610/1630" ; situ:source :atlas .`,
  "broken.trig": `${PREFIXES} :a :b .\n${":a :b :c .\n".repeat(200_000)}`,
};

const folder = fs.mkdtempSync(join(tmpdir(), "situ-timeline-"));
fs.symlinkSync(join(ROOT, "dist"), join(folder, "situ"));
for (const [name, content] of Object.entries(FILES)) fs.writeFileSync(join(folder, name), content);
const site = await serveFolder(folder, {
  "content-security-policy": "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; img-src data:",
});
const browser = await launchChromium();
// A context for each test would take longer than most of the tests do.
const context = await browser.newContext();
after(async () => {
  await browser.close();
  site.close();
  fs.rmSync(folder, { recursive: true });
});

const iri = (name) => ({ termType: "NamedNode", value: EX + name });
const fact = (object, start, end, source) => ({
  subject: iri("x"),
  predicate: iri("in"),
  object: typeof object === "string" ? iri(object) : object,
  context: { ...(start && { start }), ...(end && { end }), ...(source && { source: iri(source) }) },
  inferred: false,
});

/** A page with one timeline, and the ways a test looks at it. */
async function open(t, name = "empty.html") {
  const page = await openPage(t, context, `${site.url}/${name}`);
  const element = page.locator("situ-timeline");
  const bars = element.getByRole("button");
  return {
    page,
    element,
    bars,
    names: () => bars.evaluateAll((all) => all.map((bar) => bar.ariaLabel)),
    ticks: () => element.locator(".axis:visible").locator(".heading, .tick").allTextContents(),
    focused: () => element.evaluate(({ shadowRoot }) => shadowRoot.activeElement?.ariaLabel),
    show: (data) => element.evaluate((timeline, data) => void Object.assign(timeline, { data }), data),
    mark: (time) => element.evaluate((timeline, time) => timeline.setAttribute("time", time), time),
    /** Resolves to "load", or to the code of the error. */
    load: (src) =>
      element.evaluate(
        (timeline, src) =>
          new Promise((resolve) => {
            timeline.onload = timeline.onerror = (event) => resolve(event.error?.code ?? event.type);
            timeline.setAttribute("src", src);
          }),
        src,
      ),
  };
}

test("importing the element under Node does nothing", async () => {
  assert.deepEqual(Object.keys(await import("../../dist/timeline.js")), ["SituTimeline"]);
});

test("two lines of HTML show what follows, accessibly in light, dark and narrow", async (t) => {
  const { page, element, bars, names, mark } = await open(t, "saussure.html");
  await bars.first().waitFor();
  const all = await names();
  assert.equal(all[0], "Saussure livedIn Leipzig, 1876–1880, according to biography, asserted");
  assert.ok(all.includes("Saussure is a Professor, 1891–1913, according to register, inferred"));
  assert.equal(all.at(-1), "Saussure bornIn Vufflens, always, according to memoir, asserted");
  assert.equal((await element.locator(".label").first().innerText()).trim(), "livedIn Leipzig");

  await mark("1880");
  const holding = (await names()).filter((name) => !name.endsWith("outside 1880"));
  assert.deepEqual(
    holding.map((name) => name.match(/(\w+),/)[1]),
    ["Leipzig", "GermanEmpire", "Saxony", "Paris", "France", "Geneva", "Vufflens"],
  );

  await page.evaluate(axe.source);
  for (const [colorScheme, width] of [
    ["light", 1000],
    ["dark", 380],
  ]) {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 800 });
    await element.locator(width < 500 ? ".chart.narrow" : ".chart:not(.narrow)").waitFor();
    // Axe takes a page without a background of its own for white.
    await page.evaluate(() => document.body.style.setProperty("background", "Canvas"));
    const { violations } = await element.evaluate((timeline) => window.axe.run(timeline));
    assert.deepEqual(
      violations.map(({ id, nodes }) => [id, nodes[0].html]),
      [],
    );
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width);
  }
  assert.deepEqual(page.problems, []);
});

test("a file gives BCE and uncertain dates, and a bad one keeps the picture", async (t) => {
  const { page, element, names, ticks, load } = await open(t);
  const expected = [
    "Augustus ruled Rome, 27 BCE – 14 CE, asserted",
    "Tiberius ruled Rome, 10–37, asserted, uncertain: 10–18",
  ];
  assert.equal(await load("rome.trig"), "load");
  assert.deepEqual(await names(), expected);
  assert.match((await ticks()).join(), /10 BCE,1 CE,10 CE/);

  assert.equal(await load("broken.trig"), "syntax");
  assert.match(await element.getByRole("alert").first().textContent(), /broken\.trig:\d+/);
  assert.deepEqual(await names(), expected);
  assert.deepEqual(page.problems, []);
});

test("leaving the page ends the worker, and coming back loads the latest src", async (t) => {
  const { page, element, bars, names } = await open(t);
  const timeline = await element.elementHandle();
  const { promise: held, resolve: release } = deferred();
  await page.route("**/situ.wasm", (route) => held.then(() => route.continue()));
  await timeline.evaluate((timeline) => {
    window.events = [];
    timeline.onload = timeline.onerror = ({ type }) => window.events.push(type);
    timeline.setAttribute("src", "saussure.trig");
  });
  await Promise.all([page.getByText("Loading…").waitFor(), page.waitForRequest("**/situ.wasm")]);
  await timeline.evaluate((timeline) => timeline.remove());
  const ended = new Promise((resolve) => page.once("worker", (worker) => worker.once("close", resolve)));
  release();
  await ended;

  await timeline.evaluate((timeline) => {
    timeline.setAttribute("src", "rome.trig");
    document.body.append(timeline);
  });
  await bars.first().waitFor();
  assert.match((await names())[0], /^Augustus/);
  assert.deepEqual([await page.evaluate(() => window.events), page.problems], [["load"], []]);
});

function deferred() {
  let resolve;
  const promise = new Promise((settle) => {
    resolve = settle;
  });
  return { promise, resolve };
}

test("the axis fits any stretch of time", async (t) => {
  const { page, bars, ticks, show } = await open(t);
  for (const [start, end, expected] of [
    ["-13798000000", "2000", /,000,000,000 BCE/],
    ["-13798000000", "-13798000000", /13,798,000,001 BCE,Apr/],
    ["1815-06-15", "1815-06-28", /^1815,15 Jun,17 Jun/],
    ["-0043-03-15", "-0043-03-15", /^15 March 44 BCE,.*06:00/],
    ["1803-06", "1804-05", /Nov,1804,Mar/],
    ["1891", undefined, /1890,1891,1892/],
    [undefined, undefined, /^$/],
  ]) {
    await show({ facts: [fact("a", start, end)] });
    assert.match((await ticks()).join(), expected);
    assert.ok((await bars.boundingBox()).width > 100, `${start}/${end}`);
  }
  await show({ facts: [fact("a", "-0099", "-0040"), fact("b", "-0039", "0050")] });
  const [tick, bar] = [await page.getByText("40 BCE", { exact: true }).boundingBox(), await bars.last().boundingBox()];
  assert.ok(Math.abs(tick.x + tick.width / 2 - bar.x) < 1, "the year -39 begins at the tick of 40 BCE");
  assert.deepEqual(page.problems, []);
});

test("what is gone is struck out as far as it is covered, and sources keep their colours", async (t) => {
  const { element, bars, names, show } = await open(t);
  await element.evaluate(({ style }) => style.setProperty("--situ-source-3", "rgb(1, 2, 3)"));
  await show({
    facts: [fact("a", "1800", "1819", "s"), fact("a", "1805", "1830", "t"), fact("b", "1810", "1811", "t")],
    gone: [fact("a", "1815", undefined, "s"), fact("b")],
    sources: [`${EX}t`, `${EX}unused`, `${EX}s`],
    prefixes: { "": EX },
  });
  assert.deepEqual(await names(), [
    "x in a, 1800–1819, according to s, asserted, no longer follows: 1815–1819",
    "x in a, 1805–1830, according to t, asserted",
    "x in b, 1810–1811, according to t, asserted, no longer follows",
  ]);
  const [first, second] = [await bars.first().boundingBox(), await bars.nth(1).boundingBox()];
  assert.ok(second.y >= first.y + first.height, "overlapping bars have lanes");
  assert.ok(Math.abs((await bars.first().locator(".gone").boundingBox()).width / first.width - 0.25) < 0.01);
  const kept = bars.first().locator(".piece").first();
  assert.equal(await kept.evaluate((piece) => getComputedStyle(piece).backgroundColor), "rgb(1, 2, 3)");
  const legend = await element.getByRole("listitem").allTextContents();
  assert.deepEqual(legend, ["t", "s", "asserted", "no longer follows"]);
});

test("the valid times of a tuple share a row", async (t) => {
  const reasoner = await createReasoner({ exclusiveEnd: true });
  t.after(() => reasoner.dispose());
  await reasoner.load(
    `@prefix : <${EX}> .
    :marriedTo rdfs:domain :Person
    :marriedTo rdfs:range :Person
    :marriedTo nary:extra xsd:date xsd:date
    :liz :marriedTo :richard "1964-03-15"^^xsd:date "1975-01-01"^^xsd:date
    :liz :marriedTo :richard "1975-10-10"^^xsd:date ".."`,
    { format: "tuples" },
  );
  const facts = await collect(reasoner.tuples({ predicate: `${EX}marriedTo` }));
  const { element, names, show } = await open(t);
  await show({ facts });
  assert.deepEqual(await names(), [
    "liz marriedTo richard, 15 March 1964 – 1974, asserted",
    "liz marriedTo richard, from 10 October 1975, asserted",
  ]);
  assert.equal(await element.locator(".label").count(), 1);
});

test("text from the data stays text", async (t) => {
  const { page, element, bars, show, mark } = await open(t);
  const markup = '<img src="x" onerror="alert(1)">';
  const link = { termType: "NamedNode", value: "javascript:alert(1)" };
  const facts = [fact({ termType: "Literal", value: markup }, "1800"), { ...fact(link), context: { source: link } }];
  await show({ facts });
  await mark(markup);
  await bars.first().hover();
  for (const place of [".label", ".tooltip", "[role=alert]"]) {
    assert.ok(await element.locator(place, { hasText: markup }).isVisible(), place);
  }
  assert.ok(await element.getByRole("listitem").getByText(link.value).isVisible());
  assert.deepEqual([await element.locator("img, a").count(), page.problems], [0, []]);
});

test("the keyboard reaches every bar through one tab stop, and selects", async (t) => {
  const { page, element, bars, focused, show, mark } = await open(t);
  const facts = [fact("a", "1800", "1805"), fact("a", "1820", "1825"), fact("b", "1801"), fact("c", "1830")];
  await show({ facts });
  await element.evaluate((timeline) => {
    window.selected = [];
    document.addEventListener("select", ({ detail }) => window.selected.push(timeline.data.facts.indexOf(detail.fact)));
  });
  for (const [key, expected] of [
    ["Tab", /a, 1800/],
    ["ArrowRight", /a, 1820/],
    ["ArrowRight", /b, from/],
    ["ArrowUp", /a, 1800/],
    ["ArrowLeft", /a, 1800/],
    ["End", /c, from/],
    ["ArrowUp", /b, from/],
  ]) {
    await page.keyboard.press(key);
    assert.match(await focused(), expected);
    assert.ok(await element.locator(".tooltip").isVisible(), key);
  }
  await page.keyboard.press("Escape");
  assert.ok(await element.locator(".tooltip").isHidden());

  await mark("1700");
  await show({ facts: [fact("earlier", "1700"), ...facts] });
  await page.keyboard.press("Enter");
  await page.keyboard.press("Tab");
  assert.equal(await page.evaluate(() => document.activeElement.textContent), "after");
  await bars.last().click();
  assert.deepEqual(await page.evaluate(() => window.selected), [3, 4]);
});

test("of 5,000 facts only those in view are drawn", async (t) => {
  const { page, element, bars, focused } = await open(t);
  await element.evaluate((timeline, fact) => {
    timeline.style.setProperty("--situ-timeline-height", "300px");
    const nth = (_, i) => ({
      ...fact,
      object: { termType: "Literal", value: `n${i}` },
      context: { end: `${1000 + i}` },
    });
    timeline.data = { facts: Array.from({ length: 5000 }, nth) };
  }, fact("a"));
  const view = element.getByRole("group", { name: "Timeline of 5,000 facts" });
  assert.equal((await view.boundingBox()).height, 300);
  await page.keyboard.press("Tab");
  await view.evaluate((view) => view.scrollTo(0, view.scrollHeight / 2));
  await element.getByRole("button", { name: "x in n2502," }).waitFor();
  assert.ok((await bars.count()) < 30);
  assert.match(await focused(), /n0,/);

  await page.keyboard.press("End");
  await element.getByRole("button", { name: "x in n4995," }).waitFor();
  assert.match(await focused(), /n4999,/);
  assert.deepEqual(page.problems, []);
});

test("attributes give the format and the encoding, and merge the sources", async (t) => {
  const { element, load, names } = await open(t);
  const set = (name, value) => element.evaluate((timeline, pair) => timeline.setAttribute(...pair), [name, value]);
  await set("subject", ":x");
  assert.equal(await load("ghent.csv"), "syntax");
  await set("format", "turtle");
  await set("encoding", "rdf12");
  await element.getByRole("button").first().waitFor();
  assert.deepEqual(await names(), ["x livedIn Ghent, 1600–1620, according to diary, asserted"]);
  await set("merge-sources", "");
  await element.getByRole("button", { name: "x livedIn Flanders, 1610–1620, inferred" }).waitFor();
});
