import type { Completion, CompletionContext, CompletionResult } from "@codemirror/autocomplete";
import type { Operator, Signature } from "situ";
import { type Dialect, KEYWORDS } from "../../editor/language.js";
import type { Names } from "../names.js";
import { result } from "../state/engine.js";
import { Job } from "../state/jobs.js";
import type { Result } from "../state/result.js";

const VOCABULARY = {
  rdf: "type first rest nil",
  rdfs: "label comment domain range subClassOf subPropertyOf",
  owl:
    "Class Thing ObjectProperty DatatypeProperty FunctionalProperty InverseFunctionalProperty SymmetricProperty " +
    "AsymmetricProperty TransitiveProperty IrreflexiveProperty Restriction sameAs differentFrom inverseOf disjointWith " +
    "equivalentClass equivalentProperty propertyChainAxiom intersectionOf unionOf onProperty someValuesFrom " +
    "allValuesFrom hasValue hasKey",
  xsd: "string boolean integer int decimal double gYear gYearMonth date dateTime",
  situ: "during start end source within earliestStart latestStart earliestEnd latestEnd",
  owlc: "validityContextExtent additionalContextExtent onClass onProperty inSomeContextOf inAllContextOf inThisContext",
  nary: "extra domainArity rangeArity extraArity",
};

const BUILT_IN: Completion[] = Object.entries(VOCABULARY).flatMap(([prefix, locals]) =>
  locals.split(" ").map((local) => ({ label: `${prefix}:${local}`, type: "constant", boost: -1 })),
);

export function describeSignature({ domain, range, extra, validTime }: Signature, names: Names): string {
  const product = (types: Signature["domain"]) => types.map((type) => names.show(type)).join(" × ");
  const extras = extra.length > 0 ? `, with ${validTime ? "the valid time" : "the extra"} ${product(extra)}` : "";
  return `${product(domain)} → ${product(range)}${extras}`;
}

const MOST_ENTITIES = 20_000;
const known = new WeakMap<Result, Promise<{ names: Completion[]; operators: Operator[] }>>();

async function learn(of: Result) {
  const { names, signatures, hierarchy, contexts, reasoner } = of;
  const option = (iri: string, type: string) => ({ label: names.short(iri), type });
  const entities = await of.entities(new Job("Listing names"));
  const all = [
    ...signatures.map((s) => ({ ...option(s.property.value, "property"), detail: describeSignature(s, names) })),
    ...hierarchy.classes.filter((node) => !node.components.length).map(({ term }) => option(term.value, "class")),
    ...[...entities, ...contexts.map(({ name }) => name.value)]
      .slice(0, MOST_ENTITIES)
      .map((iri) => option(iri, "text")),
  ];
  return {
    names: all.filter(({ label }) => !label.startsWith("<https://w3id")),
    operators: await reasoner.operators(),
  };
}

/** Offers the names of the data, the built-in ones, keywords, variables and HFC's operators. */
export async function complete(dialect: Dialect, context: CompletionContext): Promise<CompletionResult | null> {
  const word = context.matchBefore(/[?@&]?[\p{L}\d_:-]*/u);
  const lineSoFar = context.matchBefore(/.*/)?.text ?? "";
  const isInTextOrComment = /(^|\s)#|^[^"]*("[^"]*"[^"]*)*"[^"]*$/.test(lineSoFar);
  if (!word || isInTextOrComment || (!/\D/.test(word.text) && !context.explicit)) return null;
  const validFor = /^[?@&]?[\p{L}\d_:-]*$/u;
  if (word.text.startsWith("?")) {
    const elsewhere = context.state.sliceDoc(0, word.from) + context.state.sliceDoc(word.to);
    const own = dialect === "sparql" ? ["?_start", "?_end", "?_source"] : [];
    const variables = new Set([...(elsewhere.match(/\?[\p{L}\d_]+/gu) ?? []), ...own]);
    return { from: word.from, validFor, options: [...variables].map((label) => ({ label, type: "variable" })) };
  }
  const current = result.peek();
  if (current && !known.has(current)) known.set(current, learn(current));
  const { names = [], operators = [] } = (current && (await known.get(current)?.catch(() => undefined))) ?? {};
  const options: Completion[] = [
    ...names,
    ...BUILT_IN,
    ...KEYWORDS[dialect].map((label) => ({ label, type: "keyword" })),
  ];
  for (const { name, signature } of dialect === "hfc" ? operators : []) {
    options.push({ label: name, type: "function", detail: signature.slice(name.length) });
  }
  return { from: word.from, validFor, options };
}
