// A proof as a tree that grows down from its conclusion to the assertions.

import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Explanation, Step, TupleClaim } from "situ";
import { isBuiltIn, spell } from "../names.js";
import { Name, Statement, Swatch, Where } from "../parts/statement.js";
import { EDITS_FILE } from "../state/build.js";
import type { Result } from "../state/result.js";
import { count, showLine } from "../state/view.js";

/** So many steps are open at first, those nearest the conclusion. */
const OPEN_STEPS = 40;

function claimOf({ subject, predicate, object, domain, range, extra = [], context }: Step): TupleClaim | undefined {
  if (predicate && domain && range) return { predicate, domain, range, extra, context };
  return subject && predicate && object && { predicate, domain: [subject], range: [object], extra, context };
}

/** Gives each step the one conclusion below which its own proof is drawn, in the order of their distance. */
function ownersOf({ proofs }: Explanation): Map<Step, Step | undefined> {
  const owners = new Map<Step, Step | undefined>(proofs.map((step) => [step, undefined]));
  for (const step of owners.keys()) {
    for (const premise of step.premises) if (!owners.has(premise)) owners.set(premise, step);
  }
  return owners;
}

export function Proof({ explanation, result }: { explanation: Explanation; result: Result }) {
  const heading = useRef<HTMLHeadingElement>(null);
  const owners = useMemo(() => ownersOf(explanation), [explanation]);
  const open = useMemo(() => new Set([...owners.keys()].slice(0, OPEN_STEPS)), [owners]);
  // The fact that was clicked has gone with its tab.
  useLayoutEffect(() => void (document.activeElement === document.body && heading.current?.focus()), [explanation]);
  const assertions = explanation.steps.filter(({ rule }) => !rule).length;
  return (
    <>
      <h2 ref={heading} tabIndex={-1}>
        {explanation.holds ? `It rests on ${count(assertions, "assertion")}` : "That does not follow"}
      </h2>
      {explanation.elsewhere.map((context, i) => (
        <p key={i}>
          It does hold: <Where context={context} result={result} />
        </p>
      ))}
      <ul class="proof">
        {explanation.proofs.map((step) => (
          <Branch key={step} step={step} owners={owners} open={open} result={result} />
        ))}
      </ul>
    </>
  );
}

interface BranchProps {
  step: Step;
  above?: Step;
  owners: Map<Step, Step | undefined>;
  open: Set<Step>;
  result: Result;
}

function Branch({ step, above, ...shared }: BranchProps) {
  const { owners, open, result } = shared;
  const [isOpen, setOpen] = useState(open.has(step));
  const claim = claimOf(step);
  const isDrawnElsewhere = owners.get(step) !== above && step.premises.length > 0;
  return (
    <li>
      <div class={`step ${claim ? (step.rule ? "derived" : "asserted") : "false"}`}>
        <p>
          {claim ? <Statement claim={claim} names={result.names} /> : <strong>This is a conflict,</strong>}{" "}
          <Where context={step.context} result={result} />
        </p>
        <p class="reason">
          {step.rule ? (
            <>
              {isDrawnElsewhere ? "as is shown elsewhere in this proof" : `because ${step.reason}`}{" "}
              <code>{step.rule}</code>
            </>
          ) : (
            <Origin step={step} result={result} />
          )}{" "}
          {!isOpen && !isDrawnElsewhere && step.premises.length > 0 && (
            <button type="button" class="link" onClick={() => setOpen(true)}>
              Show {count(step.premises.length, "premise")}
            </button>
          )}
        </p>
      </div>
      {isOpen && !isDrawnElsewhere && step.premises.length > 0 && (
        <ul>
          {step.premises.map((premise) => (
            <Branch key={premise} step={premise} above={step} {...shared} />
          ))}
        </ul>
      )}
    </li>
  );
}

function Origin({ step: { graph, file, line, context }, result }: { step: Step; result: Result }) {
  const isNamed = graph && graph.termType !== "DefaultGraph" && !isBuiltIn(graph.value);
  // With the sources merged, a context no longer tells them.
  const sources = graph && !context.source ? (result.sourcesOfGraphs.get(spell(graph)) ?? []) : [];
  return (
    <>
      asserted
      {sources.map((source) => (
        <span key={spell(source)}>
          {" by "}
          <Swatch source={source} result={result} />
          <Name term={source} names={result.names} />
        </span>
      ))}
      {isNamed && !sources.some((source) => source.equals(graph)) && ` in ${result.names.show(graph)}`}
      {file === EDITS_FILE && " with a form"}
      {file && file !== EDITS_FILE && (
        <>
          {", "}
          <button type="button" class="link" onClick={() => showLine(file, line)}>
            {line ? `${file}:${line}` : file}
          </button>
        </>
      )}
    </>
  );
}
