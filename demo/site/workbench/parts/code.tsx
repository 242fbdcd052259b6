import { autocompletion } from "@codemirror/autocomplete";
import { type Diagnostic, lintGutter, setDiagnostics } from "@codemirror/lint";
import { EditorState, type Text } from "@codemirror/state";
import { EditorView, lineNumbers, placeholder } from "@codemirror/view";
import { useLayoutEffect, useRef } from "preact/hooks";
import { baseExtensions } from "../../editor/base.js";
import { type Dialect, language } from "../../editor/language.js";
import type { Failure } from "../state/engine.js";
import { complete } from "./completion.js";

export type Mark = Failure & { severity: "error" | "warning" };

interface Props {
  /** Also tells one document from another. */
  label: string;
  text: string;
  dialect?: Dialect | undefined;
  /** Without it the text can only be read. */
  onChange?: ((text: string) => void) | undefined;
  hint?: string | undefined;
  /** Undefined keeps those that there are, while new ones are worked out. */
  marks?: Mark[] | undefined;
  /** Each new object moves the cursor. */
  reveal?: { line?: number | undefined } | undefined;
}

function diagnosticOf(doc: Text, { line: number = 1, column, text, message, severity }: Mark): Diagnostic {
  const line = doc.line(Math.min(number, doc.lines));
  const offset = column ? [...line.text].slice(0, column - 1).join("").length : 0;
  const from = line.from + offset;
  const isFound = text && line.text.startsWith(text, offset);
  return { from, to: isFound ? from + text.length : line.to, message: message.replace(/^.*?\d: /, ""), severity };
}

export function Code({ label, text, dialect, onChange, hint, marks, reveal }: Props) {
  const parent = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView | undefined>(undefined);
  const latest = useRef({ text, onChange });
  latest.current.onChange = onChange;

  useLayoutEffect(() => {
    const listener = EditorView.updateListener.of((update) => {
      if (!update.transactions.some((t) => t.docChanged && !t.isUserEvent("outside"))) return;
      latest.current.text = update.state.doc.toString();
      latest.current.onChange?.(latest.current.text);
    });
    const extensions = [
      baseExtensions(label),
      lineNumbers(),
      EditorView.lineWrapping,
      onChange ? [lintGutter(), listener, placeholder(hint ?? "")] : EditorState.readOnly.of(true),
      dialect ? [language, autocompletion({ override: [(context) => complete(dialect, context)] })] : [],
    ];
    latest.current.text = text;
    view.current = new EditorView({ doc: text, extensions, parent: parent.current as HTMLElement });
    return () => view.current?.destroy();
  }, [label]);

  useLayoutEffect(() => {
    if (text === latest.current.text) return;
    latest.current.text = text;
    view.current?.dispatch({
      changes: { from: 0, to: view.current.state.doc.length, insert: text },
      userEvent: "outside",
    });
  }, [text]);

  useLayoutEffect(() => {
    const state = view.current?.state;
    const diagnostics = state && marks?.map((mark) => diagnosticOf(state.doc, mark));
    if (state && diagnostics) view.current?.dispatch(setDiagnostics(state, diagnostics));
  }, [label, JSON.stringify(marks)]);

  useLayoutEffect(() => {
    const doc = view.current?.state.doc;
    if (!doc || !reveal?.line) return;
    const { from, to } = doc.line(Math.min(reveal.line, doc.lines));
    view.current?.focus();
    view.current?.dispatch({
      selection: { anchor: to, head: from },
      effects: EditorView.scrollIntoView(from, { y: "center" }),
    });
  }, [label, reveal]);

  return <div class="code" ref={parent} />;
}
