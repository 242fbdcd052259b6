// Facts as rows. Whatever comes from the data is text, and never markup or a link.

import { type Context, describeInterval, type Term, type Tuple, type TupleClaim, type TupleFact } from "situ";
import { type Names, spell } from "../names.js";
import { restate } from "../state/edits.js";
import { applyEdit } from "../state/engine.js";
import type { Result } from "../state/result.js";
import { askWhy, messageOf, warn } from "../state/view.js";
import { VirtualList } from "./virtual-list.js";

export function Name({ term, names }: { term: Term; names: Names }) {
  return (
    <span class={term.termType === "Literal" ? "literal" : "name"} title={spell(term)}>
      {names.show(term)}
    </span>
  );
}

/** The extras of a tuple, less those that only repeat its time. */
function ownExtras({ extra }: Tuple, { start, end }: Context): Term[] {
  const mayBeBound = (term: Term) => term.termType === "Literal" && /^(\.\.$|-?\d{4})/.test(term.value);
  const bounds = extra.slice(-2);
  const isTime = bounds.length === 2 && bounds.every(mayBeBound) && (start || end || bounds[0]?.value === "..");
  return isTime ? extra.slice(0, -2) : extra;
}

export function textOf(claim: TupleClaim, names: Names): string {
  const terms = [...claim.domain, claim.predicate, ...claim.range, ...ownExtras(claim, claim.context)];
  return terms.map((term) => names.show(term)).join(" ");
}

export function Statement({ claim, names }: { claim: TupleClaim; names: Names }) {
  const isAxiom = /#(domain|range|extra|subClassOf|equivalentClass|type)$/.test(claim.predicate.value);
  const list = (terms: Term[]) =>
    terms.flatMap((term, i) => [i > 0 && (isAxiom ? " × " : ", "), <Name key={i} term={term} names={names} />]);
  const extras = ownExtras(claim, claim.context);
  return (
    <span class="statement">
      {list(claim.domain)}{" "}
      <span class="predicate" title={claim.predicate.value}>
        {names.show(claim.predicate)}
      </span>{" "}
      {list(claim.range)}
      {extras.length > 0 && <span class="extras"> ({list(extras)})</span>}
    </span>
  );
}

export function Swatch({ source, result }: { source: Term; result: Result }) {
  const colours = 8;
  const number = result.sources.findIndex((other) => other.equals(source)) % colours;
  return <span class="swatch" style={{ background: `var(--situ-source-${number + 1}, var(--muted))` }} />;
}

export function Where({ context, result }: { context: Context; result: Result }) {
  const { start, end, source, ...dimensions } = context;
  return (
    <span class="where">
      {(start || end) && <span class="when">{describeInterval(start, end)} </span>}
      {Object.entries(dimensions).map(([dimension, value]) => (
        <span key={dimension} class="tag" title={dimension}>
          {result.names.show(value)}{" "}
        </span>
      ))}
      {source && (
        <span class="tag">
          <Swatch source={source} result={result} />
          {result.names.show(source)}{" "}
        </span>
      )}
    </span>
  );
}

interface ListProps {
  label: string;
  facts: readonly (TupleClaim | TupleFact)[];
  empty: string;
  result: Result;
  /** Gives each assertion a button that takes it back. */
  editable?: boolean;
}

/** A click on a fact asks for its proof. */
export function FactList({ label, facts, empty, result, editable }: ListProps) {
  const remove = (fact: TupleFact) =>
    applyEdit({ label: `Remove “${textOf(fact, result.names)}”`, remove: restate(fact), add: "" }).catch((error) =>
      warn(messageOf(error)),
    );
  return (
    <VirtualList label={label} items={facts} empty={empty}>
      {(fact, tabIndex) => (
        <div class="row">
          <button type="button" class="main fact" tabIndex={tabIndex} onClick={() => askWhy({ fact })}>
            <Statement claim={fact} names={result.names} />{" "}
            <span>
              <Where context={fact.context} result={result} />{" "}
              {"inferred" in fact && fact.inferred && <span class="badge">inferred</span>}
            </span>
          </button>
          {editable && "inferred" in fact && !fact.inferred && (
            <button
              type="button"
              class="icon"
              tabIndex={tabIndex}
              aria-label={`Remove ${textOf(fact, result.names)}`}
              onClick={() => remove(fact)}
            >
              ×
            </button>
          )}
        </div>
      )}
    </VirtualList>
  );
}
