// The project is kept in the browser's own database, and goes nowhere else.

import { effect, signal } from "@preact/signals";
import { createStore, get, set } from "idb-keyval";
import { EXAMPLES } from "../examples/index.js";
import { fromDocument, toDocument } from "./document.js";
import { project } from "./project.js";
import { messageOf, warn } from "./view.js";

const store = createStore("situ-workbench", "work");
const KEY = "project";

export const storage = signal<"saving" | "saved" | "off">("saved");

export async function restore(): Promise<void> {
  project.value = EXAMPLES[0];
  try {
    const stored = await get(KEY, store);
    if (stored) project.value = fromDocument(stored);
  } catch (error) {
    // What cannot be read may be a later release's, so it is not written over.
    stop(`Your stored work cannot be opened, as ${messageOf(error)}. It is left as it is, and nothing new is stored.`);
  }
}

function stop(message: string): void {
  storage.value = "off";
  warn(`${message} Use Save to keep your work.`);
}

export function keepStored(): void {
  const others = new BroadcastChannel("situ-workbench");
  others.onmessage = () => {
    if (storage.value !== "off") stop("Another tab has changed the stored work, so this one no longer stores its own.");
  };
  let stored = project.value;
  let writing = false;
  const write = async () => {
    writing = true;
    try {
      while (stored !== project.peek() && storage.peek() !== "off") {
        stored = project.peek();
        await set(KEY, toDocument(stored), store);
        others.postMessage(null);
      }
      if (storage.peek() !== "off") storage.value = "saved";
    } catch (error) {
      stop(`This browser does not store your work: ${messageOf(error)}.`);
    }
    writing = false;
  };
  effect(() => {
    if (project.value === stored || writing || storage.peek() === "off") return;
    storage.value = "saving";
    void write();
  });
  addEventListener("beforeunload", (event) => {
    if (storage.value !== "saved" && project.value.touched) event.preventDefault();
  });
}
