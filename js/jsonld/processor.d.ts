// The part of jsonld.js that is used. `make compile` bundles the library under this name, so the package needs no other.

import type { TermLike } from "../terms.js";

export type ProcessorQuad = Record<"subject" | "predicate" | "object" | "graph", TermLike>;

export interface ProcessorEvent {
  code: string;
  level: string;
  message: string;
  details: Record<string, unknown>;
}

export interface ProcessorOptions {
  base?: string | null;
  skipExpansion?: boolean;
  documentLoader(url: string): Promise<{ contextUrl: null; documentUrl: string; document: unknown }>;
  eventHandler?(notice: { event: ProcessorEvent }): void;
}

declare const processor: {
  expand(document: unknown, options: ProcessorOptions): Promise<unknown>;
  toRDF(document: unknown, options: ProcessorOptions): Promise<ProcessorQuad[]>;
  fromRDF(quads: ProcessorQuad[], options: ProcessorOptions): Promise<unknown>;
  compact(document: unknown, context: unknown, options: ProcessorOptions): Promise<unknown>;
};
export default processor;
