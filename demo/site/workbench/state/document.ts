// A project as it is stored, shared and saved. Every later release must open every version that has been written.

import { type DataFile, EMPTY, type Project } from "./project.js";

const KIND = "situ-workbench";
const VERSION = 1;

export function toDocument(project: Project): object {
  return { kind: KIND, version: VERSION, ...project };
}

type Loose = Record<string, unknown>;

const isObject = (value: unknown): value is Loose => typeof value === "object" && value !== null;

function hasShapeOf(model: object, value: unknown): boolean {
  return isObject(value) && Object.entries(model).every(([key, example]) => typeof value[key] === typeof example);
}

function isFile(file: unknown): boolean {
  if (!isObject(file) || typeof file.name !== "string" || !["string", "undefined"].includes(typeof file.mapping)) {
    return false;
  }
  return typeof file.content === "string" || file.content instanceof Blob;
}

function isEdit(edit: unknown): boolean {
  if (!hasShapeOf({ label: "", remove: "", add: "" }, edit)) return false;
  const { nodes = {} } = edit as Loose;
  return isObject(nodes) && Object.values(nodes).every((mark) => typeof mark === "string");
}

export function isDocument(value: unknown): value is Loose {
  return isObject(value) && value.kind === KIND;
}

export function fromDocument(value: unknown): Project {
  if (!isDocument(value)) throw new Error("it is no project of the workbench");
  const { kind, version, ...project } = value;
  if (version !== VERSION) throw new Error(`it is of version ${version}, which this workbench does not know`);
  const { files, edits } = project;
  const isWhole =
    hasShapeOf(EMPTY, project) &&
    (["rules", "queries", "settings"] as const).every((key) => hasShapeOf(EMPTY[key], project[key])) &&
    Array.isArray(files) &&
    files.every(isFile) &&
    Array.isArray(edits) &&
    edits.every(isEdit);
  if (!isWhole) throw new Error("a part of it is missing or damaged");
  return project as unknown as Project;
}

export async function toJSON(project: Project): Promise<string> {
  const encode = async ({ content, ...file }: DataFile) =>
    typeof content === "string" ? { ...file, content } : { ...file, base64: await toBase64(content) };
  return JSON.stringify({ ...toDocument(project), files: await Promise.all(project.files.map(encode)) });
}

export function parseJSON(text: string): unknown {
  return JSON.parse(text, (_, value) => {
    if (!isObject(value) || typeof value.base64 !== "string") return value;
    const { base64, ...file } = value;
    return { ...file, content: fromBase64(base64) };
  });
}

export function toBase64(blob: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).replace(/^.*base64,/, ""));
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(blob);
  });
}

export function fromBase64(text: string): Blob {
  return new Blob([Uint8Array.from(atob(text), (character) => character.charCodeAt(0))]);
}
