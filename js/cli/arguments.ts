import { parseArgs } from "node:util";
import { SituError } from "../error.js";
import type { Fields } from "../instance.js";
import { limitSchema } from "../options.js";

export const USAGE = `Usage: situ COMMAND FILE... [OPTION]...

Reasons under OWL 2 RL over facts that hold at some time and according to some source.
A FILE is TriG, Turtle, N-Quads, N-Triples or RDF/XML; - is standard input.

situ facts: list what holds, and where
  --subject T, --predicate T, --object T
                       keep facts with this term, spelled as in Turtle: :Geneva, '"Genève"@fr'
  --at DIMENSION=VALUE keep facts that overlap it: time=1810, time=1804/1813, source=:atlas, :place=:Geneva
  --throughout         keep only facts that cover all of --at
  --all                include trivial inferences, such as x owl:sameAs x
  --json               print one JSON object for each fact

situ check: list the conflicts
  --unique-names       also report two IRIs found equal that no asserted owl:sameAs links
  --json               print one JSON object for each conflict

situ reason: write the facts as RDF
  --to FORMAT          trig, nquads, turtle or ntriples; by default, by the ending of -o, or else trig
  --only PART          inferred or asserted
  --all                include trivial inferences
  --reuse-graphs       put an inference in your own graph where one has exactly its context
  -o, --output FILE    write to this file, which is replaced only on success

Every command:
  --global FILE        load this file too, with its graph names ignored
  --merge-sources      let facts of different sources combine
  --profile NAME       owl-rl (default), rdfs or none
  --format FORMAT      trig, turtle, nquads, ntriples or rdfxml; by default, by name and then by content
  --base IRI           what relative IRIs resolve against; by default, the file's URL
  --limit NAME=N       set a limit: ${Object.keys(limitSchema).join(", ")}
  -h, --help           print this text
  --version            print the version

Exit status: 0; 1 when check finds a conflict; 2 for an error.
`;

const OPTIONS = {
  subject: { type: "string" },
  predicate: { type: "string" },
  object: { type: "string" },
  at: { type: "string", multiple: true },
  throughout: { type: "boolean" },
  all: { type: "boolean" },
  json: { type: "boolean" },
  "unique-names": { type: "boolean" },
  to: { type: "string" },
  only: { type: "string" },
  "reuse-graphs": { type: "boolean" },
  output: { type: "string", short: "o" },
  global: { type: "string", multiple: true },
  "merge-sources": { type: "boolean" },
  profile: { type: "string" },
  format: { type: "string" },
  base: { type: "string" },
  limit: { type: "string", multiple: true },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean" },
} as const;

type OptionName = keyof typeof OPTIONS;

const COMMON_OPTIONS: OptionName[] = ["global", "merge-sources", "profile", "format", "base", "limit"];

const COMMAND_OPTIONS = {
  facts: ["subject", "predicate", "object", "at", "throughout", "all", "json"],
  check: ["unique-names", "json"],
  reason: ["to", "only", "all", "reuse-graphs", "output"],
} satisfies Record<string, OptionName[]>;

export type Command = keyof typeof COMMAND_OPTIONS;
export type Flags = ReturnType<typeof parseArgs<{ options: typeof OPTIONS }>>["values"];

export interface InputFile {
  path: string;
  global: boolean;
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
  const files = [
    ...(flags.global ?? []).map((path) => ({ path, global: true })),
    ...paths.map((path) => ({ path, global: false })),
  ];
  if (files.length === 0) throw usageError("no file is given; - is standard input");
  if (files.filter(({ path }) => path === "-").length > 1) throw usageError("standard input can be read only once");
  return { command, files, flags, limits: parseLimits(flags.limit), coordinates: parseCoordinates(flags.at) };
}

function isCommand(name = ""): name is Command {
  return Object.hasOwn(COMMAND_OPTIONS, name);
}

function checkOptions(command: Command, given: { name: string; rawName: string; value: string | undefined }[]): void {
  const allowed: string[] = [...COMMON_OPTIONS, ...COMMAND_OPTIONS[command]];
  const seen = new Set<string>();
  for (const { name, rawName, value } of given) {
    if (!allowed.includes(name)) throw usageError(`${command} has no option ${rawName}`);
    const option = OPTIONS[name as OptionName];
    if (option.type === "boolean" && value !== undefined) throw usageError(`${rawName} takes no value`);
    if (option.type === "string" && (!value || value.startsWith("--"))) throw usageError(`${rawName} needs a value`);
    if (seen.has(name) && !("multiple" in option)) throw usageError(`${rawName} is given twice`);
    seen.add(name);
  }
}

function parseLimits(pairs: string[] | undefined): Fields {
  const limits = parsePairs("--limit", pairs);
  for (const [name, value] of limits) {
    if (!Object.hasOwn(limitSchema, name)) {
      throw usageError(`there is no limit "${name}"; there are ${Object.keys(limitSchema).join(", ")}`);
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
