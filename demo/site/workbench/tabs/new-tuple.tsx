// The form that a signature gives.

import { useMemo, useState } from "preact/hooks";
import type { IRI, NamedNode, Signature } from "situ";
import { isDatatype, named, OWL, RDFS, SITU, TYPE, XSD } from "../names.js";
import { useAnswer } from "../parts/answer.js";
import { EditForm, Field, Select } from "../parts/forms.js";
import { graphFor, readArgument, readBound, statement } from "../state/edits.js";
import { collect } from "../state/jobs.js";
import type { Result } from "../state/result.js";

const THING = `${OWL}Thing`;

function binary(property: string, range: string): Signature {
  const [predicate, ...types] = [property, THING, range].map(named) as NamedNode[];
  const parts = { domain: types.slice(0, 1), range: types.slice(1), extra: [] };
  return { property: predicate as NamedNode, kind: "mixed", ...parts, validTime: false, characteristics: [] };
}

const BUILT_IN = [binary(TYPE, `${OWL}Class`), binary(`${RDFS}label`, `${XSD}string`), binary(`${OWL}sameAs`, THING)];

const HINTS: Record<string, string> = {
  gYear: "1997",
  gYearMonth: "1997-05",
  date: "1997-05-18",
  dateTime: "1997-05-18T12:00:00Z",
};

interface Props {
  result: Result;
  iri: string;
  /** The instance's own, whose relations come first. */
  types: string[];
}

export function NewTuple({ result, iri, types }: Props) {
  const { names, signatures, dimensions, sources } = result;
  const rank = ({ domain }: Signature) => (types.includes(domain[0]?.value ?? "") ? 0 : 1);
  const relations = [
    ...signatures.filter(({ domain }) => !isDatatype(domain[0]?.value ?? "")).toSorted((a, b) => rank(a) - rank(b)),
    ...BUILT_IN,
  ];
  const [chosen, choose] = useState("");
  const [values, setValues] = useState<Record<string, string>>({});
  const signature = (relations.find(({ property }) => property.value === chosen) ?? relations[0]) as Signature;
  const { property, domain, range, extra, validTime } = signature;
  const places = [...domain, ...range, ...(validTime ? [] : extra)].slice(1);
  const axes: [IRI, string, readonly { value: string }[]][] = [
    [`${SITU}source`, "Source", sources],
    ...[...dimensions].map(([axis, known]): [IRI, string, typeof known] => [axis, names.show(named(axis)), known]),
  ];
  const text = (key: string | number) => values[key] ?? "";
  const bind = (key: string | number) => ({
    value: text(key),
    onInput: (typed: string) => setValues((latest) => ({ ...latest, [key]: typed })),
  });

  const edit = () => {
    const time = { start: text("start"), end: text("end") };
    const placed = axes
      .filter(([axis]) => text(axis).trim())
      .map(([axis]): [IRI, string] => [axis, names.read(text(axis))]);
    const { graph, description } = graphFor({ ...(validTime ? { start: "", end: "" } : time), values: placed });
    const typed = places.map((type, i) => readArgument(text(i), type, names));
    const bounds = validTime ? [time.start, time.end].map(readBound) : [];
    return {
      label: `Add “${[names.show(named(iri)), names.show(property), ...places.map((_, i) => text(i))].join(" ")}”`,
      remove: "",
      add: description + statement([`<${property.value}>`, `<${iri}>`, ...typed, ...bounds], graph),
    };
  };

  return (
    <EditForm title="New fact" action="Add fact" edit={edit} onDone={() => setValues({})}>
      <div class="fields">
        <Select
          label="Relation"
          value={property.value}
          options={relations.map((relation) => [relation.property.value, names.show(relation.property)])}
          onChange={choose}
        />
        {places.map((type, i) => {
          const isRepeated = places.filter(({ value }) => value === type.value).length > 1;
          const label = names.show(type) + (isRepeated ? ` ${i + 1}` : "");
          return <Argument key={i} result={result} type={type.value} label={label} {...bind(i)} />;
        })}
      </div>
      <fieldset class="fields">
        <legend>{validTime ? "Valid time and context" : "Context, if it does not hold always and for all"}</legend>
        <Field label="From" optional hint="open" {...bind("start")} />
        <Field label="Until" optional hint="open" {...bind("end")} />
        {axes.map(([axis, label, known]) => (
          <Field
            key={axis}
            label={label}
            optional
            hint="any"
            suggestions={known.map(({ value }) => names.typed(value))}
            {...bind(axis)}
          />
        ))}
      </fieldset>
    </EditForm>
  );
}

interface ArgumentProps {
  result: Result;
  type: string;
  label: string;
  value: string;
  onInput(text: string): void;
}

/** Suggests the instances of its type. Any other name makes a new one. */
function Argument({ result, type, ...field }: ArgumentProps) {
  const members = useAnswer(
    "Listing instances",
    async (work) => {
      if (isDatatype(type)) return [];
      if (type === THING) return result.entities(work);
      if (type === `${OWL}Class`)
        return result.hierarchy.classes.filter((c) => !c.components.length).map((c) => c.term.value);
      const facts = await collect(result.reasoner.facts({ predicate: TYPE, object: type, signal: work.signal }));
      return facts.flatMap(({ subject }) => (subject.termType === "NamedNode" ? subject.value : []));
    },
    [result, type],
  );
  const suggestions = useMemo(() => [...new Set(members.value)].map((iri) => result.names.typed(iri)), [members.value]);
  return <Field {...field} hint={HINTS[type.slice(XSD.length)]} suggestions={suggestions} />;
}
