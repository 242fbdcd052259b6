import { signal } from "@preact/signals";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Comparison, Encoding, Outcome, Preservation, Verdict } from "situ";
import { ENCODINGS } from "../encodings.js";
import { Answered, useAnswer } from "../parts/answer.js";
import { Code } from "../parts/code.js";
import { Select } from "../parts/forms.js";
import { Statement, Where } from "../parts/statement.js";
import { blobOf, download } from "../state/files.js";
import { Job, type Work } from "../state/jobs.js";
import type { Result } from "../state/result.js";
import { asTuple } from "../state/sources.js";
import { count, messageOf, warn } from "../state/view.js";

const sides = [signal<Encoding>("ndfluents"), signal<Encoding>("reification")] as const;

const PREVIEW_LENGTH = 500_000;

const OUTCOMES: [Outcome, string][] = [
  ["kept", "still follow in plain OWL"],
  ["lost", "no longer follow"],
  ["leaked", "follow where they do not hold"],
];

export function Encodings({ result }: { result: Result }) {
  return (
    <div class="pane scrolls">
      <div class="sides">
        {sides.map((side, i) => (
          <section key={i} aria-label={i === 0 ? "First encoding" : "Second encoding"}>
            <Select
              label={i === 0 ? "Your data as" : "and as"}
              value={side.value}
              options={ENCODINGS.map(([name]) => [name, name])}
              onChange={(name) => {
                side.value = name;
              }}
            />
            <Side key={side.value} result={result} encoding={side.value} place={i + 1} />
          </section>
        ))}
      </div>
      <AllEncodings result={result} />
      <PreservationTable result={result} />
    </div>
  );
}

/** The start of an export, without its prefixes. What is the same in all encodings goes last. */
async function preview({ reasoner }: Result, encoding: Encoding, { signal }: Work): Promise<string> {
  const reader = reasoner.export({ encoding, ontology: false, signal }).getReader();
  let text = "";
  for (let piece = await reader.read(); !piece.done && text.length < PREVIEW_LENGTH; piece = await reader.read()) {
    text += piece.value;
  }
  await reader.cancel();
  const shortened = text.replace(/^@prefix .*\n+/gm, "").replace(/(node\d*:\S*[\da-f]{4})[\da-f]{28}/g, "$1");
  const { encoded = [], plain = [] } = Object.groupBy(shortened.trim().split("\n\n"), (block) =>
    /node\d*:/.test(block) ? "encoded" : "plain",
  );
  const rest = text.length < PREVIEW_LENGTH ? "" : ", and the rest";
  const note = `# The download has the minted names in full${rest}.`;
  return [note, ...encoded, "# What holds everywhere stays as it is.", ...plain].join("\n\n");
}

function Side({ result, encoding, place }: { result: Result; encoding: Encoding; place: number }) {
  const { reasoner, names } = result;
  const text = useAnswer("Encoding", (work) => preview(result, encoding, work), [result]);
  const compared = useAnswer(
    "Comparing",
    ({ signal, onProgress }) => reasoner.compareEncodings({ encodings: [encoding], signal, onProgress }),
    [result],
  );
  const save = () =>
    new Job("Saving")
      .run(({ signal }) => blobOf(reasoner.export({ encoding, signal })))
      .then(
        (content) => download(`${encoding}.ttl`, content),
        (error) => warn(messageOf(error)),
      );
  return (
    <>
      <p class="hint">{ENCODINGS.find(([name]) => name === encoding)?.[1]}</p>
      <Answered answer={text}>
        {(shown) => <Code label={`Encoding ${place}: ${encoding}`} text={shown} dialect="data" />}
      </Answered>
      <Answered answer={compared}>
        {([comparison]) =>
          comparison &&
          !comparison.refusal && (
            <>
              <p class="hint">
                {count(comparison.triples, "triple")} with the ontology, {count(comparison.freshTerms, "new term")}.{" "}
                <button type="button" class="link" onClick={save}>
                  Download
                </button>
              </p>
              {OUTCOMES.map(([outcome, meaning]) => {
                const example = comparison.examples[outcome];
                return (
                  <p key={outcome} class={`outcome ${outcome}`}>
                    <strong>
                      {comparison[outcome].toLocaleString("en")} {outcome}
                    </strong>{" "}
                    <span class="hint">{meaning}</span>
                    {example && (
                      <span class="example">
                        <Statement claim={asTuple(example)} names={names} />{" "}
                        <Where context={example.context} result={result} />
                      </span>
                    )}
                  </p>
                );
              })}
            </>
          )
        }
      </Answered>
    </>
  );
}

