// node run.js CONTESTANT FILE [answer] closes the file, and prints what that cost, and if asked a digest of the closure.
//
// A contestant's close(path) gives { size, facts } and any measures of its own. The size is its own count of the
// closure, and facts() lists the closure once the clock has stopped.

import { digest } from "./answer.js";

const [name, path, wantsAnswer] = process.argv.slice(2);
const { close } = await import(`./${name}.js`);

const start = performance.now();
const { facts, ...measures } = await close(path);
const seconds = (performance.now() - start) / 1000;
const residentBytes = process.resourceUsage().maxRSS * 1024;

console.log(JSON.stringify({ seconds, residentBytes, ...measures, answer: wantsAnswer && (await digest(facts())) }));
