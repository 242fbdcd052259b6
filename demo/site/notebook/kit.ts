// The parts of Notebook Kit that the page uses. They are named by file because the package's entry points also bring
// TypeScript's compiler, and a standard library whose scripts and styles come from other hosts.
export { parseJavaScript } from "../node_modules/@observablehq/notebook-kit/dist/src/javascript/parse.js";
export { transpileTemplate } from "../node_modules/@observablehq/notebook-kit/dist/src/javascript/template.js";
export { toCell, toNotebook } from "../node_modules/@observablehq/notebook-kit/dist/src/lib/notebook.js";
export { deserialize, serialize } from "../node_modules/@observablehq/notebook-kit/dist/src/lib/serialize.js";
export type { DefineState, Definition } from "../node_modules/@observablehq/notebook-kit/dist/src/runtime/define.js";
export { define } from "../node_modules/@observablehq/notebook-kit/dist/src/runtime/define.js";
export { observe } from "../node_modules/@observablehq/notebook-kit/dist/src/runtime/display.js";
export { MarkdownRenderer } from "../node_modules/@observablehq/notebook-kit/dist/src/runtime/stdlib/md.js";
