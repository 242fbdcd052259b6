import { useEffect } from "preact/hooks";
import { RULE_FILES } from "./state/build.js";
import { type Failure, failure, isCurrent, refresh, result } from "./state/engine.js";
import { cancelAll, jobs } from "./state/jobs.js";
import { project } from "./state/project.js";
import { storage } from "./state/storage.js";
import { count, notice, showLine, tab } from "./state/view.js";

const NOTICE_MS = 6000;
const STORAGE = { saving: "Storing…", saved: "Stored in this browser only", off: "Not stored" };

function Remedy({ file, line }: Failure) {
  const go = (text: string, action: () => void) => (
    <button type="button" class="link" onClick={action}>
      {text}
    </button>
  );
  if (file && project.value.files.some(({ name }) => name === file)) return go("Show", () => showLine(file, line));
  if (file !== RULE_FILES.sparql && file !== RULE_FILES.hfc) return go("Try again", () => refresh());
  return go("Show", () => {
    tab.value = "rules";
  });
}

function dismiss(): void {
  notice.value = undefined;
}

export function Notices() {
  useEffect(() => {
    const timer = notice.value && !notice.value.isWarning ? setTimeout(dismiss, NOTICE_MS) : undefined;
    return () => clearTimeout(timer);
  }, [notice.value]);
  return (
    <>
      {failure.value && (
        <p class="problem banner" role="alert">
          {failure.value.message} {result.value && <em>You see the last good result.</em>} <Remedy {...failure.value} />
        </p>
      )}
      <div class="toast" role="status">
        {notice.value && (
          <p class={notice.value.isWarning ? "problem" : undefined}>
            <span>{notice.value.text}</span>
            <button type="button" class="icon" aria-label="Dismiss" onClick={dismiss}>
              ×
            </button>
          </p>
        )}
      </div>
    </>
  );
}

export function Status() {
  const summary = result.value?.summary;
  const [job] = jobs.value;
  return (
    <footer aria-busy={!isCurrent.value || job !== undefined}>
      <span class="counts">
        {summary &&
          [
            `${summary.asserted.toLocaleString("en")} asserted`,
            `${summary.inferred.toLocaleString("en")} inferred`,
            count(summary.conflicts, "conflict"),
            count(summary.warnings.length, "warning"),
          ].join(" · ")}
      </span>
      {job ? (
        <span class="job">
          <progress aria-label={job.label} /> {job.label}… {job.detail}{" "}
          <button type="button" class="link" onClick={cancelAll}>
            Cancel
          </button>
        </span>
      ) : (
        <span>{STORAGE[storage.value]}</span>
      )}
    </footer>
  );
}
