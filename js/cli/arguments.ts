import { parseArgs } from "node:util";
import { DECODINGS, ENCODINGS, PUBLICATIONS } from "../encodings.js";
import { SituError } from "../error.js";
import { limitSchema, requestLimitSchema } from "../options.js";
import type { Fields } from "../runner.js";

export const OPTIONS = {
  subject: { type: "string" },
  predicate: { type: "string" },
  object: { type: "string" },
  argument: { type: "string" },
  at: { type: "string", multiple: true },
  throughout: { type: "boolean" },
  all: { type: "boolean" },
  json: { type: "boolean" },
  "unique-names": { type: "boolean" },
  to: { type: "string" },
  order: { type: "string" },
  spelling: { type: "string" },
  only: { type: "string" },
  "reuse-graphs": { type: "boolean" },
  output: { type: "string", short: "o" },
  as: { type: "string", multiple: true },
  from: { type: "string" },
  inferred: { type: "boolean" },
  "no-ontology": { type: "boolean" },
  module: { type: "string", multiple: true },
  axioms: { type: "string" },
  decode: { type: "string" },
  global: { type: "string", multiple: true },
  "merge-sources": { type: "boolean" },
  dates: { type: "string" },
  "exclusive-end": { type: "boolean" },
  mapping: { type: "string" },
  "date-order": { type: "string" },
  context: { type: "string", multiple: true },
  lenient: { type: "boolean" },
  deprecated: { type: "boolean" },
  "references-as-sources": { type: "boolean" },
  profile: { type: "string" },
  format: { type: "string" },
  base: { type: "string" },
  limit: { type: "string", multiple: true },
  query: { type: "string", short: "q" },
  fact: { type: "string" },
  explain: { type: "boolean" },
  plain: { type: "boolean" },
  exact: { type: "boolean" },
  rules: { type: "string", multiple: true },
  port: { type: "string" },
  host: { type: "string" },
  cors: { type: "string", multiple: true },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean" },
} as const;

type OptionName = keyof typeof OPTIONS;

const LOAD_OPTIONS = [
  "decode",
  "global",
  "rules",
  "merge-sources",
  "profile",
  "format",
  "order",
  "base",
  "limit",
  "dates",
  "exclusive-end",
  "mapping",
  "date-order",
  "context",
  "lenient",
  "deprecated",
  "references-as-sources",
] as const;
const ENCODING_OPTIONS: string[] = ["as", "from", "decode"] satisfies OptionName[];
const KNOWN_ENCODINGS = `the encodings are ${ENCODINGS.join(", ")}; ${PUBLICATIONS.join(" and ")} can only be read`;

/** HFC's other files need the prefixes of these, so they are loaded first. */
const NAMESPACE_FILE = /\.(ns|ya?ml)(\.gz)?$/i;

export const COMMAND_OPTIONS = {
  facts: [...LOAD_OPTIONS, "subject", "predicate", "object", "at", "throughout", "all", "json"],
  tuples: [...LOAD_OPTIONS, "predicate", "subject", "argument", "at", "throughout", "all", "json"],
  schema: [...LOAD_OPTIONS, "at", "json"],
  check: [...LOAD_OPTIONS, "unique-names", "explain", "json"],
  explain: [...LOAD_OPTIONS, "fact", "at", "json"],
  query: [...LOAD_OPTIONS, "query", "at", "plain", "all", "to", "exact", "output"],
  reason: [...LOAD_OPTIONS, "to", "spelling", "only", "all", "reuse-graphs", "output"],
  encode: [...LOAD_OPTIONS, "as", "to", "inferred", "no-ontology", "module", "axioms", "output"],
  decode: [...LOAD_OPTIONS, "from", "to", "spelling", "output"],
  compare: [...LOAD_OPTIONS, "as", "json"],
  preservation: ["json"],
  serve: [...LOAD_OPTIONS, "port", "host", "cors"],
} satisfies Record<string, OptionName[]>;

export type Command = keyof typeof COMMAND_OPTIONS;
export type Flags = ReturnType<typeof parseArgs<{ options: typeof OPTIONS }>>["values"];

export interface InputFile {
  path: string;
  global: boolean;
  declaresPrefixes: boolean;
}

export interface Invocation {
  command: Command;
  files: InputFile[];
  flags: Flags;
  limits: Fields;
  coordinates: Fields;
}

