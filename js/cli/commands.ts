import { compileBinary } from "../binary.js";
import { Instance } from "../instance.js";
import { parseTerm } from "../ntriples.js";
import { factFields } from "../options.js";
import {
  type ComparisonReply,
  type ConflictReply,
  decodeBatch,
  decodeComparison,
  decodeConflict,
  decodeTuples,
  type ExplanationReply,
} from "../replies.js";
import type { Fields } from "../runner.js";
import type { Hierarchy, Signature } from "../schema.js";
import { Session } from "../session.js";
import { RDF } from "../terms.js";
import type { Preservation, Summary } from "../types.js";
import type { Command, Flags, Invocation } from "./arguments.js";
import { conflictReport, factTable, tupleTable } from "./display.js";
import { comparisonReport, preservationTable } from "./encodings.js";
import { proofReport } from "./explain.js";
import { formatOfOutput, loadJob, loadOptions, readText, writeOutput, writesTuples } from "./files.js";
import { query } from "./query.js";
import { schemaReport } from "./schema.js";
import { EXIT_NO, note, printLines, reportWarning, withProgress } from "./terminal.js";

const COMMANDS: Record<Exclude<Command, "serve">, (session: Session, invocation: Invocation) => Promise<void>> = {
  facts,
  tuples,
  schema,
  check,
  query,
  explain,
  reason,
  encode,
  decode,
  compare,
  preservation,
};

/** Loads the files, closes the store if need be, reports the warnings and then answers the command. */
export async function runCommand(invocation: Invocation): Promise<void> {
  const { command, files, flags, limits } = invocation;
  // Imported only here, as Node's HTTP modules are slow to load.
  if (command === "serve") return (await import("./serve.js")).serve(invocation);
  const instance = await Instance.create(await compileBinary(undefined));
  const session = await Session.open(instance, {
    profile: flags.profile,
    mergeSources: flags["merge-sources"],
    dates: flags.dates,
    exclusiveEnd: flags["exclusive-end"],
    ...limits,
  });
  const options = await loadOptions(flags);
  const counted = { inputBytes: Number(limits.inputBytes) || undefined, nesting: Number(limits.nesting) || undefined };
  for (const file of files) await session.run({ ...loadJob(file, options, counted), onWarning: reportWarning });
  for (const path of flags.rules ?? [])
    await session.run({ operation: "addRules", fields: await readText(path, flags.base) });
  if (needsInferences(invocation)) {
    const { warnings } = await withProgress((onProgress) => session.run<Summary>({ operation: "reason", onProgress }));
    warnings.forEach(reportWarning);
  }
  await COMMANDS[command](session, invocation);
}

function needsInferences({ command, flags }: Invocation): boolean {
  if (command === "encode") return flags.inferred === true;
  if (command === "reason") return flags.only !== "asserted";
  return command !== "decode" && command !== "preservation";
}

async function facts(session: Session, invocation: Invocation): Promise<void> {
  await list(session, invocation, (reply) => decodeBatch(reply, String, undefined), factTable);
  if (await session.run<boolean>({ operation: "hasTuples" })) {
    note("there are also facts that are no triples; situ tuples lists them");
  }
}

function tuples(session: Session, invocation: Invocation): Promise<void> {
  return list(session, invocation, (reply) => decodeTuples(reply, String, undefined), tupleTable);
}

/** Answers a command that is named after its operation, and after what it lists. */
async function list<Item extends object>(
  session: Session,
  { command, flags, coordinates }: Invocation,
  decode: (reply: string) => Item[],
  table: (items: Item[]) => Iterable<string>,
): Promise<void> {
  const { subject, object, argument, throughout, all, json } = flags;
  const predicate = flags.predicate === "a" ? `<${RDF}type>` : flags.predicate;
  const fields = { subject, predicate, object, argument, ...coordinates, throughout, all, prefixed: !json };
  const found: Item[] = [];
  for await (const reply of session.output({ operation: command, fields })) {
    if (json) await printLines(asJSON(decode(reply)));
    else found.push(...decode(reply));
  }
  if (json) return;
  if (found.length === 0) note(`no ${command} match`);
  else await printLines(table(found));
}

