// The reports on encodings, for people to read.

import type { Example } from "../replies.js";
import type { Comparison, Preservation } from "../types.js";
import { describeContext, predicateOf } from "./display.js";
import { align } from "./table.js";

const LEGEND = [
  ["P", "the rule is preserved"],
  ["NC", "its conclusion follows only outside the context"],
  ["-", "its conclusion does not follow"],
  ["!", "a statement in a context has a consequence outside"],
  ["[ ]", "the value in the NdProperties paper, where that differs"],
];

/** A row for each rule and a column for each encoding, and then the legend. */
export function* preservationTable(cells: Preservation[]): Iterable<string> {
  const rules = [...new Set(cells.map(({ rule }) => rule))];
  const encodings = [...new Set(cells.map(({ encoding }) => encoding))];
  const show = ({ computed, published, differs }: Preservation) => (differs ? `${computed} [${published}]` : computed);
  const shown = new Map(cells.map((cell) => [`${cell.rule} ${cell.encoding}`, show(cell)]));
  const rows = rules.map((rule) => [rule, ...encodings.map((encoding) => shown.get(`${rule} ${encoding}`) ?? "")]);
  yield* align([["rule", ...encodings], ...rows]);
  yield "";
  yield* align(LEGEND);
  yield "";
  const published = cells.filter((cell) => cell.published !== undefined);
  const agreeing = published.filter((cell) => !cell.differs);
  yield `${agreeing.length} of the ${published.length} published cells agree with the computed ones.`;
}

/** A table of the counts, and then a paragraph for each encoding that has examples or refuses the data. */
export function* comparisonReport(comparisons: Comparison<Example<string>>[]): Iterable<string> {
  const rows = comparisons.map(({ encoding, refusal, triples, freshTerms, kept, lost, leaked }) => [
    encoding,
    ...[triples, freshTerms, kept, lost, leaked].map((count) => (refusal ? "-" : count.toLocaleString("en"))),
  ]);
  yield* align([["encoding", "triples", "fresh terms", "kept", "lost", "leaked"], ...rows]);
  for (const { encoding, refusal, examples } of comparisons) {
    const lines = refusal ? [`refused: ${refusal}`] : [...align(Object.entries(examples).map(exampleRow))];
    if (lines.length > 0) yield* ["", encoding, ...lines.map((line) => `  ${line}`)];
  }
}

function exampleRow([outcome, fact]: [string, Example<string>]): string[] {
  return [outcome, `${fact.subject} ${predicateOf(fact)} ${fact.object}`, describeContext(fact.context)];
}
