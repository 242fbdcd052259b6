/** A place in a queue. It may be given up before it is reached. */
export interface Turn {
  ready: Promise<void>;
  end(): void;
}

/** Lets calls go one at a time, in the order they came. */
export class Queue {
  #last = Promise.resolve();

  takeTurn(): Turn {
    const ready = this.#last;
    let end = () => {};
    const ended = new Promise<void>((resolve) => {
      end = resolve;
    });
    this.#last = ready.then(() => ended);
    return { ready, end };
  }
}

const SLICE_MILLISECONDS = 16;

let sliceStart: number | undefined;

/**
 * Gives the host's timers, input and painting a turn, when work has gone on for a slice of time. In workerd it never
 * waits: a timer there belongs to one request, and work that others queue behind must not die with that request.
 */
export async function letHostRun(): Promise<void> {
  if (globalThis.navigator?.userAgent === "Cloudflare-Workers") return;
  sliceStart ??= performance.now();
  if (performance.now() - sliceStart < SLICE_MILLISECONDS) return;
  await nextTask();
  sliceStart = performance.now();
}

/** A message is preferred to a timer, which browsers delay by 4 ms, and in a hidden tab by a second. */
function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    if (typeof MessageChannel === "undefined") {
      setTimeout(resolve);
      return;
    }
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(undefined);
  });
}
