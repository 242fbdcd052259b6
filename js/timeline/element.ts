// The element itself: its attributes, its property, its events and its life in a document.

import { describeBounds } from "../dates.js";
import { Chart } from "./chart.js";
import { make } from "./dom.js";
import { loadTimeline, type Request } from "./load.js";
import { pictureOf } from "./picture.js";
import { parseInterval, spanOf } from "./spans.js";
import { styleSheet } from "./styles.js";
import type { TimelineData, TimelineEvents } from "./types.js";

type Listen = <Type extends keyof TimelineEvents>(
  type: Type,
  listener: (event: TimelineEvents[Type]) => void,
  options?: boolean | AddEventListenerOptions,
) => void;

// A server may import the module, though it has no elements.
const Base: typeof HTMLElement = globalThis.HTMLElement ?? Object;

/** `<situ-timeline>`: facts as bars along an axis of time. */
export class SituTimeline extends Base {
  /** @internal */
  static readonly observedAttributes = ["src", "subject", "format", "encoding", "merge-sources", "time"];

  declare addEventListener: Listen & HTMLElement["addEventListener"];
  declare removeEventListener: Listen & HTMLElement["removeEventListener"];

  readonly #status = make("p", "status");
  readonly #loadError = make("p", "error");
  readonly #timeError = make("p", "error");
  readonly #chart = new Chart(({ fact }) => {
    this.dispatchEvent(new CustomEvent("select", { detail: { fact }, bubbles: true, composed: true }));
  });
  #data: TimelineData | undefined;
  #loading: AbortController | undefined;
  /** Whether the attributes ask for something that has not been loaded. */
  #isStale = false;

  constructor() {
    super();
    const root = this.attachShadow({ mode: "open" });
    root.adoptedStyleSheets = [styleSheet()];
    root.append(this.#loadError, this.#timeError, this.#chart.element, this.#status);
    this.#status.role = "status";
    this.#loadError.role = this.#timeError.role = "alert";
    // What a page assigned before the element was defined would hide the accessor.
    if (Object.hasOwn(this, "data")) {
      const { data } = this;
      Reflect.deleteProperty(this, "data");
      this.data = data;
    }
  }

  /** What is drawn. Set it to draw the results of your own reasoner. */
  get data(): TimelineData | undefined {
    return this.#data;
  }

  set data(data: TimelineData | undefined) {
    const picture = pictureOf(data ?? { facts: [] });
    this.#data = data;
    this.#isStale = false;
    this.#loadError.textContent = "";
    this.#chart.show(picture);
    this.#stop();
  }

  /** @internal */
  connectedCallback(): void {
    // Outside a document there was no width to draw for.
    this.#chart.draw();
    this.#loadSoon();
  }

  /** @internal */
  disconnectedCallback(): void {
    this.#stop();
  }

  /** @internal */
  attributeChangedCallback(name: string, before: string | null, value: string | null): void {
    if (value === before) return;
    if (name === "time") {
      this.#mark(value);
      return;
    }
    this.#isStale = true;
    this.#stop();
    this.#loadSoon();
  }

  #mark(time: string | null): void {
    const interval = time ? parseInterval(time) : undefined;
    this.#timeError.textContent = time && !interval ? `The time “${time}” is neither a date nor an interval.` : "";
    this.#chart.mark(interval && { ...spanOf(interval), label: describeBounds(interval.start, interval.end) });
  }

  /** Attributes that are set together cause one load. */
  #loadSoon(): void {
    queueMicrotask(() => {
      const src = this.getAttribute("src");
      if (src && this.#isStale && this.isConnected && !this.#loading) void this.#load(src);
    });
  }

  async #load(src: string): Promise<void> {
    this.#loading = new AbortController();
    const { signal } = this.#loading;
    const attribute = (name: string) => this.getAttribute(name) || undefined;
    this.#loadError.textContent = "";
    // The count changes too often to be read aloud.
    this.#status.ariaBusy = "true";
    try {
      const data = await loadTimeline({
        src,
        subject: attribute("subject"),
        format: attribute("format") as Request["format"],
        encoding: attribute("encoding") as Request["encoding"],
        mergeSources: this.hasAttribute("merge-sources"),
        signal,
        report: (status) => {
          if (!signal.aborted) this.#status.textContent = status;
        },
      });
      if (signal.aborted) return;
      this.data = data;
      this.dispatchEvent(new Event("load"));
    } catch (error) {
      if (signal.aborted) return;
      const { message } = error as Error;
      this.#stop();
      this.#loadError.textContent = message;
      this.dispatchEvent(new ErrorEvent("error", { error, message }));
    }
  }

  #stop(): void {
    this.#loading?.abort();
    this.#loading = undefined;
    this.#status.ariaBusy = null;
    this.#status.textContent = this.#data?.facts.length === 0 ? "No facts to show." : "";
  }
}
