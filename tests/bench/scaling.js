// Measures what ten times the data costs on each workload, and what timed contexts cost on LUBM.

import { expectedOf, race } from "./race.js";
import { megabytes, printTable, seconds } from "./report.js";
import { atMost } from "./targets.js";

const ROUNDS = 3;
const PAIRS = [
  ["lubm-1", "lubm-10"],
  ["lubm-1-timed", "lubm-10-timed"],
  ["brick-1", "brick-10"],
  ["taxonomy-10k", "taxonomy-100k"],
  ["chains-1", "chains-10"],
  ["prosopography-100k", "prosopography-1m"],
];

const names = PAIRS.flat();
const entrants = [];
for (const workload of names) {
  entrants.push({ contestant: "situ", workload, expected: await expectedOf(workload), rounds: ROUNDS });
}
const results = Object.fromEntries((await race(entrants)).map((result, i) => [names[i], result]));

printTable(
  ["workload", "facts stored", "load", "reason", "linear memory"],
  Object.entries(results).map(([name, { size, loadSeconds, reasonSeconds, linearBytes }]) => [
    name,
    size,
    seconds(loadSeconds),
    seconds(reasonSeconds),
    megabytes(linearBytes),
  ]),
);

const ratio = (measure, of, to) => measure(results[of]) / measure(results[to]);

// Starting the binary costs the same at both sizes, and would flatter the ratio.
const work = ({ loadSeconds, reasonSeconds }) => loadSeconds + reasonSeconds;
for (const [small, large] of PAIRS) {
  atMost(`Time of ${large} over ${small}`, ratio(work, large, small), 13);
  atMost(
    `Memory of ${large} over ${small}`,
    ratio(({ linearBytes }) => linearBytes, large, small),
    11,
  );
}

const perFact = ({ reasonSeconds, size }) => reasonSeconds / size;
atMost("Reasoning time per stored fact of lubm-10-timed over lubm-10", ratio(perFact, "lubm-10-timed", "lubm-10"), 2);
