// Terms cross into and out of the binary in N-Triples syntax.

import {
  BlankNode,
  defaultGraph,
  Literal,
  type LiteralLike,
  NamedNode,
  Quad,
  type QuadLike,
  RDF,
  type Term,
  type TermLike,
  XSD_STRING,
} from "./terms.js";

const ESCAPE = /\\(?:u(\w{4})|U(\w{8})|(.))/g;
const ESCAPED_CHARACTERS: Record<string, string> = { b: "\b", f: "\f", n: "\n", r: "\r", t: "\t" };
// Only an object can hold a space or another triple term.
const TRIPLE_TERM = /^<<\( ?([^ ]+) ([^ ]+) (.*[^ ]) ?\)>>$/s;
const LANGUAGE_TAG = /^[a-z]+(-[a-z0-9]+)*(--(ltr|rtl))?$/i;
// BLANK_NODE_LABEL, in the grammar of Turtle.
const LABEL_START =
  "\\w\\xC0-\\xD6\\xD8-\\xF6\\xF8-\\u02FF\\u0370-\\u037D\\u037F-\\u1FFF\\u200C-\\u200D\\u2070-\\u218F\\u2C00-\\u2FEF" +
  "\\u3001-\\uD7FF\\uF900-\\uFDCF\\uFDF0-\\uFFFD\\u{10000}-\\u{EFFFF}";
const LABEL = new RegExp(`^[${LABEL_START}][${LABEL_START}\\xB7\\u0300-\\u036F\\u203F\\u2040.-]*(?<!\\.)$`, "u");

/** Reads a term that the binary has spelled, and that is therefore well formed. */
export function parseTerm(spelled: string): Term {
  if (spelled.startsWith('"')) return parseLiteral(spelled);
  if (spelled.startsWith("_:")) return new BlankNode(spelled.slice("_:".length));
  if (!spelled.startsWith("<<(")) return parseIRI(spelled);
  const parts = TRIPLE_TERM.exec(spelled)?.slice(1).map(parseTerm);
  return new Quad(...(parts as [NamedNode, NamedNode, Term]), defaultGraph);
}

function parseIRI(spelled: string): NamedNode {
  return new NamedNode(unescapeText(spelled.slice(1, -1)));
}

function parseLiteral(spelled: string): Literal {
  const end = spelled.lastIndexOf('"');
  const text = unescapeText(spelled.slice(1, end));
  const suffix = spelled.slice(end + 1);
  if (suffix === "") return new Literal(text, new NamedNode(XSD_STRING));
  if (suffix.startsWith("^^")) return new Literal(text, parseIRI(suffix.slice("^^".length)));
  const [language, direction] = suffix.slice("@".length).split("--") as [string, ("ltr" | "rtl")?];
  return new Literal(text, new NamedNode(RDF + (direction ? "dirLangString" : "langString")), language, direction);
}

function unescapeText(text: string): string {
  if (!text.includes("\\")) return text;
  return text.replace(ESCAPE, (_, short?: string, long?: string, character = "") => {
    const hex = short ?? long;
    return hex ? String.fromCodePoint(Number.parseInt(hex, 16)) : (ESCAPED_CHARACTERS[character] ?? character);
  });
}

/** Spells one UTF-16 unit as `\uXXXX`, which N-Triples, Turtle and JSON all read. */
export function escapeCharacter(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`;
}

/** Escapes what would end the IRI early, and leaves it to the binary to judge the rest. */
export function spellIRI(iri: string): string {
  return `<${iri.replace(/[\p{Cc} <>"\\]/gu, escapeCharacter)}>`;
}

/** Spells a term, or throws a TypeError that says why RDF has no such term. */
export function spellTerm(term: TermLike | undefined, spellLabel = (label: string) => label): string {
  if (term?.termType === "Quad") return `<<( ${spellTriple(term as TermLike & QuadLike, spellLabel)} )>>`;
  if (typeof term?.value !== "string") throw new TypeError("expected an RDF/JS term");
  switch (term.termType) {
    case "NamedNode":
      return spellIRI(term.value);
    case "BlankNode":
      return `_:${spellLabel(term.value)}`;
    case "Literal":
      return spellLiteral(term);
    default:
      throw new TypeError(`expected an IRI, a blank node, a literal or a triple term, not a ${term.termType}`);
  }
}

function spellLiteral({ value, language, direction, datatype }: LiteralLike): string {
  const text = `"${value.replace(/["\\\n\r]/g, escapeCharacter)}"`;
  if (!language) return datatype && datatype.value !== XSD_STRING ? `${text}^^${spellIRI(datatype.value)}` : text;
  const tag = direction ? `${language}--${direction}` : language;
  if (!LANGUAGE_TAG.test(tag)) throw new TypeError(`${JSON.stringify(tag)} is not a language tag`);
  return `${text}@${tag}`;
}

function spellTriple({ subject, predicate, object }: QuadLike, spellLabel: (label: string) => string): string {
  return `${spellTerm(subject, spellLabel)} ${spellTerm(predicate, spellLabel)} ${spellTerm(object, spellLabel)}`;
}

/** Spells a quad as one line of N-Quads. */
export function spellQuad(quad: QuadLike, keepsLabels = false): string {
  const label = labelSpeller(keepsLabels);
  const graph = quad.graph && quad.graph.termType !== "DefaultGraph" ? `${spellTerm(quad.graph, label)} ` : "";
  return `${spellTriple(quad, label)} ${graph}.\n`;
}

export function labelSpeller(keepsLabels: boolean): (label: string) => string {
  return keepsLabels ? sameLabel : safeLabel;
}

/** RDF/JS allows any label. This maps them one to one onto those that N-Quads allows. */
function safeLabel(label: string): string {
  return `b${label.replace(/[^A-Za-z0-9]/g, (character) => `_${character.charCodeAt(0)}_`)}`;
}

/** Keeps every label that a result can have shown. */
export function sameLabel(label: string): string {
  return LABEL.test(label) ? label : safeLabel(label);
}
