// Runs the command as a user does.

import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const CLI = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));

/** As in the Makefile: V8 would otherwise spend most of a short run on optimising the binary. */
export const LATE_TIERING = "--wasm-tiering-budget=100000000";

/** A temporary folder with these files, and a way to run the command in it. */
export function folderWith(t, files = {}) {
  const cwd = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "situ-")));
  t.after(() => fs.rmSync(cwd, { recursive: true }));
  for (const [name, text] of Object.entries(files)) fs.writeFileSync(join(cwd, name), text);
  const situ = (args, input) => {
    const argv = [LATE_TIERING, CLI, ...(Array.isArray(args) ? args : args.split(" "))];
    const { status, stdout, stderr } = spawnSync(process.execPath, argv, { cwd, input, encoding: "utf8" });
    return { status, stdout, stderr };
  };
  return { cwd, situ, read: (name) => fs.readFileSync(join(cwd, name), "utf8") };
}

export const success = (...lines) => ({ status: 0, stdout: `${lines.join("\n")}\n`, stderr: "" });
export const jsonLines = ({ stdout }) => stdout.split("\n").filter(Boolean).map(JSON.parse);
