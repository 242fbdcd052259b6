// Keeps the result in step with the project. A failure leaves the last good result in place.

import { batch, effect, signal } from "@preact/signals";
import { SituError } from "situ";
import { labelsIn } from "./blanks.js";
import { blankNodesOf, build, type Inputs, perform } from "./build.js";
import { Job, type Work } from "./jobs.js";
import { commit, type Edit, project } from "./project.js";
import { describe, type Result } from "./result.js";
import { count, messageOf, tell } from "./view.js";

const TYPING_PAUSE_MS = 250;

export interface Failure {
  message: string;
  file?: string | undefined;
  line?: number | undefined;
  column?: number | undefined;
  text?: string | undefined;
}

export const result = signal<Result | undefined>(undefined);
export const failure = signal<Failure | undefined>(undefined);
/** Whether the result, or the failure, is that of the project as it now stands. */
export const isCurrent = signal(false);

export function failureOf(error: unknown): Failure {
  const { file, line, column, text } = error instanceof SituError ? error : ({} as Partial<SituError>);
  return { message: messageOf(error), file, line, column, text };
}

const isSame = (a: Inputs | undefined, b: Inputs) =>
  a?.files === b.files && a.edits === b.edits && a.rules === b.rules && a.settings === b.settings;

let requested: Inputs | undefined;
let running: Job | undefined;
let timer: number | undefined;

export function followProject(): void {
  effect(() => {
    if (!isSame(requested, project.value)) refresh(requested ? TYPING_PAUSE_MS : 0);
  });
}

export function refresh(delay = 0): void {
  const inputs = project.peek();
  requested = inputs;
  isCurrent.value = false;
  running?.abort();
  clearTimeout(timer);
  timer = setTimeout(() => rebuild(inputs), delay);
}

async function rebuild(inputs: Inputs): Promise<void> {
  const job = new Job("Reasoning");
  running = job;
  try {
    await job.run(async () => {
      const reasoner = await build(inputs, job);
      try {
        const described = await describe(reasoner, inputs, job);
        job.signal.throwIfAborted();
        publish(described);
      } catch (error) {
        reasoner.dispose();
        throw error;
      }
    });
  } catch (error) {
    if (job.signal.aborted && !job.cancelled) return;
    failure.value = job.cancelled ? { message: "Reasoning was cancelled." } : failureOf(error);
    isCurrent.value = true;
  }
}

function publish(next: Result): void {
  const old = result.value;
  batch(() => {
    result.value = next;
    failure.value = undefined;
    isCurrent.value = true;
  });
  old?.retire(next);
}

/** The result of the project as it stands, once there is one. */
export async function settled(): Promise<Result> {
  await new Promise<void>((resolve) => {
    const stop = effect(() => void (isCurrent.value && queueMicrotask(() => resolve(stop()))));
  });
  if (!result.value || failure.value) throw new Error("The data has an error. Mend that first, or undo.");
  return result.value;
}

let lastEdit: Promise<unknown> = Promise.resolve();

/** Makes an edit, after those before it, if the reasoner takes it. */
export function applyEdit(edit: Edit): Promise<void> {
  const shown = result.value;
  const applied = lastEdit.then(() => new Job("Editing").run((work) => editNow(edit, shown, work)));
  lastEdit = applied.catch(() => {});
  return applied;
}

/** Its labels are those of the result that was shown, which may be of files that have been edited since. */
async function pinned(edit: Edit, shown: Result | undefined, live: Result, work: Work): Promise<Edit> {
  if (labelsIn(edit.remove).length === 0) return edit;
  if (shown?.inputs.files !== live.inputs.files) throw new Error("The data has changed meanwhile. Try again.");
  return (await blankNodesOf(live.inputs, work)).pin(edit);
}

async function editNow(asked: Edit, shown: Result | undefined, work: Work): Promise<void> {
  const live = await settled();
  const edit = await pinned(asked, shown, live, work);
  const { appeared, went, tuples } = await perform(live.reasoner, edit, work);
  const inputs = { ...live.inputs, edits: [...project.value.edits, edit] };
  const isInStep = isSame(live.inputs, project.value);
  if (isInStep) requested = inputs;
  commit(edit.label, { edits: inputs.edits });
  // The edit has been made, so it is too late to cancel.
  const described = isInStep && (await describe(live.reasoner, inputs, new Job("Editing")));
  if (described && requested === inputs) publish(described);
  const [more, fewer] = [appeared.length + tuples.appeared.length, went.length + tuples.went.length];
  tell(`${edit.label}: ${count(more, "fact")} appeared, ${fewer.toLocaleString("en")} went.`);
}
