import type { Module } from "@observablehq/runtime";
import { compile } from "./compile.js";
import type { Source } from "./document.js";
import { element } from "./dom.js";
import { type DefineState, type Definition, define, observe } from "./kit.js";

/** Runs a cell and shows its value. After a failure the last value stays, below the error. */
export class Output {
  readonly #module: Module;
  readonly #error = element("p", { className: "error", role: "alert" });
  readonly #state: DefineState = { root: element("div", { className: "value" }), expanded: [], variables: [] };
  readonly node = element("div", { className: "output" }, this.#error, this.#state.root);

  constructor(module: Module) {
    this.#module = module;
  }

  run(source: Source): void {
    try {
      const definition = compile(source);
      this.stop();
      define(this.#module, this.#state, definition, () => this.#observer(definition));
    } catch (error) {
      this.#report(false, describe(error));
    }
  }

  /** Withdraws the names that the cell declares, and invalidates it. */
  stop(): void {
    for (const variable of this.#state.variables.splice(0)) variable.delete();
  }

  #observer(definition: Definition): ReturnType<typeof observe> {
    const observer = observe(this.#state, definition);
    return {
      ...observer,
      pending: () => this.#report(true),
      rejected: (error) => this.#report(false, describe(error)),
      fulfilled: (value) => {
        observer.fulfilled(value);
        this.#report(false);
      },
    };
  }

  #report(busy: boolean, error = ""): void {
    this.node.ariaBusy = String(busy);
    this.#error.textContent = error;
  }
}

function describe(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
