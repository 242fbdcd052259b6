import type { SituError } from "./error.js";

/**
 * Tells that something has ended, and why. An `AbortController` would do, but an edge worker forbids one at global
 * scope and ties it to the request that made it.
 */
export class Ending {
  reason: SituError | undefined;
  readonly #listeners = new Set<(reason: SituError) => void>();

  /** Only the first reason counts. */
  end(reason: SituError): void {
    if (this.reason) return;
    this.reason = reason;
    for (const listener of this.#listeners) listener(reason);
  }

  throwIfEnded(): void {
    if (this.reason) throw this.reason;
  }

  /** Settles as the promise does, unless the end comes first. */
  async race<T>(promise: Promise<T>): Promise<T> {
    let listener: (reason: SituError) => void = () => {};
    try {
      return await new Promise<T>((resolve, reject) => {
        listener = reject;
        this.#listeners.add(listener);
        if (this.reason) reject(this.reason);
        promise.then(resolve, reject);
      });
    } finally {
      this.#listeners.delete(listener);
    }
  }
}
