import { createReadStream, rmSync } from "node:fs";
import { chmod, realpath, rename, rm, stat, writeFile } from "node:fs/promises";
import { extname } from "node:path";
import { buffer } from "node:stream/consumers";
import { pathToFileURL } from "node:url";
import type { Job } from "../call.js";
import { messageOf, SituError } from "../error.js";
import type { DataFile } from "../http/types.js";
import { methodSchemas, toFields } from "../options.js";
import { Source } from "../source.js";
import type { Limits, LoadOptions } from "../types.js";
import type { Flags, InputFile } from "./arguments.js";
import { printPieces } from "./terminal.js";

const READ_BYTES = 1 << 20;
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

// RDF/XML cannot be written. It is listed so that it is refused, instead of TriG going out under its name.
const FORMAT_BY_ENDING: Record<string, string> = {
  ".trig": "trig",
  ".nq": "nquads",
  ".ttl": "turtle",
  ".nt": "ntriples",
  ".tuples": "tuples",
  ".json": "json",
  ".jsonld": "jsonld",
  ".srj": "json",
  ".srx": "xml",
  ".csv": "csv",
  ".tsv": "tsv",
  ".rdf": "rdfxml",
  ".owl": "rdfxml",
  ".xml": "xml",
};

export function formatOfOutput(path: string): string | undefined {
  return FORMAT_BY_ENDING[extname(path).toLowerCase()];
}

/** The flag --order is then about the output, and not about the files. */
export function writesTuples({ to, output = "-" }: Flags): boolean {
  return (to ?? formatOfOutput(output)) === "tuples";
}

/** The options that the flags give to each file. */
export async function loadOptions(flags: Flags): Promise<LoadOptions> {
  const contexts: Record<string, string> = {};
  for (const pair of flags.context ?? []) {
    const [, url, path] = /^(.+)=([^=]+)$/s.exec(pair) ?? [];
    if (!url || !path) throw new SituError("option", `--context takes URL=FILE, not "${pair}"`);
    contexts[url] = (await readText(path, undefined)).text;
  }
  return {
    format: flags.format,
    baseIRI: flags.base,
    encoding: flags.from ?? flags.decode,
    mapping: flags.mapping && (await readText(flags.mapping, undefined)).text,
    dateOrder: flags["date-order"],
    order: writesTuples(flags) ? undefined : flags.order,
    contexts,
    lenient: flags.lenient,
    deprecated: flags.deprecated,
    referencesAsSources: flags["references-as-sources"],
  } as LoadOptions;
}

function prepare(file: InputFile, shared: LoadOptions) {
  const { chunks, ...origin } = open(file, shared.baseIRI);
  const options: LoadOptions = file.declaresPrefixes
    ? { ...origin, format: "namespaces" }
    : { ...shared, ...origin, context: file.global ? "global" : undefined };
  return { chunks, options, name: origin.name };
}

export function loadJob(file: InputFile, shared: LoadOptions, limits: Limits): Job {
  const { chunks, options } = prepare(file, shared);
  const fields = toFields(options, methodSchemas.load, "load");
  return { operation: "load", fields, source: new Source(chunks, { ...options, limits }) };
}

/** Reads a whole file, for an endpoint that may have to load it again. */
export async function readDataFile(file: InputFile, shared: LoadOptions): Promise<DataFile & object> {
  const { chunks, options, name } = prepare(file, shared);
  return { content: await readWhole(chunks, name), ...options };
}

/** Reads a query or rules. */
export async function readText(path: string, base: string | undefined) {
  const { name, baseIRI, chunks } = open({ path }, base);
  const bytes = await readWhole(chunks, name);
  const encoding = { fffe: "utf-16le", feff: "utf-16be" }[bytes.toString("hex", 0, 2)] ?? "utf-8";
  try {
    return { name, baseIRI, text: new TextDecoder(encoding, { fatal: true }).decode(bytes) };
  } catch (cause) {
    throw new SituError("input", "expected UTF-8 or UTF-16; convert the file to UTF-8", { file: name, cause });
  }
}

function readWhole(chunks: AsyncIterable<Uint8Array>, name: string): Promise<Buffer> {
  return buffer(chunks).catch((cause: unknown) => {
    throw new SituError("input", `cannot read the input: ${messageOf(cause)}`, { file: name, cause });
  });
}

function open({ path }: Pick<InputFile, "path">, base: string | undefined) {
  return path === "-"
    ? { name: "<stdin>", baseIRI: base, chunks: process.stdin }
    : { name: path, baseIRI: base ?? pathToFileURL(path).href, chunks: readChunks(path) };
}

async function* readChunks(path: string): AsyncIterable<Uint8Array> {
  try {
    yield* createReadStream(path, { highWaterMark: READ_BYTES });
  } catch (error) {
    throw new Error(systemMessage(error) ?? String(error), { cause: error });
  }
}

type Content = Iterable<string> | AsyncIterable<string>;

/** Writes to a file, or for "-" to standard output. */
export function writeOutput(path: string, content: Content): Promise<void> {
  return path === "-" ? printPieces(content) : replaceFile(path, content);
}

/** Writes a file such that it is either whole or as it was before. */
async function replaceFile(path: string, content: Content): Promise<void> {
  try {
    const existing = await stat(path).catch(() => undefined);
    // A device or a pipe has no content to protect, and must stay what it is.
    if (existing && !existing.isFile()) await writeFile(path, content);
    else await writeAndRename(existing ? await realpath(path) : path, content, existing?.mode);
  } catch (error) {
    const message = systemMessage(error);
    throw message ? new Error(`cannot write ${path}: ${message}`, { cause: error }) : error;
  }
}

async function writeAndRename(path: string, content: Content, mode: number | undefined): Promise<void> {
  const temporary = `${path}.${process.pid}.tmp`;
  const cleanUpAndDie = (signal: NodeJS.Signals) => {
    rmSync(temporary, { force: true });
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.once(signal, cleanUpAndDie);
  try {
    await writeFile(temporary, content, { flag: "wx", mode });
    if (mode !== undefined) await chmod(temporary, mode); // The umask may have narrowed it.
    await rename(temporary, path);
  } finally {
    for (const signal of SIGNALS) process.off(signal, cleanUpAndDie);
    await rm(temporary, { force: true });
  }
}

/** The middle of "ENOENT: no such file or directory, open 'x'", or undefined for any other kind of error. */
function systemMessage(error: unknown): string | undefined {
  if (!(error instanceof Error && "syscall" in error)) return undefined;
  return /^\w+: ([^,]+)/.exec(error.message)?.[1] ?? error.message;
}
