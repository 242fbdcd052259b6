import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { LATE_TIERING } from "../js/command.js";

// The headless shell comes first: the whole browser spends more on each window than most tests do on their page.
const NAMES = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"];

export function findChromium() {
  const onPath = NAMES.flatMap((name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name)));
  return (process.env.CHROMIUM ? [process.env.CHROMIUM] : [...onPath, chromium.executablePath()]).find(existsSync);
}

export function launchChromium() {
  const args = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"];
  return chromium.launch({ executablePath: findChromium(), args: [...args, `--js-flags=${LATE_TIERING}`] });
}

/** Opens a page for one test. Its `problems` are its uncaught errors and the errors in its console. */
export async function openPage(t, browser, url, options) {
  const page = await browser.newPage(options);
  t.after(() => page.close());
  page.problems = [];
  page.on("pageerror", (error) => page.problems.push(error.message));
  page.on("console", (message) => message.type() === "error" && page.problems.push(message.text()));
  await page.goto(url);
  return page;
}
