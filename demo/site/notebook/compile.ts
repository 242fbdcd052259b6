import type { VariableDefinition } from "@observablehq/runtime";
import type { Source } from "./document.js";
import { type Definition, parseJavaScript, toCell, transpileTemplate } from "./kit.js";
import { createReasonerUntil } from "./library.js";

/** Turns a cell into a function from the names it uses to those it declares. Throws if it is not well formed. */
export function compile(source: Source): Definition {
  const code = source.mode === "md" ? transpileTemplate(toCell(source)) : source.value;
  const { body, references, declarations, expression } = parseJavaScript(code);
  if (body.type === "Program" && body.body.some(({ type }) => type === "ImportDeclaration")) {
    throw new SyntaxError("Cells have no import statements. createReasoner, toRows, table and Plot are here already.");
  }
  const uses = [...new Set(references.map(({ name }) => name))];
  const outputs = [...new Set(declarations?.map(({ name }) => name))];
  const statements = expression ? `return (${code.slice(body.start, body.end)});` : `${code}\n;return {${outputs}};`;
  const run: VariableDefinition = new Function(`"use strict"; return async (${uses}) => {\n${statements}\n}`)();
  return {
    id: source.id,
    inputs: ["invalidation", ...uses],
    outputs,
    autodisplay: expression && !uses.includes("display") && !uses.includes("view"),
    body: (invalidation, ...values) => {
      const create = createReasonerUntil(invalidation as Promise<void>);
      return run(...values.map((value, index) => (uses[index] === "createReasoner" ? create : value)));
    },
  };
}
