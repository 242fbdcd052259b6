// The bodies of concurrent requests share one budget, as they share the memory of an isolate.

import { Problem } from "./problem.js";

interface Body {
  chunks: Uint8Array[];
  size: number;
  complete: boolean;
}

/** The bodies that are arriving or waiting for their answer, oldest first. */
export class HeldBodies {
  readonly #bodies = new Map<Request, Body>();
  #size = 0;

  constructor(readonly limit: number) {}

  /** Holds a body until it is released. One that is alone may pass the limit. */
  async hold(request: Request, arriving: AsyncIterable<Uint8Array>): Promise<Uint8Array[]> {
    const body: Body = { chunks: [], size: 0, complete: false };
    this.#bodies.set(request, body);
    for await (const chunk of arriving) {
      if (!this.#bodies.has(request)) break;
      body.chunks.push(chunk);
      body.size += chunk.length;
      this.#size += chunk.length;
      if (!this.#makeRoom(body)) throw busy();
    }
    if (!this.#bodies.has(request)) throw busy();
    body.complete = true;
    return body.chunks;
  }

  release(request: Request): void {
    this.#size -= this.#bodies.get(request)?.size ?? 0;
    this.#bodies.delete(request);
  }

  /** The oldest unfinished bodies give way, or else uploads that stall would shut all others out. */
  #makeRoom(growing: Body): boolean {
    const fits = () => this.#size <= Math.max(this.limit, growing.size);
    for (const [request, body] of this.#bodies) {
      if (fits()) break;
      if (body === growing || body.complete || body.size === 0) continue;
      body.chunks.length = 0;
      this.release(request);
    }
    return fits();
  }
}

function busy(): Problem {
  return new Problem(503, "busy", "too many large requests are under way; try again", { "retry-after": "1" });
}
