import { useState } from "preact/hooks";
import type { Conflict, Context, Coordinates, Explanation } from "situ";
import { Answered, useAnswer } from "../parts/answer.js";
import { Field } from "../parts/forms.js";
import { Statement, Where } from "../parts/statement.js";
import { VirtualList } from "../parts/virtual-list.js";
import type { Work } from "../state/jobs.js";
import type { Result } from "../state/result.js";
import { asTuple, disagreements } from "../state/sources.js";
import { askWhy, type Question, question } from "../state/view.js";
import { Proof } from "./proof.js";

function coordinatesOf({ start, end, ...values }: Context): Coordinates {
  return { ...values, time: start || end ? `${start ?? ".."}/${end ?? ".."}` : undefined };
}

async function explain(result: Result, asked: Question, work: Work): Promise<Explanation> {
  const { signal } = work;
  if ("conflict" in asked) {
    const reasoner = asked.merged ? await result.variant({ mergeSources: true }, work) : result.reasoner;
    return reasoner.explain(asked.conflict, { signal });
  }
  if (typeof asked.fact === "string") return result.reasoner.explain(asked.fact, { signal });
  const { predicate, domain, range, extra, context } = asked.fact;
  return result.reasoner.explain({ predicate, domain, range, extra }, { at: coordinatesOf(context), signal });
}

export function Why({ result }: { result: Result }) {
  const [typed, setTyped] = useState("");
  const asked = question.value;
  const conflicts = useAnswer("Looking for conflicts", ({ signal }) => result.reasoner.conflicts({ signal }), [result]);
  const between = useAnswer("Comparing sources", (work) => disagreements(result, work), [result]);
  const proof = useAnswer("Proving", async (work) => (asked ? explain(result, asked, work) : null), [result, asked]);
  const submit = (event: Event) => {
    event.preventDefault();
    askWhy({ fact: typed });
  };
  return (
    <div class="split wide-side">
      <section class="pane side" aria-label="What does not fit together">
        <h2>Conflicts</h2>
        <Answered answer={conflicts}>
          {(found) => <Conflicts found={found} result={result} merged={false} empty="Nothing contradicts itself." />}
        </Answered>
        <h2>Where sources disagree</h2>
        <Answered answer={between}>
          {(found) => <Conflicts found={found} result={result} merged empty="No two sources disagree." />}
        </Answered>
      </section>
      <section class="pane scrolls first" aria-label="Proof">
        <form class="fields ask" onSubmit={submit}>
          <Field label="Why is it that…" hint="subject predicate object" value={typed} onInput={setTyped} />
          <button type="submit">Explain</button>
        </form>
        <Answered answer={proof}>
          {(explanation) =>
            explanation ? (
              <Proof explanation={explanation} result={result} />
            ) : (
              <p class="empty">Click a fact in any tab, or a conflict here, to see what it rests on.</p>
            )
          }
        </Answered>
      </section>
    </div>
  );
}

interface ConflictsProps {
  found: Conflict[];
  result: Result;
  merged: boolean;
  empty: string;
}

function Conflicts({ found, result, merged, empty }: ConflictsProps) {
  const asked = question.value;
  return (
    <VirtualList label={merged ? "Disagreements" : "Conflicts"} items={found} empty={empty}>
      {(conflict, tabIndex) => (
        <div class="row">
          <button
            type="button"
            class="main conflict"
            tabIndex={tabIndex}
            aria-current={asked !== undefined && "conflict" in asked && asked.conflict === conflict}
            onClick={() => askWhy({ conflict, merged })}
          >
            <span class="reason">{conflict.message}</span>
            {conflict.facts.map((fact, i) => (
              <Statement key={i} claim={asTuple({ ...fact, context: {} })} names={result.names} />
            ))}
            <Where context={conflict.context} result={result} />
          </button>
        </div>
      )}
    </VirtualList>
  );
}
