// The look of the timeline. A constructed sheet and the CSSOM need no 'unsafe-inline' in a page's policy.

import type { Source } from "./picture.js";

/** After Okabe and Ito's palette for colour-blind readers, each for a light and for a dark page. */
const PALETTE = [
  ["#0072b2", "#56b4e9"],
  ["#d55e00", "#f5894a"],
  ["#009e73", "#2fc79b"],
  ["#b8609a", "#e39cc6"],
  ["#b88600", "#f0e442"],
  ["#332288", "#9a8cf0"],
  ["#3f9bc9", "#b5e2f7"],
  ["#882255", "#d9607c"],
];

/** Gives an element the colour of a source. Without one it keeps the neutral colour. */
export function paint<T extends HTMLElement>(element: T, source: Source | undefined): T {
  const index = source && source.rank % PALETTE.length;
  const colour = index === undefined ? "" : `var(--situ-source-${index + 1}, light-dark(${PALETTE[index]}))`;
  element.style.setProperty("--colour", colour);
  return element;
}

let sheet: CSSStyleSheet | undefined;

export function styleSheet(): CSSStyleSheet {
  if (!sheet) {
    sheet = new CSSStyleSheet();
    sheet.replaceSync(CSS);
  }
  return sheet;
}

const CSS = `
:host { display: block; }
:host([hidden]), [hidden] { display: none !important; }
* { box-sizing: border-box; }

.chart {
  --colour: light-dark(#6b7280, #9ca3af);
  --muted: color-mix(in srgb, currentColor 76%, transparent);
  --faint: color-mix(in srgb, currentColor 9%, transparent);
  --labels: min(32%, 22em);
  direction: ltr;
  text-align: left;
  line-height: 1.25;
  font-variant-numeric: lining-nums tabular-nums;
}
.chart.narrow { --labels: 0px; }
.track { position: absolute; inset: 0 .5em 0 calc(var(--labels) + .5em); }
.narrow .track { inset-inline: .2em; }

.axis { position: relative; height: 1.9em; border-bottom: 1px solid color-mix(in srgb, currentColor 35%, transparent); }
.heading { position: absolute; bottom: .45em; font-size: .8em; font-weight: 600; }
.narrow .axis:has(.heading:not(:empty)) { height: 3em; }
.narrow .heading { top: 0; }
.tick { position: absolute; bottom: .45em; translate: -50%; font-size: .78em; white-space: nowrap; color: var(--muted); }
.now { bottom: .25em; padding: .2em .6em; border-radius: 1em; background: CanvasText; color: Canvas; font-weight: 600; }

.view { max-height: var(--situ-timeline-height, 32em); overflow: hidden auto; scrollbar-width: thin; }
.sheet, .lanes { position: relative; }
.grid { position: absolute; inset: 0; }
.rule, .marker { position: absolute; inset-block: 0; }
.rule { border-left: 1px solid var(--faint); }
.marker { min-width: 2px; background: var(--faint); border-left: 1.5px solid; }

.lane { position: absolute; inset-inline: 0; }
.lane.first:not(:first-child) { box-shadow: 0 -1px color-mix(in srgb, currentColor 6%, transparent); }
.lane:hover { background: color-mix(in srgb, currentColor 3%, transparent); }
.lane .track { top: auto; height: var(--lane); }
.label { display: flex; align-items: center; width: var(--labels); height: var(--lane); padding-right: .5em; font-weight: 600; }
.label > span {
  font-size: .9em;
  display: -webkit-box; -webkit-box-orient: vertical; -webkit-line-clamp: 2; overflow: hidden; overflow-wrap: anywhere;
}
.narrow .label { width: auto; height: auto; padding: .4em .2em 0; }
.narrow .label > span { display: block; white-space: nowrap; text-overflow: ellipsis; }
.predicate { font-weight: 400; }
.quiet, .label:not(.quiet) .predicate { color: var(--muted); }
.quiet { font-weight: 400; }
.struck > span, .spent + .caption { text-decoration: line-through 1px; }

.bar {
  position: absolute; inset-block: 2px; min-width: 6px; margin: 0; padding: 0; border: 0; border-radius: 4px;
  background: none; color: inherit; font: inherit; cursor: pointer;
}
.bar:focus-visible { outline: none; z-index: 1; }
.bar:focus-visible .shape { outline: 2px solid; outline-offset: 1.5px; }
.bar:hover .shape { filter: brightness(1.12) saturate(1.15); }
.bar:only-of-type::before { content: ""; position: absolute; inset: 0 min(0px, 50% - 12px); }
.caption { position: absolute; top: .45em; font-size: .74em; white-space: nowrap; color: var(--muted); pointer-events: none; }
.caption.flush { translate: -100%; }
.bar:is(:hover, :focus-visible) + .caption { color: inherit; }

.shape { position: absolute; inset: auto .5px .3em; height: .75em; display: flex; border-radius: 3px; }
.piece { --fill: var(--colour); position: relative; flex: 1 1 0; border: solid var(--colour); border-width: 1.5px 0; background: var(--fill); }
.piece:first-child { border-left-width: 1.5px; border-top-left-radius: 3px; border-bottom-left-radius: 3px; }
.piece:last-child { border-right-width: 1.5px; border-top-right-radius: 3px; border-bottom-right-radius: 3px; }
.inferred .piece { --fill: color-mix(in srgb, var(--colour) 14%, transparent); }
.piece.uncertain { border-color: transparent; background: repeating-linear-gradient(120deg, var(--colour) 0 2.5px, transparent 3px 5.5px) border-box; }
.inferred .piece.uncertain {
  border-style: dashed; border-color: var(--colour);
  background: repeating-linear-gradient(120deg, color-mix(in srgb, var(--colour) 55%, transparent) 0 1px, transparent 1.5px 5.5px);
}
.piece.gone { --colour: color-mix(in srgb, currentColor 22%, transparent); background-clip: padding-box; }
.piece.gone::after { content: ""; position: absolute; inset: calc(50% - .75px) -3px auto; height: 1.5px; background: var(--muted); }

.open-start { left: .55em; }
.open-end { right: .55em; }
.open-start .piece:first-child { border-left-width: 0; border-top-left-radius: 0; border-bottom-left-radius: 0; }
.open-end .piece:last-child { border-right-width: 0; border-top-right-radius: 0; border-bottom-right-radius: 0; }
.open-start::before, .open-end::after { content: ""; position: absolute; inset-block: -.18em; width: .55em; background: var(--colour); }
.open-start::before { right: 100%; clip-path: polygon(100% 0, 0 50%, 100% 100%); }
.open-end::after { left: 100%; clip-path: polygon(0 0, 100% 50%, 0 100%); }
.timeless .shape { height: .36em; bottom: .5em; }
.timeless .shape:not(:has(.gone)) { opacity: .55; }
.bar.dimmed:not(:focus-visible) .shape { opacity: .25; }
.spent .shape { --colour: color-mix(in srgb, currentColor 22%, transparent); }

.legend { display: flex; flex-wrap: wrap; justify-content: space-between; gap: .4em 2.5em; padding-top: .8em; border-top: 1px solid var(--faint); font-size: .8em; }
.legend ul { display: flex; flex-wrap: wrap; gap: .4em 1.2em; margin: 0; padding: 0; list-style: none; }
.legend li { display: flex; align-items: center; gap: .45em; overflow-wrap: anywhere; }
.dot { flex: none; width: .8em; height: .8em; border-radius: 50%; background: var(--colour); }
.sample { display: flex; flex: none; width: 1.9em; height: .85em; }

.tooltip {
  inset: auto; width: max-content; max-width: min(26em, 100vw - 16px); max-height: 50vh; margin: 0; padding: .6em .85em; overflow: hidden;
  border: 1px solid color-mix(in srgb, CanvasText 20%, Canvas); border-left: 4px solid var(--colour); border-radius: 6px;
  background: Canvas; color: CanvasText; box-shadow: 0 6px 20px #0003;
  font-size: .82em; line-height: 1.45; overflow-wrap: anywhere; pointer-events: none;
}

.status, .error { margin: 0; font-size: .85em; overflow-wrap: anywhere; }
.status:not(:empty) { padding-block: .6em; }
.error:not(:empty) { margin-bottom: .8em; padding: .5em .8em; border-left: 3px solid light-dark(#b3261e, #f2938c); background: #d9403418; }

@media (forced-colors: active), print {
  .shape, .sample, .dot { forced-color-adjust: none; print-color-adjust: exact; }
}
`;
