// Terms as people read and type them.

import { componentsOf, type Literal, type Term, type TermLike, type TripleTerm, type Tuple } from "situ";

export const RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
export const RDFS = "http://www.w3.org/2000/01/rdf-schema#";
export const OWL = "http://www.w3.org/2002/07/owl#";
export const XSD = "http://www.w3.org/2001/XMLSchema#";
export const SITU = "https://w3id.org/situ#";
export const OWLC = "https://w3id.org/situ/owlc#";
export const NARY = "https://w3id.org/situ/nary#";
export const TYPE = `${RDF}type`;

/** Where new names go if the data declares no empty prefix. */
export const LOCAL = "https://w3id.org/situ/local#";

export const named = (value: string): TermLike => ({ termType: "NamedNode", value });

export function isDatatype(iri: string): boolean {
  return iri.startsWith(XSD) || iri === `${RDFS}Literal` || iri === `${RDF}langString`;
}

export function isBuiltIn(iri: string): boolean {
  const isSitu = iri.startsWith("https://w3id.org/situ") && !/^https:\/\/w3id\.org\/situ\/(local#|name\/)/.test(iri);
  return isSitu || [RDF, RDFS, OWL, XSD].some((namespace) => iri.startsWith(namespace));
}

export function argumentsOf<T>({ domain, range, extra }: Tuple<T>): T[] {
  return [...domain, ...range, ...extra];
}

/** A term in N-Triples. */
export function spell(term: TermLike): string {
  switch (term.termType) {
    case "Literal": {
      const { value, language, direction, datatype } = term as Literal;
      const tag = language && `@${language}${direction ? `--${direction}` : ""}`;
      return JSON.stringify(value) + (tag || `^^<${datatype.value}>`);
    }
    case "Quad": {
      const { subject, predicate, object } = term as TripleTerm;
      return `<<( ${[subject, predicate, object].map(spell).join(" ")} )>>`;
    }
    case "BlankNode":
      return `_:${term.value}`;
    default:
      return term.termType === "DefaultGraph" ? "" : `<${term.value}>`;
  }
}

export class Names {
  readonly prefixes: Record<string, string>;
  readonly #namespaces: [prefix: string, iri: string][];
  readonly labels: Map<string, string>;

  constructor(prefixes: Record<string, string>, labels: Map<string, string>) {
    this.prefixes = prefixes;
    this.#namespaces = Object.entries(prefixes).sort(([, a], [, b]) => b.length - a.length);
    this.labels = labels;
  }

  /** An IRI as it can be typed in a query or a form. */
  short(iri: string): string {
    const [prefix, namespace] = this.#namespaces.find(([, namespace]) => iri.startsWith(namespace)) ?? [];
    const local = iri.slice(namespace?.length);
    return namespace && /^([\p{L}\d_%]([\p{L}\d_%.-]*[\p{L}\d_-])?)?$/u.test(local) ? `${prefix}:${local}` : `<${iri}>`;
  }

  /** An IRI as a form shows it, which `read` takes back. */
  typed(iri: string): string {
    return this.short(iri).replace(/^:(?=.)/, "");
  }

  /** A term for reading: its label, or else its shortest name. */
  show(term: TermLike): string {
    if (term.termType === "Literal") return term.value;
    if (term.termType === "Quad") {
      const { subject, predicate, object } = term as TripleTerm;
      return `«${[subject, predicate, object].map((part) => this.show(part)).join(" ")}»`;
    }
    if (term.termType !== "NamedNode") return spell(term);
    return componentsOf(term as Term)
      .map(({ value }) => this.#showIRI(value))
      .join(" × ");
  }

  #showIRI(iri: string): string {
    if (iri === TYPE) return "is a";
    if (iri === `${NARY}ThingPlus`) return "Thing+";
    return this.labels.get(iri) ?? this.typed(iri).replace(/^<(?:\w+:\/\/(?:www\.)?)?(.*)>$/, "$1");
  }

  /** The IRI of a name as it is typed: whole, with a prefix, or bare. */
  read(text: string): string {
    const name = text.trim();
    const whole = /^<(.*)>$/.exec(name)?.[1] ?? (/^(\w+:\/\/|urn:)/.test(name) ? name : undefined);
    if (whole !== undefined) return safe(whole);
    const [, prefix = "", local = ""] = /^(?:([\p{L}\d_.-]*):)?(.*)$/su.exec(name) ?? [];
    if (!Object.hasOwn(this.prefixes, prefix)) throw new Error(`The prefix “${prefix}:” is not declared in the data.`);
    if (!local) throw new Error("A name is missing.");
    return this.prefixes[prefix] + safe(local.replace(/\s+/g, "_"));
  }
}

function safe(iri: string): string {
  return iri.replace(/[\s<>"{}|\\^`\p{Cc}]/gu, encodeURIComponent);
}
