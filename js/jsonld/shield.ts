// On its way to RDF, jsonld.js renames blank nodes, rounds doubles, and makes 1e-7 a zero. So these pass it in disguise.

import { sameLabel } from "../ntriples.js";
import { BlankNode, Literal, type LiteralLike, NamedNode, type TermLike, XSD } from "../terms.js";

const DOUBLE = `${XSD}double`;
const HIDDEN_DOUBLE = "situ-hidden:double";
const HIDDEN_LABEL = "situ-hidden:label:";

export class Shield {
  /** Where labels mean the nodes of the store, this sets those that have none apart from them all. */
  readonly #fresh: string | undefined;

  constructor(keepsLabels: boolean) {
    if (keepsLabels) this.#fresh = `j${Math.random().toString(36).slice(2)}-`;
  }

  /** Changes an expanded document in place. */
  hide(expanded: unknown, onInexact: (integer: number) => void): void {
    const pending = [expanded];
    while (pending.length > 0) {
      const item = pending.pop();
      if (typeof item !== "object" || item === null) continue;
      if ("@value" in item) {
        hideDouble(item);
        const value = item["@value"];
        if (typeof value === "number" && Math.abs(value) > Number.MAX_SAFE_INTEGER) onInexact(value);
        continue;
      }
      if (this.#fresh) hideLabels(item);
      for (const member of Object.values(item)) pending.push(member);
    }
  }

  reveal(term: TermLike): TermLike {
    const { termType, value, datatype } = term as LiteralLike;
    if (datatype?.value === HIDDEN_DOUBLE) return new Literal(value, new NamedNode(DOUBLE));
    if (!this.#fresh) return term;
    if (termType === "BlankNode") return new BlankNode(this.#fresh + value);
    const isLabel = termType === "NamedNode" && value.startsWith(HIDDEN_LABEL);
    return isLabel ? new BlankNode(value.slice(HIDDEN_LABEL.length)) : term;
  }
}

function hideDouble(literal: { "@value": unknown; "@type"?: unknown }): void {
  const { "@value": value, "@type": type } = literal;
  if (type === "@json") return;
  if (typeof value === "number" && (type === DOUBLE || !Number.isInteger(value) || Math.abs(value) >= 1e21)) {
    literal["@value"] = value
      .toExponential()
      .replace(/^(-?\d)e/, "$1.0e")
      .replace(/e\+?/, "E")
      .replace("Infinity", "INF");
    literal["@type"] ??= DOUBLE;
  }
  if (literal["@type"] === DOUBLE) literal["@type"] = HIDDEN_DOUBLE;
}

function hideLabels(node: { "@id"?: string; "@type"?: string[] }): void {
  const hide = (id: string) => (id.startsWith("_:") ? HIDDEN_LABEL + sameLabel(id.slice("_:".length)) : id);
  if (node["@id"]) node["@id"] = hide(node["@id"]);
  if (node["@type"]) node["@type"] = node["@type"].map(hide);
}
