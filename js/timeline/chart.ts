// Shows a picture: the axis, the lanes that are in view, and the focus among their bars.

import { headingOf, ticksOf } from "./axis.js";
import { make } from "./dom.js";
import { type DrawnLane, drawLane, percent, type Scale } from "./lane.js";
import { legendOf } from "./legend.js";
import type { Bar, Lane, Picture } from "./picture.js";
import { Tooltip } from "./tooltip.js";
import type { Marker } from "./words.js";

/** A bar, by its lane and its place in that. */
type Cursor = [lane: number, bar: number];

// In ems.
const LANE = 2.5;
const LABEL_ABOVE = 1.5;
const NARROW = 36;
const CHARACTER = 0.45;

/** Lanes drawn beyond each edge of the view. */
const OVERSCAN = 6;

export class Chart {
  readonly #heading = make("div", "heading");
  readonly #ticks = make("div", "track");
  readonly #axis = make("div", "axis", this.#heading, this.#ticks);
  readonly #grid = make("div", "track");
  readonly #lanes = make("div", "lanes");
  readonly #view = make("div", "view", make("div", "sheet", make("div", "grid", this.#grid), this.#lanes));
  readonly #legend = make("div", "legend");
  readonly #tooltip = new Tooltip();
  readonly element = make("div", "chart", this.#axis, this.#view, this.#legend, this.#tooltip.element);

  readonly #drawn = new Map<number, DrawnLane>();
  #picture: Picture = { subject: undefined, lanes: [], bars: [], extent: undefined };
  #scale: Scale = { position: () => 0, room: 0, marker: undefined };
  #cursor: Cursor = [0, 0];
  #laneHeight = 0;
  #labelHeight = 0;
  #width = 0;

  constructor(onSelect: (bar: Bar) => void) {
    this.element.hidden = true;
    this.#axis.ariaHidden = "true";
    this.#view.role = "group";
    this.#view.addEventListener("scroll", () => this.#fill());
    new ResizeObserver(() => {
      // Drawing changes the height of the view, which an observer must not do in its own callback.
      requestAnimationFrame(() => (this.#view.clientWidth === this.#width ? this.#fill() : this.draw()));
    }).observe(this.#view);

    this.#onBar("click", (cursor) => onSelect(this.#barAt(cursor) as Bar));
    this.#onBar("keydown", (cursor, event) => this.#press(cursor, event));
    this.#onBar("pointermove", (cursor, event) => this.#explain(cursor, event.clientX));
    this.#onBar("focusin", (cursor) => this.#moveTabStop(cursor));
    this.#onBar("keyup", (cursor, { key }) => key !== "Escape" && key !== "Enter" && this.#explain(cursor));
    for (const type of ["pointerout", "focusout", "click"]) this.#lanes.addEventListener(type, this.#tooltip.hide);
  }

  /** Keeps the scroll position and the focus, unless the subject is another. */
  show(picture: Picture): void {
    const key = this.#barAt(this.#cursor)?.key;
    const isSameSubject = picture.subject === this.#picture.subject;
    const lane = picture.lanes.findIndex(({ bars }) => bars.some((bar) => bar.key === key));
    const bar = picture.lanes[lane]?.bars.findIndex((bar) => bar.key === key) ?? 0;
    this.#cursor = isSameSubject && lane >= 0 ? [lane, bar] : [0, 0];
    if (!isSameSubject) this.#view.scrollTop = 0;
    this.#picture = picture;
    const count = picture.bars.length;
    this.element.hidden = count === 0;
    this.#view.ariaLabel = `Timeline of ${count.toLocaleString("en")} ${count === 1 ? "fact" : "facts"}`;
    this.#legend.replaceChildren(...legendOf(picture.bars));
    this.draw();
  }

  mark(marker: Marker | undefined): void {
    this.#scale.marker = marker;
    this.draw();
  }

  draw(): void {
    const hadFocus = this.#lanes.matches(":focus-within");
    const { lanes, extent } = this.#picture;
    const em = Number.parseFloat(getComputedStyle(this.element).fontSize) || 16;
    const isNarrow = this.element.clientWidth < NARROW * em;
    this.#laneHeight = Math.round(LANE * em);
    this.#labelHeight = isNarrow ? Math.round(LABEL_ABOVE * em) : 0;
    this.element.classList.toggle("narrow", isNarrow);
    this.element.style.setProperty("--lane", `${this.#laneHeight}px`);
    this.#lanes.style.height = `${this.#top(lanes.length)}px`;
    this.#width = this.#view.clientWidth;
    // The axis stands outside the view, so it lacks the scroll bar.
    this.#axis.style.marginRight = `${this.#view.offsetWidth - this.#width}px`;

    const { from, until } = extent ?? { from: 0, until: 1 };
    this.#scale.position = (at) => Math.min(Math.max((at - from) / (until - from), 0), 1);
    this.#scale.room = this.#grid.clientWidth / (CHARACTER * em);
    this.#drawAxis(isNarrow);
    this.#tooltip.hide();
    this.#drawn.clear();
    this.#lanes.replaceChildren();
    this.#fill();
    if (hadFocus) this.#buttonAt(this.#cursor)?.focus({ preventScroll: true });
  }

  #drawAxis(isNarrow: boolean): void {
    const { extent } = this.#picture;
    const { position, room, marker } = this.#scale;
    this.#axis.hidden = !extent;
    this.#ticks.replaceChildren();
    this.#grid.replaceChildren();
    if (!extent) return;
    this.#heading.textContent = headingOf(extent);
    const place = (parent: HTMLElement, element: HTMLElement, share: number) => {
      parent.appendChild(element).style.left = percent(share);
      return element;
    };
    const halfOf = (label: string) => Math.min((label.length + 1) / 2 / room, 0.5);
    /** A label is centred on its instant, as far as the edges allow. */
    const centre = (label: string, share: number) =>
      Math.min(Math.max(share, isNarrow ? halfOf(label) : 0), 1 - halfOf(label));

    let isCovered = (_label: string, _share: number) => false;
    if (marker) {
      const [left, right] = [position(marker.from), position(marker.until)];
      const text = `${right === 0 ? "← " : ""}${marker.label}${left === 1 ? " →" : ""}`;
      const padded = ` ${text} `;
      const middle = centre(padded, (left + right) / 2);
      place(this.#ticks, make("span", "tick now", text), middle);
      if (right > 0 && left < 1) place(this.#grid, make("span", "marker"), left).style.width = percent(right - left);
      isCovered = (label, share) => Math.abs(share - middle) < halfOf(label) + halfOf(padded);
    }
    const ticks = ticksOf(extent, room);
    for (const { at, label } of ticks) {
      const share = centre(label, position(at));
      // A label that is pushed off its line misleads, so it stays only where there are few others.
      const isAstray = ticks.length > 3 && Math.abs(share - position(at)) * room > 1;
      place(this.#grid, make("span", "rule"), position(at));
      if (!isAstray && !isCovered(label, share)) place(this.#ticks, make("span", "tick", label), share);
    }
  }

  #top(index: number): number {
    const { lanes } = this.#picture;
    const labelsAbove = (lanes[index - 1]?.rowIndex ?? -1) + 1;
    return index * this.#laneHeight + labelsAbove * this.#labelHeight;
  }

  #laneAt(y: number): number {
    let [low, high] = [0, this.#picture.lanes.length - 1];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if (this.#top(middle) <= y) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  /** Draws the lanes in view, and that of the tab stop wherever it is. Lanes that stay are not touched. */
  #fill(): void {
    const { lanes } = this.#picture;
    const { scrollTop, clientHeight } = this.#view;
    const first = this.#laneAt(scrollTop) - OVERSCAN;
    const length = this.#laneAt(scrollTop + clientHeight) + OVERSCAN - first + 1;
    const wanted = new Set([this.#cursor[0], ...Array.from({ length }, (_, i) => first + i)]);
    for (const [index, { element }] of this.#drawn) {
      if (wanted.has(index)) continue;
      element.remove();
      this.#drawn.delete(index);
    }
    let next: HTMLElement | null = null;
    for (const index of [...wanted].sort((a, b) => b - a)) {
      const lane = lanes[index];
      if (!lane) continue;
      let drawn = this.#drawn.get(index);
      if (!drawn) {
        drawn = drawLane(lane, this.#scale);
        drawn.element.style.top = `${this.#top(index)}px`;
        drawn.element.style.height = `${this.#top(index + 1) - this.#top(index)}px`;
        this.#lanes.insertBefore(drawn.element, next);
        this.#drawn.set(index, drawn);
      }
      next = drawn.element;
    }
    this.#buttonAt(this.#cursor)?.setAttribute("tabindex", "0");
  }

  #barAt([lane, bar]: Cursor): Bar | undefined {
    return this.#picture.lanes[lane]?.bars[bar];
  }

  #buttonAt([lane, bar]: Cursor): HTMLButtonElement | undefined {
    return this.#drawn.get(lane)?.buttons[bar];
  }

  #onBar<Type extends keyof HTMLElementEventMap>(
    type: Type,
    listener: (cursor: Cursor, event: HTMLElementEventMap[Type]) => void,
  ): void {
    this.#lanes.addEventListener(type, (event) => {
      const button = (event.target as Element).closest("button");
      const [index, lane] = [...this.#drawn].find(([, { element }]) => element.contains(button)) ?? [];
      if (button && lane) listener([index as number, lane.buttons.indexOf(button)], event);
    });
  }

  #explain(cursor: Cursor, pointerX?: number): void {
    const { row } = this.#picture.lanes[cursor[0]] as Lane;
    this.#tooltip.show(this.#buttonAt(cursor) as HTMLElement, row, this.#barAt(cursor) as Bar, pointerX);
  }

  #moveTabStop(cursor: Cursor): void {
    this.#buttonAt(this.#cursor)?.setAttribute("tabindex", "-1");
    this.#cursor = cursor;
    this.#fill();
  }

  #press(cursor: Cursor, event: KeyboardEvent): void {
    if (event.key === "Escape") this.#tooltip.hide();
    const target = event.altKey || event.metaKey ? undefined : this.#destination(cursor, event.key);
    if (!target) return;
    event.preventDefault();
    if (!this.#barAt(target)) return;
    this.#moveTabStop(target);
    this.#drawn.get(target[0])?.element.scrollIntoView({ block: "nearest" });
    this.#buttonAt(target)?.focus({ preventScroll: true });
  }

  /** Left and right go through all bars in order. Up and down go to the bar that starts nearest. */
  #destination([lane, bar]: Cursor, key: string): Cursor | undefined {
    const { lanes } = this.#picture;
    const lastOf = (index: number): Cursor => [index, (lanes[index]?.bars.length ?? 0) - 1];
    const nearest = (step: number): Cursor => {
      const index = Math.min(Math.max(lane + step, 0), lanes.length - 1);
      const start = ({ from }: Bar) => this.#scale.position(from);
      const here = start(this.#barAt([lane, bar]) as Bar);
      const distances = (lanes[index] as Lane).bars.map((other) => Math.abs(start(other) - here));
      return [index, distances.indexOf(distances.reduce((a, b) => Math.min(a, b)))];
    };
    const page = Math.max(Math.floor(this.#view.clientHeight / (this.#laneHeight + this.#labelHeight)) - 1, 1);
    switch (key) {
      case "ArrowRight":
        return this.#barAt([lane, bar + 1]) ? [lane, bar + 1] : [lane + 1, 0];
      case "ArrowLeft":
        return bar > 0 ? [lane, bar - 1] : lastOf(lane - 1);
      case "ArrowDown":
        return nearest(1);
      case "ArrowUp":
        return nearest(-1);
      case "PageDown":
        return nearest(page);
      case "PageUp":
        return nearest(-page);
      case "Home":
        return [0, 0];
      case "End":
        return lastOf(lanes.length - 1);
      default:
        return undefined;
    }
  }
}
