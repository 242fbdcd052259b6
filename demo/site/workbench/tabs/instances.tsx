import { signal } from "@preact/signals";
import { useMemo, useState } from "preact/hooks";
import type { HierarchyNode, TupleFact } from "situ";
import { isBuiltIn, named, OWL, TYPE } from "../names.js";
import { Answered, useAnswer } from "../parts/answer.js";
import { Chooser } from "../parts/chooser.js";
import { EditForm, Field } from "../parts/forms.js";
import { FactList } from "../parts/statement.js";
import { Tree } from "../parts/tree.js";
import { axiom } from "../state/edits.js";
import { collect, type Work } from "../state/jobs.js";
import type { Result } from "../state/result.js";
import { entity, tab } from "../state/view.js";
import { NewTuple } from "./new-tuple.js";

const THING = `${OWL}Thing`;

const chosenClass = signal(THING);

/** An individual has only single types, so only those are offered. */
function singleClasses({ hierarchy }: Result): HierarchyNode[] {
  const own = hierarchy.classes.filter(({ term }) => !isBuiltIn(term.value));
  return [...hierarchy.classes.filter(({ term }) => term.value === THING), ...own];
}

async function membersOf(result: Result, type: string, work: Work): Promise<string[]> {
  const facts =
    type === THING ? [] : await collect(result.reasoner.facts({ predicate: TYPE, object: type, signal: work.signal }));
  const members = facts.flatMap(({ subject }) => (subject.termType === "NamedNode" ? subject.value : []));
  const iris = type === THING ? await result.entities(work) : [...new Set(members)];
  const { compare } = new Intl.Collator(undefined, { numeric: true });
  return iris
    .map((iri) => [result.names.show(named(iri)), iri] as const)
    .sort(([a], [b]) => compare(a, b))
    .map(([, iri]) => iri);
}

export function Instances({ result }: { result: Result }) {
  const { names } = result;
  const classes = useMemo(() => singleClasses(result), [result]);
  const type = classes.some(({ term }) => term.value === chosenClass.value) ? chosenClass.value : THING;
  const members = useAnswer("Listing instances", (work) => membersOf(result, type, work), [result, type]);
  const iri = entity.value && members.value?.includes(entity.value) ? entity.value : members.value?.[0];
  const [name, setName] = useState("");
  const choose = (chosen: string) => {
    entity.value = chosen;
  };
  const edit = () => ({ label: `Add ${name}`, remove: "", add: axiom(TYPE, names.read(name), type) });
  const onDone = () => {
    choose(names.read(name));
    setName("");
  };
  return (
    <div class="split thirds">
      <section class="pane side" aria-label="Choose a class">
        <Tree
          label="Classes"
          nodes={classes}
          names={names}
          chosen={type}
          onChoose={(chosen) => {
            chosenClass.value = chosen;
          }}
        />
      </section>
      <section class="pane side" aria-label="Choose an instance">
        <Answered answer={members}>
          {(iris) => <Chooser label="Instances" iris={iris} names={names} chosen={iri} onChoose={choose} />}
        </Answered>
        <EditForm title={`New ${names.show(named(type))}`} action="Add instance" edit={edit} onDone={onDone}>
          <Field label="Instance name" value={name} onInput={setName} />
        </EditForm>
      </section>
      <section class="pane scrolls" aria-label="The instance">
        {iri ? <Page result={result} iri={iri} /> : <p class="empty">This class has no instance yet.</p>}
      </section>
    </div>
  );
}

function Page({ result, iri }: { result: Result; iri: string }) {
  const ask = ({ signal }: Work) => collect(result.reasoner.tuples({ argument: iri, signal }));
  const answer = useAnswer("Reading facts", ask, [result, iri]);
  const isOwn = ({ domain }: TupleFact) => domain.some(({ value }) => value === iri);
  const own = answer.value?.filter(isOwn) ?? [];
  const types = own.filter(({ predicate }) => predicate.value === TYPE).map(({ range }) => range[0]?.value ?? "");
  const showTimeline = () => {
    entity.value = iri;
    tab.value = "timeline";
  };
  return (
    <>
      <h2>{result.names.show(named(iri))}</h2>
      <p class="hint">
        {iri}{" "}
        <button type="button" class="link" onClick={showTimeline}>
          On the timeline
        </button>
      </p>
      <Answered answer={answer}>
        {(facts) => (
          <>
            <div class="block">
              <h3>Its facts</h3>
              <FactList label="Its facts" facts={own} empty="None yet." result={result} editable />
            </div>
            <div class="block">
              <h3>Facts that mention it</h3>
              <FactList
                label="Facts that mention it"
                facts={facts.filter((f) => !isOwn(f))}
                empty="None."
                result={result}
                editable
              />
            </div>
          </>
        )}
      </Answered>
      <NewTuple result={result} iri={iri} types={types} />
    </>
  );
}
