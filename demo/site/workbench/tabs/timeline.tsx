import "situ/timeline";
import { signal } from "@preact/signals";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { type Coordinates, describeInterval, type TupleClaim, type TupleFact } from "situ";
import { named, RDFS, SITU, spell } from "../names.js";
import { Answered, useAnswer } from "../parts/answer.js";
import { Chooser } from "../parts/chooser.js";
import { Check, Select } from "../parts/forms.js";
import { FactList, Swatch } from "../parts/statement.js";
import { collect, type Work } from "../state/jobs.js";
import type { Result } from "../state/result.js";
import { lostWithout } from "../state/sources.js";
import { askWhy, count, entity } from "../state/view.js";

// They outlast the tab, so that a look at a proof does not reset them.
const year = signal<number | undefined>(undefined);
const switchedOff = signal<ReadonlySet<string>>(new Set());
/** The spelling of a value, by its dimension. */
const filters = signal<Record<string, string>>({});

export function Timeline({ result }: { result: Result }) {
  const entities = useAnswer("Listing entities", (work) => result.entities(work), [result]);
  const iris = entities.value ?? [];
  const chosen = entity.value && iris.includes(entity.value) ? entity.value : iris[0];
  const choose = (iri: string) => {
    entity.value = iri;
  };
  return (
    <div class="split">
      <section class="pane side" aria-label="Choose an entity">
        <Answered answer={entities}>
          {() => <Chooser label="Entities" iris={iris} names={result.names} chosen={chosen} onChoose={choose} />}
        </Answered>
      </section>
      <section class="pane" aria-label="Its facts in time">
        {chosen ? <Life result={result} iri={chosen} /> : <p class="empty">Add some facts under Data or Instances.</p>}
      </section>
    </div>
  );
}

function coordinates({ dimensions }: Result): Coordinates {
  const chosen = [...dimensions].map(([iri, values]) => [iri, values.find((v) => spell(v) === filters.value[iri])]);
  return Object.fromEntries(chosen);
}

function Life({ result, iri }: { result: Result; iri: string }) {
  const isShown = ({ predicate }: TupleFact) => predicate.value !== `${RDFS}label` && !predicate.value.startsWith(SITU);
  const ask = async (work: Work, dates = result.inputs.settings.dates) => {
    const reasoner = await result.variant({ dates }, work);
    const filter = { argument: iri, at: coordinates(result), signal: work.signal };
    return { iri, result, facts: await collect(reasoner.tuples(filter), isShown) };
  };
  const inputs = [result, iri, filters.value];
  const answer = useAnswer("Reading facts", ask, inputs);
  const facts = answer.value?.facts;
  const hasTime = facts?.some(({ context }) => context.start ?? context.end);
  const certain = useAnswer("Reading dates", async (w) => (hasTime ? ask(w, "certain") : undefined), [
    ...inputs,
    hasTime,
  ]);
  const off = result.sources.map(spell).filter((source) => switchedOff.value.has(source));
  const lost = useAnswer("Switching sources off", (work) => lostWithout(result, new Set(off), work), [
    result,
    `${off}`,
  ]);
  const matches = certain.value?.iri === answer.value?.iri && !certain.pending;
  return (
    <>
      <h2>{result.names.show(named(iri))}</h2>
      <div class="controls">
        <Slider facts={facts ?? []} />
        <Filters result={result} />
      </div>
      <Answered answer={answer}>
        {(shown) => <Bars {...shown} certain={matches ? certain.value?.facts : undefined} gone={lost.value} />}
      </Answered>
      {off.length > 0 && (
        <div class="drawer">
          <Answered answer={lost}>
            {(claims) => (
              <>
                <h3>
                  Without {count(off.length, "source")}: {count(claims.length, "fact")} lost
                </h3>
                <FactList label="No longer follows" facts={claims} empty="Nothing rests on it alone." result={result} />
              </>
            )}
          </Answered>
        </div>
      )}
    </>
  );
}

