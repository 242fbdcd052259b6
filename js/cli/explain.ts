// Proofs for people to read: numbered lines, each after its premises, so that a shared step is told once.

import { withPlace } from "../error.js";
import type { ExplanationReply, StepReply } from "../replies.js";
import { describeContext, predicateOf } from "./display.js";
import { align } from "./table.js";

export function* proofReport({ steps, proofs, elsewhere }: ExplanationReply): Iterable<string> {
  if (proofs.length === 0) {
    yield elsewhere.length === 0 ? "It does not hold." : "It does not hold there, but it does:";
    yield* elsewhere.map((context) => `  ${describeContext(context)}`);
    return;
  }
  yield* align(steps.map((step, i) => [`${i + 1}.`, claimOf(step), describeContext(step.context), groundsOf(step)]));
  yield "";
  const reasons = new Map(steps.flatMap(({ rule, reason }) => (rule && reason ? [[rule, reason]] : [])));
  yield* align([...reasons]);
  if (reasons.size > 0) yield "";
  yield `Proved by ${proofs.length === 1 ? "step" : "steps"} ${proofs.map((proof) => proof + 1).join(", ")}.`;
}

function claimOf({
  subject = "",
  predicate,
  object = "",
  domain = [subject],
  range = [object],
  extra = [],
}: StepReply): string {
  return predicate ? [...domain, predicateOf({ predicate }), ...range, ...extra].join(" ") : "a conflict";
}

function groundsOf({ rule, premises, graph, file, line, additional = {} }: StepReply): string {
  if (rule) return premises.length === 0 ? `by ${rule}` : `by ${rule} from ${premises.map((n) => n + 1).join(", ")}`;
  const more = Object.entries(additional).map(([dimension, values]) => `; ${dimension} ${values.join(", ")}`);
  return withPlace({ file, line }, graph ? `asserted in ${graph}` : "asserted") + more.join("");
}
