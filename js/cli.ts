#!/usr/bin/env node
import { readFile } from "node:fs/promises";
import { parseCommandLine } from "./cli/arguments.js";
import { runCommand } from "./cli/commands.js";
import { EXIT_ERROR, print, reportError } from "./cli/terminal.js";
import { USAGE } from "./cli/usage.js";

async function version(): Promise<string> {
  const manifest = await readFile(new URL("../package.json", import.meta.url), "utf8");
  return `situ ${JSON.parse(manifest).version}\n`;
}

// A reader that has seen enough, such as head, is no error.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") {
    reportError(error);
    process.exitCode = EXIT_ERROR;
  }
  process.exit();
});
process.stderr.on("error", () => {}); // There is nowhere left to report it.

try {
  const invocation = parseCommandLine(process.argv.slice(2));
  if (invocation === "help") await print(USAGE);
  else if (invocation === "version") await print(await version());
  else await runCommand(invocation);
} catch (error) {
  reportError(error);
  process.exitCode = EXIT_ERROR;
}
