// Draws one lane: its label, its bars and their captions.

import { classes, make } from "./dom.js";
import type { Bar, Lane, Row } from "./picture.js";
import { isTimeless, overlaps } from "./spans.js";
import { paint } from "./styles.js";
import { detailsOf, type Marker } from "./words.js";

export interface Scale {
  /** Where an instant stands, from 0 to 1. */
  position(at: number): number;
  /** The width of the track, in characters of a caption. */
  room: number;
  marker: Marker | undefined;
}

export interface DrawnLane {
  element: HTMLElement;
  /** One for each bar. */
  buttons: HTMLButtonElement[];
}

export const percent = (share: number) => `${share * 100}%`;

export function drawLane({ row, isFirst, bars }: Lane, scale: Scale): DrawnLane {
  const track = make("div", "track");
  let taken = 0;
  const buttons = bars.map((bar, i) => {
    const button = track.appendChild(drawBar(bar, row, scale));
    const [left, right] = [scale.position(bar.from), scale.position(bar.until)];
    const next = bars[i + 1];
    const limit = next ? scale.position(next.from) : 1;
    // A caption begins where its bar does. The last of a lane may end where its bar does instead.
    for (const caption of captionsOf(bar)) {
      const width = caption.length / scale.room;
      const isFlush = left + width > limit;
      if (isFlush && (next || right - width < taken)) continue;
      const text = track.appendChild(make("span", classes({ caption: true, flush: isFlush }), caption));
      text.style.left = percent(isFlush ? right : left);
      text.ariaHidden = "true";
      taken = left + width + 1 / scale.room;
      break;
    }
    return button;
  });
  const element = make("div", classes({ lane: true, first: isFirst }), track);
  if (isFirst) element.prepend(drawLabel(row, scale));
  return { element, buttons };
}

function isGone({ pieces }: Bar): boolean {
  return pieces.every(({ gone }) => gone);
}

/** From the fullest to the shortest. */
function captionsOf({ when, source, dimensions }: Bar): string[] {
  return [[when, ...(source ? [source.name] : []), ...dimensions].join(" · "), when];
}

function drawLabel({ label, text, bars }: Row, { marker }: Scale): HTMLElement {
  const quiet = bars.every(isTimeless) || (marker !== undefined && !bars.some((bar) => overlaps(bar, marker)));
  const words = [make("bdi", "", label.domain), make("bdi", "predicate", label.predicate), make("bdi", "", label.rest)];
  const line = make("span", "", ...words.flatMap((word) => [word, " "]));
  const element = make("div", classes({ label: true, quiet, struck: bars.every(isGone) }), line);
  element.title = text;
  // Each bar's name begins with the statement.
  element.ariaHidden = "true";
  return element;
}

function drawBar(bar: Bar, row: Row, { position, marker }: Scale): HTMLButtonElement {
  const left = position(bar.from);
  const width = position(bar.until) - left;
  const dimmed = marker !== undefined && !overlaps(bar, marker);
  const timeless = isTimeless(bar);
  const shape = make(
    "span",
    classes({ shape: true, "open-start": bar.from === -Infinity, "open-end": bar.until === Infinity }),
  );
  for (const { from, until, uncertain, gone } of bar.pieces) {
    const piece = shape.appendChild(make("span", classes({ piece: true, uncertain, gone })));
    piece.style.flexGrow = String(width > 0 ? (100 * (position(until) - position(from))) / width : 1);
  }
  const button = make(
    "button",
    classes({ bar: true, inferred: bar.fact.inferred, timeless, dimmed, spent: isGone(bar) }),
    shape,
  );
  button.type = "button";
  button.tabIndex = -1;
  button.ariaLabel = [row.text, ...detailsOf(bar), ...(dimmed ? [`outside ${marker.label}`] : [])].join(", ");
  button.style.left = percent(left);
  button.style.width = percent(width);
  return paint(button, bar.source);
}
