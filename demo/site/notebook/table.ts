import { element } from "./dom.js";

const MOST_ROWS = 500;

/** Shows flat objects, such as those of `toRows`, as a table. By default it has all their columns. */
export function table(rows: Record<string, unknown>[], columns = Object.keys(rows[0] ?? {})): HTMLElement {
  if (rows.length === 0) return element("p", { className: "note" }, "No rows.");
  const head = element("tr", {}, ...columns.map((name) => element("th", { scope: "col" }, name)));
  const body = rows.slice(0, MOST_ROWS).map((row) => element("tr", {}, ...columns.map((name) => field(row[name]))));
  const whole = element("table", {}, element("thead", {}, head), element("tbody", {}, ...body));
  if (rows.length > MOST_ROWS) whole.createCaption().append(`The first ${MOST_ROWS} of ${rows.length} rows`);
  // A wide table scrolls, and the keyboard can only scroll what takes focus.
  const ariaLabel = `Table of ${columns.join(", ")}`;
  return element("div", { className: "table", tabIndex: 0, role: "group", ariaLabel }, whole);
}

function field(value: unknown): HTMLElement {
  return element("td", {}, value instanceof Date ? value.toISOString() : String(value ?? ""));
}
