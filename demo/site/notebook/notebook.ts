import { Runtime } from "@observablehq/runtime";
import { Cell, type CellHost } from "./cell.js";
import type { Source } from "./document.js";
import { library } from "./library.js";

interface NotebookEvents {
  changed(): void;
  removed(undo: () => void): void;
}

/** The cells in their order, on one runtime. */
export class Notebook implements CellHost {
  readonly module = new Runtime(library).module();
  readonly #cells: Cell[] = [];
  readonly #root: Element;
  readonly #events: NotebookEvents;
  #lastId = 0;

  constructor(root: Element, sources: Source[], events: NotebookEvents) {
    this.#root = root;
    this.#events = events;
    for (const source of sources) this.#insert(source, this.#cells.length);
  }

  get sources(): Source[] {
    return this.#cells.map(({ source }) => source);
  }

  run(): void {
    for (const cell of this.#cells) cell.run();
  }

  showSources(): void {
    for (const cell of this.#cells) cell.showSource();
  }

  edited(): void {
    this.#events.changed();
  }

  /** Adds an empty cell after the given one, or else at the end. */
  add(mode: Source["mode"], after?: Cell): void {
    const index = after ? this.#cells.indexOf(after) + 1 : this.#cells.length;
    this.#insert({ id: this.#lastId + 1, mode, value: "" }, index).edit();
    this.edited();
  }

  remove(cell: Cell): void {
    const index = this.#cells.indexOf(cell);
    this.#cells.splice(index, 1);
    cell.destroy();
    this.edited();
    this.#events.removed(() => {
      const restored = this.#insert(cell.source, index);
      restored.run();
      restored.edit();
      this.edited();
    });
  }

  #insert(source: Source, index: number): Cell {
    const cell = new Cell(source, this);
    this.#root.insertBefore(cell.node, this.#cells[index]?.node ?? null);
    this.#cells.splice(index, 0, cell);
    this.#lastId = Math.max(this.#lastId, source.id);
    return cell;
  }
}
