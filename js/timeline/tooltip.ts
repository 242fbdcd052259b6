import { make } from "./dom.js";
import type { Bar, Row } from "./picture.js";
import { paint } from "./styles.js";
import { detailsOf } from "./words.js";

const MARGIN = 8;

/** A popover, so that no ancestor clips it. */
export class Tooltip {
  readonly element = make("div", "tooltip");

  constructor() {
    this.element.popover = "manual";
    // It repeats the name of the bar.
    this.element.ariaHidden = "true";
  }

  show(button: HTMLElement, row: Row, bar: Bar, pointerX?: number): void {
    const { element } = this;
    element.replaceChildren(make("strong", "", row.text), ...detailsOf(bar).map((line) => make("div", "", line)));
    paint(element, bar.source).togglePopover(true);
    const anchor = button.getBoundingClientRect();
    const { offsetWidth: width, offsetHeight: height } = element;
    const centre = pointerX ?? anchor.left + anchor.width / 2;
    const left = Math.min(centre - width / 2, document.documentElement.clientWidth - width - MARGIN);
    const fitsBelow = anchor.bottom + height + MARGIN <= innerHeight;
    element.style.left = `${Math.max(left, MARGIN)}px`;
    element.style.top = `${fitsBelow ? anchor.bottom + 2 : anchor.top - height - 2}px`;
    addEventListener("scroll", this.hide, { capture: true, once: true });
  }

  readonly hide = (): void => {
    if (this.element.matches(":popover-open")) this.element.hidePopover();
  };
}
