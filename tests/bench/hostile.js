// The hostile inputs that take too long for the tests. It fails if one ends in neither a result nor a named limit.
import { explosive, long, nested } from "../js/hostile/cases.js";
import { Cell } from "../js/hostile/cell.js";

const SMALL_HOST = { memoryBytes: 128 << 20, steps: 20_000_000 };
const ORDERLY = [
  "result",
  "unsupported",
  "signature",
  "syntax",
  "inputBytes",
  "termBytes",
  "nesting",
  "facts",
  "steps",
  "memoryBytes",
];

async function report(title, mebibytes, jobs) {
  const cell = new Cell({ mebibytes, seconds: 300 });
  console.log(
    `\n${title}, in a process capped at ${mebibytes} MiB\n\n| Input | Ends in | Seconds |\n| --- | --- | --- |`,
  );
  for (const job of jobs) {
    const start = performance.now();
    const { outcome, message } = await cell.run(job);
    const seconds = ((performance.now() - start) / 1000).toFixed(1);
    console.log(`| ${job.name}${job.size ? ` × ${job.size.toLocaleString("en")}` : ""} | ${outcome} | ${seconds} |`);
    if (!ORDERLY.includes(outcome)) {
      console.error(message);
      process.exitCode = 1;
    }
  }
  cell.close();
}

await report("With 128 MiB and 20,000,000 steps", 512, [
  ...Object.keys(explosive).map((name) => ({ name, limits: SMALL_HOST })),
  { name: "contexts", size: 1_000_000, limits: SMALL_HOST },
]);
await report("With the default limits", 4096, [
  { name: "contexts", size: 1_000_000 },
  ...Object.keys({ ...nested, ...long }).map((name) => ({ name, size: 20_000 })),
]);
