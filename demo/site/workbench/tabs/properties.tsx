import { signal } from "@preact/signals";
import { useMemo, useState } from "preact/hooks";
import type { Characteristic, Signature, TupleFact } from "situ";
import { isBuiltIn, isDatatype, NARY, type Names, OWL, RDF, RDFS, TYPE } from "../names.js";
import { useAnswer } from "../parts/answer.js";
import { describeSignature } from "../parts/completion.js";
import { Check, EditForm, Field, TypeFields } from "../parts/forms.js";
import { Tree } from "../parts/tree.js";
import { axiom, restate } from "../state/edits.js";
import type { Edit } from "../state/project.js";
import type { Result } from "../state/result.js";
import { Assertions, assertionsOf, Entry, Relatives, readType, typeNames } from "./schema.js";

/** Empty while a new one is being made. */
const chosen = signal<string | undefined>(undefined);

function choose(iri: string): void {
  chosen.value = iri;
}

export function Properties({ result }: { result: Result }) {
  const { hierarchy, names, signatures } = result;
  const iri = chosen.value ?? signatures[0]?.property.value ?? "";
  const signature = signatures.find(({ property }) => property.value === iri);
  const node = hierarchy.properties.find(({ term }) => term.value === iri);
  return (
    <div class="split">
      <section class="pane side" aria-label="Property hierarchy">
        <Tree label="Properties" nodes={hierarchy.properties} names={names} chosen={iri} onChoose={choose} />
        <button type="button" onClick={() => choose("")}>
          New property
        </button>
      </section>
      <section class="pane scrolls" aria-label="The property">
        {signature && (
          <>
            <h2>
              {names.show(signature.property)} <span class="badge">{signature.kind} property</span>
            </h2>
            <dl>
              <Entry label="IRI">{iri}</Entry>
              <Entry label="Signature">{describeSignature(signature, names)}</Entry>
              {node && <Relatives node={node} names={names} onChoose={choose} />}
            </dl>
          </>
        )}
        <SignatureForm key={JSON.stringify(signature)} result={result} signature={signature} />
        {signature && <Assertions result={result} iri={iri} />}
      </section>
    </div>
  );
}

const CHARACTERISTICS = {
  functional: `${OWL}FunctionalProperty`,
  "inverse-functional": `${OWL}InverseFunctionalProperty`,
  symmetric: `${OWL}SymmetricProperty`,
  asymmetric: `${OWL}AsymmetricProperty`,
  transitive: `${OWL}TransitiveProperty`,
  irreflexive: `${OWL}IrreflexiveProperty`,
} satisfies Partial<Record<Characteristic, string>>;

const PARTS = {
  domain: { label: "Domain", types: `${RDFS}domain`, arity: `${NARY}domainArity` },
  range: { label: "Range", types: `${RDFS}range`, arity: `${NARY}rangeArity` },
  extra: { label: "Extra", types: `${NARY}extra`, arity: `${NARY}extraArity` },
};

type Part = keyof typeof PARTS;

const KINDS = [`${OWL}ObjectProperty`, `${OWL}DatatypeProperty`, `${RDF}Property`] as const;

/** What the fields hold. */
interface Draft extends Record<Part, string[]> {
  name: string;
  characteristics: string[];
  above: string;
  inverse: string;
}

function draftOf(signature: Signature | undefined, names: Names): Draft {
  const typed = (part: Part) => signature?.[part].map(({ value }) => names.typed(value));
  const [domain = [""], range = [""], extra = []] = [typed("domain"), typed("range"), typed("extra")];
  return { name: "", domain, range, extra, characteristics: signature?.characteristics ?? [], above: "", inverse: "" };
}

function kindOf({ domain, range }: Draft, names: Names): string {
  const datatypes = (types: string[]) => types.filter((type) => isDatatype(names.read(type))).length;
  if (datatypes(domain) > 0) return KINDS[2];
  return datatypes(range) === 0 ? KINDS[0] : datatypes(range) === range.length ? KINDS[1] : KINDS[2];
}

