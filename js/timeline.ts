// Importing this module defines <situ-timeline>. docs/hosts.md is its manual.

import { SituTimeline } from "./timeline/element.js";

export type { TimelineData, TimelineEvents } from "./timeline/types.js";
export { SituTimeline };

declare global {
  interface HTMLElementTagNameMap {
    "situ-timeline": SituTimeline;
  }
}

// A server has no registry, and a page may hold two copies of the package.
if (globalThis.customElements && !customElements.get("situ-timeline")) {
  customElements.define("situ-timeline", SituTimeline);
}
