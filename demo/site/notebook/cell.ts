import { javascript } from "@codemirror/lang-javascript";
import { Prec } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import type { Module } from "@observablehq/runtime";
import { baseExtensions } from "../editor/base.js";
import type { Source } from "./document.js";
import { button, element } from "./dom.js";
import { Output } from "./output.js";

/** What a cell asks of the notebook around it. */
export interface CellHost {
  module: Module;
  edited(): void;
  add(mode: Source["mode"], after: Cell): void;
  remove(cell: Cell): void;
}

/** One cell on the page: its editor, its buttons and its output. */
export class Cell {
  readonly node: HTMLElement;
  readonly source: Source;
  readonly #host: CellHost;
  readonly #output: Output;
  readonly #code = element("div", { className: "source" });
  readonly #action = button("Edit", () => (this.#editor ? this.#submit() : this.edit()), "action");
  #editor: EditorView | undefined;

  constructor(source: Source, host: CellHost) {
    this.source = { ...source };
    this.#host = host;
    this.#output = new Output(host.module);
    const tools = element(
      "div",
      { className: "tools" },
      this.#action,
      button("Add code", () => host.add("js", this)),
      button("Add text", () => host.add("md", this)),
      button("Remove", () => host.remove(this)),
    );
    const parts = this.#isProse ? [this.#output.node, this.#code, tools] : [this.#code, tools, this.#output.node];
    const properties = { id: `cell-${source.id}`, className: `cell ${source.mode}`, ariaLabel: this.#label };
    this.node = element("div", { ...properties, role: "group" }, ...parts);
    if (!this.#isProse) this.showSource();
  }

  run(): void {
    this.node.classList.remove("edited");
    this.#output.run(this.source);
  }

  showSource(): void {
    this.#editor ??= this.#createEditor();
    this.#action.textContent = this.#isProse ? "Done" : "Run";
  }

  edit(): void {
    this.showSource();
    this.#editor?.focus();
  }

  destroy(): void {
    this.#output.stop();
    this.#editor?.destroy();
    this.node.remove();
  }

  get #isProse(): boolean {
    return this.source.mode === "md";
  }

  get #label(): string {
    return `${this.#isProse ? "Text" : "Code"} cell ${this.source.id}`;
  }

  #createEditor(): EditorView {
    const submit = () => {
      this.#submit();
      return true;
    };
    return new EditorView({
      parent: this.#code,
      doc: this.source.value,
      extensions: [
        Prec.highest(keymap.of([{ key: "Shift-Enter", run: submit }])),
        baseExtensions(`Source of ${this.#label.toLowerCase()}`),
        this.#isProse ? [] : javascript(),
        EditorView.lineWrapping,
        EditorView.updateListener.of(({ docChanged, state }) => docChanged && this.#typed(state.doc.toString())),
      ],
    });
  }

  #typed(value: string): void {
    this.source.value = value;
    this.node.classList.add("edited");
    this.#host.edited();
  }

  #submit(): void {
    this.run();
    if (!this.#isProse) return;
    this.#editor?.destroy();
    this.#editor = undefined;
    this.#action.textContent = "Edit";
    this.#action.focus();
  }
}
