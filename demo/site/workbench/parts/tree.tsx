import { useMemo, useState } from "preact/hooks";
import type { HierarchyNode } from "situ";
import type { Names } from "../names.js";
import { matcher, Search } from "./chooser.js";
import { VirtualList } from "./virtual-list.js";

interface Props {
  label: string;
  /** The root comes first. */
  nodes: readonly HierarchyNode[];
  names: Names;
  chosen: string;
  onChoose(iri: string): void;
}

interface Row {
  node: HierarchyNode;
  depth: number;
  isOpen?: boolean | undefined;
}

/** A hierarchy of no more is open all the way down. */
const SMALL = 80;

function childrenOf(nodes: readonly HierarchyNode[], names: Names): Map<string, HierarchyNode[]> {
  const shown = new Map(nodes.map((node) => [node, names.show(node.term)]));
  const sorted = nodes.toSorted(
    (a, b) => a.components.length - b.components.length || (shown.get(a) ?? "").localeCompare(shown.get(b) ?? ""),
  );
  const children = new Map<string, HierarchyNode[]>(nodes.map(({ term }) => [term.value, []]));
  for (const node of sorted) for (const parent of node.parents) children.get(parent.value)?.push(node);
  return children;
}

/** A node with several parents stands under each, and is open only under the first. */
function flatten(root: HierarchyNode, children: Map<string, HierarchyNode[]>, opens: (row: Row) => boolean): Row[] {
  const rows: Row[] = [];
  const seen = new Set<HierarchyNode>();
  const stack: Row[] = [{ node: root, depth: 0 }];
  for (let row = stack.pop(); row; row = stack.pop()) {
    const { node, depth } = row;
    const below = seen.has(node) ? [] : (children.get(node.term.value) ?? []);
    const isOpen = below.length > 0 ? opens(row) : undefined;
    seen.add(node);
    rows.push({ node, depth, isOpen });
    if (isOpen) for (const child of below.toReversed()) stack.push({ node: child, depth: depth + 1 });
  }
  return rows;
}

export function Tree({ label, nodes, names, chosen, onChoose }: Props) {
  const [search, setSearch] = useState("");
  const [toggled, setToggled] = useState<ReadonlyMap<string, boolean>>(new Map());
  const children = useMemo(() => childrenOf(nodes, names), [nodes, names]);
  const rows = useMemo((): Row[] => {
    const matches = matcher(search);
    if (search) return nodes.filter(({ term }) => matches(names.show(term))).map((node) => ({ node, depth: 0 }));
    const opens = ({ node, depth }: Row) => toggled.get(node.term.value) ?? (depth < 2 || nodes.length <= SMALL);
    return nodes[0] ? flatten(nodes[0], children, opens) : [];
  }, [children, search, toggled]);
  return (
    <>
      <Search label={`Search ${label.toLowerCase()}`} value={search} onInput={setSearch} />
      <VirtualList label={label} items={rows} empty="Nothing matches.">
        {({ node: { term, components }, depth, isOpen }, tabIndex) => (
          <div class="row branch" style={{ "--depth": Math.min(depth, 12) }}>
            {isOpen !== undefined && (
              <button
                type="button"
                class="icon toggle"
                tabIndex={tabIndex}
                aria-expanded={isOpen}
                aria-label={`Below ${names.show(term)}`}
                onClick={() => setToggled(new Map(toggled).set(term.value, !isOpen))}
              />
            )}
            <button
              type="button"
              class="main"
              tabIndex={tabIndex}
              aria-current={term.value === chosen}
              onClick={() => onChoose(term.value)}
            >
              <span class={components.length > 0 ? "cartesian" : undefined}>{names.show(term)}</span>
            </button>
          </div>
        )}
      </VirtualList>
    </>
  );
}
