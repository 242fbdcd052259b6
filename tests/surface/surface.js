// The public surface as lines of text, each of which is a promise to users.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { COMMAND_OPTIONS, OPTIONS } from "../../dist/cli/arguments.js";
import { openAPI } from "../../dist/http/routes.js";
import { declarationsOf } from "./declarations.js";

const ROOT = new URL("../../", import.meta.url);
const read = (path) => readFileSync(new URL(path, ROOT), "utf8");

async function javascript() {
  const { exports, bin } = JSON.parse(read("package.json"));
  const lines = Object.keys(bin).map((name) => `bin ${name}`);
  for (const [path, conditions] of Object.entries(exports)) {
    const entry = `situ${path.slice(1)}`;
    lines.push(`entry ${entry}`);
    if (!conditions.types) continue;
    const declared = declarationsOf(new URL(conditions.types, ROOT));
    const values = await import(entry);
    lines.push(
      ...Object.keys(conditions).map((condition) => `entry ${entry} under ${condition}`),
      ...declared.names.map((name) => `entry ${entry} exports ${name in values ? "" : "type "}${name}`),
      ...declared.lines,
    );
  }
  const { SituTimeline } = await import("situ/timeline");
  const properties = read("dist/timeline/styles.js").match(/--situ-[a-z-]*[a-z]/g);
  return [...lines, ...[...SituTimeline.observedAttributes, ...properties].map((name) => `<situ-timeline> ${name}`)];
}

function go() {
  return execFileSync("go", ["run", "./tests/surface/goapi"], { cwd: ROOT, encoding: "utf8" }).trim().split("\n");
}

function commands() {
  const flags = (command, names) =>
    names.flatMap((name) => {
      const { type, short, multiple } = OPTIONS[name];
      const flag = `${command} --${name}`;
      return [
        type === "string" ? `${flag} VALUE` : flag,
        multiple && `${flag} repeats`,
        short && `${flag} is -${short}`,
      ];
    });
  return [
    ...flags("situ", ["help", "version"]),
    ...Object.entries(COMMAND_OPTIONS).flatMap(([name, names]) => [`situ ${name}`, ...flags(`situ ${name}`, names)]),
  ].filter(Boolean);
}

function routes() {
  const { paths, components } = JSON.parse(openAPI());
  return [...leaves(paths, []), ...leaves(components, ["components"])];
}

/** The path to each value of an OpenAPI document, but for its prose. */
function leaves(node, path) {
  if (typeof node !== "object") return [[...path, node].join(" ")];
  if (Array.isArray(node)) {
    return node.flatMap((item) => {
      if (!item.in) return leaves(item, path);
      const { name, in: place, ...rest } = item;
      return leaves(rest, [...path.slice(0, -1), place, name]);
    });
  }
  const isProse = (key, value) => typeof value === "string" && ["description", "summary"].includes(key);
  const entries = Object.entries(node).filter((entry) => !isProse(...entry));
  return entries.length === 0 ? [path.join(" ")] : entries.flatMap(([key, value]) => leaves(value, [...path, key]));
}

export const SURFACES = { javascript, go, commands, routes };

export const recordOf = (name) => new URL(`${name}.txt`, import.meta.url);
export const recorded = (name) => readFileSync(recordOf(name), "utf8").split("\n").filter(Boolean);
