// Runs the cases that its parent names, each in a new reasoner, and says how they end.
import { createReasoner } from "situ";
import { contexts, explosive, long, nested } from "./cases.js";

const sized = { ...nested, ...long, contexts };

process.on("message", async ({ name, size, limits }) => {
  const reasoner = await createReasoner({ limits });
  const work = size ? sized[name](size) : explosive[name][0];
  const ending = await work(reasoner).then(
    () => ({ outcome: "result" }),
    (error) => ({ outcome: error.limit ?? error.code ?? error.name, message: error.message }),
  );
  reasoner.dispose();
  process.send(ending);
});
