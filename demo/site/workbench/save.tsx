import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { ExportOptions } from "situ";
import { Check, Select } from "./parts/forms.js";
import { toJSON } from "./state/document.js";
import { settled } from "./state/engine.js";
import { blobOf, download } from "./state/files.js";
import { Job } from "./state/jobs.js";
import { project } from "./state/project.js";
import { messageOf } from "./state/view.js";

/** Without options, the whole project is saved. */
const FORMATS: Record<string, [ending: string, options?: ExportOptions]> = {
  TriG: ["trig", { format: "trig" }],
  Tuples: ["tuples", { format: "tuples" }],
  "Tuples, prefix order": ["tuples", { format: "tuples", order: "prefix" }],
  "Tuples for HFC": ["nt", { format: "tuples", spelling: "hfc" }],
  "N-Quads": ["nq", { format: "nquads" }],
  Turtle: ["ttl", { format: "turtle" }],
  "N-Triples": ["nt", { format: "ntriples" }],
  "JSON-LD": ["jsonld", { format: "jsonld" }],
  CSV: ["csv", { format: "csv" }],
  TSV: ["tsv", { format: "tsv" }],
  "The whole project": ["situ.json"],
};

async function contentFor(options: ExportOptions | undefined, withInferred: boolean): Promise<Blob> {
  if (!options) return new Blob([await toJSON(project.value)]);
  const { reasoner } = await settled();
  const only = withInferred ? undefined : "asserted";
  return new Job("Saving").run(({ signal }) => blobOf(reasoner.export({ ...options, only, signal })));
}

export function SaveDialog({ onClose }: { onClose(): void }) {
  const dialog = useRef<HTMLDialogElement>(null);
  const [format, setFormat] = useState("TriG");
  const [withInferred, setWithInferred] = useState(false);
  const [problem, setProblem] = useState("");
  const [ending, options] = FORMATS[format] ?? [];
  useLayoutEffect(() => dialog.current?.showModal(), []);
  const save = async (event: Event) => {
    event.preventDefault();
    const stem = project.value.title.replace(/\..*/, "").replace(/[^\p{L}\d]+/gu, "-");
    try {
      download(`${stem.toLowerCase()}.${ending}`, await contentFor(options, withInferred));
      dialog.current?.close();
    } catch (error) {
      setProblem(messageOf(error));
    }
  };
  return (
    <dialog ref={dialog} aria-label="Save" onClose={onClose}>
      <form class="form" onSubmit={save}>
        <h2>Save</h2>
        <Select label="Format" value={format} options={Object.keys(FORMATS).map((f) => [f, f])} onChange={setFormat} />
        {options && (
          <Check checked={withInferred} onChange={setWithInferred}>
            With all that follows
          </Check>
        )}
        <p class="hint">
          {options
            ? "One file, with the statements of all your files and of the forms."
            : "Your files as you typed them, with the edits, rules, queries and settings."}
        </p>
        {problem && (
          <p class="problem" role="alert">
            {problem}
          </p>
        )}
        <div class="fields">
          <button type="submit" class="primary">
            Download
          </button>
          <button type="button" onClick={() => dialog.current?.close()}>
            Close
          </button>
        </div>
      </form>
    </dialog>
  );
}
