import { make } from "./dom.js";
import type { Bar } from "./picture.js";
import { paint } from "./styles.js";

/** An entry for each source and each way of drawing that the bars use. */
export function legendOf(bars: Bar[]): HTMLElement[] {
  const sources = [...new Set(bars.flatMap(({ source }) => source ?? []))].sort((a, b) => a.rank - b.rank);
  const colours = sources.map((source) => paint(make("li", "", make("span", "dot"), source.name), source));
  if (sources.length > 0 && bars.some(({ source }) => !source)) {
    colours.push(make("li", "", make("span", "dot"), "every source"));
  }
  const pieces = bars.flatMap((bar) => bar.pieces);
  const shapes = [
    bars.some(({ fact }) => !fact.inferred) && shape("asserted", "", ""),
    bars.some(({ fact }) => fact.inferred) && shape("inferred", "inferred", ""),
    pieces.some(({ uncertain }) => uncertain) && shape("uncertain", "", "uncertain"),
    pieces.some(({ gone }) => gone) && shape("no longer follows", "", "gone"),
  ].filter((entry) => entry !== false);
  return [colours, shapes].filter((entries) => entries.length > 0).map(listOf);
}

function shape(words: string, barClass: string, pieceClass: string): HTMLElement {
  return make("li", barClass, make("span", "sample", make("span", `piece ${pieceClass}`)), words);
}

function listOf(entries: HTMLElement[]): HTMLElement {
  const list = make("ul", "");
  for (const entry of entries) list.append(entry);
  return list;
}
