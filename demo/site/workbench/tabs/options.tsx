// How a file is read, and how the whole is reasoned over.

import type { Encoding, Publication } from "situ";
import { ENCODINGS } from "../encodings.js";
import { Code } from "../parts/code.js";
import { Check, Field, Select } from "../parts/forms.js";
import { isTable } from "../state/files.js";
import { change, changeFile, type DataFile, project, type Settings as Values } from "../state/project.js";

type Decoding = Encoding | Publication | "";

const DECODINGS: [Decoding, string][] = [
  ["", "none"],
  ["wikidata", "wikidata"],
  ["nanopub", "nanopub"],
  ...ENCODINGS.map(([name]): [Decoding, string] => [name, name]),
];

export function Mapping({ file }: { file: DataFile }) {
  return (
    <div class="mapping">
      <h2>Which facts a row stands for</h2>
      <Code
        label={`Mapping of ${file.name}`}
        text={file.mapping ?? ""}
        hint={
          "With the columns subject, predicate and object, none is needed. Otherwise:\n@prefix : <http://example.org/> .\n{sender} :wroteTo {addressee}\ndate {sent}"
        }
        onChange={(mapping) => changeFile(file.name, { mapping })}
      />
    </div>
  );
}

export function FileOptions({ file }: { file: DataFile }) {
  const set = (patch: Partial<DataFile>) => changeFile(file.name, patch);
  return (
    <fieldset class="fields">
      <legend>This file</legend>
      <Select
        label="Encoding of contexts"
        value={file.encoding ?? ""}
        options={DECODINGS}
        onChange={(encoding) => set({ encoding: encoding || undefined })}
      />
      {isTable(file.name) && (
        <Select
          label="03/04/1666 is"
          value={file.dateOrder ?? ""}
          options={[
            ["", "an error"],
            ["dmy", "3 April"],
            ["mdy", "4 March"],
          ]}
          onChange={(order) => set({ dateOrder: order || undefined })}
        />
      )}
      <Check checked={file.global} onChange={(global) => set({ global })}>
        Ignore graph names
      </Check>
      <Check checked={file.lenient} onChange={(lenient) => set({ lenient })}>
        Skip what cannot be read
      </Check>
    </fieldset>
  );
}

export function Settings() {
  const { settings, title } = project.value;
  const set = (patch: Partial<Values>) => change({ settings: { ...settings, ...patch } });
  return (
    <fieldset class="fields">
      <legend>The project</legend>
      <Field label="Title" value={title} onInput={(title) => change({ title })} />
      <Select
        label="Rules"
        value={settings.profile}
        options={[
          ["owl-rl", "OWL 2 RL"],
          ["rdfs", "RDFS"],
          ["none", "none"],
        ]}
        onChange={(profile) => set({ profile })}
      />
      <Select
        label="Uncertain dates"
        value={settings.dates}
        options={[
          ["possible", "at their widest"],
          ["certain", "at their narrowest"],
        ]}
        onChange={(dates) => set({ dates })}
      />
      <Check checked={settings.mergeSources} onChange={(mergeSources) => set({ mergeSources })}>
        Believe all sources at once
      </Check>
      <Check checked={settings.exclusiveEnd} onChange={(exclusiveEnd) => set({ exclusiveEnd })}>
        Leave the last year or day out
      </Check>
    </fieldset>
  );
}
