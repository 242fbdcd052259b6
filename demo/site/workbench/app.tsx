import type { FunctionComponent } from "preact";
import { useEffect, useState } from "preact/hooks";
import { Header } from "./header.js";
import { result } from "./state/engine.js";
import { openFiles } from "./state/files.js";
import { redo, undo } from "./state/project.js";
import type { Result } from "./state/result.js";
import { TABS, type Tab, tab } from "./state/view.js";
import { Notices, Status } from "./status.js";
import { Classes } from "./tabs/classes.js";
import { Data } from "./tabs/data.js";
import { Encodings } from "./tabs/encodings.js";
import { Instances } from "./tabs/instances.js";
import { Properties } from "./tabs/properties.js";
import { Query } from "./tabs/query.js";
import { Rules } from "./tabs/rules.js";
import { Timeline } from "./tabs/timeline.js";
import { Why } from "./tabs/why.js";

/** Data and Rules are not among them, as they must be at hand to mend what keeps a first result from coming. */
const VIEWS: Record<Exclude<Tab, "data" | "rules">, FunctionComponent<{ result: Result }>> = {
  timeline: Timeline,
  why: Why,
  classes: Classes,
  properties: Properties,
  instances: Instances,
  query: Query,
  encodings: Encodings,
};

function Panel() {
  if (tab.value === "data") return <Data />;
  if (tab.value === "rules") return <Rules />;
  const View = VIEWS[tab.value];
  return result.value ? <View result={result.value} /> : <p class="empty">There is no result yet.</p>;
}

function Tabs() {
  const onKeyDown = (event: KeyboardEvent) => {
    const at = TABS.indexOf(tab.value);
    const to = { ArrowRight: (at + 1) % TABS.length, ArrowLeft: at - 1, Home: 0, End: -1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    tab.value = TABS.at(to) as Tab;
    document.getElementById(`tab-${tab.value}`)?.focus();
  };
  return (
    <div class="tabs" role="tablist" aria-label="Views" onKeyDown={onKeyDown}>
      {TABS.map((name) => (
        <button
          key={name}
          id={`tab-${name}`}
          type="button"
          role="tab"
          aria-selected={name === tab.value}
          aria-controls="panel"
          tabIndex={name === tab.value ? 0 : -1}
          onClick={() => {
            tab.value = name;
          }}
        >
          {name.replace(/./, (first) => first.toUpperCase())}
        </button>
      ))}
    </div>
  );
}

/** Listens before the editors do, which would paste a file's text. */
function useDrop(): boolean {
  const [isOver, setOver] = useState(false);
  useEffect(() => {
    const listen = (type: "dragover" | "dragleave" | "drop") => {
      const onDrag = (event: DragEvent) => {
        if (!event.dataTransfer?.types.includes("Files")) return;
        event.preventDefault();
        event.stopPropagation();
        setOver(type === "dragover");
        if (type === "drop") void openFiles([...event.dataTransfer.files]);
      };
      addEventListener(type, onDrag, { capture: true });
    };
    for (const type of ["dragover", "dragleave", "drop"] as const) listen(type);
  }, []);
  return isOver;
}

function onShortcut(event: KeyboardEvent): void {
  const isTyping = event.target instanceof Element && event.target.closest("input, textarea, .cm-editor, dialog");
  if (isTyping || !(event.ctrlKey || event.metaKey) || event.key.toLowerCase() !== "z") return;
  event.preventDefault();
  (event.shiftKey ? redo : undo)();
}

export function App() {
  const isDropping = useDrop();
  useEffect(() => addEventListener("keydown", onShortcut), []);
  return (
    <>
      <Header />
      <main>
        <Tabs />
        <Notices />
        <div id="panel" role="tabpanel" aria-labelledby={`tab-${tab.value}`}>
          <Panel />
        </div>
      </main>
      <Status />
      {isDropping && <div class="drop">Drop files to open them. They stay on this machine.</div>}
    </>
  );
}
