// A closed project, with what every tab needs to know of it.

import type { Hierarchy, IRI, Literal, NamedContext, Reasoner, Signature, Summary, Term } from "situ";
import { isBuiltIn, Names, OWLC, RDFS, SITU, spell } from "../names.js";
import { build, type Inputs } from "./build.js";
import { collect, type Work } from "./jobs.js";
import type { Settings } from "./project.js";

interface Overview {
  summary: Summary;
  names: Names;
  contexts: NamedContext[];
  hierarchy: Hierarchy;
  signatures: Signature[];
}

export async function describe(reasoner: Reasoner, inputs: Inputs, { signal, onProgress }: Work): Promise<Result> {
  const [summary, prefixes, labels, contexts, hierarchy, signatures] = await Promise.all([
    reasoner.reason({ signal, onProgress }),
    reasoner.prefixes({ signal }),
    labelsOf(reasoner, signal),
    reasoner.contexts({ signal }),
    reasoner.hierarchy({ signal }),
    reasoner.signatures({ signal }),
  ]);
  return new Result(reasoner, inputs, { summary, names: new Names(prefixes, labels), contexts, hierarchy, signatures });
}

/** Takes a label in the reader's language if there is one. */
async function labelsOf(reasoner: Reasoner, signal: AbortSignal): Promise<Map<string, string>> {
  const labels = new Map<string, string>();
  const wanted = navigator.language.split("-")[0];
  for (const { subject, object } of await collect(reasoner.facts({ predicate: `${RDFS}label`, signal }))) {
    const isBetter = !labels.has(subject.value) || (object as Literal).language?.split("-")[0] === wanted;
    if (object.termType === "Literal" && object.value.trim() && isBetter) labels.set(subject.value, object.value);
  }
  return labels;
}

export class Result implements Overview {
  declare readonly summary: Summary;
  declare readonly names: Names;
  declare readonly contexts: NamedContext[];
  declare readonly hierarchy: Hierarchy;
  declare readonly signatures: Signature[];
  readonly reasoner: Reasoner;
  readonly inputs: Inputs;
  /** The sources of each graph that has any, by its spelling. */
  readonly sourcesOfGraphs = new Map<string, Term[]>();
  readonly sources: Term[];
  /** The values of each of the user's dimensions. */
  readonly dimensions: Map<IRI, Term[]>;
  readonly #variants = new Map<string, Reasoner>();
  #entities: string[] | undefined;
  #retired = false;

  constructor(reasoner: Reasoner, inputs: Inputs, overview: Overview) {
    Object.assign(this, overview);
    this.reasoner = reasoner;
    this.inputs = inputs;
    const values: [IRI, Term][] = [];
    for (const { name, context, additional } of this.contexts) {
      const { start, end, source, ...dimensions } = context;
      // With merged sources, a graph that nothing describes has no coordinate to show that it is its own.
      const isOwn = inputs.settings.mergeSources && Object.keys(context).length === 0 && !isBuiltIn(name.value);
      const sources = source ? [source] : (additional[`${SITU}source`] ?? (isOwn ? [name] : []));
      this.sourcesOfGraphs.set(spell(name), distinct([...(this.sourcesOfGraphs.get(spell(name)) ?? []), ...sources]));
      values.push(...(Object.entries(dimensions) as [IRI, Term][]));
    }
    this.sources = distinct([...this.sourcesOfGraphs.values()].flat());
    const grouped = [...Map.groupBy(values, ([dimension]) => dimension)];
    this.dimensions = new Map(grouped.map(([iri, pairs]) => [iri, distinct(pairs.map(([, value]) => value))]));
  }

  /** The individuals, the most often mentioned first. */
  async entities({ signal, onProgress }: Work): Promise<string[]> {
    if (this.#entities) return this.#entities;
    const describing = [`${RDFS}label`, `${SITU}source`, `${OWLC}validityContextExtent`, ...this.dimensions.keys()].map(
      (iri) => `<${iri}>`,
    );
    const query = `SELECT ?x (COUNT(*) AS ?n) { { ?x ?p ?o } UNION { ?s ?p ?x } FILTER(isIRI(?x) && ?p NOT IN (${describing})) }
      GROUP BY ?x ORDER BY DESC(?n) ?x`;
    const schema = [...this.hierarchy.classes, ...this.hierarchy.properties].map(({ term }) => term.value);
    const others = new Set([...schema, ...this.contexts.map(({ name }) => name.value)]);
    // A place may name a graph, and be an entity too.
    for (const values of this.dimensions.values()) for (const { value } of values) others.delete(value);
    const rows = await collect(this.reasoner.query(query, { signal, onProgress }));
    this.#entities = rows.map(({ x }) => x?.value ?? "").filter((iri) => !others.has(iri) && !isBuiltIn(iri));
    return this.#entities;
  }

  /** The same project under other settings. It lasts as long as this result. */
  async variant(settings: Partial<Settings>, work: Work): Promise<Reasoner> {
    const key = JSON.stringify(settings);
    if (Object.entries(settings).every(([name, value]) => this.inputs.settings[name as keyof Settings] === value)) {
      return this.reasoner;
    }
    if (!this.#variants.has(key)) {
      const built = await build({ ...this.inputs, settings: { ...this.inputs.settings, ...settings } }, work);
      if (this.#retired || this.#variants.has(key)) built.dispose();
      if (!this.#variants.has(key)) this.#variants.set(key, built);
    }
    return this.#variants.get(key) as Reasoner;
  }

  /** Frees what the next result does not go on using. */
  retire(next: Result): void {
    this.#retired = true;
    for (const variant of this.#variants.values()) variant.dispose();
    if (next.reasoner !== this.reasoner) this.reasoner.dispose();
  }
}

function distinct(terms: Term[]): Term[] {
  return [...new Map(terms.map((term) => [spell(term), term])).values()];
}
