// The labels of blank nodes shift when a file is edited. So an edit knows a node by what the files say about it.

import type { Reasoner } from "situ";
import { restate } from "./edits.js";
import { collect, type Work } from "./jobs.js";
import type { Edit } from "./project.js";

/** A label, or a string or an IRI, in which "_:" means nothing. */
const TOKEN = /"(?:[^"\\]|\\.)*"|<[^\s<>]*>|_:\S+/g;

/** In links between blank nodes. Without a bound, a list of equal items would take quadratic time. */
const REACH = 8;

const isLabel = (token: string) => token.startsWith("_:");

export const labelsIn = (text: string): string[] => [...new Set(text.match(TOKEN)?.filter(isLabel))];

function relabel(text: string, labelFor: (label: string) => string): string {
  return text.replace(TOKEN, (token) => (isLabel(token) ? labelFor(token) : token));
}

/** FNV-1a of some statements in any order. Saved projects hold it, so it must not change. */
function digest(statements: string[]): string {
  let hash = 0x811c9dc5;
  for (const byte of new TextEncoder().encode(statements.sort().join(""))) hash = Math.imul(hash ^ byte, 0x01000193);
  return (hash >>> 0).toString(36);
}

/** The blank nodes of the files, as they are before any edit. */
export class BlankNodes {
  readonly #statements = new Map<string, Set<string>>();

  static async of(reasoner: Reasoner, { signal }: Work): Promise<BlankNodes> {
    const nodes = new BlankNodes();
    for (const text of (await collect(reasoner.tuples({ signal }), ({ inferred }) => !inferred)).map(restate)) {
      for (const label of labelsIn(text))
        nodes.#statements.set(label, (nodes.#statements.get(label) ?? new Set()).add(text));
    }
    return nodes;
  }

  /** The edit with the marks of its nodes. */
  pin(edit: Edit): Edit {
    return { ...edit, nodes: Object.fromEntries(labelsIn(edit.remove).map((label) => [label, this.#markOf(label)])) };
  }

  /** The edit with the labels that its nodes have now, unless one of them has changed or gone. */
  follow(edit: Edit): Edit | undefined {
    const found = new Map(Object.entries(edit.nodes ?? {}).map(([label, mark]) => [label, this.#find(mark)]));
    if ([...found.values()].includes(undefined)) return undefined;
    return { ...edit, remove: relabel(edit.remove, (label) => found.get(label) ?? label) };
  }

  /** Nodes of which the same is said are told apart by their order. */
  #markOf(label: string): string {
    const [near, far] = [this.#print(label, 0), this.#print(label)];
    return `${near} ${far} ${this.#alike(near, far).indexOf(label)}`;
  }

  #find(mark: string): string | undefined {
    const [near, far, rank] = mark.split(" ");
    return this.#alike(near, far)[Number(rank)];
  }

  /** The near print is cheap, and spares most nodes the far one. */
  #alike(near: string | undefined, far: string | undefined): string[] {
    return [...this.#statements.keys()].filter((label) => this.#print(label, 0) === near && this.#print(label) === far);
  }

  /** Digests what is said of the blank nodes within reach of one, with each named by its distance. */
  #print(label: string, reach = REACH): string {
    const distances = new Map([[label, 0]]);
    const statements = new Set<string>();
    for (const [node, distance] of distances) {
      if (distance > reach) break;
      for (const text of this.#statements.get(node) ?? []) {
        statements.add(text);
        for (const next of labelsIn(text)) if (!distances.has(next)) distances.set(next, distance + 1);
      }
    }
    return digest([...statements].map((text) => relabel(text, (node) => `_:${distances.get(node)}`)));
  }
}
