import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { seriousFindings } from "./axe.js";
import { launchChromium, openPage } from "./chromium.js";
import { ROOT, serveFolder } from "./site.js";

const KEY = "situ.notebook";

let site;
let browser;

before(async () => {
  [site, browser] = await Promise.all([serveFolder(join(ROOT, "demo/site/dist")), launchChromium()]);
});

after(async () => {
  await browser.close();
  site.close();
});

/** Opens the notebook. With `stored`, that is what an earlier visit left. */
async function openNotebook(t, { stored, search = "" } = {}) {
  const page = await openPage(t, browser, site.url);
  page.setDefaultTimeout(15_000);
  page.requests = [];
  page.on("request", (request) => page.requests.push(request.url()));
  if (stored) await page.evaluate(([key, value]) => localStorage.setItem(key, value), [KEY, JSON.stringify(stored)]);
  await page.goto(`${site.url}/notebook.html${search}`);
  return page;
}

/** The first stored format, spelled out: every release must open it. */
const version1 = (...values) => ({
  version: 1,
  cells: values.map((value, index) => ({ id: index + 1, mode: "js", value })),
});

const cell = (page, id) => page.locator(`#cell-${id}`);
const press = (scope, name) => scope.getByRole("button", { name, exact: true }).click();
const shows = (page, id, hasText, part = ".value") => cell(page, id).locator(part, { hasText }).waitFor();

async function settled(page) {
  await page.locator("h1").waitFor();
  await page.waitForFunction(() => !document.querySelector(".output[aria-busy=true]"));
}

async function rows(page, id) {
  const texts = await cell(page, id).locator("tbody tr").allInnerTexts();
  return texts.map((text) => text.replaceAll("\t", " ")).sort();
}

async function type(page, id, text) {
  await cell(page, id).getByRole("textbox").focus();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText(text);
}

async function run(page, id, text) {
  await type(page, id, text);
  await page.keyboard.press("Shift+Enter");
}

test("the lesson", async (t) => {
  const page = await openNotebook(t);
  await settled(page);

  await t.test("runs every cell, and shows what its prose promises", async () => {
    assert.deepEqual(await page.locator(".error:not(:empty)").allInnerTexts(), []);
    assert.deepEqual(await rows(page, 4), [":Saussure :heldChairAt :UniversityOfGeneva"]);
    assert.ok((await rows(page, 6)).includes(":Saussure rdf:type :Professor true"));
    assert.ok((await rows(page, 8)).includes(":livedIn :GermanEmpire 1876–1880 true"));
    assert.deepEqual(await rows(page, 10), [
      ":Saussure :bornIn :Geneva :register",
      ":Saussure :bornIn :Vufflens :memoir",
    ]);
    await shows(page, 12, /Conflict:.*:Vufflens/s);
    await shows(page, 14, /:GermanEmpire 1876–1880.*:Saxony :partOf :GermanEmpire 1871–1918\s+stated/s);
    assert.deepEqual(await rows(page, 16), [
      ":Bally 1913 1939 :register",
      ":Saussure 1887 1891 :memoir",
      ":Saussure 1891 1913 :register",
    ]);
    assert.equal(await cell(page, 18).getByRole("img", { name: "Professors" }).locator("g rect").count(), 3);
    await cell(page, 20).locator("situ-timeline").getByText("GermanEmpire").first().waitFor();
    assert.deepEqual(await rows(page, 22), [
      ":Saussure :OldCenturyProfessor :memoir",
      ":Saussure :OldCenturyProfessor :register",
    ]);
    assert.deepEqual(await rows(page, 24), [
      ":liz :marriedTo :peter 1997–1999 true",
      ":peter :marriedTo :liz 1997–1999 false",
      ":peter :obtains :phd :stanford 1985",
    ]);
    await shows(page, 26, /rdf:subject :Geneva.*fourd:temporalPartOf :Geneva/s);
    const costs = (await rows(page, 28)).join("\n");
    assert.match(costs, /^ndfluents \d+ 3 2 0$/m);
    assert.match(costs, /^singleton \d+ 0 5 [1-9]/m);
  });

  await t.test("has no serious axe findings, in light on a desk and in dark on a phone", async () => {
    for (const [colorScheme, width] of Object.entries({ light: 1100, dark: 360 })) {
      await page.emulateMedia({ colorScheme });
      await page.setViewportSize({ width, height: 800 });
      assert.deepEqual(await seriousFindings(page), []);
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width);
    }
  });

  await t.test("carries an edit to its dependants, and through a reload", async () => {
    await run(page, 4, 'const fact = ":Meillet :heldChairAt :Paris .";');
    await shows(page, 6, /:Meillet\s*rdf:type/);
    await page.reload();
    await shows(page, 6, /:Meillet\s*rdf:type/);
  });

  await t.test("asks no other host, and leaves the console clean", () => {
    assert.deepEqual(new Set(page.requests.map((url) => new URL(url).origin)), new Set([site.url]));
    assert.deepEqual(page.problems, []);
  });
});

