import "../theme.css";
import "./notebook.css";
import "situ/timeline";
import { readNotebook, type Source, writeNotebook } from "./document.js";
import { button, download, element } from "./dom.js";
import lessonText from "./lesson.notebook.html";
import { Notebook } from "./notebook.js";
import { forgetCells, loadCells, saveCells } from "./storage.js";

const UNREADABLE =
  "Your saved notebook could not be opened and is left as it is. Until you reset, edits are not saved.";
const OVERTAKEN = "Another tab has changed the saved notebook, so these edits are not saved. Download it to keep them.";

const lesson = readNotebook(lessonText);
const status = element("div", { className: "status", role: "status" });
const cells = element("div");
const stored = openStored();

const notebook = new Notebook(cells, stored.cells, { changed: save, removed: offerUndo });

document.querySelector("header")?.append(
  button("Download", () => download("situ.notebook.html", writeNotebook(lesson.title, notebook.sources))),
  button("Reset", reset),
);
document.querySelector("main")?.append(
  cells,
  button("Add code at the end", () => notebook.add("js")),
  status,
);

// Without this way in, a stored cell that never ends would hang the page on every visit.
if (new URLSearchParams(location.search).has("paused")) {
  notebook.showSources();
  say("Paused: a cell runs only when you run it.", element("a", { href: location.pathname }, "Resume"));
} else {
  notebook.run();
}

/** Stored work that cannot be read is never written over: a later release may have saved it. */
function openStored(): { cells: Source[]; writable: boolean } {
  try {
    return { cells: loadCells() ?? lesson.cells, writable: true };
  } catch {
    say(UNREADABLE);
    return { cells: lesson.cells, writable: false };
  }
}

function save(): void {
  try {
    if (!stored.writable) say(UNREADABLE);
    else if (!saveCells(notebook.sources)) say(OVERTAKEN);
  } catch {
    say("This browser could not save your edits. Download the notebook to keep them.");
  }
}

function reset(): void {
  if (!confirm("Discard your edits and return to the original lesson?")) return;
  forgetCells();
  location.replace(location.pathname);
}

function offerUndo(undo: () => void): void {
  const control = button("Undo", () => {
    status.replaceChildren();
    undo();
  });
  say("Cell removed.", control);
  control.focus();
}

function say(text: string, ...controls: HTMLElement[]): void {
  const dismiss = button("Dismiss", () => status.replaceChildren());
  status.replaceChildren(element("span", {}, text), ...controls, dismiss);
}
