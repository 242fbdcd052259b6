import type { CallEvent, Instance } from "./instance.js";
import type { Reply, Task } from "./runner.js";
import { letHostRun } from "./scheduling.js";
import type { Progress } from "./types.js";

/** A call in an instance on this thread. */
export class LocalTask implements Task {
  readonly #instance: Instance;
  readonly #id: number;
  /** A piece of an export may end inside a character, which the decoder then keeps for the next. */
  readonly #decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  #last: CallEvent | undefined;
  #cancelled = false;

  constructor(instance: Instance, id: number) {
    this.#instance = instance;
    this.#id = id;
  }

  async advance(input: Uint8Array | undefined, onProgress: ((progress: Progress) => void) | undefined): Promise<Reply> {
    if (input && this.#last && !this.#cancelled) this.#instance.bytes(this.#last).set(input);
    for (;;) {
      await letHostRun();
      if (this.#cancelled) return { kind: "cancelled" };
      this.#last = this.#instance.resume(this.#id, input?.length ?? 0);
      const { kind, length } = this.#last;
      if (kind === "input") return { kind, room: length };
      if (kind === "progress" && !onProgress) continue;
      const text = this.#decoder.decode(this.#instance.bytes(this.#last), { stream: kind === "output" });
      if (kind !== "progress") return { kind, text };
      onProgress?.(JSON.parse(text));
    }
  }

  cancel(): void {
    this.#cancelled = true;
    this.#instance.cancel(this.#id);
  }
}