async function schema(session: Session, { flags, coordinates }: Invocation): Promise<void> {
  const prefixed = !flags.json;
  const hierarchy = await session.run<Hierarchy<string>>({
    operation: "hierarchy",
    fields: { ...coordinates, prefixed },
  });
  const signatures = await session.run<Signature<string>[]>({ operation: "signatures", fields: { prefixed } });
  await printLines(flags.json ? asJSON([{ ...hierarchy, signatures }]) : schemaReport(hierarchy, signatures));
}

async function check(session: Session, { flags }: Invocation): Promise<void> {
  // To be explained, a conflict must go back as the binary can read it, which a short name such as "A × B" is not.
  const fields = { uniqueNames: flags["unique-names"], prefixed: !flags.json && !flags.explain };
  const replies = await session.run<ConflictReply[]>({ operation: "conflicts", fields });
  const conflicts = replies.map((reply) => decodeConflict(reply, String));
  // Set first, so that it stands even if the reader of the output leaves early.
  if (conflicts.length > 0) process.exitCode = EXIT_NO;
  if (!flags.explain || conflicts.length === 0)
    return printLines(flags.json ? asJSON(conflicts) : conflictReport(conflicts));
  for (const reply of replies) {
    const fields = { ...factFields(decodeConflict(reply, parseTerm)), prefixed: !flags.json };
    const explanation = await session.run<ExplanationReply>({ operation: "explain", fields });
    await printLines(
      flags.json ? asJSON([{ ...decodeConflict(reply, String), ...explanation }]) : [...proofReport(explanation), ""],
    );
  }
}

async function explain(session: Session, { flags, coordinates }: Invocation): Promise<void> {
  const fields = { fact: flags.fact, ...coordinates, prefixed: !flags.json };
  const explanation = await session.run<ExplanationReply>({ operation: "explain", fields });
  const holds = explanation.proofs.length > 0;
  if (!holds) process.exitCode = EXIT_NO;
  await printLines(flags.json ? asJSON([{ holds, ...explanation }]) : proofReport(explanation));
}

function reason(session: Session, { flags }: Invocation): Promise<void> {
  return writeExport(session, flags, { only: flags.only, all: flags.all, reuseGraphs: flags["reuse-graphs"] });
}

function encode(session: Session, { flags }: Invocation): Promise<void> {
  return writeExport(session, flags, {
    encoding: flags.as?.[0],
    inferred: flags.inferred,
    noOntology: flags["no-ontology"],
    modules: flags.module?.join(","),
    axioms: flags.axioms === "none" ? "" : flags.axioms,
  });
}

function decode(session: Session, { flags }: Invocation): Promise<void> {
  return writeExport(session, flags, { only: "asserted" });
}

async function compare(session: Session, { flags }: Invocation): Promise<void> {
  const job = { operation: "compareEncodings", fields: { encodings: flags.as?.join(","), prefixed: !flags.json } };
  const replies = await withProgress((onProgress) => session.run<ComparisonReply[]>({ ...job, onProgress }));
  const comparisons = replies.map((reply) => decodeComparison(reply, String));
  await printLines(flags.json ? asJSON(comparisons) : comparisonReport(comparisons));
}

async function preservation(session: Session, { flags }: Invocation): Promise<void> {
  const cells = await session.run<Preservation[]>({ operation: "preservation" });
  await printLines(flags.json ? asJSON(cells) : preservationTable(cells));
}

function asJSON(results: object[]): string[] {
  return results.map((result) => JSON.stringify(result));
}

async function writeExport(session: Session, flags: Flags, what: Fields): Promise<void> {
  const { to, output = "-", order, spelling } = flags;
  const fields = {
    format: to ?? formatOfOutput(output),
    order: writesTuples(flags) ? order : undefined,
    spelling,
    ...what,
  };
  await writeOutput(output, session.document({ operation: "export", fields, onWarning: reportWarning }));
}
