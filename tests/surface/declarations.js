// Reads the declarations that tsc emits. It relies on their layout: one member a line, and no indent at the top level.

import { readFileSync } from "node:fs";

const DECLARATION =
  /^(export )?(?:declare )?((?:abstract class|interface|type|class|function|const|global) ?([\w$]*).*)/s;
const LINK = /^(import|export) (?:type )?(?:\{(.*)\}|\*(?: as (\w+))?)(?: from "(.*)\.js")?;$/;

const modules = new Map();

/** A module's own declarations, the names that it takes from others, and the names that it exports. */
function moduleAt(url) {
  if (modules.has(url.href)) return modules.get(url.href);
  const module = { own: new Map(), links: new Map(), namespaces: new Map(), exported: new Set() };
  modules.set(url.href, module);
  const text = readFileSync(url, "utf8").replace(/^ *\/\*\*.*?\*\/\n/gms, "");
  for (const statement of text.trim().split(/\n(?=\w)/)) {
    const link = LINK.exec(statement);
    if (link) {
      addLinks(module, link, url);
      continue;
    }
    const [, isExported, declaration, name] = DECLARATION.exec(statement) ?? [];
    if (!declaration) throw new Error(`${url}: cannot read ${statement}`);
    module.own.set(name, [...(module.own.get(name) ?? []), declaration]);
    if (isExported) module.exported.add(name);
  }
  return module;
}

function addLinks(module, [, keyword, list, namespace, path], url) {
  const other = path && moduleAt(new URL(`${path}.d.ts`, url));
  if (namespace) {
    module.namespaces.set(namespace, other);
    return;
  }
  const items = list?.split(",").map((item) => item.trim().replace(/^type /, "")) ?? other.exported;
  for (const item of [...items].filter(Boolean)) {
    const [name, alias = name] = item.split(" as ");
    if (other) module.links.set(alias, [other, name]);
    if (keyword === "export") module.exported.add(alias);
  }
}

/** The names that a module exports, and a line for each part of each declaration that they lead to. */
export function declarationsOf(url) {
  const [lines, seen] = [[], new Set()];
  const visit = (module, name) => {
    if (module.links.has(name)) return visit(...module.links.get(name));
    const declarations = module.own.get(name);
    if (!declarations || seen.has(declarations)) return;
    seen.add(declarations);
    for (const declaration of declarations) {
      const text = declaration.replace(/(\w+)\.(\w+)/g, (whole, namespace, member) => {
        if (!module.namespaces.has(namespace)) return whole;
        visit(module.namespaces.get(namespace), member);
        return member;
      });
      lines.push(...linesOf(text));
      for (const [word] of text.replace(/"[^"]*"/g, "").matchAll(/\b[A-Z]\w*/g)) visit(module, word);
    }
  };
  const entry = moduleAt(url);
  // What a module declares globally has no name.
  for (const name of [...entry.exported, ""]) visit(entry, name);
  return { names: [...entry.exported], lines };
}

function linesOf(declaration) {
  const [, head, body] = /^((?:abstract class|interface|class|global).*?) \{\n(.*)\}$/s.exec(declaration) ?? [];
  if (!head) return alternatives(declaration);
  const owner = /^(?:abstract )?\w+(?: \w+)?/.exec(head)[0];
  const members = body.split(/\n(?= {4}[^ }])/).filter((member) => !/^\s*(#private;)?\s*$/.test(member));
  return [head, ...members.flatMap(alternatives).map((member) => `${owner} { ${member} }`)];
}

/** A union or a list of strings takes a line for each member, so that one more is an addition. */
function alternatives(declaration) {
  const line = declaration.replace(/\s+/g, " ").trim().replace(/;$/, "");
  const [, list, strings] = /^(const \w+): readonly \[(".*")\]$/.exec(line) ?? [];
  if (list) return strings.split(", ").map((string) => `${list} has ${string}`);
  const [, name, type] = /^(type \w+ =|(?:readonly )?\w+\??:) (.*)$/.exec(line) ?? [];
  if (!name || !type.includes('"') || /[(<{[]/.test(type.replace(/`.*?`/g, ""))) return [line];
  const members = type.match(/`.*?`|"[^"]*"|[^\s|]+/g);
  return members.length === 1 ? [line] : members.map((member) => `${name} | ${member}`);
}
