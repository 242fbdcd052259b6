// Drives the workbench as a user does: by what things are called.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { after, before } from "node:test";
import { launchChromium, openPage } from "./chromium.js";
import { ROOT, serveFolder } from "./site.js";

export const TABS = ["Timeline", "Data", "Why", "Classes", "Properties", "Instances", "Query", "Rules", "Encodings"];

/** Serves the site for the tests of a file, and returns a function that opens it. */
export function serveWorkbench() {
  let browser;
  let site;
  before(async () => {
    [browser, site] = await Promise.all([launchChromium(), serveFolder(join(ROOT, "demo/site/dist"))]);
  });
  after(() => Promise.all([browser.close(), site.close()]));
  return async (t, { path = "/index.html", ...options } = {}) => {
    const page = await openPage(t, browser, "about:blank", { viewport: { width: 1280, height: 800 }, ...options });
    page.on("request", (request) => {
      if (!/^(blob|data):/.test(request.url()) && !request.url().startsWith(site.url))
        page.problems.push(request.url());
    });
    page.on("dialog", (dialog) => dialog.accept());
    await page.goto(site.url + path);
    t.after(() => assert.deepEqual(page.problems, []));
    const user = new User(page);
    await user.settle();
    return user;
  };
}

class User {
  constructor(page) {
    this.page = page;
  }

  /** Waits until no work has been under way for some frames. */
  async settle() {
    await this.page.locator("footer").waitFor();
    await this.page.evaluate(async () => {
      for (let quiet = 0; quiet < 3; ) {
        await new Promise(requestAnimationFrame);
        const isBusy =
          document.querySelector('[aria-busy="true"]') ||
          document.querySelector("footer").textContent.includes("Storing…");
        quiet = isBusy ? 0 : quiet + 1;
      }
    });
  }

  async #act(action) {
    await action;
    await this.settle();
  }

  tab(name) {
    return this.#act(this.page.getByRole("tab", { name }).click());
  }

  press(name, within = this.page) {
    return this.#act(
      within
        .getByRole("button", { name, exact: typeof name === "string" })
        .first()
        .click(),
    );
  }

  field(label) {
    return this.page.getByLabel(label, { exact: true });
  }

  async fill(values) {
    for (const [label, value] of Object.entries(values)) await this.field(label).fill(value);
  }

  select(label, option) {
    return this.#act(this.field(label).selectOption({ label: option }));
  }

  toggle(label) {
    return this.#act(this.field(label).click());
  }

  /** Pastes text in the place of an editor's, or with `append` at its end. */
  async write(label, text, { append = false } = {}) {
    await this.editor(label).focus();
    await this.page.keyboard.press(append ? "ControlOrMeta+End" : "ControlOrMeta+a");
    await this.#act(
      this.editor(label).evaluate((editor, text) => {
        const clipboardData = new DataTransfer();
        clipboardData.setData("text/plain", text);
        editor.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
      }, text),
    );
  }

  editor(name) {
    return this.page.getByRole("textbox", { name, exact: true });
  }

  open(...files) {
    const given = files.map((file) =>
      typeof file === "string" ? file : { name: file.name, mimeType: "text/plain", buffer: Buffer.from(file.text) },
    );
    return this.#act(this.page.locator("input[type=file]").setInputFiles(given));
  }

  async save(format) {
    await this.press("Save…");
    await this.select("Format", format);
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.press("Download")]);
    return { name: download.suggestedFilename(), text: await readFile(await download.path(), "utf8") };
  }

  reload() {
    return this.#act(this.page.reload());
  }

  list(name) {
    return this.page.getByRole("region", { name, exact: true });
  }

  async rows(name) {
    const texts = await this.list(name).getByRole("listitem").allInnerTexts();
    return texts.map((text) => text.replace(/\s+/g, " ").replace(/ ×$/, "").trim());
  }

  async sees(text) {
    await this.page.getByText(text).first().waitFor({ timeout: 15_000 });
  }

  bars() {
    return this.page
      .locator("situ-timeline")
      .getByRole("button")
      .evaluateAll((all) => all.map((bar) => bar.ariaLabel));
  }
}
