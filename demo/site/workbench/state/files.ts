// Takes in the files that the user drops or picks, and gives out downloads.

import { fromDocument, isDocument, parseJSON } from "./document.js";
import { commit, type DataFile, EMPTY, type Project, project, replace } from "./project.js";
import { messageOf, openFile, tab, warn } from "./view.js";

const LARGEST_EDITABLE = 8 << 20;

export const isTable = (name: string): boolean => /\.(csv|tsv|tab)(\.gz)?$/i.test(name);

async function contentOf(file: File): Promise<string | Blob> {
  const bytes = await file.arrayBuffer();
  try {
    const text = new TextDecoder("utf-8", { fatal: true }).decode(bytes);
    const isEditable = file.size <= LARGEST_EDITABLE || file.name.endsWith(".situ.json");
    if (isEditable && !text.includes("\0")) return text;
  } catch {
    // The reasoner tells its encoding or its packing.
  }
  return new Blob([bytes]);
}

function projectIn({ name, content }: DataFile): Project | undefined {
  if (!name.endsWith(".json") || typeof content !== "string" || !content.includes('"situ-workbench"')) return undefined;
  const parsed = parseJSON(content);
  return isDocument(parsed) ? fromDocument(parsed) : undefined;
}

/** Files join the user's own work, and take the place of an example. */
export async function openFiles(picked: File[]): Promise<void> {
  try {
    const files = await Promise.all(picked.map(async (file) => ({ name: file.name, content: await contentOf(file) })));
    const [first] = files;
    if (!first) return;
    const saved = files.map(projectIn).find(Boolean);
    if (saved && files.length > 1) throw new Error("a project takes the place of all files, so open it on its own");
    if (saved) return void replace({ ...saved, touched: true });
    const isAddition = files.every(({ name }) => roleOf(name) !== "data");
    const base = project.value.touched || isAddition ? project.value : { ...EMPTY, title: first.name };
    // A mapping needs its table, and tuples need their namespaces.
    const rank = (name: string) => (/\.(ns|ya?ml)$/i.test(name) ? 0 : roleOf(name) === "data" ? 1 : 2);
    const next = files.toSorted((a, b) => rank(a.name) - rank(b.name)).reduce(withFile, base);
    const changed = Object.entries(next).filter(([key, value]) => value !== base[key as keyof Project]);
    const patch = base === project.value ? Object.fromEntries(changed) : next;
    commit(`Open ${files.length === 1 ? first.name : `${files.length} files`}`, { ...patch, touched: true });
    openFile.value = { name: next.files.at(-1)?.name ?? "" };
    tab.value = "data";
  } catch (error) {
    warn(`The file cannot be opened: ${messageOf(error)}.`);
  }
}

function roleOf(name: string): "data" | "mapping" | "hfc" | "sparql" {
  const roles = { map: "mapping", rdl: "hfc", rq: "sparql", sparql: "sparql" } as const;
  return Object.entries(roles).find(([ending]) => name.toLowerCase().endsWith(`.${ending}`))?.[1] ?? "data";
}

function withFile(base: Project, { name, content }: DataFile): Project {
  const role = roleOf(name);
  if (role === "data") return { ...base, files: [...base.files, { name: freeName(name, base.files), content }] };
  if (typeof content !== "string") throw new Error(`${name} is not text in UTF-8`);
  if (role === "mapping") {
    const table = base.files.findLast((file) => isTable(file.name));
    if (!table) throw new Error(`${name} is a mapping, so open its table first or with it`);
    return { ...base, files: base.files.map((file) => (file === table ? { ...file, mapping: content } : file)) };
  }
  const part = role === "sparql" && !/^\s*CONSTRUCT\b/im.test(content) ? "queries" : "rules";
  const text = part === "rules" && base.rules[role] ? `${base.rules[role]}\n\n${content}` : content;
  return { ...base, [part]: { ...base[part], [role]: text } };
}

export function freeName(name: string, files: DataFile[]): string {
  let free = name;
  for (let copy = 2; files.some((file) => file.name === free); copy++) free = name.replace(/(?=\.|$)/, `-${copy}`);
  return free;
}

export function download(name: string, content: Blob): void {
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(content), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export function blobOf(text: ReadableStream<string>): Promise<Blob> {
  // A response would hide the stream's error behind one of its own.
  const pieces: string[] = [];
  return text.pipeTo(new WritableStream({ write: (piece) => void pieces.push(piece) })).then(() => new Blob(pieces));
}