interface BarsProps {
  iri: string;
  result: Result;
  facts: TupleFact[];
  certain: TupleFact[] | undefined;
  gone: TupleClaim[] | undefined;
}

const spellYear = (n: number) => (n < 0 ? "-" : "") + String(Math.abs(n)).padStart(4, "0");

function Bars({ iri, result, facts, certain, gone }: BarsProps) {
  const host = useRef<HTMLDivElement>(null);
  const element = useMemo(() => document.createElement("situ-timeline"), []);
  useLayoutEffect(() => {
    host.current?.append(element);
    element.addEventListener("select", (event) => askWhy({ fact: (event as CustomEvent).detail.fact }));
  }, []);
  useLayoutEffect(() => {
    const sources = result.sources.map(({ value }) => value);
    const { prefixes, labels } = result.names;
    element.data = { facts, certain, gone, prefixes, labels, sources, subject: named(iri) };
  }, [facts, certain, gone]);
  useLayoutEffect(() => {
    if (year.value === undefined) element.removeAttribute("time");
    else element.setAttribute("time", spellYear(year.value));
  }, [year.value]);
  return <div class="bars" ref={host} />;
}

function Slider({ facts }: { facts: TupleFact[] }) {
  const spans = useMemo(
    () => facts.map(({ context: { start, end } }) => [start, end].map((date) => Number.parseInt(date ?? "", 10))),
    [facts],
  );
  const years = spans.flat().filter(Number.isFinite);
  if (years.length === 0) return null;
  const [first, last] = [years.reduce((a, b) => Math.min(a, b)) - 1, years.reduce((a, b) => Math.max(a, b)) + 1];
  const now = year.value;
  // An open side is NaN, for which neither comparison holds.
  const holding = spans.filter(([start = 0, end = 0]) => now !== undefined && !(start > now || end < now)).length;
  const text = now === undefined ? "All times" : describeInterval(spellYear(now), spellYear(now));
  return (
    <div class="slider">
      <input
        type="range"
        aria-label="Year"
        aria-valuetext={text}
        min={first}
        max={last}
        value={now ?? first}
        onInput={(event) => {
          year.value = Number(event.currentTarget.value);
        }}
      />
      <output>
        <strong>{text}</strong>
        {now !== undefined && `: ${holding} of ${count(facts.length, "fact")}`}
      </output>
      {now !== undefined && (
        <button
          type="button"
          class="link"
          onClick={() => {
            year.value = undefined;
          }}
        >
          All times
        </button>
      )}
    </div>
  );
}

const MOST_CHOICES = 500;

function Filters({ result }: { result: Result }) {
  const { names, sources, dimensions } = result;
  const toggle = (source: string, isOn: boolean) => {
    const off = new Set(switchedOff.value);
    if (isOn) off.delete(source);
    else off.add(source);
    switchedOff.value = off;
  };
  return (
    <>
      {[...dimensions].map(([dimension, values]) => (
        <Select
          key={dimension}
          label={names.show(named(dimension))}
          value={filters.value[dimension] ?? ""}
          options={[["", "any"], ...values.map((value): [string, string] => [spell(value), names.show(value)])]}
          onChange={(value) => {
            filters.value = { ...filters.value, [dimension]: value };
          }}
        />
      ))}
      {sources.length > 0 && (
        <fieldset class="sources">
          <legend>{sources.length > MOST_CHOICES ? `The first ${MOST_CHOICES} sources` : "Sources"}</legend>
          {sources.slice(0, MOST_CHOICES).map((source) => (
            <Check
              key={spell(source)}
              checked={!switchedOff.value.has(spell(source))}
              onChange={(isOn) => toggle(spell(source), isOn)}
            >
              <Swatch source={source} result={result} />
              {names.show(source)}
            </Check>
          ))}
        </fieldset>
      )}
    </>
  );
}