/** Replaces only what the user has changed. */
function editFor(iri: string, before: Draft, after: Draft, asserted: TupleFact[], names: Names): Omit<Edit, "label"> {
  let add = "";
  const removed: TupleFact[] = [];
  const remove = (predicate: string, ...values: readonly string[]) =>
    removed.push(
      ...asserted.filter(
        (fact) => fact.predicate.value === predicate && (!values.length || values.includes(fact.range[0]?.value ?? "")),
      ),
    );
  for (const [part, { types, arity }] of Object.entries(PARTS) as [Part, (typeof PARTS)[Part]][]) {
    if (`${before[part]}` === `${after[part]}`) continue;
    remove(types);
    remove(arity);
    if (after[part].length > 0) add += axiom(types, iri, readType(after[part], names));
  }
  if (before.domain[0] === "" || kindOf(before, names) !== kindOf(after, names)) {
    remove(TYPE, ...KINDS);
    add += axiom(TYPE, iri, kindOf(after, names));
  }
  for (const [name, type] of Object.entries(CHARACTERISTICS)) {
    const [had, has] = [before, after].map(({ characteristics }) => characteristics.includes(name));
    if (has && !had) add += axiom(TYPE, iri, type);
    if (had && !has) remove(TYPE, type);
  }
  if (after.above.trim()) add += axiom(`${RDFS}subPropertyOf`, iri, names.read(after.above));
  if (after.inverse.trim()) add += axiom(`${OWL}inverseOf`, iri, names.read(after.inverse));
  if (!add && removed.length === 0) throw new Error("Nothing is changed that was asserted of this property itself.");
  return { add, remove: removed.map(restate).join("") };
}

function SignatureForm({ result, signature }: { result: Result; signature: Signature | undefined }) {
  const { names, signatures } = result;
  const before = draftOf(signature, names);
  const [draft, setDraft] = useState(before);
  const set = (patch: Partial<Draft>) => setDraft((latest) => ({ ...latest, ...patch }));
  const types = useMemo(() => typeNames(result), [result]);
  const others = useMemo(() => signatures.map(({ property }) => names.typed(property.value)), [result]);
  const asserted = useAnswer(
    "Reading axioms",
    async (work) => (signature ? assertionsOf(result, signature.property.value, work) : []),
    [result],
  );
  const iri = () => signature?.property.value ?? names.read(draft.name);
  const edit = () => {
    if (asserted.pending || !asserted.value) throw new Error("The property is still being read. Try again.");
    if (!signature && (isBuiltIn(iri()) || signatures.some(({ property }) => property.value === iri()))) {
      throw new Error("There is such a property already.");
    }
    const label = signature ? `Change ${names.show(signature.property)}` : `Add the property ${draft.name}`;
    return { label, ...editFor(iri(), before, draft, asserted.value, names) };
  };
  const toggle = (name: string, isOn: boolean) =>
    set({ characteristics: [...draft.characteristics.filter((other) => other !== name), ...(isOn ? [name] : [])] });
  const onDone = () => {
    set({ above: "", inverse: "" });
    choose(iri());
  };
  return (
    <EditForm
      title={signature ? "Signature" : "New property"}
      action={signature ? "Apply" : "Add property"}
      edit={edit}
      onDone={onDone}
    >
      {!signature && <Field label="Property name" value={draft.name} onInput={(name) => set({ name })} />}
      {(Object.keys(PARTS) as Part[]).map((part) => (
        <TypeFields
          key={part}
          label={PARTS[part].label}
          types={draft[part]}
          least={part === "extra" ? 0 : 1}
          suggestions={types}
          onChange={(changed) => set({ [part]: changed })}
        />
      ))}
      <p class="hint">Two extras that are dates or years are the time in which a tuple holds.</p>
      <fieldset class="fields">
        <legend>Characteristics</legend>
        {Object.keys(CHARACTERISTICS).map((name) => (
          <Check key={name} checked={draft.characteristics.includes(name)} onChange={(isOn) => toggle(name, isOn)}>
            {name}
          </Check>
        ))}
      </fieldset>
      <div class="fields">
        <Field
          label="Add a superproperty"
          optional
          value={draft.above}
          suggestions={others}
          onInput={(above) => set({ above })}
        />
        <Field
          label="Add an inverse"
          optional
          value={draft.inverse}
          suggestions={others}
          onInput={(inverse) => set({ inverse })}
        />
      </div>
    </EditForm>
  );
}
