// A plain reasoner that shares no code with Situ, to check the workloads that no peer can close. It is never timed.

import { Store } from "n3";
import { ALWAYS, daysOf } from "./answer.js";
import { quadsIn } from "./parse.js";
import { isSchema, rulesFor } from "./rules.js";

const SITU = "https://w3id.org/situ#";
const EVERYWHERE = { days: ALWAYS, source: undefined };

function entry(map, key, make) {
  if (!map.has(key)) map.set(key, make());
  return map.get(key);
}

/** Each term exists once, so that === compares terms, and lists its own facts by predicate. */
const terms = new Map();
const intern = ({ id, termType, value }) =>
  entry(terms, id, () => ({ termType, value, asSubject: new Map(), asObject: new Map() }));
const internAll = ({ subject, predicate, object }) => [subject, predicate, object].map(intern);

const facts = [];
const agenda = [];

/** The facts that may fit. The subject or the object may be unknown. */
function candidates(subject, predicate, object) {
  const bySubject = subject && (subject.asSubject.get(predicate) ?? []);
  const byObject = object && (object.asObject.get(predicate) ?? []);
  return !byObject || bySubject?.length < byObject.length ? bySubject : byObject;
}

/** A step is a fact that transitivity did not give. */
function add([subject, predicate, object], { days, source }, isStep) {
  let fact = candidates(subject, predicate, object).find(
    (other) => other.subject === subject && other.object === object && other.source === source,
  );
  if (!fact) {
    fact = { subject, predicate, object, source, days: 0, isStep };
    facts.push(fact);
    entry(subject.asSubject, predicate, Array).push(fact);
    entry(object.asObject, predicate, Array).push(fact);
  }
  if ((days & ~fact.days) === 0) return;
  fact.days |= days;
  fact.isStep ||= isStep;
  agenda.push(fact);
}

const resolve = (pattern, values) => pattern.map((term) => (term.termType === "Variable" ? values[term.value] : term));

/** Fits the fact to a premise, and goes on with the other premises where the contexts overlap. */
function join(rule, premise, fact, others, values, context) {
  // Every path is a path and then a step. Joining any two paths would take cubic time.
  if (rule.isTransitivity && premise === rule.premise[1] && !fact.isStep) return;
  const [subject = fact.subject, , object = fact.object] = resolve(premise, values);
  const days = context.days & fact.days;
  const source = context.source ?? fact.source;
  if (subject !== fact.subject || object !== fact.object || days === 0 || source !== (fact.source ?? source)) return;

  const bound = { ...values };
  if (premise[0].termType === "Variable") bound[premise[0].value] = subject;
  if (premise[2].termType === "Variable") bound[premise[2].value] = object;
  if (others.length === 0) {
    for (const conclusion of rule.conclusion) add(resolve(conclusion, bound), { days, source }, !rule.isTransitivity);
    return;
  }
  const [next, ...rest] = others;
  for (const other of candidates(...resolve(next, bound))) join(rule, next, other, rest, bound, { days, source });
}

/** Adds the file's facts and returns its schema. Each graph is described before it is used. */
async function load(path) {
  const schema = new Store();
  const contexts = new Map();
  for await (const quad of quadsIn(path)) {
    const { subject, predicate, object, graph } = quad;
    if (predicate.value === `${SITU}during`) {
      const [start, end] = object.value.split("/");
      contexts.set(subject.value, { days: daysOf({ start, end }) });
    } else if (predicate.value === `${SITU}source`) contexts.get(subject.value).source = intern(object);
    else if (isSchema(quad)) schema.add(quad);
    else add(internAll(quad), graph.value ? contexts.get(graph.value) : EVERYWHERE, true);
  }
  return schema;
}

export async function close(path) {
  // The premises by their predicate, and then by their object if that is fixed.
  const triggers = new Map();
  for (const { premise, conclusion, isTransitivity } of rulesFor(await load(path))) {
    const rule = { premise: premise.map(internAll), conclusion: conclusion.map(internAll), isTransitivity };
    for (const first of rule.premise) {
      const [, predicate, object] = resolve(first, {});
      const others = rule.premise.filter((other) => other !== first);
      entry(
        entry(triggers, predicate, () => new Map()),
        object,
        Array,
      ).push({ rule, first, others });
    }
  }
  for (const fact of agenda) {
    for (const object of [fact.object, undefined]) {
      for (const { rule, first, others } of triggers.get(fact.predicate)?.get(object) ?? []) {
        join(rule, first, fact, others, {}, EVERYWHERE);
      }
    }
  }
  return { size: facts.length, facts: () => facts };
}
