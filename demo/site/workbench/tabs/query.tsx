import { signal } from "@preact/signals";
import type { Claim, Solution, Term, TupleClaim, Warning } from "situ";
import { Answered, useAnswer } from "../parts/answer.js";
import { Code, type Mark } from "../parts/code.js";
import { describeSignature } from "../parts/completion.js";
import { Switch } from "../parts/forms.js";
import { FactList, Name } from "../parts/statement.js";
import { VirtualList } from "../parts/virtual-list.js";
import { blobOf, download } from "../state/files.js";
import { Job, type Work } from "../state/jobs.js";
import { change, type Language, project } from "../state/project.js";
import type { Result } from "../state/result.js";
import { asTuple } from "../state/sources.js";
import { count, messageOf, warn } from "../state/view.js";

export const LANGUAGES = [
  ["sparql", "SPARQL"],
  ["hfc", "HFC"],
] as const;

const HINTS = {
  sparql: "SELECT ?who ?_start ?_end { ?who a :Professor }",
  hfc: "SELECT ?partner WHERE :peter :marriedTo ?partner ?start ?end",
};

const TYPING_PAUSE_MS = 300;
const MOST_ROWS = 200_000;

const language = signal<Language>("sparql");

interface Outcome {
  solutions: Solution[];
  claims: TupleClaim[];
  /** Set for an ASK. */
  holds?: boolean;
  isCut?: boolean;
  warnings: Warning[];
}

async function run({ reasoner }: Result, text: string, { signal, onProgress }: Work): Promise<Outcome | null> {
  if (!/^\s*[^\s#]/m.test(text)) return null;
  const outcome: Outcome = { solutions: [], claims: [], warnings: [] };
  const answer = reasoner.query(text, { signal, onProgress, onWarning: (warning) => outcome.warnings.push(warning) });
  const form = /\b(select|selectall|ask|construct|describe)\b/i.exec(text.replace(/<[^\s>]*>|#.*|[\w-]*:/g, ""))?.[1];
  if (form?.toLowerCase() === "ask") return { ...outcome, holds: (await answer) === true };
  const isClaims = /construct|describe/i.test(form ?? "");
  for await (const item of answer) {
    const length = isClaims ? outcome.claims.push(asTuple(item as Claim)) : outcome.solutions.push(item);
    if (length === MOST_ROWS) return { ...outcome, isCut: true };
  }
  return outcome;
}

/** SPARQL sees only triples, so to name a longer relation there finds nothing. */
export function arityMarks(text: string, { signatures, names }: Result): Mark[] {
  const longer = signatures.filter((s) => s.domain.length + s.range.length + (s.validTime ? 0 : s.extra.length) > 2);
  const byName = new Map(longer.map((signature) => [names.short(signature.property.value), signature]));
  return text.split("\n").flatMap((line, i) =>
    [...line.matchAll(/[?:][\p{L}\d_-]+\s+([\p{L}\d_-]*:[\p{L}\d_-]+)(?=\s+[^\s.;}])/gu)].flatMap((match): Mark[] => {
      const [whole, name = ""] = match;
      const signature = byName.get(name);
      if (!signature) return [];
      const message = `${name} is ${describeSignature(signature, names)}. SPARQL sees only triples, so ask in HFC.`;
      return [
        { message, line: i + 1, column: match.index + whole.length - name.length + 1, text: name, severity: "warning" },
      ];
    }),
  );
}

export function Query({ result }: { result: Result }) {
  const { queries } = project.value;
  const text = queries[language.value];
  const answer = useAnswer("Querying", (work) => run(result, text, work), [result, text], TYPING_PAUSE_MS);
  const { failure, value, pending } = answer;
  const warnings: Mark[] = [
    ...(value?.warnings.map((warning): Mark => ({ ...warning, severity: "warning" })) ?? []),
    ...(language.value === "sparql" ? arityMarks(text, result) : []),
  ];
  const save = () =>
    new Job("Saving")
      .run(({ signal }) => blobOf(result.reasoner.query(text, { signal }).export({ format: "csv" })))
      .then(
        (table) => download("results.csv", table),
        (error) => warn(messageOf(error)),
      );
  return (
    <div class="split halves">
      <section class="pane" aria-label="The query">
        <Switch
          label="Language"
          value={language.value}
          options={LANGUAGES}
          onChange={(chosen) => {
            language.value = chosen;
          }}
        />
        <Code
          label={`Query in ${language.value.toUpperCase()}`}
          text={text}
          dialect={language.value}
          hint={HINTS[language.value]}
          marks={pending ? undefined : failure?.line ? [{ ...failure, severity: "error" }] : warnings}
          onChange={(typed) => change({ queries: { ...queries, [language.value]: typed } })}
        />
        <p class="hint">It runs as you type. Ctrl+Space offers names and operators.</p>
      </section>
      <section class="pane" aria-label="The answer">
        {!failure &&
          warnings.map(({ message }) => (
            <p key={message} class="problem">
              {message}
            </p>
          ))}
        <Answered answer={answer}>
          {(outcome) =>
            outcome ? <Table outcome={outcome} result={result} onSave={save} /> : <p class="empty">Type a query.</p>
          }
        </Answered>
      </section>
    </div>
  );
}

function Table({ outcome, result, onSave }: { outcome: Outcome; result: Result; onSave(): void }) {
  const { solutions, claims, holds, isCut } = outcome;
  if (holds !== undefined) return <h2>{holds ? "Yes" : "No"}</h2>;
  const variables = Object.keys(solutions[0] ?? {});
  const columns = { gridTemplateColumns: `repeat(${variables.length}, minmax(7rem, 1fr))` };
  const header = (
    <div class="cells head" style={columns}>
      {variables.map((variable) => (
        <span key={variable}>?{variable}</span>
      ))}
    </div>
  );
  return (
    <>
      <div class="bar">
        <h2>
          {isCut && "The first "}
          {count(solutions.length + claims.length, "result")}
        </h2>
        <button type="button" onClick={onSave}>
          Download CSV
        </button>
      </div>
      {claims.length > 0 ? (
        <FactList label="Results" facts={claims} empty="" result={result} />
      ) : (
        <VirtualList label="Results" items={solutions} header={header} empty="Nothing matches the query.">
          {(solution) => (
            <div class="cells" style={columns}>
              {variables.map((variable) => (
                <span key={variable}>
                  {solution[variable] && <Name term={solution[variable] as Term} names={result.names} />}{" "}
                </span>
              ))}
            </div>
          )}
        </VirtualList>
      )}
    </>
  );
}