test("a broken cell shows its error, and keeps its text and the last good results", async (t) => {
  const page = await openNotebook(t, { stored: version1("const year = 1891;", "year + 22") });
  await shows(page, 2, "1913");

  await run(page, 1, "const year = ;");
  await shows(page, 1, "Unexpected token", ".error");
  await run(page, 2, "year + 23 // still known");
  await shows(page, 2, "1914");

  await run(page, 1, 'const year = await (await createReasoner()).load("no Turtle", { format: "turtle" });');
  await shows(page, 2, /./, ".error");
  await shows(page, 2, "1914");

  await type(page, 1, "const year = 1857; // never run");
  await page.reload();
  await shows(page, 2, "1880");
  assert.deepEqual(page.problems, []);
});

test("the builtins", async (t) => {
  const stored = version1(
    "window.kept = await createReasoner(), 'made'",
    'const name = "<i>Liz</i>";',
    "table([{ [name]: name }])",
    `html\`<p>\${name}</p>\``,
  );
  const page = await openNotebook(t, { stored });

  await t.test("keep text from data as text", async () => {
    await shows(page, 3, "<i>Liz</i><i>Liz</i>");
    await shows(page, 4, "<i>Liz</i>");
  });

  await t.test("dispose of a cell's reasoners when it runs again", async () => {
    const ask = () => page.evaluate(() => kept.entails("").catch(({ code }) => code));
    await shows(page, 1, "made");
    assert.equal(await ask(), true);
    await run(page, 1, "'replaced'");
    await shows(page, 1, "replaced");
    assert.equal(await ask(), "disposed");
  });
});

test("cells are added, removed, restored, downloaded and reset", async (t) => {
  const page = await openNotebook(t, { stored: version1("const year = 1891;", "year + 22") });
  await press(cell(page, 1), "Add text");
  await page.keyboard.insertText(`**From** \${year}`);
  await page.keyboard.press("Shift+Enter");
  await shows(page, 3, "From 1891");
  await page.keyboard.press("Enter");
  await run(page, 3, `Since \${year}`);
  await shows(page, 3, "Since 1891");

  await press(cell(page, 1), "Remove");
  await shows(page, 2, "year is not defined", ".error");
  await press(page, "Undo");
  await type(page, 1, "const year = 1900;");
  await press(cell(page, 1), "Run");
  await shows(page, 2, "1922");

  const [file] = await Promise.all([page.waitForEvent("download"), press(page, "Download")]);
  assert.match(
    await readFile(await file.path(), "utf8"),
    /<notebook.*"module" pinned="">\s+const year = 1900;.*"text\/markdown">\s+Since \$\{year\}.*year \+ 22/s,
  );

  page.once("dialog", (dialog) => dialog.accept());
  await press(page, "Reset");
  await page.getByRole("heading", { name: "A first fact" }).waitFor();
});

test("a notebook that would hang opens paused", async (t) => {
  const page = await openNotebook(t, { stored: version1("while (true);"), search: "?paused" });
  await run(page, 1, "'mended'");
  await page.getByRole("link", { name: "Resume" }).click();
  await shows(page, 1, "mended");
});

test("work stored by a later release is not written over", async (t) => {
  const stored = { ...version1("'later'"), version: 2 };
  const page = await openNotebook(t, { stored, search: "?paused" });
  await type(page, 1, "now");
  await page.getByRole("status").filter({ hasText: "edits are not saved" }).waitFor();
  assert.deepEqual(JSON.parse(await page.evaluate((key) => localStorage.getItem(key), KEY)), stored);
});

test("work stored by another tab is not written over", async (t) => {
  const page = await openNotebook(t, { stored: version1("'first'"), search: "?paused" });
  await type(page, 1, "'mine'");
  const theirs = version1("'theirs'");
  await page.evaluate(([key, value]) => localStorage.setItem(key, value), [KEY, JSON.stringify(theirs)]);
  await type(page, 1, "'mine again'");
  assert.deepEqual(JSON.parse(await page.evaluate((key) => localStorage.getItem(key), KEY)), theirs);
  await page.getByRole("status").filter({ hasText: "Another tab" }).waitFor();
});
