import { failure, isCurrent, result } from "../state/engine.js";
import type { Mark } from "./code.js";

const MOST_MARKS = 500;

/** The error or the warnings in one file, and undefined while the project is being reasoned over. */
export function marksIn(file: string): Mark[] | undefined {
  if (!isCurrent.value) return undefined;
  if (failure.value) return failure.value.file === file ? [{ ...failure.value, severity: "error" }] : [];
  const warnings = result.value?.summary.warnings.filter((warning) => warning.file === file && warning.line) ?? [];
  return warnings.slice(0, MOST_MARKS).map((warning) => ({ ...warning, severity: "warning" }));
}
