// A missed target does not stop a benchmark. It sets the exit status, and goes to all.js if that started the process.

/** Node exits with 1 on an error, such as a wrong answer. */
export const MISSED_STATUS = 2;

function judge(measure, target, figure, isMet) {
  const verdict = isMet ? "met" : "MISSED";
  console.log(`${verdict}: ${measure} is ${figure}, and must be ${target}.`);
  process.send?.({ measure, target, figure, verdict });
  if (!isMet) process.exitCode = MISSED_STATUS;
}

const shown = (value, unit) => `${Number(value.toPrecision(3))}${unit}`;

export function atMost(measure, value, bound, unit = "×") {
  judge(measure, `at most ${bound}${unit}`, shown(value, unit), value <= bound);
}

export function atLeast(measure, value, bound, unit = "×") {
  judge(measure, `at least ${bound}${unit}`, shown(value, unit), value >= bound);
}

export function skip(measure, reason) {
  console.log(`SKIPPED: ${measure}, because ${reason}.`);
  process.send?.({ measure, target: "", figure: reason, verdict: "SKIPPED" });
}
