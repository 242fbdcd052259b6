import type { Job } from "../call.js";
import { type ConflictReply, decodeBatch, decodeConflict } from "../replies.js";
import { Session } from "../session.js";
import { RDF } from "../terms.js";
import type { Summary } from "../types.js";
import type { Command, Invocation } from "./arguments.js";
import { conflictReport, factTable, type SpelledFact } from "./display.js";
import { formatOfOutput, loadJob, replaceFile } from "./files.js";
import { EXIT_CONFLICT, note, print, printLines, reportWarning, withProgress } from "./terminal.js";

const COMMANDS: Record<Command, (session: Session, invocation: Invocation) => Promise<void>> = { facts, check, reason };

/** Loads the files, closes the store, reports the warnings and then answers the command. */
export async function runCommand(invocation: Invocation): Promise<void> {
  const { command, files, flags, limits } = invocation;
  const session = await Session.open({ profile: flags.profile, mergeSources: flags["merge-sources"], ...limits });
  for (const file of files) await session.run(loadJob(file, flags));
  const { warnings } = await withProgress((onProgress) => session.run<Summary>({ operation: "reason", onProgress }));
  warnings.forEach(reportWarning);
  await COMMANDS[command](session, invocation);
}

async function facts(session: Session, { flags, coordinates }: Invocation): Promise<void> {
  const { subject, object, throughout, all, json } = flags;
  const predicate = flags.predicate === "a" ? `<${RDF}type>` : flags.predicate;
  const fields = { subject, predicate, object, ...coordinates, throughout, all, prefixed: !json };
  const found: SpelledFact[] = [];
  for await (const reply of outputOf(session, { operation: "facts", fields })) {
    const batch = decodeBatch(reply, String, undefined);
    if (json) await printLines(batch.map((fact) => JSON.stringify(fact)));
    else found.push(...batch);
  }
  if (json) return;
  if (found.length === 0) note("no facts match");
  else await printLines(factTable(found));
}

async function check(session: Session, { flags }: Invocation): Promise<void> {
  const fields = { uniqueNames: flags["unique-names"], prefixed: !flags.json };
  const replies = await session.run<ConflictReply[]>({ operation: "conflicts", fields });
  const conflicts = replies.map((reply) => decodeConflict(reply, String));
  // Set first, so that it stands even if the reader of the output leaves early.
  if (conflicts.length > 0) process.exitCode = EXIT_CONFLICT;
  await printLines(flags.json ? conflicts.map((conflict) => JSON.stringify(conflict)) : conflictReport(conflicts));
}

async function reason(session: Session, { flags }: Invocation): Promise<void> {
  const { to, only, all, output = "-" } = flags;
  const fields = { format: to ?? formatOfOutput(output), only, all, reuseGraphs: flags["reuse-graphs"] };
  const document = outputOf(session, { operation: "export", fields });
  if (output !== "-") return replaceFile(output, document);
  for await (const text of document) await print(text);
}

async function* outputOf(session: Session, job: Job): AsyncIterable<string> {
  const call = session.start(job);
  for (let text = await call.next(); text !== undefined; text = await call.next()) yield text;
}
