// The user's work. It is stored and shared as it stands here, so see document.ts before changing its shape.

import { computed, signal } from "@preact/signals";
import type { Encoding, Publication } from "situ";

export interface DataFile {
  name: string;
  /** A file that is large, packed or not in UTF-8 is kept as it was saved, and cannot be edited. */
  content: string | Blob;
  mapping?: string | undefined;
  dateOrder?: "dmy" | "mdy" | undefined;
  encoding?: Encoding | Publication | undefined;
  global?: boolean | undefined;
  lenient?: boolean | undefined;
}

export type Language = "sparql" | "hfc";

/** Statements to take back and to add, each in the format of tuples, in prefix order. */
export interface Edit {
  label: string;
  remove: string;
  add: string;
  /** What each blank node of `remove` is known by, under its label there. One without a mark goes by its label. */
  nodes?: Record<string, string>;
}

export interface Settings {
  profile: "owl-rl" | "rdfs" | "none";
  mergeSources: boolean;
  dates: "possible" | "certain";
  exclusiveEnd: boolean;
}

export interface Project {
  title: string;
  files: DataFile[];
  /** What the forms have done, in order. The files themselves stay as they were typed. */
  edits: Edit[];
  rules: Record<Language, string>;
  queries: Record<Language, string>;
  settings: Settings;
  /** False for an example as it came, which may be replaced without asking. */
  touched: boolean;
}

export const EMPTY: Project = {
  title: "Untitled",
  files: [],
  edits: [],
  rules: { sparql: "", hfc: "" },
  queries: { sparql: "", hfc: "" },
  settings: { profile: "owl-rl", mergeSources: false, dates: "possible", exclusiveEnd: false },
  touched: false,
};

export const project = signal(EMPTY);

/** A step holds only what it has replaced, so that to undo an edit keeps what has been typed since. */
interface Step {
  label: string;
  other: Partial<Project>;
  /** The names of the files that it has left alone, and which therefore stay as they are. */
  spared: string[];
}

const done = signal<Step[]>([]);
const undone = signal<Step[]>([]);

export const undoLabel = computed(() => done.value.at(-1)?.label);
export const redoLabel = computed(() => undone.value.at(-1)?.label);

/** For typing, which the editors undo themselves. */
export function change(patch: Partial<Project>): void {
  project.value = { ...project.value, touched: true, ...patch };
}

export function changeFile(name: string, patch: Partial<DataFile>): void {
  change({ files: project.value.files.map((file) => (file.name === name ? { ...file, ...patch } : file)) });
}

/** Makes a change that can be undone. */
export function commit(label: string, patch: Partial<Project>): void {
  const spared = project.value.files.filter((file) => patch.files?.includes(file)).map(({ name }) => name);
  done.value = [...done.value, exchange({ label, other: patch, spared })];
  undone.value = [];
}

function exchange({ label, other, spared }: Step): Step {
  const replaced = Object.fromEntries(Object.entries(project.value).filter(([key]) => key in other));
  const latest = (file: DataFile) =>
    project.value.files.find(({ name }) => name === file.name && spared.includes(name)) ?? file;
  change(other.files ? { ...other, files: other.files.map(latest) } : other);
  return { label, other: replaced, spared };
}

function move(from: typeof done, to: typeof done): void {
  const step = from.value.at(-1);
  if (!step) return;
  from.value = from.value.slice(0, -1);
  to.value = [...to.value, exchange(step)];
}

export const undo = (): void => move(done, undone);
export const redo = (): void => move(undone, done);

/** Puts another project in the place of this one, unless the user would rather keep their work. */
export function replace(next: Project): boolean {
  const question = `Replace your work on “${project.value.title}” with “${next.title}”? Undo brings it back until you leave the page.`;
  if (project.value.touched && !confirm(question)) return false;
  commit(`Open “${next.title}”`, next);
  return true;
}
