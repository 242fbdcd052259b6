import { useMemo, useState } from "preact/hooks";
import type { TupleFact } from "situ";
import { OWLC, SITU } from "../names.js";
import { Answered, useAnswer } from "../parts/answer.js";
import { matcher, Search } from "../parts/chooser.js";
import { Code } from "../parts/code.js";
import { Switch } from "../parts/forms.js";
import { marksIn } from "../parts/marks.js";
import { FactList, textOf } from "../parts/statement.js";
import { VirtualList } from "../parts/virtual-list.js";
import { result } from "../state/engine.js";
import { freeName, isTable } from "../state/files.js";
import { collect } from "../state/jobs.js";
import { changeFile, commit, type DataFile, project } from "../state/project.js";
import type { Result } from "../state/result.js";
import { openFile, showLine } from "../state/view.js";
import { FileOptions, Mapping, Settings } from "./options.js";

const NEW_FILE = `@prefix : <http://example.org/> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix situ: <https://w3id.org/situ#> .

`;

function addFile(): void {
  const { files } = project.value;
  const name = freeName("data.trig", files);
  commit(`Add ${name}`, { files: [...files, { name, content: NEW_FILE }] });
  openFile.value = { name };
}

function Source({ file }: { file: DataFile }) {
  const { name, content } = file;
  if (typeof content !== "string") {
    return (
      <p class="empty">This file is large, packed or not in UTF-8. It is read as it was saved, and cannot be edited.</p>
    );
  }
  return (
    <Code
      label={name}
      text={content}
      dialect={isTable(name) || /^\s*(<\?xml|\{|\[)/.test(content) ? undefined : "data"}
      marks={marksIn(name)}
      reveal={openFile.value.name === name ? openFile.value : undefined}
      onChange={(text) => changeFile(name, { content: text })}
    />
  );
}

export function Data() {
  const { files } = project.value;
  const file = files.find(({ name }) => name === openFile.value.name) ?? files[0];
  return (
    <div class="split halves">
      <section class="pane" aria-label="Files">
        <div class="bar">
          <select
            aria-label="File"
            value={file?.name}
            onChange={(event) => showLine(event.currentTarget.value, undefined)}
          >
            {files.map(({ name }) => (
              <option key={name} value={name}>
                {name}
              </option>
            ))}
          </select>
          <button type="button" onClick={addFile}>
            New file
          </button>
          {file && (
            <button
              type="button"
              onClick={() => commit(`Close ${file.name}`, { files: files.filter((other) => other !== file) })}
            >
              Close file
            </button>
          )}
        </div>
        {file ? <Source file={file} /> : <p class="empty">Drop files here, or start a new one.</p>}
        {file && isTable(file.name) && <Mapping file={file} />}
        <details>
          <summary>Options</summary>
          {file && <FileOptions file={file} />}
          <Settings />
        </details>
      </section>
      <section class="pane" aria-label="Results">
        <Results />
      </section>
    </div>
  );
}

function Results() {
  const [view, setView] = useState<"inferred" | "all" | "warnings" | "edits">("inferred");
  const current = result.value;
  const options = [
    ["inferred", "What follows"],
    ["all", "All facts"],
    ["warnings", `Warnings (${current?.summary.warnings.length ?? 0})`],
    ["edits", `Edits (${project.value.edits.length})`],
  ] as const;
  return (
    <>
      <Switch label="Show" value={view} options={options} onChange={(chosen) => setView(chosen)} />
      {view === "edits" && <Edits />}
      {view === "warnings" && current && <Warnings result={current} />}
      {(view === "inferred" || view === "all") && current && <Facts result={current} onlyInferred={view !== "all"} />}
    </>
  );
}

function Facts({ result, onlyInferred }: { result: Result; onlyInferred: boolean }) {
  const [search, setSearch] = useState("");
  const isOwn = ({ predicate, inferred }: TupleFact) =>
    !inferred || ![SITU, OWLC].some((namespace) => predicate.value.startsWith(namespace));
  const answer = useAnswer("Listing facts", ({ signal }) => collect(result.reasoner.tuples({ signal }), isOwn), [
    result,
  ]);
  const listed = useMemo(() => answer.value?.filter((f) => f.inferred || !onlyInferred), [answer.value, onlyInferred]);
  const found = useAnswer(
    "Searching",
    async ({ signal }) =>
      search ? await searched(listed ?? [], (fact) => textOf(fact, result.names), search, signal) : [],
    [listed, search],
  );
  const empty = search ? "Nothing matches." : onlyInferred ? "Nothing follows yet." : "There are no facts yet.";
  return (
    <>
      <Search label="Search facts" value={search} onInput={setSearch} />
      <Answered answer={answer}>
        {() => <FactList label="Facts" facts={(search ? found.value : listed) ?? []} empty={empty} result={result} />}
      </Answered>
    </>
  );
}

/** Gives way to the page now and then. */
async function searched<T>(items: T[], text: (item: T) => string, search: string, signal: AbortSignal): Promise<T[]> {
  const slice = 4000;
  const matches = matcher(search);
  const found: T[] = [];
  for (let from = 0; from < items.length && !signal.aborted; from += slice) {
    found.push(...items.slice(from, from + slice).filter((item) => matches(text(item))));
    await new Promise((resume) => setTimeout(resume));
  }
  return found;
}

function Warnings({ result }: { result: Result }) {
  return (
    <VirtualList label="Warnings" items={result.summary.warnings} empty="There are no warnings.">
      {({ code, message, file, line }, tabIndex) => (
        <div class="row">
          <button type="button" class="main" tabIndex={tabIndex} onClick={() => file && showLine(file, line)}>
            <span class="badge">{code}</span> {message}{" "}
            <span class="where">{[file, line].filter(Boolean).join(":")}</span>
          </button>
        </div>
      )}
    </VirtualList>
  );
}

function Edits() {
  const { edits } = project.value;
  return (
    <VirtualList
      label="Edits"
      items={edits}
      empty="What you do with the forms is listed here. Your files stay as you typed them."
    >
      {(edit, tabIndex) => (
        <div class="row">
          <span class="text">{edit.label}</span>
          <button
            type="button"
            class="main icon"
            tabIndex={tabIndex}
            aria-label={`Take back: ${edit.label}`}
            onClick={() => commit(`Take back: ${edit.label}`, { edits: edits.filter((other) => other !== edit) })}
          >
            ×
          </button>
        </div>
      )}
    </VirtualList>
  );
}