function AllEncodings({ result }: { result: Result }) {
  const [isWanted, setWanted] = useState(false);
  const compare = async ({ signal, onProgress }: Work) => {
    if (!isWanted) return null;
    return Promise.all([result.reasoner.compareEncodings({ signal, onProgress }), import("@observablehq/plot")]);
  };
  const answer = useAnswer("Comparing all", compare, [result, isWanted]);
  return (
    <section aria-label="All encodings">
      <h2>All encodings on your data</h2>
      {isWanted ? (
        <Answered answer={answer}>{(found) => found && <Chart comparisons={found[0]} Plot={found[1]} />}</Answered>
      ) : (
        <button type="button" onClick={() => setWanted(true)}>
          Compare all
        </button>
      )}
    </section>
  );
}

function Chart({ comparisons, Plot }: { comparisons: Comparison[]; Plot: typeof import("@observablehq/plot") }) {
  const host = useRef<HTMLDivElement>(null);
  const able = comparisons.filter(({ refusal }) => !refusal);
  useLayoutEffect(() => {
    const domain = OUTCOMES.map(([outcome]) => outcome);
    const rows = able.flatMap((c) => domain.map((outcome) => ({ encoding: c.encoding, outcome, facts: c[outcome] })));
    const chart = Plot.plot({
      width: Math.min(720, host.current?.clientWidth ?? 720),
      marginLeft: 125,
      style: { fontSize: "12px" },
      y: { label: null, domain: able.map(({ encoding }) => encoding) },
      x: { label: "inferences in a context", tickFormat: (n: number) => (Number.isInteger(n) ? `${n}` : "") },
      color: { domain, range: domain.map((outcome) => `var(--${outcome})`), legend: true },
      marks: [Plot.barX(rows, { y: "encoding", x: "facts", fill: "outcome" }), Plot.ruleX([0])],
    });
    host.current?.replaceChildren(chart);
  }, [comparisons]);
  const summary = able.map((c) => `${c.encoding}: ${c.kept} kept, ${c.lost} lost, ${c.leaked} leaked`).join("; ");
  return (
    <div role="img" aria-label={summary}>
      <div ref={host} aria-hidden="true" />
    </div>
  );
}

function toneOf(verdict: Verdict): Outcome {
  return verdict.endsWith("!") ? "leaked" : verdict === "P" ? "kept" : "lost";
}

/** It does not depend on the data. */
let table: Preservation[] | undefined;

function PreservationTable({ result }: { result: Result }) {
  const answer = useAnswer(
    "Computing the table",
    async ({ signal }) => {
      table ??= await result.reasoner.preservation({ signal });
      return table;
    },
    [result],
  );
  return (
    <section aria-label="Preservation">
      <h2>Which rules each encoding preserves</h2>
      <p class="hint">
        P: preserved. NC: follows only outside the context. -: does not follow. !: leaks out of its context. *: the
        NdProperties paper has another value.
      </p>
      <Answered answer={answer}>
        {(cells) => (
          // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
          <section class="wide" tabIndex={0} aria-label="Preservation table">
            <table>
              <thead>
                <tr>
                  <th scope="col">rule</th>
                  {[...new Set(cells.map(({ encoding }) => encoding))].map((encoding) => (
                    <th
                      key={encoding}
                      scope="col"
                      class={sides.some(({ value }) => value === encoding) ? "chosen" : ""}
                    >
                      {encoding}
                    </th>
                  ))}
                </tr>
              </thead>
              <tbody>
                {[...Map.groupBy(cells, ({ rule }) => rule)].map(([rule, row]) => (
                  <tr key={rule}>
                    <th scope="row">{rule}</th>
                    {row.map(({ encoding, computed, differs, published }) => (
                      <td
                        key={encoding}
                        class={toneOf(computed)}
                        title={differs ? `published as ${published}` : undefined}
                      >
                        {computed}
                        {differs && "*"}
                      </td>
                    ))}
                  </tr>
                ))}
              </tbody>
            </table>
          </section>
        )}
      </Answered>
    </section>
  );
}
