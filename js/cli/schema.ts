// The hierarchies as trees and the signatures as a table, for people to read.

import type { Hierarchy, HierarchyNode, Signature } from "../schema.js";
import { align } from "./table.js";

export function* schemaReport(
  { classes, properties }: Hierarchy<string>,
  signatures: Signature<string>[],
): Iterable<string> {
  yield* tree(classes);
  yield "";
  yield* tree(properties);
  if (signatures.length === 0) return;
  yield "";
  yield* align([["property", "kind", "domain", "range", "extra", "characteristics"], ...signatures.map(signatureRow)]);
}

function signatureRow({
  property,
  kind,
  domain,
  range,
  extra,
  validTime,
  characteristics,
}: Signature<string>): string[] {
  const extras = extra.join(" × ") + (validTime ? " (valid time)" : "");
  return [property, kind, domain.join(" × "), range.join(" × "), extras, characteristics.join(", ")];
}

/** A node stands under each of its parents, but what is below it is told once. Equivalent ones share a line. */
function* tree(nodes: HierarchyNode<string>[]): Iterable<string> {
  const children = new Map<string | undefined, HierarchyNode<string>[]>();
  const placed = new Set<string>();
  for (const node of nodes) {
    if (node.equivalents.some((other) => placed.has(other))) continue;
    placed.add(node.term);
    for (const parent of node.parents.length > 0 ? node.parents : [undefined]) {
      if (!children.get(parent)?.push(node)) children.set(parent, [node]);
    }
  }
  const told = new Set<string>();
  const stack = (children.get(undefined) ?? []).map((node) => ({ node, indent: "" }));
  for (let top = stack.pop(); top; top = stack.pop()) {
    const { term, equivalents } = top.node;
    const below = children.get(term) ?? [];
    const isRepeat = told.has(term) && below.length > 0;
    told.add(term);
    yield `${top.indent}${[term, ...equivalents].join(" = ")}${isRepeat ? " (see above)" : ""}`;
    if (!isRepeat) for (const node of below.toReversed()) stack.push({ node, indent: `${top.indent}  ` });
  }
}
