// Installs the package outside the checkout, as its users do.

import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import fs from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { after, test } from "node:test";
import { promisify } from "node:util";
import * as vite from "vite";
import webpack from "webpack";
import { GENEVA } from "../js/support.js";
import { launchChromium, openPage } from "./chromium.js";
import { ROOT, serveFolder } from "./site.js";

const BIN = join(ROOT, "tests/hosts/node_modules/.bin");
const NPM_INSTALL = ["install", "--no-audit", "--no-fund", "--prefer-offline"];
const ANSWER = "1798–1813 1804–1813 1798–1813 1804–1813";

const JOB = `
  import { createReasoner, toRows } from "situ";
  async function job(worker) {
    const reasoner = await createReasoner({ worker });
    await reasoner.load(${JSON.stringify(GENEVA)});
    const rows = await toRows(reasoner.facts({ subject: "http://example.org/Geneva" }));
    return rows.map((row) => row.when).join(" ");
  }
  Promise.all([job(false), job(true)]).then((answers) =>
    globalThis.document ? document.body.append(Object.assign(document.createElement("output"), { value: answers.join(" ") })) : console.log(answers.join(" ")));`;

/** Nothing is imported by name, so a bundler keeps the element only if the package declares the side effect. */
const PAGE_JOB = `${JOB}
  import "situ/timeline";
  document.body.appendChild(document.createElement("situ-timeline"))
    .setAttribute("src", URL.createObjectURL(new Blob([${JSON.stringify(GENEVA)}])));`;

const temporary = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "situ-package-")));
const browser = await launchChromium();
after(async () => {
  await browser.close();
  fs.rmSync(temporary, { recursive: true });
});

async function run(cwd, command, args, env = {}) {
  return (await promisify(execFile)(command, args, { cwd, env: { ...process.env, ...env } })).stdout.trim();
}

function folder(name, files) {
  for (const [path, text] of Object.entries(files)) {
    fs.mkdirSync(dirname(join(temporary, name, path)), { recursive: true });
    fs.writeFileSync(join(temporary, name, path), text);
  }
  return join(temporary, name);
}

async function project(name, from, files = {}, env = {}) {
  const cwd = folder(name, { "package.json": '{ "type": "module" }', "src/index.js": JOB, ...files });
  await run(cwd, "npm", [...NPM_INSTALL, from], env);
  return cwd;
}

async function assertPageAnswers(t, url) {
  const page = await openPage(t, browser, url);
  assert.equal(await page.locator("output").textContent(), ANSWER);
  await page.getByRole("button", { name: "Geneva partOf Empire, 1804–1813" }).waitFor();
  assert.deepEqual(page.problems, []);
}

async function assertFolderAnswers(t, path) {
  const site = await serveFolder(path);
  t.after(site.close);
  await assertPageAnswers(t, `${site.url}/index.html`);
}

const pageWith = (script) =>
  `<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,"><body><script type="module" src="${script}"></script>`;

/** The work tree as a repository of its own. Packing there leaves alone the build that other tests are using. */
const repository = join(temporary, "repository");
for (const path of (await run(ROOT, "git", ["ls-files", "--cached", "--others", "--exclude-standard"])).split("\n")) {
  if (fs.existsSync(join(ROOT, path))) fs.cpSync(join(ROOT, path), join(repository, path));
}
await run(repository, "git", ["init", "--quiet"]);
await run(repository, "git", ["add", "."]);
await run(repository, "git", [
  "-c",
  "user.name=test",
  "-c",
  "user.email=test@localhost",
  "commit",
  "--quiet",
  "-m",
  "Copy",
]);
fs.symlinkSync(join(ROOT, "node_modules"), join(repository, "node_modules"));
const tarball = join(repository, (await run(repository, "npm", ["pack", "--silent"])).split("\n").at(-1));

test("the tarball holds the binary that the other tests run, and works without Go", async () => {
  const withoutGo = process.env.PATH.split(delimiter).filter((path) => !fs.existsSync(join(path, "go")));
  const env = withoutGo.includes(dirname(process.execPath)) ? { PATH: withoutGo.join(delimiter) } : {};
  const cwd = await project("tarball", tarball, { "geneva.trig": GENEVA }, env);
  assert.ok(
    fs
      .readFileSync(join(cwd, "node_modules/situ/dist/situ.wasm"))
      .equals(fs.readFileSync(join(ROOT, "dist/situ.wasm"))),
  );
  assert.equal(await run(cwd, process.execPath, ["src/index.js"]), ANSWER);
  assert.match(await run(cwd, "node_modules/.bin/situ", ["facts", "geneva.trig"]), /:Empire +1804–1813/);
});

test("a git URL installs", async () => {
  const cwd = await project("git", `git+file://${repository}`);
  assert.equal(await run(cwd, process.execPath, ["src/index.js"]), ANSWER);
});

test("a Vite project needs no configuration, to build or to develop", async (t) => {
  const root = await project("vite", tarball, { "index.html": pageWith("/src/index.js"), "src/index.js": PAGE_JOB });
  const logger = vite.createLogger("silent");
  await vite.build({ root, logLevel: "warn", customLogger: { ...logger, warn: assert.fail, warnOnce: assert.fail } });
  await assertFolderAnswers(t, join(root, "dist"));

  const server = await vite.createServer({ root, logLevel: "silent", server: { host: "127.0.0.1", port: 0 } });
  t.after(() => server.close());
  await assertPageAnswers(t, (await server.listen()).resolvedUrls.local[0]);
});

test("a webpack project needs no configuration", async (t) => {
  const context = await project("webpack", tarball, {
    "src/index.js": PAGE_JOB,
    "dist/index.html": pageWith("main.js").replace('type="module"', ""),
  });
  const stats = await promisify(webpack)({ context, mode: "production", output: { path: join(context, "dist") } });
  const { errors, warnings } = stats.toJson();
  assert.deepEqual([...errors, ...warnings.filter(({ message }) => !/size limit|performance/.test(message))], []);
  await assertFolderAnswers(t, join(context, "dist"));
});

test("publint and are-the-types-wrong find nothing", async () => {
  assert.match(await run(temporary, join(BIN, "publint"), ["run", "--strict", tarball]), /All good/);
  // The package is an ES module, and its binary is no module of JavaScript.
  await run(temporary, join(BIN, "attw"), [tarball, "--profile", "esm-only", "--exclude-entrypoints", "situ.wasm"]);
});
