// Compiled and never run: the declarations fit RDF/JS, and refuse what the library would refuse.

import type * as RDF from "@rdfjs/types";
import { cartesianType, componentsOf, createReasoner, type Fact, SituError } from "situ";
import "situ/timeline";
import { createHandler } from "situ/worker";

declare const dataset: RDF.DatasetCore;
declare const stream: RDF.Stream;
declare const place: RDF.NamedNode;

const reasoner = await createReasoner({ profile: "rdfs", limits: { facts: 1000 } });
await reasoner.load(dataset, { context: { time: "1810", "http://example.org/place": place } });
await reasoner.load(reasoner.export({ format: "nquads" }));
await reasoner.load(reasoner.match(place));
await reasoner.load(stream);
await reasoner.load(reasoner.export({ encoding: "ndproperties-plus", axioms: ["domain"] }), {
  encoding: "ndproperties-plus",
});

await reasoner.delete(reasoner.tuples({ argument: place }));
await reasoner.add([...dataset, { predicate: place, domain: [place], range: [place, cartesianType([place, place])] }]);

export const types: RDF.NamedNode[] = (await reasoner.hierarchy()).classes.flatMap(({ term }) => componentsOf(term));
export const source: RDF.Source = reasoner;
export const worker: { fetch(request: Request): Promise<Response> } = { fetch: createHandler({ cors: true }) };

export const leak: Fact | undefined = (await reasoner.compareEncodings({ encodings: ["nary"] }))[0]?.examples.leaked;

export function termsOf({ subject, predicate, object, graph, context }: Fact): (RDF.Term | undefined)[] {
  return [subject, predicate, object, graph, context.source, context["http://example.org/place"]];
}

export function lineOf(error: unknown): number | undefined {
  return error instanceof SituError && error.code === "syntax" ? error.line : undefined;
}

// @ts-expect-error: a dimension is time, source or an IRI
reasoner.facts({ at: { place } });
// @ts-expect-error: only a question may name a term by a string
reasoner.add({ predicate: "http://example.org/p", domain: [place], range: [place] });
// @ts-expect-error: RDF/XML cannot be written
reasoner.export({ format: "rdfxml" });
// @ts-expect-error: there is no such encoding
reasoner.export({ encoding: "fluents" });
// @ts-expect-error: a kind of axiom is no module
reasoner.export({ encoding: "ndfluents", modules: ["domain"] });

const timeline = document.createElement("situ-timeline");
timeline.addEventListener("select", ({ detail }) => reasoner.explain(detail.fact));
timeline.addEventListener("click", ({ clientX }) => clientX);
timeline.data = { facts: [], gone: (await reasoner.deleteGraph(place)).went, subject: place };
// @ts-expect-error: a claim does not say whether it is inferred
timeline.data = { facts: (await reasoner.deleteGraph(place)).went };
