import type { ComponentChildren } from "preact";
import { useId, useMemo, useState } from "preact/hooks";
import { applyEdit } from "../state/engine.js";
import type { Edit } from "../state/project.js";
import { messageOf } from "../state/view.js";
import { matcher } from "./chooser.js";

interface FormProps {
  title: string;
  action: string;
  /** May throw, to say what is missing. */
  edit(): Edit;
  onDone?(): void;
  children: ComponentChildren;
}

/** A form whose edit goes through the reasoner. If that refuses, it says why and keeps what was typed. */
export function EditForm({ title, action, edit, onDone, children }: FormProps) {
  const [problem, setProblem] = useState("");
  const [busy, setBusy] = useState(false);
  const submit = async (event: Event) => {
    event.preventDefault();
    if (busy) return;
    setBusy(true);
    try {
      await applyEdit(edit());
      setProblem("");
      onDone?.();
    } catch (error) {
      setProblem(messageOf(error).replace(/^the forms(:\d+)*: /, ""));
    }
    setBusy(false);
  };
  return (
    <form class="form" aria-label={title} aria-busy={busy} onSubmit={submit}>
      <h3>{title}</h3>
      {children}
      {problem && (
        <p class="problem" role="alert">
          {problem}
        </p>
      )}
      <button type="submit" class="primary">
        {action}
      </button>
    </form>
  );
}

interface FieldProps {
  label: string;
  value: string;
  onInput(text: string): void;
  hint?: string | undefined;
  optional?: boolean | undefined;
  suggestions?: readonly string[] | undefined;
}

const MOST_SUGGESTIONS = 50;

export function Field({ label, value, onInput, hint, optional, suggestions }: FieldProps) {
  const id = useId();
  const offered = useMemo(() => suggestions?.filter(matcher(value)).slice(0, MOST_SUGGESTIONS), [suggestions, value]);
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <input
        id={id}
        list={`${id}-list`}
        value={value}
        placeholder={hint}
        required={!optional}
        autocomplete="off"
        spellcheck={false}
        onInput={(event) => onInput(event.currentTarget.value)}
      />
      <datalist id={`${id}-list`}>
        {offered?.map((name) => (
          <option key={name} value={name} />
        ))}
      </datalist>
    </div>
  );
}

interface TypesProps {
  label: string;
  types: string[];
  least: number;
  suggestions: readonly string[];
  onChange(types: string[]): void;
}

/** The components of a Cartesian type. */
export function TypeFields({ label, types, least, suggestions, onChange }: TypesProps) {
  return (
    <div class="fields">
      {types.map((type, i) => (
        <Field
          key={i}
          label={`${label} ${i + 1}`}
          value={type}
          suggestions={suggestions}
          onInput={(text) => onChange(types.with(i, text))}
        />
      ))}
      <button type="button" aria-label={`Add to ${label.toLowerCase()}`} onClick={() => onChange([...types, ""])}>
        {types.length > 0 ? "+" : `+ ${label}`}
      </button>
      {types.length > least && (
        <button
          type="button"
          aria-label={`Shorten ${label.toLowerCase()}`}
          onClick={() => onChange(types.slice(0, -1))}
        >
          −
        </button>
      )}
    </div>
  );
}

interface CheckProps {
  checked: boolean | undefined;
  onChange(checked: boolean): void;
  children: ComponentChildren;
}

export function Check({ checked, onChange, children }: CheckProps) {
  return (
    <label class="check">
      <input type="checkbox" checked={checked ?? false} onChange={(event) => onChange(event.currentTarget.checked)} />
      {children}
    </label>
  );
}

interface SelectProps<T> {
  label: string;
  value: T;
  options: readonly (readonly [value: T, text: string])[];
  onChange(value: T): void;
}

export function Select<T extends string>({ label, value, options, onChange }: SelectProps<T>) {
  const id = useId();
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <select id={id} value={value} onChange={(event) => onChange(event.currentTarget.value as T)}>
        {options.map(([option, text]) => (
          <option key={option} value={option}>
            {text}
          </option>
        ))}
      </select>
    </div>
  );
}

/** A choice of a few, all in sight. */
export function Switch<T extends string>({ label, value, options, onChange }: SelectProps<T>) {
  return (
    <fieldset class="switch" aria-label={label}>
      {options.map(([option, text]) => (
        <button key={option} type="button" aria-pressed={option === value} onClick={() => onChange(option)}>
          {text}
        </button>
      ))}
    </fieldset>
  );
}
