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
    const left = scale.position(bar.from);
    const limit = scale.position(bars[i + 1]?.from ?? Infinity);
    const caption = captionsOf(bar).find(({ length }) => length + 1 <= (limit - taken) * scale.room);
    if (!caption) return button;
    // A caption begins where its bar does, unless it would then run into the next one or off the edge.
    const width = (caption.length + 1) / scale.room;
    const fits = left + width <= limit;
    if (!fits && limit < 1) return button;
    button.append(make("span", classes({ caption: true, flush: !fits }), caption));
    taken = Math.min(left + width, 1);
    return button;
  });
  const element = make("div", classes({ lane: true, first: isFirst }), track);
  if (isFirst) element.prepend(drawLabel(row, scale));
  return { element, buttons };
}

/** From the fullest to the shortest. */
function captionsOf({ when, source, dimensions }: Bar): string[] {
  return [[when, ...(source ? [source.name] : []), ...dimensions].join(" · "), when];
}

function drawLabel({ label, text, bars }: Row, { marker }: Scale): HTMLElement {
  const quiet = bars.every(isTimeless) || (marker !== undefined && !bars.some((bar) => overlaps(bar, marker)));
  const gone = bars.every(({ pieces }) => pieces.every((piece) => piece.gone));
  const words = [make("bdi", "", label.domain), make("bdi", "predicate", label.predicate), make("bdi", "", label.rest)];
  const line = make("span", "", ...words.flatMap((word) => [word, " "]));
  const element = make("div", classes({ label: true, quiet, struck: gone }), line);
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
  const button = make("button", classes({ bar: true, inferred: bar.fact.inferred, timeless, dimmed }), shape);
  button.type = "button";
  button.tabIndex = -1;
  button.ariaLabel = [row.text, ...detailsOf(bar), ...(dimmed ? [`outside ${marker.label}`] : [])].join(", ");
  button.style.left = percent(left);
  button.style.width = percent(width);
  return paint(button, bar.source);
}
