export function mebibytes(bytes) {
  return `${Math.round(bytes / 2 ** 20).toLocaleString("en")} MiB`;
}

/** Prints a Markdown table, ready for docs/benchmarks.md. */
export function printTable(headings, rows) {
  const lines = [headings, headings.map(() => "---"), ...rows];
  console.log(
    `\n${lines.map((cells) => `| ${cells.map((cell) => cell.toLocaleString("en")).join(" | ")} |`).join("\n")}`,
  );
}

export function median(items, measure = (item) => item) {
  return items.toSorted((a, b) => measure(a) - measure(b))[items.length >> 1];
}

export const megabytes = (bytes) => `${Math.round(bytes / 1e6).toLocaleString("en")} MB`;
export const seconds = (time) => `${time.toFixed(2)} s`;
