import { useRef, useState } from "preact/hooks";
import { EXAMPLES } from "./examples/index.js";
import { SaveDialog } from "./save.js";
import { openFiles } from "./state/files.js";
import { project, redo, redoLabel, replace, undo, undoLabel } from "./state/project.js";
import { shareLink } from "./state/share.js";
import { entity, messageOf, question, tell, warn } from "./state/view.js";

async function share(): Promise<void> {
  try {
    const link = await shareLink();
    await navigator.clipboard.writeText(link).then(
      () => tell("A link to this project is on the clipboard. The data is in the link itself."),
      () => prompt("Copy this link. The data is in the link itself.", link),
    );
  } catch (error) {
    warn(messageOf(error));
  }
}

function Examples() {
  const open = ({ currentTarget: select }: { currentTarget: HTMLSelectElement }) => {
    const example = EXAMPLES.find(({ title }) => title === select.value);
    select.value = "";
    if (!example || !replace(example)) return;
    entity.value = undefined;
    question.value = undefined;
  };
  return (
    <select aria-label="Open an example" value="" onChange={open}>
      <option value="">Examples…</option>
      {EXAMPLES.map(({ title }) => (
        <option key={title}>{title}</option>
      ))}
    </select>
  );
}

export function Header() {
  const picker = useRef<HTMLInputElement>(null);
  const [isSaving, setSaving] = useState(false);
  const onPick = async ({ currentTarget: input }: { currentTarget: HTMLInputElement }) => {
    await openFiles([...(input.files ?? [])]);
    input.value = "";
  };
  return (
    <header>
      <h1>
        <span class="brand">Situ</span> <span class="title">{project.value.title}</span>
      </h1>
      <div class="tools">
        <Examples />
        <button type="button" onClick={() => picker.current?.click()}>
          Open…
        </button>
        <input ref={picker} type="file" multiple hidden onChange={onPick} />
        <button type="button" onClick={() => setSaving(true)}>
          Save…
        </button>
        <button type="button" onClick={share}>
          Share
        </button>
        <button type="button" disabled={!undoLabel.value} title={undoLabel.value} onClick={undo}>
          Undo
        </button>
        <button type="button" disabled={!redoLabel.value} title={redoLabel.value} onClick={redo}>
          Redo
        </button>
        <a href="notebook.html">Notebook</a>
      </div>
      {isSaving && <SaveDialog onClose={() => setSaving(false)} />}
    </header>
  );
}