export function parseCommandLine(args: string[]): Invocation | "help" | "version" {
  // Not strict, because Node's own messages would give advice that does not apply here.
  const { values, positionals, tokens } = parseArgs({ args, options: OPTIONS, strict: false, tokens: true });
  if (values.help) return "help";
  if (values.version) return "version";

  const [command, ...paths] = positionals;
  if (!isCommand(command)) {
    const commands = Object.keys(COMMAND_OPTIONS).join(", ");
    throw usageError(`${command ? `there is no command "${command}"` : "no command is given"}; there are ${commands}`);
  }
  checkOptions(
    command,
    tokens.filter((token) => token.kind === "option"),
  );
  const flags = values as Flags;
  checkEncodingIsChosen(command, flags);
  if (command === "explain" && !flags.fact) throw usageError("explain needs --fact 'SUBJECT PREDICATE OBJECT'");
  if (command === "query" && !flags.query) throw usageError("query needs --query TEXT or --query FILE");
  const files = [
    ...(flags.global ?? []).map((path) => ({ path, global: true })),
    ...paths.map((path) => ({ path, global: false })),
  ]
    .map((file) => ({ ...file, declaresPrefixes: NAMESPACE_FILE.test(file.path) }))
    .sort((a, b) => Number(b.declaresPrefixes) - Number(a.declaresPrefixes));
  if (command === "preservation" && files.length > 0) throw usageError("preservation takes no file; compare does");
  if (command !== "preservation" && command !== "serve" && files.length === 0) {
    throw usageError("no file is given; - is standard input");
  }
  if (/\.gz$/i.test(flags.output ?? "")) throw usageError("-o does not pack; give --to FORMAT and pipe through gzip");
  if (flags.port && !(/^\d+$/.test(flags.port) && Number(flags.port) < 2 ** 16)) {
    throw usageError("--port must be a number from 0 to 65535");
  }
  const inputs = [...files.map(({ path }) => path), flags.query, flags.mapping, ...(flags.rules ?? [])];
  if (inputs.filter((path) => path === "-").length > 1) throw usageError("standard input can be read only once");
  const limits = parseLimits(flags.limit, command === "serve" ? requestLimitSchema : limitSchema);
  return { command, files, flags, limits, coordinates: parseCoordinates(flags.at) };
}

function isCommand(name = ""): name is Command {
  return Object.hasOwn(COMMAND_OPTIONS, name);
}

function checkOptions(command: Command, given: { name: string; rawName: string; value: string | undefined }[]): void {
  const allowed: string[] = COMMAND_OPTIONS[command];
  const seen = new Set<string>();
  for (const { name, rawName, value } of given) {
    if (!allowed.includes(name)) throw usageError(`${command} has no option ${rawName}`);
    if (ENCODING_OPTIONS.includes(name)) checkEncoding(rawName, value);
    const option = OPTIONS[name as OptionName];
    if (option.type === "boolean" && value !== undefined) throw usageError(`${rawName} takes no value`);
    if (option.type === "string" && (!value || value.startsWith("--"))) throw usageError(`${rawName} needs a value`);
    if (seen.has(name) && !("multiple" in option)) throw usageError(`${rawName} is given twice`);
    seen.add(name);
  }
}

/** The binary would refuse a wrong name too, but only after the files have been loaded. */
function checkEncoding(flag: string, name: string | undefined): void {
  if (!name || name.startsWith("-")) throw usageError(`${flag} needs a value; ${KNOWN_ENCODINGS}`);
  if (!(flag === "--as" ? ENCODINGS : DECODINGS).some((known) => known === name))
    throw usageError(`there is no encoding "${name}"; ${KNOWN_ENCODINGS}`);
}

function checkEncodingIsChosen(command: Command, { as = [], from, decode }: Flags): void {
  if (command === "encode" && as.length === 0) throw usageError(`encode needs --as ENCODING; ${KNOWN_ENCODINGS}`);
  if (command === "encode" && as.length > 1) throw usageError("--as is given twice");
  if (command === "decode" && !from && !decode) throw usageError(`decode needs --from ENCODING; ${KNOWN_ENCODINGS}`);
  if (from && decode) throw usageError("--from and --decode mean the same; give one of them");
}

function parseLimits(pairs: string[] | undefined, known: object): Fields {
  const limits = parsePairs("--limit", pairs);
  for (const [name, value] of limits) {
    if (!Object.hasOwn(known, name)) {
      throw usageError(`there is no limit "${name}"; there are ${Object.keys(known).join(", ")}`);
    }
    if (!/^[1-9]\d{0,17}$/.test(value)) throw usageError(`--limit ${name} must be a positive integer`);
  }
  return Object.fromEntries(limits);
}

function parseCoordinates(pairs: string[] | undefined): Fields {
  const coordinates = parsePairs("--at", pairs);
  for (const dimension of coordinates.keys()) {
    if (dimension !== "time" && dimension !== "source" && !dimension.includes(":")) {
      throw usageError(`--at has "${dimension}"; a dimension is time, source, a prefixed name or an IRI`);
    }
  }
  return Object.fromEntries(coordinates);
}

function parsePairs(flag: string, pairs: string[] = []): Map<string, string> {
  const parsed = new Map<string, string>();
  for (const pair of pairs) {
    // An IRI in angle brackets may itself hold an equals sign.
    const [, name, value] = /^(<[^>]*>|[^=]+)=(.+)$/s.exec(pair) ?? [];
    if (!name || !value) throw usageError(`${flag} takes NAME=VALUE, not "${pair}"`);
    if (parsed.has(name)) throw usageError(`${flag} ${name} is given twice`);
    parsed.set(name, value);
  }
  return parsed;
}

function usageError(message: string): SituError {
  return new SituError("option", `${message} (see situ --help)`);
}
