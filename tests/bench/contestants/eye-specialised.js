// eye-js with the rules that N3.js gets.

import { readFileSync } from "node:fs";
import { Parser, Store } from "n3";
import { closeWith } from "./eye.js";
import { isSchema, rulesFor } from "./rules.js";

/** A blank node in a rule would be a variable, so an anonymous class gets a name, among those that are not compared. */
function spell({ termType, value }) {
  if (termType === "Variable") return `?${value}`;
  return termType === "BlankNode" ? `<https://w3id.org/situ/anonymous/${value}>` : `<${value}>`;
}

function formula(quads) {
  return `{ ${quads.map(({ subject, predicate, object }) => [subject, predicate, object].map(spell).join(" ")).join(" . ")} }`;
}

export function close(path) {
  const schema = new Store(new Parser().parse(readFileSync(path, "utf8")).filter(isSchema));
  const rules = Array.from(
    rulesFor(schema),
    ({ premise, conclusion }) => `${formula(premise)} => ${formula(conclusion)} .\n`,
  );
  return closeWith(path, rules.join(""));
}
