import { signal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import type { Reasoner, TupleFact } from "situ";
import { argumentsOf, spell } from "../names.js";
import { Answered, useAnswer } from "../parts/answer.js";
import { Code } from "../parts/code.js";
import { Switch } from "../parts/forms.js";
import { marksIn } from "../parts/marks.js";
import { FactList } from "../parts/statement.js";
import { build, RULE_FILES } from "../state/build.js";
import { failure, result } from "../state/engine.js";
import { collect, type Work } from "../state/jobs.js";
import { change, EMPTY, type Language, project } from "../state/project.js";
import type { Result } from "../state/result.js";
import { count } from "../state/view.js";
import { arityMarks, LANGUAGES } from "./query.js";

const HINTS = {
  sparql:
    "# neighbours: people who lived in one place at one time\nCONSTRUCT { ?a :neighbourOf ?b }\nWHERE { ?a :livedIn ?p . ?b :livedIn ?p FILTER(?a != ?b) }",
  hfc: "$alumni\n?who :obtains ?degree ?school ?when\n->\n?who :alumnusOf ?school",
};

const language = signal<Language>("sparql");

/** What follows with the rules, and does not in just that context without them. */
async function addedByRules({ reasoner, inputs }: Result, work: Work): Promise<TupleFact[]> {
  if (!Object.values(inputs.rules).join("").trim()) return [];
  const inferences = (of: Reasoner) => collect(of.tuples({ signal: work.signal }), ({ inferred }) => inferred);
  const key = (fact: TupleFact) =>
    `${[fact.predicate, ...argumentsOf(fact)].map(spell)} ${JSON.stringify(fact.context)}`;
  const without = await build({ ...inputs, rules: EMPTY.rules }, work);
  try {
    const anyway = new Set((await inferences(without)).map(key));
    return (await inferences(reasoner)).filter((fact) => !anyway.has(key(fact)));
  } finally {
    without.dispose();
  }
}

export function Rules() {
  const { rules } = project.value;
  const choose = (chosen: Language) => {
    language.value = chosen;
  };
  useEffect(() => {
    const [faulty] = LANGUAGES.find(([name]) => RULE_FILES[name] === failure.peek()?.file) ?? [];
    if (faulty) choose(faulty);
  }, []);
  const text = rules[language.value];
  const arity = language.value === "sparql" && result.value ? arityMarks(text, result.value) : [];
  return (
    <div class="split halves">
      <section class="pane" aria-label="Your rules">
        <Switch label="Language" value={language.value} options={LANGUAGES} onChange={choose} />
        <Code
          label={`Rules in ${language.value.toUpperCase()}`}
          text={text}
          dialect={language.value}
          hint={HINTS[language.value]}
          marks={marksIn(RULE_FILES[language.value])?.concat(arity)}
          onChange={(typed) => change({ rules: { ...rules, [language.value]: typed } })}
        />
        <p class="hint">
          The rules of both languages run together, as you type. Ctrl+Space offers names and operators.
        </p>
      </section>
      <section class="pane" aria-label="What they add">
        {result.value && <Added result={result.value} />}
      </section>
    </div>
  );
}

function Added({ result }: { result: Result }) {
  const answer = useAnswer("Comparing", (work) => addedByRules(result, work), [result]);
  return (
    <Answered answer={answer}>
      {(facts) => (
        <>
          <h2>Your rules add {count(facts.length, "fact")}</h2>
          <FactList label="Added by the rules" facts={facts} empty="Nothing follows from them yet." result={result} />
        </>
      )}
    </Answered>
  );
}
