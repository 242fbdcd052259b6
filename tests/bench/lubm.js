// Times Situ beside N3.js, sparq and eye-js on LUBM.

import { answerOf, expectedOf, race } from "./race.js";
import { megabytes, printTable, seconds } from "./report.js";
import { atLeast, atMost } from "./targets.js";
import { workload } from "./workloads.js";

/** The first entrant is Situ. */
async function compare(name, entrants) {
  const results = await race(entrants.map((entrant) => ({ ...entrant, workload: name })));
  printTable(
    [name, "facts that agree", "load and reason", "times Situ's", "linear memory", "resident memory"],
    results.map((result, i) => [
      entrants[i].name,
      entrants[i].expected.facts,
      seconds(result.seconds),
      (result.seconds / results[0].seconds).toFixed(2),
      result.linearBytes ? megabytes(result.linearBytes) : "",
      megabytes(result.residentBytes),
    ]),
  );
  return results;
}

const [owl, rdfs] = [await expectedOf("lubm-10"), answerOf("situ-rdfs", await workload("lubm-10"))];
const [situ, sparq, n3] = await compare("lubm-10", [
  { name: "Situ", contestant: "situ", expected: owl, rounds: 5 },
  { name: "sparq, RDFS only", contestant: "sparq", expected: rdfs, rounds: 5 },
  { name: "N3.js, specialised rules", contestant: "n3", expected: owl, rounds: 3 },
]);
atLeast("N3.js's time over Situ's on lubm-10", n3.seconds / situ.seconds, 8);
atMost("Situ's time over sparq's on lubm-10", situ.seconds / sparq.seconds, 1.25);
atMost("Linear memory on lubm-10", situ.linearBytes / 1e6, 200, " MB");

const expected = await expectedOf("lubm-1");
const [small, eye] = await compare("lubm-1", [
  { name: "Situ", contestant: "situ", expected, rounds: 5 },
  { name: "eye-js, generic rules", contestant: "eye", expected, rounds: 1 },
]);
atLeast("eye-js's time over Situ's on lubm-1", eye.seconds / small.seconds, 50);
