import { signal } from "@preact/signals";
import { useMemo, useState } from "preact/hooks";
import { cartesianType, type HierarchyNode } from "situ";
import { isBuiltIn, NARY, named, OWL, RDFS, TYPE } from "../names.js";
import { describeSignature } from "../parts/completion.js";
import { EditForm, Field, Select, TypeFields } from "../parts/forms.js";
import { Tree } from "../parts/tree.js";
import { axiom } from "../state/edits.js";
import type { Result } from "../state/result.js";
import { Assertions, Entry, Relatives, readType, typeNames } from "./schema.js";

const chosen = signal(`${OWL}Thing`);

function choose(iri: string): void {
  chosen.value = iri;
}

export function Classes({ result }: { result: Result }) {
  const { hierarchy, names, signatures } = result;
  const node = (hierarchy.classes.find(({ term }) => term.value === chosen.value) ??
    hierarchy.classes[0]) as HierarchyNode;
  const iri = node.term.value;
  const isCartesian = node.components.length > 0;
  const isOwn = isCartesian || !isBuiltIn(iri);
  const suggestions = useMemo(() => typeNames(result), [result]);
  const defined = signatures.filter(({ domain }) => isOwn && cartesianType(domain).value === iri);
  return (
    <div class="split">
      <section class="pane side" aria-label="Class hierarchy">
        <Tree label="Classes" nodes={hierarchy.classes} names={names} chosen={iri} onChoose={choose} />
      </section>
      <section class="pane scrolls" aria-label="The class">
        <h2>
          {names.show(node.term)} {isCartesian && <span class="badge">Cartesian type</span>}
        </h2>
        <dl>
          {!isCartesian && <Entry label="IRI">{iri}</Entry>}
          <Relatives node={node} names={names} onChoose={choose} />
          {defined.map((signature) => (
            <Entry key={signature.property.value} label={names.show(signature.property)}>
              {describeSignature(signature, names)}
            </Entry>
          ))}
        </dl>
        {isOwn && <Assertions result={result} iri={iri} />}
        <div class="forms">
          <NewClass result={result} parent={isOwn && !isCartesian ? iri : undefined} />
          <NewCartesianType result={result} suggestions={suggestions} />
          {isOwn && <NewAxiom key={iri} result={result} node={node} suggestions={suggestions} />}
        </div>
      </section>
    </div>
  );
}

function NewClass({ result: { names }, parent }: { result: Result; parent: string | undefined }) {
  const [name, setName] = useState("");
  const edit = () => {
    const iri = names.read(name);
    const below = parent ? axiom(`${RDFS}subClassOf`, iri, parent) : "";
    return { label: `Add the class ${name}`, remove: "", add: axiom(TYPE, iri, `${OWL}Class`) + below };
  };
  const title = `New class below ${names.show(named(parent ?? `${OWL}Thing`))}`;
  return (
    <EditForm title={title} action="Add class" edit={edit} onDone={() => setName("")}>
      <Field label="Class name" value={name} onInput={setName} />
    </EditForm>
  );
}

interface TypeProps {
  result: Result;
  suggestions: string[];
}

function NewCartesianType({ result: { names }, suggestions }: TypeProps) {
  const [types, setTypes] = useState(["", ""]);
  const edit = () => ({
    label: `Add the type ${types.join(" × ")}`,
    remove: "",
    add: axiom(TYPE, readType(types, names), `${NARY}CartesianType`),
  });
  return (
    <EditForm title="New Cartesian type" action="Add type" edit={edit} onDone={() => setTypes(["", ""])}>
      <TypeFields label="Component" types={types} least={2} suggestions={suggestions} onChange={setTypes} />
    </EditForm>
  );
}

const RELATIONS: [string, string][] = [
  [`${RDFS}subClassOf`, "a subclass of"],
  [`${OWL}equivalentClass`, "equivalent to"],
  [`${OWL}disjointWith`, "disjoint with"],
];

function NewAxiom({ result: { names }, node, suggestions }: TypeProps & { node: HierarchyNode }) {
  const blank = Array.from({ length: Math.max(1, node.components.length) }, () => "");
  const [relation, setRelation] = useState(`${RDFS}subClassOf`);
  const [types, setTypes] = useState(blank);
  const edit = () => ({
    label: `Make ${names.show(node.term)} ${RELATIONS.find(([iri]) => iri === relation)?.[1]} ${types.join(" × ")}`,
    remove: "",
    add: axiom(relation, node.term.value, readType(types, names)),
  });
  return (
    <EditForm title="New axiom" action="Add axiom" edit={edit} onDone={() => setTypes(blank)}>
      <div class="fields">
        <Select
          label="It is"
          value={relation}
          options={RELATIONS.slice(0, blank.length > 1 ? 2 : 3)}
          onChange={setRelation}
        />
        {types.map((type, i) => (
          <Field
            key={i}
            label={types.length > 1 ? `Other type ${i + 1}` : "Other class"}
            value={type}
            suggestions={suggestions}
            onInput={(text) => setTypes(types.with(i, text))}
          />
        ))}
      </div>
    </EditForm>
  );
}
