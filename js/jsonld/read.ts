import { messageOf, SituError } from "../error.js";
import { spellTerm } from "../ntriples.js";
import type { TermLike } from "../terms.js";
import type { Contexts, Limits, Warning } from "../types.js";
import { type ByteChunks, concatenate, decodeText } from "../unpack.js";
import type { ProcessorEvent, ProcessorQuad } from "./processor.js";
import { Shield } from "./shield.js";

// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what an IRI cannot hold
const ILL_FORMED_IRI = /[\x00-\x20<>"{}|^`\\]|#.*#/;
const LANGUAGE_TAG = /^([a-z]{1,8}(-[a-z0-9]{1,8})*)?$/i;
const MOST_EXAMPLES = 5;
const DEFAULT_INPUT_BYTES = 1 << 30;
const DEFAULT_NESTING = 1000;

interface Origin {
  name?: string | undefined;
  baseIRI?: string | undefined;
  contexts?: Contexts | undefined;
  limits?: Limits | undefined;
  /** As in an update, where a label means the node that has it already. */
  keepsLabels: boolean;
}

interface Translation {
  trig: string;
  warnings: Warning[];
}

/** Reads a document that begins with `head` to its end, and turns it into TriG. */
export async function readJSONLD(head: Uint8Array, next: ByteChunks, origin: Origin): Promise<Translation> {
  const { name: file, limits: { inputBytes = DEFAULT_INPUT_BYTES } = {} } = origin;
  const chunks: Uint8Array[] = [];
  let size = 0;
  for (let bytes: Uint8Array | undefined = head; bytes; bytes = await next()) {
    size += bytes.length;
    if (size > inputBytes) {
      const message = `the size of the input passes the limit of ${inputBytes}; raise the option limits.inputBytes to allow more`;
      throw new SituError("limit", message, { file, limit: "inputBytes" });
    }
    chunks.push(new Uint8Array(bytes));
  }
  const { text, guessed } = decodeText(concatenate(chunks));
  const translation = await translate(text, origin);
  const message = "the input is not UTF-8, so it is read as Windows-1252";
  if (guessed) translation.warnings.unshift({ code: "encoding", message, ...(file && { file }) });
  return translation;
}

/** The TriG is all on one line, as no statement can be traced to a line of the JSON. */
async function translate(text: string, origin: Origin): Promise<Translation> {
  const { name: file, baseIRI: base = null } = origin;
  const document = parseJSON(text, file);
  checkNesting(document, origin);
  const { default: processor } = await import("./processor.js");
  const dropped = new Map<string, Set<string>>();
  const drop = (why: string, what: string) => dropped.set(why, (dropped.get(why) ?? new Set()).add(what));
  let unloaded: unknown; // The library hides the error of a loader behind advice about browsers.
  const documentLoader = async (url: string) => {
    try {
      return { contextUrl: null, documentUrl: url, document: await contextAt(url, origin) };
    } catch (error) {
      unloaded ??= error;
      throw error;
    }
  };
  const eventHandler = ({ event }: { event: ProcessorEvent }) => {
    if (event.level === "warning" && !/^(empty object|object with only @id|null @value)/.test(event.code)) {
      drop(event.message.replace(/\.$/, ""), Object.values(event.details).find((d) => typeof d === "string") ?? "");
    }
  };
  const shield = new Shield(origin.keepsLabels);
  const toRDF = async () => {
    const options = { base, documentLoader, eventHandler };
    const expanded = await processor.expand(document, options);
    shield.hide(expanded, (integer) => drop("Last digits of a large integer, unless it is a string", String(integer)));
    return processor.toRDF(expanded, { ...options, skipExpansion: true });
  };
  const quads = await toRDF().catch((cause: unknown) => {
    if (isStackOverflow(cause)) {
      const message = "the JSON-LD nests too deeply for this host's stack; flatten it, or convert it to N-Quads";
      throw new SituError("limit", message, { file, cause, limit: "nesting" });
    }
    const { code } = (cause as { details?: { code?: string } }).details ?? {};
    const message = `expected JSON-LD: ${code ? `${code}: ` : ""}${messageOf(cause)}`;
    throw unloaded ?? new SituError("syntax", message, { file, cause });
  });
  const statements = quads.map((quad) => spellStatement(quad, shield, (term) => drop("Ill-formed term", term)));
  const warnings = [...dropped].map(([why, what]) => {
    const examples = [...what].slice(0, MOST_EXAMPLES).map((example) => JSON.stringify(example));
    const message = `JSON-LD leaves data out. ${why}: ${examples.join(", ")} (${what.size} in all)`;
    return { code: "dropped", message, ...(file && { file }) };
  });
  return { trig: declarePrefixes(document) + statements.join(""), warnings };
}

function parseJSON(text: string, file: string | undefined): unknown {
  try {
    const parsed: unknown = JSON.parse(text.replace(/^\uFEFF/, ""));
    // The library would take a string for the address of a document.
    if (typeof parsed !== "object" || parsed === null) throw new Error("it is neither an object nor an array");
    return parsed;
  } catch (cause) {
    throw new SituError("syntax", `expected JSON: ${messageOf(cause)}`, { file, cause });
  }
}

function checkNesting(document: unknown, { name: file, limits: { nesting = DEFAULT_NESTING } = {} }: Origin): void {
  for (let level = [document], depth = 1; level.length > 0; depth++) {
    if (depth > nesting) {
      const message = `the depth of nesting passes the limit of ${nesting}; raise the option limits.nesting to allow more`;
      throw new SituError("limit", message, { file, limit: "nesting" });
    }
    level = level.flatMap((value) => Object.values(value as object).filter((v) => v && typeof v === "object"));
  }
}

/** The library recurses. Firefox has an error of its own for that. */
function isStackOverflow(error: unknown): boolean {
  return error instanceof Error && /call stack|too much recursion/i.test(error.message);
}

async function contextAt(url: string, { contexts, name: file }: Origin): Promise<unknown> {
  const find = async () =>
    typeof contexts === "function" ? contexts(url) : new Map(Object.entries(contexts ?? {})).get(url);
  const found = await find().catch((cause: unknown) => {
    throw new SituError("input", `cannot load the context ${url}: ${messageOf(cause)}`, { file, cause });
  });
  if (found === undefined || found === null) {
    const message = `the context ${url} is remote, and nothing is fetched unasked; give it with the option contexts`;
    throw new SituError("option", message, { file });
  }
  // The library writes to what it is given.
  return typeof found === "string" ? parseJSON(found, url) : structuredClone(found);
}

function spellStatement(quad: ProcessorQuad, shield: Shield, onIllFormed: (term: string) => void): string {
  const { subject, predicate, object, graph } = quad;
  const terms = [subject, predicate, object, ...(graph.termType === "DefaultGraph" ? [] : [graph])];
  const illFormed = terms.find((term) => !term || isIllFormed(term));
  if (terms.some((term) => !term) || illFormed) {
    onIllFormed(illFormed?.value ?? "");
    return "";
  }
  const [s, p, o, name = ""] = terms.map((term) => spellTerm(shield.reveal(term)));
  return `${name} { ${s} ${p} ${o} } `;
}

function isIllFormed(term: TermLike): boolean {
  const { datatype, language } = term as { datatype?: TermLike; language?: string };
  if (term.termType === "NamedNode") return ILL_FORMED_IRI.test(term.value);
  return !LANGUAGE_TAG.test(language ?? "") || (datatype !== undefined && isIllFormed(datatype));
}

/** The namespaces of a document's own context serve as prefixes in queries and exports. */
function declarePrefixes(document: unknown): string {
  const contexts = [(document as { "@context"?: unknown })["@context"]].flat();
  const terms = contexts.flatMap((context) => (typeof context === "object" ? Object.entries(context ?? {}) : []));
  return terms
    .filter(([name, iri]) => /^[a-z][\w-]*$/i.test(name) && /^https?:\/\/[\w./~%-]*[/#]$/.test(String(iri)))
    .map(([name, iri]) => `@prefix ${name}: <${iri}> . `)
    .join("");
}
