// What the tabs for classes and properties share.

import type { ComponentChildren } from "preact";
import { cartesianType, type HierarchyNode, type NamedNode, type TupleFact } from "situ";
import { isBuiltIn, type Names, XSD } from "../names.js";
import { Answered, useAnswer } from "../parts/answer.js";
import { FactList } from "../parts/statement.js";
import { collect, type Work } from "../state/jobs.js";
import type { Result } from "../state/result.js";

const DATATYPES = "string integer int decimal double boolean gYear gYearMonth date dateTime anyURI AnyType".split(" ");

/** The single types, as a form takes them. */
export function typeNames({ hierarchy, names }: Result): string[] {
  const classes = hierarchy.classes.slice(1).filter(({ components }) => components.length === 0);
  const iris = new Set([...classes.map(({ term }) => term.value), ...DATATYPES.map((local) => XSD + local)]);
  return [...iris].sort((a, b) => Number(isBuiltIn(a)) - Number(isBuiltIn(b))).map((iri) => names.typed(iri));
}

export function readType(components: string[], names: Names): string {
  return cartesianType(components.map((component) => names.read(component))).value;
}

/** What is asserted of a class or a property. */
export function assertionsOf({ reasoner }: Result, subject: string, { signal }: Work): Promise<TupleFact[]> {
  return collect(reasoner.tuples({ subject, signal }), ({ inferred }) => !inferred);
}

export function Assertions({ result, iri }: { result: Result; iri: string }) {
  const answer = useAnswer("Reading axioms", (work) => assertionsOf(result, iri, work), [result, iri]);
  return (
    <div class="block">
      <h3>Asserted</h3>
      <Answered answer={answer}>
        {(facts) => (
          <FactList label="Axioms" facts={facts} empty="Nothing is asserted of it." result={result} editable />
        )}
      </Answered>
    </div>
  );
}

export function Entry({ label, children }: { label: string; children: ComponentChildren }) {
  return (
    <>
      <dt>{label}</dt>
      <dd>{children}</dd>
    </>
  );
}

interface RelativesProps {
  node: HierarchyNode;
  names: Names;
  onChoose(iri: string): void;
}

export function Relatives({ node, names, onChoose }: RelativesProps) {
  const groups: [string, NamedNode[]][] = [
    ["Components", node.components],
    ["Directly below", node.parents],
    ["Equivalent to", node.equivalents],
  ];
  return groups
    .filter(([, terms]) => terms.length > 0)
    .map(([label, terms]) => (
      <Entry key={label} label={label}>
        {terms.map((term, i) => (
          <button key={i} type="button" class="link" onClick={() => onChoose(term.value)}>
            {names.show(term)}
          </button>
        ))}
      </Entry>
    ));
}
