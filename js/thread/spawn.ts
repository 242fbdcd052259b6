import { ownBinaryURL } from "../binary.js";
import { messageOf, SituError } from "../error.js";
import type { Order, Report } from "./messages.js";

/** A Web Worker, or a worker thread of Node. */
export interface Thread {
  post(order: Order, transfer?: ArrayBuffer[]): void;
  /** Says whether the process must stay alive for the thread's sake. */
  setBusy(busy: boolean): void;
  stop(): void;
}

interface ThreadListener {
  onReport(report: Report): void;
  onFailure(why: string): void;
}

const SCRIPT = "thread/entry.js";

export function spawn(listener: ThreadListener): Thread {
  try {
    return typeof Worker === "undefined" ? nodeThread(listener) : webThread(listener);
  } catch (cause) {
    throw new SituError("worker", `cannot start a worker: ${messageOf(cause)}`, { cause });
  }
}

function webThread({ onReport, onFailure }: ThreadListener): Thread {
  let worker: Worker;
  let stub: string | undefined;
  if (ownBinaryURL().origin === globalThis.origin || ownBinaryURL().protocol === "file:") {
    // Bundlers look for exactly this expression.
    worker = new Worker(new URL("./entry.js", import.meta.url), { type: "module" });
  } else {
    // A worker's script must be of the page's origin, but what it imports need not be.
    const script = `import ${JSON.stringify(new URL(SCRIPT, ownBinaryURL()))};`;
    stub = URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
    worker = new Worker(stub, { type: "module" });
  }
  const policy = `worker-src ${stub ? "blob:" : "'self'"}`;
  worker.onmessage = ({ data }) => onReport(data);
  worker.onmessageerror = () => onFailure("a message from it could not be read");
  worker.onerror = ({ message }) =>
    onFailure(message ?? `its script did not load; a Content Security Policy must allow ${policy}`);
  return {
    post: (order, transfer = []) => worker.postMessage(order, transfer),
    setBusy() {},
    stop() {
      worker.terminate();
      if (stub) URL.revokeObjectURL(stub);
    },
  };
}

function nodeThread({ onReport, onFailure }: ThreadListener): Thread {
  const threads = globalThis.process?.getBuiltinModule?.("node:worker_threads");
  if (!threads) throw new Error("this host has none; leave out the option worker");
  // Flags such as --input-type are about the main script, and would make this one fail.
  const worker = new threads.Worker(new URL(SCRIPT, ownBinaryURL()), { execArgv: [] });
  worker.on("message", onReport).on("error", (error) => onFailure(messageOf(error)));
  return {
    post: (order, transfer) => worker.postMessage(order, transfer),
    setBusy: (busy) => (busy ? worker.ref() : worker.unref()),
    stop: () => void worker.terminate(),
  };
}
