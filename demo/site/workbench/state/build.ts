// From a project to a reasoner that has closed it.

import { createReasoner, type Reasoner, SituError } from "situ";
import { LOCAL } from "../names.js";
import { BlankNodes } from "./blanks.js";
import type { Work } from "./jobs.js";
import type { DataFile, Edit, Project } from "./project.js";
import { warn } from "./view.js";

export type Inputs = Pick<Project, "files" | "edits" | "rules" | "settings">;

export const RULE_FILES = { sparql: "rules.rq", hfc: "rules.rdl" } as const;
export const EDITS_FILE = "the forms";

export async function build({ files, edits, rules, settings }: Inputs, work: Work): Promise<Reasoner> {
  const { profile, mergeSources, dates, exclusiveEnd } = settings;
  const reasoner = await createReasoner({ worker: true, profile, mergeSources, dates, exclusiveEnd });
  const { signal, onProgress } = work;
  try {
    for (const file of files) {
      work.report(`reading ${file.name}`);
      await load(reasoner, file, signal);
    }
    await reasoner.load(`@prefix : <${LOCAL}> .`, { format: "turtle", signal });
    for (const edit of joinAdditions(await withPresentLabels(edits, reasoner, work)))
      await replay(reasoner, edit, work);
    for (const language of ["sparql", "hfc"] as const) {
      const hasRules = /^\s*[^\s#]/m.test(rules[language]);
      if (hasRules) await reasoner.addRules(rules[language], { name: RULE_FILES[language], signal });
    }
    await reasoner.reason({ signal, onProgress });
    return reasoner;
  } catch (error) {
    reasoner.dispose();
    throw error;
  }
}

function load(reasoner: Reasoner, file: DataFile, signal: AbortSignal): Promise<void> {
  const { name, content, mapping, dateOrder, encoding, lenient } = file;
  const options = { name, dateOrder, encoding, lenient, signal, baseIRI: `file:///${encodeURIComponent(name)}` };
  return reasoner.load(content, {
    ...options,
    mapping: mapping || undefined,
    context: file.global ? "global" : undefined,
  });
}

async function withPresentLabels(edits: Edit[], reasoner: Reasoner, work: Work): Promise<Edit[]> {
  if (!edits.some((edit) => edit.nodes)) return edits;
  const nodes = await BlankNodes.of(reasoner, work);
  return edits.flatMap((edit) => {
    const followed = nodes.follow(edit);
    if (!followed)
      warn(`${edit.label} is left out, as its blank node has changed or gone. The Data tab takes edits back.`);
    return followed ?? [];
  });
}

/** The blank nodes of a project's files. A closed project cannot tell them, as its edits have changed them. */
export async function blankNodesOf(inputs: Inputs, work: Work): Promise<BlankNodes> {
  const reasoner = await build({ ...inputs, edits: [], rules: { sparql: "", hfc: "" } }, work);
  return BlankNodes.of(reasoner, work).finally(() => reasoner.dispose());
}

/** Saves reasoning once for each. */
function joinAdditions(edits: Edit[]): Edit[] {
  const joined: Edit[] = [];
  for (const edit of edits) {
    const last = edit.remove ? undefined : joined.pop();
    joined.push(last ? { ...last, add: last.add + edit.add } : edit);
  }
  return joined;
}

export function perform(reasoner: Reasoner, { remove, add }: Edit, { signal, onProgress }: Work) {
  const options = { format: "tuples", order: "prefix", name: EDITS_FILE, signal, onProgress } as const;
  return reasoner.update({ delete: remove, add }, options);
}

async function replay(reasoner: Reasoner, edit: Edit, work: Work): Promise<void> {
  try {
    await perform(reasoner, edit, work);
  } catch (error) {
    // The user has since taken a statement out of its file. The others are still to go.
    if (!(error instanceof SituError && error.code === "not-asserted")) throw error;
    const lines = edit.remove.split("\n");
    if (!error.line || error.line > lines.length) throw error;
    await replay(reasoner, { ...edit, remove: lines.toSpliced(error.line - 1, 1).join("\n") }, work);
  }
}
